package io.pdfingest.pdf.layout.blocks.tags;

import io.pdfingest.pdf.feature.tagged.StructureTree;
import io.pdfingest.pdf.feature.tagged.Tag;
import io.pdfingest.pdf.layout.table.FoundTable;
import io.pdfingest.pdf.layout.table.geometry.Extent;
import io.pdfingest.pdf.layout.table.geometry.UprightRotation;
import io.pdfingest.pdf.layout.text.lines.PageText;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Table;
import io.pdfingest.pdf.model.Token;
import io.pdfingest.text.Captions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Builds the part of each tagged table that is on one page (ISO 32000-2 §14.8.4.8.3). */
final class TaggedTables {
  private static final int MOST_COLUMNS = 1000;

  /** A table with a cell this long lays a page out, and holds no data. */
  private static final int LONGEST_CELL = 2000;

  /** One table's text by cell, and its rows in the order in which the page has them. */
  private static final class Part {
    final Map<Integer, StringBuilder> texts = new HashMap<>();
    final Map<Integer, List<Table.TokenPosition>> tokens = new HashMap<>();
    final Map<Integer, Extent> extents = new HashMap<>();
    final Map<Integer, Float> rowTops = new LinkedHashMap<>();
    final IntStream.Builder tokenLines = IntStream.builder();
    Box box;

    Part(Box box) {
      this.box = box;
    }
  }

  private final StructureTree tree;
  private final IntFunction<Tag> tagOf;
  private final PageText text;
  private final Map<Integer, Part> parts = new LinkedHashMap<>();

  TaggedTables(StructureTree tree, IntFunction<Tag> tagOf, PageText text) {
    this.tree = tree;
    this.tagOf = tagOf;
    this.text = text;
  }

  /** Takes the tokens of a line, which may be in several cells. */
  void addLine(int line) {
    List<Token> tokens = text.lines().get(line).tokens();
    UprightRotation rotation = UprightRotation.of(text.styleOfLine(line));
    for (int i = 0; i < tokens.size(); i++) {
      Tag.Cell cell = tagOf.apply(text.styleOfToken(line, i).markedContentId()).cell();
      if (cell == null) {
        continue;
      }
      Token token = tokens.get(i);
      Part part = parts.computeIfAbsent(cell.table(), unused -> new Part(token.box()));
      StringBuilder words =
          part.texts.computeIfAbsent(cell.element(), unused -> new StringBuilder());
      if (words.isEmpty() || !isLeader(token.text())) {
        words.append(words.isEmpty() ? "" : " ").append(token.text());
        part.tokens
            .computeIfAbsent(cell.element(), unused -> new ArrayList<>())
            .add(new Table.TokenPosition(line + 1, i + 1));
      }
      Extent extent = part.extents.computeIfAbsent(cell.element(), unused -> new Extent());
      extent.cover(token.box().x(), token.box().y());
      extent.cover(token.box().right(), token.box().bottom());
      // Only upright text tells how high its row is; a turned table keeps the reading order.
      part.rowTops.merge(
          cell.row(), rotation == UprightRotation.NONE ? token.box().y() : part.box.y(), Math::min);
      part.box = part.box.union(token.box());
      part.tokenLines.add(line);
    }
  }

  List<FoundTable> tables() {
    List<FoundTable> tables = new ArrayList<>();
    for (Part part : parts.values()) {
      List<Table.Cell> cells = cells(part);
      if (cells.size() == part.texts.size()
          && holdsData(cells)
          && !hasRowPerLine(cells)
          && !Captions.begins(cells.get(0).text())) {
        tables.add(new FoundTable(part.box, cells, part.tokenLines.build().toArray()));
      }
    }
    return tables;
  }

