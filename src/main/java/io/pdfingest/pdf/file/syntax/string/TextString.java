package io.pdfingest.pdf.file.syntax.string;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decodes text strings: UTF-16, UTF-8 or PDFDocEncoding (ISO 32000-2 §7.9.2.2, Annex D.3). */
public final class TextString {
  private static final String CODES_18_TO_1F = "˘ˇˆ˙˝˛˚˜";
  private static final String CODES_80_TO_A0 = "•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž\uFFFD€";
  private static final Pattern LANGUAGE_ESCAPE = Pattern.compile("\u001B[^\u001B]{1,4}\u001B");

  private TextString() {}

  /** The text, without language escapes or NUL characters. */
  public static String decode(byte[] bytes) {
    String text = decodeUnicode(bytes);
    if (text == null) {
      char[] characters = new char[bytes.length];
      for (int i = 0; i < bytes.length; i++) {
        characters[i] = pdfDocCharacter(bytes[i] & 0xFF);
      }
      text = new String(characters);
    } else if (text.indexOf(0x1B) >= 0) {
      text = LANGUAGE_ESCAPE.matcher(text).replaceAll("");
    }
    return text.replace("\0", "");
  }

  /** The character with this code, from 0 to 255, in PDFDocEncoding. */
  public static char pdfDocCharacter(int code) {
    if (code >= 0x18 && code <= 0x1F) {
      return CODES_18_TO_1F.charAt(code - 0x18);
    }
    return code >= 0x80 && code <= 0xA0 ? CODES_80_TO_A0.charAt(code - 0x80) : (char) code;
  }

  private static @Nullable String decodeUnicode(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    if (mark == 0xFEFF || mark == 0xFFFE) {
      return new String(bytes, 0, bytes.length & ~1, StandardCharsets.UTF_16);
    }
    boolean utf8 = mark == 0xEFBB && bytes.length > 2 && bytes[2] == (byte) 0xBF;
    return utf8 ? new String(bytes, 3, bytes.length - 3, UTF_8) : decodeUnmarkedUtf8(bytes);
  }

  /** Many writers leave the mark out. Text in PDFDocEncoding is hardly ever valid UTF-8 as well. */
  private static @Nullable String decodeUnmarkedUtf8(byte[] bytes) {
    int at = 0;
    while (at < bytes.length && bytes[at] >= 0) {
      at++;
    }
    if (at == bytes.length) {
      return null;
    }
    String text = new String(bytes, UTF_8);
    // The exceptions are a capital or ß before a sign, as in CAFÉ®, which decode to rare letters.
    boolean rare =
        text.chars()
            .allMatch(c -> c < 0x80 || (c >= 0x240 && c < 0x2C0) || (c >= 0x700 && c < 0x800));
    return rare || text.indexOf('\uFFFD') >= 0 ? null : text;
  }
}
