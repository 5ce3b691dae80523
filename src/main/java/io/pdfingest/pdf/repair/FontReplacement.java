package io.pdfingest.pdf.repair;

import io.pdfingest.pdf.content.font.Font;
import io.pdfingest.pdf.content.font.FontResource;
import io.pdfingest.pdf.content.font.LostFont;
import io.pdfingest.pdf.content.font.cmap.CMaps;
import io.pdfingest.pdf.content.font.guess.CandidateEncoding;
import io.pdfingest.pdf.file.structure.PdfFile;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfNull;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.PdfReference;
import io.pdfingest.pdf.write.PdfObjects;
import io.pdfingest.pdf.write.TokenOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The font that stands in the copy for one that is faulty or lost, on one page. It keeps the codes,
 * and states the text and the widths that the reader gave them. Its glyphs are the font's own where
 * they survive, else those of the surviving font that the reader took, else a fallback's.
 */
final class FontReplacement {
  private final FontResource original;
  private final PdfDictionary dictionary;
  private final PdfReference reference;
  private final @Nullable ShownGlyphs shown;
  private @Nullable Boolean onlyFallbackGlyphs;

  /** The dictionary is the original's own, and is empty if that is gone. */
  FontReplacement(FontResource original, PdfDictionary dictionary, PdfReference reference) {
    this.original = original;
    this.dictionary = dictionary;
    this.reference = reference;
    Font font = original instanceof LostFont lost ? lost.substitute() : (Font) original;
    shown = font == null ? null : new ShownGlyphs(font);
  }

  /** The name for it in a resource dictionary. */
  String name() {
    return "Repaired" + reference.number();
  }

  PdfReference reference() {
    return reference;
  }

  /** Whether the reader got text from it. */
  boolean givesText() {
    return shown != null;
  }

  /** Whether the copy can show anything in it. */
  boolean isVisible() {
    return shown != null || FontParts.canBeDrawn(dictionary);
  }

  /** Writes a string as elements of a TJ array, and notes its glyphs. */
  void show(byte[] string, TokenOutput out) throws IOException {
    if (shown == null) {
      out.string(string);
    } else if (hasOnlyFallbackGlyphs()) {
      shown.addSpelledOut(string, out);
    } else {
      shown.add(string);
      out.string(string);
    }
  }

  /** Whether neither the font's own glyphs nor a surviving font's can be used. */
  private boolean hasOnlyFallbackGlyphs() {
    if (onlyFallbackGlyphs == null) {
      CandidateEncoding source = original instanceof LostFont lost ? lost.substituteSource() : null;
      onlyFallbackGlyphs =
          !FontParts.canBeDrawn(dictionary)
              && !isOfCollection(dictionary)
              && (source == null
                  || source.fontObject() == 0
                  || source.fontObject() == dictionary.objectNumber());
    }
    return onlyFallbackGlyphs;
  }

  /** The font's dictionary, once the page has shown all of its text. */
  PdfObject build(PdfFile file, FallbackFonts fallbacks) throws IOException {
    if (shown == null) {
      return isVisible() ? dictionary.without("ToUnicode") : PdfNull.NULL;
    }
    PdfDictionary base = fits(dictionary, shown) ? dictionary : survivor(file, shown);
    PdfDictionary font;
    if (base == null && isOfCollection(dictionary)) {
      font =
          dictionary.with(
              "DescendantFonts",
              PdfObjects.array(FontParts.withoutProgram(FontParts.described(dictionary))));
    } else if (base == null) {
      font = shown.longestCode() == 1 ? fallbacks.simple(shown) : fallbacks.composite(shown);
    } else if (original instanceof Font) {
      font = base;
    } else if (!FontParts.isComposite(base)) {
      font = shown.withSimpleWidths(base);
    } else if (base.isName("Encoding", "Identity-H")) {
      font =
          base.with(
              "DescendantFonts",
              PdfObjects.array(FontParts.described(base).with("W", shown.cidWidths())));
    } else {
      font = base;
    }
    return font.with("ToUnicode", shown.toUnicode());
  }

  /** Whether a font has glyphs, and divides strings into codes as the reader did. */
  private boolean fits(PdfDictionary font, ShownGlyphs glyphs) {
    return FontParts.canBeDrawn(font)
        && (original instanceof Font || FontParts.isComposite(font) == (glyphs.longestCode() > 1));
  }

  /** The surviving font whose encoding the reader took, if it has every glyph that is shown. */
  private @Nullable PdfDictionary survivor(PdfFile file, ShownGlyphs glyphs) {
    CandidateEncoding source = original instanceof LostFont lost ? lost.substituteSource() : null;
    // A subset gives the codes that it lacks no width.
    return source != null
            && file.object(source.fontObject()) instanceof PdfDictionary font
            && fits(font, glyphs)
            && glyphs.byCode().entrySet().stream()
                .allMatch(
                    glyph ->
                        glyph.getValue().text().isBlank()
                            || source.width().applyAsDouble(glyph.getKey()) > 0)
        ? font
        : null;
  }

  /** Whether the font's CIDs are those of a CJK collection, for which viewers have fonts. */
  private static boolean isOfCollection(PdfDictionary font) {
    return FontParts.isComposite(font)
        && FontParts.hasItsEncoding(font)
        && CMaps.isCollection(
            FontParts.described(font).dictionaryOrEmpty("CIDSystemInfo").text("Ordering"));
  }
}
