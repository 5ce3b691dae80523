package io.pdfingest.format;

import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.Shape;
import io.pdfingest.pdf.model.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * A table in GitHub's Markdown, which has no spans: a cell stands in its first slot.
 *
 * @param rows each as a line of Markdown; the first is the header
 * @param headerRows how many rows the cells of the first one span
 */
record MarkdownTable(
    int page, Box box, int columns, List<String> rows, int headerRows, boolean endsLow) {
  /** In points. */
  private static final float EDGE_SLACK = 30;

  private static final float LOW_ON_PAGE = 0.7f;

  /** A page's tables by the numbers of their blocks. */
  static Map<Integer, MarkdownTable> byBlock(Page page) {
    Map<String, String> links = page.tables().isEmpty() ? Map.of() : linksByText(page);
    Map<Integer, MarkdownTable> tables = new HashMap<>();
    for (Table table : page.tables()) {
      tables.put(table.block(), of(page, table, links));
    }
    return tables;
  }

  /** Cells have no tokens, so a cell is linked only if it is the whole text of one link. */
  private static Map<String, String> linksByText(Page page) {
    Map<String, String> links = new HashMap<>();
    Set<String> ambiguous = new HashSet<>();
    for (Shape shape : page.shapes()) {
      Shape.Link link = shape.link();
      String destination = MarkdownText.destination(shape);
      if (link != null && link.text() != null && destination != null) {
        String other = links.put(link.text(), destination);
        if (other != null && !other.equals(destination)) {
          ambiguous.add(link.text());
        }
      }
    }
    links.keySet().removeAll(ambiguous);
    return links;
  }

  private static MarkdownTable of(Page page, Table table, Map<String, String> links) {
    int columns = 0;
    int headerRows = 1;
    SortedMap<Integer, Map<Integer, String>> cells = new TreeMap<>();
    for (Table.Cell cell : table.cells()) {
      columns = Math.max(columns, cell.column() + cell.columnSpan());
      if (cell.row() == 0) {
        headerRows = Math.max(headerRows, cell.rowSpan());
      }
      String text = MarkdownText.inline(cell.text());
      String destination = links.get(cell.text());
      cells
          .computeIfAbsent(cell.row(), unused -> new HashMap<>())
          .put(cell.column(), destination == null ? text : "[" + text + "](" + destination + ")");
    }
    List<String> rows = new ArrayList<>();
    for (Map<Integer, String> row : cells.values()) {
      StringJoiner line = new StringJoiner(" | ", "| ", " |");
      for (int column = 0; column < columns; column++) {
        line.add(row.getOrDefault(column, ""));
      }
      rows.add(line.toString());
    }
    return new MarkdownTable(
        page.number(),
        table.box(),
        columns,
        rows,
        headerRows,
        table.box().bottom() > LOW_ON_PAGE * page.height());
  }

  String text() {
    return rows.get(0) + "\n|" + " --- |".repeat(columns) + rowsFrom(1);
  }

  /** Whether it goes on with the last page's table: under the same header, or in the same place. */
  boolean continues(MarkdownTable first, MarkdownTable last) {
    boolean inPlace =
        last.endsLow
            && !hasOwnHeader()
            && Math.abs(box.x() - last.box.x()) < EDGE_SLACK
            && Math.abs(box.right() - last.box.right()) < EDGE_SLACK;
    return page == last.page + 1
        && columns == last.columns
        && (inPlace || rows.get(0).equals(first.rows.get(0)));
  }

  /** Whether its first row has no empty cell and no digit, over rows that all have digits. */
  private boolean hasOwnHeader() {
    return !rows.get(0).contains("|  |")
        && !hasDigit(rows.get(0))
        && rows.stream().skip(1).allMatch(MarkdownTable::hasDigit);
  }

  private static boolean hasDigit(String row) {
    return row.chars().anyMatch(Character::isDigit);
  }

  /** Its rows, each after a line break, without the header that it repeats from the first part. */
  String textAfter(MarkdownTable first) {
    int header = Math.min(first.headerRows, Math.min(rows.size(), first.rows.size()));
    return rowsFrom(
        header < rows.size() && rows.subList(0, header).equals(first.rows.subList(0, header))
            ? header
            : 0);
  }

  private String rowsFrom(int start) {
    StringBuilder text = new StringBuilder();
    rows.subList(start, rows.size()).forEach(row -> text.append('\n').append(row));
    return text.toString();
  }
}
