package io.pdfingest.flow.form;

import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.FormValue;
import io.pdfingest.pdf.model.Token;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the label of one answer, and puts the answer beside it. */
final class AnswerPlacer {
  /** In points: the height of a line of an answer, for want of a better measure. */
  private static final float LINE_HEIGHT = 14;

  /** In ems: how far from its label a check box may be. */
  private static final float BOX_REACH = 3;

  /** In ems: beyond this gap, a label on the left yields to one just above. */
  private static final float NEAR = 4;

  private final EditablePage page;
  private final FormValue value;
  private final Box box;
  private final List<Token> tokens;

  /** The first line of a tall field, or all of a low one. */
  private final Box firstLine;

  AnswerPlacer(EditablePage page, FormValue value) {
    this.page = page;
    this.value = value;
    box = value.box();
    firstLine =
        box.height() < 2.5f * LINE_HEIGHT
            ? box
            : new Box(box.x(), box.y(), box.width(), 1.3f * LINE_HEIGHT);
    tokens = tokensOf(value.text(), firstLine);
  }

  /** Every word gets the whole box, since the places of the words within it are not known. */
  static List<Token> tokensOf(String text, Box box) {
    return Stream.of(text.split("[\\s\\p{Z}]+"))
        .filter(word -> !word.isEmpty())
        .map(word -> new Token(word, box))
        .toList();
  }

  void place() {
    if (tokens.isEmpty()) {
      return;
    }
    boolean checkBox = value.kind() == FormValue.Kind.CHECK_BOX;
    if (checkBox) {
      removePrintedBox();
    } else if (Blanks.fill(tokens, box, page.wordsBetween(box.y() - 2, box.bottom() + 2))) {
      return;
    }
    List<EditableWord> row = page.wordsBetween(firstLine.y() - 1, firstLine.bottom() + 1);
    if (row.isEmpty() && labelAbove() == null) {
      // The label of a tall field may stand level with its middle.
      row = page.wordsBetween(box.y(), box.bottom());
    }
    float middle = checkBox ? box.centerX() : box.x() + Math.min(box.width() / 2, LINE_HEIGHT);
    // Of the words of one answer, the last counts as the nearest.
    EditableWord left =
        row.stream()
            .filter(word -> word.box().centerX() < middle)
            .reduce((one, other) -> other.box().right() >= one.box().right() ? other : one)
            .orElse(null);
    EditableWord right =
        row.stream()
            .filter(word -> word.box().centerX() >= middle && !word.answer)
            .min(Comparator.comparingDouble(word -> word.box().x()))
            .orElse(null);
    if (checkBox
        && right != null
        && right.box().x() - box.right() < BOX_REACH * right.line.fontSize()) {
      right.insert(tokens, false, true);
    } else if (!placeInTable(row) && !placeByLabel(left, right)) {
      placeAlone();
    }
  }

  /** Adds the answer as a paragraph of its own, after its field's label if it has one. */
  private void placeAlone() {
    page.addParagraph(
        labelled(value, firstLine),
        box,
        FilledPage.FONT_SIZE,
        value.kind() != FormValue.Kind.FREE_TEXT);
  }

  static List<Token> labelled(FormValue value, Box box) {
    String label = Objects.requireNonNullElse(value.label(), "").strip();
    if (value.text().equals(FormValue.TICKED) || value.text().equals(FormValue.NOT_TICKED)) {
      return tokensOf(value.text() + " " + label, box);
    }
    return tokensOf(label + (label.isEmpty() || endsLabel(label) ? " " : ": ") + value.text(), box);
  }

  private static boolean endsLabel(String text) {
    return ":?：".indexOf(text.charAt(text.length() - 1)) >= 0;
  }

