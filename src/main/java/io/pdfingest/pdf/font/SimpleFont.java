package io.pdfingest.pdf.font;

import io.pdfingest.pdf.context.Repairs;
import io.pdfingest.pdf.syntax.PdfArray;
import io.pdfingest.pdf.syntax.PdfDictionary;
import org.jspecify.annotations.Nullable;

/** A font with codes of one byte: Type 1, TrueType or Type 3 (ISO 32000-2 §9.6). */
final class SimpleFont implements Font {

  private static final double USUAL_MEAN_WIDTH = 0.55;

  private final @Nullable FontGlyph[] glyphs = new FontGlyph[256];
  private final FontLog log;
  private final Face face;
  private final @Nullable CMap toUnicode;
  private final FontProgram program;
  private final SimpleEncoding encoding;
  private final PdfArray widths;
  private final int firstCode;
  private final double missingWidth;
  private final double widthUnit;
  private final float spaceWidth;

  /** Whether the widths show that the codes are characters; null until it matters. */
  private @Nullable Boolean codesAreText;

  SimpleFont(PdfDictionary font, @Nullable CMap toUnicode, Repairs repairs, FontMemory memory) {
    this.toUnicode = toUnicode;

    PdfDictionary descriptor = font.dictionaryOrEmpty("FontDescriptor");
    boolean type3 = font.isName("Subtype", "Type3");
    widths = font.arrayOrEmpty("Widths");
    firstCode = font.integer("FirstChar", 0);
    missingWidth = descriptor.number("MissingWidth", 0);
    widthUnit = type3 ? font.arrayOrEmpty("FontMatrix").number(0, 0.001) : 0.001;
    face = type3 ? Face.of(font, descriptor).asType3(estimatedEm()) : Face.of(font, descriptor);
    log = new FontLog(repairs, font.objectNumber(), face);
    program = EmbeddedProgram.of(descriptor, log, memory);
    encoding = new SimpleEncoding(font, descriptor, face, program, this::listedWidth);
    spaceWidth = findSpaceWidth();
  }

  @Override
  public FontGlyph glyphAt(byte[] string, int offset, int end) {
    int code = string[offset] & 0xFF;
    FontGlyph glyph = glyphs[code];
    return glyph != null ? glyph : decode(code);
  }

  @Override
  public Face face() {
    return face;
  }

  @Override
  public float spaceWidth() {
    return spaceWidth;
  }

  @Override
  public boolean vertical() {
    return false;
  }

  private FontGlyph decode(int code) {
    FontGlyph glyph = FontGlyph.of(code, 1, text(code), width(code));
    glyphs[code] = glyph;
    return glyph;
  }

  private @Nullable String text(int code) {
    String text = toUnicode == null ? null : toUnicode.unicodeOf(code);
    return BaseEncoding.unveil(
        text == null ? textWithoutToUnicode(code) : encoding.completeLigature(code, text), face);
  }

  private @Nullable String textWithoutToUnicode(int code) {
    String text = GlyphText.clean(encoding.text(code));
    if (text == null && codesAreText()) {
      text = GlyphText.clean(UsualEncodings.tex(code));
    }
    // The space is looked up whether or not it is shown, and is the same in every encoding.
    if (!" ".equals(text)) {
      if (toUnicode != null && toUnicode.fault != null) {
        log.lost("its ToUnicode " + toUnicode.fault, text);
      } else {
        encoding.reportGuess(code, text, log);
      }
    }
    return text;
  }

  private double listedWidth(int code) {
    return widths.number(code - firstCode, 0);
  }

  private boolean codesAreText() {
    if (codesAreText == null) {
      codesAreText = encoding.hasMeaninglessNames() && LatinWidths.suitAscii(this::listedWidth);
      if (codesAreText) {
        log.repaired("its glyph names say nothing, and its codes were read as characters");
      }
    }
    return codesAreText;
  }

  private float width(int code) {
    if (widths.size() > 0) {
      double listed = widths.number(code - firstCode, Double.NaN);
      if (!Double.isNaN(listed)) {
        return (float) (listed * widthUnit);
      }
      if (missingWidth != 0 || program != FontProgram.NONE || face.drawn()) {
        return (float) (missingWidth * widthUnit);
      }
    }
    String text = encoding.text(code);
    float own = program.width(code, encoding.name(code), text);
    return Float.isFinite(own) ? own : StandardFont.like(face).width(text);
  }

  private float findSpaceWidth() {
    int code = toUnicode == null ? -1 : toUnicode.spaceCode();
    code = code >= 0 ? code : encoding.spaceCode();
    if (code < 0 || code >= glyphs.length) {
      return 0;
    }
    FontGlyph space = decode(code);
    return space.text().equals(" ") ? Math.abs(space.advance()) : 0;
  }

  /** A Type 3 font has no em, and bitmap fonts measure in pixels at size 1: the widths tell. */
  private float estimatedEm() {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < Math.min(widths.size(), glyphs.length); i++) {
      double width = Math.abs(widths.number(i, 0) * widthUnit);
      sum += width;
      count += width > 0 ? 1 : 0;
    }
    double mean = count == 0 ? USUAL_MEAN_WIDTH : sum / count;
    return mean > 0.15 && mean < 1.5 ? 1 : (float) (mean / USUAL_MEAN_WIDTH);
  }
}
