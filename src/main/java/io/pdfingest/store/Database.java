package io.pdfingest.store;

import com.zaxxer.hikari.HikariDataSource;
import io.pdfingest.store.search.OlderDocuments;
import io.pdfingest.store.search.SearchQuery;
import io.pdfingest.store.search.SearchResults;
import io.pdfingest.store.search.TextSearch;
import java.io.EOFException;
import java.io.InterruptedIOException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jdbi.v3.core.ConnectionException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGProperty;
import org.postgresql.util.PSQLException;

/** A PostgreSQL database that holds, or will hold, the schema {@code pdf_ingest}. */
public final class Database implements AutoCloseable {
  private static final Duration POOL_WAIT = Duration.ofSeconds(5);

  /**
   * The socket timeout. Without one, a server that vanishes in mid-statement would hold a thread
   * for hours.
   */
  private static final Duration SOCKET_TIMEOUT = Duration.ofMinutes(10);

  private static final Duration BRIEF_SILENCE_LIMIT = Duration.ofSeconds(10);

  /**
   * Sequential scans are off because plans are cached: one that was made while a table was small
   * would go on scanning the whole table. work_mem bounds how much of the text index's pending list
   * is merged in one pass.
   */
  private static final String SESSION_SETTINGS =
      "SET search_path = pdf_ingest; SET enable_seqscan = off; SET jit = off; SET work_mem = '64MB'";

  /**
   * SQLSTATE prefixes: connection lost, resources short, shutdown or cancellation, system error,
   * sessions ended for idling, and a standby that refuses writes during a failover.
   */
  private static final List<String> OUTAGE_STATES =
      List.of("08", "53", "57", "58", "25P03", ReadOnlyEviction.STATE);

  private final DatabaseUrl url;
  private final DataSource unpooled;
  private final DataSource withTimeout;
  private final int poolSize;
  private String sessionSettings;
  private @Nullable HikariDataSource pool;
  private @Nullable Jdbi jdbi;
  private boolean closed;

  private Database(DatabaseUrl url, int poolSize, String sessionSettings) {
    this.url = url;
    Map<PGProperty, String> defaults = new EnumMap<>(PGProperty.class);
    defaults.put(PGProperty.APPLICATION_NAME, "pdf-ingest");
    defaults.put(PGProperty.TCP_KEEP_ALIVE, "true");
    Optional.ofNullable(System.getenv("PGPASSWORD"))
        .ifPresent(password -> defaults.put(PGProperty.PASSWORD, password));
    unpooled = url.dataSource(defaults);
    defaults.put(PGProperty.SOCKET_TIMEOUT, Long.toString(SOCKET_TIMEOUT.toSeconds()));
    withTimeout = url.dataSource(defaults);
    this.poolSize = poolSize;
    this.sessionSettings = sessionSettings;
  }

  private HikariDataSource newPool() {
    HikariDataSource pool = new HikariDataSource();
    pool.setDataSource(withTimeout);
    pool.setPoolName("store");
    pool.setMaximumPoolSize(poolSize);
    pool.setMinimumIdle(1);
    pool.setConnectionTimeout(POOL_WAIT.toMillis());
    pool.setInitializationFailTimeout(-1);
    pool.setConnectionInitSql(sessionSettings);
    pool.setExceptionOverride(new ReadOnlyEviction());
    return pool;
  }

  /**
   * Connects only on first use.
   *
   * @throws IllegalArgumentException if the URL is not valid; the message holds no secret
   */
  public static Database open(String url, int poolSize) {
    return new Database(DatabaseUrl.parse(url), poolSize, SESSION_SETTINGS);
  }

  /**
   * Like {@link #open}, for a database that is not the store. Its sessions keep their search path.
   */
  public static Database openOutside(String url, int poolSize) {
    return new Database(
        DatabaseUrl.parse(url), poolSize, "SET enable_seqscan = off; SET jit = off");
  }

  /** Runs work that is over in a moment, and gives up on a connection that is silent for long. */
  public void useBriefly(Consumer<Handle> work) {
    try (Handle handle = jdbi().open()) {
      handle.getConnection().setNetworkTimeout(Runnable::run, (int) BRIEF_SILENCE_LIMIT.toMillis());
      work.accept(handle);
    } catch (SQLException e) {
      throw new ConnectionException(e);
    }
  }

  /** Has the server cancel any statement that takes longer. To be called before the first use. */
  public synchronized void limitStatements(Duration timeout) {
    sessionSettings +=
        "; SET statement_timeout = " + Math.min(timeout.toMillis(), Integer.MAX_VALUE);
  }

