package io.pdfingest.pdf.layout.table;

import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.context.geometry.GlyphStyle;
import io.pdfingest.pdf.context.geometry.Paths;
import io.pdfingest.pdf.layout.score.LayoutTrace;
import io.pdfingest.pdf.layout.score.Score;
import io.pdfingest.pdf.layout.table.geometry.Extent;
import io.pdfingest.pdf.layout.table.geometry.UprightRotation;
import io.pdfingest.pdf.layout.table.grid.CellGrid;
import io.pdfingest.pdf.layout.table.grid.GridCell;
import io.pdfingest.pdf.layout.table.grid.SidewaysHeaders;
import io.pdfingest.pdf.layout.table.grid.TableCandidate;
import io.pdfingest.pdf.layout.table.phrases.PageWords;
import io.pdfingest.pdf.layout.table.phrases.Phrase;
import io.pdfingest.pdf.layout.table.phrases.PhraseRow;
import io.pdfingest.pdf.layout.table.phrases.TableWord;
import io.pdfingest.pdf.layout.table.phrases.UprightLine;
import io.pdfingest.pdf.layout.table.ruled.OpenBorders;
import io.pdfingest.pdf.layout.table.ruled.RuledTables;
import io.pdfingest.pdf.layout.table.rules.ConnectedRules;
import io.pdfingest.pdf.layout.table.rules.Rulings;
import io.pdfingest.pdf.layout.table.unruled.UnruledTables;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Table;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds a page's tables. Detectors propose candidates, each is scored, and the best ones that share
 * no word are kept. Tables with cell borders are chosen first, since their words would mislead the
 * search for columns of white space.
 */
public final class TableFinder {
  private final List<FoundTable> tables = new ArrayList<>();
  private final UprightRotation rotation;
  private final Rulings rulings;
  private final Budget budget;
  private final LayoutTrace trace;
  private final PageWords words;

  /** The upright boxes of the tables so far, by the heights of their middles. */
  private final TreeMap<Float, List<Box>> boxesByMiddle = new TreeMap<>();

  /**
   * A page's lines.
   *
   * @param styles the style of each
   * @param ignored the indexes of those that are in no table, such as a watermark's
   */
  public record PageLines(List<Line> lines, List<GlyphStyle> styles, BitSet ignored) {}

  private TableFinder(
      List<FoundTable> known, PageLines page, Paths paths, Budget budget, LayoutTrace trace) {
    rotation = commonestRotation(page);
    known.forEach(this::add);
    this.budget = budget;
    this.trace = trace;
    rulings = new Rulings(paths, rotation, budget);
    words = new PageWords(freeLines(page), budget);
  }

  /** The page's tagged tables, and those among the lines that they leave. */
  public static List<FoundTable> complete(
      List<FoundTable> tagged,
      PageLines page,
      Paths paths,
      OpenBorders open,
      Budget budget,
      LayoutTrace trace) {
    open.nextPage();
    if (page.lines().isEmpty()) {
      return tagged;
    }
    BitSet inTagged = linesOf(tagged);
    List<FoundTable> sound = new ArrayList<>();
    List<FoundTable> incomplete = new ArrayList<>();
    for (FoundTable table : tagged) {
      (leavesOutText(table, page, inTagged, budget) ? incomplete : sound).add(table);
    }
    TableFinder finder = new TableFinder(sound, page, paths, budget, trace);
    finder.findRuled(open);
    // Incomplete tags lose only to drawn borders.
    BitSet taken = linesOf(finder.tables);
    for (FoundTable table : incomplete) {
      if (!linesOf(List.of(table)).intersects(taken)) {
        finder.add(table);
        finder.words.take(linesOf(List.of(table)));
      }
    }
    finder.findUnruled();
    return finder.tables;
  }

  private static BitSet linesOf(List<FoundTable> tables) {
    BitSet lines = new BitSet();
    for (FoundTable table : tables) {
      for (int line : table.tokenLines()) {
        lines.set(line);
      }
    }
    return lines;
  }

  /**
   * Whether there is text within a tagged table that is in none of its cells. Browsers do not tag
   * rotated text.
   */
  private static boolean leavesOutText(
      FoundTable table, PageLines page, BitSet inTagged, Budget budget) {
    for (int i = inTagged.nextClearBit(0);
        i < page.lines().size();
        i = inTagged.nextClearBit(i + 1)) {
      budget.tick();
      Box box = page.lines().get(i).box();
      if (!page.ignored().get(i)
          && page.styles().get(i).markedContentId() < 0
          && table.box().contains(box.centerX(), box.centerY())) {
        return true;
      }
    }
    return false;
  }

