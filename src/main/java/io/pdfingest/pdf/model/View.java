package io.pdfingest.pdf.model;

import org.jspecify.annotations.Nullable;

/**
 * How a destination shows its page (ISO 32000-2 §12.3.2.2), with its numbers as written.
 *
 * @param type XYZ, Fit, FitH, FitV, FitR, FitB, FitBH or FitBV
 */
public record View(
    String type,
    @Nullable Float left,
    @Nullable Float top,
    @Nullable Float right,
    @Nullable Float bottom,
    @Nullable Float zoom) {}
