package io.pdfingest.store.table;

import io.pdfingest.format.column.Column;
import io.pdfingest.format.column.ColumnType;
import io.pdfingest.format.column.DocumentColumns;
import io.pdfingest.format.column.PageColumns;
import io.pdfingest.format.column.RecordColumns;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table whose rows belong to a document. Each list that is declared with {@code Column.rows} has
 * one. A row starts with {@code document_key}, then the numbers of the records that own it, and
 * then its own number.
 *
 * @param ownerKeys the columns that number its owners, such as {@code page}
 * @param countsRows whether {@code number} is the place in the list, as the record has no such
 *     field
 * @param children the tables of the record's own lists, by the name of the list
 */
public record ContentTable(
    String name,
    RecordColumns<?> declaration,
    List<String> ownerKeys,
    boolean countsRows,
    Map<String, ContentTable> children) {

  public static final ContentTable PAGES = of("pages", PageColumns.PAGE, List.of());

  static final ContentTable LAYOUTS = of("page_layouts", PageLayout.COLUMNS, List.of());

  /** The tables of a document's own lists, by the name of the list. */
  static final Map<String, ContentTable> DOCUMENT_PARTS =
      childrenOf(DocumentColumns.DOCUMENT, List.of());

  /** Every table that follows from the declarations. */
  public static List<ContentTable> all() {
    return Stream.concat(DOCUMENT_PARTS.values().stream(), Stream.of(PAGES, LAYOUTS))
        .flatMap(ContentTable::withDescendants)
        .toList();
  }

  /** The columns after {@code document_key}, in the order in which they are written. */
  List<SqlColumn> columns() {
    List<SqlColumn> columns = new ArrayList<>();
    ownerKeys.forEach(key -> columns.add(new SqlColumn(key, "integer", "")));
    if (countsRows) {
      columns.add(new SqlColumn("number", "integer", ""));
    }
    columns.addAll(SqlColumn.of(declaration));
    return columns;
  }

  /** The column that has the page's number, unless the rows belong to the whole document. */
  @Nullable String pageColumn() {
    if (name.equals(PAGES.name) || name.equals(LAYOUTS.name)) {
      return "number";
    }
    return ownerKeys.contains("page") ? "page" : null;
  }

  /** The table with its columns, as COPY names them. */
  public String copyTarget() {
    return name + " (document_key, " + SqlColumn.names(columns()) + ")";
  }

  private Stream<ContentTable> withDescendants() {
    return Stream.concat(
        Stream.of(this), children.values().stream().flatMap(ContentTable::withDescendants));
  }

  private static ContentTable of(
      String name, RecordColumns<?> declaration, List<String> ownerKeys) {
    List<String> childKeys = new ArrayList<>(ownerKeys);
    // A row of pages is named by page, one of tables by table_number, and so on.
    childKeys.add(name.equals("pages") ? "page" : name.replaceFirst("s$", "") + "_number");
    boolean countsRows =
        declaration.columns().stream().noneMatch(column -> column.name().equals("number"));
    return new ContentTable(
        name, declaration, List.copyOf(ownerKeys), countsRows, childrenOf(declaration, childKeys));
  }

  private static Map<String, ContentTable> childrenOf(RecordColumns<?> owner, List<String> keys) {
    Map<String, ContentTable> children = new LinkedHashMap<>();
    for (Column<?> column : owner.columns()) {
      if (column.type() == ColumnType.ROWS && column.stored()) {
        children.put(column.name(), of(column.sqlName(), column.fields(), keys));
      }
    }
    return children;
  }
}
