package io.pdfingest.pdf.layout.table.unruled;

import io.pdfingest.pdf.layout.score.Score;
import io.pdfingest.pdf.layout.table.geometry.SortedLists;
import io.pdfingest.pdf.layout.table.grid.CellGrid;
import io.pdfingest.pdf.layout.table.grid.ChartAxes;
import io.pdfingest.pdf.layout.table.grid.GridCell;
import io.pdfingest.pdf.layout.table.phrases.Phrase;
import io.pdfingest.pdf.layout.table.phrases.TableWord;
import io.pdfingest.pdf.layout.table.rules.Rule;
import io.pdfingest.pdf.layout.table.rules.Rulings;
import io.pdfingest.text.ListMarkers;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Measures what tells a table from other text that lines up: charts, columns of prose, lists,
 * contents and formulas.
 */
final class UnruledEvidence {
  private static final Set<String> PAGE_WORDS =
      Set.of(
          "page", "p.", "pg", "seite", "página", "pagina", "side", "sida", "sayfa", "sivu",
          "strana", "blz.", "pág.", "pag.", "strona", "стр.", "页", "頁");

  /** A column that begins and ends between these has years, and no page numbers. */
  private static final int FIRST_YEAR = 1400;

  private static final int LAST_YEAR = 2200;

  private UnruledEvidence() {}

  /**
   * Adds the grid's features to the score.
   *
   * @param marked whether rules or a marked header set it off from the text
   */
  static void measure(CellGrid grid, boolean marked, Rulings rulings, Score score) {
    List<List<GridCell>> columns = grid.byColumn();
    int numberColumns = 0;
    int proseColumns = 0;
    int aligned = 0;
    int cells = 0;
    for (int i = 0; i < columns.size(); i++) {
      List<GridCell> column = columns.get(i);
      numberColumns +=
          i > 0 && column.size() > 1 && CellGrid.share(column, cell -> cell.last().numeric) >= 0.5f
              ? 1
              : 0;
      proseColumns += CellGrid.share(column, cell -> isProse(cell, marked)) > 0.4f ? 1 : 0;
      aligned += alignedCount(column);
      cells += column.size();
    }
    int rows = grid.dividedRows();
    float filled = grid.filledShare();
    float size = medianSize(grid.cells);
    boolean sentenceRows = rows > 2 && hasSentenceRows(grid);
    boolean regular =
        rows > 3
            && proseColumns == 0
            && filled > 0.8f
            && aligned > 0.85f * cells
            && CellGrid.share(grid.cells, cell -> cell.wordCount() <= 3) > 0.7f;
    score
        .add(UnruledFeature.ROWS, rows < 2 ? -8 : Math.min(2, rows - 2))
        .add(UnruledFeature.THREE_COLUMNS, grid.columns > 2)
        .add(UnruledFeature.NUMBERS, numberColumns > 0)
        .add(UnruledFeature.ONE_RECORD, isOneRecord(grid))
        .add(UnruledFeature.REGULAR_ENTRIES, regular)
        .add(UnruledFeature.SENTENCE_ROWS, sentenceRows)
        .add(
            UnruledFeature.PROSE_COLUMNS,
            sentenceRows
                ? 0
                : proseColumns == grid.columns
                    ? 3
                    : !marked && proseColumns * 2 > grid.columns ? 1 : 0)
        .add(UnruledFeature.SPARSE, filled < 0.35f ? 2 : filled < 0.5f && !marked ? 1 : 0)
        .add(
            UnruledFeature.CUTS_SENTENCES,
            numberColumns == 0
                && CellGrid.share(
                        columns.get(0),
                        cell -> cell.wordCount() > 2 && cell.phrases.get(0).startsMidSentence())
                    > 0.33f)
        .add(
            UnruledFeature.READ_AS_COLUMNS,
            numberColumns == 0 && !sentenceRows && isReadAsColumns(grid))
        .add(UnruledFeature.SCATTERED, !marked && isScattered(grid))
        .add(
            UnruledFeature.MIXED_SIZES,
            !marked
                && CellGrid.share(
                        grid.cells,
                        cell -> Math.abs(cell.phrases.get(0).size - size) < 0.12f * size)
                    <= 0.66f)
        .add(UnruledFeature.HOLDS_HEADINGS, holdsHeadings(grid, size))
        .add(UnruledFeature.UNALIGNED, aligned < 0.7f * cells || cells < 0.7f * grid.cells.size())
        .add(UnruledFeature.DRAWING, rulings.drawnShare(grid.area) > 0.2f)
        .add(UnruledFeature.CHART, ChartAxes.amongColumns(columns))
        .add(UnruledFeature.LIST, isList(columns))
        .add(
            UnruledFeature.FORMULA,
            isFormula(grid, marked) && !(marked && hasRuledRows(grid, rulings)))
        .add(UnruledFeature.CONTENTS, isContents(columns))
        .add(
            UnruledFeature.PAGE_LAYOUT,
            numberColumns == 0
                && grid.cells.stream().anyMatch(cell -> cell.phrases.size() > GridCell.MOST_LINES));
  }

