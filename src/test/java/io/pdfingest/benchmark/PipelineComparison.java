package io.pdfingest.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Kafka in to durable rows and events, beside PDFBox printing plain text on every core. */
final class PipelineComparison {
  private static final int PAGES_A_ROUND = 12_000;
  private static final int WARM_UP_ROUNDS = 3;
  private static final int ROUNDS = 3;

  private PipelineComparison() {}

  static void measure(Shelf shelf) throws Exception {
    int passes = Math.max(1, PAGES_A_ROUND / shelf.pages());
    List<Path> files =
        Collections.nCopies(passes, shelf.files()).stream().flatMap(List::stream).toList();
    List<Double> ratios = new ArrayList<>();
    try (Pipeline pipeline = new Pipeline(shelf.folder(), "")) {
      for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
        double ours = passes * shelf.pages() / pipeline.seconds(files);
        double pdfBox = shelf.rate(Runtime.getRuntime().availableProcessors(), Shelf::pdfBoxText);
        System.out.printf(
            "%-8s pipeline %5.0f pages/s, PDFBox %5.0f pages/s%n",
            round < 0 ? "warm-up" : "counted", ours, pdfBox);
        if (round >= 0) {
          ratios.add(ours / pdfBox);
        }
      }
    }
    System.out.printf("the pipeline is %.2f times PDFBox%n", Benchmarks.median(ratios));
  }
}
