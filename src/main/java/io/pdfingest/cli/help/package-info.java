/** Internal. Lays out the flags in a command's help. */
@NullMarked
package io.pdfingest.cli.help;

import org.jspecify.annotations.NullMarked;
