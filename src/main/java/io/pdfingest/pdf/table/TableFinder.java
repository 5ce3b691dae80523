package io.pdfingest.pdf.table;

import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.geometry.GlyphStyle;
import io.pdfingest.pdf.geometry.Paths;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Table;
import io.pdfingest.pdf.model.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a page's tables: first those walled by rules, then framed ones, then free-standing ones.
 */
public final class TableFinder {
  /**
   * Bounds the work on a page of boxes within boxes, each of which would look at the same words.
   */
  private static final int MOST_VISITS_PER_WORD = 100;

  private final List<FoundTable> tables;
  private final Turn turn;
  private final Rulings rulings;
  private final Budget budget;

  /** The words that no table has yet, in reading order. */
  private final List<Word> words = new ArrayList<>();

  private List<Word> wordsByHeight = List.of();
  private long wordsVisited;

  private TableFinder(List<FoundTable> known, Turn turn, Paths paths, Budget budget) {
    tables = new ArrayList<>(known);
    this.turn = turn;
    this.budget = budget;
    rulings = new Rulings(paths, turn, budget);
  }

  /** The tables that are known already, and those among the lines that they leave. */
  public static List<FoundTable> complete(
      List<FoundTable> known,
      List<Line> lines,
      List<GlyphStyle> styles,
      Paths paths,
      Budget budget) {
    if (lines.size() < 2) {
      return known;
    }
    TableFinder finder = new TableFinder(known, commonestTurn(lines, styles), paths, budget);
    finder.collectWords(lines, styles);
    finder.findRuled();
    finder.findUnruled();
    return finder.tables;
  }

  private static Turn commonestTurn(List<Line> lines, List<GlyphStyle> styles) {
    long[] characters = new long[Turn.values().length];
    Turn commonest = Turn.NONE;
    for (int i = 0; i < lines.size(); i++) {
      Turn turn = styles.get(i).vertical() ? Turn.NONE : Turn.of(styles.get(i));
      characters[turn.ordinal()] += lines.get(i).text().length();
      commonest = characters[turn.ordinal()] > characters[commonest.ordinal()] ? turn : commonest;
    }
    return commonest;
  }

  private void collectWords(List<Line> lines, List<GlyphStyle> styles) {
    boolean[] taken = new boolean[lines.size()];
    for (FoundTable table : tables) {
      for (int line : table.tokenLines()) {
        taken[line] = true;
      }
    }
    for (int i = 0; i < lines.size(); i++) {
      GlyphStyle style = styles.get(i);
      // A slanted line is a watermark or a label in a chart.
      if (!taken[i]
          && Math.min(Math.abs(style.directionX()), Math.abs(style.directionY())) < 0.2f) {
        Line line = lines.get(i);
        boolean turned = Turn.of(style) != turn;
        for (Token token : line.tokens()) {
          words.add(
              new Word(token.text(), turn.upright(token.box()), line, i, words.size(), turned));
        }
      }
    }
  }

  private void findRuled() {
    for (Mesh mesh : Mesh.of(rulings, budget)) {
      if (wordsVisited > MOST_VISITS_PER_WORD * (words.size() + 1000L)) {
        return;
      }
      keep(RuledTables.read(mesh, this::wordsWithin, rulings));
    }
  }

  private void findUnruled() {
    List<TextRow> rows = freeRows();
    int divided = 0;
    for (TextRow row : rows) {
      divided += row.count() > 1 ? 1 : 0;
    }
    if (divided < 2) {
      return;
    }
    int before = tables.size();
    for (List<TextRow> frame : Frames.of(rows, rulings, budget)) {
      if (isFree(frame)) {
        keep(UnruledTables.read(frame, true, rulings));
      }
    }
    for (List<TextRow> run : Runs.of(tables.size() == before ? rows : freeRows())) {
      budget.tick();
      keep(UnruledTables.read(run, false, rulings));
    }
  }

  private List<TextRow> freeRows() {
    if (!tables.isEmpty()) {
      words.removeIf(word -> word.taken);
    }
    return TextRow.of(Phrase.of(List.copyOf(words)));
  }

  private static boolean isFree(List<TextRow> rows) {
    for (TextRow row : rows) {
      for (Phrase phrase : row.phrases) {
        if (phrase.words.get(0).taken) {
          return false;
        }
      }
    }
    return true;
  }

  /** The free words whose centres lie in an area, in reading order. */
  private List<Word> wordsWithin(Extent area) {
    if (wordsByHeight.isEmpty()) {
      wordsByHeight = new ArrayList<>(words);
      wordsByHeight.sort((a, b) -> Float.compare(a.centerY(), b.centerY()));
    }
    List<Word> within = new ArrayList<>();
    for (Word word : Search.between(wordsByHeight, Word::centerY, area.top, area.bottom)) {
      budget.tick();
      wordsVisited++;
      if (!word.taken && area.contains(word.centerX(), word.centerY())) {
        within.add(word);
      }
    }
    within.sort((a, b) -> Integer.compare(a.order, b.order));
    return within;
  }

  private void keep(@Nullable Grid grid) {
    if (grid == null) {
      return;
    }
    IntStream.Builder tokenLines = IntStream.builder();
    List<Table.Cell> cells = new ArrayList<>(grid.cells.size());
    for (Cell cell : grid.cells) {
      cells.add(
          new Table.Cell(
              cell.firstRow,
              cell.firstColumn,
              cell.lastRow - cell.firstRow + 1,
              cell.lastColumn - cell.firstColumn + 1,
              cell.text()));
      for (Phrase phrase : cell.phrases) {
        for (Word word : phrase.words) {
          word.taken = true;
          tokenLines.add(word.line);
        }
      }
    }
    Extent area = grid.area;
    for (Word word : wordsWithin(area)) {
      if (word.isFiller()) {
        word.taken = true;
        tokenLines.add(word.line);
      }
    }
    tables.add(
        new FoundTable(
            turn.displayed(Box.between(area.left, area.top, area.right, area.bottom)),
            List.copyOf(cells),
            tokenLines.build().toArray()));
  }
}
