package io.pdfingest.store.catalog;

import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.store.Database;
import io.pdfingest.store.archive.Selection;
import io.pdfingest.store.archive.SelectionSql;
import io.pdfingest.store.copy.JsonColumn;
import io.pdfingest.store.table.ContentReader;
import io.pdfingest.store.table.ResultRow;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.Query;
import org.jspecify.annotations.Nullable;

/** Finds and lists stored documents, within a selection. */
public final class DocumentCatalog {
  /** A place in the list, which is ordered by these two, descending. */
  public record Position(Instant storedAt, long id) {}

  /** What it takes to open a document's file as its worker did. A null is the default. */
  public record Reading(@Nullable String passwordRef, @Nullable String embeddedDocuments) {}

  /** How many of each part a document has. */
  public record PartCounts(
      int tables, int outline, int fields, int attachments, int signatures, int repairs) {}

  private static final String COUNT_PARTS =
      """
      SELECT to_jsonb(counted) FROM (
        SELECT (SELECT count(*) FROM tables WHERE document_key = d.id)
                 + (SELECT coalesce(sum(table_count), 0) FROM page_layouts WHERE document_key = d.id) AS tables,
               (SELECT count(*) FROM outline_items WHERE document_key = d.id) AS outline,
               (SELECT count(*) FROM form_fields WHERE document_key = d.id) AS fields,
               (SELECT count(*) FROM attachments WHERE document_key = d.id) AS attachments,
               (SELECT count(*) FROM signatures WHERE document_key = d.id) AS signatures,
               jsonb_array_length(recovery_log) AS repairs
        FROM documents d WHERE id = ? AND version = ?) counted
      """;

  private static final String SELECT =
      """
      SELECT to_jsonb(summary) FROM (
        SELECT id, document_id, version, uri, sha256, byte_size, status, title, page_count, labels, stored_at,
               %s AS needs_ocr, coalesce(opened_with <> 'empty_password', false) AS encrypted
        FROM documents d WHERE %s AND %s) summary
      """;

  private final Database database;
  private final Jdbi jdbi;

  public DocumentCatalog(Database database) {
    this.database = database;
    jdbi = database.jdbi();
  }

  public Optional<DocumentSummary> find(Selection scope, String documentId) {
    return select(scope, "document_id = :id", query -> query.bind("id", documentId)).stream()
        .findFirst();
  }

  /**
   * The newest first.
   *
   * @param name a part of the title, the id or a label's value, in any case; empty for all
   */
  public List<DocumentSummary> list(
      Selection selection, String name, @Nullable Position after, int limit) {
    String named =
        name.isEmpty()
            ? "true"
            : "strpos(lower(concat_ws(' ', title, document_id, labels ->> 'file_name')), lower(:name)) > 0";
    return select(
        selection,
        named
            + " AND (stored_at, id) < (CAST(:time AS timestamptz), :key) ORDER BY stored_at DESC, id DESC LIMIT :most",
        query ->
            query
                .bind("name", name)
                .bind("time", after == null ? "infinity" : after.storedAt().toString())
                .bind("key", after == null ? 0 : after.id())
                .bind("most", limit));
  }

  private List<DocumentSummary> select(
      Selection selection, String rest, UnaryOperator<Query> bind) {
    SelectionSql where = new SelectionSql(selection);
    String sql = SELECT.formatted(SelectionSql.needsOcr("d"), where.onDocuments("d"), rest);
    return jdbi.withHandle(
        handle ->
            bind.apply(where.bind(handle.createQuery(sql)))
                .map(JsonColumn.rowsOf(DocumentSummary.class))
                .list());
  }

  /** Empty if this version is no longer the stored one. */
  public Optional<Reading> reading(DocumentSummary document) {
    return jdbi.withHandle(
        handle ->
            handle
                .select(
                    "SELECT password_ref, request_options ->> 'embedded_documents' FROM documents WHERE id = ? AND version = ?",
                    document.id(),
                    document.version())
                .map((row, context) -> new Reading(row.getString(1), row.getString(2)))
                .findOne());
  }

  /** Empty if this version is no longer the stored one. */
  public Optional<PartCounts> partCounts(DocumentSummary document) {
    return jdbi.withHandle(
        handle ->
            handle
                .select(COUNT_PARTS, document.id(), document.version())
                .map(JsonColumn.rowsOf(PartCounts.class))
                .findOne());
  }

  /** The numbers of the stored pages from this one on, or of only those that have a table. */
  public List<Integer> pageNumbers(
      DocumentSummary document, boolean withTables, int first, int limit) {
    String sql =
        withTables
            ? """
              SELECT DISTINCT page
              FROM (SELECT document_key, page FROM tables
                    UNION ALL SELECT document_key, number FROM page_layouts WHERE table_count > 0) found
              WHERE document_key = ? AND page >= ? ORDER BY 1 LIMIT ?
              """
            : "SELECT number FROM pages WHERE document_key = ? AND number >= ? ORDER BY 1 LIMIT ?";
    return jdbi.withHandle(
        handle -> handle.select(sql, document.id(), first, limit).mapTo(Integer.class).list());
  }

  public Optional<Page> page(DocumentSummary document, int number) {
    return database.inSnapshot(
        handle -> {
          List<Page> found = new ArrayList<>();
          try (ContentReader content = new ContentReader(handle, List.of(document.id()), number)) {
            content.pages(document.id(), found::add);
          }
          return found.stream().findFirst();
        });
  }

  /** All but the pages. */
  public Optional<Document> parts(DocumentSummary document) {
    return database.inSnapshot(
        handle -> {
          try (ContentReader content = new ContentReader(handle, List.of(document.id()), null)) {
            return handle
                .select("SELECT * FROM documents WHERE id = ?", document.id())
                .map(ResultRow.mapper(content::document))
                .findOne();
          }
        });
  }
}
