/** Internal. Commands, settings and wiring. */
@NullMarked
package io.pdfingest.cli;

import org.jspecify.annotations.NullMarked;
