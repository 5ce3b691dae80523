package io.pdfingest.store.table;

import io.pdfingest.format.column.Column;
import io.pdfingest.format.column.ColumnType;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Coded;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Token;
import io.pdfingest.store.copy.CopyRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Stores a line's tokens in its row, as one array for each field of a token. A row for each token
 * would multiply the store's size. An array that says nothing new is null.
 */
final class TokenArrays {
  private TokenArrays() {}

  static List<? extends Column<?>> stored(Column<?> tokens) {
    return tokens.fields().columns().stream().filter(Column::stored).toList();
  }

  static void addFields(Column<?> declaration, Line line, CopyRow row) {
    for (Column<?> field : declaration.fields().columns()) {
      if (!field.stored()) {
        continue;
      }
      if (field.type() == ColumnType.BOX) {
        row.boxes(line.tokens());
      } else if (isTokenText(field)
          ? splitsIntoTokens(line)
          : allHaveTheDefault(field, line.tokens())) {
        row.nulls(1);
      } else {
        addArray(field, line.tokens().stream().<@Nullable Object>map(field::valueIn).toList(), row);
      }
    }
  }

  /** The tokens of the line that is the current row. */
  static List<Object> read(RecordDecoder<?> token, ResultRow row) {
    List<? extends Column<?>> fields = token.components();
    List<List<?>> arrays = new ArrayList<>(fields.size());
    List<?> texts = List.of();
    List<?> boxes = List.of();
    boolean plain = true;
    for (Column<?> field : fields) {
      List<?> array = field.stored() ? row.array(field.sqlName()) : null;
      if (array == null && isTokenText(field)) {
        array = List.of(row.text("text").split(" ", -1));
      }
      arrays.add(array == null ? List.of() : array);
      if (array != null && field.type() == ColumnType.BOX) {
        boxes = array;
      } else if (array != null && isTokenText(field)) {
        texts = array;
      } else {
        plain &= array == null;
      }
    }
    int count = boxes.size() / 4;
    List<Object> tokens = new ArrayList<>(count);
    @Nullable Object[] values = new Object[fields.size()];
    for (int i = 0; i < count; i++) {
      if (plain) {
        // Nearly all lines have only plain tokens, which take this short cut past the declaration.
        tokens.add(new Token((String) texts.get(i), box(boxes, i)));
        continue;
      }
      for (int field = 0; field < values.length; field++) {
        values[field] = element(fields.get(field), arrays.get(field), i);
      }
      tokens.add(token.create(values));
    }
    return tokens;
  }

  private static @Nullable Object element(Column<?> field, List<?> array, int token) {
    if (field.type() == ColumnType.BOX) {
      return box(array, token);
    }
    Object value = array.isEmpty() ? null : array.get(token);
    if (value != null && field.type() == ColumnType.CODE) {
      value = RecordDecoder.constant(field, (String) value);
    }
    return field.component(value);
  }

  private static Box box(List<?> measures, int token) {
    int at = 4 * token;
    return new Box(
        (Float) measures.get(at),
        (Float) measures.get(at + 1),
        (Float) measures.get(at + 2),
        (Float) measures.get(at + 3));
  }

  private static void addArray(Column<?> field, List<@Nullable Object> values, CopyRow row) {
    switch (field.type()) {
      case TEXT -> row.texts(values);
      case CODE ->
          row.texts(
              values.stream()
                  .map(value -> value instanceof Coded coded ? coded.code() : null)
                  .toList());
      case INTEGER -> row.integers(values);
      case BOOLEAN -> row.booleans(values);
      case MEASURE, REAL -> row.reals(values);
      default ->
          throw new IllegalArgumentException("a token's " + field.name() + " fits in no array");
    }
  }

  private static boolean isTokenText(Column<?> field) {
    return field.name().equals("text");
  }

  private static boolean allHaveTheDefault(Column<?> field, List<Token> tokens) {
    for (Token token : tokens) {
      if (!Objects.equals(field.valueIn(token), field.whenNull())) {
        return false;
      }
    }
    return true;
  }

  /** Whether splitting the line's text at spaces gives the tokens' texts back. */
  private static boolean splitsIntoTokens(Line line) {
    String text = line.text();
    int start = 0;
    for (Token token : line.tokens()) {
      int space = text.indexOf(' ', start);
      int end = space < 0 ? text.length() : space;
      if (end - start != token.text().length() || !text.startsWith(token.text(), start)) {
        return false;
      }
      start = end + 1;
    }
    return !text.isEmpty() && start > text.length();
  }
}
