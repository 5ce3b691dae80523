package io.pdfingest.pdf.layout.text.runs;

import io.pdfingest.pdf.context.geometry.GlyphStyle;
import io.pdfingest.pdf.context.geometry.Glyphs;
import io.pdfingest.pdf.layout.text.letters.LetterRuns;
import io.pdfingest.pdf.model.Box;
import java.util.Arrays;

/**
 * Finds text that is stamped across a page. All its runs share a size and a direction, so one run
 * that is known as a watermark identifies the others.
 */
final class Watermarks {
  /** A large watermark is at least so many times the size of the text under it. */
  private static final float LARGE = 2;

  /** In the watermark's ems: how far up from its baseline its letters reach. */
  private static final float HEIGHT = 0.65f;

  /**
   * In the text's ems: a line that is covered for less may only be tucked under a title's letter.
   */
  private static final float SHORTEST_COVER = 3;

  private static final int FEWEST_LINES = 2;

  /** A tiled watermark has at least so many copies, of at least so many letters. */
  private static final int FEWEST_TILES = 3;

  private static final int SHORTEST_TILE = 4;

  /** The most candidates that are tried on a page, since each costs a pass over all runs. */
  private static final int MOST_TRIED = 12;

  private final LetterRuns runs;
  private final Glyphs glyphs;
  private final float meanSize;
  private final Box page;

  private Watermarks(LetterRuns runs, Glyphs glyphs, float meanSize, Box page) {
    this.runs = runs;
    this.glyphs = glyphs;
    this.meanSize = meanSize;
    this.page = page;
  }

  /** Sets the layer kind of the runs of watermarks, and of other large text over lines. */
  static void mark(
      LetterRuns runs, Glyphs glyphs, float meanSize, Box page, OrientationLayers.Kind[] kinds) {
    Watermarks finder = new Watermarks(runs, glyphs, meanSize, page);
    int triedLarge = 0;
    int triedTiles = 0;
    for (int run = 0; run < runs.count; run++) {
      if (kinds[run] != OrientationLayers.Kind.TEXT) {
        continue;
      }
      if (runs.size[run] > LARGE * meanSize && triedLarge++ < MOST_TRIED) {
        if (finder.isDiagonalStamp(run)) {
          finder.markLike(run, OrientationLayers.Kind.WATERMARK, kinds);
        } else if (finder.linesUnder(run) >= FEWEST_LINES) {
          // Dark upright letters over lines may be a title or a slogan, which is content.
          finder.markLike(
              run,
              finder.isPale(run)
                  ? OrientationLayers.Kind.WATERMARK
                  : OrientationLayers.Kind.OVERLAY,
              kinds);
        }
      }
      if (kinds[run] == OrientationLayers.Kind.TEXT
          && finder.isFaintStamp(run)
          && triedLarge++ < MOST_TRIED) {
        finder.markLike(run, OrientationLayers.Kind.WATERMARK, kinds);
      }
      if (kinds[run] == OrientationLayers.Kind.TEXT
          && finder.mayBeTile(run)
          && triedTiles++ < MOST_TRIED
          && finder.isTile(run)) {
        finder.markLike(run, OrientationLayers.Kind.WATERMARK, kinds);
      }
    }
  }

  private void markLike(int sample, OrientationLayers.Kind kind, OrientationLayers.Kind[] kinds) {
    for (int run = 0; run < runs.count; run++) {
      if (looksLike(run, sample)) {
        kinds[run] = kind;
      }
    }
  }

  private boolean looksLike(int run, int other) {
    return runs.size[run] == runs.size[other]
        && runs.axes[run] == runs.axes[other]
        && style(run).color() == style(other).color();
  }

  /** Whether a slanted run is long for its page, and lies near the middle. */
  private boolean isDiagonalStamp(int run) {
    int middle = runs.letters.glyph[(runs.from[run] + runs.to[run]) / 2];
    return isSlanted(run)
        && !isCurved(run)
        && runs.width(run) > 0.25f * Math.min(page.width(), page.height())
        && Math.abs(glyphs.x(middle) - page.centerX()) < 0.3f * page.width()
        && Math.abs(glyphs.y(middle) - page.centerY()) < 0.3f * page.height();
  }

