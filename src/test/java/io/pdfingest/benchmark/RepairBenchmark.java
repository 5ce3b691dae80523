package io.pdfingest.benchmark;

import io.pdfingest.pdf.PdfReader;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.Limits;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.model.Status;
import io.pdfingest.service.file.RepairService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.file.PathUtils;

/** The time of repair beside qpdf's, and its memory on a large file. */
final class RepairBenchmark {
  private static final int WARM_UP_ROUNDS = 3;
  private static final int ROUNDS = 3;

  private RepairBenchmark() {}

  static void measure(Path folder) throws Exception {
    List<Path> sound = soundFilesIn(folder);
    Path scratch = Files.createTempDirectory("pdf-ingest-repair");
    try {
      Path copy = scratch.resolve("copy.pdf");
      RepairService service = new RepairService(Limits.DEFAULTS, Credentials.NONE, false);
      List<Double> ours = new ArrayList<>();
      List<Double> qpdf = new ArrayList<>();
      for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
        double seconds = seconds(sound, file -> service.repair(file, copy));
        System.err.printf("round %d of repair: %.2f s%n", round + WARM_UP_ROUNDS + 1, seconds);
        if (round >= 0) {
          ours.add(seconds);
          qpdf.add(
              seconds(
                  sound,
                  file ->
                      run(
                          new ProcessBuilder(
                              "qpdf", file.toAbsolutePath().toString(), copy.toString()))));
        }
      }
      System.out.printf(
          "%d sound files: repair %.2f s, qpdf %.2f s%n",
          sound.size(), Benchmarks.median(ours), Benchmarks.median(qpdf));

      Path gigabyte = LargeDocuments.writeGigabyte(scratch.resolve("gigabyte.pdf"));
      ProcessBuilder command =
          new ProcessBuilder(
              System.getProperty("pdfingest.command"),
              "repair",
              gigabyte.toString(),
              "-o",
              copy.toString());
      command.environment().put("JAVA_OPTS", "-Xmx512m");
      double seconds = seconds(List.of(gigabyte), file -> run(command));
      System.out.printf(
          "%,d bytes in a heap of 512 MB: a copy of %,d bytes in %.1f s%n",
          Files.size(gigabyte), Files.size(copy), seconds);
    } finally {
      PathUtils.deleteDirectory(scratch);
    }
  }

  static List<Path> soundFilesIn(Path folder) throws IOException {
    return Corpus.pdfsIn(folder).stream()
        .filter(
            file ->
                new PdfReader()
                        .readText(file, ReadOptions.DEFAULTS, Credentials.NONE, text -> {})
                        .status()
                    == Status.OK)
        .toList();
  }

  private static double seconds(List<Path> files, Corpus.Reader work) throws IOException {
    long start = System.nanoTime();
    for (Path file : files) {
      work.read(file);
    }
    return (System.nanoTime() - start) / 1e9;
  }

  private static void run(ProcessBuilder command) throws IOException {
    command
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(ProcessBuilder.Redirect.DISCARD)
        .start()
        .onExit()
        .join();
  }
}
