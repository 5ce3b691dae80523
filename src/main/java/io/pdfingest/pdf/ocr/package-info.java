/** Internal. Reads scanned pages with Tesseract. */
@NullMarked
package io.pdfingest.pdf.ocr;

import org.jspecify.annotations.NullMarked;