  private static UprightRotation commonestRotation(PageLines page) {
    long[] characters = new long[UprightRotation.values().length];
    int[] tokens = new int[characters.length];
    UprightRotation commonest = UprightRotation.NONE;
    for (int i = 0; i < page.lines().size(); i++) {
      GlyphStyle style = page.styles().get(i);
      UprightRotation rotation =
          style.vertical() || isSlanted(style) ? UprightRotation.NONE : UprightRotation.of(style);
      characters[rotation.ordinal()] += page.lines().get(i).text().length();
      tokens[rotation.ordinal()] += page.lines().get(i).tokens().size();
      commonest =
          characters[rotation.ordinal()] > characters[commonest.ordinal()] ? rotation : commonest;
    }
    // Sideways headers may have more letters than the short entries under them.
    return tokens[UprightRotation.NONE.ordinal()] > tokens[commonest.ordinal()]
        ? UprightRotation.NONE
        : commonest;
  }

  private static boolean isSlanted(GlyphStyle style) {
    return Math.min(Math.abs(style.directionX()), Math.abs(style.directionY())) >= 0.2f;
  }

  private List<UprightLine> freeLines(PageLines page) {
    BitSet taken = linesOf(tables);
    taken.or(page.ignored());
    List<UprightLine> free = new ArrayList<>(page.lines().size());
    for (int i = taken.nextClearBit(0); i < page.lines().size(); i = taken.nextClearBit(i + 1)) {
      GlyphStyle style = page.styles().get(i);
      free.add(new UprightLine(page.lines().get(i), i, rotation, style, isSlanted(style)));
    }
    return free;
  }

  /** A box may enclose a table, so the smallest groups of rules are tried first. */
  private void findRuled(OpenBorders open) {
    for (ConnectedRules rules : ConnectedRules.of(rulings, budget)) {
      if (words.isWorkLimitReached()) {
        return;
      }
      TableCandidate candidate =
          RuledTables.read(rules, words, rulings, open, area -> newScore("ruled table", area));
      if (candidate != null && candidate.score().passes()) {
        keep(candidate.grid());
      }
    }
  }

  private void findUnruled() {
    List<PhraseRow> rows = words.rows();
    int divided = 0;
    for (PhraseRow row : rows) {
      divided += row.count() > 1 ? 1 : 0;
    }
    // What a displaced candidate had beside the winner may be a table too, so it gets a second
    // round.
    if (divided >= 2 && keepBest(rows)) {
      keepBest(free(rows));
    }
  }

  /** Returns whether a candidate that passed was displaced. */
  private boolean keepBest(List<PhraseRow> rows) {
    List<TableCandidate> candidates =
        UnruledTables.propose(rows, rulings, budget, area -> newScore("unruled table", area));
    candidates.removeIf(candidate -> !candidate.score().passes());
    candidates.sort(Comparator.comparingDouble(candidate -> -candidate.worth()));
    boolean displaced = false;
    for (TableCandidate candidate : candidates) {
      if (candidate.grid().hasTakenWords() || surroundsTable(candidate.grid().area)) {
        candidate.score().markDisplaced();
        displaced = true;
      } else {
        keep(candidate.grid());
      }
    }
    return displaced;
  }

  private Score newScore(String question, Extent area) {
    return trace.score(question, displayed(area), () -> "");
  }

  private Box displayed(Extent area) {
    return rotation.displayed(Box.between(area.left, area.top, area.right, area.bottom));
  }

  /** The rules of tables that were found already may seem to frame the text between them. */
  private boolean surroundsTable(Extent area) {
    for (List<Box> level :
        boxesByMiddle.subMap(area.top, true, Math.max(area.top, area.bottom), true).values()) {
      for (Box box : level) {
        budget.tick();
        if (area.contains(box.centerX(), box.centerY())) {
          return true;
        }
      }
    }
    return false;
  }

  private void add(FoundTable table) {
    tables.add(table);
    Box box = rotation.upright(table.box());
    boxesByMiddle.computeIfAbsent(box.centerY(), unused -> new ArrayList<>()).add(box);
  }

  /** The rows without what tables have taken since. */
  private static List<PhraseRow> free(List<PhraseRow> rows) {
    List<PhraseRow> free = new ArrayList<>(rows.size());
    for (PhraseRow row : rows) {
      PhraseRow rest = row.without(Phrase::isTaken);
      if (rest != null) {
        free.add(rest);
      }
    }
    return free;
  }

  private void keep(CellGrid found) {
    found.cells.forEach(GridCell::takeWords);
    CellGrid grid = SidewaysHeaders.addTo(found, words);
    IntStream.Builder tokenLines = IntStream.builder();
    List<Table.Cell> cells = new ArrayList<>(grid.cells.size());
    for (GridCell cell : grid.cells) {
      cell.takeWords();
      List<Table.TokenPosition> tokens = cell.tokens();
      tokens.forEach(token -> tokenLines.add(token.line() - 1));
      cells.add(
          new Table.Cell(
              cell.firstRow,
              cell.firstColumn,
              cell.lastRow - cell.firstRow + 1,
              cell.lastColumn - cell.firstColumn + 1,
              cell.text(),
              tokens));
    }
    for (TableWord leader : words.leadersWithin(grid.area)) {
      leader.taken = true;
      tokenLines.add(leader.line.index);
    }
    add(new FoundTable(displayed(grid.area), cells, tokenLines.build().toArray()));
  }
}
