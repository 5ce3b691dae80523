package io.pdfingest.store.ledger;

import org.jspecify.annotations.Nullable;

/**
 * What the ledger holds on a request's id and on its document.
 *
 * @param ended the request that ended under this id before
 */
public record Standing(@Nullable Ended ended, @Nullable DocumentState document) {
  /** A request that has ended, with its event as JSON. */
  public record Ended(Subject subject, String event) {}

  /** The two ids to look up. */
  public record Key(String requestId, @Nullable String documentId) {}

  /** A query expression for the standing of the row {@code asked}, which has a key's columns. */
  static final String OF_ASKED =
      """
      json_build_object(
        'ended', (
          SELECT json_build_object(
            'subject', json_build_object('action', action, 'uri', uri, 'document_id', document_id),
            'event', event::text)
          FROM ingestions WHERE request_id = asked.request_id),
        'document', (
          SELECT json_build_object(
            'document_id', s.document_id, 'version', s.version, 'place', s.place,
            'content', (
              SELECT json_build_object(
                'ingestion_id', i.id, 'fingerprint', s.fingerprint, 'description', s.description,
                'status', i.status,
                'findings', json_build_object(
                  'page_count', i.page_count, 'pages_needing_ocr', i.pages_needing_ocr,
                  'producer', i.producer, 'creator', i.creator, 'recovery', i.event -> 'recovery'))
              FROM ingestions i
              WHERE i.id = s.ingestion_id
                AND EXISTS (SELECT FROM documents d WHERE d.document_id = s.document_id)))
          FROM document_states s WHERE s.id_hash = sha256(convert_to(asked.document_id, 'UTF8'))))
      """;
}
