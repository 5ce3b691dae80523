/** Internal. Text that comes from people, and text that goes to their terminals. */
@NullMarked
package io.pdfingest.text;

import org.jspecify.annotations.NullMarked;
