package io.pdfingest.cli;

import io.pdfingest.embedded.DataFolder;
import io.pdfingest.embedded.EmbeddedPostgres;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where the store is: at a URL, or embedded in the data folder. */
final class DatabaseSettings {
  /** A database that can be reached until this is closed. */
  record Open(String url, @Nullable EmbeddedPostgres embedded) implements AutoCloseable {
    @Override
    public void close() {
      if (embedded != null) {
        embedded.close();
      }
    }

    @Override
    public String toString() {
      return "a database";
    }
  }

  @Option(
      names = "--database-url",
      paramLabel = "URL",
      description =
          "postgresql://USER:PASSWORD@HOST/DATABASE, or a JDBC URL. Default: the embedded one.")
  private @Nullable String url;

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "The embedded servers' folder. Default: pdf-ingest in your data directory.")
  private @Nullable Path dataFolder;

  @Nullable String configuredUrl() {
    return url;
  }

  Path dataFolder() {
    return dataFolder != null ? dataFolder : DataFolder.usual(System.getenv());
  }

  /** The configured database, else the embedded one, which is started if need be. */
  Open open() {
    Open open = open(0);
    Runtime.getRuntime().addShutdownHook(new Thread(open::close));
    return open;
  }

  /** The same for a caller that closes it, on a signal too, after whatever uses it. */
  Open open(int embeddedPort) {
    if (url != null) {
      return new Open(url, null);
    }
    EmbeddedPostgres embedded = EmbeddedPostgres.start(dataFolder(), embeddedPort);
    return new Open(embedded.url(), embedded);
  }
}
