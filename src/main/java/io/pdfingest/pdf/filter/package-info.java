/** Internal. Stream filters, from bytes to bytes (ISO 32000-2 §7.4). */
@NullMarked
package io.pdfingest.pdf.filter;

import org.jspecify.annotations.NullMarked;
