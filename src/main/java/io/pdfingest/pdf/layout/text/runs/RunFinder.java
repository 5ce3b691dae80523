package io.pdfingest.pdf.layout.text.runs;

import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.context.geometry.GlyphStyle;
import io.pdfingest.pdf.context.geometry.Glyphs;
import io.pdfingest.pdf.layout.text.letters.Baselines;
import io.pdfingest.pdf.layout.text.letters.CharacterKinds;
import io.pdfingest.pdf.layout.text.letters.LetterRuns;
import io.pdfingest.pdf.layout.text.letters.Letters;
import io.pdfingest.pdf.layout.text.letters.TextAxes;

/** Turns glyphs into letters and runs, in one pass. */
public final class RunFinder {
  /** In ems: the narrowest gap that may be a gutter between columns, and so ends a run. */
  public static final float WIDEST_GAP = 0.7f;

  /** In ems: how far behind the letter before it a combining mark may be placed. */
  private static final float MARK_REACH = 1.2f;

  /** A letter this much larger than its run so far shows that the run began with a superscript. */
  private static final float LARGER = 1.15f;

  private static final int LONGEST_LEADING_SCRIPT = 4;

  /** The cosine of the sharpest turn from one glyph to the next in text that follows a curve. */
  private static final float SHARPEST_TURN = 0.85f;

  /** In ems: what rounding may put between two glyphs that were set in one place. */
  private static final float SAME_PLACE = 0.02f;

  private static final float SMALLEST_SIZE = 0.01f;

  private static final char LAM = '\u0644';

  private final LetterRuns runs;
  private final Letters letters;
  private final Baselines baselines;
  private final Budget budget;

  private TextAxes axes = TextAxes.UPRIGHT;
  private TextAxes upright = TextAxes.UPRIGHT;
  private float size;
  private int rightToLeftLetters;

  /** The open run, or -1, and its last letter that is not a mark. */
  private int run;

  private int last;

  /**
   * Offsets from the current axes to those of the open run. They are not 0 if the run follows a
   * curve.
   */
  private float alongShift;

  private float acrossShift;

  /** Whether a space glyph has been drawn at the end of the open run. */
  private boolean spaced;

  /**
   * The width of the unpainted space before the current glyph, or 0. OCR programs squeeze a word
   * and its space into the word's box, so the gap on the paper is narrower by this much.
   */
  private float scannedSpace;

  public RunFinder(LetterRuns runs, Baselines baselines, Budget budget) {
    this.runs = runs;
    this.letters = runs.letters;
    this.baselines = baselines;
    this.budget = budget;
  }

  public void find(Glyphs glyphs) {
    upright = PageLean.uprightAxes(glyphs);
    runs.count = 0;
    letters.count = 0;
    rightToLeftLetters = 0;
    run = -1;
    spaced = false;
    letters.reserve(glyphs.count());
    for (int glyph = 0; glyph < glyphs.count(); ) {
      restyle(glyphs, glyph);
      int end = styleEnd(glyphs, glyph);
      while (glyph < end) {
        add(glyphs, glyph);
        glyph = run < 0 ? glyph + 1 : addPlainText(glyphs, glyph + 1, end);
      }
    }
    endRun();
    runs.rightToLeft = rightToLeftLetters * 2 > letters.count;
  }

  @SuppressWarnings("ReferenceEquality") // An equal style that is another object only costs time.
  private static int styleEnd(Glyphs glyphs, int first) {
    GlyphStyle style = glyphs.style(first);
    int end = first + 1;
    while (end < glyphs.count() && glyphs.style(end) == style) {
      end++;
    }
    return end;
  }

  private void add(Glyphs glyphs, int glyph) {
    float width = glyphs.width(glyph);
    float start = axes.along(glyphs.x(glyph), glyphs.y(glyph)) + (width < 0 ? width : 0);
    float baseline = axes.across(glyphs.x(glyph), glyphs.y(glyph));
    String text = glyphs.text(glyph);
    boolean afterScannedSpace =
        spaced && glyphs.style(glyph - 1).invisible() && glyphs.text(glyph - 1).equals(" ");
    scannedSpace = afterScannedSpace ? Math.min(size, Math.abs(glyphs.width(glyph - 1))) : 0;
    if (text.length() == 1 && CharacterKinds.isPlain(text.charAt(0))) {
      addLetter(text.charAt(0), glyph, start, Math.abs(width), baseline);
    } else {
      addText(text, glyph, start, Math.abs(width), baseline);
    }
  }

