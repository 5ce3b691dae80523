package io.pdfingest.pdf.table;

import io.pdfingest.text.ListMarkers;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiPredicate;

/** Words of one line with no more than a word space between them. */
final class Phrase extends Extent {
  /** The gap, in ems, past which words are taken to be in different cells. */
  private static final float WIDE_GAP = 0.72f;

  final List<Word> words;
  final float size;

  /** The height of its middle, which raised and lowered words do not move. */
  final float middle;

  /** The columns that it reaches into, once a table has given it some. */
  int firstColumn;

  int lastColumn;

  /** Whether a dotted leader follows it. */
  boolean led;

  Phrase(List<Word> words) {
    this.words = words;
    Word widest = words.get(0);
    for (Word word : words) {
      cover(word);
      widest = word.width() > widest.width() ? word : widest;
    }
    size = widest.size;
    middle = widest.centerY();
  }

  static List<Phrase> of(List<Word> words) {
    return of(words, (word, next) -> false);
  }

  /** Cuts words, given in reading order, at line ends, wide gaps and wherever a wall stands. */
  static List<Phrase> of(List<Word> words, BiPredicate<Word, Word> walled) {
    List<Phrase> phrases = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < words.size(); i++) {
      Word word = words.get(i);
      Word next = i + 1 < words.size() ? words.get(i + 1) : null;
      if (word.isFiller()) {
        start = i + 1;
      } else if (next == null
          || next.line != word.line
          || next.isFiller()
          || walled.test(word, next)
          || parts(words, start, i)) {
        Phrase phrase = new Phrase(words.subList(start, i + 1));
        phrase.led = next != null && next.line == word.line && next.isFiller();
        phrases.add(phrase);
        start = i + 1;
      }
    }
    return phrases;
  }

  private static boolean parts(List<Word> words, int start, int i) {
    Word word = words.get(i);
    Word next = words.get(i + 1);
    float gap = gap(word, next);
    if (word.turned) {
      return false;
    }
    if (gap <= WIDE_GAP) {
      return word.text.charAt(word.text.length() - 1) <= '9' && areTwoNumbers(word, next, gap);
    }
    if (i == start && word.text.length() == 1) {
      char c = word.text.charAt(0);
      if ((ListMarkers.isBullet(c) && gap < 3 && !next.isFigure() && next.text.length() > 1)
          || (Character.getType(c) == Character.CURRENCY_SYMBOL && next.isFigure())) {
        return false;
      }
    }
    return gap > 1.6f || word.isFigure() || next.isFigure() || !isJustified(words, i, gap);
  }

  /** Whether a line's gaps around this one are all as wide, and its words are those of prose. */
  private static boolean isJustified(List<Word> words, int i, float gap) {
    int alike = 0;
    boolean lowerCase = false;
    for (int j = Math.max(0, i - 2); j <= i + 2 && j + 1 < words.size(); j++) {
      Word a = words.get(j);
      Word b = words.get(j + 1);
      if (a.line == words.get(i).line && b.line == a.line && !b.isFiller()) {
        float other = gap(a, b);
        alike += other > 0.55f * gap && other < 1.1f * gap ? 1 : 0;
        lowerCase |= Character.isLowerCase(b.text.charAt(0));
      }
    }
    return alike >= 3 && lowerCase;
  }

  /** Tight tables part their numbers by a mere space, which also groups digits, as in 12 500. */
  private static boolean areTwoNumbers(Word word, Word next, float gap) {
    char last = word.text.charAt(word.text.length() - 1);
    if (!(Character.isDigit(last) || last == '%') || !word.isFigure() || !next.isFigure()) {
      return false;
    }
    int digits = 0;
    while (digits < next.text.length() && Character.isDigit(next.text.charAt(digits))) {
      digits++;
    }
    boolean group =
        digits == 3
            && word.text.length() <= 4
            && word.text.indexOf('.') < 0
            && word.text.indexOf(',') < 0;
    return gap > 0.45f
        ? !(group && gap < 0.62f)
        : digits > 0 && !group && word.text.length() > 3 && next.text.length() > 3;
  }

  /** The gap between two words in ems, whichever way the line reads. */
  static float gap(Word word, Word next) {
    return -word.overlapX(next) / word.size;
  }

  /** Whether most of its words are numbers. */
  boolean isFigure() {
    if (words.size() > 4) {
      return false;
    }
    int figures = 0;
    int others = 0;
    for (Word word : words) {
      if (word.isFigure()) {
        figures++;
      } else if (word.text.length() > 1) {
        others++;
      }
    }
    return figures > others
        || (figures > 0
            && Character.getType(words.get(0).text.charAt(0)) == Character.CURRENCY_SYMBOL);
  }

  /** Whether it begins as the rest of a sentence or a label would. */
  boolean startsMidway() {
    char first = words.get(0).text.charAt(0);
    return Character.isLowerCase(first) || first == '(' || first == '&';
  }

  boolean endsWithOneOf(String characters) {
    String last = words.get(words.size() - 1).text;
    return characters.indexOf(last.charAt(last.length() - 1)) >= 0;
  }

  boolean isBold() {
    return words.get(0).bold;
  }

  boolean sharesColumnWith(Phrase other) {
    return firstColumn <= other.lastColumn && other.firstColumn <= lastColumn;
  }

  /** The number that its digits spell, without regard to their separators; else NaN. */
  double value() {
    if (!isFigure()) {
      return Double.NaN;
    }
    String text = text();
    double value = 0;
    for (int i = 0; i < text.length(); i++) {
      value =
          Character.isDigit(text.charAt(i))
              ? value * 10 + Character.digit(text.charAt(i), 10)
              : value;
    }
    return text.startsWith("-") || text.startsWith("−") ? -value : value;
  }

  String text() {
    if (words.size() == 1) {
      return words.get(0).text;
    }
    StringJoiner text = new StringJoiner(" ");
    for (Word word : words) {
      text.add(word.text);
    }
    return text.toString();
  }
}
