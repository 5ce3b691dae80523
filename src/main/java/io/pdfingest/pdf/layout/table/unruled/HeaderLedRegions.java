package io.pdfingest.pdf.layout.table.unruled;

import io.pdfingest.pdf.layout.table.grid.OuterRows;
import io.pdfingest.pdf.layout.table.grid.WhitespaceColumns;
import io.pdfingest.pdf.layout.table.phrases.Phrase;
import io.pdfingest.pdf.layout.table.phrases.PhraseRow;
import io.pdfingest.pdf.layout.table.rules.Rulings;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds tables by their header alone: a row of labels that is bold, over a rule or over sentences,
 * and the rows below that stay in its columns.
 */
final class HeaderLedRegions {
  private static final int MOST_WORDS_IN_LABEL = 5;
  private static final int LEAST_ROWS = 3;

  private HeaderLedRegions() {}

  static List<Region> of(List<PhraseRow> rows, Rulings rulings) {
    List<Region> regions = new ArrayList<>();
    for (int i = 0; i + LEAST_ROWS < rows.size(); i++) {
      PhraseRow heading = rows.get(i);
      PhraseRow next = rows.get(i + 1);
      int marks = headerMarks(heading, next, rulings);
      if (marks > 0 || (marks == 0 && heading.count() > 2 && next.first().wordCount > 4)) {
        WhitespaceColumns columns = new WhitespaceColumns(List.of(heading));
        List<PhraseRow> run = new ArrayList<>(List.of(heading));
        run.addAll(
            OuterRows.underHeader(columns, heading, next)
                .below(rows.subList(i + 1, rows.size()), heading.bottom));
        if (run.size() > LEAST_ROWS && new WhitespaceColumns(run).count() == heading.count()) {
          regions.add(new Region(run, Region.Sign.HEADER, marks));
        }
        i += run.size() - 1;
      }
    }
    return regions;
  }

  /** How many of bold type and a rule below it mark a row of labels; -1 if it is no such row. */
  private static int headerMarks(PhraseRow row, PhraseRow next, Rulings rulings) {
    if (row.count() < 2 || next.count() < 2) {
      return -1;
    }
    boolean bold = !next.last().isBold();
    for (Phrase label : row.phrases) {
      if (label.wordCount > MOST_WORDS_IN_LABEL || label.numeric || label.endsWithOneOf(":")) {
        return -1;
      }
      bold &= label.isBold();
    }
    return (bold ? 1 : 0) + (rulings.divides(row, next, row) ? 1 : 0);
  }
}
