package io.pdfingest.pdf.layout.table.unruled;

import io.pdfingest.pdf.layout.table.geometry.Extent;
import io.pdfingest.pdf.layout.table.geometry.SortedLists;
import io.pdfingest.pdf.layout.table.phrases.Phrase;
import io.pdfingest.pdf.layout.table.phrases.PhraseRow;
import io.pdfingest.pdf.layout.table.phrases.UprightLine;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Finds stretches of rows that have wide gaps. The page may have prose above, below or beside them.
 */
final class GappedRegions {
  private static final float EMS_OF_PROSE = 14;
  private static final int MOST_SINGLE_ROWS = 3;
  private static final int MOST_PROSE_COLUMNS = 8;

  private final List<List<PhraseRow>> runs = new ArrayList<>();
  private final List<Extent> proseColumns = new ArrayList<>();

  /** The rows since the last prose or wide gap. */
  private final List<PhraseRow> open = new ArrayList<>();

  private Extent reach = new Extent();
  private int singleRows;

  /** Between the last two rows, in ems. */
  private float lastGap;

  /** Where two columns of prose were last seen to part; infinite on a page that has one. */
  private float gutter = Float.POSITIVE_INFINITY;

  private GappedRegions() {}

  static List<List<PhraseRow>> of(List<PhraseRow> rows) {
    GappedRegions page = scan(rows);
    List<List<PhraseRow>> runs = new ArrayList<>();
    for (List<PhraseRow> run : page.runs) {
      if (keepsToColumns(run, page.gutter)) {
        runs.addAll(scan(side(run, phrase -> phrase.right < page.gutter)).runs);
        runs.addAll(scan(side(run, phrase -> phrase.right >= page.gutter)).runs);
      } else {
        runs.add(run);
      }
    }
    return runs;
  }

  private static GappedRegions scan(List<PhraseRow> rows) {
    GappedRegions finder = new GappedRegions();
    for (PhraseRow row : rows) {
      finder.add(row);
    }
    finder.close();
    return finder;
  }

  /** Whether no line of a run crosses the gutter, so that its two sides only happen to be level. */
  private static boolean keepsToColumns(List<PhraseRow> run, float gutter) {
    for (PhraseRow row : run) {
      int next = SortedLists.firstFrom(row.phrases, phrase -> phrase.right, gutter);
      if (next < row.count()
          && (row.phrases.get(next).left < gutter
              || (next > 0 && row.phrases.get(next - 1).line == row.phrases.get(next).line))) {
        return false;
      }
    }
    return Float.isFinite(gutter);
  }

  private static List<PhraseRow> side(List<PhraseRow> run, Predicate<Phrase> onSide) {
    List<Phrase> phrases = new ArrayList<>();
    for (PhraseRow row : run) {
      phrases.addAll(row.phrases);
    }
    phrases.removeIf(onSide.negate());
    return PhraseRow.of(phrases);
  }

  private void add(PhraseRow row) {
    proseColumns.removeIf(column -> row.top - column.bottom > 3 * row.size);
    List<Phrase> rest = new ArrayList<>(row.count());
    boolean caption = row.isCaption();
    boolean blocked = caption;
    for (int i = 0; i < row.count(); i++) {
      Phrase phrase = row.phrases.get(i);
      if (isProse(row, i)) {
        blocked |=
            phrase.overlapX(reach) > 0
                || (reach.width() < 0
                    && !open.isEmpty()
                    && phrase.overlapX(open.get(open.size() - 1)) > 0);
      } else if (!phrase.line.sideways) {
        rest.add(phrase);
      }
    }
    if (proseColumns.size() == 2 && proseColumns.get(0).overlapX(proseColumns.get(1)) < 0) {
      gutter =
          (Math.min(proseColumns.get(0).right, proseColumns.get(1).right)
                  + Math.max(proseColumns.get(0).left, proseColumns.get(1).left))
              / 2;
    }
    if (blocked) {
      close();
    }
    if (!rest.isEmpty() && !caption) {
      extend(rest.size() == row.count() ? row : new PhraseRow(rest));
    }
  }

