package io.pdfingest.store.ledger;

import org.jspecify.annotations.Nullable;

/**
 * Where a document id stands.
 *
 * @param place that of the latest request that took effect
 * @param content null after a delete
 */
public record DocumentState(
    String documentId, long version, Place place, @Nullable Content content) {
  /**
   * The stored content.
   *
   * @param ingestionId the ingestion that read it
   * @param fingerprint a digest of the bytes, the options and the reader's version
   * @param description a digest of the URI and the labels
   */
  public record Content(
      long ingestionId, String fingerprint, String description, String status, Findings findings) {}
}
