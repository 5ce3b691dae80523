package io.pdfingest.format;

import org.jspecify.annotations.Nullable;

/** The bytes that a document was read from. The hash and size are null if they could not be had. */
public record Origin(String uri, @Nullable String sha256, @Nullable Long byteSize) {}
