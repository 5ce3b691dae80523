package io.pdfingest.pdf.table;

import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Line;

/** A token in the upright frame. */
final class Word extends Extent {
  private static final String SIGNS = "+-−–—±$€£¥<>≤≥~(.[*";
  private static final String FILLS = ".…·_-=";

  final String text;
  final int line;

  /** Its place in the page's reading order. */
  final int order;

  final float size;
  final boolean bold;

  /** Whether it runs in another direction than the table. */
  final boolean turned;

  boolean taken;

  Word(String token, Box box, Line source, int line, int order, boolean turned) {
    this.line = line;
    this.order = order;
    this.turned = turned;
    size = Math.max(1, source.fontSize());
    bold = source.bold();
    text = withoutLeader(token);
    left = box.x();
    right = box.right();
    if (text.length() < token.length() && !text.isEmpty()) {
      float dots = token.length() - text.length();
      right -= box.width() * dots / (dots + 1.5f * text.length());
    }
    // Some fonts claim ascents that reach into the lines around.
    float excess = turned ? 0 : Math.max(0, box.height() - size) / 2;
    top = box.y() + excess;
    bottom = box.bottom() - excess;
  }

  private static String withoutLeader(String token) {
    int end = token.length();
    char last = end == 0 ? ' ' : token.charAt(end - 1);
    if (last != '.' && last != '…' && last != '-' && last != '_' && last != '=') {
      return token;
    }
    while (end > 0 && FILLS.indexOf(token.charAt(end - 1)) >= 0) {
      end--;
    }
    return token.length() - end > 3 ? token.substring(0, end) : token;
  }

  /** Whether it is a part of a dotted leader, or of a rule typed with dashes. */
  boolean isFiller() {
    return text.isEmpty() || text.equals(".");
  }

  /** Whether it is a number, with any sign, unit or mark. */
  boolean isFigure() {
    int start = 0;
    while (start < text.length() && !Character.isDigit(text.charAt(start))) {
      if (SIGNS.indexOf(text.charAt(start++)) < 0) {
        return false;
      }
    }
    int letters = 0;
    for (int i = start; i < text.length(); i++) {
      letters += Character.isLetter(text.charAt(i)) ? 1 : 0;
    }
    return start < text.length() && letters <= 1;
  }
}
