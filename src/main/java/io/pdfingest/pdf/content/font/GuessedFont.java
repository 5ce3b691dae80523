package io.pdfingest.pdf.content.font;

import io.pdfingest.pdf.content.font.cmap.CodeSpace;
import io.pdfingest.pdf.content.font.glyph.FontFace;
import io.pdfingest.pdf.content.font.glyph.FontGlyph;
import io.pdfingest.pdf.content.font.glyph.GlyphText;
import io.pdfingest.pdf.content.font.guess.CandidateEncoding;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** The substitute for a lost font. */
final class GuessedFont implements Font {
  private final CandidateEncoding candidate;
  private final float spaceWidth;
  private final Map<Integer, FontGlyph> glyphs = new HashMap<>();

  /** The space code is one that the page shows and that stands for a space, or -1. */
  GuessedFont(CandidateEncoding candidate, int spaceCode) {
    spaceWidth = spaceCode < 0 ? 0 : (float) candidate.width().applyAsDouble(spaceCode);
    this.candidate = candidate;
  }

  /** The encoding and the widths of a font, as a candidate for reading a lost one. */
  static CandidateEncoding candidateFrom(String source, int fontObject, Font font) {
    int length = font instanceof CompositeFont ? 2 : 1;
    IntFunction<FontGlyph> glyph =
        code -> font.glyphAt(new byte[] {(byte) (code >> 8), (byte) code}, 2 - length, 2);
    return new CandidateEncoding(
        source,
        length,
        code -> {
          String text = glyph.apply(code).text();
          return text.equals(GlyphText.UNKNOWN) ? null : text;
        },
        code ->
            font instanceof SimpleFont simple && simple.lacksWidthOf(code)
                ? 0
                : glyph.apply(code).advance(),
        fontObject,
        font.face());
  }

  @Override
  public FontGlyph glyphAt(byte[] string, int offset, int end) {
    int length = candidate.codeLength();
    if (offset + length > end) {
      return FontGlyph.of(0, 1, null, 0);
    }
    return glyphs.computeIfAbsent(CodeSpace.code(string, offset, length), this::decode);
  }

  private FontGlyph decode(int code) {
    return FontGlyph.of(
        code,
        candidate.codeLength(),
        candidate.text().apply(code),
        (float) candidate.width().applyAsDouble(code));
  }

  @Override
  public FontFace face() {
    return candidate.face();
  }

  @Override
  public float spaceWidth() {
    return spaceWidth;
  }

  @Override
  public boolean vertical() {
    return false;
  }
}
