package io.pdfingest.store.catalog;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a list shows of a stored document. It holds none of the document's content.
 *
 * @param encrypted whether the file needed a password or a key
 */
public record DocumentSummary(
    @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) long id,
    String documentId,
    long version,
    String uri,
    String sha256,
    long byteSize,
    String status,
    @Nullable String title,
    @Nullable Integer pageCount,
    boolean needsOcr,
    boolean encrypted,
    Map<String, String> labels,
    Instant storedAt) {}