  /** A slanted run that is pale or an artifact need be neither very large nor in the middle. */
  private boolean isFaintStamp(int run) {
    return isSlanted(run)
        && (isPale(run) || style(run).artifact())
        && !isCurved(run)
        && runs.size[run] > 1.2f * meanSize
        && runs.width(run)
            > (runs.size[run] > 1.5f * LARGE * meanSize ? 0.12f : 0.25f)
                * Math.min(page.width(), page.height());
  }

  private boolean isCurved(int run) {
    return glyphs.style(runs.letters.glyph[runs.to[run] - 1]).directionX()
        != style(run).directionX();
  }

  private int linesUnder(int mark) {
    int lines = 0;
    for (int run = 0; run < runs.count; run++) {
      float rise = runs.baseline[mark] - runs.baseline[run];
      if (rise > 0
          && rise < HEIGHT * runs.size[mark]
          && runs.axes[run] == runs.axes[mark]
          && runs.size[run] * LARGE <= runs.size[mark]
          && runs.overlap(run, mark) > SHORTEST_COVER * runs.size[run]) {
        lines++;
      }
    }
    return lines;
  }

  /** Copies of a tile are drawn one after the other, each in up to three lines. */
  private boolean mayBeTile(int run) {
    if (runs.length(run) < SHORTEST_TILE || style(run).invisible()) {
      return false;
    }
    for (int other = run + 1; other < runs.count && other <= run + 3; other++) {
      if (isCopy(run, other)) {
        return isSlanted(run) || isPale(run) || runs.size[run] > 1.2f * meanSize;
      }
    }
    return false;
  }

  /**
   * Whether a run has copies all over the page, in a look that little else has. Upright copies must
   * also lie over other text, as the repeated labels of a form or a table do not.
   */
  private boolean isTile(int tile) {
    int copies = 0;
    int alike = 0;
    int covering = 0;
    float top = Float.MAX_VALUE;
    float bottom = -Float.MAX_VALUE;
    for (int run = 0; run < runs.count; run++) {
      alike += looksLike(run, tile) ? 1 : 0;
      if (isCopy(run, tile)) {
        float y = glyphs.y(runs.letters.glyph[runs.from[run]]);
        top = Math.min(top, y);
        bottom = Math.max(bottom, y);
        covering +=
            copies++ < 4 * MOST_TRIED && covering < 2 && !isSlanted(run) && coversOtherText(run)
                ? 1
                : 0;
      }
    }
    return copies >= FEWEST_TILES
        && alike <= 4 * copies
        && alike < runs.count
        && bottom - top > 0.3f * page.height()
        && (isSlanted(tile) || covering >= 2);
  }

  private boolean coversOtherText(int tile) {
    for (int run = 0; run < runs.count; run++) {
      if (Math.abs(runs.baseline[run] - runs.baseline[tile]) < HEIGHT * runs.size[tile]
          && runs.axes[run] == runs.axes[tile]
          && runs.overlap(run, tile) > 2 * runs.size[run]
          && !looksLike(run, tile)
          && !hasSameText(run, tile)) {
        return true;
      }
    }
    return false;
  }

  private boolean isCopy(int run, int other) {
    return hasSameText(run, other) && looksLike(run, other);
  }

  private boolean hasSameText(int run, int other) {
    char[] symbols = runs.letters.symbol;
    return runs.length(run) == runs.length(other)
        && Arrays.equals(
            symbols, runs.from[run], runs.to[run], symbols, runs.from[other], runs.to[other]);
  }

  private boolean isSlanted(int run) {
    return runs.axes[run] % 90 != 0;
  }

  /** Whether its colour is light, but not the white of text on a dark ground. */
  private boolean isPale(int run) {
    int color = style(run).color();
    int brightness = (3 * (color >> 16 & 0xFF) + 6 * (color >> 8 & 0xFF) + (color & 0xFF)) / 10;
    return color >= 0 && brightness >= 120 && brightness < 252;
  }

  private GlyphStyle style(int run) {
    return glyphs.style(runs.letters.glyph[runs.from[run]]);
  }
}
