/** Internal. What every part of the reader shares for one document: its repairs and its budget. */
@NullMarked
package io.pdfingest.pdf.context;

import org.jspecify.annotations.NullMarked;
