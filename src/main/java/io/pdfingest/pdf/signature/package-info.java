/** Internal. Signatures and message authentication codes. */
@NullMarked
package io.pdfingest.pdf.signature;

import org.jspecify.annotations.NullMarked;
