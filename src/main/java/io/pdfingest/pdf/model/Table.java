package io.pdfingest.pdf.model;

import java.util.List;

/**
 * A table, with the cells that hold text.
 *
 * @param block the number of the block that holds its lines
 */
public record Table(int block, Box box, List<Cell> cells) {
  /** A cell. Rows and columns count from 0. */
  public record Cell(int row, int column, int rowSpan, int columnSpan, String text) {}
}
