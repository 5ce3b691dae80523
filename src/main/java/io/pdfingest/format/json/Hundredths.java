package io.pdfingest.format.json;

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
    int tenths = fraction / 10;
    at = writeWhole(whole, into, at);
    into[at] = '.';
    into[at + 1] = (byte) ('0' + tenths);
    into[at + 2] = (byte) ('0' + fraction - tenths * 10);
    return at + (fraction == 0 ? 0 : fraction == tenths * 10 ? 2 : 3);
  }

  /** The same for a whole number that is not negative. */
  static int writeWhole(int number, byte[] into, int start) {
    if (number >= 1000) {
      int at = writeWhole(number / 1000, into, start);
      return writeDigits(number % 1000, 0, into, at);
    }
    // The signs of the two differences count the leading zeros, with no branch to guess wrong.
    return writeDigits(number, ((number - 100) >>> 31) + ((number - 10) >>> 31), into, start);
  }

  /** Writes three digits less the first {@code skipped}. It may overwrite two bytes after them. */
  private static int writeDigits(int number, int skipped, byte[] into, int start) {
    int digits =
        ((number / 100) | ((number / 10 % 10) << 8) | ((number % 10) << 16) | 0x303030)
            >> (8 * skipped);
    into[start] = (byte) digits;
    into[start + 1] = (byte) (digits >> 8);
    into[start + 2] = (byte) (digits >> 16);
    return start + 3 - skipped;
  }
}
