package io.pdfingest.store.table;

import static java.util.Objects.requireNonNull;

import io.pdfingest.format.column.Column;
import io.pdfingest.format.column.ColumnType;
import io.pdfingest.format.column.DocumentColumns;
import io.pdfingest.format.column.RecordColumns;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Coded;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.store.copy.CopyRow;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns records into rows for COPY, following their declarations. */
public final class RowEncoder {
  private final SpooledRows rows;

  public RowEncoder(SpooledRows rows) {
    this.rows = rows;
  }

  /** Adds the rows of a page and of everything on it. */
  public void addPage(Page page) {
    addRows(ContentTable.PAGES, List.of(page), new int[0]);
  }

  /**
   * Adds a page as {@code store=lean} keeps it: its long lists are packed into one row. Its hidden
   * lines are rows as well, for the audit.
   */
  public void addLeanPage(Page page) {
    List<Line> hidden = page.lines().stream().filter(line -> line.hidden() != null).toList();
    addPage(
        new Page(
            page.number(),
            page.label(),
            page.width(),
            page.height(),
            page.rotation(),
            page.needsOcr(),
            page.unmappedGlyphs(),
            page.text(),
            hidden,
            List.of(),
            List.of(),
            page.annotations(),
            List.of(),
            page.embeddedFile(),
            page.formValues(),
            page.failedRedactions()));
    addRows(ContentTable.LAYOUTS, List.of(PageLayout.of(page)), new int[0]);
  }

  /** Adds the rows of a document's own lists: its outline, form fields and so on. */
  public void addParts(Document document) {
    addChildren(DocumentColumns.DOCUMENT, ContentTable.DOCUMENT_PARTS, document, new int[0]);
  }

  private void addRows(ContentTable table, List<?> records, int[] ownerNumbers) {
    for (int i = 0; i < records.size(); i++) {
      Object record = records.get(i);
      CopyRow row = rows.row();
      for (int ownerNumber : ownerNumbers) {
        row.integer(ownerNumber);
      }
      if (table.countsRows()) {
        row.integer(i + 1);
      }
      addFields(table.declaration(), record, row);
      rows.add(table.name(), row);
      if (!table.children().isEmpty()) {
        int[] numbers = Arrays.copyOf(ownerNumbers, ownerNumbers.length + 1);
        numbers[ownerNumbers.length] = table.countsRows() ? i + 1 : numberOf(table, record);
        addChildren(table.declaration(), table.children(), record, numbers);
      }
    }
  }

  private void addChildren(
      RecordColumns<?> declaration, Map<String, ContentTable> tables, Object owner, int[] numbers) {
    for (Column<?> column : declaration.columns()) {
      ContentTable table = tables.get(column.name());
      if (table != null && column.valueIn(owner) instanceof List<?> records) {
        addRows(table, records, numbers);
      }
    }
  }

  private static int numberOf(ContentTable table, Object record) {
    for (Column<?> column : table.declaration().columns()) {
      if (column.name().equals("number") && column.valueIn(record) instanceof Integer number) {
        return number;
      }
    }
    throw new IllegalArgumentException("a row of " + table.name() + " has no number");
  }

  /** Adds the fields that {@link SqlColumn#of} names. Without a record, all are null. */
  static void addFields(RecordColumns<?> declaration, @Nullable Object record, CopyRow row) {
    for (Column<?> column : declaration.columns()) {
      if (!column.stored() || column.type() == ColumnType.ROWS) {
        continue;
      }
      Object value = record == null ? null : column.valueIn(record);
      if (column.type() == ColumnType.GROUP || column.type() == ColumnType.INLINE) {
        addFields(column.fields(), value, row);
      } else if (column.type() == ColumnType.TOKENS) {
        TokenArrays.addFields(column, (Line) requireNonNull(record), row);
      } else if (value == null) {
        row.nulls(column.type() == ColumnType.BOX ? 4 : 1);
      } else {
        addValue(column.type(), value, row);
      }
    }
  }

  private static CopyRow addValue(ColumnType type, Object value, CopyRow row) {
    return switch (type) {
      case BOOLEAN -> row.bool((Boolean) value);
      case INTEGER -> row.integer((Integer) value);
      case BIGINT -> row.bigint((Long) value);
      case MEASURE, REAL -> row.real((Float) value);
      case NUMERIC -> row.numeric((BigDecimal) value);
      case TEXT -> row.text((String) value);
      case CODE -> row.text(((Coded) value).code());
      case TIME -> row.time((Instant) value);
      case BASE64 -> row.bytea(Base64.getDecoder().decode((String) value));
      case TEXTS -> row.texts((List<?>) value);
      case INTEGERS -> row.integers((List<?>) value);
      case REALS -> row.reals((List<?>) value);
      case MAP, OBJECT, OBJECTS -> row.json(value);
      case BOX -> row.box((Box) value);
      case GROUP, INLINE, ROWS, TOKENS ->
          throw new IllegalArgumentException(type + " is not one value");
    };
  }
}
