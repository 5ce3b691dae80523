package io.pdfingest.pdf.content.font;

import io.pdfingest.pdf.content.font.encoding.LatinWidths;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a font's ToUnicode is plainly wrong. It is, if it contradicts another account of
 * the font's letters, and what is drawn bears that other account out.
 */
final class ToUnicodeCheck {
  private static final int FEWEST_CONFLICTS = 8;

  /**
   * After so many letters on which the two agree, ToUnicode is trusted. This ends the check early
   * for nearly all fonts.
   */
  private static final int ENOUGH_AGREEMENT = 4;

  private static final int ASCII_CODES = 128;

  private ToUnicodeCheck() {}

  /** Whether ToUnicode gives gibberish for the codes that the other account calls Latin letters. */
  static boolean contradicts(
      IntFunction<@Nullable String> toUnicode,
      IntFunction<@Nullable String> other,
      IntPredicate used) {
    int agreements = 0;
    int conflicts = 0;
    for (int code = ASCII_CODES - 1; code >= 0 && agreements < ENOUGH_AGREEMENT; code--) {
      String letter = used.test(code) ? other.apply(code) : null;
      String mapped =
          letter != null
                  && letter.length() == 1
                  && letter.charAt(0) <= 'z'
                  && Character.isLetter(letter.charAt(0))
              ? toUnicode.apply(code)
              : null;
      if (mapped != null && mapped.equalsIgnoreCase(letter)) {
        agreements++;
      } else if (mapped != null && mapped.length() == 1 && mayBeWrong(mapped.charAt(0))) {
        conflicts++;
      }
    }
    return agreements < ENOUGH_AGREEMENT && conflicts >= FEWEST_CONFLICTS;
  }

  /**
   * Older fonts for other alphabets and for symbols put their glyphs at the codes of Latin letters,
   * and ToUnicode rightly says so.
   */
  private static boolean mayBeWrong(char mapped) {
    return mapped < 0x250
        || (mapped >= 0x3400 && mapped < 0xA000)
        || Character.getType(mapped) == Character.PRIVATE_USE;
  }

  /**
   * Whether the glyphs' widths are those of the other account's letters, and not of ToUnicode's.
   */
  static boolean widthsFavour(
      IntFunction<@Nullable String> other,
      IntFunction<@Nullable String> toUnicode,
      IntToDoubleFunction width) {
    return hasNarrowI(other, width)
        && !hasNarrowI(toUnicode, width)
        && LatinWidths.fit(other, width)
        && !LatinWidths.fit(toUnicode, width);
  }

  /** False if no other account could be favoured, so that none need be looked for. */
  static boolean isInDoubt(IntFunction<@Nullable String> toUnicode, IntToDoubleFunction width) {
    if (hasNarrowI(toUnicode, width)) {
      return false;
    }
    int suspects = 0;
    for (int code = 0; code < ASCII_CODES; code++) {
      String mapped = width.applyAsDouble(code) > 0 ? toUnicode.apply(code) : null;
      suspects += mapped != null && mapped.length() == 1 && mayBeWrong(mapped.charAt(0)) ? 1 : 0;
    }
    return suspects >= FEWEST_CONFLICTS && !LatinWidths.fit(toUnicode, width);
  }

  /**
   * A quick form of {@link LatinWidths#fit}: whether i, l and t are much narrower than the other
   * letters.
   */
  private static boolean hasNarrowI(IntFunction<@Nullable String> text, IntToDoubleFunction width) {
    double[] sums = new double[2];
    int[] counts = new int[2];
    for (int code = 0; code < ASCII_CODES; code++) {
      double advance = width.applyAsDouble(code);
      String letter = advance > 0 ? text.apply(code) : null;
      if (letter != null
          && letter.length() == 1
          && letter.charAt(0) <= 'z'
          && Character.isLetter(letter.charAt(0))) {
        int group = "iltI".indexOf(letter.charAt(0)) >= 0 ? 0 : 1;
        sums[group] += advance;
        counts[group]++;
      }
    }
    return counts[0] > 1 && sums[0] / counts[0] < 0.7 * sums[1] / counts[1];
  }
}