  /** Whether the server cancelled a statement, as it does at its time limit. */
  public static boolean isCancellation(Throwable failure) {
    SQLException cause = sqlCause(failure);
    return cause != null && "57014".equals(cause.getSQLState());
  }

  /** Pooled connections, with the schema on the search path. */
  public synchronized Jdbi jdbi() {
    if (jdbi == null) {
      pool = newPool();
      jdbi = Jdbi.create(pool);
      if (closed) {
        pool.close();
      }
    }
    return jdbi;
  }

  /** Runs work that only reads rows by their keys, and sees the store as it was at one moment. */
  public <T> T inSnapshot(Function<Handle, T> work) {
    return jdbi()
        .inTransaction(
            handle -> {
              // Setting the level on the connection, and back, would take three round trips more.
              // Planning a query by key anew each time would take longer than running it.
              handle.execute(
                  "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; SET LOCAL plan_cache_mode = force_generic_plan");
              return work.apply(handle);
            });
  }

  /** A connection outside the pool, with no settings and no time-out. The caller closes it. */
  public Connection connect() {
    return Schema.connect(unpooled);
  }

  /**
   * Brings the schema up to date. If it is so already this only reads, so any role may call it.
   *
   * @return the number of migrations applied
   * @throws SchemaException if there is work to do and the role may not do it
   */
  public int migrate() {
    return new Schema(unpooled).migrate();
  }

  /** See {@link OlderDocuments}. Returns how many documents were done. */
  public long indexOlderDocuments() {
    return jdbi()
        .withHandle(handle -> OlderDocuments.indexParts(handle, ChronoUnit.FOREVER.getDuration()));
  }

  public SearchResults search(SearchQuery query) {
    return TextSearch.find(jdbi(), query);
  }

  /** Migrates no further than this version, and returns the version that the schema then has. */
  public int migrateTo(int version) {
    return new Schema(unpooled).migrateTo(version);
  }

  /** The number of the last migration that was applied, or 0. */
  public int schemaVersion() {
    return new Schema(unpooled).version();
  }

  /** Throws a {@link SchemaException} unless the schema is up to date. */
  public void checkSchema() {
    new Schema(unpooled).check();
  }

  /**
   * Whether the database is away or cannot take work now, so that the same call may succeed later.
   */
  public static boolean isOutage(Throwable failure) {
    SQLException cause = sqlCause(failure);
    if (cause == null) {
      return false;
    }
    String state = cause.getSQLState();
    if (failure instanceof ConnectionException
        && ("08004".equals(state) || "08006".equals(state))) {
      // The driver also gives these for a certificate that it does not trust, or a missing
      // password.
      return isNetworkFailure(cause);
    }
    return state == null
        ? cause instanceof SQLTransientConnectionException
        : OUTAGE_STATES.stream().anyMatch(state::startsWith);
  }

  private static boolean isNetworkFailure(@Nullable Throwable failure) {
    return failure != null
        && (failure instanceof SocketException
            || failure instanceof EOFException
            || failure instanceof InterruptedIOException
            || failure instanceof UnknownHostException
            || isNetworkFailure(failure.getCause()));
  }

  /** Whether connecting or a statement failed, in an outage or not. */
  public static boolean isStatementFailure(Throwable failure) {
    return failure instanceof JdbiException;
  }

  /** What the server or the driver said, without the statement and its arguments. */
  public static String reason(Throwable failure) {
    SQLException cause = sqlCause(failure);
    if (cause instanceof PSQLException reply && reply.getServerErrorMessage() != null) {
      String hint = reply.getServerErrorMessage().getHint();
      return reply.getServerErrorMessage().getMessage() + (hint == null ? "" : " (" + hint + ")");
    }
    if (cause != null && cause.getCause() instanceof UnknownHostException) {
      return "the host's name is not known";
    }
    return String.valueOf((cause == null ? failure : cause).getMessage())
        .replaceFirst(
            "PKIX path building failed.*",
            "the server's certificate is not one that sslrootcert vouches for");
  }

  /** The innermost SQL exception among the causes. */
  static @Nullable SQLException sqlCause(Throwable failure) {
    SQLException found = null;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SQLException sql) {
        found = sql;
      }
    }
    return found;
  }

  /** The hosts and the database's name, which are safe to show. */
  @Override
  public String toString() {
    return url.toString();
  }

  @Override
  public synchronized void close() {
    closed = true;
    if (pool != null) {
      pool.close();
    }
  }
}
