/** Internal. Reads the sizes, durations and times that flags take. */
@NullMarked
package io.pdfingest.cli.values;

import org.jspecify.annotations.NullMarked;
