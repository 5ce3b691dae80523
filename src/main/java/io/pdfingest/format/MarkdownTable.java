package io.pdfingest.format;

import io.pdfingest.pdf.model.Table;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Writes a table in GitHub's Markdown, which has no spans: a cell stands in its first slot. */
final class MarkdownTable {
  private MarkdownTable() {}

  /**
   * The table's rows, of which the first is the header.
   *
   * @param links destinations by the text that they cover
   */
  static String of(Table table, Map<String, String> links) {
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
