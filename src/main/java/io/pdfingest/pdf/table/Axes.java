package io.pdfingest.pdf.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Knows a chart by its axis: numbers that count down in even steps. */
final class Axes {
  private static final float AXIS_WIDTH = 30;

  private Axes() {}

  /** Whether a cell holds the labels of a chart's axis. */
  static boolean inOneCell(Grid grid) {
    for (Cell cell : grid.cells) {
      if (cell.phrases.size() >= 4 && countsDownEvenly(cell.phrases)) {
        return true;
      }
    }
    return false;
  }

  static boolean beside(Mesh mesh, Function<Extent, List<Word>> wordsWithin) {
    Extent margin = new Extent();
    margin.cover(mesh.left - AXIS_WIDTH, mesh.top - Rule.SLACK);
    margin.cover(mesh.left, mesh.bottom + Rule.SLACK);
    List<Phrase> labels = new ArrayList<>();
    for (TextRow row : TextRow.of(Phrase.of(wordsWithin.apply(margin)))) {
      if (row.last().isFigure()) {
        labels.add(row.last());
      }
    }
    return labels.size() >= 3 && countsDownEvenly(labels);
  }

  /** Whether so many columns are axes that these are charts side by side. */
  static boolean amongColumns(List<List<Cell>> columns) {
    int axes = 0;
    for (List<Cell> column : columns) {
      List<Phrase> figures = new ArrayList<>();
      for (Cell cell : column) {
        if (cell.last().isFigure()) {
          figures.add(cell.last());
        }
      }
      // Quantities under a heading may count down by chance.
      boolean headed = !column.isEmpty() && !column.get(0).last().isFigure();
      axes +=
          figures.size() >= (headed ? 5 : 3)
                  && countsDownEvenly(figures)
                  && figures.get(1).middle - figures.get(0).middle > 1.5f * figures.get(0).size
              ? 1
              : 0;
    }
    return axes * 3 >= columns.size();
  }

  /** Whether labels, from the top, are those of an axis. */
  private static boolean countsDownEvenly(List<Phrase> labels) {
    double step = labels.get(0).value() - labels.get(1).value();
    int even = 0;
    for (int i = 1; i < labels.size(); i++) {
      even +=
          Math.abs(labels.get(i - 1).value() - labels.get(i).value() - step) < step / 100 ? 1 : 0;
    }
    return even >= 2 && even >= 0.7f * (labels.size() - 1);
  }
}
