package io.pdfingest.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.awaitility.Awaitility;

/**
 * The time from starting {@code ingest} of the samples, with the embedded servers stopped, to its
 * summary. Other builds' launchers take turns with this one, each on a data folder of its own.
 */
final class StartBenchmark {
  private static final int RUNS = 5;

  private final Path folder;

  private StartBenchmark(Path folder) {
    this.folder = folder;
  }

  static void measure(List<String> otherLaunchers) throws Exception {
    List<String> launchers = new ArrayList<>(List.of(System.getProperty("pdfingest.command")));
    launchers.addAll(otherLaunchers);
    Path folder = Files.createTempDirectory("pdf-ingest-start");
    try {
      new StartBenchmark(folder).compare(launchers);
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  private void compare(List<String> launchers) throws Exception {
    List<List<Double>> seconds = new ArrayList<>();
    for (int n = 0; n < launchers.size(); n++) {
      System.out.printf(
          "%s: the first run, with no data folder and no class archive, %.1f s%n",
          launchers.get(n), secondsToSummary(launchers.get(n), "data-" + n));
      awaitClassArchive(folder.resolve("cache"));
      seconds.add(new ArrayList<>());
    }
    for (int run = 0; run < RUNS; run++) {
      for (int n = 0; n < launchers.size(); n++) {
        seconds.get(n).add(secondsToSummary(launchers.get(n), "data-" + n));
      }
    }
    for (int n = 0; n < launchers.size(); n++) {
      System.out.printf(
          "%s: from stopped servers, median %.2f s of %s; with a new data folder %.1f s%n",
          launchers.get(n),
          Benchmarks.median(seconds.get(n)),
          seconds.get(n).stream().map("%.2f"::formatted).toList(),
          secondsToSummary(launchers.get(n), "new-" + n));
    }
  }

  /** Waits for the archive that a command's first run has left to be made in the background. */
  static void awaitClassArchive(Path cache) {
    Awaitility.await()
        .atMost(Duration.ofMinutes(2))
        .ignoreExceptions()
        .until(
            () -> {
              try (Stream<Path> files = Files.walk(cache)) {
                return files.noneMatch(file -> file.endsWith("merged"));
              }
            });
  }

  private double secondsToSummary(String launcher, String dataFolder) throws Exception {
    Path samples = Path.of(System.getProperty("pdfingest.command")).resolveSibling("samples");
    ProcessBuilder builder =
        new ProcessBuilder(launcher, "ingest", "--force", samples.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder.environment().keySet().removeIf(name -> name.startsWith("PDF_INGEST_"));
    builder.environment().put("PDF_INGEST_DATA_DIR", folder.resolve(dataFolder).toString());
    builder.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    long start = System.nanoTime();
    Process ingest = builder.start();
    try (BufferedReader out = ingest.inputReader(UTF_8)) {
      String summary = String.valueOf(out.readLine());
      double seconds = (System.nanoTime() - start) / 1e9;
      out.transferTo(Writer.nullWriter());
      if (ingest.waitFor() != 0 || !summary.startsWith("3 documents, 4 pages")) {
        throw new IOException(launcher + " printed: " + summary);
      }
      return seconds;
    }
  }
}
