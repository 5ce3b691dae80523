package io.pdfingest.pdf.font;

import io.pdfingest.pdf.context.Damage;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.fontbox.cff.CFFFont;
import org.apache.fontbox.cff.CFFParser;
import org.apache.fontbox.cff.CFFType1Font;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A program in the Compact Font Format. One that is keyed by CIDs has no names, and tells nothing.
 */
final class CompactProgram implements FontProgram {
  private final @Nullable CFFType1Font font;
  private @Nullable OutlineWidths widths;

  CompactProgram(byte[] data) {
    try {
      CFFFont first = new CFFParser().parse(new RandomAccessReadBuffer(data)).get(0);
      font = first instanceof CFFType1Font named ? named : null;
    } catch (IOException e) {
      throw new Damage(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public @Nullable String nameOfCode(int code) {
    String name = font == null ? null : font.getEncoding().getName(code);
    return ".notdef".equals(name) ? null : name;
  }

  @Override
  public @Nullable String textOfGlyph(int glyph) {
    String name = font == null ? null : font.getCharset().getNameForGID(glyph);
    return name == null ? null : GlyphNames.text(name);
  }

  @Override
  public float width(int code, @Nullable String name, @Nullable String text) {
    if (font == null) {
      return Float.NaN;
    }
    if (widths == null) {
      widths =
          new OutlineWidths(
              font,
              IntStream.range(0, font.getNumCharStrings())
                  .mapToObj(font.getCharset()::getNameForGID)
                  .filter(Objects::nonNull)
                  .toList());
    }
    return widths.of(name, text);
  }
}
