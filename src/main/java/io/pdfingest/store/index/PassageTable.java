package io.pdfingest.store.index;

import static java.util.stream.Collectors.joining;

import io.pdfingest.store.Database;
import io.pdfingest.store.ledger.DatabaseFault;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;

/**
 * A table of passages in any PostgreSQL database, with pgvector for their embeddings. A second
 * table has the latest stamp of each document, deleted ones too, so that a late write changes
 * nothing.
 */
public final class PassageTable implements AutoCloseable {
  /** A passage as a JSON object with the table's columns. */
  public record NewRow(String passageId, String documentId, String json) {}

  private static final Pattern NAME =
      Pattern.compile("(?:([a-z_][a-z0-9_]{0,62})\\.)?([a-z_][a-z0-9_]{0,47})");

  /** pgvector's HNSW index takes no longer vectors. */
  private static final int MOST_INDEXED_DIMENSIONS = 2000;

  private static final List<String> COLUMNS =
      List.of(
          "passage_id",
          "document_id",
          "version",
          "uri",
          "number",
          "kind",
          "title",
          "headings",
          "text",
          "tokens",
          "pages",
          "boxes",
          "labels",
          "stamp",
          "embedding_model");

  private final Database database;
  private final String name;
  private final String table;
  private final String stamps;
  private final String bareName;

  /** The length of the column embedding, or 0 while the table has none. */
  private volatile int dimensions;

