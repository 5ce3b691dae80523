package io.pdfingest.store.table;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of content tables that belong to some documents, as SQL.
 *
 * @param page leaves out the rows of other pages; null for all
 * @param onlyLinks leaves out the shapes that are no links
 */
record RowFilter(List<Long> documentKeys, @Nullable Integer page, boolean onlyLinks) {
  static boolean isOfPages(ContentTable table) {
    return table.pageColumn() != null;
  }

  String fromWhere(ContentTable table) {
    // PostgreSQL keeps its plan for one key, and plans anew each time for an array.
    return " FROM "
        + table.name()
        + (documentKeys.size() == 1 ? " WHERE document_key = ?" : " WHERE document_key = ANY (?)")
        + (page == null || !isOfPages(table) ? "" : " AND " + table.pageColumn() + " = ?")
        + (onlyLinks && table.name().equals("shapes") ? " AND type IN ('uri', 'email')" : "");
  }

  /** Binds the parameters of one {@link #fromWhere}, and returns the number of the next. */
  int bind(PreparedStatement statement, int first, ContentTable table) throws SQLException {
    statement.setObject(
        first, documentKeys.size() == 1 ? documentKeys.get(0) : documentKeys.toArray(Long[]::new));
    if (page == null || !isOfPages(table)) {
      return first + 1;
    }
    statement.setInt(first + 1, page);
    return first + 2;
  }
}
