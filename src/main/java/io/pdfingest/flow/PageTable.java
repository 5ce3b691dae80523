package io.pdfingest.flow;

import io.pdfingest.pdf.model.Table;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * A table on one page, as a grid without spans. So that every value stands under its whole header,
 * the rows of a header become one, and a cell is repeated in the columns and rows that it spans.
 */
final class PageTable {
  private static final int MOST_HEADER_ROWS = 4;

  /** In spans: a longer cell is a note rather than a label, and stands only in its first slot. */
  private static final int LONGEST_REPEATED = 12;

  private static final Pattern AMOUNT = Pattern.compile("[^\\p{L}\\d]*+\\d[^\\p{L}]*+");
  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d([-–/]\\d{2,4})?\\W?");

  private record Cell(Table.Cell place, List<Span> spans) {}

  /** The cells by the row in which they begin. */
  private final NavigableMap<Integer, List<Cell>> rows = new TreeMap<>();

  private final int columns;

  PageTable(Table table, Span.Source source, SpanBuilder spans) {
    int width = 0;
    for (Table.Cell cell : table.cells()) {
      width = Math.max(width, cell.column() + cell.columnSpan());
      rows.computeIfAbsent(cell.row(), unused -> new ArrayList<>())
          .add(new Cell(cell, spans.cell(cell, table, source)));
    }
    columns = width;
  }

  /** The part that begins a table with these rows. */
  Part.TableRows asStart() {
    int bodyStart = bodyStart();
    return new Part.TableRows(header(bodyStart), body(bodyStart, this), false);
  }

  /** The rows that it adds to a table, without the header that it repeats from the first part. */
  List<Part.Row> rowsAfter(PageTable first) {
    int start = 0;
    while (start < first.bodyStart() && texts(start).equals(first.texts(start))) {
      start++;
    }
    return body(start, first);
  }

  int columns() {
    return columns;
  }

  /**
   * The header takes in the rows that its cells span, and a row of words under a cell over several
   * columns.
   */
  private int bodyStart() {
    int end = rows.firstKey() + 1;
    for (int row = rows.firstKey(); row < end && end < MOST_HEADER_ROWS; row++) {
      for (Cell cell : rows.getOrDefault(row, List.of())) {
        boolean groups =
            cell.place.columnSpan() > 1
                && cell.place.columnSpan() < columns
                && isDividedBelow(cell.place);
        end = Math.max(end, row + cell.place.rowSpan() + (groups ? 1 : 0));
      }
    }
    boolean hasValues =
        rows.subMap(rows.firstKey(), false, end, false).values().stream()
            .flatMap(List::stream)
            .anyMatch(cell -> isAmount(cell.place.text()));
    return end > MOST_HEADER_ROWS || end > rows.lastKey() || hasValues ? rows.firstKey() + 1 : end;
  }

  private boolean isDividedBelow(Table.Cell group) {
    return rows.getOrDefault(group.row() + group.rowSpan(), List.of()).stream()
            .filter(
                cell ->
                    cell.place.column() >= group.column()
                        && cell.place.column() < group.column() + group.columnSpan())
            .count()
        > 1;
  }

  /** Whether a text is a number that could not name a column, as a year or "(1)" could. */
  private static boolean isAmount(String text) {
    return text.length() > 3 && AMOUNT.matcher(text).matches() && !YEAR.matcher(text).matches();
  }

  private Part.Row header(int bodyStart) {
    List<List<Span>> header = emptyRow();
    for (List<Cell> row : rows.headMap(bodyStart).values()) {
      for (Cell cell : row) {
        int covered =
            cell.place.columnSpan() < columns && isRepeated(cell) ? cell.place.columnSpan() : 1;
        for (int column = cell.place.column();
            column < cell.place.column() + covered && !cell.spans.isEmpty();
            column++) {
          List<Span> joined = new ArrayList<>(header.get(column));
          joined.add(cell.spans.get(0).withGap(Span.Gap.SPACE));
          joined.addAll(cell.spans.subList(1, cell.spans.size()));
          header.set(column, joined);
        }
      }
    }
    return new Part.Row(header);
  }

  /** The rows from {@code start}, under the header of the table's first part. */
  private List<Part.Row> body(int start, PageTable first) {
    BitSet headed = first.headedColumns();
    List<Part.Row> body = new ArrayList<>();
    List<Cell> tall = new ArrayList<>();
    rows.tailMap(start)
        .forEach(
            (index, row) -> {
              List<List<Span>> slots = first.emptyRow();
              tall.removeIf(cell -> cell.place.row() + cell.place.rowSpan() <= index);
              for (Cell cell : tall) {
                if (isNumber(cell) || hasNumberRightOf(cell, row)) {
                  fill(slots, cell, headed);
                }
              }
              for (Cell cell : row) {
                fill(slots, cell, headed);
                if (cell.place.rowSpan() > 1 && isRepeated(cell)) {
                  tall.add(cell);
                }
              }
              body.add(new Part.Row(slots));
            });
    return body;
  }

  /** The columns in which a cell of the header begins. */
  private BitSet headedColumns() {
    BitSet headed = new BitSet();
    rows.headMap(bodyStart())
        .values()
        .forEach(row -> row.forEach(cell -> headed.set(cell.place.column())));
    return headed;
  }

  /** Puts a cell in its first slot, and a value also under each further header that it spans. */
  private void fill(List<List<Span>> slots, Cell cell, BitSet headed) {
    Table.Cell place = cell.place;
    // A cell that spans from the first column is a label or a subheading, not a value.
    int width = isRepeated(cell) && place.column() > 0 ? place.columnSpan() : 1;
    boolean heads = width > 1 && isDividedBelow(place);
    for (int column = place.column(); column < place.column() + width; column++) {
      if (column == place.column() || heads || headed.get(column)) {
        slots.set(column, cell.spans);
      }
    }
  }

  /**
   * A number means nothing without its row's label, whereas a row of sentences reads well without.
   */
  private static boolean hasNumberRightOf(Cell label, List<Cell> row) {
    for (Cell cell : row) {
      if (cell.place.column() > label.place.column() && isNumber(cell)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a cell has digits and no letter. One with several full stops is a section's number. */
  private static boolean isNumber(Cell cell) {
    String text = cell.place.text();
    return text.indexOf('.') == text.lastIndexOf('.') && AMOUNT.matcher(text).matches();
  }

  private static boolean isRepeated(Cell cell) {
    return cell.spans.size() <= LONGEST_REPEATED;
  }

  private List<List<Span>> emptyRow() {
    return new ArrayList<>(Collections.nCopies(columns, List.of()));
  }

  private List<String> texts(int row) {
    return rows.getOrDefault(row, List.of()).stream().map(cell -> cell.place.text()).toList();
  }
}
