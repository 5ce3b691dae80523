package io.pdfingest.pdf.feature.ocr;

import io.pdfingest.pdf.content.interpreter.PageMarks;
import io.pdfingest.pdf.content.interpreter.PlacedImage;
import io.pdfingest.pdf.context.geometry.GlyphStyle;
import io.pdfingest.pdf.context.geometry.Glyphs;
import io.pdfingest.pdf.file.structure.PageObject;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.layout.text.lines.PageText;
import io.pdfingest.pdf.model.Box;
import java.util.List;

/**
 * How much of what a person would read on a page came out as text.
 *
 * @param scan whether the page is an image of writing
 * @param outlines whether much of its writing is drawn as paths
 * @param gibberish whether its glyphs have no characters, or wrong ones
 */
public record TextCoverage(int unmappedGlyphs, boolean scan, boolean outlines, boolean gibberish) {
  /** A page without text may be a scan if images cover this share of it. Less is a logo. */
  private static final double SCAN_SHARE = 0.25;

  /** A scan that was shrunk to make room for a stamp covers this share. */
  private static final double SHRUNK_SCAN_SHARE = 0.6;

  /** A scan without colour that was set into a page, as an annex is, covers this share. */
  private static final double INSET_SCAN_SHARE = 0.4;

  private static final double FULL_PAGE_SHARE = 0.9;

  /** The share of the page's height, and half that of its width, where stamps and footers stand. */
  private static final float MARGIN = 0.12f;

  /**
   * A certifying footer of many lines stands in this share of the page's height, in small print.
   */
  private static final float FOOT = 0.25f;

  private static final float SMALL_PRINT = 9;

  /** The glyphs of a short stamp, such as a Bates number, which may stand anywhere. */
  private static final int SHORT_STAMP = 24;

  /** The glyphs of a longer stamp, which counts only on an image as fine as a scanner's. */
  private static final int LONG_STAMP = 400;

  private static final double SCANNER_DPI = 140;

  /** In points: larger text on a picture is a title, unless it is slanted like a watermark. */
  private static final float TITLE_SIZE = 17;

  private static final int FEWEST_OUTLINES = 40;

  /** The glyphs of a page, by what they say about it. */
  private static final class GlyphCounts {
    int printed;
    int unmapped;
    int privateUse;

    /** The level glyphs that are not in a margin. */
    int body;

    boolean hasTitle;
  }

  public boolean needsOcr() {
    return scan || outlines || gibberish;
  }

  /** Judges a page whose own text has been laid out. */
  public static TextCoverage of(PageMarks marks, PageObject page, PageText text) {
    if (!marks.wantsImages()) {
      return new TextCoverage(0, false, false, false);
    }
    GlyphCounts counts = count(marks.glyphs(), page, !marks.images().isEmpty());
    boolean searchable = marks.hiddenText().hasScanText();
    int enoughOutlines = Math.max(FEWEST_OUTLINES, counts.printed / 2);
    return new TextCoverage(
        counts.unmapped,
        !searchable && counts.body <= LONG_STAMP && isScan(counts, marks.images(), page),
        !searchable
            && marks.paths().count() >= enoughOutlines
            && OutlinedLetters.count(marks.paths()) >= enoughOutlines,
        counts.unmapped * 2 > counts.printed
            || (counts.privateUse >= FEWEST_OUTLINES
                && (counts.unmapped + counts.privateUse) * 2 > counts.printed)
            || (!searchable && Gibberish.isMostOf(text.text())));
  }

  private static GlyphCounts count(Glyphs glyphs, PageObject page, boolean hasImages) {
    GlyphCounts counts = new GlyphCounts();
    for (int i = 0; i < glyphs.count(); i++) {
      char first = glyphs.symbol(i);
      if (first == 0) {
        first = glyphs.text(i).isEmpty() ? ' ' : glyphs.text(i).charAt(0);
      }
      if (first != ' ') {
        counts.printed++;
        counts.unmapped += first == '\uFFFD' ? 1 : 0;
        counts.privateUse += first >= '\uE000' && first <= '\uF8FF' ? 1 : 0;
        if (hasImages && counts.body <= LONG_STAMP && isInBody(glyphs, i, page)) {
          counts.body++;
          counts.hasTitle |= glyphs.style(i).size() > TITLE_SIZE;
        }
      }
    }
    return counts;
  }

  private static boolean isInBody(Glyphs glyphs, int glyph, PageObject page) {
    GlyphStyle style = glyphs.style(glyph);
    float down = glyphs.y(glyph) / page.height();
    return down > MARGIN
        && down < 1 - (style.size() <= SMALL_PRINT ? FOOT : MARGIN)
        && Math.abs(glyphs.x(glyph) / page.width() - 0.5f) < 0.5f - MARGIN / 2
        && Math.abs(style.directionX() * style.directionY()) < 0.1f;
  }

  private static boolean isScan(GlyphCounts counts, List<PlacedImage> images, PageObject page) {
    double share = 0;
    double fineShare = 0;
    double bilevelShare = 0;
    double grayShare = 0;
    for (PlacedImage image : images) {
      Box box = image.matrix().bounds(0, 0, 1, 1);
      double own =
          Math.max(0, Math.min(box.right(), page.width()) - Math.max(box.x(), 0))
              * Math.max(0, Math.min(box.bottom(), page.height()) - Math.max(box.y(), 0))
              / ((double) page.width() * page.height());
      PdfDictionary entries = image.stream().dictionary();
      boolean fine =
          72
                  * Math.sqrt(
                      entries.number("Width", 0)
                          * entries.number("Height", 0)
                          / (box.width() * box.height()))
              >= SCANNER_DPI;
      share += own;
      fineShare += fine ? own : 0;
      boolean bilevel =
          entries.integer("BitsPerComponent", 8) == 1 || entries.flag("ImageMask", false);
      bilevelShare += fine && bilevel ? own : 0;
      grayShare += fine && (bilevel || entries.isName("ColorSpace", "DeviceGray")) ? own : 0;
    }
    if (grayShare >= INSET_SCAN_SHARE && counts.body <= SHORT_STAMP && !counts.hasTitle) {
      return true;
    }
    if (counts.body == 0) {
      return share >= (counts.printed == 0 ? SCAN_SHARE : SHRUNK_SCAN_SHARE);
    }
    // A slide or a cover has a title over its picture, and a letter on printed stationery has more
    // text.
    boolean stamped =
        !counts.hasTitle && counts.body <= LONG_STAMP / 2 && page.height() > page.width();
    return (share >= FULL_PAGE_SHARE
            && counts.body <= SHORT_STAMP
            && (!counts.hasTitle || counts.printed <= SHORT_STAMP))
        || (fineShare >= FULL_PAGE_SHARE && stamped)
        || bilevelShare >= FULL_PAGE_SHARE;
  }
}
