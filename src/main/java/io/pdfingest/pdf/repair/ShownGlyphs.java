package io.pdfingest.pdf.repair;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;

import io.pdfingest.pdf.content.font.Font;
import io.pdfingest.pdf.content.font.cmap.CodeSpace;
import io.pdfingest.pdf.content.font.glyph.FontFace;
import io.pdfingest.pdf.content.font.glyph.FontGlyph;
import io.pdfingest.pdf.file.syntax.PdfArray;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfNumber;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.PdfStream;
import io.pdfingest.pdf.write.PdfObjects;
import io.pdfingest.pdf.write.TokenOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The codes that one page shows in one font, with the text and the width that the reader gave each.
 */
final class ShownGlyphs {
  /** A section of a CMap may have no more entries (Adobe Technical Note 5014). */
  private static final int ENTRIES_PER_SECTION = 100;

  /** Latin ligatures other than "fi" and "fl", which every fallback font has. */
  private static final Pattern SPELLED_OUT = Pattern.compile("(?!f[il]$)[A-Za-z]{2,3}");

  /** In ems. Letters further apart would be read as words, and closer ones as one letter. */
  private static final double WIDEST_GAP = 0.05;

  private static final double WIDEST_OVERLAP = 0.2;

  /** Latin letters come early in a font's glyph order. */
  private static final int MOST_CODES_SEARCHED = 1024;

  private final Map<String, byte[]> codesByText = new HashMap<>();
  private final NavigableMap<Integer, FontGlyph> byCode = new TreeMap<>();
  private final Font font;

  ShownGlyphs(Font font) {
    this.font = font;
  }

  void add(byte[] string) {
    for (int at = 0; at < string.length; ) {
      FontGlyph glyph = font.glyphAt(string, at, string.length);
      byCode.putIfAbsent(CodeSpace.code(string, at, glyph.codeLength()), glyph);
      at += glyph.codeLength();
    }
  }

  /**
   * Adds a string and writes it into a TJ array. A ligature that the fallback fonts lack, such as
   * "ff" or "Th", is written as its letters, which are moved to fill its width.
   */
  void addSpelledOut(byte[] string, TokenOutput out) throws IOException {
    int written = 0;
    for (int at = 0; at < string.length; ) {
      FontGlyph glyph = font.glyphAt(string, at, string.length);
      List<byte[]> letters = lettersOf(glyph);
      double overlap = letters.isEmpty() ? 0 : overlapOf(letters, glyph);
      if (!letters.isEmpty() && overlap > -WIDEST_GAP && overlap < WIDEST_OVERLAP) {
        write(Arrays.copyOfRange(string, written, at), out);
        write(letters.get(0), out);
        for (byte[] letter : letters.subList(1, letters.size())) {
          out.number(1000 * overlap).put(' ');
          write(letter, out);
        }
        written = at + glyph.codeLength();
      }
      at += glyph.codeLength();
    }
    write(Arrays.copyOfRange(string, Math.min(written, string.length), string.length), out);
  }

  /** In ems, how far neighbouring letters must overlap to have the ligature's width together. */
  private double overlapOf(List<byte[]> letters, FontGlyph ligature) {
    double width =
        letters.stream().mapToDouble(code -> font.glyphAt(code, 0, code.length).advance()).sum();
    return (width - ligature.advance()) / (letters.size() - 1);
  }

  private void write(byte[] string, TokenOutput out) throws IOException {
    add(string);
    out.string(string);
  }

