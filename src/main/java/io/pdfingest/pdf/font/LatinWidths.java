package io.pdfingest.pdf.font;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tests an idea of which glyph is which letter: in any proportional font, i is narrow and M wide.
 */
final class LatinWidths {
  private static final int FEWEST_LETTERS = 6;

  /** Student's t. Unrelated widths reach it about once in a thousand fonts. */
  private static final double SIGNIFICANT = 5;

  private static final double LEAST_CORRELATION = 0.75;

  private LatinWidths() {}

  /** Whether the codes below 128 have widths that suit their letters. A width of 0 is not known. */
  static boolean fit(IntFunction<@Nullable String> text, IntToDoubleFunction width) {
    int[] codes =
        IntStream.range(0, 128)
            .filter(code -> width.applyAsDouble(code) > 0 && isLetter(text.apply(code)))
            .toArray();
    if (codes.length < FEWEST_LETTERS) {
      return false;
    }
    double[] actual = Arrays.stream(codes).mapToDouble(width).toArray();
    for (String model : List.of("Helvetica", "Times-Roman")) {
      double r =
          correlation(
              actual,
              Arrays.stream(codes)
                  .mapToDouble(code -> StandardFont.named(model).width(text.apply(code)))
                  .toArray());
      if (r >= LEAST_CORRELATION
          && r * r * (codes.length - 2) >= SIGNIFICANT * SIGNIFICANT * (1 - r * r)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a simple font's codes are ASCII. In a typewriter font the widths say nothing; there the
   * sign is that it has small letters and few of the low codes, with which serial ones would begin.
   */
  static boolean suitAscii(IntToDoubleFunction width) {
    double[] small =
        IntStream.rangeClosed('a', 'z').mapToDouble(width).filter(w -> w > 0).toArray();
    long symbols = IntStream.range(1, '0').filter(code -> width.applyAsDouble(code) > 0).count();
    boolean typewriter =
        small.length >= FEWEST_LETTERS
            && symbols < small.length / 2
            && Arrays.stream(small).allMatch(w -> w == small[0]);
    return typewriter || fit(BaseEncoding.WIN_ANSI::text, width);
  }

  private static boolean isLetter(@Nullable String text) {
    return text != null
        && text.length() == 1
        && text.charAt(0) <= 'z'
        && Character.isLetter(text.charAt(0));
  }

  /** Pearson's coefficient; NaN if either series is constant. */
  private static double correlation(double[] xs, double[] ys) {
    double meanX = Arrays.stream(xs).sum() / xs.length;
    double meanY = Arrays.stream(ys).sum() / ys.length;
    double products = 0;
    double squaresX = 0;
    double squaresY = 0;
    for (int i = 0; i < xs.length; i++) {
      products += (xs[i] - meanX) * (ys[i] - meanY);
      squaresX += (xs[i] - meanX) * (xs[i] - meanX);
      squaresY += (ys[i] - meanY) * (ys[i] - meanY);
    }
    return products / Math.sqrt(squaresX * squaresY);
  }
}