  private static boolean isProse(GridCell cell, boolean marked) {
    return cell.wordCount() > (marked ? 8 : 3)
        && (cell.phrases.size() > 1 || cell.last().startsMidSentence());
  }

  /**
   * Whether nearly all slots are filled, and nearly all cells begin a sentence on their row's first
   * line.
   */
  private static boolean hasSentenceRows(CellGrid grid) {
    float[] tops = new float[grid.rows];
    Arrays.fill(tops, Float.MAX_VALUE);
    for (GridCell cell : grid.cells) {
      tops[cell.firstRow] = Math.min(tops[cell.firstRow], cell.phrases.get(0).middle);
    }
    return grid.filledShare() > 0.85f
        && CellGrid.share(grid.cells, cell -> cell.wordCount() > 4) > 0.25f
        && CellGrid.share(
                grid.cells,
                cell -> {
                  Phrase first = cell.phrases.get(0);
                  return (cell.wordCount() <= 3 || !first.startsMidSentence())
                      && first.middle - tops[cell.firstRow] < 0.4f * first.size;
                })
            > 0.9f;
  }

  private static boolean isReadAsColumns(CellGrid grid) {
    int pairs = 0;
    int farApart = 0;
    for (int i = 1; i < grid.cells.size(); i++) {
      GridCell left = grid.cells.get(i - 1);
      GridCell right = grid.cells.get(i);
      if (left.firstRow == right.firstRow) {
        pairs++;
        farApart += Math.abs(right.phrases.get(0).line.index - left.last().line.index) > 8 ? 1 : 0;
      }
    }
    return farApart * 3 > pairs * 2
        && CellGrid.share(grid.cells, cell -> cell.wordCount() > 6) > 0.3f;
  }

  private static boolean isOneRecord(CellGrid grid) {
    if (grid.rows != 2 || grid.columns < 3 || grid.cells.size() != 2 * grid.columns) {
      return false;
    }
    List<GridCell> heading = grid.cells.subList(0, grid.columns);
    List<GridCell> record = grid.cells.subList(grid.columns, grid.cells.size());
    return heading.stream()
            .allMatch(cell -> Character.isLetter(cell.text().charAt(0)) && cell.wordCount() <= 4)
        && record.stream().filter(cell -> cell.last().numeric).count() >= 2;
  }

  private static boolean isScattered(CellGrid grid) {
    if (grid.rows > 5 || grid.filledShare() >= 0.6f) {
      return false;
    }
    int[] filled = new int[grid.rows];
    for (GridCell cell : grid.cells) {
      filled[cell.firstRow] += cell.lastColumn - cell.firstColumn + 1;
    }
    return Arrays.stream(filled).noneMatch(count -> count == grid.columns);
  }

  private static float medianSize(List<GridCell> cells) {
    return SortedLists.by(cells, cell -> cell.phrases.get(0).size)
        .get(cells.size() / 2)
        .phrases
        .get(0)
        .size;
  }

  /** How many cells share an edge or their centre with the cell above or below. */
  private static int alignedCount(List<GridCell> column) {
    int count = 0;
    for (int i = 0; i < column.size(); i++) {
      Phrase phrase = column.get(i).last();
      count +=
          (i > 0 && align(phrase, column.get(i - 1).last()))
                  || (i + 1 < column.size() && align(phrase, column.get(i + 1).last()))
              ? 1
              : 0;
    }
    return count;
  }