  /** The codes of a ligature's letters; none for another glyph, or if the font lacks a letter. */
  private List<byte[]> lettersOf(FontGlyph glyph) {
    if (glyph.text().length() < 2
        || !SPELLED_OUT.matcher(glyph.text()).matches()
        || font.vertical()
        || glyph.codeLength() > 2) {
      return List.of();
    }
    if (codesByText.isEmpty()) {
      for (int code = 0; code < (glyph.codeLength() == 1 ? 256 : MOST_CODES_SEARCHED); code++) {
        byte[] bytes =
            Arrays.copyOfRange(
                new byte[] {(byte) (code >> 8), (byte) code}, 2 - glyph.codeLength(), 2);
        FontGlyph letter = font.glyphAt(bytes, 0, bytes.length);
        if (letter.codeLength() == bytes.length && code != ' ') {
          codesByText.putIfAbsent(letter.text(), bytes);
        }
      }
    }
    List<byte[]> letters =
        glyph
            .text()
            .chars()
            .mapToObj(Character::toString)
            .flatMap(letter -> Stream.ofNullable(codesByText.get(letter)))
            .toList();
    return letters.size() == glyph.text().length() ? letters : List.of();
  }

  NavigableMap<Integer, FontGlyph> byCode() {
    return byCode;
  }

  FontFace face() {
    return font.face();
  }

  boolean vertical() {
    return font.vertical();
  }

  int longestCode() {
    return byCode.values().stream().mapToInt(FontGlyph::codeLength).max().orElse(1);
  }

  /** A simple font with the shown glyphs' widths (ISO 32000-2 §9.6.2.1). */
  PdfDictionary withSimpleWidths(PdfDictionary simple) {
    // A space that is not shown gets no width, so that no reader assumes one.
    int first = byCode.isEmpty() ? ' ' : Math.min(' ', byCode.firstKey());
    int last = byCode.isEmpty() ? ' ' : Math.max(' ', byCode.lastKey());
    double unit =
        simple.isName("Subtype", "Type3")
            ? simple.arrayOrEmpty("FontMatrix").number(0, 0.001)
            : 0.001;
    return simple
        .with("FirstChar", new PdfNumber(first))
        .with("LastChar", new PdfNumber(last))
        .with(
            "Widths",
            PdfObjects.numbers(
                IntStream.rangeClosed(first, last)
                    .mapToDouble(code -> width(code, unit))
                    .toArray()));
  }

  /** The /W array of a CIDFont whose CIDs are the codes (§9.7.4.3). */
  PdfArray cidWidths() {
    List<PdfObject> entries = new ArrayList<>();
    for (int code : byCode.keySet()) {
      entries.add(new PdfNumber(code));
      entries.add(PdfObjects.numbers(width(code, 0.001)));
    }
    return new PdfArray(entries);
  }

  private double width(int code, double unit) {
    FontGlyph glyph = byCode.get(code);
    return glyph == null || unit == 0 ? 0 : Math.round(glyph.advance() / unit * 1000) / 1000.0;
  }

  /** A ToUnicode CMap for the shown codes (§9.10.3). */
  PdfStream toUnicode() {
    List<String> entries = new ArrayList<>();
    byCode.forEach(
        (code, glyph) ->
            entries.add(
                "<"
                    + HexFormat.of()
                        .toHexDigits(code)
                        .substring(2 * (Integer.BYTES - glyph.codeLength()))
                    + "> <"
                    + HexFormat.of().formatHex(glyph.text().getBytes(UTF_16BE))
                    + ">\n"));
    StringBuilder cmap =
        new StringBuilder(
            """
        /CIDInit /ProcSet findresource begin 12 dict begin begincmap
        /CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
        /CMapName /Adobe-Identity-UCS def /CMapType 2 def
        """);
    cmap.append(
        "1 begincodespacerange <"
            + "00".repeat(longestCode())
            + "> <"
            + "ff".repeat(longestCode())
            + "> endcodespacerange\n");
    for (int from = 0; from < entries.size(); from += ENTRIES_PER_SECTION) {
      List<String> section =
          entries.subList(from, Math.min(entries.size(), from + ENTRIES_PER_SECTION));
      cmap.append(section.size())
          .append(" beginbfchar\n")
          .append(String.join("", section))
          .append("endbfchar\n");
    }
    cmap.append("endcmap CMapName currentdict /CMap defineresource pop end end\n");
    return PdfObjects.flateStream(PdfDictionary.EMPTY, cmap.toString().getBytes(US_ASCII));
  }
}
