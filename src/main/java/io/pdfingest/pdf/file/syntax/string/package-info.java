/** Internal. What strings hold: text and dates (ISO 32000-2 §7.9). */
@NullMarked
package io.pdfingest.pdf.file.syntax.string;

import org.jspecify.annotations.NullMarked;
