/** The immutable records that come out of the reader, and its recovery and error codes. */
@NullMarked
package io.pdfingest.pdf.model;

import org.jspecify.annotations.NullMarked;
