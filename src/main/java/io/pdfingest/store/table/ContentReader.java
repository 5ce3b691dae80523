package io.pdfingest.store.table;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import io.pdfingest.format.column.Column;
import io.pdfingest.format.column.DocumentColumns;
import io.pdfingest.pdf.model.Annotation;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Page;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.result.UnableToProduceResultException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the content of some documents back, with one cursor for each table however many pages they
 * have. It works in the caller's transaction. Documents are asked for in the order of their keys.
 */
public final class ContentReader implements AutoCloseable {
  private static final RecordDecoder<DocumentRow.RequestPart> REQUEST =
      new RecordDecoder<>(DocumentRow.REQUEST);
  private static final RecordDecoder<Document> DOCUMENT =
      new RecordDecoder<>(DocumentColumns.DOCUMENT);
  private static final Map<String, RecordDecoder<?>> DECODERS =
      ContentTable.all().stream()
          .collect(
              Collectors.toMap(
                  ContentTable::name, table -> new RecordDecoder<>(table.declaration())));

  private final Handle handle;
  private final RowFilter filter;
  private final TableSurvey survey;
  private final Map<String, TableCursor> cursors = new HashMap<>();
  private Predicate<String> wanted = table -> true;

  public ContentReader(Handle handle, List<Long> documentKeys, @Nullable Integer onlyPage) {
    this(handle, new RowFilter(List.copyOf(documentKeys), onlyPage, false));
  }

  private ContentReader(Handle handle, RowFilter filter) {
    this.handle = handle;
    this.filter = filter;
    survey = new TableSurvey(handle, filter);
  }

  /** A reader for Markdown and passages. Of a page's shapes, it may give only the links. */
  public static ContentReader forFlow(Handle handle, List<Long> documentKeys) {
    return new ContentReader(handle, new RowFilter(List.copyOf(documentKeys), null, true));
  }

  /** What the request gave to a row of {@code documents}. */
  public static DocumentRow.RequestPart request(ResultRow documentRow) {
    return REQUEST.read(documentRow, list -> List.of());
  }

  /** The document of a row of {@code documents}, with its own lists. */
  public Document document(ResultRow documentRow) {
    long[] owner = {documentRow.get("id", Long.class)};
    return DOCUMENT.read(documentRow, list -> readAll(ContentTable.DOCUMENT_PARTS, list, owner));
  }

  /** From now on reads only these tables, and leaves the lists of the others empty. */
  public ContentReader only(Set<String> tables) {
    wanted = tables::contains;
    return this;
  }

  /** Hands over a document's pages, one by one. */
  public void pages(long documentKey, Consumer<Page> pages) {
    RecordDecoder<?> decoder = requireNonNull(DECODERS.get(ContentTable.PAGES.name()));
    GuessedCodeBlocks code = new GuessedCodeBlocks();
    try {
      for (TableCursor cursor = cursor(ContentTable.PAGES);
          cursor != null && cursor.seek(new long[] {documentKey});
          cursor.next()) {
        ResultRow row = cursor.row();
        long[] key = {documentKey, row.integer("number")};
        Map<String, List<Object>> packed = packedLists(key, row);
        Page page =
            (Page)
                decoder.read(
                    row,
                    list ->
                        requireNonNullElseGet(
                            packed.get(list.name()),
                            () -> readAll(ContentTable.PAGES.children(), list, key)));
        pages.accept(
            row.isNull("has_word_facts") ? code.addTo(GuessedWordFacts.addTo(page)) : page);
      }
    } catch (SQLException failure) {
      throw new UnableToProduceResultException(failure);
    }
  }

  /** The lists that a lean page has packed, by name. A full page has none. */
  private Map<String, List<Object>> packedLists(long[] pageKey, ResultRow page)
      throws SQLException {
    TableCursor layouts = cursor(ContentTable.LAYOUTS);
    return layouts != null && layouts.seek(pageKey)
        ? PageUnpacker.unpack(layouts.row().get("packed", byte[].class), page.text("text"))
        : Map.of();
  }

  /**
   * Hands over a document's annotations with the numbers of their pages, and reads nothing else.
   */
  public void annotations(long documentKey, BiConsumer<Integer, Annotation> annotations) {
    ContentTable table = requireNonNull(ContentTable.PAGES.children().get("annotations"));
    RecordDecoder<?> decoder = requireNonNull(DECODERS.get(table.name()));
    try {
      for (TableCursor cursor = cursor(table);
          cursor != null && cursor.seek(new long[] {documentKey});
          cursor.next()) {
        annotations.accept(
            cursor.row().integer("page"),
            (Annotation) decoder.read(cursor.row(), list -> List.of()));
      }
    } catch (SQLException failure) {
      throw new UnableToProduceResultException(failure);
    }
  }

  private List<Object> readAll(Map<String, ContentTable> tables, Column<?> list, long[] owner) {
    List<Object> records = new ArrayList<>();
    if (wanted.test(list.sqlName())) {
      read(requireNonNull(tables.get(list.name())), owner, records::add);
    }
    return records;
  }

  private void read(ContentTable table, long[] owner, Consumer<Object> records) {
    RecordDecoder<?> decoder = requireNonNull(DECODERS.get(table.name()));
    try {
      TableCursor cursor = cursor(table);
      if (cursor == null) {
        return;
      }
      RecordDecoder.ChildRows children =
          list -> {
            long[] key = Arrays.copyOf(owner, owner.length + 1);
            key[owner.length] = cursor.row().integer("number");
            return readAll(table.children(), list, key);
          };
      for (; cursor.seek(owner); cursor.next()) {
        records.accept(decoder.read(cursor.row(), children));
      }
    } catch (SQLException failure) {
      throw new UnableToProduceResultException(failure);
    }
  }

  /** Null if the documents have no row in the table. */
  private @Nullable TableCursor cursor(ContentTable table) throws SQLException {
    TableCursor cursor = cursors.get(table.name());
    if (cursor == null && survey.rowsPerFetch(table, wanted) > 0) {
      cursor = new TableCursor(handle, table, filter, survey.rowsPerFetch(table, wanted));
      cursors.put(table.name(), cursor);
    }
    return cursor;
  }

  @Override
  public void close() {
    try {
      for (TableCursor cursor : cursors.values()) {
        cursor.close();
      }
    } catch (SQLException failure) {
      throw new UnableToProduceResultException(failure);
    }
  }
}