  private List<Table.Cell> cells(Part part) {
    List<Map.Entry<Integer, Float>> tops = new ArrayList<>(part.rowTops.entrySet());
    tops.sort(Map.Entry.comparingByValue());
    List<List<StructureTree.Span>> rows = new ArrayList<>(tops.size());
    tops.forEach(row -> rows.add(tree.cellsOf(row.getKey())));
    ColumnPlaces places = columnPlaces(rows, part);
    List<Table.Cell> cells = new ArrayList<>();
    int[] freeFromRow = new int[MOST_COLUMNS];
    for (int row = 0; row < rows.size(); row++) {
      int column = 0;
      int omitted = places.count() - width(rows.get(row));
      for (int i = 0; i < places.count(); i++) {
        omitted -= freeFromRow[i] > row ? 1 : 0;
      }
      for (StructureTree.Span span : rows.get(row)) {
        column = nextFree(freeFromRow, column, row);
        Extent extent = part.extents.get(span.element());
        if (omitted > 0 && extent != null && column + omitted < places.count()) {
          for (int nearest = places.nearest(extent, column, places.count() - span.columns());
              column < nearest && omitted > 0;
              omitted--) {
            column = nextFree(freeFromRow, column + 1, row);
          }
        }
        if (span.columns() > MOST_COLUMNS - column) {
          return List.of();
        }
        int rowSpan = Math.min(span.rows(), rows.size() - row);
        Arrays.fill(freeFromRow, column, column + span.columns(), row + rowSpan);
        StringBuilder words = part.texts.get(span.element());
        if (words != null) {
          cells.add(
              new Table.Cell(
                  row,
                  column,
                  rowSpan,
                  span.columns(),
                  words.toString(),
                  part.tokens.getOrDefault(span.element(), List.of())));
        }
        column += span.columns();
      }
    }
    return List.copyOf(cells);
  }

  private static int nextFree(int[] freeFromRow, int from, int row) {
    int column = from;
    while (column < MOST_COLUMNS && freeFromRow[column] > row) {
      column++;
    }
    return column;
  }

  private static int width(List<StructureTree.Span> row) {
    long width = 0;
    for (StructureTree.Span span : row) {
      width += span.columns();
    }
    return (int) Math.min(width, MOST_COLUMNS);
  }

  private static ColumnPlaces columnPlaces(List<List<StructureTree.Span>> rows, Part part) {
    int widest = 0;
    for (List<StructureTree.Span> row : rows) {
      widest = Math.max(widest, width(row));
    }
    ColumnPlaces places = new ColumnPlaces(widest);
    for (List<StructureTree.Span> row : rows) {
      if (width(row) == widest && widest < MOST_COLUMNS) {
        int column = 0;
        for (StructureTree.Span span : row) {
          Extent extent = part.extents.get(span.element());
          if (extent != null && span.columns() == 1) {
            places.add(column, extent);
          }
          column += span.columns();
        }
      }
    }
    return places;
  }

  /** Automatic taggers make a row of every line of text, which leaves many without a first cell. */
  private static boolean hasRowPerLine(List<Table.Cell> cells) {
    int rows = cells.get(cells.size() - 1).row() + 1;
    int labelled = 0;
    for (Table.Cell cell : cells) {
      labelled += cell.column() == 0 ? cell.rowSpan() : 0;
    }
    return labelled > 0 && rows - labelled > Math.max(2, rows / 4);
  }

  private static boolean holdsData(List<Table.Cell> cells) {
    boolean rows = false;
    boolean columns = false;
    int[] cellsInRow = new int[cells.isEmpty() ? 0 : cells.get(cells.size() - 1).row() + 1];
    cells.forEach(cell -> cellsInRow[cell.row()]++);
    long beside = 0;
    long alone = 0;
    for (Table.Cell cell : cells) {
      if (cell.text().length() > LONGEST_CELL) {
        return false;
      }
      if (cellsInRow[cell.row()] > 1 || cell.column() > 0) {
        beside += cell.text().length();
      } else {
        alone += cell.text().length();
      }
      rows |= cell.row() != cells.get(0).row();
      columns |= cell.column() != cells.get(0).column();
    }
    return rows && columns && alone < 3 * beside;
  }

  private static boolean isLeader(String token) {
    return token.charAt(0) == '.' && token.replace(".", "").isEmpty();
  }
}
