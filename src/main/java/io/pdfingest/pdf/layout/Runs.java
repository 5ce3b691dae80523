package io.pdfingest.pdf.layout;

import java.util.Arrays;

/**
 * A page's runs: letters that were drawn one after the other along one line, with no gap wide
 * enough to part two columns. A run's index is its place in the drawing order.
 */
final class Runs {
  private static final int FIRST_CAPACITY = 32;

  final Letters letters = new Letters();

  /** Each run's first letter, and the letter after its last. */
  int[] from = new int[FIRST_CAPACITY];

  int[] to = new int[FIRST_CAPACITY];
  int[] frame = new int[FIRST_CAPACITY];
  float[] start = new float[FIRST_CAPACITY];
  float[] end = new float[FIRST_CAPACITY];

  /** The baseline and size of the run's main text, not of its superscripts. */
  float[] baseline = new float[FIRST_CAPACITY];

  float[] size = new float[FIRST_CAPACITY];

  /** Whether all its letters are plain, so that its line needs no accents, reordering or NFC. */
  boolean[] plain = new boolean[FIRST_CAPACITY];

  int count;

  /** Whether the page is mostly in a right-to-left script. */
  boolean rightToLeft;

  /** Makes room for one more run, and gives its index. */
  int add() {
    if (count == from.length) {
      int capacity = count * 2;
      from = Arrays.copyOf(from, capacity);
      to = Arrays.copyOf(to, capacity);
      frame = Arrays.copyOf(frame, capacity);
      start = Arrays.copyOf(start, capacity);
      end = Arrays.copyOf(end, capacity);
      baseline = Arrays.copyOf(baseline, capacity);
      size = Arrays.copyOf(size, capacity);
      plain = Arrays.copyOf(plain, capacity);
    }
    return count++;
  }

  int length(int run) {
    return to[run] - from[run];
  }

  char firstSymbol(int run) {
    return letters.symbol[from[run]];
  }

  char lastSymbol(int run) {
    return letters.symbol[to[run] - 1];
  }
}
