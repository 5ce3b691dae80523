package io.pdfingest.store.ledger;

import io.pdfingest.store.Database;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.List;

/** Whose fault it is that a transaction failed. */
public enum DatabaseFault {
  /** The server is away, full or wrongly set up, or the spool disk is. No document is to blame. */
  OUTAGE,
  /** The transaction lost against another one, and can run again at once. */
  CONTENTION,
  /** The rows themselves may be at fault. */
  REFUSAL;

  /**
   * SQLSTATE prefixes that an operator mends: a lost prepared statement, a login, a missing
   * database, schema, table or grant, a lock time-out, corruption.
   */
  private static final List<String> SET_UP =
      List.of("26", "28", "3D", "3F", "42", "55", "XX001", "XX002");

  public static DatabaseFault of(Throwable failure) {
    if (Database.isOutage(failure)) {
      return OUTAGE;
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SQLException sql) {
        String state = sql.getSQLState();
        if (state == null || SET_UP.stream().anyMatch(state::startsWith)) {
          return OUTAGE;
        }
        return state.startsWith("40") ? CONTENTION : REFUSAL;
      }
      if (cause instanceof UncheckedIOException) {
        return OUTAGE;
      }
    }
    return REFUSAL;
  }
}
