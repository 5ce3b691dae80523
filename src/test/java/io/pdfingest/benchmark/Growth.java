package io.pdfingest.benchmark;

import io.pdfingest.pdf.PdfReader;
import io.pdfingest.pdf.Sheet;
import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Status;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;

/**
 * Whether time and memory grow no faster than the job. Each kind of page is read at a size that a
 * busy page has, and at ten and a hundred times that, into JSON and into passages.
 */
final class Growth {
  private static final int ROUNDS = 5;
  private static final int PER_ROW = 10;
  private static final int FIRST_FIELD = 10_000;

  private static final com.sun.management.ThreadMXBean THREADS =
      (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();

  private record Kind(String name, int usualCount, IntFunction<TestPdf> pdf) {}

  private record Cost(double millis, double megabytes) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              "clipped cells",
              200,
              count ->
                  grid(
                      count,
                      "q %d %d 30 12 re W n BT /Helvetica 9 Tf %1$d %2$d Td (Overflowing cell) Tj ET Q")),
          new Kind(
              "nested clips",
              200,
              count ->
                  grid(
                      count,
                      "0 0 m 700 %2$d l 700 900000 l 0 900000 l W n BT /Helvetica 9 Tf %1$d %2$d Td (Word) Tj ET")),
          new Kind(
              "boxes over text",
              200,
              count ->
                  grid(count, "BT /Helvetica 9 Tf %d %d Td (Secret) Tj ET %1$d %2$d 40 12 re f")),
          new Kind(
              "white text on boxes",
              200,
              count ->
                  grid(
                      count,
                      "0 g %d %d 40 12 re f 1 g BT /Helvetica 9 Tf %1$d %2$d Td (Label) Tj ET")),
          new Kind(
              "piled shapes",
              200,
              count ->
                  grid(
                      count,
                      "1 0 0 RG 0 0 m %d %d l 600 0 l S 1 g BT /Helvetica 9 Tf %1$d %2$d Td (Label) Tj ET")),
          new Kind(
              "check boxes",
              100,
              count ->
                  grid(
                      count,
                      "%d %d 8 8 re S BT /Helvetica 9 Tf %1$d %2$d Td 11 0 Td (Choice) Tj ET")),
          new Kind(
              "ruled cells",
              200,
              count ->
                  grid(
                      count,
                      "%d %d 58 16 re S BT /Helvetica 9 Tf %1$d %2$d Td 3 4 Td (12.50) Tj ET")),
          new Kind("fields", 100, Growth::fields),
          new Kind(
              "table candidates",
              5,
              count ->
                  sections(
                      count,
                      (sheet, y) ->
                          sheet
                              .prose(y)
                              .rows(y + 50, "Item|Count|Price", "Ink|4|18.00", "Paper|12|3.50"))),
          new Kind(
              "headings",
              10,
              count ->
                  sections(
                      count,
                      (sheet, y) ->
                          sheet.bold(12 + y / 120 % 3, 72, y, "Section " + y).prose(y + 24))));

  private Growth() {}

  static void measure() throws IOException {
    Path file = Files.createTempFile("growth", ".pdf");
    try {
      System.out.printf(
          "%-22s%8s%10s%22s%22s%n",
          "", "usual", "ms", "time at 10 and 100", "memory at 10 and 100");
      for (Kind kind : KINDS) {
        // The largest comes first, and warms the compiler up.
        Cost hundred = cost(kind, 100, file);
        Cost ten = cost(kind, 10, file);
        Cost usual = cost(kind, 1, file);
        System.out.printf(
            "%-22s%8d%10.1f%11.1f%11.1f%11.1f%11.1f%n",
            kind.name(),
            kind.usualCount(),
            usual.millis(),
            ten.millis() / usual.millis(),
            hundred.millis() / usual.millis(),
            ten.megabytes() / usual.megabytes(),
            hundred.megabytes() / usual.megabytes());
      }
    } finally {
      Files.delete(file);
    }
  }

  /** The least processor time of some rounds, and the bytes that the last one allocated. */
  private static Cost cost(Kind kind, int times, Path file) throws IOException {
    Files.write(file, kind.pdf().apply(kind.usualCount() * times).bytes());
    Document read = new PdfReader().read(file, ReadOptions.DEFAULTS, Credentials.NONE, page -> {});
    if (read.status() != Status.OK) {
      System.out.printf("%s, %d times: %s%n", kind.name(), times, read.recoveryLog());
    }
    double millis = Double.MAX_VALUE;
    long bytes = 0;
    for (int round = 0; round < ROUNDS; round++) {
      long start = THREADS.getCurrentThreadCpuTime();
      long allocated = THREADS.getCurrentThreadAllocatedBytes();
      ReaderComparison.json(file);
      ReaderComparison.passages(file);
      millis = Math.min(millis, (THREADS.getCurrentThreadCpuTime() - start) / 1e6);
      bytes = THREADS.getCurrentThreadAllocatedBytes() - allocated;
    }
    return new Cost(millis, bytes / 1e6);
  }

  /** One page that is as tall as it needs to be. The operators take a cell's x and y. */
  private static TestPdf grid(int count, String operators) {
    Sheet sheet = new Sheet();
    for (int cell = 0; cell < count; cell++) {
      sheet.raw(operators.formatted(x(cell), y(cell)));
    }
    return sheet.pdf().pageEntries("/MediaBox [0 0 612 " + (y(count) + 40) + "]");
  }

  private static int x(int cell) {
    return 16 + 58 * (cell % PER_ROW);
  }

  private static int y(int cell) {
    return 20 + 16 * (cell / PER_ROW);
  }

  private static TestPdf fields(int count) {
    TestPdf pdf = grid(count, "BT /Helvetica 7 Tf %d %d Td (Name:) Tj ET");
    StringBuilder references = new StringBuilder();
    for (int cell = 0; cell < count; cell++) {
      references.append(FIRST_FIELD + cell).append(" 0 R ");
      pdf.object(
          FIRST_FIELD + cell,
          "<< /Subtype /Widget /FT /Tx /T (f%d) /V (Answer) /Rect [%d %d %d %d] >>"
              .formatted(cell, x(cell) + 22, y(cell) - 2, x(cell) + 54, y(cell) + 9));
    }
    return pdf.pageEntries("/Annots [" + references + "]")
        .catalog("/AcroForm << /Fields [" + references + "] >>");
  }

  private static TestPdf sections(int count, ObjIntConsumer<Sheet> section) {
    Sheet sheet = new Sheet();
    for (int i = 0; i < count; i++) {
      section.accept(sheet, 60 + 120 * i);
    }
    return sheet.pdf().pageEntries("/MediaBox [0 " + (700 - 120 * count) + " 612 792]");
  }
}
