package io.pdfingest.pdf.layout.table.ruled;

import io.pdfingest.pdf.layout.score.Score;
import io.pdfingest.pdf.layout.table.geometry.Extent;
import io.pdfingest.pdf.layout.table.grid.CellGrid;
import io.pdfingest.pdf.layout.table.grid.ChartAxes;
import io.pdfingest.pdf.layout.table.grid.GridCell;
import io.pdfingest.pdf.layout.table.grid.OuterRows;
import io.pdfingest.pdf.layout.table.grid.TableCandidate;
import io.pdfingest.pdf.layout.table.phrases.PageWords;
import io.pdfingest.pdf.layout.table.phrases.Phrase;
import io.pdfingest.pdf.layout.table.phrases.PhraseRow;
import io.pdfingest.pdf.layout.table.phrases.TableWord;
import io.pdfingest.pdf.layout.table.rules.ConnectedRules;
import io.pdfingest.pdf.layout.table.rules.Rule;
import io.pdfingest.pdf.layout.table.rules.Rulings;
import io.pdfingest.text.Captions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a table whose cells have drawn borders, wholly or in part. */
public final class RuledTables {
  private static final int WORDS_OF_A_TITLE = 8;
  private static final int WORDS_OF_A_NOTE = 5;
  private static final int WORDS_OF_A_HIGHLIGHT = 40;

  /** No other features make up for a score below this, so such a candidate is not read further. */
  private static final float HOPELESS = -7.5f;

  private RuledTables() {}

  /**
   * The candidate that connected rules make of the words within them; null if they make no grid.
   *
   * @param scores gives a new score for an area
   */
  public static @Nullable TableCandidate read(
      ConnectedRules rules,
      PageWords page,
      Rulings rulings,
      OpenBorders open,
      Function<Extent, Score> scores) {
    TableWord[] words = page.within(rules);
    Lattice lattice = words.length == 0 ? null : Lattice.of(rules);
    boolean continues = lattice != null && open.areContinuedBy(lattice, page);
    if (lattice == null || (words.length < 3 && !continues)) {
      return null;
    }
    Score score =
        scores
            .apply(rules)
            .add(RuledFeature.CANDIDATE)
            .add(RuledFeature.CONTINUES, continues)
            .add(RuledFeature.RAGGED, lattice.isRagged())
            .add(
                RuledFeature.WITHIN_PROSE,
                words.length < WORDS_OF_A_HIGHLIGHT && liesInProse(rules, page));
    if (score.total() < HOPELESS) {
      return null;
    }
    float closedShare = lattice.closedShare();
    float height = rules.height();
    includeOuterRows(rules, lattice, page, rulings);
    if (rules.height() > height) {
      words = page.within(rules);
      lattice = redrawn(rules, lattice);
    }
    List<PhraseRow> rows = PhraseRow.of(Phrase.of(words, lattice::hasBorderBetween));
    place(lattice, rows);
    score.add(RuledFeature.PROSE_ACROSS, isMostlyProse(rows, words.length));
    List<Rule> gutters = MissingBorders.columns(lattice, rows);
    if (!gutters.isEmpty()) {
      gutters.forEach(rules::addVertical);
      lattice = redrawn(rules, lattice);
      place(lattice, rows);
    }
    List<Rule> gaps = MissingBorders.rows(lattice, rows);
    if (!gaps.isEmpty()) {
      gaps.forEach(rules::addHorizontal);
      lattice = redrawn(rules, lattice);
    }
    MissingBorders.withinSpans(lattice, rows);
    List<GridCell> cells = withoutTitleAndNotes(fill(lattice, rows), lattice);
    if (cells.size() < (continues ? 1 : 3)) {
      return null;
    }
    Extent area = new Extent();
    for (GridCell cell : cells) {
      area.cover(rules.left, lattice.ys[cell.firstRow]);
      area.cover(rules.right, lattice.ys[cell.lastRow + 1]);
    }
    float occupiedShare = occupiedShare(cells, lattice, area);
    CellGrid grid =
        continues ? CellGrid.inColumns(cells, area, lattice.columns()) : new CellGrid(cells, area);
    if ((grid.rows < 2 && !continues) || grid.columns < 2) {
      return null;
    }
    score.add(RuledFeature.CHART, grid.filledShare() < 0.9f && ChartAxes.beside(rules, page));
    RuledEvidence.measure(grid, occupiedShare, closedShare, rulings, score);
    if (score.passes()) {
      open.offer(lattice, grid, page);
    }
    return new TableCandidate(grid, score, true);
  }

