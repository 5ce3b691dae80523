package io.pdfingest.pdf.layout.table;

import io.pdfingest.pdf.model.Block;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.Table;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tables that go on from the page before, and gives each table its {@link
 * Table#firstPage}. It takes the pages of one document in order, and uses only what a {@link Page}
 * holds.
 */
public final class ContinuedTables {
  /** In points: how far the edges of a table may move from one page to the next. */
  private static final float EDGE_SLACK = 30;

  /** A table that ends above this share of its page's height was not cut by the page's end. */
  private static final float LOW_ON_PAGE = 0.7f;

  private static final Pattern CONTINUED =
      Pattern.compile(
          "(?iu)\\b(continued|continues|continuation|cont['’]?d|cont\\.|fortsetzung|fortgesetzt|\\(suite|continuación|segue|vervolg)(?!\\p{L}).{0,40}$");
  private static final int LONGEST_NOTE = 170;

  /** The table that ended the previous page, and the first row of its first part. */
  private record Open(int page, Table table, List<String> header, int columns, boolean endsLow) {}

  private @Nullable Open open;

  /**
   * Whether a block may stand between two parts of a table: a footnote, or a note such as
   * "continued".
   */
  public static boolean mayInterrupt(Block block, List<Line> lines) {
    return block.kind() == Block.Kind.FOOTNOTE
        || (!lines.isEmpty()
            && lines.size() <= 2
            && saysContinued(lines.get(lines.size() - 1).text()));
  }

  /**
   * The page with the first page and block of each table. Tables that have them are left as they
   * are.
   */
  public Page link(Page page) {
    Open previous = open;
    open = null;
    if (page.tables().isEmpty()) {
      return page;
    }
    List<Integer> content = contentBlocks(page);
    List<Table> tables = new ArrayList<>();
    for (Table table : page.tables()) {
      boolean first = !content.isEmpty() && content.get(0) == table.block();
      Table linked = table;
      if (table.firstPage() == null) {
        linked =
            previous != null
                    && first
                    && previous.page == page.number() - 1
                    && continues(table, previous)
                ? new Table(
                    table.block(),
                    table.box(),
                    table.cells(),
                    previous.table.firstPage(),
                    previous.table.firstBlock())
                : new Table(
                    table.block(), table.box(), table.cells(), page.number(), table.block());
      }
      if (!content.isEmpty() && content.get(content.size() - 1) == table.block()) {
        boolean begins = previous == null || Objects.equals(linked.firstPage(), page.number());
        open =
            new Open(
                page.number(),
                linked,
                previous == null || begins ? firstRow(table) : previous.header,
                previous == null || begins ? columns(table) : previous.columns,
                table.box().bottom() > LOW_ON_PAGE * page.height());
      }
      tables.add(linked);
    }
    return page.withBlocks(page.lines(), page.blocks(), tables);
  }

  /**
   * The numbers of the first and the last block that would part two tables; empty if there is none.
   */
  private static List<Integer> contentBlocks(Page page) {
    Map<Integer, List<Line>> lines = new HashMap<>();
    for (Line line : page.lines()) {
      if (line.hidden() == null) {
        lines.computeIfAbsent(line.block(), unused -> new ArrayList<>()).add(line);
      }
    }
    List<Block> content = new ArrayList<>();
    for (Block block : page.blocks()) {
      List<Line> own = lines.getOrDefault(block.number(), List.of());
      boolean furniture =
          block.role() == Block.Role.HEADER
              || block.role() == Block.Role.FOOTER
              || block.kind() == Block.Kind.WATERMARK
              || block.kind() == Block.Kind.LINE_NUMBERS;
      if (block.role() == Block.Role.TABLE || !(furniture || own.isEmpty())) {
        content.add(block);
      }
    }
    // Only the first and the last count, so the blocks between them are not tested.
    Predicate<Block> interrupts =
        block ->
            block.role() != Block.Role.TABLE
                && mayInterrupt(block, lines.getOrDefault(block.number(), List.of()));
    int first = 0;
    int last = content.size() - 1;
    while (first <= last && interrupts.test(content.get(first))) {
      first++;
    }
    while (first < last && interrupts.test(content.get(last))) {
      last--;
    }
    return first > last
        ? List.of()
        : List.of(content.get(first).number(), content.get(last).number());
  }

  /** A table goes on under the same header, or in the same place with no header of its own. */
  private static boolean continues(Table table, Open previous) {
    Box box = table.box();
    Box above = previous.table.box();
    boolean inPlace =
        previous.endsLow
            && !hasOwnHeader(table)
            && Math.abs(box.x() - above.x()) < EDGE_SLACK
            && Math.abs(box.right() - above.right()) < EDGE_SLACK;
    // The rest of a cut row may have no text in its last columns.
    boolean oneRow = table.cells().stream().allMatch(cell -> cell.row() == 0);
    return (oneRow ? columns(table) <= previous.columns : columns(table) == previous.columns)
        && (inPlace || firstRow(table).equals(previous.header));
  }

  /** Whether its first row has no empty cell and no digit, over rows that all have digits. */
  private static boolean hasOwnHeader(Table table) {
    BitSet rows = new BitSet();
    BitSet withDigits = new BitSet();
    for (Table.Cell cell : table.cells()) {
      rows.set(cell.row());
      if (cell.text().chars().anyMatch(Character::isDigit)) {
        withDigits.set(cell.row());
      }
    }
    return firstRow(table).size() == columns(table)
        && !withDigits.get(0)
        && withDigits.cardinality() == rows.cardinality() - 1
        && !withDigits.isEmpty();
  }

  private static int columns(Table table) {
    return table.cells().stream()
        .mapToInt(cell -> cell.column() + cell.columnSpan())
        .max()
        .orElse(0);
  }

  private static List<String> firstRow(Table table) {
    return table.cells().stream().filter(cell -> cell.row() == 0).map(Table.Cell::text).toList();
  }

  private static boolean saysContinued(String text) {
    return text.length() <= LONGEST_NOTE && CONTINUED.matcher(text).find();
  }
}
