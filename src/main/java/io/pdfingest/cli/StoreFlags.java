package io.pdfingest.cli;

import io.pdfingest.store.Database;
import io.pdfingest.store.SchemaException;
import io.pdfingest.store.ledger.DatabaseFault;
import java.io.IOException;
import picocli.CommandLine.Mixin;

/**
 * The flags of a command that uses the store alone, and the exit statuses for what goes wrong
 * there.
 */
final class StoreFlags {
  /** What a command does with the store. */
  interface Work {
    int on(Database database) throws IOException;
  }

  @Mixin private DatabaseSettings settings;
  @Mixin private LogSettings log;

  /** Works on an up-to-date schema. Only the embedded store is migrated unasked. */
  int read(Work work) throws IOException {
    return connect(
        database -> {
          if (settings.configuredUrl() == null) {
            database.migrate();
          } else {
            database.checkSchema();
          }
          return work.on(database);
        });
  }

  int connect(Work work) throws IOException {
    log.applyQuietly();
    try (DatabaseSettings.Open server = settings.open();
        Database database = Database.open(server.url(), 1)) {
      try {
        return work.on(database);
      } catch (RuntimeException failure) {
        if (!Database.isStatementFailure(failure)) {
          throw failure;
        }
        throw Database.isOutage(failure)
            ? ExitException.unreachable(
                "PostgreSQL at " + database + " is out of reach: " + Database.reason(failure))
            : ExitException.usage(
                (DatabaseFault.of(failure) == DatabaseFault.NO_CONNECTION
                        ? "cannot use PostgreSQL at " + database + ": "
                        : "")
                    + Database.reason(failure));
      }
    } catch (SchemaException | IllegalArgumentException mistake) {
      throw ExitException.usage(String.valueOf(mistake.getMessage()));
    }
  }
}
