package io.pdfingest.pdf.content.font.encoding;

import io.pdfingest.pdf.content.font.glyph.FontFace;
import io.pdfingest.pdf.content.font.glyph.GlyphNames;
import io.pdfingest.pdf.content.font.glyph.GlyphText;
import io.pdfingest.pdf.file.syntax.string.TextString;
import org.apache.fontbox.encoding.MacRomanEncoding;
import org.jspecify.annotations.Nullable;

/** The predefined encodings of simple fonts (ISO 32000-2 Annex D). */
public enum BaseEncoding {
  STANDARD,
  WIN_ANSI,
  MAC_ROMAN,
  MAC_EXPERT,
  PDF_DOC,
  SYMBOL,
  ZAPF_DINGBATS;

  /** WinAnsiEncoding from 0x7F to 0x9F. Annex D.2 maps every unused code to the bullet. */
  private static final String WIN_ANSI_7F_TO_9F = "•€•‚ƒ„…†‡ˆ‰Š‹Œ•Ž••‘’“”•–—˜™š›œ•žŸ";

  /**
   * MacExpertEncoding from code 32. Small capitals and old-style figures are given as the plain
   * characters.
   */
  private static final String MAC_EXPERT_CHARACTERS =
      " !¢$$&⁽⁾‥․,-.⁄0123456789:;\0—\0?"
          + "\0\0\0\0ð\0\0¼½¾⅛⅜⅝⅞⅓⅔\0\0\0\0\0\0ﬀﬁﬂﬃﬄ₍\0₎\0-"
          + "abcdefghijklmnopqrstuvwxyz₡1\0\0\0"
          + "\0a¢\0\0\0\0áàâäãåçéèêëíìîïñóòôöõúùûü"
          + "\0⁸₄₃₆₈₇š\0¢₂\0\0o₅\0,.ý\0$\0\0þ\0₉₀žæø"
          + "¿₁ł\0\0\0\0\0\0\0\0\0\0\0\0œ‒-\0\0\0\0¡\0ÿ\0¹²³⁴⁵⁶"
          + "⁷⁹⁰\0ert\0\0isd\0\0\0\0\0l\0\0bⁿm,.\0\0\0\0\0\0";

  public static @Nullable BaseEncoding named(@Nullable String name) {
    return switch (name == null ? "" : name) {
      case "StandardEncoding" -> STANDARD;
      case "WinAnsiEncoding" -> WIN_ANSI;
      case "MacRomanEncoding" -> MAC_ROMAN;
      case "MacExpertEncoding" -> MAC_EXPERT;
      case "PDFDocEncoding" -> PDF_DOC;
      default -> null;
    };
  }

  /** The encoding of Symbol or ZapfDingbats, if the font is one of them. */
  public static @Nullable BaseEncoding ofSymbolFont(FontFace face) {
    String name = face.name() == null ? "" : face.name();
    if (name.startsWith("Symbol")
        && (name.length() == 6 || !Character.isLowerCase(name.charAt(6)))) {
      return SYMBOL;
    }
    return name.contains("ZapfDingbats") || name.equals("Dingbats") ? ZAPF_DINGBATS : null;
  }

  /** The character with this code, from 0 to 255, or null if it has none. */
  public @Nullable String text(int code) {
    if (code < ' ' && this != PDF_DOC) {
      return null;
    }
    return switch (this) {
      case STANDARD -> StandardFont.named("Helvetica").text(code);
      case WIN_ANSI ->
          GlyphText.of(code >= 0x7F && code <= 0x9F ? WIN_ANSI_7F_TO_9F.charAt(code - 0x7F) : code);
      case MAC_ROMAN ->
          code < 0x7F
              ? GlyphText.of(code)
              : GlyphNames.text(MacRomanEncoding.INSTANCE.getName(code));
      case MAC_EXPERT -> GlyphText.of(MAC_EXPERT_CHARACTERS.charAt(code - ' '));
      case PDF_DOC -> GlyphText.of(TextString.pdfDocCharacter(code));
      case SYMBOL -> StandardFont.named("Symbol").text(code);
      case ZAPF_DINGBATS -> StandardFont.named("ZapfDingbats").text(code);
    };
  }
}
