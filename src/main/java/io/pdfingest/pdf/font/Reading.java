package io.pdfingest.pdf.font;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One way to read the codes of a lost font.
 *
 * @param source says for the recovery log where it comes from
 * @param text gives null for a code that it lacks
 * @param width in ems; zero or NaN where it is not known
 * @param face the lost font's own, if this is known to be that font
 */
record Reading(
    String source,
    int codeLength,
    IntFunction<@Nullable String> text,
    IntToDoubleFunction width,
    Face face) {
  static Reading withoutWidths(String source, int codeLength, IntFunction<@Nullable String> text) {
    return new Reading(
        source,
        codeLength,
        code -> GlyphText.clean(text.apply(code)),
        code -> Double.NaN,
        Face.UNKNOWN);
  }

  static Reading of(String source, Font font) {
    int length = font instanceof CompositeFont ? 2 : 1;
    IntFunction<FontGlyph> glyph =
        code -> font.glyphAt(new byte[] {(byte) (code >> 8), (byte) code}, 2 - length, 2);
    return new Reading(
        source,
        length,
        code -> {
          String text = glyph.apply(code).text();
          return text.equals(GlyphText.UNKNOWN) ? null : text;
        },
        code -> glyph.apply(code).advance(),
        font.face());
  }

  Reading with(Face other) {
    return new Reading(source, codeLength, text, width, other);
  }

  Reading with(IntToDoubleFunction otherWidth) {
    return new Reading(source, codeLength, text, otherWidth, face);
  }
}
