package io.pdfingest.store.ledger;

import java.util.function.Consumer;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/**
 * Runs the ledger's transactions, with the settings that they count on whatever the server's are.
 */
final class Transactions {
  /**
   * Each statement must see what was committed while the one before it waited for a lock. A large
   * document takes what time it needs, and is waited for, but a worker that freezes must not keep
   * its locks. Servers before version 17 know no transaction_timeout.
   */
  private static final String SETTINGS =
      """
      SET TRANSACTION ISOLATION LEVEL READ COMMITTED;
      SET LOCAL statement_timeout = 0;
      SET LOCAL lock_timeout = 0;
      SELECT set_config('transaction_timeout', '0', true)
      WHERE current_setting('transaction_timeout', true) <> '0';
      SET LOCAL idle_in_transaction_session_timeout = '60s'
      """;

  private Transactions() {}

  static <T> T durable(Jdbi jdbi, Function<Handle, T> work) {
    return run(jdbi, SETTINGS, work);
  }

  /** Does not wait for the disk. For changes whose loss in a server crash only repeats work. */
  static <T> T unflushed(Jdbi jdbi, Function<Handle, T> work) {
    return run(jdbi, SETTINGS + "; SET LOCAL synchronous_commit = off", work);
  }

  static void rolledBack(Jdbi jdbi, Consumer<Handle> work) {
    run(
        jdbi,
        SETTINGS,
        handle -> {
          work.accept(handle);
          return handle.rollback();
        });
  }

  private static <T> T run(Jdbi jdbi, String settings, Function<Handle, T> work) {
    return jdbi.inTransaction(
        handle -> {
          handle.execute(settings);
          return work.apply(handle);
        });
  }
}
