package io.pdfingest.pdf.content.font;

import io.pdfingest.pdf.content.font.cmap.CMap;
import io.pdfingest.pdf.content.font.cmap.CMaps;
import io.pdfingest.pdf.content.font.cmap.CodeSpace;
import io.pdfingest.pdf.content.font.encoding.GlyphOrder;
import io.pdfingest.pdf.content.font.encoding.PrivateUseArea;
import io.pdfingest.pdf.content.font.glyph.FontFace;
import io.pdfingest.pdf.content.font.glyph.FontGlyph;
import io.pdfingest.pdf.content.font.glyph.GlyphText;
import io.pdfingest.pdf.content.font.program.FontProgram;
import io.pdfingest.pdf.context.Repairs;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A Type 0 font, whose CMap turns codes of one to four bytes into CIDs (ISO 32000-2 §9.7). */
final class CompositeFont extends DeclaredFont {
  /** The size of the cache for codes of three and four bytes. */
  private static final int MOST_LONG_CODES = 1 << 16;

  /** The useful length of a /CIDToGIDMap: two bytes for each possible CID. */
  private static final int LONGEST_GLYPH_MAP = 2 << 16;

  private static final int GLYPH_BYTES = 96;

  /** A font with fewer different widths cannot show which glyph is which letter. */
  private static final int FEWEST_WIDTHS = 6;

  /** The glyph cache. A two-byte code's row is its first byte; row 256 holds the one-byte codes. */
  private final @Nullable FontGlyph[] @Nullable [] rows = new FontGlyph[257][];

  private final Map<Long, FontGlyph> longCodes = new HashMap<>();
  private final CMap encoding;
  private final PdfDictionary cidFont;
  private final CidWidths widths;
  private final FontMemory memory;
  private final float spaceWidth;
  private byte @Nullable [] glyphIndexes;
  private @Nullable IntFunction<@Nullable String> glyphOrder;

  CompositeFont(
      PdfDictionary font,
      PdfDictionary cidFont,
      CMap encoding,
      @Nullable CMap toUnicode,
      Repairs repairs,
      FontMemory memory) {
    super(
        font,
        cidFont,
        FontFace.of(cidFont.has("BaseFont") ? cidFont : font, descriptorOf(cidFont)),
        toUnicode,
        repairs,
        memory);
    this.cidFont = cidFont;
    this.encoding = encoding;
    this.memory = memory;
    widths = new CidWidths(cidFont, encoding.vertical());
    memory.add(widths.bytes());
    if (toUnicode != null && glyphsRefuteToUnicode()) {
      setToUnicodeAside();
    }
    int space = mappedSpace();
    spaceWidth = space < 0 ? 0 : Math.abs(widths.advance(cid(space)));
  }

  @Override
  public FontGlyph glyphAt(byte[] string, int offset, int end) {
    int length = encoding.codeSpace().lengthAt(string, offset, end);
    int code = CodeSpace.code(string, offset, length);
    if (length > 2) {
      if (longCodes.size() == MOST_LONG_CODES) {
        longCodes.clear();
      }
      return longCodes.computeIfAbsent((long) code << 3 | length, key -> decode(code, length));
    }
    int rowIndex = length == 1 ? 256 : code >> 8;
    @Nullable FontGlyph[] row = rows[rowIndex];
    if (row == null) {
      row = new FontGlyph[256];
      rows[rowIndex] = row;
    }
    FontGlyph glyph = row[code & 0xFF];
    if (glyph == null) {
      glyph = decode(code, length);
      row[code & 0xFF] = glyph;
    }
    return glyph;
  }

  @Override
  public float spaceWidth() {
    return spaceWidth;
  }

  @Override
  public boolean vertical() {
    return encoding.vertical();
  }

