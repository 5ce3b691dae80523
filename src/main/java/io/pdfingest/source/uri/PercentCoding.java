package io.pdfingest.source.uri;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Pattern;

/** Percent-encoding (RFC 3986 §2). A % that starts no escape stands for itself. */
public final class PercentCoding {
  private static final String UNRESERVED_MARKS = "-._~";
  private static final String PATH_MARKS = UNRESERVED_MARKS + "!$&'()*+,;=:@/";
  private static final Pattern ESCAPE = Pattern.compile("%([0-9a-fA-F]{2})");
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private PercentCoding() {}

  /** Escapes a literal path. */
  static String encodePath(String path) {
    return encode(path, PATH_MARKS, false);
  }

  /** Escapes what may not stand in a path or a query, and leaves the escapes that are there. */
  public static String complete(String text) {
    return encode(text, PATH_MARKS + "?", true);
  }

  /** One spelling: escapes in capitals, and none for unreserved characters (RFC 3986 §6.2.2). */
  static String normalize(String text) {
    return ESCAPE
        .matcher(complete(text))
        .replaceAll(
            escape -> {
              int b = HexFormat.fromHexDigits(escape.group(1));
              return isPlain(b, UNRESERVED_MARKS)
                  ? Character.toString(b)
                  : escape.group().toUpperCase(Locale.ROOT);
            });
  }

  public static String decode(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    ByteArrayOutputStream decoded = new ByteArrayOutputStream(bytes.length);
    for (int i = 0; i < bytes.length; i += startsEscape(bytes, i) ? 3 : 1) {
      decoded.write(
          startsEscape(bytes, i)
              ? HexFormat.fromHexDigit(bytes[i + 1]) << 4 | HexFormat.fromHexDigit(bytes[i + 2])
              : bytes[i]);
    }
    return decoded.toString(UTF_8);
  }

  private static String encode(String text, String marks, boolean keepEscapes) {
    byte[] bytes = text.getBytes(UTF_8);
    StringBuilder encoded = new StringBuilder(bytes.length);
    for (int i = 0; i < bytes.length; i++) {
      if (isPlain(bytes[i], marks) || (keepEscapes && startsEscape(bytes, i))) {
        encoded.append((char) bytes[i]);
      } else {
        encoded.append('%').append(HEX.toHexDigits(bytes[i]));
      }
    }
    return encoded.toString();
  }

  private static boolean startsEscape(byte[] bytes, int at) {
    return bytes[at] == '%'
        && at + 2 < bytes.length
        && HexFormat.isHexDigit(bytes[at + 1])
        && HexFormat.isHexDigit(bytes[at + 2]);
  }

  private static boolean isPlain(int b, String marks) {
    return b > 0 && b < 0x80 && (Character.isLetterOrDigit(b) || marks.indexOf(b) >= 0);
  }
}
