package io.pdfingest.flow.form;

import io.pdfingest.pdf.model.FormValue;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.Token;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Makes of a form's page one whose lines and cells hold the answers. */
public final class FilledPage {
  /** In points: the size of an answer that stands in a line of its own. */
  static final float FONT_SIZE = 10;

  private FilledPage() {}

  /** The page with its answers as tokens. Its {@code text} stays as it is. */
  public static Page of(Page page) {
    boolean hasBlanks = Blanks.mayBeIn(page.text());
    if (page.formValues().isEmpty() && !hasBlanks) {
      return page;
    }
    EditablePage editable = new EditablePage(page);
    if (hasBlanks) {
      Blanks.takePrintedAnswers(editable);
    }

    for (FormValue value : inReadingOrder(page.formValues())) {

      if (value.kind() == FormValue.Kind.XFA || editable.isWorkLimitReached()) {
        append(value, editable);
      } else {
        new AnswerPlacer(editable, value).place();
      }
    }
    return editable.lines.stream().anyMatch(line -> line.edited) ? editable.finished() : page;
  }

  private static void append(FormValue value, EditablePage page) {
    List<Token> tokens = AnswerPlacer.labelled(value, value.box());
    if (!tokens.isEmpty()) {
      page.appendParagraph(tokens, FONT_SIZE);
    }
  }

  /**
   * Row by row, from the left. FreeText comes first, since it may be the label of a field. XFA
   * values have no place, and keep their order.
   */
  private static List<FormValue> inReadingOrder(List<FormValue> values) {
    List<FormValue> sorted = new ArrayList<>(values);
    sorted.sort(Comparator.comparingDouble(value -> value.box().y()));
    for (int from = 0, to = 0; from < sorted.size(); from = to) {
      while (to < sorted.size()
          && sorted.get(to).box().y() <= sorted.get(from).box().y() + FONT_SIZE / 2) {
        to++;
      }
      sorted.subList(from, to).sort(Comparator.comparingDouble(value -> value.box().x()));
    }
    sorted.sort(Comparator.comparing(value -> value.kind() != FormValue.Kind.FREE_TEXT));
    return sorted;
  }
}
