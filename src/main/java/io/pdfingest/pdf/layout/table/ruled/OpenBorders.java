package io.pdfingest.pdf.layout.table.ruled;

import io.pdfingest.pdf.layout.table.grid.CellGrid;
import io.pdfingest.pdf.layout.table.phrases.PageWords;

/**
 * The column borders of the ruled table that ended the previous page. A grid with the same borders
 * at the top of the next page is its rest, even if that is one row or leaves columns empty.
 */
public final class OpenBorders {
  /** A running header or footer has at most so many lines. */
  private static final int MOST_LINES_BEYOND = 4;

  /** In points. */
  private static final float SLACK = 1.5f;

  private float[] previous = {};
  private float[] current = {};

  /** Call it before each page. */
  public void nextPage() {
    previous = current;
    current = new float[0];
  }

  boolean areContinuedBy(Lattice lattice, PageWords page) {
    if (lattice.xs.length != previous.length) {
      return false;
    }
    // Facing pages may have different margins.
    float shift = lattice.xs[0] - previous[0];
    for (int i = 0; i < previous.length; i++) {
      if (Math.abs(lattice.xs[i] - previous[i] - shift) > SLACK) {
        return false;
      }
    }
    return page.hasFewLinesBetween(-Float.MAX_VALUE, lattice.ys[0], MOST_LINES_BEYOND);
  }

  /** Remembers a table's borders if each of its columns is used, and little text is below it. */
  void offer(Lattice lattice, CellGrid grid, PageWords page) {
    if (grid.columns == lattice.columns()
        && page.hasFewLinesBetween(grid.area.bottom, Float.MAX_VALUE, 2 * MOST_LINES_BEYOND)) {
      current = lattice.xs;
    }
  }
}
