package io.pdfingest.pdf.table;

import java.util.ArrayList;
import java.util.List;

/**
 * A horizontal or a vertical line.
 *
 * @param at the coordinate that stays the same along it
 */
record Rule(float at, float from, float to) {
  /** How far apart, in points, two lines may be and still meet. */
  static final float SLACK = 2.2f;

  float length() {
    return to - from;
  }

  boolean covers(float position) {
    return position >= from - SLACK && position <= to + SLACK;
  }

  /** Joins the pieces that overlie or follow within a gap, and sorts the result by {@code at}. */
  static List<Rule> joined(List<Rule> pieces, float gap) {
    pieces.sort((a, b) -> Float.compare(a.at, b.at));
    List<Rule> rules = new ArrayList<>();
    for (int start = 0, end = 0; start < pieces.size(); start = end) {
      float first = pieces.get(start).at;
      while (end < pieces.size() && pieces.get(end).at - first <= SLACK) {
        end++;
      }
      float at = (first + pieces.get(end - 1).at) / 2;
      List<Rule> line = pieces.subList(start, end);
      line.sort((a, b) -> Float.compare(a.from, b.from));
      for (int i = 0; i < line.size(); ) {
        float from = line.get(i).from;
        float to = from;
        for (; i < line.size() && line.get(i).from <= to + gap; i++) {
          to = Math.max(to, line.get(i).to);
        }
        if (to - from > 2 * SLACK) {
          rules.add(new Rule(at, from, to));
        }
      }
    }
    return rules;
  }
}
