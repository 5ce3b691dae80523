package io.pdfingest.benchmark;

import io.pdfingest.message.Completion;
import io.pdfingest.message.Request;
import io.pdfingest.message.kafka.Cluster;
import io.pdfingest.message.kafka.CompletionFeed;
import io.pdfingest.message.kafka.Submitter;
import io.pdfingest.message.kafka.Topics;
import io.pdfingest.source.uri.Locations;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.commons.io.file.PathUtils;

/**
 * {@code pdf-ingest standalone} with its default settings on a new data folder, and a client of it.
 */
final class Pipeline implements AutoCloseable {
  private final Path folder = Files.createTempDirectory("pdf-ingest-benchmark");
  private final Properties settings = new Properties();
  private final Process standalone;
  private final String databaseUrl;
  private final Submitter submitter;
  private final CompletionFeed feed;

  Pipeline(Path fileRoot, String javaOptions) throws Exception {
    Path log = folder.resolve("worker.log");
    ProcessBuilder builder =
        new ProcessBuilder(
                System.getProperty("pdfingest.command"),
                "standalone",
                "--data-dir",
                folder.toString(),
                "--file-root",
                fileRoot.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().merge("JAVA_OPTS", javaOptions, (own, added) -> own + " " + added);
    standalone = builder.start();
    Path env = folder.resolve("env");
    while (!Files.exists(env)) {
      if (standalone.waitFor(100, TimeUnit.MILLISECONDS)) {
        throw new IOException("standalone ended: " + Files.readString(log));
      }
    }

    settings.load(new StringReader(Files.readString(env)));
    databaseUrl = settings.getProperty("PDF_INGEST_DATABASE_URL");
    Cluster cluster = cluster();
    submitter = new Submitter(cluster, Topics.DEFAULTS);
    feed = new CompletionFeed(cluster, Topics.DEFAULTS);
  }

  String databaseUrl() {
    return databaseUrl;
  }

  Cluster cluster() {
    return new Cluster(settings.getProperty("PDF_INGEST_KAFKA"), Map.of());
  }

  /** The variables that point a command at the servers. */
  Map<String, String> variables() {
    return settings.stringPropertyNames().stream()
        .collect(Collectors.toMap(name -> name, settings::getProperty));
  }

  /** The seconds from the first request to the last event. Each file gets a new document id. */
  double seconds(List<Path> files) {
    return seconds(files, Map.of(), UUID.randomUUID().toString());
  }

  /**
   * Each file's document id is the prefix and its place in the list. It is read even if unchanged.
   */
  double seconds(List<Path> files, Map<String, String> options, String idPrefix) {
    long start = System.nanoTime();
    Set<String> open = new HashSet<>();
    Submitter.Batch batch = submitter.newBatch();
    for (Path file : files) {
      String id = UUID.randomUUID().toString();
      open.add(id);
      batch.publish(
          new Request(
                  Locations.of(file),
                  null,
                  id,
                  idPrefix + open.size(),
                  null,
                  null,
                  List.of(),
                  Map.of(),
                  Map.of(),
                  false)
              .withReading(options, null, true));
    }
    batch.flush();
    while (!open.isEmpty()) {
      for (Completion event : feed.poll(Duration.ofSeconds(1))) {
        if (event.error() != null || event.unchanged()) {
          throw new IllegalStateException("a document was not read: " + event.toJson());
        }
        open.remove(event.requestId());
      }
      if (!standalone.isAlive()) {
        throw new IllegalStateException("the worker died");
      }
    }
    return (System.nanoTime() - start) / 1e9;
  }

  @Override
  public void close() throws Exception {
    feed.close();
    submitter.close();
    standalone.destroy();
    standalone.waitFor();
    PathUtils.deleteDirectory(folder);
  }

  /** A variable of standalone's env file. */
  String variable(String name) {
    return settings.getProperty(name);
  }
}
