package io.pdfingest.store.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pdfingest.store.Database;
import io.pdfingest.store.copy.JsonColumn;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ObjLongConsumer;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.UnableToExecuteStatementException;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyOut;

/** Writes every table as it was at one moment, while workers go on. */
public final class BackupWriter {
  /** These hold the state of running processes, or are made by the migrations. */
  private static final Set<String> LEFT_OUT =
      Set.of(
          "attempts",
          "outbox",
          "workers",
          "console_sessions",
          "api_cursor_key",
          "flyway_schema_history",
          "recovery_codes");

  private static final String SNAPSHOT =
      """
      SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY;
      SET LOCAL statement_timeout = 0; SET LOCAL row_security = off""";

  /** A table comes after those that its foreign keys point to. */
  private static final String TABLES =
      """
      WITH RECURSIVE depths (id, depth) AS (
        SELECT oid, 0 FROM pg_class WHERE relnamespace = to_regnamespace('pdf_ingest') AND relkind = 'r'
        UNION
        SELECT conrelid, depth + 1 FROM pg_constraint JOIN depths ON confrelid = id
        WHERE conrelid <> confrelid AND connamespace = to_regnamespace('pdf_ingest') AND depth < 20)
      SELECT relname,
             ARRAY(SELECT attname::text FROM pg_attribute
                   WHERE attrelid = id AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
                   ORDER BY attnum) AS columns
      FROM depths JOIN pg_class ON oid = id
      GROUP BY id, relname ORDER BY max(depth), relname
      """;

  private static final String SEQUENCES =
      "SELECT sequencename, last_value FROM pg_sequences WHERE schemaname = 'pdf_ingest' AND last_value IS NOT NULL";

  private static final int BUFFER_BYTES = 64 << 10;

  private BackupWriter() {}

  /**
   * Writes the backup, and leaves the stream open.
   *
   * @param progress gets a table's name, and the rows of it that are written
   */
  public static BackupManifest write(
      Database database, OutputStream out, ObjLongConsumer<String> progress) throws IOException {
    int version = database.schemaVersion();
    if (version == 0) {
      throw new IllegalArgumentException("the database has no pdf_ingest schema to back up");
    }
    BufferedOutputStream buffered = new BufferedOutputStream(out, BUFFER_BYTES);
    ZipOutputStream zip = new ZipOutputStream(buffered);
    zip.setLevel(Deflater.BEST_SPEED);
    BackupManifest manifest =
        database
            .jdbi()
            .inTransaction(
                handle -> {
                  handle.execute(SNAPSHOT);
                  Instant takenAt = Instant.now().truncatedTo(ChronoUnit.SECONDS);
                  List<BackupManifest.TableRows> tables = new ArrayList<>();
                  for (BackupManifest.TableRows table : tables(handle)) {
                    zip.putNextEntry(new ZipEntry(table.entry()));
                    long rows = copyOut(handle, table, zip, progress);
                    tables.add(new BackupManifest.TableRows(table.name(), table.columns(), rows));
                  }
                  return new BackupManifest(
                      BackupManifest.FORMAT, version, takenAt, tables, sequences(handle));
                });
    zip.putNextEntry(new ZipEntry(BackupManifest.ENTRY));
    zip.write(JsonColumn.write(manifest).getBytes(UTF_8));
    zip.finish();
    buffered.flush();
    return manifest;
  }

  private static List<BackupManifest.TableRows> tables(Handle handle) {
    return handle
        .createQuery(TABLES)
        .map(
            (row, context) ->
                new BackupManifest.TableRows(
                    row.getString("relname"),
                    List.of((String[]) row.getArray("columns").getArray()),
                    0))
        .filter(table -> !LEFT_OUT.contains(table.name()))
        .list();
  }

  private static Map<String, Long> sequences(Handle handle) {
    Map<String, Long> values = new TreeMap<>();
    handle
        .createQuery(SEQUENCES)
        .map((row, context) -> Map.entry(row.getString(1), row.getLong(2)))
        .forEach(sequence -> values.put(sequence.getKey(), sequence.getValue()));
    return values;
  }

  private static long copyOut(
      Handle handle,
      BackupManifest.TableRows table,
      OutputStream out,
      ObjLongConsumer<String> progress)
      throws IOException {
    try {
      CopyOut copy =
          handle
              .getConnection()
              .unwrap(PGConnection.class)
              .getCopyAPI()
              .copyOut("COPY " + table.copyTarget() + " TO STDOUT");
      OutputStream buffered = new BufferedOutputStream(out, BUFFER_BYTES);
      long rows = 0;
      try {
        for (byte[] row = copy.readFromCopy(); row != null; row = copy.readFromCopy()) {
          buffered.write(row);
          progress.accept(table.name(), ++rows);
        }
        buffered.flush();
      } catch (IOException cannotWrite) {
        // A connection that is left in mid-COPY would block the rollback for ever.
        handle.getConnection().abort(Runnable::run);
        throw cannotWrite;
      }
      return rows;
    } catch (SQLException failure) {
      throw new UnableToExecuteStatementException(failure, null);
    }
  }
}
