package io.pdfingest.pdf.font;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The encodings that text is most often in, for a font that does not say. */
final class UsualEncodings {
  /** TeX's OT1 and T1 from code 11. Where they collide, the more frequent character is given. */
  private static final String TEX_LOW_CODES = "ﬀﬁﬂﬃﬄ“”`´ˇ–—˚¸ßæﬀﬁﬂﬃﬄ";

  private static final int FIRST_TEX_CODE = 11;

  static final List<Reading> ALL =
      List.of(
          Reading.withoutWidths("WinAnsiEncoding", 1, BaseEncoding.WIN_ANSI::text),
          Reading.withoutWidths("MacRomanEncoding", 1, BaseEncoding.MAC_ROMAN::text),
          Reading.withoutWidths("StandardEncoding", 1, BaseEncoding.STANDARD::text),
          Reading.withoutWidths("TeX's text encoding", 1, UsualEncodings::tex),
          Reading.withoutWidths(
              "TeX's encoding of PostScript fonts",
              1,
              code -> code == 2 ? "fi" : code == 3 ? "fl" : BaseEncoding.WIN_ANSI.text(code)),
          Reading.withoutWidths(
              "TeX's text encoding as dvips shifts it",
              1,
              code -> tex(code == 196 ? 0x7F : code >= 174 && code <= 194 ? code - 163 : code)),
          Reading.withoutWidths("the usual order of TrueType glyphs", 2, GlyphOrder::microsoftCore),
          Reading.withoutWidths(
              "UTF-16",
              2,
              code ->
                  code < 0x250 || (code >= 0x2010 && code <= 0x20AC) ? GlyphText.of(code) : null));

  private UsualEncodings() {}

  /** The character at a code of a TeX text font. */
  static @Nullable String tex(int code) {
    if (code >= FIRST_TEX_CODE && code < ' ') {
      return GlyphText.of(TEX_LOW_CODES.charAt(code - FIRST_TEX_CODE));
    }
    return switch (code) {
      case '"' -> "”";
      case '\'' -> "’";
      case '\\' -> "“";
      case '{' -> "–";
      case '|' -> "—";
      case 0x7F -> "¨";
      case 0xFF -> "ß";
      default -> BaseEncoding.WIN_ANSI.text(code);
    };
  }
}
