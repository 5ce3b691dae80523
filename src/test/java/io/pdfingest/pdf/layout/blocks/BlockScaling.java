package io.pdfingest.pdf.layout.blocks;

import com.sun.management.ThreadMXBean;
import io.pdfingest.pdf.Sheet;
import io.pdfingest.pdf.TestPdf;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * A benchmark: prints by how much a read's thread CPU time and allocation grow for ten times as
 * many tables or headings.
 */
public final class BlockScaling {
  private static final int PARTS = 10;
  private static final int PART_HEIGHT = 100;
  private static final int PAGES = 30;
  private static final long SHORTEST_NANOS = 400_000_000;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private record Cost(double nanos, double bytes) {}

  private BlockScaling() {}

  public static void main(String[] arguments) {
    System.out.printf(
        "%-20s %20s %20s %20s%n",
        "time and memory", "page, x10", "page, x10 again", "document, x10");
    String[] rows = {"Boat|Berth|Fee", "Canoe|4|90", "Sloop|7|20", "Ketch|2|35"};
    report(
        "ruled tables",
        (sheet, y) ->
            sheet
                .text(72, y, "Table 1: Fees")
                .rows(y + 22, rows)
                .across(72, 372, y + 10, y + 26, y + 42, y + 58, y + 74)
                .down(y + 10, y + 74, 72, 172, 272, 372));
    report(
        "framed tables",
        (sheet, y) ->
            sheet
                .text(72, y, "Table 1: Fees")
                .rows(y + 22, rows)
                .across(72, 372, y + 10, y + 26, y + 74));
    report("unruled tables", (sheet, y) -> sheet.text(72, y, Sheet.PROSE).rows(y + 22, rows));
    report(
        "one long table",
        (sheet, y) -> sheet.rows(y, rows[1], rows[2], rows[3], rows[1], rows[2], rows[3]));
    report(
        "headings",
        (sheet, y) ->
            sheet.bold(11 + y / PART_HEIGHT % 7, 72, y, "Fees of berth " + y).prose(y + 20));
    report(
        "only headings",
        (sheet, y) ->
            sheet.bold(14, 72, y, "2." + y % 97 + " Fees").bold(12, 72, y + 50, "Berths"));
  }

  private static void report(String name, ObjIntConsumer<Sheet> part) {
    // The largest goes first, so that the code is compiled when the others are measured.
    Cost huge = cost(pdf(part, 100 * PARTS, 1));
    Cost longer = cost(pdf(part, PARTS, 10 * PAGES));
    System.out.printf(
        "%-20s %s %s %s%n",
        name,
        ratio(cost(pdf(part, 10 * PARTS, 1)), cost(pdf(part, PARTS, 1))),
        ratio(huge, cost(pdf(part, 10 * PARTS, 1))),
        ratio(longer, cost(pdf(part, PARTS, PAGES))));
  }

  private static String ratio(Cost large, Cost small) {
    return String.format("%14.1f %5.1f", large.nanos / small.nanos, large.bytes / small.bytes);
  }

  private static byte[] pdf(ObjIntConsumer<Sheet> part, int parts, int pages) {
    Sheet sheet = new Sheet();
    for (int i = 1; i <= parts; i++) {
      part.accept(sheet, i * PART_HEIGHT);
    }
    String[] contents = new String[pages];
    Arrays.fill(contents, sheet.toString());
    return TestPdf.page(contents)
        .pageEntries("/MediaBox [0 " + (792 - (parts + 2) * PART_HEIGHT) + " 612 792]")
        .bytes();
  }

  /** Of the cheapest read. */
  private static Cost cost(byte[] pdf) {
    long nanos = Long.MAX_VALUE;
    long bytes = Long.MAX_VALUE;
    long begun = THREADS.getCurrentThreadCpuTime();
    for (int round = 0;
        round < 4 || THREADS.getCurrentThreadCpuTime() - begun < SHORTEST_NANOS;
        round++) {
      long start = THREADS.getCurrentThreadCpuTime();
      long allocated = THREADS.getCurrentThreadAllocatedBytes();
      TestPdf.read(pdf);
      nanos = Math.min(nanos, THREADS.getCurrentThreadCpuTime() - start);
      bytes = Math.min(bytes, THREADS.getCurrentThreadAllocatedBytes() - allocated);
    }
    return new Cost(nanos, bytes);
  }
}
