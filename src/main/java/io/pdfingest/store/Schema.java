package io.pdfingest.store;

import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.store.search.OlderDocuments;
import io.pdfingest.store.table.ColumnComments;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.jdbi.v3.core.ConnectionException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jdbi.v3.core.statement.UnableToExecuteStatementException;

/** Checks and migrates the schema. One newer than this build is accepted, for rolling upgrades. */
final class Schema {
  /**
   * The number of the last migration. A database that has it needs no Flyway, which is slow to
   * start.
   */
  static final int VERSION = 15;

  private static final String NAME = "pdf_ingest";
  private static final String INSUFFICIENT_PRIVILEGE = "42501";

  /** A worker that migrates a large store must not wait for all of it. `migrate` does the rest. */
  private static final Duration INDEXING_AT_START = Duration.ofSeconds(20);

  private final DataSource source;

  Schema(DataSource source) {
    this.source = source;
  }

  void check() {
    int version = version();
    if (version < VERSION) {
      throw new SchemaException(
          (version == 0
                  ? "The database has no pdf_ingest schema"
                  : "The schema is at version " + version + " of " + VERSION)
              + ". Run `pdf-ingest migrate`.");
    }
  }

  int migrate() {
    try (Connection connection = connect(source)) {
      return isCurrent(connection) ? 0 : applyMigrations();
    } catch (SQLException failure) {
      throw explained(new UnableToExecuteStatementException(failure, null));
    }
  }

  private int applyMigrations() throws SQLException {
    try (Handle handle = Jdbi.open(source)) {
      requireUtf8(handle);
      // Flyway's own lock does not cover creating the schema. This lock is released when the
      // connection closes.
      handle.execute("SELECT pg_advisory_lock(hashtext('pdf_ingest.migrate'))");
      if (isCurrent(handle.getConnection())) {
        return 0;
      }
      int applied = flyway().load().migrate().migrationsExecuted;
      fillRecoveryCodes(handle);
      ColumnComments.apply(handle);
      OlderDocuments.indexParts(handle, INDEXING_AT_START);
      return applied;
    } catch (FlywayException | JdbiException failure) {
      throw explained(failure);
    }
  }

  private static RuntimeException explained(RuntimeException failure) {
    SQLException cause = Database.sqlCause(failure);
    if (cause != null && INSUFFICIENT_PRIVILEGE.equals(cause.getSQLState())) {
      return new SchemaException(
          "This role may not set up the schema: "
              + Database.reason(failure)
              + ". Run `pdf-ingest migrate` as its owner, and grant this role its use.");
    }
    return failure instanceof FlywayException && !Database.isOutage(failure)
        ? new SchemaException("The schema could not be migrated: " + Database.reason(failure))
        : failure;
  }

  /** Applies the migrations up to this one, and returns the version that the schema then has. */
  int migrateTo(int target) {
    if (target > VERSION) {
      throw new SchemaException(
          "This release knows the schema up to version "
              + VERSION
              + ", and not "
              + target
              + ". Use a newer release.");
    }
    try (Handle handle = Jdbi.open(source)) {
      if (version() < target) {
        requireUtf8(handle);
        handle.execute("SELECT pg_advisory_lock(hashtext('pdf_ingest.migrate'))");
        flyway().target(Integer.toString(target)).load().migrate();
      }
      return version();
    } catch (FlywayException failure) {
      throw explained(failure);
    }
  }

  private FluentConfiguration flyway() {
    return Flyway.configure(Schema.class.getClassLoader())
        .dataSource(source)
        .schemas(NAME)
        .locations("classpath:io/pdfingest/store/migrations")
        .placeholderReplacement(false);
  }

  /**
   * The checks use plain JDBC, so that a command that needs no Jdbi does not wait for it to load.
   */
  int version() {
    try (Connection connection = connect(source)) {
      return version(connection);
    } catch (SQLException failure) {
      throw new UnableToExecuteStatementException(failure, null);
    }
  }

  static Connection connect(DataSource source) {
    try {
      return source.getConnection();
    } catch (SQLException failure) {
      throw new ConnectionException(failure);
    }
  }

  private static boolean isCurrent(Connection connection) throws SQLException {
    return version(connection) >= VERSION
        && select(connection, "SELECT code FROM pdf_ingest.recovery_codes")
            .containsAll(Stream.of(RecoveryCode.values()).map(RecoveryCode::code).toList());
  }

  private static int version(Connection connection) throws SQLException {
    if (select(
            connection,
            "SELECT 1 WHERE to_regclass('pdf_ingest.flyway_schema_history') IS NOT NULL")
        .isEmpty()) {
      return 0;
    }
    String last =
        "SELECT coalesce(max(version::integer), 0) FROM pdf_ingest.flyway_schema_history WHERE success";
    return Integer.parseInt(select(connection, last).get(0));
  }

  private static List<String> select(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      List<String> texts = new ArrayList<>();
      for (ResultSet rows = statement.executeQuery(sql); rows.next(); ) {
        texts.add(rows.getString(1));
      }
      return texts;
    }
  }

  private static void requireUtf8(Handle handle) {
    String encoding = handle.select("SHOW server_encoding").mapTo(String.class).one();
    if (!encoding.equals("UTF8")) {
      throw new SchemaException(
          "The database's encoding is "
              + encoding
              + ", which cannot hold every PDF's text. Create one with ENCODING 'UTF8'.");
    }
  }

  private static void fillRecoveryCodes(Handle handle) {
    PreparedBatch batch =
        handle.prepareBatch(
            """
        INSERT INTO pdf_ingest.recovery_codes (code, lost, description) VALUES (?, ?, ?)
        ON CONFLICT (code) DO UPDATE SET lost = excluded.lost, description = excluded.description
        """);
    for (RecoveryCode code : RecoveryCode.values()) {
      batch.add(code.code(), code.lost(), code.description());
    }
    batch.execute();
  }
}
