package io.pdfingest.pdf.layout;

import org.jspecify.annotations.Nullable;

/** Finds where the words of a line start, from its space glyphs and its gaps. */
final class WordGaps {
  /** In ems: wider than kerning, and narrower than the space of a tightly justified line. */
  private static final float WORD_GAP = 0.125f;

  /** In ems: Chinese and Japanese are justified by spreading their characters. */
  private static final float UNSPACED_GAP = 0.6f;

  /** In ems: a letter that starts this far back belongs to other text, printed over this. */
  private static final float STEP_BACK = 0.8f;

  /** In ems: letters further apart stand alone, as in the cells of a table. */
  private static final float WIDEST_LETTER_SPACING = 0.8f;

  /** In ems: how much kerning makes the gaps of a letter-spaced word differ. */
  private static final float KERNING = 0.11f;

  /** In ems: letters further apart than this were spaced on purpose. */
  private static final float SLIGHT_SPACING = 0.04f;

  /** So many even gaps in a row are letter spacing: words of one letter seldom come in fours. */
  private static final int EVEN_GAPS = 3;

  private final Letters letters;
  private final float wordGap;
  private final boolean adaptive;

  /** The gap before each letter, in ems; 0 where a space glyph was drawn. */
  private float[] gaps = new float[0];

  WordGaps(Letters letters, @Nullable Float gapFactor) {
    this.letters = letters;
    this.wordGap = gapFactor == null ? WORD_GAP : gapFactor;
    this.adaptive = gapFactor == null;
  }

  void mark(Draft line) {
    if (gaps.length <= line.count) {
      gaps = new float[line.count * 2];
    }
    int before = line.letter[0];
    line.startsWord[0] = true;
    boolean mayBeLetterSpaced = false;
    for (int i = 1; i < line.count; i++) {
      int letter = line.letter[i];
      gaps[i] = 0;
      if (letters.has(letter, Letters.ATTACHED)) {
        line.startsWord[i] = false;
        continue;
      }
      boolean spaced =
          letters.has(letter, Letters.SPACE_BEFORE)
              || letters.has(line.letter[i - 1], Letters.SPACE_AFTER);
      if (!spaced) {
        float size =
            letters.size[letter] > letters.size[before]
                ? letters.size[letter]
                : letters.size[before];
        float gap = (letters.start[letter] - letters.end[before]) / size;
        gaps[i] = gap;
        spaced =
            gap > wordGap
                ? !isSpread(before, letter, gap)
                : gap < -STEP_BACK && letters.glyph[letter] != letters.glyph[before] + 1;
        mayBeLetterSpaced |= spaced && gaps[i - 1] > SLIGHT_SPACING;
      } else if (letters.symbol[before] == 'f') {
        spaced = !fillsLigature(line.letter[i - 1], letter);
      }
      line.startsWord[i] = spaced;
      before = letter;
    }
    gaps[line.count] = 0;
    if (mayBeLetterSpaced && adaptive) {
      closeSlightSpacing(line);
      closeLetterSpacing(line);
    }
  }

  /** In slightly spaced text a word gap is measured from the gaps beside it, not from zero. */
  private void closeSlightSpacing(Draft line) {
    for (int i = 2; i < line.count; i++) {
      float spacing = Math.min(gaps[i - 1], gaps[i + 1]);
      if (spacing > SLIGHT_SPACING
          && isLetterGap(line, i)
          && gaps[i] <= wordGap + Math.min(spacing, KERNING)) {
        line.startsWord[i] = false;
      }
    }
  }

  /** Some writers pad a ligature with a space glyph and then take its room back: "fi rst". */
  private boolean fillsLigature(int before, int letter) {
    return letters.has(before, Letters.ATTACHED)
        && Math.abs(letters.start[letter] - letters.end[before])
            < SLIGHT_SPACING * letters.size[letter];
  }

  private boolean isSpread(int before, int letter, float gap) {
    return adaptive
        && gap < UNSPACED_GAP
        && Scripts.isUnspaced(letters.symbol[letter])
        && Scripts.isUnspaced(letters.symbol[before]);
  }

  /** Finds each letter-spaced word, and closes the like gaps of the spaced text around it. */
  private void closeLetterSpacing(Draft line) {
    int done = 0;
    for (int from = 1; from < line.count; from++) {
      int to = from;
      while (to < line.count
          && isLetterGap(line, to)
          && Math.abs(gaps[to] - gaps[from]) <= KERNING) {
        to++;
      }
      if (to - from >= EVEN_GAPS) {
        float widest = gaps[from] + KERNING;
        while (from - 1 > done && isApart(line, from - 1)) {
          from--;
        }
        while (to < line.count && isApart(line, to)) {
          to++;
        }
        for (int i = from; i < to; i++) {
          line.startsWord[i] &= gaps[i] <= 0 || gaps[i] > widest;
        }
        done = to;
        from = to;
      }
    }
  }

  private boolean isLetterGap(Draft line, int place) {
    return gaps[place] > SLIGHT_SPACING
        && gaps[place] <= WIDEST_LETTER_SPACING
        && hasCase(line.letter[place])
        && hasCase(line.letter[place - 1]);
  }

  /** Only alphabets with capitals are letter-spaced; in other scripts a lone letter is a word. */
  private boolean hasCase(int letter) {
    return Character.isLowerCase(letters.symbol[letter])
        || Character.isUpperCase(letters.symbol[letter]);
  }

  /** Whether the letter is still part of letter-spaced text: it does not touch the one before. */
  private boolean isApart(Draft line, int place) {
    return line.startsWord[place]
        || gaps[place] > SLIGHT_SPACING
        || letters.has(line.letter[place], Letters.ATTACHED);
  }
}
