package io.pdfingest.pdf.table;

import io.pdfingest.text.Captions;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a table whose cells are walled by rules, wholly or in part. */
final class RuledTables {
  private static final int WORDS_OF_A_TITLE = 8;
  private static final int WORDS_OF_A_NOTE = 5;
  private static final int WORDS_OF_A_HIGHLIGHT = 40;

  private RuledTables() {}

  /** The table that a mesh makes of the words within it; null if it is a chart or a frame. */
  static @Nullable Grid read(Mesh mesh, Function<Extent, List<Word>> wordsWithin, Rulings rulings) {
    List<Word> words = wordsWithin.apply(mesh);
    if (words.size() < 3 || Lattice.isTooFine(mesh)) {
      return null;
    }
    Lattice inner = new Lattice(mesh);
    if (inner.isRagged()
        || (words.size() < WORDS_OF_A_HIGHLIGHT && liesInProse(mesh, wordsWithin))) {
      return null;
    }
    float height = mesh.height();
    OuterRows.include(mesh, inner, wordsWithin, rulings);
    words = mesh.height() > height ? wordsWithin.apply(mesh) : words;
    Lattice drawn = new Lattice(mesh);
    List<TextRow> rows = TextRow.of(Phrase.of(words, drawn::hasWallBetween));
    place(drawn, rows);
    if (isMostlyProse(rows, words.size())) {
      return null;
    }
    MissingWalls.columns(drawn, rows).forEach(mesh::addVertical);
    if (Lattice.isTooFine(mesh)) {
      return null;
    }
    Lattice withColumns = new Lattice(mesh);
    place(withColumns, rows);
    MissingWalls.rows(withColumns, rows).forEach(mesh::addHorizontal);
    if (Lattice.isTooFine(mesh)) {
      return null;
    }
    Lattice lattice = new Lattice(mesh);
    MissingWalls.withinSpans(lattice, rows);
    List<Cell> cells = withoutTitleAndNotes(fill(lattice, rows), lattice);
    if (cells.size() < 3) {
      return null;
    }
    Extent area = new Extent();
    for (Cell cell : cells) {
      area.cover(mesh.left, lattice.ys[cell.firstRow]);
      area.cover(mesh.right, lattice.ys[cell.lastRow + 1]);
    }
    float inkedShare = inkedShare(cells, lattice, area);
    Grid grid = new Grid(cells, area);
    boolean chart = grid.filledShare() < 0.9f && Axes.beside(mesh, wordsWithin);
    return !chart && Plausibility.ofRuled(grid, inkedShare, rulings) ? grid : null;
  }

  /** Whether lines run in or out at the sides, as they do through highlights that touch. */
  private static boolean liesInProse(Mesh mesh, Function<Extent, List<Word>> wordsWithin) {
    Extent around = new Extent();
    around.cover(mesh.left - mesh.width(), mesh.top);
    around.cover(mesh.right + mesh.width(), mesh.bottom);
    int crossing = 0;
    for (Phrase phrase : Phrase.of(wordsWithin.apply(around))) {
      crossing +=
          phrase.overlapX(mesh) > phrase.size
                  && phrase.width() - phrase.overlapX(mesh) > 2 * phrase.size
              ? 1
              : 0;
    }
    return crossing > 1;
  }

  /**
   * Whether, between the first divided row and the last, most words are in lines across the box.
   */
  private static boolean isMostlyProse(List<TextRow> rows, int wordCount) {
    int prose = 0;
    int pending = 0;
    boolean begun = false;
    for (TextRow row : rows) {
      Phrase first = row.first();
      if (row.count() > 1) {
        prose += begun ? pending : 0;
        pending = 0;
        begun = true;
      } else if (first.firstColumn == 0
          && first.lastColumn > 0
          && first.words.size() >= WORDS_OF_A_TITLE) {
        pending += first.words.size();
      }
    }
    return prose * 2 > wordCount;
  }

  private static void place(Lattice lattice, List<TextRow> rows) {
    for (TextRow row : rows) {
      row.phrases.forEach(lattice::place);
    }
  }

  private static List<Cell> fill(Lattice lattice, List<TextRow> rows) {
    Cell[][] slots = lattice.cells();
    List<Cell> cells = new ArrayList<>();
    for (TextRow row : rows) {
      for (Phrase phrase : row.phrases) {
        Cell cell = slots[lattice.rowAt(phrase.middle)][lattice.columnAt(phrase.centerX())];
        if (cell.phrases.isEmpty()) {
          cells.add(cell);
        }
        cell.phrases.add(phrase);
      }
    }
    return cells;
  }

  /** A box may hold a table's caption and its notes, as rows of one wide cell. */
  private static List<Cell> withoutTitleAndNotes(List<Cell> cells, Lattice lattice) {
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

  private static boolean isWide(Cell cell, Lattice lattice) {
    return lattice.xs[cell.lastColumn + 1] - lattice.xs[cell.firstColumn]
        > 0.93f * (lattice.xs[lattice.columns()] - lattice.xs[0]);
  }

  /** The share of the table's area that lies in cells with text. */
  private static float inkedShare(List<Cell> cells, Lattice lattice, Extent area) {
    float inked = 0;
    for (Cell cell : cells) {
      inked +=
          (lattice.xs[cell.lastColumn + 1] - lattice.xs[cell.firstColumn])
              * (lattice.ys[cell.lastRow + 1] - lattice.ys[cell.firstRow]);
    }
    return inked / (area.width() * area.height());
  }
}
