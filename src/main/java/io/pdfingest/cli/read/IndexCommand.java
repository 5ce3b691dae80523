package io.pdfingest.cli.read;

import io.pdfingest.cli.help.HiddenFlags;
import io.pdfingest.cli.output.ExitException;
import io.pdfingest.cli.servers.RunningServers;
import io.pdfingest.cli.settings.DatabaseFlags;
import io.pdfingest.cli.settings.EmbeddingFlags;
import io.pdfingest.cli.settings.HealthFlags;
import io.pdfingest.cli.settings.KafkaFlags;
import io.pdfingest.cli.settings.LogFlags;
import io.pdfingest.cli.settings.PassageFlags;
import io.pdfingest.index.IndexSettings;
import io.pdfingest.index.Indexer;
import io.pdfingest.index.target.IndexAddress;
import io.pdfingest.message.kafka.Cluster;
import io.pdfingest.message.kafka.Topics;
import io.pdfingest.service.StoreClient;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs an indexer. */
@Command(
    description = "Keeps passages in OpenSearch, Elasticsearch or pgvector equal to the store.")
@HiddenFlags({"--requests-topic", "--dead-letters-topic", "--group"})
final class IndexCommand implements Callable<Integer> {
  /** With --once, an outage is waited out for so long, as ingest does. */
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private static final int MOST_THREADS = 64;

  @Option(
      names = "--to",
      paramLabel = "URL",
      description = "http(s)://HOST:PORT/INDEX for OpenSearch or Elasticsearch, or postgresql://…")
  private @Nullable String url;

  @Option(
      names = "--once",
      description = "Stops when the index is equal to the store. Needs no Kafka.")
  private boolean once;

  @Option(
      names = "--refill",
      description = "Writes every document again, and removes all other passages.")
  private boolean refill;

  @Option(
      names = "--index-table",
      paramLabel = "NAME",
      description = "The PostgreSQL table. Default: passages.")
  private String table = "passages";

  @Option(names = "--index-user", paramLabel = "NAME", description = "The search engine's user.")
  private @Nullable String user;

  @Option(names = "--index-password", paramLabel = "P", description = "That user's password.")
  private @Nullable String password;

  @Option(
      names = "--index-api-key",
      paramLabel = "KEY",
      description = "An encoded Elasticsearch API key, in place of a user.")
  private @Nullable String apiKey;

  @Option(
      names = "--index-ca-file",
      paramLabel = "FILE",
      description = "The certificates to trust for the search engine. Default: Java's.")
  private @Nullable Path caFile;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Batches written at once. Default: the number of cores, up to 4.")
  private int threads = Math.min(4, Runtime.getRuntime().availableProcessors());

  @Option(names = "--include-hidden", description = "Keeps text that nobody sees in the passages.")
  private boolean includeHidden;

  @Mixin private PassageFlags passages;
  @Mixin private HealthFlags health;
  @Mixin private EmbeddingFlags embeddings;
  @Mixin private DatabaseFlags database;
  @Mixin private KafkaFlags kafka;
  @Mixin private LogFlags log;

  @Override
  public Integer call() {
    if (url == null) {
      throw ExitException.usage("say where the index is with --to URL");
    }
    if (threads < 1 || threads > MOST_THREADS) {
      throw ExitException.usage("--threads must be from 1 to " + MOST_THREADS);
    }
    IndexSettings settings =
        new IndexSettings(
            new IndexAddress(url, table, user, password, apiKey, caFile),
            passages.options(),
            includeHidden,
            embeddings.settings(),
            threads,
            refill,
            health.address());
    return once ? catchUp(settings) : follow(settings);
  }

  private int catchUp(IndexSettings settings) {
    log.applyQuietly();
    long start = System.nanoTime();
    try (DatabaseFlags.OpenDatabase store = database.open();
        Indexer indexer = new Indexer(settings, migratedIfEmbedded(store.url()), PATIENCE)) {
      Indexer.Summary summary = indexer.catchUp().orElseThrow();
      System.out.printf(
          Locale.ROOT,
          "%s: %d documents of %d pages brought up to date in %.1f s: %d passages written, %d removed, %d embedded.%n",
          summary.address(),
          summary.documents(),
          summary.pages(),
          (System.nanoTime() - start) / 1e9,
          summary.written(),
          summary.removed(),
          summary.embedded());
      if (summary.refusals() > 0) {
        throw new ExitException(
            ExitException.DOCUMENT_FAILED,
            summary.refusals() + " passages were refused; the table index_refusals says why");
      }
      return ExitException.OK;
    }
  }

  private int follow(IndexSettings settings) {
    log.apply();
    Topics topics = kafka.topics();
    // The embedded broker would never hear of what workers elsewhere put into a configured store.
    Cluster cluster =
        database.configuredUrl() == null ? kafka.configuredCluster() : kafka.cluster();
    try (RunningServers running = RunningServers.stoppedOnSignal()) {
      RunningServers.Addresses servers =
          running.start(database.dataFolder(), cluster, database.configuredUrl());
      Indexer indexer = new Indexer(settings, migratedIfEmbedded(servers.databaseUrl()), null);
      running.onClose(indexer::close);
      indexer.follow(servers.cluster(), topics);
      return ExitException.OK;
    }
  }

  private String migratedIfEmbedded(String databaseUrl) {
    if (database.configuredUrl() == null) {
      try (StoreClient store = StoreClient.open(databaseUrl, 1)) {
        store.migrate();
      }
    }
    return databaseUrl;
  }
}