  private static boolean align(Phrase a, Phrase b) {
    float slack = (a.numeric && b.numeric ? 0.6f : 0.2f) * a.size;
    return Math.abs(a.left - b.left) < slack
        || Math.abs(a.right - b.right) < slack
        || Math.abs(a.centerX() - b.centerX()) < slack;
  }

  private static boolean isList(List<List<GridCell>> columns) {
    if (columns.size() > 4) {
      return false;
    }
    int markerColumns = 0;
    for (List<GridCell> column : columns) {
      markerColumns +=
          CellGrid.share(
                      column,
                      cell ->
                          cell.isWord(ListMarkers::mayBeBullet)
                              || cell.isWord(ListMarkers::isEnumerator))
                  > 0.7f
              ? 1
              : 0;
    }
    return markerColumns * 2 >= columns.size();
  }

  /** A table that is sorted by its last column rises too, but its header names that column. */
  private static boolean isContents(List<List<GridCell>> columns) {
    List<GridCell> last = columns.get(columns.size() - 1);
    List<GridCell> titles = columns.get(columns.size() - 2);
    if (columns.size() > 4
        || last.isEmpty()
        || CellGrid.share(titles, cell -> cell.last().numeric) > 0.5f) {
      return false;
    }
    int rising = 0;
    double before = 0;
    for (GridCell cell : last) {
      String text = cell.last().text();
      double page =
          text.length() <= 5 && text.chars().allMatch(c -> Character.isDigit(c) || c == '-')
              ? cell.last().value()
              : Double.NaN;
      page = before == 0 && isRoman(text) ? 0 : page;
      rising += page >= before ? 1 : 0;
      before = Double.isNaN(page) ? before : page;
    }
    Phrase top = last.get(0).last();
    String label = top.words()[0].text.toLowerCase(Locale.ROOT);
    boolean named =
        last.get(0).firstRow == 0 && !top.numeric && !isRoman(label) && !PAGE_WORDS.contains(label);
    boolean leaders = CellGrid.share(titles, cell -> cell.last().beforeLeader) > 0.6f;
    boolean years = top.value() >= FIRST_YEAR && before < LAST_YEAR;
    return !years && (leaders || !named) && rising > (leaders ? 0.5f : 0.75f) * last.size();
  }

  private static boolean isRoman(String text) {
    return text.chars().allMatch(c -> "ivx".indexOf(c) >= 0);
  }

  /** A fraction or a matrix leaves a cell that ends in "=". */
  private static boolean isFormula(CellGrid grid, boolean marked) {
    return CellGrid.share(grid.cells, UnruledEvidence::hasOperator) > 0.2f
        || (!marked && CellGrid.share(grid.cells, cell -> cell.last().endsWithOneOf("=")) > 0);
  }

  private static boolean hasOperator(GridCell cell) {
    for (Phrase phrase : cell.phrases) {
      for (TableWord word : phrase.words()) {
        for (int i = 0; i < word.text.length(); i++) {
          if (isOperator(word.text.charAt(i))) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** The signs of formulas and code, but not those that tables put beside their numbers. */
  private static boolean isOperator(char c) {
    return c == '='
        || c == '{'
        || c == '}'
        || c == '\uFFFD'
        || (c >= 0x2200 && c <= 0x23FF && "−≤≥∗".indexOf(c) < 0);
  }

  private static boolean hasRuledRows(CellGrid grid, Rulings rulings) {
    int rules = 0;
    for (Rule rule : rulings.between(grid.area.top, grid.area.bottom)) {
      rules += rule.covers(grid.area.left) && rule.covers(grid.area.right) ? 1 : 0;
    }
    return rules >= Math.max(2, grid.rows - 2);
  }

  private static boolean holdsHeadings(CellGrid grid, float size) {
    int headings = 0;
    for (GridCell cell : grid.cells) {
      headings +=
          cell.firstRow > 0 && cell.phrases.get(0).size > 1.25f * size && cell.wordCount() > 1
              ? 1
              : 0;
    }
    return headings > 1;
  }
}
