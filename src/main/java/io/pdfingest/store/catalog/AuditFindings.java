package io.pdfingest.store.catalog;

import io.pdfingest.store.Database;
import io.pdfingest.store.archive.Selection;
import io.pdfingest.store.archive.SelectionSql;
import io.pdfingest.store.copy.JsonColumn;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** Reads the audit views for a selection. Nothing here is a document's content. */
public final class AuditFindings {
  /** A list of findings, as a query with the columns document_id, kind, pages and detail. */
  public enum Topic {
    LOST_CONTENT("SELECT document_id, code AS kind, pages, detail FROM lost_content"),
    NEEDS_OCR(
        "SELECT document_id, 'needs_ocr' AS kind, array_agg(page ORDER BY page) AS pages, null AS detail FROM pages_needing_ocr GROUP BY 1"),
    SECURITY(
        "SELECT document_id, finding AS kind, ARRAY[]::integer[] AS pages, detail FROM security_findings"),
    HIDDEN_TEXT(
        "SELECT document_id, kind, array_agg(DISTINCT page) AS pages, count(*) || CASE count(*) WHEN 1 THEN ' line' ELSE ' lines' END AS detail FROM hidden_text_findings GROUP BY 1, 2");

    private final String sql;

    Topic(String sql) {
      this.sql = sql;
    }
  }

  /** One kind of finding in one document. */
  public record Finding(
      String documentId,
      @Nullable String title,
      Map<String, String> labels,
      String kind,
      List<Integer> pages,
      @Nullable String detail) {}

  /** One repair code in the history, for all files or for those of one producer. */
  public record RepairCount(
      @Nullable String producer, String code, long ingestions, long repairs, boolean lost) {}

  /** How many documents have one kind of finding, or how many failures one error code. */
  public record KindCount(String kind, long count) {}

  private static final String KINDS =
      """
      SELECT to_jsonb(counted) FROM (
        SELECT f.kind, count(DISTINCT d.id) AS count FROM (%s) f JOIN documents d USING (document_id)
        WHERE %s GROUP BY 1 ORDER BY 2 DESC, 1) counted
      """;

  private static final String CAUSES =
      """
      SELECT to_jsonb(counted) FROM (
        SELECT error_code AS kind, count(*) AS count FROM standing_failures f
        WHERE %s GROUP BY 1 ORDER BY 2 DESC, 1) counted
      """;

  private static final String FINDINGS =
      """
      SELECT to_jsonb(found) FROM (
        SELECT f.*, d.title, d.labels FROM (%s) f JOIN documents d USING (document_id)
        WHERE %s AND (:kind = '' OR f.kind = :kind)
        ORDER BY d.id DESC, f.kind, f.detail OFFSET :skip LIMIT :most) found
      """;

  private static final String REPAIRS =
      """
      SELECT to_jsonb(counted) FROM (
        SELECT %1$s AS producer, e.code, count(DISTINCT e.ingestion_id) AS ingestions,
               sum(e.count) AS repairs, bool_or(e.lost) AS lost
        FROM recovery_events e JOIN ingestions i ON i.id = e.ingestion_id
        WHERE %2$s GROUP BY 1, 2
        ORDER BY %1$s IS NULL, sum(count(DISTINCT e.ingestion_id)) OVER (PARTITION BY %1$s) DESC, 1, 3 DESC, 2
        OFFSET :skip LIMIT :most) counted
      """;

  private final Jdbi jdbi;

  public AuditFindings(Database database) {
    jdbi = database.jdbi();
  }

  /** An empty kind stands for all. */
  public List<Finding> findings(Selection scope, Topic topic, String kind, int skip, int limit) {
    SelectionSql where = new SelectionSql(scope);
    return list(
        FINDINGS.formatted(topic.sql, where.onDocuments("d")),
        where,
        Finding.class,
        Map.of("kind", kind, "skip", skip, "most", limit));
  }

  /** The most frequent first. */
  public List<KindCount> kinds(Selection scope, Topic topic) {
    SelectionSql where = new SelectionSql(scope);
    return list(
        KINDS.formatted(topic.sql, where.onDocuments("d")), where, KindCount.class, Map.of());
  }

  /** The error codes of a tenant's standing failures, the most frequent first. */
  public List<KindCount> causes(Selection tenant) {
    SelectionSql where = new SelectionSql(tenant);
    return list(CAUSES.formatted(where.onIngestions("f")), where, KindCount.class, Map.of());
  }

  public List<RepairCount> repairs(Selection scope, boolean byProducer, int skip, int limit) {
    SelectionSql where = new SelectionSql(scope);
    return list(
        REPAIRS.formatted(
            byProducer ? "nullif(i.producer, '')" : "null::text", where.onIngestions("i")),
        where,
        RepairCount.class,
        Map.of("skip", skip, "most", limit));
  }

  private <T> List<T> list(String sql, SelectionSql where, Class<T> type, Map<String, ?> values) {
    return jdbi.withHandle(
        handle ->
            where
                .bind(handle.createQuery(sql))
                .bindMap(values)
                .map(JsonColumn.rowsOf(type))
                .list());
  }
}
