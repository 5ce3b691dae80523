package io.pdfingest.store.table;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import org.jdbi.v3.core.Handle;
import org.postgresql.PGStatement;

/** Walks the rows that some documents have in one table, in the order of its primary key. */
final class TableCursor implements AutoCloseable {
  private static final Map<String, String> SELECTS =
      ContentTable.all().stream()
          .collect(
              toMap(
                  ContentTable::name,
                  table -> "SELECT document_key, " + SqlColumn.names(table.columns())));

  private final PreparedStatement statement;
  private final ResultSet result;
  private final ResultRow row;
  private boolean hasRow;

  /** Opens the cursor in the handle's transaction. */
  TableCursor(Handle handle, ContentTable table, RowFilter filter, int rowsPerFetch)
      throws SQLException {
    String order = table.ownerKeys().stream().map(key -> key + ", ").collect(joining());
    statement =
        handle
            .getConnection()
            .prepareStatement(
                SELECTS.get(table.name())
                    + filter.fromWhere(table)
                    + " ORDER BY document_key, "
                    + order
                    + "number");
    try {
      // Values then arrive in binary from the first execution on, which spares printing and parsing
      // floats.
      statement.unwrap(PGStatement.class).setPrepareThreshold(-1);
      filter.bind(statement, 1, table);
      statement.setFetchSize(rowsPerFetch);
      result = statement.executeQuery();
      row = new ResultRow(result);
      hasRow = result.next();
    } catch (SQLException | RuntimeException failure) {
      statement.close();
      throw failure;
    }
  }

  /**
   * Moves to the first row that does not come before this owner's, and says whether it is the
   * owner's.
   *
   * @param owner the document's key, and the numbers that the table's first owner keys must have
   */
  boolean seek(long[] owner) throws SQLException {
    while (hasRow) {
      int order = 0;
      for (int i = 0; order == 0 && i < owner.length; i++) {
        order = Long.compare(result.getLong(i + 1), owner[i]);
      }
      if (order >= 0) {
        return order == 0;
      }
      next();
    }
    return false;
  }

  ResultRow row() {
    return row;
  }

  void next() throws SQLException {
    hasRow = result.next();
  }

  @Override
  public void close() throws SQLException {
    statement.close();
  }
}
