package io.pdfingest.benchmark;

import io.pdfingest.benchmark.quality.HiddenTextBenchmark;
import io.pdfingest.benchmark.quality.QualityBenchmark;
import io.pdfingest.benchmark.store.SearchBenchmark;
import io.pdfingest.store.StoreBenchmark;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** What {@code ops/benchmark} runs. docs/performance.md and docs/quality.md explain the figures. */
final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    String name = arguments.length == 0 ? "" : arguments[0];
    if (name.equals("loops")) {
      org.openjdk.jmh.Main.main(Arrays.copyOfRange(arguments, 1, arguments.length));
    } else if (name.equals("store")) {
      StoreBenchmark.main(Arrays.copyOfRange(arguments, 1, arguments.length));
    } else if (name.equals("start")) {
      StartBenchmark.measure(List.of(arguments).subList(1, arguments.length));
    } else if (name.equals("archive")) {
      new ArchiveBenchmark()
          .measure(arguments.length == 2 ? Integer.parseInt(arguments[1]) : 100_000);
    } else if (name.equals("api") && arguments.length == 2) {
      ApiBenchmark.measure(Integer.parseInt(arguments[1]));
    } else if (name.equals("growth")) {
      Growth.measure();
    } else if (name.equals("large")) {
      LargeDocuments.measure();
    } else if (name.equals("pipeline") && arguments.length == 2) {
      PipelineComparison.measure(Corpus.of(Path.of(arguments[1])));
    } else if (name.equals("replace") && arguments.length == 3) {
      ReplacementBenchmark.measure(Corpus.of(Path.of(arguments[1])), arguments[2]);
    } else if (name.equals("outflow") && arguments.length == 2) {
      OutflowBenchmark.measure(Corpus.of(Path.of(arguments[1])));
    } else if (name.equals("search") && arguments.length == 3) {
      SearchBenchmark.measure(arguments[1], arguments[2]);
    } else if (name.equals("quality") && arguments.length == 2) {
      QualityBenchmark.measure(Corpus.pdfsIn(Path.of(arguments[1])), System.out);
    } else if (name.equals("hidden") && arguments.length == 2) {
      HiddenTextBenchmark.measure(Corpus.pdfsIn(Path.of(arguments[1])), System.out);
    } else if (name.equals("repair") && arguments.length == 2) {
      RepairBenchmark.measure(Path.of(arguments[1]));
    } else if (name.equals("damage") && arguments.length == 2) {
      DamageCost.measure(Path.of(arguments[1]));
    } else if (name.equals("cost") && arguments.length == 2) {
      CostByFile.measure(Corpus.pdfsIn(Path.of(arguments[1])));
    } else if (name.equals("reader") && arguments.length == 2) {
      ReaderComparison.measure(Corpus.of(Path.of(arguments[1])));
    } else {
      System.err.println(
          "usage: ops/benchmark quality FOLDER | hidden FOLDER | reader FOLDER | cost FOLDER | growth | pipeline FOLDER | outflow FOLDER | search SMALL_DATABASE_URL LARGE_DATABASE_URL | large"
              + " | start [LAUNCHER...] | archive [FILES] | repair FOLDER | damage FOLDER | api PAGES | loops [JMH options] | store DATABASE_URL FOLDER PAGES [full|lean] | replace FOLDER full|lean");
      System.exit(2);
    }
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
