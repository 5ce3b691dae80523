package io.pdfingest.pdf.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a table whose cells are walled by rules, wholly or in part. */
final class RuledTables {
  private static final int WORDS_OF_A_TITLE = 8;
  private static final int WORDS_OF_A_NOTE = 5;

  private RuledTables() {}

  /** The table that a mesh makes of the words within it; null if it is a chart or a frame. */
  static @Nullable Grid read(Mesh mesh, List<Word> words, Rulings rulings) {
    Lattice drawn = words.size() < 3 ? null : Lattice.of(mesh);
    if (drawn == null) {
      return null;
    }
    List<TextRow> rows = TextRow.of(Phrase.of(words, drawn::hasWallBetween));
    place(drawn, rows);
    MissingWalls.columns(drawn, rows).forEach(mesh::addVertical);
    Lattice withColumns = Lattice.of(mesh);
    if (withColumns == null) {
      return null;
    }
    place(withColumns, rows);
    MissingWalls.rows(withColumns, rows).forEach(mesh::addHorizontal);
    Lattice lattice = Lattice.of(mesh);
    if (lattice == null) {
      return null;
    }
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
    return Plausibility.ofRuled(grid, inkedShare, rulings) ? grid : null;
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
