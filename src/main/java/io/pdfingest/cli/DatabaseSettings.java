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
    if (url != null) {
      return new Open(url, null);
    }
    if (!EmbeddedPostgres.existsIn(dataFolder())) {
      Main.report("there is no store in " + dataFolder() + " yet; making an empty one");
    }
    EmbeddedPostgres embedded = EmbeddedPostgres.start(dataFolder(), 0);
    Runtime.getRuntime().addShutdownHook(new Thread(embedded::close));
    return new Open(embedded.url(), embedded);
  }
}