  /** Extends the rules over a header above them or totals below them, which have no borders. */
  private static void includeOuterRows(
      ConnectedRules rules, Lattice lattice, PageWords page, Rulings rulings) {
    OuterRows outer = new OuterRows(lattice::place, lattice.columns(), 1.5f);
    List<PhraseRow> above =
        page.rowsWithin(Extent.of(rules.left, rules.top - OuterRows.REACH, rules.right, rules.top));
    List<PhraseRow> below =
        page.rowsWithin(
            Extent.of(rules.left, rules.bottom, rules.right, rules.bottom + OuterRows.REACH));
    above.removeIf(rulings::hasVerticalRuleThrough);
    below.removeIf(rulings::hasVerticalRuleThrough);
    List<PhraseRow> heading = outer.above(above, rules.top);
    List<PhraseRow> totals = outer.below(below, rules.bottom);
    if (!heading.isEmpty() && !areNumbered(heading)) {
      rules.addHorizontal(new Rule(rules.top, rules.left, rules.right));
      rules.cover(rules.left, heading.get(0).top);
    }
    if (areTotals(totals)) {
      rules.addHorizontal(new Rule(rules.bottom, rules.left, rules.right));
      rules.cover(rules.left, totals.get(totals.size() - 1).bottom);
    }
  }

  /** Several rows that begin with a number and end with words are records, and no heading. */
  private static boolean areNumbered(List<PhraseRow> rows) {
    return rows.size() > 1
        && rows.stream().allMatch(row -> row.first().numeric && !row.last().numeric);
  }

  /** Totals end with a number. Their first row has a number too, or is a label alone. */
  private static boolean areTotals(List<PhraseRow> rows) {
    return !rows.isEmpty()
        && rows.get(rows.size() - 1).hasNumber()
        && (rows.get(0).hasNumber() || rows.get(0).count() == 1);
  }

  private static Lattice redrawn(ConnectedRules rules, Lattice before) {
    return Objects.requireNonNullElse(Lattice.of(rules), before);
  }

  /**
   * Whether lines of text cross the left or right edge, as they do when the rules are only
   * highlights.
   */
  private static boolean liesInProse(ConnectedRules rules, PageWords page) {
    Extent around =
        Extent.of(rules.left - rules.width(), rules.top, rules.right + rules.width(), rules.bottom);
    int crossing = 0;
    for (Phrase phrase : Phrase.of(page.within(around), (word, next) -> false)) {
      crossing +=
          phrase.overlapX(rules) > phrase.size
                  && phrase.width() - phrase.overlapX(rules) > 2 * phrase.size
              ? 1
              : 0;
    }
    return crossing > 1;
  }

  /**
   * Whether, between the first divided row and the last, most words are in lines across the box.
   */
  private static boolean isMostlyProse(List<PhraseRow> rows, int wordCount) {
    int prose = 0;
    int pending = 0;
    boolean begun = false;
    for (PhraseRow row : rows) {
      Phrase first = row.first();
      if (row.count() > 1) {
        prose += begun ? pending : 0;
        pending = 0;
        begun = true;
      } else if (first.firstColumn == 0
          && first.lastColumn > 0
          && first.wordCount >= WORDS_OF_A_TITLE) {
        pending += first.wordCount;
      }
    }
    return prose * 2 > wordCount;
  }

  private static void place(Lattice lattice, List<PhraseRow> rows) {
    for (PhraseRow row : rows) {
      row.phrases.forEach(lattice::place);
    }
  }

  private static List<GridCell> fill(Lattice lattice, List<PhraseRow> rows) {
    GridCell[][] slots = lattice.cells();
    List<GridCell> cells = new ArrayList<>();
    for (PhraseRow row : rows) {
      for (Phrase phrase : row.phrases) {
        GridCell cell =
            slots[lattice.rowAt(phrase.middle)][
                lattice.columnFrom(phrase.firstColumn, phrase.centerX())];
        if (cell.phrases.isEmpty()) {
          cells.add(cell);
        }
        cell.phrases.add(phrase);
      }
    }
    return cells;
  }

  /** A box may hold a table's caption and its notes, as rows of one wide cell. */
  private static List<GridCell> withoutTitleAndNotes(List<GridCell> cells, Lattice lattice) {
    int start = 0;
    int end = cells.size();
    while (start < end
        && isWide(cells.get(start), lattice)
        && (cells.get(start).wordCount() >= WORDS_OF_A_TITLE
            || Captions.begins(cells.get(start).text()))) {
      start++;
    }
    while (start < end
        && isWide(cells.get(end - 1), lattice)
        && (cells.get(end - 1).wordCount() >= WORDS_OF_A_NOTE
            || cells.get(end - 1).text().contains(":"))) {
      end--;
    }
    return new ArrayList<>(cells.subList(start, end));
  }

  private static boolean isWide(GridCell cell, Lattice lattice) {
    return lattice.xs[cell.lastColumn + 1] - lattice.xs[cell.firstColumn]
        > 0.93f * (lattice.xs[lattice.columns()] - lattice.xs[0]);
  }

  /** The share of the table's area that lies in cells with text. */
  private static float occupiedShare(List<GridCell> cells, Lattice lattice, Extent area) {
    float occupied = 0;
    for (GridCell cell : cells) {
      occupied +=
          (lattice.xs[cell.lastColumn + 1] - lattice.xs[cell.firstColumn])
              * (lattice.ys[cell.lastRow + 1] - lattice.ys[cell.firstRow]);
    }
    return occupied / (area.width() * area.height());
  }
}
