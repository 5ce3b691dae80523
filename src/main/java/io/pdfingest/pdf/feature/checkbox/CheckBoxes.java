package io.pdfingest.pdf.feature.checkbox;

import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.context.geometry.GlyphStyle;
import io.pdfingest.pdf.context.geometry.Glyphs;
import io.pdfingest.pdf.context.geometry.Paths;
import io.pdfingest.pdf.context.geometry.RowIndex;
import io.pdfingest.pdf.layout.text.lines.PageText;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.FormValue;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the check boxes that a page draws, or sets in a symbol font. */
public final class CheckBoxes {
  /**
   * A page with more is a chart, whose points would be compared with all that are level with them.
   */
  private static final int MOST_BOXES = 1000;

  private record Symbol(BoxSymbol meaning, Box box) {}

  private final List<Symbol> boxSymbols = new ArrayList<>();
  private final RowIndex<Line> lines;
  private final Glyphs glyphs;
  private final Budget budget;

  private CheckBoxes(Glyphs glyphs, List<Line> lines, Budget budget) {
    this.glyphs = glyphs;
    this.lines = new RowIndex<>(lines, Line::box);
    this.budget = budget;
  }

  /** The page's check boxes, except those that lie under one of its widgets. */
  public static List<FormValue> find(
      Glyphs glyphs, Paths paths, PageText text, List<FormValue> widgets, Budget budget) {
    List<Line> lines = text.lines();
    if (lines.isEmpty()) {
      return List.of();
    }
    boolean mayHaveSymbols = BoxSymbol.mayBeIn(text.text()) || hasSymbolFont(glyphs);
    List<SmallShape> shapes = SmallShape.allIn(paths);
    List<DrawnBox> drawn = DrawnBox.allIn(shapes);
    if (drawn.isEmpty() && !mayHaveSymbols) {
      return List.of();
    }
    CheckBoxes finder = new CheckBoxes(glyphs, lines, budget);
    if (mayHaveSymbols) {
      finder.collectSymbols(false, finder.boxSymbols);
    }
    if (drawn.size() + finder.boxSymbols.size() > MOST_BOXES) {
      return List.of();
    }
    RowIndex<DrawnBox> rows = new RowIndex<>(drawn, box -> box.frame.box());
    List<DrawnBox> labelled =
        drawn.stream()
            .filter(
                box ->
                    finder.hasLabel(box.frame.box())
                        && rows.at(box.frame.box().centerY()).stream()
                            .noneMatch(other -> adjoins(box, other)))
            .toList();
    if (labelled.isEmpty() && finder.boxSymbols.isEmpty()) {
      return List.of();
    }
    List<Symbol> markSymbols = new ArrayList<>();
    finder.collectSymbols(true, markSymbols);
    RowIndex<Symbol> marks = new RowIndex<>(markSymbols, Symbol::box);
    List<FormValue> found = drawnBoxes(labelled, marks);
    found.addAll(
        finder.symbolBoxes(
            marks, shapes, found.stream().anyMatch(box -> box.text().equals(FormValue.TICKED))));
    RowIndex<FormValue> widgetRows = new RowIndex<>(widgets, FormValue::box);
    found.removeIf(
        box ->
            widgetRows.at(box.box().centerY()).stream()
                .anyMatch(
                    widget -> widget.box().contains(box.box().centerX(), box.box().centerY())));
    return found;
  }

