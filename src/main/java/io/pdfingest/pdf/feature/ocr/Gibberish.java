package io.pdfingest.pdf.feature.ocr;

import io.pdfingest.pdf.content.font.guess.TextPlausibility;
import java.util.stream.IntStream;

/** Recognises text whose glyphs were given the wrong characters. */
final class Gibberish {
  /** Text in any Latin script scores above this, as do figures, code and most formulas. */
  private static final double PLAUSIBLE = 0.5;

  /** A page is judged by samples of so many characters, from evenly spaced places. */
  private static final int SAMPLE = 160;

  private static final int SAMPLES = 5;

  /** So many characters from the middle clear nearly every page, which keeps the test cheap. */
  private static final int GLANCE = 32;

  /** A sample with fewer telling pairs of characters decides nothing. */
  private static final int FEWEST_PAIRS = 30;

  private Gibberish() {}

  static boolean isMostOf(String text) {
    int middle = Math.max(0, (text.length() - GLANCE) / 2);
    TextPlausibility glance =
        TextPlausibility.of(text.substring(middle, Math.min(text.length(), middle + GLANCE)), true);
    if (glance.odd() * 4 <= glance.usual()) {
      return false;
    }
    int samples = Math.min(SAMPLES, text.length() / SAMPLE + 1);
    int sound = 0;
    for (int i = 0; i < samples && sound * 2 < samples; i++) {
      int start = (int) ((long) text.length() * i / samples);
      sound += isGibberish(text.substring(start, Math.min(text.length(), start + SAMPLE))) ? 0 : 1;
    }
    return sound * 2 < samples;
  }

  /**
   * Prose under a wrong encoding is varied, and mostly Latin letters. Rows of symbols, figures or
   * codes are not.
   */
  private static boolean isGibberish(String sample) {
    TextPlausibility pairs = TextPlausibility.of(sample, true);
    if (pairs.evidence() < FEWEST_PAIRS || pairs.score() >= PLAUSIBLE) {
      return false;
    }
    long printed = sample.chars().filter(c -> c > ' ').count();
    long letters =
        sample.chars().filter(c -> c < 0x250 && (Character.isLetter(c) || c > 0xA0)).count();
    return letters * 2 > printed && distinctTriples(sample) * 2 > sample.length();
  }

  private static long distinctTriples(String sample) {
    return IntStream.range(3, sample.length())
        .mapToObj(end -> sample.substring(end - 3, end))
        .distinct()
        .count();
  }

  /**
   * Whether a line lacks characters. On a page of gibberish, also whether it is not plainly text.
   */
  static boolean isUnreadable(String line, boolean amongGibberish) {
    long privateUse =
        line.chars().filter(c -> Character.getType(c) == Character.PRIVATE_USE).count();
    return line.indexOf('\uFFFD') >= 0
        || privateUse * 2 > line.length()
        || (amongGibberish && TextPlausibility.of(line, true).score() < 0.75);
  }
}
