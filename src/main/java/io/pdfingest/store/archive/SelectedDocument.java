package io.pdfingest.store.archive;

import io.pdfingest.message.RequestOrder;
import io.pdfingest.store.Database;
import io.pdfingest.store.copy.JsonColumn;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jdbi.v3.core.statement.Query;
import org.jdbi.v3.core.transaction.TransactionIsolationLevel;
import org.jspecify.annotations.Nullable;

/**
 * A document that a selection takes in, with what it takes to send it again.
 *
 * @param stored null if only history knows the document
 * @param lastRequest of a stored document, its standing failure, if that has the same URI;
 *     otherwise the last request for the document
 * @param version 0 if no request for it has ever taken effect
 * @param place that of the last request that took effect
 */
public record SelectedDocument(
    String documentId,
    Map<String, String> labels,
    @Nullable Stored stored,
    @Nullable EndedRequest lastRequest,
    long version,
    @Nullable RequestOrder place) {
  /**
   * What a stored document keeps of its request.
   *
   * @param requestId empty once history has expired
   */
  public record Stored(
      String uri,
      Map<String, String> options,
      @Nullable String passwordRef,
      @Nullable String sourceStamp,
      String requestId,
      String kafkaTopic) {}

  private static final String STORED =
      """
      SELECT json_build_object(
        'document_id', d.document_id, 'labels', d.labels,
        'version', coalesce(s.version, 0), 'place', s.place,
        'stored', json_build_object(
          'uri', d.uri, 'options', coalesce(d.request_options, '{}'), 'password_ref', d.password_ref,
          'source_stamp', d.source_stamp, 'kafka_topic', coalesce(d.request_topic, ''),
          'request_id', coalesce((SELECT request_id FROM ingestions WHERE id = d.ingestion_id), '')),
        'last_request', (
          SELECT %s FROM ingestions i
          WHERE i.document_id = d.document_id AND i.uri = d.uri AND %s))
      FROM documents d
      LEFT JOIN document_states s ON s.id_hash = sha256(convert_to(d.document_id, 'UTF8'))
      WHERE %s ORDER BY d.id
      """;

  private static final String NOT_STORED =
      """
      SELECT json_build_object(
        'document_id', i.document_id, 'labels', i.labels,
        'version', coalesce(s.version, 0), 'place', s.place, 'last_request', %s)
      FROM ingestions i
      LEFT JOIN document_states s ON s.id_hash = sha256(convert_to(i.document_id, 'UTF8'))
      WHERE i.document_id IS NOT NULL AND %s AND %s
        AND NOT EXISTS (SELECT FROM documents d WHERE d.document_id = i.document_id)
      ORDER BY i.id
      """;

  /**
   * The row that speaks for a document that is gone: its last reading, since a delete has no URI.
   * What a purge has left does not count.
   */
  private static final String LAST_TRACE =
      """
      i.id = (SELECT trace.id FROM ingestions trace
              WHERE trace.document_id = i.document_id
                AND (trace.place <= s.purged_place) IS NOT TRUE
              ORDER BY trace.status IN ('deleted', 'superseded'), trace.place DESC, trace.id DESC
              LIMIT 1)
      """;

  /** The topic that its last reading came through, or an empty text if that is not known. */
  public String kafkaTopic() {
    return stored != null
        ? stored.kafkaTopic()
        : lastRequest != null ? lastRequest.kafkaTopic() : "";
  }

  /**
   * Streams the stored documents, and then those whose only trace is a standing failure. All comes
   * from one snapshot.
   *
   * @param withDeleted whether to take in the deleted documents that history still knows
   */
  public static void forEach(
      Database database,
      Selection selection,
      boolean withDeleted,
      Consumer<SelectedDocument> action) {
    database
        .jdbi()
        .useTransaction(
            TransactionIsolationLevel.REPEATABLE_READ,
            handle -> {
              SelectionSql documents = new SelectionSql(selection);
              String stored =
                  STORED.formatted(
                      EndedRequest.JSON, StandingFailure.STANDS, documents.onDocuments("d"));
              stream(documents.bind(handle.createQuery(stored)), action);
              SelectionSql requests = new SelectionSql(selection);
              String trace = withDeleted ? LAST_TRACE : StandingFailure.STANDS;
              String notStored =
                  NOT_STORED.formatted(EndedRequest.JSON, requests.onIngestions("i"), trace);
              stream(requests.bind(handle.createQuery(notStored)), action);
            });
  }

  /** The version of each deleted document whose id starts so. */
  public static Map<String, Long> deletedVersions(Database database, String idPrefix) {
    String sql =
        "SELECT document_id, version FROM document_states WHERE fingerprint IS NULL AND starts_with(document_id, ?)";
    Map<String, Long> versions = new HashMap<>();
    database
        .jdbi()
        .useTransaction(
            handle ->
                handle
                    .select(sql, idPrefix)
                    .setFetchSize(1000)
                    .map((row, context) -> Map.entry(row.getString(1), row.getLong(2)))
                    .forEach(state -> versions.put(state.getKey(), state.getValue())));
    return versions;
  }

  private static void stream(Query query, Consumer<SelectedDocument> action) {
    query
        .setFetchSize(1000)
        .map((row, context) -> JsonColumn.read(row.getString(1), SelectedDocument.class))
        .forEach(action);
  }
}
