/** Internal. Writes documents as JSON, text and Markdown. */
@NullMarked
package io.pdfingest.format;

import org.jspecify.annotations.NullMarked;
