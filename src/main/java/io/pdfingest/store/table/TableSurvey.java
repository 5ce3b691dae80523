package io.pdfingest.store.table;

import static java.util.stream.Collectors.joining;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jdbi.v3.core.Handle;

/**
 * Learns in one query which tables have rows for some documents, and how large those rows are. Most
 * documents have rows in three or four tables, and a query for each of the others would take longer
 * than reading those.
 */
final class TableSurvey {
  private static final int MOST_ROWS_FETCHED = 2000;
  private static final long BYTES_FETCHED = 4 << 20;

  /** The columns whose one value can be megabytes long, by table. */
  private static final Map<String, String> LARGE_COLUMNS =
      Map.of(
          "pages", "text", "shapes", "data_uri", "attachments", "data", "page_layouts", "packed");

  private static final List<ContentTable> ALL = ContentTable.all();

  private final Handle handle;
  private final RowFilter filter;
  private final Map<String, Integer> rowsPerFetch = new HashMap<>();

  TableSurvey(Handle handle, RowFilter filter) {
    this.handle = handle;
    this.filter = filter;
  }

  /**
   * How many of the table's rows fit in memory at once; zero if it has none.
   *
   * @param wanted the other tables that may be surveyed with it, as a role may not read them all
   */
  int rowsPerFetch(ContentTable table, Predicate<String> wanted) throws SQLException {
    if (!rowsPerFetch.containsKey(table.name())) {
      // Some callers want only the pages, and some only the document's own lists.
      boolean ofPages = RowFilter.isOfPages(table);
      survey(
          ALL.stream()
              .filter(other -> RowFilter.isOfPages(other) == ofPages)
              .filter(other -> other.name().equals(table.name()) || wanted.test(other.name()))
              .toList());
    }
    return rowsPerFetch.getOrDefault(table.name(), 0);
  }

  private void survey(List<ContentTable> tables) throws SQLException {
    String sql = tables.stream().map(this::largestValue).collect(joining(", ", "SELECT ", ""));
    try (PreparedStatement statement = handle.getConnection().prepareStatement(sql)) {
      int parameter = 1;
      for (ContentTable table : tables) {
        parameter = filter.bind(statement, parameter, table);
      }
      try (ResultSet result = statement.executeQuery()) {
        result.next();
        for (int i = 0; i < tables.size(); i++) {
          long fitting = BYTES_FETCHED / (result.getLong(i + 1) + 1);
          rowsPerFetch.put(
              tables.get(i).name(),
              result.wasNull() ? 0 : (int) Math.max(1, Math.min(MOST_ROWS_FETCHED, fitting)));
        }
      }
    }
  }

  /** A subquery that gives null if the table has no rows. */
  private String largestValue(ContentTable table) {
    String column = LARGE_COLUMNS.get(table.name());
    return column == null
        ? "(SELECT 0" + filter.fromWhere(table) + " LIMIT 1)"
        : "(SELECT max(coalesce(octet_length(" + column + "), 0))" + filter.fromWhere(table) + ")";
  }
}
