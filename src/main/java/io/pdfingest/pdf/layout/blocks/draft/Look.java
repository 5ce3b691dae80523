package io.pdfingest.pdf.layout.blocks.draft;

import io.pdfingest.pdf.context.geometry.GlyphStyle;
import org.jspecify.annotations.Nullable;

/**
 * How a whole line is set. Lines with one look mostly have one role throughout a document.
 *
 * @param family the font's name without its weight and slant; empty if it has no name
 * @param halfPoints the size. That of small capitals is the size of their initials.
 * @param weight 0 for regular type, 1 for medium and 2 for bold
 * @param color as 0xRRGGBB, with all dark greys counted as black
 */
public record Look(
    String family, int halfPoints, int weight, boolean italic, boolean capitals, int color) {
  private static final int BOLD = 2;
  private static final int DARKEST_COLOR = 0x48;

  // Written out, as every line's look is counted: the generated methods are slower, and hash the
  // name.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Look look
        && halfPoints == look.halfPoints
        && weight == look.weight
        && italic == look.italic
        && capitals == look.capitals
        && color == look.color
        && family.equals(look.family);
  }

  @Override
  public int hashCode() {
    return ((halfPoints * 31 + weight) * 31 + color) * 31 + family.length();
  }

  public boolean bold() {
    return weight == BOLD;
  }

  static int weightOf(@Nullable String font, boolean bold) {
    return bold ? BOLD : font != null && (font.contains("Medium") || font.contains("Demi")) ? 1 : 0;
  }

  static String familyOf(@Nullable String font) {
    if (font == null) {
      return "";
    }
    int end = 0;
    while (end < font.length() && font.charAt(end) != '-' && font.charAt(end) != ',') {
      end++;
    }
    // TimesNewRomanPSMT and TimesNewRomanPS-BoldMT are one family.
    return font.substring(0, font.startsWith("MT", end - 2) ? end - 2 : end);
  }

  static int colorOf(GlyphStyle style) {
    int color = Math.max(0, style.color());
    int brightest = Math.max(color >> 16, Math.max((color >> 8) & 0xFF, color & 0xFF));
    return brightest < DARKEST_COLOR ? 0 : color;
  }

  /** Whether the text has four capitals or more, and no lower case. */
  static boolean isInCapitals(String text) {
    int capitals = 0;
    for (int i = 0; i < text.length(); i++) {
      if (Character.isLowerCase(text.charAt(i))) {
        return false;
      }
      capitals += Character.isUpperCase(text.charAt(i)) ? 1 : 0;
    }
    return capitals > 3;
  }
}
