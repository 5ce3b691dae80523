package io.pdfingest.pdf.layout;

import io.pdfingest.pdf.context.Budget;
import java.util.Arrays;
import java.util.List;

/** Puts a page's runs in reading order: each region is cut at its columns, then read by rows. */
final class ReadingOrder {
  /** Regions nested deeper are read by rows, which bounds the time for any page. */
  private static final int DEEPEST = 24;

  private final Runs runs;
  private final Baselines baselines;
  private final LineComposer composer;
  private final Budget budget;

  ReadingOrder(Runs runs, Baselines baselines, LineComposer composer, Budget budget) {
    this.runs = runs;
    this.baselines = baselines;
    this.composer = composer;
    this.budget = budget;
  }

  /** Hands the rows to the composer, one orientation after another, the commonest first. */
  void read() {
    int[] letters = new int[Frame.COUNT];
    for (int run = 0; run < runs.count; run++) {
      letters[runs.frame[run]] += runs.length(run);
    }
    int commonest = 0;
    for (int run = 0; run < runs.count; run++) {
      commonest = letters[runs.frame[run]] > letters[commonest] ? runs.frame[run] : commonest;
    }
    int[] rank = new int[Frame.COUNT];
    long[] keys = new long[runs.count];
    for (int run = 0; run < runs.count; run++) {
      int frame = runs.frame[run];
      if (frame != commonest && rank[frame] == 0) {
        rank[frame] = run + 1;
      }
      keys[run] = SortKeys.of(rank[frame], run);
    }
    Arrays.sort(keys);
    for (int from = 0, to = 0; from < keys.length; from = to) {
      while (to < keys.length
          && runs.frame[SortKeys.index(keys[to])] == runs.frame[SortKeys.index(keys[from])]) {
        to++;
      }
      int[] members = new int[to - from];
      for (int i = from; i < to; i++) {
        members[i - from] = SortKeys.index(keys[i]);
      }
      read(members, false, 0);
    }
  }

  private void read(int[] members, boolean withinTableRow, int depth) {
    Rows rows = new Rows(runs, members, baselines);
    boolean mayHaveColumns = rows.count() > 1 && rows.count() < members.length && depth < DEEPEST;
    List<ColumnFinder.Columns> found =
        mayHaveColumns ? ColumnFinder.find(rows, withinTableRow, budget) : List.of();
    if (found.isEmpty()) {
      for (int row = 0; row < rows.count(); row++) {
        budget.tick();
        composer.compose(rows, row);
      }
      return;
    }
    int row = 0;
    for (ColumnFinder.Columns columns : found) {
      Gutter gutter = columns.gutter();
      read(rows.runsOf(row, gutter.top()), withinTableRow, depth + 1);
      read(rows.runsBeside(gutter, !runs.rightToLeft), columns.cells(), depth + 1);
      read(rows.runsBeside(gutter, runs.rightToLeft), columns.cells(), depth + 1);
      row = gutter.bottom();
    }
    read(rows.runsOf(row, rows.count()), withinTableRow, depth + 1);
  }
}
