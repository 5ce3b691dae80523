/** Internal. Finds and reads Swiss QR bills. */
@NullMarked
package io.pdfingest.pdf.bill;

import org.jspecify.annotations.NullMarked;
