/** Internal. A URI becomes bytes. */
@NullMarked
package io.pdfingest.source;

import org.jspecify.annotations.NullMarked;