  @SuppressWarnings("ReferenceEquality") // An equal style that is another object only costs time.
  private void collectSymbols(boolean marks, List<Symbol> found) {
    GlyphStyle style = null;
    BoxSymbol.FontKind font = BoxSymbol.FontKind.TEXT;
    for (int i = 0; i < glyphs.count() && found.size() <= MOST_BOXES; i++) {
      if (style == null || glyphs.style(i) != style) {
        style = glyphs.style(i);
        font = BoxSymbol.FontKind.of(style.font());
      }
      String text = glyphs.text(i);
      if (text.length() == 1
          && (marks || text.charAt(0) > '\u2200' || font != BoxSymbol.FontKind.TEXT)
          && style.directionX() > 0.99f) {
        BoxSymbol meaning = BoxSymbol.of(text.charAt(0), font);
        if (meaning != null && (meaning == BoxSymbol.MARK) == marks) {
          found.add(
              new Symbol(
                  meaning,
                  new Box(
                      glyphs.x(i),
                      glyphs.y(i) - 0.75f * style.size(),
                      glyphs.width(i),
                      0.8f * style.size())));
        }
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // An equal style that is another object only costs time.
  private static boolean hasSymbolFont(Glyphs glyphs) {
    for (int i = 0; i < glyphs.count(); i++) {
      if ((i == 0 || glyphs.style(i) != glyphs.style(i - 1))
          && BoxSymbol.FontKind.of(glyphs.style(i).font()) != BoxSymbol.FontKind.TEXT) {
        return true;
      }
    }
    return false;
  }

  private static List<FormValue> drawnBoxes(List<DrawnBox> labelled, RowIndex<Symbol> marks) {
    for (DrawnBox box : labelled) {
      if (marks.between(box.frame.box().y(), box.frame.box().bottom()).stream()
          .anyMatch(mark -> box.holds(mark.box))) {
        box.mark();
      }
    }
    List<FormValue> found = new ArrayList<>();
    Map<DrawnBox.Look, Boolean> verdicts = new HashMap<>();
    for (DrawnBox box : labelled) {
      boolean plausible =
          verdicts.computeIfAbsent(box.look(), unused -> isPlausible(box, labelled));
      if (plausible && (box.isTicked() || box.isEmpty())) {
        found.add(value(box.frame.box(), box.isTicked()));
      }
    }
    return found;
  }

  private static boolean isPlausible(DrawnBox box, List<DrawnBox> labelled) {
    List<DrawnBox> alike = labelled.stream().filter(box::looksLike).toList();
    boolean anyTicked = alike.stream().anyMatch(DrawnBox::isTicked);
    // Circles are also bullets and icons, so they count only as a group in which one is chosen.
    return box.isRound()
        ? anyTicked && alike.stream().anyMatch(DrawnBox::isEmpty)
        : anyTicked
            || (alike.stream().noneMatch(DrawnBox::isSwatch) && box.frame.box().width() >= 7);
  }

  /** Whether two squares share a side, as the cells of a grid do. */
  private static boolean adjoins(DrawnBox one, DrawnBox other) {
    Box a = one.frame.box();
    Box b = other.frame.box();
    return Math.abs(a.y() - b.y()) < 1
        && (Math.abs(a.right() - b.x()) < 1 || Math.abs(b.right() - a.x()) < 1);
  }

  /**
   * Whether a word of a fitting size stands level with the box, and no word but a mark lies in it.
   */
  private boolean hasLabel(Box box) {
    boolean labelled = false;
    for (Line line : lines.at(box.centerY())) {
      budget.tick();
      float size = line.fontSize();
      for (Token token : line.tokens()) {
        Box word = token.box();
        if (word.x() < box.centerX() && word.right() > box.centerX()) {
          if (BoxSymbol.of(token.text().charAt(0), BoxSymbol.FontKind.of(line.font())) == null
              && token.text().codePoints().anyMatch(Character::isLetterOrDigit)) {
            return false;
          }
        } else if (box.height() > 0.55f * size && box.height() < 2.4f * size) {
          labelled |=
              word.x() > box.x()
                  ? word.x() - box.right() < 3 * size
                  : box.x() - word.right() < 3 * size;
        }
      }
    }
    return labelled;
  }

  private List<FormValue> symbolBoxes(
      RowIndex<Symbol> marks, List<SmallShape> allShapes, boolean drawnTick) {
    RowIndex<SmallShape> shapes = new RowIndex<>(allShapes, SmallShape::box);
    RowIndex<Symbol> symbols = new RowIndex<>(boxSymbols, Symbol::box);
    List<FormValue> all = new ArrayList<>();
    for (Symbol symbol : boxSymbols) {
      budget.checkTime();
      all.add(
          value(
              symbol.box,
              symbol.meaning == BoxSymbol.TICKED_BOX
                  || marks.between(symbol.box.y(), symbol.box.bottom()).stream()
                      .anyMatch(mark -> isIn(mark.box, symbol.box))
                  || shapes.between(symbol.box.y(), symbol.box.bottom()).stream()
                      .anyMatch(
                          shape ->
                              shape.form() == SmallShape.Form.OTHER
                                  && Math.min(shape.box().width(), shape.box().height())
                                      > 0.25f * symbol.box.height()
                                  && isIn(shape.box(), symbol.box))));
    }
    boolean anyTicked =
        drawnTick || all.stream().anyMatch(box -> box.text().equals(FormValue.TICKED));
    // Hollow squares are bullets, unless something is ticked or two offer a choice in one row.
    return IntStream.range(0, all.size())
        .filter(
            i ->
                anyTicked
                    || boxSymbols.get(i).meaning == BoxSymbol.EMPTY_BOX
                    || (sharesRow(boxSymbols.get(i).box, symbols)
                        && hasWordInRow(boxSymbols.get(i).box)))
        .mapToObj(all::get)
        .toList();
  }

  private boolean hasWordInRow(Box box) {
    return lines.at(box.centerY()).stream()
        .anyMatch(
            line ->
                line.box().contains(box.centerX(), box.centerY())
                    && line.text().chars().anyMatch(Character::isLetter));
  }

  private static boolean sharesRow(Box box, RowIndex<Symbol> symbols) {
    return symbols.at(box.centerY()).stream()
        .anyMatch(
            other ->
                Math.abs(other.box.y() - box.y()) < 1
                    && Math.abs(other.box.x() - box.x()) > 2 * box.height()
                    && Math.abs(other.box.x() - box.x()) < 15 * box.height());
  }

  private static boolean isIn(Box mark, Box box) {
    return box.contains(mark.centerX(), mark.centerY());
  }

  private static FormValue value(Box box, boolean ticked) {
    return new FormValue(
        FormValue.Kind.CHECK_BOX, box, ticked ? FormValue.TICKED : FormValue.NOT_TICKED, null);
  }
}