  /**
   * The quick path, which nearly all glyphs take: plain upright letters and spaces that follow the
   * open run on its baseline. Gives the first glyph that is anything else.
   */
  private int addPlainText(Glyphs glyphs, int from, int to) {
    if (from == to
        || axes.id() != TextAxes.UPRIGHT.id()
        || axes.directionY() != 0
        || runs.axes[run] != axes.id()
        || alongShift != 0
        || letters.size[last] != size) {
      return from;
    }
    letters.reserve(to - from);
    float baseline = letters.baseline[last];
    float shortestStep = Letters.COPY_OFFSET * size;
    float widestGap = WIDEST_GAP * size;
    float earliest = letters.start[last] + shortestStep;
    float reach = runs.end[run];
    boolean space = spaced;
    int letter = letters.count;
    int glyph = from;
    for (; glyph < to; glyph++) {
      float start = glyphs.x(glyph);
      float end = start + glyphs.width(glyph);
      if (glyphs.y(glyph) != baseline
          || start < earliest
          || start - reach > widestGap
          || end < start) {
        break;
      }
      char symbol = glyphs.symbol(glyph);
      if (CharacterKinds.isPlain(symbol)) {
        letters.put(letter, symbol, glyph, size);
        letters.place(letter, start, end, baseline);
        letters.flags[letter++] = (byte) (space ? Letters.SPACE_BEFORE : 0);
        space = false;
        earliest = start + shortestStep;
        reach = end > reach ? end : reach;
      } else if (symbol == ' ') {
        space = true;
      } else {
        break;
      }
    }
    last = letter > letters.count ? letter - 1 : last;
    letters.count = letter;
    runs.end[run] = reach;
    spaced = space;
    return glyph;
  }

  private void restyle(Glyphs glyphs, int glyph) {
    GlyphStyle style = glyphs.style(glyph);
    TextAxes next = TextAxes.of(style);
    next = next.id() == upright.id() ? upright : next;
    size = Math.max(style.size(), SMALLEST_SIZE);
    if (next.id() != axes.id() && run >= 0) {
      int before = letters.glyph[last];
      float turn = next.along(axes.directionX(), axes.directionY());
      if (turn >= SHARPEST_TURN && next.downwards() == axes.downwards()) {
        // Text on a curve is unrolled: the new axes are pinned to the end of the last letter.
        float x = glyphs.x(before) + glyphs.width(before) * axes.directionX();
        float y = glyphs.y(before) + glyphs.width(before) * axes.directionY();
        alongShift = letters.end[last] - next.along(x, y);
        acrossShift = letters.baseline[last] - next.across(x, y);
      } else {
        endRun();
      }
    }
    axes = next;
  }

  /** Adds a glyph that may stand for many characters, or even words, which then share its width. */
  private void addText(String text, int glyph, float start, float width, float baseline) {
    int length = text.length();
    boolean backwards = CharacterKinds.runsRightToLeft(text);
    rightToLeftLetters += backwards ? length : 0;
    if (backwards && length == 1 && width == 0 && endsLigature(start, baseline)) {
      letters.attach(text.charAt(0));
      return;
    }
    for (int at = 0; at < length; ) {
      if (CharacterKinds.isSpace(text.charAt(backwards ? length - 1 - at : at))) {
        addSpace(start + width * at++ / length, baseline);
        continue;
      }
      int stop = at + 1;
      while (stop < length
          && !CharacterKinds.isSpace(text.charAt(backwards ? length - 1 - stop : stop))) {
        stop++;
      }
      int from = backwards ? length - stop : at;
      float offset = width * at / length;
      if (addLetter(
          text.charAt(from), glyph, start + offset, width * (stop - at) / length, baseline)) {
        letters.offset[letters.count - 1] = offset;
        for (int i = 1; i < stop - at; i++) {
          letters.attach(text.charAt(from + i));
          runs.plain[run] &= CharacterKinds.isPlain(text.charAt(from + i));
        }
      }
      at = stop;
    }
  }

