package io.pdfingest.benchmark;

import io.pdfingest.message.kafka.Topics;
import io.pdfingest.message.kafka.WorkerGroup;
import io.pdfingest.worker.Deployment;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.io.file.PathUtils;

/** A backfill of many small files, live requests behind it, a sync of them, and a large query. */
final class ArchiveBenchmark {
  private static final int LIVE_REQUESTS = 11;
  private static final int RUNS = 5;
  private static final String QUERY = "SELECT * FROM lines LIMIT 100000";

  private final Path folder = Files.createTempDirectory("pdf-ingest-archive");

  ArchiveBenchmark() throws IOException {}

  void measure(int files) throws Exception {
    try (Pipeline pipeline = new Pipeline(folder, "")) {
      Path inbox = folder.resolve("inbox");
      byte[] page = Deployment.pdf("one line of a small document");
      for (int n = 0; n < files; n++) {
        Path shelf = Files.createDirectories(inbox.resolve("folder " + n / 1000));
        Files.write(shelf.resolve("document " + n + ".pdf"), page);
      }
      Path live = Files.write(folder.resolve("live.pdf"), page);
      String command = System.getProperty("pdfingest.command");
      pipeline.seconds(List.of(live));

      System.out.printf(
          "submit of %,d files %.1f s%n",
          files, run(pipeline, command, "submit", inbox.toString()).seconds());
      List<Double> waits = new ArrayList<>();
      for (int n = 0; n < LIVE_REQUESTS; n++) {
        waits.add(pipeline.seconds(List.of(live)));
      }
      System.out.printf("status meanwhile %.1f s%n", run(pipeline, command, "status").seconds());
      try (WorkerGroup group = new WorkerGroup(pipeline.cluster(), Topics.DEFAULTS)) {
        System.out.printf(
            "a live request behind at least %,d bulk ones: median %.2f s, slowest %.2f s%n",
            group.backlog().bulk(), Benchmarks.median(waits), Collections.max(waits));
        while (group.backlog().bulk() + group.backlog().live() > 0) {
          Thread.sleep(1000);
        }
      }

      StartBenchmark.awaitClassArchive(folder.resolve("cache"));
      Ended sync = run(pipeline, command, "submit", "--sync", inbox.toString());
      if (sync.bytesPrinted() > 0) {
        throw new IllegalStateException("the sync published requests");
      }
      System.out.printf(
          "sync of %,d unchanged files with -Xmx256m %.1f s, nothing published%n",
          files, sync.seconds());
      run(pipeline, command, "sql", "--format", "csv", QUERY);
      StartBenchmark.awaitClassArchive(folder.resolve("cache"));
      System.out.printf(
          "%s as CSV %.2f s%n", QUERY, median(pipeline, command, "sql", "--format", "csv", QUERY));
      try {
        String[] psql = {
          "sh", "-c", "exec psql --csv \"$PDF_INGEST_DATABASE_URL\" -c \"$0\"", QUERY
        };
        System.out.printf("the same by psql %.2f s%n", median(pipeline, psql));
      } catch (IOException absent) {
        System.out.println("psql could not be run");
      }
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  private record Ended(double seconds, long bytesPrinted) {}

  private double median(Pipeline pipeline, String... command) throws Exception {
    List<Double> seconds = new ArrayList<>();
    for (int n = 0; n < RUNS; n++) {
      seconds.add(run(pipeline, command).seconds());
    }
    return Benchmarks.median(seconds);
  }

  private Ended run(Pipeline pipeline, String... command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().putAll(pipeline.variables());
    builder.environment().put("JAVA_OPTS", "-Xmx256m");
    builder.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    long start = System.nanoTime();
    Process process = builder.start();
    long bytes = process.getInputStream().transferTo(OutputStream.nullOutputStream());
    if (process.waitFor() != 0) {
      throw new IOException(command[0] + " ended with status " + process.exitValue());
    }
    return new Ended((System.nanoTime() - start) / 1e9, bytes);
  }
}
