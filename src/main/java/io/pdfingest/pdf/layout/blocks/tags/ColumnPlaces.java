package io.pdfingest.pdf.layout.blocks.tags;

import io.pdfingest.pdf.layout.table.geometry.Extent;
import java.util.Arrays;

/**
 * Where the columns of a tagged table lie, as its complete rows show. Browsers leave empty cells
 * out of the structure tree, so the cells of a shorter row are placed by their text.
 */
final class ColumnPlaces {
  private final Extent[] columns;

  ColumnPlaces(int count) {
    columns = new Extent[count];
    Arrays.setAll(columns, unused -> new Extent());
  }

  int count() {
    return columns.length;
  }

  /** Notes the text of a cell that is known to lie in this column alone. */
  void add(int column, Extent text) {
    columns[column].cover(text);
  }

  /**
   * The column from {@code first} to {@code last} that is nearest to a text. Ties go to the first.
   */
  int nearest(Extent text, int first, int last) {
    int nearest = first;
    for (int column = first + 1; column <= last; column++) {
      if (columns[column].width() >= 0
          && columns[nearest].width() >= 0
          && columns[nearest].overlapX(text) <= 0
          && columns[column].overlapX(text) > columns[nearest].overlapX(text)) {
        nearest = column;
      }
    }
    return nearest;
  }
}
