/** Internal. Temporary files, file errors and child processes. */
@NullMarked
package io.pdfingest.system;

import org.jspecify.annotations.NullMarked;
