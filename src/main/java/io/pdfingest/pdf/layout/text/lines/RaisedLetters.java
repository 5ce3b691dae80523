package io.pdfingest.pdf.layout.text.lines;

import io.pdfingest.pdf.layout.text.letters.LetterSequence;
import io.pdfingest.pdf.layout.text.letters.Letters;
import java.util.BitSet;

/**
 * Finds the letters of a line that are set above their neighbours: exponents and footnote marks. It
 * finds subscripts too.
 */
final class RaisedLetters {
  /** In the neighbour's ems: the least rise of smaller letters, and of letters of the same size. */
  private static final float LEAST_RISE = 0.17f;

  private static final float LEAST_FULL_SIZE_RISE = 0.3f;

  /** Letters count as smaller below this share of their neighbour's size. */
  private static final float SMALLER = 0.92f;

  /** Letters below this share are ordinary text beside a large initial or symbol. */
  private static final float SMALLEST = 0.4f;

  /** In ems: the widest gap before a mark, and after one that begins a footnote. */
  private static final float WIDEST_GAP_BEFORE = 0.45f;

  private static final float WIDEST_GAP_AFTER = 1.2f;

  /** A longer stretch is text on another baseline. */
  private static final int MOST_LETTERS = 24;

  private final Letters letters;
  private final LetterSequence placed;

  RaisedLetters(Letters letters, LetterSequence placed) {
    this.letters = letters;
    this.placed = placed;
  }

  /** Sets the bits of the raised and the lowered letters among the places of one line. */
  void find(int lineStart, int lineEnd, BitSet raised, BitSet lowered) {
    int base = -1;
    for (int from = lineStart, to; from < lineEnd; from = to) {
      to = endOfStretch(from, lineEnd);
      int first = placed.letter[from];
      boolean follows = base >= 0 && gapBefore(from) < WIDEST_GAP_BEFORE * letters.size[base];
      if (to - from <= MOST_LETTERS
          && (follows ? isAbove(first, base, !placed.startsWord[from]) : leadsWord(to, lineEnd))) {
        raised.set(from, to);
      } else if (!follows || to - from > MOST_LETTERS || !isSubscript(first, base)) {
        base = placed.letter[to - 1];
      } else if (letters.size[first] < SMALLER * letters.size[base]
          && letters.size[first] > SMALLEST * letters.size[base]) {
        lowered.set(from, to);
      }
    }
  }

  /** The end of the letters that share a size and a baseline, with no wide gap between them. */
  private int endOfStretch(int from, int lineEnd) {
    int to = from + 1;
    while (to < lineEnd) {
      int before = placed.letter[to - 1];
      int letter = placed.letter[to];
      float size = letters.size[before];
      boolean level =
          letters.size[letter] == size
              && Math.abs(letters.baseline[letter] - letters.baseline[before]) < 0.05f * size;
      if (level
          ? placed.startsWord[to] && gapBefore(to) > size
          : !letters.has(letter, Letters.ATTACHED)) {
        break;
      }
      to++;
    }
    return to;
  }

  /** Whether the stretch that ends here is above the word after it, as a footnote's number is. */
  private boolean leadsWord(int end, int lineEnd) {
    if (end == lineEnd) {
      return false;
    }
    int next = placed.letter[end];
    return gapBefore(end) < WIDEST_GAP_AFTER * letters.size[next]
        && Character.getType(letters.symbol[next]) != Character.MATH_SYMBOL
        && isAbove(placed.letter[end - 1], next, false);
  }

  private boolean isAbove(int letter, int neighbour, boolean sameWord) {
    float size = letters.size[letter] / letters.size[neighbour];
    float rise = (letters.baseline[neighbour] - letters.baseline[letter]) / letters.size[neighbour];
    return size < SMALLER
        ? size > SMALLEST && rise > LEAST_RISE
        : sameWord
            && size < 1.01f
            && rise > LEAST_FULL_SIZE_RISE
            && Character.isDigit(letters.symbol[letter]);
  }

  private boolean isSubscript(int letter, int base) {
    float drop = letters.baseline[letter] - letters.baseline[base];
    return drop > 0.05f * letters.size[base] && letters.size[letter] <= letters.size[base];
  }

  /** The gap between a place's letter and the one before it, whichever way the line reads. */
  private float gapBefore(int place) {
    return -letters.overlap(placed.letter[place - 1], placed.letter[place]);
  }
}
