package io.pdfingest.store.table;

import io.pdfingest.format.column.Column;
import io.pdfingest.format.column.PageColumns;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A declared column within {@code page_layouts.packed}.
 *
 * <p>That value is a zlib stream. It holds a page's lists column by column, each column as one or
 * more sequences of numbers. It starts with the count of its distinct texts, and each text as its
 * length and its UTF-8. Then each sequence follows as its id, its length in bytes and its {@link
 * NumberRuns}.
 *
 * <p>An id is a hash of the column's name, 0 stands for null, and a sequence that is absent is all
 * zeros. So a version reads what an older or a newer one packed, as it does their rows. A column's
 * name and type must therefore never change.
 *
 * @param sequence the index of its first sequence in {@link #IDS}
 * @param fields of the records that it holds, in the order of their constructor
 */
record PackedColumn(
    Column<?> column, int sequence, List<PackedColumn> fields, @Nullable RecordDecoder<?> decoder) {

  /** The lists of a page that are packed. The others are short, and stay rows. */
  private static final Set<String> LIST_NAMES = Set.of("lines", "blocks", "shapes", "tables");

  /** The id of each sequence. */
  static final List<Integer> IDS = new ArrayList<>();

  static final List<PackedColumn> LISTS =
      PageColumns.PAGE.columns().stream()
          .filter(list -> LIST_NAMES.contains(list.name()))
          .map(list -> of(list, "page"))
          .toList();

  private static PackedColumn of(Column<?> column, String owner) {
    String path = owner + "." + column.name();
    int first = IDS.size();
    for (int i = 0; i < sequenceCount(column); i++) {
      int id = (path + i).hashCode() & 0xFFFF;
      if (IDS.contains(id)) {
        throw new IllegalStateException(path + " has the id of another column: rename the new one");
      }
      IDS.add(id);
    }
    return switch (column.type()) {
      case ROWS, TOKENS, GROUP, INLINE -> {
        RecordDecoder<?> decoder = new RecordDecoder<>(column.fields());
        List<PackedColumn> fields = new ArrayList<>();
        decoder.components().forEach(field -> fields.add(of(field, path)));
        yield new PackedColumn(column, first, List.copyOf(fields), decoder);
      }
      default -> new PackedColumn(column, first, List.of(), null);
    };
  }

  private static int sequenceCount(Column<?> column) {
    return switch (column.type()) {
      case BOX -> 4;
      case INTEGERS, REALS -> 2;
      case BOOLEAN, INTEGER, MEASURE, REAL, TEXT, CODE, OBJECT, GROUP, INLINE, ROWS, TOKENS -> 1;
      case BIGINT, NUMERIC, TIME, BASE64, TEXTS, MAP, OBJECTS ->
          throw new IllegalArgumentException(column.name() + " has a type that is not packed yet");
    };
  }
}
