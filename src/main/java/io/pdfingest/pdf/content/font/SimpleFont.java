package io.pdfingest.pdf.content.font;

import io.pdfingest.pdf.content.font.cmap.CMap;
import io.pdfingest.pdf.content.font.encoding.LatinWidths;
import io.pdfingest.pdf.content.font.encoding.PrivateUseArea;
import io.pdfingest.pdf.content.font.encoding.StandardFont;
import io.pdfingest.pdf.content.font.encoding.TexEncoding;
import io.pdfingest.pdf.content.font.glyph.FontFace;
import io.pdfingest.pdf.content.font.glyph.FontGlyph;
import io.pdfingest.pdf.content.font.glyph.GlyphText;
import io.pdfingest.pdf.content.font.program.FontProgram;
import io.pdfingest.pdf.context.Repairs;
import io.pdfingest.pdf.file.syntax.PdfArray;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A font with codes of one byte: Type 1, TrueType or Type 3 (ISO 32000-2 §9.6). */
final class SimpleFont extends DeclaredFont {

  private static final int CODES = 256;
  private static final Pattern STANDARD_LATIN = Pattern.compile("Helvetica|Arial|Times|Courier");
  private static final double USUAL_MEAN_WIDTH = 0.55;

  private final @Nullable FontGlyph[] glyphs = new FontGlyph[CODES];

  private final SimpleEncoding encoding;
  private final PdfArray widths;
  private final int firstCode;
  private final int lastCode;
  private final double missingWidth;
  private final double widthUnit;
  private final float spaceWidth;

  /** Whether the widths show that the codes are characters; null until first needed. */
  private @Nullable Boolean codesAreText;

  SimpleFont(PdfDictionary font, @Nullable CMap toUnicode, Repairs repairs, FontMemory memory) {
    super(font, font, faceOf(font), toUnicode, repairs, memory);
    PdfDictionary descriptor = descriptorOf(font);
    widths = font.arrayOrEmpty("Widths");
    firstCode = font.integer("FirstChar", 0);
    lastCode = font.integer("LastChar", -1);
    missingWidth = descriptor.number("MissingWidth", 0);
    widthUnit = widthUnit(font);
    encoding = new SimpleEncoding(font, descriptor, face, program, this::listedWidth);
    if (toUnicode != null && encodingRefutesToUnicode()) {
      setToUnicodeAside();
    }
    spaceWidth = findSpaceWidth();
  }

  /**
   * A viewer draws a standard font that is not embedded by its encoding. For other fonts the widths
   * must tell.
   */
  private boolean encodingRefutesToUnicode() {
    if (!ToUnicodeCheck.contradicts(
        this::mappedText,
        encoding::declaredLetter,
        code -> widths.size() == 0 || listedWidth(code) > 0)) {
      return false;
    }
    boolean standard =
        program == FontProgram.NONE
            && STANDARD_LATIN.matcher(String.valueOf(face.name())).lookingAt();
    return standard
        || ToUnicodeCheck.widthsFavour(
            encoding::declaredLetter, this::mappedText, this::listedWidth);
  }

  @Override
  public FontGlyph glyphAt(byte[] string, int offset, int end) {
    int code = string[offset] & 0xFF;
    FontGlyph glyph = glyphs[code];
    return glyph != null ? glyph : decode(code);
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
    String text = mappedText(code);
    // A symbol font's glyphs may bear the names of the letters that have their codes.
    String shown =
        PrivateUseArea.resolveSymbol(text == null ? textWithoutToUnicode(code) : text, face);
    return text == null || shown == null ? shown : encoding.correctByName(code, shown);
  }

  private @Nullable String textWithoutToUnicode(int code) {
    String text = GlyphText.clean(encoding.text(code));
    if (text == null && codesAreText()) {
      text = GlyphText.clean(TexEncoding.UNKNOWN.text(code));
    }
    // No fault is reported for the space: it is looked up even if not shown, and all encodings
    // agree on it.
    if (!" ".equals(text) && !reportDamagedToUnicode(text)) {
      encoding.reportGuess(code, text, log);
    }
    return text;
  }

  /** Whether /Widths leaves this code out, so that its width is only the font's default. */
  boolean lacksWidthOf(int code) {
    return widths.size() > 0 && Double.isNaN(widths.number(code - firstCode, Double.NaN));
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
      boolean cutOff = code >= firstCode + widths.size() && code <= lastCode;
      if (face.type3() || (!cutOff && (missingWidth != 0 || program != FontProgram.NONE))) {
        return (float) (missingWidth * widthUnit);
      }
    }
    String text = encoding.text(code);
    float own = program.width(code, encoding.name(code), text);
    return Float.isFinite(own) ? own : StandardFont.like(face).width(text);
  }

  private float findSpaceWidth() {
    int code = mappedSpace();
    code = code >= 0 ? code : encoding.spaceCode();
    if (code < 0 || code >= glyphs.length) {
      return 0;
    }
    FontGlyph space = decode(code);
    return space.text().equals(" ") ? Math.abs(space.advance()) : 0;
  }

  private static FontFace faceOf(PdfDictionary font) {
    FontFace face = FontFace.of(font, descriptorOf(font));
    return font.isName("Subtype", "Type3")
        ? face.asType3(estimatedEm(font.arrayOrEmpty("Widths"), widthUnit(font)))
        : face;
  }

  private static double widthUnit(PdfDictionary font) {
    return font.isName("Subtype", "Type3")
        ? font.arrayOrEmpty("FontMatrix").number(0, 0.001)
        : 0.001;
  }

  /**
   * Estimates a Type 3 font's em from its mean width. It declares none, and bitmap fonts measure in
   * pixels.
   */
  private static float estimatedEm(PdfArray widths, double widthUnit) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < Math.min(widths.size(), CODES); i++) {
      double width = Math.abs(widths.number(i, 0) * widthUnit);
      sum += width;
      count += width > 0 ? 1 : 0;
    }
    double mean = count == 0 ? USUAL_MEAN_WIDTH : sum / count;
    return mean > 0.15 && mean < 1.5 ? 1 : (float) (mean / USUAL_MEAN_WIDTH);
  }
}
