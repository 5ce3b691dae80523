package io.pdfingest.pdf.layout.table.unruled;

import io.pdfingest.pdf.layout.table.geometry.SortedLists;
import io.pdfingest.pdf.layout.table.phrases.Phrase;
import io.pdfingest.pdf.layout.table.phrases.PhraseRow;
import io.pdfingest.text.ListMarkers;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds tables of sentences that have no header: rows whose cells begin together, at the same
 * places.
 */
final class SentenceRegions {
  private static final int LEAST_RECORDS = 3;

  /** In ems. */
  private static final float WIDEST_GAP = 2;

  private static final float SLACK = 0.15f;

  private SentenceRegions() {}

  static List<Region> of(List<PhraseRow> rows) {
    List<Region> regions = new ArrayList<>();
    for (int start = 0, end; start < rows.size(); start = end) {
      PhraseRow first = rows.get(start);
      end = start + 1;
      if (!beginsRecord(first)) {
        continue;
      }
      int records = 1;
      for (; end < rows.size() && goesOn(first, rows.get(end - 1), rows.get(end)); end++) {
        PhraseRow row = rows.get(end);
        boolean begins = row.count() == first.count() && beginsRecord(row);
        if (!begins && row.top - rows.get(end - 1).bottom > 0.5f * row.size) {
          break;
        }
        records += begins ? 1 : 0;
      }
      if (records >= LEAST_RECORDS && fullStops(rows.subList(start, end)) * 2 > records) {
        regions.add(new Region(rows.subList(start, end), Region.Sign.SENTENCES, 0));
      }
    }
    return regions;
  }

  /**
   * Whether a row's cells begin with capitals, and are read across. Columns of prose are read down.
   */
  private static boolean beginsRecord(PhraseRow row) {
    if (row.count() < 2 || row.last().wordCount < 3) {
      return false;
    }
    for (Phrase phrase : row.phrases) {
      String word = phrase.words()[0].text;
      if (!Character.isUpperCase(word.charAt(0))
          || ListMarkers.isEnumerator(word)
          || phrase.endsWithOneOf(":")
          || Character.isDigit(word.charAt(word.length() - 1))) {
        return false;
      }
    }
    return Math.abs(row.last().line.index - row.first().line.index) < 4 * row.count();
  }

  /**
   * Whether each phrase of a row begins under a cell of the first row, and ends before the next.
   */
  private static boolean goesOn(PhraseRow first, PhraseRow above, PhraseRow row) {
    for (Phrase phrase : row.phrases) {
      int column =
          SortedLists.firstFrom(first.phrases, cell -> cell.left, phrase.left - SLACK * row.size);
      if (column == first.count()
          || first.phrases.get(column).left > phrase.left + SLACK * row.size
          || (column + 1 < first.count() && phrase.right > first.phrases.get(column + 1).left)) {
        return false;
      }
    }
    return row.top - above.bottom < WIDEST_GAP * row.size
        && Math.abs(row.size - first.size) < 0.1f * row.size;
  }

  private static int fullStops(List<PhraseRow> rows) {
    int count = 0;
    for (PhraseRow row : rows) {
      count += row.last().endsWithOneOf(".") ? 1 : 0;
    }
    return count;
  }
}
