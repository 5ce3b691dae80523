package io.pdfingest.format;

/** Prints measures to two decimals, many times quicker than the JDK's general formatting. */
final class Hundredths {
  /** The most bytes that one measure takes. */
  static final int LONGEST = 12;

  private static final int LARGEST = 1_000_000_000;

  private Hundredths() {}

  /** Writes the measure without trailing zeros, and gives the index after it. */
  static int write(float points, byte[] into, int start) {
    int at = start;
    int hundredths = (int) Math.rint(points * 100.0);
    if (hundredths < 0) {
      into[at++] = '-';
      hundredths = hundredths < -LARGEST ? LARGEST : -hundredths;
    }
    int whole = hundredths / 100;
    int fraction = hundredths - whole * 100;
    at += digitCount(whole);
    int digit = at;
    do {
      into[--digit] = (byte) ('0' + whole % 10);
      whole /= 10;
    } while (whole > 0);
    if (fraction > 0) {
      into[at++] = '.';
      into[at++] = (byte) ('0' + fraction / 10);
      if (fraction % 10 > 0) {
        into[at++] = (byte) ('0' + fraction % 10);
      }
    }
    return at;
  }

  private static int digitCount(int number) {
    int count = 1;
    for (int bound = 10; number >= bound; bound *= 10) {
      count++;
    }
    return count;
  }
}
