package io.pdfingest.flow;

import io.pdfingest.pdf.model.FormValue;
import io.pdfingest.pdf.model.Token;
import io.pdfingest.text.ListMarkers;
import java.util.List;

/** Separates a list item's bullet or number from its text. */
final class ListItems {
  private ListItems() {}

  /**
   * A marker that is neither a bullet nor a number, such as "(a)" or a check box, stays in the
   * text.
   */
  static Part.ListItem of(TextBlock block, SpanBuilder spans) {
    String first = block.firstLine().tokens().get(0).text();
    String number = null;
    int markerLength = 0;
    int joined = ListMarkers.joinedEnumeratorLength(first);
    List<Token> tokens = block.firstLine().tokens();
    Token next = tokens.get(Math.min(1, tokens.size() - 1));
    float gap = (next.box().x() - tokens.get(0).box().right()) / block.firstLine().fontSize();
    if (ListMarkers.mayBeBullet(first)
        || ListMarkers.isBullet(first.charAt(0))
        || ListMarkers.isForeignLetter(first, next.text(), gap)) {
      markerLength = first.equals(FormValue.NOT_TICKED) ? 0 : 1;
    } else if ((joined > 0 || ListMarkers.isEnumerator(first))
        && Character.isDigit(first.charAt(0))) {
      markerLength = joined > 0 ? joined : first.length();
      number = first.substring(0, markerLength);
    } else if (ListMarkers.bareNumber(first, gap) > 0) {
      number = first + ".";
      markerLength = first.length();
    }
    return new Part.ListItem(block.level(), number, spans.oneLine(block, markerLength));
  }
}
