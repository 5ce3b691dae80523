package io.pdfingest.pdf.file.syntax;

import java.nio.ByteBuffer;

/** The classes of bytes in PDF syntax (ISO 32000-2 §7.2.3), and searches for ASCII words. */
public final class Characters {
  /** A run of this many NULs is taken for bytes that were overwritten, and not for white space. */
  public static final int SHORTEST_ZERO_RUN = 32;

  private static final byte SPACE = 1;
  private static final byte DELIMITER = 2;
  private static final byte[] CLASSES = new byte[256];

  static {
    for (char c : "\0\t\n\f\r ".toCharArray()) {
      CLASSES[c] = SPACE;
    }
    for (char c : "()<>[]{}/%".toCharArray()) {
      CLASSES[c] = DELIMITER;
    }
  }

  private Characters() {}

  public static boolean isSpace(int b) {
    return CLASSES[b & 0xFF] == SPACE;
  }

  public static boolean isRegular(int b) {
    return CLASSES[b & 0xFF] == 0;
  }

  public static boolean isDigit(int b) {
    return b >= '0' && b <= '9';
  }

  /** The value of a hexadecimal digit, or -1. */
  public static int hexValue(int b) {
    if (isDigit(b)) {
      return b - '0';
    }
    int letter = b | 0x20;
    return letter >= 'a' && letter <= 'f' ? letter - 'a' + 10 : -1;
  }

  /** The byte that this one stands for after a backslash in a string (§7.3.4.2). */
  static int escaped(int b) {
    return switch (b) {
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'b' -> '\b';
      case 'f' -> '\f';
      default -> b;
    };
  }

  /** The first position from this one that holds no white space; the limit if there is none. */
  public static int skipSpace(ByteBuffer bytes, int from) {
    int at = from;
    while (at < bytes.limit() && isSpace(bytes.get(at))) {
      at++;
    }
    return at;
  }

  public static boolean startsWith(ByteBuffer bytes, int at, String word) {
    if (at < 0 || at > bytes.limit() - word.length()) {
      return false;
    }
    for (int i = 0; i < word.length(); i++) {
      if (bytes.get(at + i) != (byte) word.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Where the word first starts in the range, or -1. */
  public static int indexOf(ByteBuffer bytes, String word, int from, int to) {
    // Wherever the word stands, it covers one of the bytes that are probed. The set holds the low
    // six bits of its own bytes, so most probes are ruled out at once.
    long wordBytes = 0;
    for (int i = 0; i < word.length(); i++) {
      wordBytes |= 1L << word.charAt(i);
    }
    int step = word.length();
    int end = Math.min(to, bytes.limit() - step + 1);
    for (int first = Math.max(from, 0); first < end; first += step) {
      int probed = bytes.get(first + step - 1);
      if ((wordBytes >>> probed & 1) != 0) {
        for (int i = 0; i < step && first + i < end; i++) {
          if ((byte) word.charAt(step - 1 - i) == probed && startsWith(bytes, first + i, word)) {
            return first + i;
          }
        }
      }
    }
    return -1;
  }

  /** Where the word last starts in the range, or -1. */
  public static int lastIndexOf(ByteBuffer bytes, String word, int from, int to) {
    byte first = (byte) word.charAt(0);
    for (int at = Math.min(to, bytes.limit()) - 1; at >= from; at--) {
      if (bytes.get(at) == first && startsWith(bytes, at, word)) {
        return at;
      }
    }
    return -1;
  }

  /** Where the first run of {@link #SHORTEST_ZERO_RUN} NULs starts in the range, or -1. */
  public static int indexOfZeroRun(ByteBuffer bytes, int from, int to) {
    int end = Math.min(to, bytes.limit());
    for (long probe = from; probe < end; probe += SHORTEST_ZERO_RUN) {
      int first = (int) probe;
      if (bytes.get(first) == 0) {
        while (first > from && bytes.get(first - 1) == 0) {
          first--;
        }
        if (endOfZeroRun(bytes, first, (int) Math.min(end, (long) first + SHORTEST_ZERO_RUN))
                - first
            == SHORTEST_ZERO_RUN) {
          return first;
        }
      }
    }
    return -1;
  }

  /** The first position in the range that holds no NUL; its end if there is none. */
  public static int endOfZeroRun(ByteBuffer bytes, int from, int to) {
    int at = from;
    while (at < to && bytes.get(at) == 0) {
      at++;
    }
    return at;
  }
}
