package io.pdfingest.pdf.table;

import java.util.Collections;
import java.util.List;

/** Stretches a mesh over a heading above it or a total below it, which its walls do not reach. */
final class OuterRows {
  /** How far from a mesh, in points, its outer rows are looked for. */
  private static final float REACH = 60;

  private final Lattice lattice;
  private final Rulings rulings;

  private OuterRows(Lattice lattice, Rulings rulings) {
    this.lattice = lattice;
    this.rulings = rulings;
  }

  static void include(Mesh mesh, Lattice lattice, PageWords page, Rulings rulings) {
    OuterRows outer = new OuterRows(lattice, rulings);
    List<TextRow> above =
        page.rowsWithin(Extent.of(mesh.left, mesh.top - REACH, mesh.right, mesh.top));
    Collections.reverse(above);
    List<TextRow> below =
        page.rowsWithin(Extent.of(mesh.left, mesh.bottom, mesh.right, mesh.bottom + REACH));
    float top = outer.farEdge(above, mesh.top, false);
    float bottom = outer.farEdge(below, mesh.bottom, true);
    if (top < mesh.top) {
      mesh.addHorizontal(new Rule(mesh.top, mesh.left, mesh.right));
      mesh.cover(mesh.left, top);
    }
    if (bottom > mesh.bottom) {
      mesh.addHorizontal(new Rule(mesh.bottom, mesh.left, mesh.right));
      mesh.cover(mesh.left, bottom);
    }
  }

  /** Walks away from the mesh while rows keep to its columns, as far as the last full one. */
  private float farEdge(List<TextRow> rows, float start, boolean downwards) {
    float edge = start;
    float reached = start;
    for (TextRow row : rows) {
      float gap = downwards ? row.top - reached : reached - row.bottom;
      int filled = filledColumns(row);
      if (gap > 1.5f * row.size || filled == 0 || row.isCaption() || isWalled(row)) {
        break;
      }
      reached = downwards ? row.bottom : row.top;
      if (filled >= 2 && filled * 2 > lattice.columns() && (!downwards || row.hasFigure())) {
        edge = reached;
      }
    }
    return edge;
  }

  /** 0 if a phrase crosses from one column into another. */
  private int filledColumns(TextRow row) {
    int filled = 0;
    int before = -1;
    for (Phrase phrase : row.phrases) {
      lattice.place(phrase);
      if (phrase.firstColumn < phrase.lastColumn) {
        return 0;
      }
      filled += phrase.firstColumn > before ? 1 : 0;
      before = phrase.firstColumn;
    }
    return filled;
  }

  /** Whether a row lies in a mesh of its own, with other rows. */
  private boolean isWalled(TextRow row) {
    for (Rule rule : Sorted.between(rulings.vertical, Rule::at, row.left, row.right)) {
      if (rule.covers(row.middle) && rule.length() > REACH) {
        return true;
      }
    }
    return false;
  }
}