  /** Removes the glyphs that draw the box or its mark. They may begin the label's first word. */
  private void removePrintedBox() {
    for (EditableWord word : page.wordsBetween(box.y(), box.bottom())) {
      Box place = word.box();
      if (word.answer || box.width() > 2 * box.height()) {
        continue;
      }
      if (word.text().length() <= 2
          && place.centerX() > box.x()
          && place.centerX() < box.right()
          && place.width() < 1.5f * box.width()) {
        word.remove();
      } else if (Math.abs(place.x() - box.x()) < box.width() / 4 && word.text().length() > 1) {
        word.insert(List.of(word.part(1, word.text().length())), true, false);
        word.remove();
      } else if (Math.abs(place.right() - box.right()) < box.width() / 4
          && word.text().length() > 1) {
        word.insert(List.of(word.part(0, word.text().length() - 1)), true, false);
        word.remove();
      }
    }
  }

  private boolean placeInTable(List<EditableWord> row) {
    EditableTable table =
        page.tables.stream()
            .filter(each -> each.source.box().contains(box.centerX(), firstLine.centerY()))
            .findFirst()
            .orElse(null);
    page.count(page.tables.size() + (table == null ? 0 : table.cells.size()));
    int column = table == null ? -1 : table.columnAt(box);
    if (table == null || column < 0) {
      return false;
    }
    EditableCell beside =
        row.stream()
            .sorted(Comparator.comparingDouble(word -> Math.abs(word.box().centerX() - box.x())))
            .map(word -> word.cell)
            .filter(table.cells::contains)
            .findFirst()
            .orElse(null);
    if (beside == null && !isInGridOfFields()) {
      return false;
    }
    page.addToCell(
        tokens,
        table,
        table.cellAt(beside != null ? beside.row : table.insertRowAt(box.centerY()), column),
        FilledPage.FONT_SIZE);
    return true;
  }

  /**
   * Whether a like widget is directly above or below, so that the text above is a column's header
   * and no label.
   */
  private boolean isInGridOfFields() {
    return page.widgetsBetween(box.y() - 5, box.bottom() + 5).stream()
        .anyMatch(
            other ->
                Math.abs(other.x() - box.x()) < 2
                    && Math.abs(other.width() - box.width()) < 2
                    && (Math.abs(other.y() - box.bottom()) < 5
                        || Math.abs(box.y() - other.bottom()) < 5));
  }

  private boolean placeByLabel(@Nullable EditableWord left, @Nullable EditableWord right) {
    EditableWord above = labelAbove();
    boolean leftIsLabel =
        left != null
            && (endsLabel(left.text())
                || (!left.answer && box.x() - left.box().right() < NEAR * left.line.fontSize()));
    if (value.kind() == FormValue.Kind.FREE_TEXT) {
      // A remark beside running text is no answer.
      left =
          left != null && (endsLabel(left.text()) || (leftIsLabel && left.line.words.size() <= 5))
              ? left
              : null;
      above = above != null && endsLabel(above.text()) ? above : null;
    } else if (left != null
        && left.answer
        && above == null
        && value.label() != null
        && box.x() - left.box().right() > LINE_HEIGHT) {
      return false;
    }
    EditableWord label = left != null && (leftIsLabel || above == null) ? left : above;
    if (label != null) {
      label.insert(tokens, true, true);
      return true;
    }
    if (right != null
        && value.kind() != FormValue.Kind.FREE_TEXT
        && right.box().x() - box.right() < NEAR * right.line.fontSize()) {
      right.insert(tokens, false, true);
      return true;
    }
    return false;
  }

  /** The last word of the phrase just above the box. */
  private @Nullable EditableWord labelAbove() {
    if (isInGridOfFields() && value.label() != null) {
      return null;
    }
    List<EditableWord> over =
        page.wordsBetween(box.y() - 1.3f * LINE_HEIGHT, box.y() + 2).stream()
            .filter(
                word ->
                    !word.answer && word.box().x() < box.right() && word.box().right() > box.x())
            .toList();
    EditableWord last =
        over.stream()
            .max(
                Comparator.<EditableWord>comparingInt(
                        word -> Math.round(word.line.source.box().bottom()))
                    .thenComparingDouble(word -> word.box().x()))
            .orElse(null);
    if (last == null) {
      return null;
    }
    List<EditableWord> words = last.line.words;
    for (int i = words.indexOf(last) + 1;
        i < words.size()
            && words.get(i).box().x() - last.box().right() < 0.6f * last.line.fontSize();
        i++) {
      last = words.get(i);
    }
    return last;
  }
}
