package io.pdfingest.store.archive;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.store.Database;
import io.pdfingest.store.copy.JsonColumn;
import io.pdfingest.store.table.ResultRow;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A failed request that no later request for its document has followed.
 *
 * @param ingestionId where the next page of a list starts; it counts all requests, so no caller is
 *     told it
 * @param version the earlier version that stands, if any
 */
public record StandingFailure(
    @JsonIgnore long ingestionId,
    @Nullable String documentId,
    String errorCode,
    @Nullable String errorMessage,
    String requestId,
    @Nullable String uri,
    Instant finishedAt,
    @Nullable Long version,
    Map<String, String> labels) {
  /** The condition of the view {@code standing_failures}, for a row {@code i} of ingestions. */
  static final String STANDS =
      """
      i.error_code IS NOT NULL AND NOT EXISTS (
        SELECT FROM ingestions later
        WHERE later.document_id = i.document_id AND (later.place, later.id) > (i.place, i.id))
      """;

  private static final String SELECT =
      """
      SELECT id, document_id, error_code, error_message, request_id, uri, finished_at, labels,
             (SELECT version FROM documents d WHERE d.document_id = i.document_id) AS version
      FROM ingestions i
      WHERE %s AND %s AND id < :before
        AND (cardinality(:codes) = 0 OR error_code = ANY (:codes))
      ORDER BY id DESC LIMIT :most
      """;

  /** The newest first, with an id below {@code before}. No codes means any code. */
  public static List<StandingFailure> list(
      Database database, Selection selection, List<ErrorCode> codes, long before, int limit) {
    SelectionSql where = new SelectionSql(selection);
    String sql = SELECT.formatted(STANDS, where.onIngestions("i"));
    return database
        .jdbi()
        .withHandle(
            handle ->
                where
                    .bind(handle.createQuery(sql))
                    .bindArray("codes", String.class, codes.stream().map(ErrorCode::code).toList())
                    .bind("before", before)
                    .bind("most", limit)
                    .map(ResultRow.mapper(StandingFailure::of))
                    .list());
  }

  private static StandingFailure of(ResultRow row) {
    return new StandingFailure(
        row.get("id", Long.class),
        row.optionalText("document_id"),
        row.text("error_code"),
        row.optionalText("error_message"),
        row.text("request_id"),
        row.optionalText("uri"),
        Objects.requireNonNull(row.optionalTime("finished_at")),
        row.optional("version", Long.class),
        JsonColumn.readTexts(row.text("labels")));
  }
}
