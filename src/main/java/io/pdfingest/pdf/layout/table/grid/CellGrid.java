package io.pdfingest.pdf.layout.table.grid;

import io.pdfingest.pdf.layout.table.geometry.Extent;
import io.pdfingest.pdf.layout.table.phrases.Phrase;
import io.pdfingest.pdf.layout.table.phrases.TableWord;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/** Cells with text, renumbered so that every row and every column has a cell of its own. */
public final class CellGrid {
  public final List<GridCell> cells;
  public final int rows;
  public final int columns;
  public final Extent area;

  public CellGrid(List<GridCell> cells, Extent area) {
    this(cells, area, renumbering(cells, cell -> cell.firstColumn, cell -> cell.lastColumn));
  }

  /** A grid that keeps this many columns, though some may have no cell. */
  public static CellGrid inColumns(List<GridCell> cells, Extent area, int columns) {
    int[] unchanged = new int[columns + 1];
    Arrays.setAll(unchanged, column -> column);
    return new CellGrid(cells, area, unchanged);
  }

  private CellGrid(List<GridCell> cells, Extent area, int[] columnIndex) {
    this.cells = cells;
    this.area = area;
    int[] rowIndex = renumbering(cells, cell -> cell.firstRow, cell -> cell.lastRow);

    rows = rowIndex[rowIndex.length - 1];
    columns = columnIndex[columnIndex.length - 1];
    for (GridCell cell : cells) {
      cell.firstRow = rowIndex[cell.firstRow];
      cell.lastRow = rowIndex[cell.lastRow + 1] - 1;
      cell.firstColumn = columnIndex[cell.firstColumn];
      cell.lastColumn = columnIndex[cell.lastColumn + 1] - 1;
    }
    cells.sort(
        (a, b) ->
            a.firstRow != b.firstRow
                ? Integer.compare(a.firstRow, b.firstRow)
                : Integer.compare(a.firstColumn, b.firstColumn));
  }

  /** For each old index, how many are kept before it: the fewest that keep all cells apart. */
  private static int[] renumbering(
      List<GridCell> cells, ToIntFunction<GridCell> first, ToIntFunction<GridCell> last) {
    int count = 0;
    for (GridCell cell : cells) {
      count = Math.max(count, last.applyAsInt(cell) + 1);
    }
    boolean[] starts = new boolean[count];
    boolean[] ends = new boolean[count];
    for (GridCell cell : cells) {
      starts[first.applyAsInt(cell)] = true;
      ends[last.applyAsInt(cell)] = true;
    }
    int[] kept = new int[count + 1];
    boolean started = false;
    for (int i = 0; i < count; i++) {
      started |= starts[i];
      kept[i + 1] = kept[i] + (started && ends[i] ? 1 : 0);
      started &= !ends[i];
    }
    return kept;
  }

  /** The share of these cells that pass a test; 0 if there are none. */
  public static float share(List<GridCell> cells, Predicate<GridCell> test) {
    int count = 0;
    for (GridCell cell : cells) {
      count += test.test(cell) ? 1 : 0;
    }
    return cells.isEmpty() ? 0 : (float) count / cells.size();
  }

  /** Whether each column has a cell of its own in the first row. */
  public boolean hasFullFirstRow() {
    return cells.size() >= columns && cells.get(columns - 1).firstRow == 0;
  }

  /** Whether another table has some of its words. */
  public boolean hasTakenWords() {
    for (GridCell cell : cells) {
      for (Phrase phrase : cell.phrases) {
        for (TableWord word : phrase.words()) {
          if (word.taken) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** The share of its slots that cells cover. */
  public float filledShare() {
    long slots = 0;
    for (GridCell cell : cells) {
      slots += (long) (cell.lastRow - cell.firstRow + 1) * (cell.lastColumn - cell.firstColumn + 1);
    }
    return slots / ((float) rows * columns);
  }

  /** The number of rows in which two cells or more begin. */
  public int dividedRows() {
    int count = 0;
    for (int i = 1; i < cells.size(); i++) {
      int row = cells.get(i).firstRow;
      count +=
          cells.get(i - 1).firstRow == row && (i == 1 || cells.get(i - 2).firstRow != row) ? 1 : 0;
    }
    return count;
  }

  /** For each column, the cells that lie in it alone. */
  public List<List<GridCell>> byColumn() {
    List<List<GridCell>> byColumn = new ArrayList<>();
    for (int column = 0; column < columns; column++) {
      byColumn.add(new ArrayList<>());
    }
    for (GridCell cell : cells) {
      if (cell.firstColumn == cell.lastColumn) {
        byColumn.get(cell.firstColumn).add(cell);
      }
    }
    return byColumn;
  }
}
