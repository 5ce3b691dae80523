package io.pdfingest.pdf.content.font.glyph;

import io.pdfingest.pdf.context.geometry.Glyphs;
import org.jspecify.annotations.Nullable;

/**
 * What one character code stands for.
 *
 * @param text its characters, U+FFFD if they are unknown, or empty if it stands for none
 * @param textLength the text's length, kept here so that placing a glyph does not touch the string
 * @param symbol its {@link Glyphs#symbolOf symbol}, for the same reason
 * @param advance in text space at size 1: to the right, or downwards in vertical writing
 * @param codeLength the bytes that the code takes in a string
 * @param wordSpace whether word spacing applies, as it does to the single byte 32 (§9.3.3)
 */
public record FontGlyph(
    String text, int textLength, char symbol, float advance, int codeLength, boolean wordSpace) {
  /** The glyph of a code of this length; without a text it is U+FFFD. */
  public static FontGlyph of(int code, int codeLength, @Nullable String text, float advance) {
    String known = text == null ? GlyphText.UNKNOWN : text;
    return new FontGlyph(
        known,
        known.length(),
        Glyphs.symbolOf(known),
        advance,
        codeLength,
        codeLength == 1 && code == ' ');
  }
}
