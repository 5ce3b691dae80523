package io.pdfingest.flow.form;

import io.pdfingest.pdf.context.geometry.RowIndex;
import io.pdfingest.pdf.model.Annotation;
import io.pdfingest.pdf.model.Block;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.FormValue;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.Table;
import io.pdfingest.pdf.model.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A page whose words can be added, moved and removed, while its cells go on pointing to them. */
final class EditablePage {
  private static final long MOST_COMPARISONS = 20_000_000;

  final Page source;
  final List<EditableLine> lines = new ArrayList<>();
  final List<EditableTable> tables = new ArrayList<>();
  private final RowIndex<Box> widgets;
  private final RowIndex<EditableLine> rows;
  private final List<Block> blocks;
  private int lastBlock;
  private long comparisons;

  EditablePage(Page source) {
    this.source = source;
    blocks = new ArrayList<>(source.blocks());
    lastBlock = blocks.stream().mapToInt(Block::number).max().orElse(0);
    source.lines().forEach(line -> lines.add(new EditableLine(line)));
    rows = new RowIndex<>(lines, line -> line.source.box());
    widgets =
        new RowIndex<>(
            source.annotations().stream()
                .filter(annotation -> annotation.subtype().equals("Widget"))
                .map(Annotation::box)
                .toList(),
            box -> box);
    for (Table table : source.tables()) {
      EditableTable editable = new EditableTable(table);
      table.cells().forEach(cell -> editable.cells.add(editable(cell)));
      tables.add(editable);
    }
  }

  private EditableCell editable(Table.Cell cell) {
    EditableCell editable = new EditableCell(cell);
    for (Table.TokenPosition position : cell.tokens()) {
      EditableWord word = lines.get(position.line() - 1).words.get(position.token() - 1);
      word.cell = editable;
      editable.words.add(word);
    }
    return editable;
  }

  /** The words whose middles lie between two heights. */
  List<EditableWord> wordsBetween(float top, float bottom) {
    List<EditableWord> words = new ArrayList<>();
    for (EditableLine line : rows.between(top, bottom)) {
      comparisons += line.words.size();
      for (EditableWord word : line.words) {
        if (word.box().centerY() >= top && word.box().centerY() <= bottom) {
          words.add(word);
        }
      }
    }
    return words;
  }

  /** The widgets that reach between two heights. */
  List<Box> widgetsBetween(float top, float bottom) {
    List<Box> found = widgets.between(top, bottom);
    comparisons += found.size();
    return found;
  }

  /** Counts steps that are not a search by height. */
  void count(int steps) {
    comparisons += steps;
  }

  /** Whether placing answers has taken more steps than any form needs, as piled-up fields do. */
  boolean isWorkLimitReached() {
    return comparisons > MOST_COMPARISONS;
  }

  private void add(EditableLine line) {
    lines.add(line);
    rows.add(line);
  }

  /**
   * Adds a paragraph: before the first block that begins below it in its column, or else at the
   * end. One that is no answer may be the label of a later one.
   */
  void addParagraph(List<Token> tokens, Box box, float fontSize, boolean answer) {
    int at = 0;
    while (at < blocks.size() && !isBelow(blocks.get(at).box(), box)) {
      at++;
    }
    count(at);
    addParagraph(at, tokens, box, fontSize);
    lines.get(lines.size() - 1).words.forEach(word -> word.answer = answer);
  }

  void appendParagraph(List<Token> tokens, float fontSize) {
    addParagraph(blocks.size(), tokens, tokens.get(0).box(), fontSize);
  }

  private void addParagraph(int at, List<Token> tokens, Box box, float fontSize) {
    blocks.add(at, new Block(++lastBlock, Block.Role.PARAGRAPH, null, box));
    add(EditableLine.ofAnswer(tokens, lastBlock, fontSize));
  }

  private boolean isBelow(Box block, Box box) {
    float slack = source.width() / 4;
    return block.y() > box.y()
        && block.x() < box.right() + slack
        && block.right() > box.x() - slack;
  }

  /** Adds an answer at the end of a cell. */
  void addToCell(List<Token> tokens, EditableTable table, EditableCell cell, float fontSize) {
    EditableLine line = EditableLine.ofAnswer(tokens, table.source.block(), fontSize);
    line.words.forEach(word -> word.cell = cell);
    cell.words.addAll(line.words);
    cell.edited = true;
    add(line);
  }

  Page finished() {
    List<Line> finished = new ArrayList<>();
    Map<EditableWord, Table.TokenPosition> positions = new HashMap<>();
    Map<Integer, Line> firstLines = new HashMap<>();
    Map<Integer, Box> editedBoxes = new HashMap<>();
    for (EditableLine line : lines) {
      if (!line.words.isEmpty()) {
        Line done = line.finished(finished.size() + 1);
        finished.add(done);
        for (int i = 0; i < line.words.size(); i++) {
          positions.put(line.words.get(i), new Table.TokenPosition(done.number(), i + 1));
        }
        firstLines.putIfAbsent(done.block(), done);
        if (line.edited) {
          editedBoxes.merge(done.block(), done.box(), Box::union);
        }
      }
    }
    blocks.replaceAll(
        block -> {
          Box edited = editedBoxes.get(block.number());
          Line first = firstLines.get(block.number());
          return edited == null || first == null ? block : filled(block, edited, first);
        });
    return source.withBlocks(
        finished, blocks, tables.stream().map(table -> table.finished(positions)).toList());
  }

  /**
   * A block with an answer is no heading, and is not left out as a header or a figure's label. One
   * that begins with its only check box is an item of a checklist.
   */
  private static Block filled(Block block, Box edited, Line first) {
    Box box = block.box().union(edited);
    boolean beginsWithBox = isCheckBox(first.tokens().get(0));
    if (block.role() != Block.Role.TABLE
        && beginsWithBox
        && first.tokens().size() > 1
        && first.tokens().stream().filter(EditablePage::isCheckBox).count() == 1) {
      return new Block(
          block.number(),
          Block.Role.LIST_ITEM,
          block.role() == Block.Role.LIST_ITEM ? block.level() : Integer.valueOf(1),
          box);
    }
    boolean keepsRole =
        block.role() == Block.Role.TABLE
            || (block.role() == Block.Role.LIST_ITEM && !beginsWithBox);
    return new Block(
        block.number(),
        keepsRole ? block.role() : Block.Role.PARAGRAPH,
        keepsRole ? block.level() : null,
        box);
  }

  private static boolean isCheckBox(Token token) {
    return token.text().equals(FormValue.TICKED) || token.text().equals(FormValue.NOT_TICKED);
  }
}
