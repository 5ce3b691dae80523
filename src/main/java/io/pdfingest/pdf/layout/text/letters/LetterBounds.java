package io.pdfingest.pdf.layout.text.letters;

import io.pdfingest.pdf.context.geometry.GlyphStyle;
import io.pdfingest.pdf.context.geometry.Glyphs;
import io.pdfingest.pdf.model.Box;

/** A growing rectangle around letters, on the page as displayed. */
public final class LetterBounds {
  private float left;
  private float top;
  private float right;
  private float bottom;

  public LetterBounds() {
    clear();
  }

  public void clear() {
    left = Float.POSITIVE_INFINITY;
    top = Float.POSITIVE_INFINITY;
    right = Float.NEGATIVE_INFINITY;
    bottom = Float.NEGATIVE_INFINITY;
  }

  /** Adds the letters between two places of a sequence. */
  @SuppressWarnings("ReferenceEquality") // An equal style that is another object only costs time.
  public void add(Glyphs glyphs, Letters letters, LetterSequence sequence, int from, int to) {
    int first = letters.glyph[sequence.letter[from]];
    GlyphStyle style = glyphs.style(first);
    boolean upright = style.directionX() == 1 && style.directionY() == 0 && !style.mirrored();
    float baseline = glyphs.y(first);
    add(glyphs, letters, sequence.letter[from]);
    for (int place = from + 1; place < to; place++) {
      int letter = sequence.letter[place];
      int glyph = letters.glyph[letter];
      if (upright
          && glyphs.style(glyph) == style
          && glyphs.y(glyph) == baseline
          && glyphs.width(glyph) >= 0) {
        // Like nearly every letter, it has the top and the bottom of its word's first.
        float x = glyphs.x(glyph) + letters.offset[letter];
        float end = x + letters.width(letter);
        left = x < left ? x : left;
        right = end > right ? end : right;
      } else {
        add(glyphs, letters, letter);
      }
    }
  }

  public void add(Glyphs glyphs, Letters letters, int letter) {
    int glyph = letters.glyph[letter];
    GlyphStyle style = glyphs.style(glyph);
    float alongX = style.directionX();
    float alongY = style.directionY();
    float offset = letters.offset[letter] + (glyphs.width(glyph) < 0 ? glyphs.width(glyph) : 0);
    if (alongX == 1 && alongY == 0 && !style.mirrored()) {
      addUpright(glyphs.x(glyph) + offset, glyphs.y(glyph), letters.width(letter), style);
      return;
    }
    float x = glyphs.x(glyph) + offset * alongX;
    float y = glyphs.y(glyph) + offset * alongY;
    float width = letters.width(letter);
    float up = style.mirrored() ? -style.ascent() : style.ascent();
    float down = style.mirrored() ? -style.descent() : style.descent();
    add(x + up * alongY, y - up * alongX);
    add(x + width * alongX - down * alongY, y + width * alongY + down * alongX);
    if (alongX != 0 && alongY != 0) {
      add(x - down * alongY, y + down * alongX);
      add(x + width * alongX + up * alongY, y + width * alongY - up * alongX);
    }
  }

  /** Nearly every letter is upright, and then each edge has one candidate. */
  private void addUpright(float x, float baseline, float width, GlyphStyle style) {
    left = x < left ? x : left;
    right = x + width > right ? x + width : right;
    top = baseline - style.ascent() < top ? baseline - style.ascent() : top;
    bottom = baseline + style.descent() > bottom ? baseline + style.descent() : bottom;
  }

  public void add(LetterBounds other) {
    add(other.left, other.top);
    add(other.right, other.bottom);
  }

  public void add(float x, float y) {
    left = x < left ? x : left;
    right = x > right ? x : right;
    top = y < top ? y : top;
    bottom = y > bottom ? y : bottom;
  }

  public float centerX() {
    return (left + right) / 2;
  }

  public float centerY() {
    return (top + bottom) / 2;
  }

  public boolean meets(Box box) {
    return left <= box.right() && right >= box.x() && top <= box.bottom() && bottom >= box.y();
  }

  public Box box() {
    return Box.between(left, top, right, bottom);
  }
}
