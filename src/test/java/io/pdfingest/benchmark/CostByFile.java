package io.pdfingest.benchmark;

import io.pdfingest.pdf.PdfReader;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Status;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** What each file costs a warm reader beside PDFBox, worst first. A mean would hide the tail. */
final class CostByFile {
  private static final int ROUNDS = Integer.getInteger("cost.rounds", 8);
  private static final int SHOWN = Integer.getInteger("cost.files", 30);

  /** PDFBox warms up in fewer rounds, since each takes longer. */
  private static final int PDFBOX_EVERY = 3;

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  /** The least processor time that each way of reading took, in milliseconds. */
  private static final class Cost {
    final Path file;
    final Document document;
    double text = Double.POSITIVE_INFINITY;
    double json = Double.POSITIVE_INFINITY;

    /** Infinite if PDFBox cannot read the file. */
    double pdfBox = Double.POSITIVE_INFINITY;

    Cost(Path file) {
      this.file = file;
      document = new PdfReader().read(file, ReadOptions.DEFAULTS, Credentials.NONE, page -> {});
    }

    int pages() {
      return Math.max(1, Objects.requireNonNullElse(document.pageCount(), 1));
    }

    boolean comparable() {
      return document.status() == Status.OK && Double.isFinite(pdfBox);
    }
  }

  private CostByFile() {}

  static void measure(List<Path> files) {
    List<Cost> costs = files.stream().map(Cost::new).toList();
    for (int round = 0; round < ROUNDS; round++) {
      for (Cost cost : costs) {
        cost.text = Math.min(cost.text, millis(ReaderComparison::text, cost.file));
        cost.json = Math.min(cost.json, millis(ReaderComparison::json, cost.file));
        if (round % PDFBOX_EVERY == 0) {
          cost.pdfBox = Math.min(cost.pdfBox, millis(Corpus::pdfBoxText, cost.file));
        }
      }
    }
    List<Cost> sound = costs.stream().filter(Cost::comparable).toList();
    print("Sound files, by text against PDFBox", sound, cost -> cost.text / cost.pdfBox);
    print("Sound files, by what JSON takes beyond PDFBox", sound, cost -> cost.json - cost.pdfBox);
    print("All files, by JSON", costs, cost -> cost.json);
    System.out.printf(
        "%nOf %d sound files, %d take longer than PDFBox as text, and %d as JSON.%n",
        sound.size(),
        sound.stream().filter(cost -> cost.text > cost.pdfBox).count(),
        sound.stream().filter(cost -> cost.json > cost.pdfBox).count());
    System.out.printf(
        "Together they take %.0f ms as text, %.0f ms as JSON and %.0f ms in PDFBox.%n",
        sound.stream().mapToDouble(cost -> cost.text).sum(),
        sound.stream().mapToDouble(cost -> cost.json).sum(),
        sound.stream().mapToDouble(cost -> cost.pdfBox).sum());
  }

  private static double millis(Corpus.Reader reader, Path file) {
    long start = THREADS.getCurrentThreadCpuTime();
    try {
      reader.read(file);
    } catch (IOException | RuntimeException | StackOverflowError unreadable) {
      return Double.POSITIVE_INFINITY;
    }
    return (THREADS.getCurrentThreadCpuTime() - start) / 1e6;
  }

  private static void print(String title, List<Cost> costs, ToDoubleFunction<Cost> badness) {
    System.out.printf(
        "%n%s%n%9s %9s %9s %9s %9s %6s  %-9s file%n",
        title, "PDFBox ms", "text ms", "JSON ms", "ms/page", "ns/byte", "pages", "status");
    costs.stream()
        .sorted(Comparator.comparingDouble(badness).reversed())
        .limit(SHOWN)
        .forEach(
            cost ->
                System.out.printf(
                    "%9s %9.2f %9.2f %9.2f %9.0f %6d  %-9s %s%n",
                    Double.isFinite(cost.pdfBox) ? "%.2f".formatted(cost.pdfBox) : "fails",
                    cost.text,
                    cost.json,
                    cost.json / cost.pages(),
                    cost.json * 1e6 / Math.max(1, cost.file.toFile().length()),
                    cost.pages(),
                    cost.document.status().code(),
                    cost.file));
  }
}
