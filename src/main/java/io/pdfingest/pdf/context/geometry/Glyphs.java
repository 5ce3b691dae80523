package io.pdfingest.pdf.context.geometry;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** A page's glyphs in drawing order, in parallel arrays that are reused for each page. */
public final class Glyphs {
  private static final int FIRST_CAPACITY = 1024;

  private String[] texts = new String[FIRST_CAPACITY];
  private char[] symbols = new char[FIRST_CAPACITY];
  private GlyphStyle[] styles = new GlyphStyle[FIRST_CAPACITY];
  private float[] xs = new float[FIRST_CAPACITY];
  private float[] ys = new float[FIRST_CAPACITY];
  private float[] widths = new float[FIRST_CAPACITY];
  private int count;

  /**
   * Adds a glyph whose origin is at (x, y). All numbers are finite.
   *
   * @param text one or more characters in logical order: ligatures as their letters, any white
   *     space as " ", U+FFFD if unknown
   * @param width its own advance along the style's direction, without character or word spacing
   */
  public void add(String text, float x, float y, float width, GlyphStyle style) {
    add(text, symbolOf(text), x, y, width, style);
  }

  /** The same, for a caller that has kept the text's {@link #symbolOf symbol}. */
  public void add(String text, char symbol, float x, float y, float width, GlyphStyle style) {
    if (count == xs.length) {
      grow();
    }
    texts[count] = text;
    symbols[count] = symbol;
    styles[count] = style;
    xs[count] = x;
    ys[count] = y;
    widths[count++] = width;
  }

  /**
   * Widens the last glyph over a directly following glyph that has no text, so that layout sees no
   * word gap there.
   */
  public void extendLast(float x, float y, float width) {
    if (count > 0) {
      int last = count - 1;
      GlyphStyle style = styles[last];
      float along = (x - xs[last]) * style.directionX() + (y - ys[last]) * style.directionY();
      if (Math.abs(along - widths[last]) < style.size() * 0.1f) {
        widths[last] = Math.max(widths[last], along + width);
      }
    }
  }

  /** Drops all glyphs after the first {@code kept}. */
  public void truncate(int kept) {
    count = kept;
  }

  /** Drops the glyphs that fail the test, and renumbers the others. */
  public void retain(IntPredicate test) {
    int kept = 0;
    for (int glyph = 0; glyph < count; glyph++) {
      if (test.test(glyph)) {
        texts[kept] = texts[glyph];
        symbols[kept] = symbols[glyph];
        styles[kept] = styles[glyph];
        xs[kept] = xs[glyph];
        ys[kept] = ys[glyph];
        widths[kept++] = widths[glyph];
      }
    }
    count = kept;
  }

  public void setText(int glyph, String text) {
    texts[glyph] = text;
    symbols[glyph] = symbolOf(text);
  }

  public int count() {
    return count;
  }

  public String text(int glyph) {
    return texts[glyph];
  }

  /**
   * The glyph's one character, or NUL if it has several. It spares a loop a look at each string.
   */
  public char symbol(int glyph) {
    return symbols[glyph];
  }

  public static char symbolOf(String text) {
    return text.length() == 1 ? text.charAt(0) : 0;
  }

  public GlyphStyle style(int glyph) {
    return styles[glyph];
  }

  public float x(int glyph) {
    return xs[glyph];
  }

  public float y(int glyph) {
    return ys[glyph];
  }

  public float width(int glyph) {
    return widths[glyph];
  }

  private void grow() {
    int capacity = count * 2;
    texts = Arrays.copyOf(texts, capacity);
    symbols = Arrays.copyOf(symbols, capacity);
    styles = Arrays.copyOf(styles, capacity);
    xs = Arrays.copyOf(xs, capacity);
    ys = Arrays.copyOf(ys, capacity);
    widths = Arrays.copyOf(widths, capacity);
  }
}
