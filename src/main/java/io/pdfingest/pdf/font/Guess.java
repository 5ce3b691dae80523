package io.pdfingest.pdf.font;

import io.pdfingest.pdf.context.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Chooses how to read what one page shows in a lost font. */
final class Guess {
  /** The share of usual pairs from which on a reading is taken for text. */
  private static final double PLAUSIBLE = 0.72;

  /** The same for a reading that is known to belong to this font, or to its name. */
  private static final double PLAUSIBLE_IF_RELATED = 0.45;

  /** What a reading gains by being related to the font, and by being from the file at all. */
  private static final double RELATED_BONUS = 0.08;

  private static final double SURVIVOR_BONUS = 0.02;

  /** The share of glyphs that a usual encoding may lack; a survivor must have nearly all. */
  private static final double MOST_UNKNOWN = 0.15;

  private static final double MOST_UNKNOWN_TO_SURVIVOR = 0.02;
  private static final int ENOUGH_EVIDENCE = 12;

  private enum Kind {
    RELATED,
    SURVIVOR,
    USUAL
  }

  private final Specimen specimen;
  private final Budget budget;
  private final int @Nullable [] oneByteCodes;
  private final int @Nullable [] twoByteCodes;
  private final List<Reading> considered = new ArrayList<>();
  private @Nullable Reading best;
  private double bestScore;

  Guess(Specimen specimen, Budget budget) {
    this.specimen = specimen;
    this.budget = budget;
    oneByteCodes = specimen.codes(1);
    twoByteCodes = specimen.codes(2);
  }

  /** The reading that gives the most plausible text, or null if all give gibberish. */
  @Nullable Reading choose(LostFont font, Survivors survivors) {
    Reading remains = font.remains;
    if (remains != null) {
      consider(remains, Kind.RELATED);
    }
    survivors.named(font.name).forEach(reading -> consider(reading, Kind.RELATED));
    if (font.earlier != null && font.objectNumber > 0) {
      consider(font.earlier, Kind.RELATED);
    }
    survivors.all().forEach(reading -> consider(reading, Kind.SURVIVOR));
    UsualEncodings.ALL.forEach(reading -> consider(reading, Kind.USUAL));
    return best == null || remains == null ? best : best.with(remains.face());
  }

  /** A font that reads codes so, with the widths that suit the specimen. */
  Font fontFor(Reading reading) {
    int[] codes = Objects.requireNonNull(codesFor(reading));
    List<Reading> widthSources = new ArrayList<>(considered);
    widthSources.add(0, reading);
    return new GuessedFont(reading.with(new WidthFit(specimen, reading, codes).best(widthSources)));
  }

  private int @Nullable [] codesFor(Reading reading) {
    return reading.codeLength() == 1 ? oneByteCodes : twoByteCodes;
  }

  private void consider(Reading reading, Kind kind) {
    budget.checkTime();
    int[] codes = codesFor(reading);
    if (codes == null || codes.length == 0) {
      return;
    }
    considered.add(reading);
    int allowed =
        (int) (codes.length * (kind == Kind.SURVIVOR ? MOST_UNKNOWN_TO_SURVIVOR : MOST_UNKNOWN));
    int unknown = 0;
    StringBuilder text = new StringBuilder();
    for (int code : codes) {
      String characters = code < 0 ? " " : reading.text().apply(code);
      if (characters == null && ++unknown > allowed) {
        return;
      }
      text.append(characters == null ? GlyphText.UNKNOWN : characters);
    }
    boolean sparse = isSparse(codes);
    Plausibility plausibility =
        Plausibility.of(
            text,
            kind == Kind.RELATED || (kind == Kind.SURVIVOR && sparse && reading.codeLength() == 2));
    double score =
        plausibility.score()
            - (double) unknown / codes.length
            + (kind == Kind.RELATED ? RELATED_BONUS : kind == Kind.SURVIVOR ? SURVIVOR_BONUS : 0);
    boolean accepted;
    if (kind == Kind.RELATED && (sparse || plausibility.evidence() < ENOUGH_EVIDENCE)) {
      accepted = plausibility.score() >= PLAUSIBLE_IF_RELATED;
    } else if (plausibility.evidence() >= ENOUGH_EVIDENCE) {
      accepted = plausibility.score() >= PLAUSIBLE;
    } else {
      accepted =
          sparse
              && unknown == 0
              && plausibility.odd() * 4 <= plausibility.usual()
              && (kind == Kind.USUAL
                  ? reading.codeLength() == 1 || plausibility.usual() > 3
                  : reading.codeLength() == 2);
    }
    if (accepted && (best == null || score > bestScore)) {
      best = reading;
      bestScore = score;
    }
  }

  /**
   * Whether the codes are spread as characters or a whole font's glyphs are. Subsets that number
   * their glyphs by first use all have the same low codes, so that any of them seems to fit.
   */
  private static boolean isSparse(int[] codes) {
    int[] distinct = Arrays.stream(codes).filter(code -> code >= 0).distinct().sorted().toArray();
    int highest = distinct[distinct.length - 1];
    return highest - Math.min(distinct[0], ' ') > distinct.length * 1.2 + 12 && highest >= '0';
  }
}
