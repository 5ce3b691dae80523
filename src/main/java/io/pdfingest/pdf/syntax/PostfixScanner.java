package io.pdfingest.pdf.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/**
 * Splits content streams, CMaps and Type 1 programs into tokens (ISO 32000-2 §7.2). It makes no
 * objects, because it reads every operand of every page.
 */
public final class PostfixScanner {
  public static final int END = 0;
  public static final int NUMBER = 1;
  public static final int NAME = 2;
  public static final int STRING = 3;
  public static final int ARRAY_START = 4;
  public static final int ARRAY_END = 5;
  public static final int DICTIONARY_START = 6;
  public static final int DICTIONARY_END = 7;

  /** Any other run of regular characters, or a stray delimiter. */
  public static final int KEYWORD = 8;

  private static final byte REGULAR = 0;
  private static final byte SPACE = 1;
  private static final byte DELIMITER = 2;
  private static final byte[] CLASSES = new byte[256];
  private static final double[] TENTHS = new double[19];
  private static final long MOST_EXACT_DIGITS = 100_000_000_000_000_000L;

  static {
    for (char c : "\0\t\n\f\r ".toCharArray()) {
      CLASSES[c] = SPACE;
    }
    for (char c : "()<>[]{}/%".toCharArray()) {
      CLASSES[c] = DELIMITER;
    }
    for (int i = 0; i < TENTHS.length; i++) {
      TENTHS[i] = Math.pow(10, -i);
    }
  }

  private final byte[] data;
  private final ScannedStrings strings;
  private int position;
  private int start;
  private double number;
  private int repairedNumbers;

  /** Each string that is scanned is appended to the given ones. */
  public PostfixScanner(byte[] data, ScannedStrings strings) {
    this.data = data;
    this.strings = strings;
  }

  public static boolean isSpace(byte b) {
    return CLASSES[b & 0xFF] == SPACE;
  }

  public static boolean isRegular(byte b) {
    return CLASSES[b & 0xFF] == REGULAR;
  }

  /** Moves to the next token, and gives its kind. */
  public int next() {
    byte[] bytes = data;
    for (int at = position; at < bytes.length; at++) {
      byte first = bytes[at];
      byte kind = CLASSES[first & 0xFF];
      if (kind == SPACE) {
        continue;
      }
      start = at;
      if (kind == REGULAR) {
        return first <= '9' && first >= '+' ? scanNumber(at) : scanWord(at, KEYWORD);
      }
      if (first != '%') {
        return scanDelimited(at);
      }
      while (at + 1 < bytes.length && bytes[at + 1] != '\n' && bytes[at + 1] != '\r') {
        at++;
      }
    }
    position = bytes.length;
    start = position;
    return END;
  }

  public byte[] data() {
    return data;
  }

  /** The offset of the token's first byte. */
  public int start() {
    return start;
  }

  /** The offset after the token. */
  public int position() {
    return position;
  }

  public void seek(int offset) {
    position = offset;
  }

  public double number() {
    return number;
  }

  /** How many numbers had a second sign or point, which was ignored. */
  public int repairedNumbers() {
    return repairedNumbers;
  }

  /** A keyword of up to three bytes as one integer, the first byte highest; else -1. */
  public int packedKeyword() {
    int first = data[start] & 0xFF;
    return switch (position - start) {
      case 1 -> first;
      case 2 -> first << 8 | (data[start + 1] & 0xFF);
      case 3 -> first << 16 | (data[start + 1] & 0xFF) << 8 | (data[start + 2] & 0xFF);
      default -> -1;
    };
  }

  /** Whether the token is spelled so; a name with its slash. */
  public boolean is(String spelling) {
    if (spelling.length() != position - start) {
      return false;
    }
    for (int i = 0; i < spelling.length(); i++) {
      if (data[start + i] != spelling.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** The token as written. */
  public String spelling() {
    return new String(data, start, position - start, ISO_8859_1);
  }

  /** The value of a name token, as in {@link PdfName}. */
  public String name() {
    byte[] name = new byte[position - start];
    int length = 0;
    for (int at = start + 1; at < position; at++) {
      if (data[at] == '#'
          && at + 2 < position
          && HexFormat.isHexDigit(data[at + 1])
          && HexFormat.isHexDigit(data[at + 2])) {
        name[length++] =
            (byte)
                (HexFormat.fromHexDigit(data[at + 1]) << 4 | HexFormat.fromHexDigit(data[at + 2]));
        at += 2;
      } else {
        name[length++] = data[at];
      }
    }
    String utf8 = new String(name, 0, length, UTF_8);
    return utf8.indexOf('\uFFFD') < 0 ? utf8 : new String(name, 0, length, ISO_8859_1);
  }

  private int scanWord(int from, int kind) {
    byte[] bytes = data;
    int at = from + 1;
    while (at < bytes.length && isRegular(bytes[at])) {
      at++;
    }
    position = at;
    return kind;
  }

  private int scanNumber(int from) {
    byte[] bytes = data;
    boolean negative = bytes[from] == '-';
    int at = negative ? from + 1 : from;
    int digitsStart = at;
    int point = -1;
    long digits = 0;
    for (; at < bytes.length; at++) {
      int digit = bytes[at] - '0';
      if (digit >= 0 && digit <= 9) {
        digits = digits * 10 + digit;
      } else if (digit == '.' - '0' && point < 0) {
        point = at + 1;
      } else {
        break;
      }
    }
    if (at - digitsStart >= TENTHS.length || (at < bytes.length && isRegular(bytes[at]))) {
      return scanOddNumber(from);
    }
    double value = point < 0 ? (double) digits : (double) digits * TENTHS[at - point];
    number = negative ? -value : value;
    position = at;
    return NUMBER;
  }

  /** Reads a number that is very long, starts with a plus, or has a sign or a point too many. */
  private int scanOddNumber(int from) {
    scanWord(from, KEYWORD);
    long digits = 0;
    int exponent = 0;
    boolean fraction = false;
    boolean faulty = false;
    boolean ended = false;
    for (int at = from; at < position; at++) {
      byte b = data[at];
      if (b == '.' && !fraction) {
        fraction = true;
      } else if (b == '-' || b == '+' || b == '.') {
        faulty |= at > from;
        ended |= digits > 0;
      } else if (b < '0' || b > '9') {
        return KEYWORD;
      } else if (!ended && digits < MOST_EXACT_DIGITS) {
        digits = digits * 10 + (b - '0');
        exponent -= fraction ? 1 : 0;
      } else if (!ended && !fraction) {
        exponent++;
      }
    }
    repairedNumbers += faulty ? 1 : 0;
    double value = Math.min((double) digits * Math.pow(10, exponent), Float.MAX_VALUE);
    number = data[from] == '-' ? -value : value;
    return NUMBER;
  }

  private int scanDelimited(int at) {
    byte first = data[at];
    position = at + 1;
    switch (first) {
      case '/':
        return scanWord(at, NAME);
      case '(':
        position = strings.appendLiteral(data, position);
        return STRING;
      case '[':
        return ARRAY_START;
      case ']':
        return ARRAY_END;
      case '<':
        if (skip(first)) {
          return DICTIONARY_START;
        }
        position = strings.appendHexadecimal(data, position);
        return STRING;
      case '>':
        return skip(first) ? DICTIONARY_END : KEYWORD;
      default:
        return KEYWORD;
    }
  }

  private boolean skip(byte expected) {
    boolean found = position < data.length && data[position] == expected;
    position += found ? 1 : 0;
    return found;
  }
}