  /**
   * Whether a phrase is prose: a long line with no numbers beside it, or a line that is alone in a
   * column of prose.
   */
  private boolean isProse(PhraseRow row, int index) {
    Phrase phrase = row.phrases.get(index);
    Phrase before = index > 0 ? row.phrases.get(index - 1) : null;
    Phrase after = index + 1 < row.count() ? row.phrases.get(index + 1) : null;
    boolean isLong =
        phrase.wordCount >= UprightLine.WORDS_OF_PROSE
            ? phrase.width() > EMS_OF_PROSE * phrase.size
            : phrase.width() > 1.5f * EMS_OF_PROSE * phrase.size;
    boolean inTableRow =
        after != null
            && after.line == phrase.line
            && (after.numeric
                || (index + 2 < row.count() && row.last().wordCount < 4 && after.wordCount < 4));
    if (inTableRow || (isLong && ((after != null && after.numeric) || continuesCell(phrase)))) {
      proseColumns.removeIf(column -> phrase.overlapX(column) > 0);
      return false;
    }
    for (Extent column : proseColumns) {
      boolean alone =
          (before == null || before.overlapX(column) <= 0)
              && (after == null || after.overlapX(column) <= 0);
      if (alone && phrase.overlapX(column) > 0 && phrase.left < column.left + 2.5f * phrase.size) {
        column.left = isLong ? phrase.left : column.left;
        column.right = isLong ? phrase.right : column.right;
        column.bottom = phrase.bottom;
        return true;
      }
    }
    proseColumns.removeIf(column -> phrase.overlapX(column) > 0);
    if (isLong && proseColumns.size() < MOST_PROSE_COLUMNS) {
      proseColumns.add(Extent.around(List.of(phrase)));
    }
    return isLong;
  }

  /** Whether a long line stays clear of the numbers in the last divided row of a run. */
  private boolean continuesCell(Phrase phrase) {
    if (reach.width() < 0 || phrase.overlapX(reach) <= 0) {
      return false;
    }
    PhraseRow above = open.get(open.size() - 1 - singleRows);
    int next =
        SortedLists.firstFrom(above.phrases, each -> each.left, phrase.left + 3 * phrase.size);
    return next > 0
        && next < above.count()
        && above.phrases.get(next).left > phrase.right
        && above.last().numeric;
  }

  private void extend(PhraseRow row) {
    if (!open.isEmpty()) {
      PhraseRow above = open.get(open.size() - 1);
      float gap = (row.top - above.bottom) / row.size;
      boolean alike =
          row.count() > 2 && Math.abs(row.count() - above.count()) <= (open.size() == 1 ? 2 : 1);
      boolean roomy =
          alike || Math.abs(gap - lastGap) < 0.1f || row.count() == 1 || above.count() == 1;
      lastGap = gap;
      if (gap > (roomy ? 2.6f : 2) || singleRows > MOST_SINGLE_ROWS) {
        close();
      }
    }
    open.add(row);
    if (row.count() > 1) {
      reach.cover(row);
      singleRows = 0;
    } else if (reach.width() >= 0) {
      singleRows++;
    }
  }

  private void close() {
    int start = 0;
    int end = open.size();
    while (start < end && !isDivided(open.get(start))) {
      start++;
    }
    while (start < end && !isDivided(open.get(end - 1))) {
      end--;
    }
    if (end - start >= 2) {
      Extent rowLabel = open.get(end - 1).first();
      while (start > 0 && headsColumns(open.get(start - 1), open.get(start), rowLabel)) {
        start--;
      }
      while (end < open.size() && endsCell(open.get(end), open.get(end - 1), rowLabel)) {
        end++;
      }
      runs.add(new ArrayList<>(open.subList(start, end)));
    }
    open.clear();
    reach = new Extent();
    singleRows = 0;
  }

  /**
   * Whether a row has several cells. A marker or a "Label:" before a sentence is a note or a list
   * item instead.
   */
  private static boolean isDivided(PhraseRow row) {
    if (row.count() != 2) {
      return row.count() > 2;
    }
    Phrase first = row.first();
    return row.last().wordCount < 3
        || first.wordCount > 1
        || !(first.endsWithOneOf(":.)*") || first.width() < 1.2f * first.size);
  }

  private boolean headsColumns(PhraseRow row, PhraseRow below, Extent rowLabel) {
    return row.count() == 1
        && row.left > rowLabel.right
        && row.right < reach.right + 2 * row.size
        && below.top - row.bottom < row.size
        && row.size < 1.1f * below.size
        && row.first().wordCount < 6
        && Math.abs(row.centerX() - reach.centerX()) > 0.7f * row.size;
  }

  private static boolean endsCell(PhraseRow row, PhraseRow above, Extent rowLabel) {
    return row.count() == 1
        && row.middle - above.middle < 1.4f * row.size
        && (row.first().startsMidSentence()
            || (row.left > rowLabel.right && (!row.first().numeric || isUnderWords(row, above))))
        && Math.abs(row.size - above.size) < 0.3f;
  }

  /** Whether a row begins right under words, as a reference number does under a description. */
  private static boolean isUnderWords(PhraseRow row, PhraseRow above) {
    for (Phrase phrase : above.phrases) {
      if (!phrase.numeric && Math.abs(phrase.left - row.left) < 0.1f * row.size) {
        return true;
      }
    }
    return false;
  }
}