  /** Some fonts draw lam-alef as a wide lam, and then an alef without width at the same origin. */
  private boolean endsLigature(float start, float baseline) {
    return run >= 0
        && last == letters.count - 1
        && letters.width(last) > 0
        && letters.symbol[last] == LAM
        && baseline == letters.baseline[last]
        && Math.abs(start - letters.start[last]) < SAME_PLACE * size;
  }

  private void addSpace(float start, float baseline) {
    if (run >= 0 && !spaced) {
      spaced =
          start + alongShift >= letters.start[last]
              && start + alongShift <= runs.end[run] + WIDEST_GAP * size
              && baselines.sameLine(
                  baseline + acrossShift - letters.baseline[last], size, letters.size[last]);
    }
  }

  /** Adds a letter, unless it only repeats the one before it. */
  private boolean addLetter(char symbol, int glyph, float start, float width, float baseline) {
    if (run >= 0 && width > 0 && coversHyphen(symbol, start + alongShift, baseline + acrossShift)) {
      letters.symbol[last] = symbol;
      letters.glyph[last] = glyph;
      letters.end[last] = letters.start[last] + width;
      runs.end[run] = letters.end[last];
      runs.plain[run] &= CharacterKinds.isPlain(symbol);
      return true;
    }
    int letter = letters.add();
    letters.put(letter, symbol, glyph, size);
    letters.place(letter, start + alongShift, start + alongShift + width, baseline + acrossShift);
    boolean mark = CharacterKinds.isMark(symbol);
    if (run >= 0 && letters.repeats(last, letter)) {
      letters.count--;
      return false;
    }
    if (run >= 0 && continuesRun(letter, mark)) {
      letters.flags[letter] = (byte) (spaced ? Letters.SPACE_BEFORE : 0);
      spaced = false;
      extendRun(letter);
      last = mark ? last : letter;
    } else {
      letters.place(letter, start, start + width, baseline);
      letters.flags[letter] = 0;
      startRun(letter);
    }
    runs.plain[run] &= CharacterKinds.isPlain(symbol);
    return true;
  }

  /** A discretionary hyphen that is not printed takes no room: the next letter is drawn on it. */
  private boolean coversHyphen(char symbol, float start, float baseline) {
    return letters.symbol[last] == '-'
        && last == letters.count - 1
        && Character.isLetter(symbol)
        && baseline == letters.baseline[last]
        && Math.abs(start - letters.start[last]) < SAME_PLACE * size;
  }

  private boolean continuesRun(int letter, boolean mark) {
    float start = letters.start[letter];
    float shift = letters.baseline[letter] - letters.baseline[last];
    float lastSize = letters.size[last];
    if (start - runs.end[run] - scannedSpace > WIDEST_GAP * (size < lastSize ? size : lastSize)) {
      return false;
    }
    if (mark) {
      return start >= letters.start[last] - MARK_REACH * size && Math.abs(shift) < size;
    }
    return start >= letters.start[last]
        && (shift == 0 || baselines.sameLine(shift, size, lastSize));
  }

  private void extendRun(int letter) {
    if (letters.end[letter] > runs.end[run]) {
      runs.end[run] = letters.end[letter];
    }
    if (size > LARGER * runs.size[run] && letter - runs.from[run] <= LONGEST_LEADING_SCRIPT) {
      runs.size[run] = size;
      runs.baseline[run] = letters.baseline[letter];
    }
  }

  private void startRun(int letter) {
    budget.tick();
    endRunBefore(letter);
    run = runs.add();
    last = letter;
    runs.from[run] = letter;
    runs.plain[run] = true;
    runs.axes[run] = axes.id();
    runs.place(run, letters.start[letter], letters.end[letter], letters.baseline[letter]);
    runs.size[run] = size;
  }

  private void endRun() {
    endRunBefore(letters.count);
  }

  private void endRunBefore(int letter) {
    if (run >= 0) {
      runs.to[run] = letter;
      if (spaced) {
        letters.set(letter - 1, Letters.SPACE_AFTER);
      }
    }
    run = -1;
    spaced = false;
    alongShift = 0;
    acrossShift = 0;
  }
}
