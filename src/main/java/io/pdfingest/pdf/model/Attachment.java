package io.pdfingest.pdf.model;

import org.jspecify.annotations.Nullable;

/**
 * An embedded file. Its name is the PDF's own text, and must not be used as a path.
 *
 * @param page the page whose annotation holds it, if one does
 * @param data the bytes in Base64, with the option {@code attachment_data}
 */
public record Attachment(
    String name,
    @Nullable String mediaType,
    @Nullable String description,
    long byteSize,
    String sha256,
    @Nullable Integer page,
    @Nullable String data) {}