  /** Connects on first use. Throws an {@link IllegalArgumentException} for a wrong URL or name. */
  public PassageTable(String url, String name, int connections) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "a table's name is up to 48 lower-case letters, digits and _, after its schema's if need be");
    }
    this.name = name;
    bareName = parts.group(2);
    String schema = parts.group(1) == null ? "" : '"' + parts.group(1) + "\".";
    table = schema + '"' + bareName + '"';
    stamps = schema + '"' + bareName + "_stamps\"";
    database = Database.openOutside(url, connections);
  }

  /**
   * Creates the tables if need be. Returns a text that changes when they are dropped or truncated.
   */
  public String open() {
    return database
        .jdbi()
        .withHandle(handle -> identity(handle).orElseGet(() -> handle.inTransaction(this::create)));
  }

  private Optional<String> identity(Handle handle) {
    return handle
        .select(
            """
            SELECT obj_description(to_regclass(?), 'pg_class') || ' ' || relfilenode,
                   (SELECT atttypmod FROM pg_attribute WHERE attrelid = c.oid AND attname = 'embedding')
            FROM pg_class c WHERE oid = to_regclass(?) AND obj_description(to_regclass(?), 'pg_class') IS NOT NULL
            """,
            stamps,
            table,
            stamps)
        .map(
            (row, context) -> {
              dimensions = row.getInt(2);
              return row.getString(1);
            })
        .findOne();
  }

  /** A row that fits a block is not compressed, which would take longer than writing it. */
  private String create(Handle handle) {
    lockDefinition(handle);
    handle.execute(
        """
        CREATE TABLE IF NOT EXISTS %1$s (
          passage_id text PRIMARY KEY, document_id text NOT NULL, version bigint NOT NULL, uri text NOT NULL,
          number integer NOT NULL, kind text NOT NULL, title text, headings text[] NOT NULL, text text NOT NULL,
          tokens integer NOT NULL, pages integer[] NOT NULL, boxes jsonb NOT NULL, labels jsonb NOT NULL,
          stamp bigint NOT NULL, embedding_model text) WITH (toast_tuple_target = 8160);
        SELECT %4$s FROM %1$s LIMIT 0;
        CREATE INDEX IF NOT EXISTS "%3$s_by_document" ON %1$s USING hash (document_id);
        CREATE TABLE IF NOT EXISTS %2$s (id_hash bytea PRIMARY KEY, stamp bigint NOT NULL)
        """
            .formatted(table, stamps, bareName, String.join(", ", COLUMNS)));
    if (identity(handle).isEmpty()) {
      handle.execute(
          "COMMENT ON TABLE " + stamps + " IS 'pdf-ingest index " + UUID.randomUUID() + "'");
    }
    return identity(handle).orElseThrow();
  }

  /** Gives the table a vector column of this length, in place of one of another length. */
  public void requireVectors(int length) {
    if (dimensions == length) {
      return;
    }
    database
        .jdbi()
        .useTransaction(
            handle -> {
              lockDefinition(handle);
              identity(handle);
              if (dimensions != length) {
                handle.execute("CREATE EXTENSION IF NOT EXISTS vector");
                handle.execute(
                    "ALTER TABLE %s DROP COLUMN IF EXISTS embedding, ADD COLUMN embedding vector(%s)"
                        .formatted(table, length));
                if (length <= MOST_INDEXED_DIMENSIONS) {
                  handle.execute(
                      "CREATE INDEX \"%s_by_embedding\" ON %s USING hnsw (embedding vector_cosine_ops)"
                          .formatted(bareName, table));
                }
              }
            });
    dimensions = length;
  }

  public long newestStamp() {
    return database
        .jdbi()
        .withHandle(
            handle ->
                handle
                    .select(
                        "SELECT greatest((SELECT max(stamp) FROM "
                            + stamps
                            + "), (SELECT max(stamp) FROM "
                            + table
                            + "), 0)")
                    .mapTo(long.class)
                    .one());
  }

  /** The vectors that this model made for any of the passages, each as a JSON array. */
  public Map<String, String> embeddings(List<String> passageIds, String model) {
    if (dimensions == 0) {
      return Map.of();
    }
    return database
        .jdbi()
        .withHandle(
            handle ->
                handle
                    .createQuery(
                        "SELECT passage_id, CAST(embedding AS text) FROM "
                            + table
                            + " WHERE passage_id = ANY (:ids) AND embedding_model = :model AND embedding IS NOT NULL")
                    .bindArray("ids", String.class, passageIds)
                    .bind("model", model)
                    .map((row, context) -> Map.entry(row.getString(1), row.getString(2)))
                    .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
  }

  /**
   * Writes and removes passages in one transaction, but not those of a document with a higher
   * stamp.
   *
   * @param removed each passage's id, with its document's
   */
  public List<Refusal> write(long stamp, List<NewRow> rows, Map<String, String> removed) {
    return database
        .jdbi()
        .inTransaction(
            handle -> {
              Set<String> documentIds = new HashSet<>(removed.values());
              rows.forEach(row -> documentIds.add(row.documentId()));
              Set<String> allowed = advanceStamps(handle, stamp, documentIds);
              handle
                  .createUpdate("DELETE FROM " + table + " WHERE passage_id = ANY (:ids)")
                  .bindArray(
                      "ids",
                      String.class,
                      removed.keySet().stream()
                          .filter(id -> allowed.contains(removed.get(id)))
                          .toList())
                  .execute();
              List<Refusal> refusals = new ArrayList<>();
              upsert(
                  handle,
                  rows.stream().filter(row -> allowed.contains(row.documentId())).toList(),
                  refusals);
              return refusals;
            });
  }

  private Set<String> advanceStamps(Handle handle, long stamp, Set<String> documentIds) {
    return handle
        .createQuery(
            """
            WITH wanted AS (SELECT id, sha256(convert_to(id, 'UTF8')) AS id_hash FROM unnest(:ids) id),
            advanced AS (
              INSERT INTO %s AS s SELECT id_hash, :stamp FROM wanted ORDER BY id_hash
              ON CONFLICT (id_hash) DO UPDATE SET stamp = :stamp WHERE s.stamp <= :stamp RETURNING id_hash)
            SELECT id FROM wanted JOIN advanced USING (id_hash)
            """
                .formatted(stamps))
        .bindArray("ids", String.class, documentIds)
        .bind("stamp", stamp)
        .mapTo(String.class)
        .set();
  }

  /** If a constraint or a trigger refuses some row, the rows are halved until it is found. */
  private void upsert(Handle handle, List<NewRow> rows, List<Refusal> refusals) {
    if (rows.isEmpty()) {
      return;
    }
    String columns = String.join(", ", COLUMNS) + (dimensions == 0 ? "" : ", embedding");
    handle.execute("SAVEPOINT passages");
    try {
      handle.execute(
          """
          INSERT INTO %1$s (%2$s) SELECT %2$s FROM jsonb_populate_recordset(CAST(NULL AS %1$s), CAST(? AS jsonb))
          ON CONFLICT (passage_id) DO UPDATE SET (%2$s) = (%3$s)
          """
              .formatted(table, columns, columns.replaceAll("\\w+", "excluded.$0")),
          rows.stream().map(NewRow::json).collect(joining(",", "[", "]")));
      handle.execute("RELEASE passages");
    } catch (JdbiException failure) {
      if (DatabaseFault.of(failure) != DatabaseFault.REFUSAL) {
        throw failure;
      }
      handle.execute("ROLLBACK TO passages; RELEASE passages");
      if (rows.size() == 1) {
        refusals.add(
            new Refusal(
                rows.get(0).documentId(),
                rows.get(0).passageId(),
                Refusal.By.INDEX,
                Database.reason(failure)));
      } else {
        upsert(handle, rows.subList(0, rows.size() / 2), refusals);
        upsert(handle, rows.subList(rows.size() / 2, rows.size()), refusals);
      }
    }
  }

  public void removeOlderThan(long stamp) {
    database
        .jdbi()
        .useHandle(handle -> handle.execute("DELETE FROM " + table + " WHERE stamp < ?", stamp));
  }

  /** Two indexers that start together must not both change the definition. */
  private void lockDefinition(Handle handle) {
    handle.execute("SELECT pg_advisory_xact_lock(hashtext(?))", "pdf_ingest.index." + bareName);
  }

  /** The hosts, the database and the table, which are safe to show. */
  @Override
  public String toString() {
    return "postgresql://" + database + " table " + name;
  }

  @Override
  public void close() {
    database.close();
  }
}
