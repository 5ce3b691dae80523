/** Internal. Parses URIs, and spells each one in one way. */
@NullMarked
package io.pdfingest.source.uri;

import org.jspecify.annotations.NullMarked;
