package io.pdfingest.pdf.content.interpreter;

import io.pdfingest.pdf.config.Limit;
import io.pdfingest.pdf.content.font.Font;
import io.pdfingest.pdf.content.font.glyph.FontGlyph;
import io.pdfingest.pdf.content.interpreter.parser.Operands;
import io.pdfingest.pdf.content.interpreter.parser.PageLimitReached;
import io.pdfingest.pdf.content.visibility.PaintLog;
import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.context.geometry.GlyphStyle;
import io.pdfingest.pdf.context.geometry.Glyphs;
import io.pdfingest.pdf.context.geometry.Matrix;
import io.pdfingest.pdf.context.geometry.Paths;
import io.pdfingest.pdf.file.syntax.PostfixScanner;

/** Keeps the text matrices, and turns shown strings into placed glyphs (ISO 32000-2 §9.4). */
final class TextOperators {
  /**
   * The largest coordinate, in points. No page is so large, and larger ones would overflow float
   * arithmetic.
   */
  static final double LARGEST_COORDINATE = 1e7;

  private static final int INVISIBLE = 3;
  private static final int FIRST_CLIPPING_MODE = 4;

  /** A space that advances by less than this many ems does not separate words. */
  private static final double NARROWEST_WORD_GAP = 0.06;

  private final GraphicsState state;
  private final Glyphs glyphs;
  private final PaintLog log;
  private final MarkedContent marked;
  private final GlyphStyles styles;
  private final Budget budget;

  /** A glyph counts against the limit once for each of its characters. */
  private long glyphsLeft;

  private boolean droppedText;

  // The line matrix.
  private double a = 1;
  private double b;
  private double c;
  private double d = 1;
  private double e;
  private double f;

  // How far the text matrix has moved from the line matrix, in text space.
  private double movedX;
  private double movedY;

  TextOperators(GraphicsState state, MarkedContent marked, PageMarks marks, Budget budget) {
    this.marked = marked;
    this.state = state;
    glyphs = marks.glyphs();
    log = marks.paintLog();
    this.budget = budget;
    styles = new GlyphStyles(state, marked);
    glyphsLeft = budget.limit(Limit.MAX_PAGE_GLYPHS);
  }

  void setMatrix(Matrix m) {
    a = m.a();
    b = m.b();
    c = m.c();
    d = m.d();
    e = m.e();
    f = m.f();
    movedX = 0;
    movedY = 0;
  }

  void moveLine(double x, double y) {
    e += x * a + y * c;
    f += x * b + y * d;
    movedX = 0;
    movedY = 0;
  }

  /** Maps the em square at the current point to display space. */
  Matrix placement() {
    return new Matrix(state.fontSize * state.horizontalScale, 0, 0, state.fontSize, movedX, movedY)
        .then(new Matrix(a, b, c, d, e, f))
        .then(state.transform);
  }

  /** Shows the strings among the operands from this index on, moved by the numbers between them. */
  void show(Font font, Operands operands, int first) {
    logPaint(font);
    Matrix m = state.transform;
    double rightX = a * m.a() + b * m.c();
    double rightY = a * m.b() + b * m.d();
    double upX = c * m.a() + d * m.c();
    double upY = c * m.b() + d * m.d();
    GlyphStyle style = styles.current(font, rightX, rightY, upX, upY);
    double x = m.x(e, f) + movedX * rightX + (movedY + state.rise) * upX;
    double y = m.y(e, f) + movedX * rightY + (movedY + state.rise) * upY;
    if (font.vertical()) {
      movedY -= place(font, operands, first, style, x, y, -upX, -upY);
    } else {
      double scale = state.horizontalScale;
      movedX += scale * place(font, operands, first, style, x, y, rightX * scale, rightY * scale);
    }
  }

  private void logPaint(Font font) {
    // A Type 3 glyph may set colours of its own.
    int fillColor = font.face().type3() ? Paths.UNKNOWN_COLOR : state.fillColor;
    log.addText(
        glyphs.count(),
        state.renderingMode,
        fillColor,
        state.strokeColor,
        state.transparency,
        state.clip,
        state.layerOff || marked.layerOff());
    if (state.renderingMode >= FIRST_CLIPPING_MODE) {
      state.clip = state.clip.withUnknownShape();
    }
  }

  /** Places glyphs from a point, along a step in display space, and gives the steps taken. */
  private double place(
      Font font,
      Operands operands,
      int first,
      GlyphStyle style,
      double x,
      double y,
      double stepX,
      double stepY) {
    // The numbers of §9.4.4 count upwards in vertical writing, against the direction of the text.
    double sign = font.vertical() ? -1 : 1;
    double size = state.fontSize;
    double characterSpacing = state.characterSpacing * sign;
    double wordSpacing = state.wordSpacing * sign;
    float widthScale = styles.advanceScale();
    byte[] bytes = operands.strings().bytes();
    double steps = 0;
    for (int i = first; i < operands.count(); i++) {
      int kind = operands.kind(i);
      if (kind == PostfixScanner.NUMBER) {
        steps -= operands.number(i) * 0.001 * size * sign;
      } else if (kind == PostfixScanner.STRING) {
        int end = operands.stringEnd(i);
        for (int at = operands.stringStart(i); at < end; ) {
          FontGlyph glyph = font.glyphAt(bytes, at, end);
          at += glyph.codeLength();
          double step =
              glyph.advance() * size + characterSpacing + (glyph.wordSpace() ? wordSpacing : 0);
          // Some writers kern with a space whose width is cancelled by negative word spacing.
          boolean kerns =
              glyph.wordSpace()
                  && wordSpacing * size < 0
                  && at < end
                  && Math.abs(step) < NARROWEST_WORD_GAP * Math.abs(size)
                  && glyph.text().equals(" ");
          if (!kerns) {
            add(glyph, x + steps * stepX, y + steps * stepY, glyph.advance() * widthScale, style);
          }
          steps += step;
        }
      }
    }
    return steps;
  }

  /** Whether text was too far out to be placed, since this was last asked. */
  boolean takeDroppedText() {
    boolean dropped = droppedText;
    droppedText = false;
    return dropped;
  }

  /**
   * Counts characters against the page's glyph limit, and ends the page's content at that limit.
   */
  void spend(int characters) {
    glyphsLeft -= characters;
    if (glyphsLeft < 0) {
      throw new PageLimitReached("the glyphs are " + budget.exceeded(Limit.MAX_PAGE_GLYPHS));
    }
  }

  private void add(FontGlyph glyph, double x, double y, float width, GlyphStyle style) {
    spend(glyph.textLength());
    String text = glyph.text();
    if (!(Math.abs(x) + Math.abs(y) + Math.abs(width) < LARGEST_COORDINATE)) {
      // Tiny invisible text is no loss: formula editors store their source that way, far off the
      // page.
      droppedText |= !text.isBlank() && !(state.renderingMode == INVISIBLE && style.size() < 1);
      return;
    }
    if (glyph.textLength() == 0) {
      glyphs.extendLast((float) x, (float) y, width);
    } else if (width < 0) {
      glyphs.add(
          text,
          (float) x + width * style.directionX(),
          (float) y + width * style.directionY(),
          -width,
          style);
    } else {
      glyphs.add(text, glyph.symbol(), (float) x, (float) y, width, style);
    }
  }
}
