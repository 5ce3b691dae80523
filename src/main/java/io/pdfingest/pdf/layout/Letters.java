package io.pdfingest.pdf.layout;

import java.util.Arrays;

/**
 * A page's characters other than spaces, in drawing order and in the coordinates of their frames. A
 * letter is one UTF-16 unit; those of one glyph share its place.
 */
final class Letters {
  /** A space glyph was drawn just before the letter. */
  static final int SPACE_BEFORE = 1;

  /** A space glyph was drawn just after it, and ended its run. */
  static final int SPACE_AFTER = 2;

  /** It is inseparable from the letter before it: the rest of a ligature, or an accent. */
  static final int ATTACHED = 4;

  private static final int FIRST_CAPACITY = 1024;

  char[] symbol = new char[FIRST_CAPACITY];
  byte[] flags = new byte[FIRST_CAPACITY];
  int[] glyph = new int[FIRST_CAPACITY];
  float[] start = new float[FIRST_CAPACITY];
  float[] end = new float[FIRST_CAPACITY];
  float[] baseline = new float[FIRST_CAPACITY];
  float[] size = new float[FIRST_CAPACITY];

  /** How far into its glyph the letter starts: 0, unless the glyph stands for several words. */
  float[] offset = new float[FIRST_CAPACITY];

  int count;

  /** Makes room for one more letter, and gives its index. */
  int add() {
    if (count == symbol.length) {
      grow();
    }
    return count++;
  }

  /** Adds a character that shares the place of the last letter. */
  void attach(char character) {
    int letter = add();
    symbol[letter] = character;
    flags[letter] = ATTACHED;
    glyph[letter] = glyph[letter - 1];
    start[letter] = start[letter - 1];
    end[letter] = end[letter - 1];
    baseline[letter] = baseline[letter - 1];
    size[letter] = size[letter - 1];
    offset[letter] = offset[letter - 1];
  }

  boolean has(int letter, int flag) {
    return (flags[letter] & flag) != 0;
  }

  void set(int letter, int flag) {
    flags[letter] = (byte) (flags[letter] | flag);
  }

  float width(int letter) {
    return end[letter] - start[letter];
  }

  /** How long a stretch of the line two letters share; negative if there is a gap between them. */
  float overlap(int one, int other) {
    return Math.min(end[one], end[other]) - Math.max(start[one], start[other]);
  }

  private void grow() {
    int capacity = count * 2;
    symbol = Arrays.copyOf(symbol, capacity);
    flags = Arrays.copyOf(flags, capacity);
    glyph = Arrays.copyOf(glyph, capacity);
    start = Arrays.copyOf(start, capacity);
    end = Arrays.copyOf(end, capacity);
    baseline = Arrays.copyOf(baseline, capacity);
    size = Arrays.copyOf(size, capacity);
    offset = Arrays.copyOf(offset, capacity);
  }
}
