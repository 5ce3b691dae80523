package io.pdfingest.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;

/** Kafka in to durable rows and events, beside PDFBox printing plain text on every core. */
final class PipelineComparison {
  private static final int PAGES_A_ROUND = 6500;
  private static final int WARM_UP_ROUNDS = 4;
  private static final int ROUNDS = 3;

  private PipelineComparison() {}

  /**
   * The pipeline's rounds follow one another, so that it pays for its own vacuums and checkpoints.
   * PDFBox runs before and after, with the servers stopped.
   */
  static void measure(Corpus corpus) throws Exception {
    int passes = Math.max(1, PAGES_A_ROUND / corpus.pages());
    List<Path> files =
        Collections.nCopies(passes, corpus.files()).stream().flatMap(List::stream).toList();
    Callable<Double> pdfBoxRound =
        () -> corpus.rate(Runtime.getRuntime().availableProcessors(), Corpus::pdfBoxText);
    rounds("PDFBox, warming up", WARM_UP_ROUNDS, pdfBoxRound);
    List<Double> pdfBox = rounds("PDFBox", ROUNDS, pdfBoxRound);
    Map<String, List<Double>> ours = new LinkedHashMap<>();
    try (Pipeline pipeline = new Pipeline(corpus.folder(), "")) {
      for (String store : List.of("full", "lean")) {
        Callable<Double> round =
            () ->
                passes
                    * corpus.pages()
                    / pipeline.seconds(files, Map.of("store", store), UUID.randomUUID().toString());
        rounds(store + ", warming up", ours.isEmpty() ? WARM_UP_ROUNDS : 1, round);
        ours.put(store, rounds(store, ROUNDS, round));
      }
    }
    pdfBox.addAll(rounds("PDFBox", ROUNDS, pdfBoxRound));
    ours.forEach(
        (store, rates) ->
            System.out.printf(
                "with store=%s, the pipeline is %.2f times PDFBox%n",
                store, Benchmarks.median(rates) / Benchmarks.median(pdfBox)));
  }

  private static List<Double> rounds(String name, int count, Callable<Double> round)
      throws Exception {
    List<Double> rates = new ArrayList<>();
    System.out.printf("%-22s", name);
    while (rates.size() < count) {
      rates.add(round.call());
      System.out.printf("%6.0f", rates.get(rates.size() - 1));
    }
    System.out.println(" pages/s");
    return rates;
  }
}
