package io.pdfingest.format;

import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.Shape;
import io.pdfingest.pdf.model.Table;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Writes a table in GitHub's Markdown, which has no spans: a cell stands in its first slot. */
final class MarkdownTable {
  private MarkdownTable() {}

  /** A page's tables by the numbers of their blocks. The first row of each is its header. */
  static Map<Integer, String> byBlock(Page page) {
    Map<String, String> links = page.tables().isEmpty() ? Map.of() : linksByText(page);
    Map<Integer, String> tables = new HashMap<>();
    for (Table table : page.tables()) {
      tables.put(table.block(), of(table, links));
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

  private static String of(Table table, Map<String, String> links) {
    int columns = 0;
    SortedMap<Integer, Map<Integer, String>> rows = new TreeMap<>();
    for (Table.Cell cell : table.cells()) {
      columns = Math.max(columns, cell.column() + cell.columnSpan());
      String text = MarkdownText.inline(cell.text());
      String destination = links.get(cell.text());
      rows.computeIfAbsent(cell.row(), unused -> new HashMap<>())
          .put(cell.column(), destination == null ? text : "[" + text + "](" + destination + ")");
    }
    StringJoiner lines = new StringJoiner("\n");
    for (Map<Integer, String> row : rows.values()) {
      StringJoiner line = new StringJoiner(" | ", "| ", " |");
      for (int column = 0; column < columns; column++) {
        line.add(row.getOrDefault(column, ""));
      }
      boolean header = lines.length() == 0;
      lines.add(line.toString());
      if (header) {
        lines.add("|" + " --- |".repeat(columns));
      }
    }
    return lines.toString();
  }
}