  /**
   * Tests ToUnicode against the program's own characters, or else the usual order of TrueType
   * glyphs.
   */
  private boolean glyphsRefuteToUnicode() {
    IntToDoubleFunction width = code -> widths.listed(cid(code));
    if (!ToUnicodeCheck.isInDoubt(this::mappedText, width)
        || IntStream.range(0, 128)
                .mapToDouble(width)
                .filter(advance -> advance > 0)
                .distinct()
                .count()
            < FEWEST_WIDTHS) {
      return false;
    }
    // The program is opened only now, when ToUnicode is in doubt.
    IntFunction<@Nullable String> own =
        code -> {
          String text = program.textOfGlyph(glyphIndex(cid(code)));
          return text != null ? text : GlyphOrder.microsoftCore(cid(code));
        };
    return ToUnicodeCheck.contradicts(this::mappedText, own, code -> width.applyAsDouble(code) > 0)
        && ToUnicodeCheck.widthsFavour(own, this::mappedText, width);
  }

  private FontGlyph decode(int code, int length) {
    int cid = cid(code);
    String text = mappedText(code);
    if (text == null) {
      text = GlyphText.clean(textWithoutToUnicode(code, cid));
      reportLoss(code, text);
    } else if (lostCid(code)) {
      log.repaired("its encoding " + encoding.fault());
    }
    memory.add(GLYPH_BYTES);
    return FontGlyph.of(
        code, length, PrivateUseArea.resolveSymbol(text, face), widths.advance(cid));
  }

  /** Reports the damage, if any, that may be why ToUnicode has no text for this code. */
  private void reportLoss(int code, @Nullable String text) {
    String programFault = program.fault();
    if (reportDamagedToUnicode(text)) {
      return;
    }
    if (lostCid(code)) {
      log.lost("its encoding " + encoding.fault(), text);
    } else if (programFault != null) {
      log.lost(programFault, text);
    }
  }

  private boolean lostCid(int code) {
    return encoding.fault() != null
        && encoding.cid(code) == CMap.NO_CID
        && encoding.text(code) == null;
  }

  private int cid(int code) {
    int cid = encoding.cid(code);
    if (cid != CMap.NO_CID) {
      return cid;
    }
    // Some writers give the CIDs with the operators meant for text.
    String asText = encoding.text(code);
    return asText == null || asText.isEmpty() ? 0 : asText.charAt(0);
  }

  private @Nullable String textWithoutToUnicode(int code, int cid) {
    // A private-use code is looked up by its CID instead, which the collection maps to real
    // Unicode.
    if (encoding.unicode() && Character.getType(code) != Character.PRIVATE_USE) {
      return code >>> 16 == 0
          ? GlyphText.of(code)
          : new String(new char[] {(char) (code >>> 16), (char) code});
    }
    if (lostCid(code)) {
      return null;
    }
    CMap collection = CMaps.collection(encoding.ordering());
    if (collection == null) {
      collection = CMaps.collection(cidFont.dictionaryOrEmpty("CIDSystemInfo").text("Ordering"));
    }
    if (collection != null) {
      return collection.text(cid);
    }
    String text = program.textOfGlyph(glyphIndex(cid));
    return text != null ? text : textByGlyphOrder(cid);
  }

  private @Nullable String textByGlyphOrder(int cid) {
    if (glyphOrder == null) {
      glyphOrder = GlyphOrder.of(face, program != FontProgram.NONE, widths::listed);
    }
    // Nothing is guessed for a font with ToUnicode: its writer left the code out on purpose.
    String text = toUnicode == null ? glyphOrder.apply(cid) : null;
    if (text != null) {
      log.repaired("it names no characters, and was read in the usual order of TrueType glyphs");
    }
    return text;
  }

  private int glyphIndex(int cid) {
    if (glyphIndexes == null) {
      PdfStream map = cidFont.stream("CIDToGIDMap");
      byte[] all = map == null ? new byte[0] : map.decoded();
      glyphIndexes = all.length > LONGEST_GLYPH_MAP ? Arrays.copyOf(all, LONGEST_GLYPH_MAP) : all;
      memory.add(glyphIndexes.length);
    }
    if (glyphIndexes.length == 0) {
      return cid;
    }
    return cid >= 0 && cid < glyphIndexes.length / 2 ? CodeSpace.code(glyphIndexes, 2 * cid, 2) : 0;
  }
}
