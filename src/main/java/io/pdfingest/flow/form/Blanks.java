package io.pdfingest.flow.form;

import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Token;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills the blanks that a form prints as a row of underscores or dots. */
final class Blanks {
  private static final Pattern BLANK = Pattern.compile("_{3,}|\\.{5,}|…{2,}");

  private Blanks() {}

  static boolean mayBeIn(String text) {
    return text.contains("___") || text.contains(".....") || text.contains("……");
  }

  /** Moves the words that are printed over a blank into its place. */
  static void takePrintedAnswers(EditablePage page) {
    for (EditableLine line : List.copyOf(page.lines)) {
      if (mayBeIn(line.source.text()) && !page.isWorkLimitReached()) {
        Box row = line.source.box();
        List<EditableWord> near =
            page.wordsBetween(row.y() - 0.25f * line.fontSize(), row.bottom());
        for (EditableWord word : List.copyOf(line.words)) {
          if (mayBeIn(word.text()) && !page.isWorkLimitReached()) {
            page.count(near.size());
            takePrintedAnswers(word, near);
          }
        }
      }
    }
  }

  private static void takePrintedAnswers(EditableWord word, List<EditableWord> near) {
    List<EditableWord> over =
        near.stream()
            .filter(
                other -> !other.answer && !mayBeIn(other.text()) && liesOn(other.box(), word.box()))
            .sorted(Comparator.comparingDouble(other -> other.box().x()))
            .toList();
    if (over.isEmpty()) {
      return;
    }
    for (EditableWord blank : split(word)) {
      List<EditableWord> answer =
          over.stream().filter(other -> !other.answer && liesOn(other.box(), blank.box())).toList();
      if (!answer.isEmpty()) {
        blank.insert(answer.stream().map(other -> other.token).toList(), true, true);
        blank.remove();
        for (EditableWord moved : answer) {
          moved.answer = true;
          moved.remove();
        }
      }
    }
  }

  private static boolean liesOn(Box word, Box blank) {
    return word.centerX() > blank.x() && word.centerX() < blank.right();
  }

  /**
   * Puts an answer in the place of the blanks that its box lies on. Gives false if there are none.
   */
  static boolean fill(List<Token> answer, Box box, List<EditableWord> near) {
    boolean filled = false;
    for (EditableWord word : near) {
      if (mayBeIn(word.text()) && overlaps(word.box(), box)) {
        for (EditableWord blank : split(word)) {
          if (overlaps(blank.box(), box)) {
            blank.insert(filled ? List.of() : answer, true, true);
            blank.remove();
            filled = true;
          }
        }
      }
    }
    return filled;
  }

  private static boolean overlaps(Box blank, Box box) {
    return Math.min(blank.right(), box.right()) - Math.max(blank.x(), box.x())
        > Math.min(blank.width(), box.width()) / 2;
  }

  /**
   * Parts a word such as {@code Date:___/___} into its blanks and the text between them, and gives
   * the blanks.
   */
  private static List<EditableWord> split(EditableWord word) {
    List<Token> parts = new ArrayList<>();
    int end = 0;
    for (Matcher blank = BLANK.matcher(word.text()); blank.find(); end = blank.end()) {
      if (blank.start() > end) {
        parts.add(word.part(end, blank.start()));
      }
      parts.add(word.part(blank.start(), blank.end()));
    }
    if (end < word.text().length()) {
      parts.add(word.part(end, word.text().length()));
    }
    int first = word.line.words.indexOf(word);
    word.insert(parts, true, false);
    word.remove();
    return word.line.words.subList(first, first + parts.size()).stream()
        .filter(part -> mayBeIn(part.text()))
        .toList();
  }
}
