package io.pdfingest.pdf.content.visibility;

import io.pdfingest.pdf.context.geometry.Matrix;
import io.pdfingest.pdf.context.geometry.Paths;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.model.Box;
import java.util.ArrayList;
import java.util.List;

/** What a page paints, in order: the areas of its paths and images, and the paint of its glyphs. */
public final class PaintLog {
  /**
   * Bounds the memory for a large drawing. Text drawn after so many areas has an unknown
   * background.
   */
  private static final int MOST_AREAS = 200_000;

  private static final int PALE = 200;
  private static final float WIDEST_PEN = 3;
  private static final float LEAST_READABLE_CONTRAST = 0.4f;

  final List<PaintedArea> areas = new ArrayList<>();
  final List<TextPaint> texts = new ArrayList<>();

  public void clear() {
    areas.clear();
    texts.clear();
  }

  /** Records the subpaths from this one on, which have just been painted. */
  public void addPath(
      Paths paths, int first, boolean dashed, Transparency transparency, Clip clip) {
    int end = paths.count();
    if (first == end || isFull()) {
      return;
    }
    Paths.Paint paint = paths.paintOf(first);
    Area bounds = Area.around(paths, first, end);
    int fill = paint.fillColor();
    if (fill != Paths.NOT_PAINTED && !transparency.isClear(false)) {
      // A pattern may have gaps, so only a known colour is opaque.
      boolean opaque = fill >= 0 && transparency.isOpaque(false, fill);
      int color = knownColor(fill, transparency);
      PaintedArea filled =
          Polygon.isRectangle(paths, first, end)
              ? new PaintedArea(PaintedArea.Kind.RECTANGLE, bounds, color, opaque, clip)
              : new PaintedArea(PaintedArea.Kind.FILL, bounds, color, opaque, clip)
                  .outlinedBy(paths, first, end);
      areas.add(filled.concealing(transparency.concealment(false, fill)));
    }
    int stroke = paint.strokeColor();
    if (stroke != Paths.NOT_PAINTED && !transparency.isClear(true)) {
      int color = knownColor(stroke, transparency);
      float half = paint.lineWidth() / 2;
      if (!dashed
          && bounds.height() == 0
          && paths.endPoint(end - 1) - paths.firstPoint(first) == 2) {
        // A thick level line is a common way to black text out.
        Area bar =
            new Area(bounds.left(), bounds.top() - half, bounds.right(), bounds.bottom() + half);
        areas.add(
            new PaintedArea(
                    PaintedArea.Kind.RECTANGLE,
                    bar,
                    color,
                    stroke >= 0 && transparency.isOpaque(true, stroke),
                    clip)
                .concealing(transparency.concealment(true, stroke)));
      } else {
        areas.add(
            new PaintedArea(PaintedArea.Kind.STROKE, bounds.grown(half), color, false, clip)
                .outlinedBy(paths, first, end)
                .concealing(transparency.concealment(true, stroke)));
      }
    }
  }

  /** Records an image, whose unit square the matrix maps to display space. */
  public void addImage(PdfDictionary image, Matrix matrix, Transparency transparency, Clip clip) {
    if (!isFull() && !transparency.isClear(false)) {
      boolean masked =
          image.has("SMask")
              || image.has("Mask")
              || image.flag("ImageMask", false)
              || image.integer("SMaskInData", 0) != 0;
      areas.add(
          new PaintedArea(
                  PaintedArea.Kind.IMAGE,
                  Area.of(matrix.bounds(0, 0, 1, 1)),
                  Paths.UNKNOWN_COLOR,
                  !masked && transparency.isOpaque(false, Paths.UNKNOWN_COLOR),
                  clip)
              .outlinedBy(Polygon.ofRectangle(matrix, 0, 0, 1, 1)));
    }
  }

  /** Records a shading, which may paint any part of the clip. */
  public void addShading(Clip clip) {
    if (!isFull()) {
      areas.add(
          new PaintedArea(PaintedArea.Kind.SHADING, clip.bounds, Paths.UNKNOWN_COLOR, false, clip));
    }
  }

  /**
   * Records the paint of the glyphs from this one on. {@code mode} is the text rendering mode (ISO
   * 32000-2 §9.3.6).
   */
  @SuppressWarnings(
      "ReferenceEquality") // An equal clip that is another object only costs an entry.
  public void addText(
      int firstGlyph,
      int mode,
      int fillColor,
      int strokeColor,
      Transparency transparency,
      Clip clip,
      boolean layerOff) {
    boolean filled = (mode & 1) == 0 && !transparency.isClear(false);
    boolean stroked = ((mode & 3) == 1 || (mode & 3) == 2) && !transparency.isClear(true);
    boolean oneColor = !(filled && stroked && fillColor != strokeColor) && !isFull();
    int color =
        oneColor
            ? knownColor(stroked ? strokeColor : fillColor, transparency)
            : Paths.UNKNOWN_COLOR;
    boolean painted = filled || stroked || mode < 0 || mode > 7;
    boolean clips = mode >= 4;
    TextPaint last = texts.isEmpty() ? null : texts.get(texts.size() - 1);
    if (last != null
        && last.areasBefore() == areas.size()
        && last.color() == color
        && last.painted() == painted
        && last.clips() == clips
        && last.clip() == clip
        && last.layerOff() == layerOff) {
      return;
    }
    if (last != null && last.firstGlyph() == firstGlyph) {
      texts.remove(texts.size() - 1);
    }
    texts.add(new TextPaint(firstGlyph, areas.size(), color, painted, clips, clip, layerOff));
  }

  /**
   * Notes that replacement text has taken the place of the glyphs from this one on. If they
   * differed in paint, it counts as plainly painted.
   */
  public void replaceTextFrom(int glyph) {
    boolean mixed = false;
    boolean layerOff = true;
    while (!texts.isEmpty() && texts.get(texts.size() - 1).firstGlyph() > glyph) {
      layerOff &= texts.remove(texts.size() - 1).layerOff();
      mixed = true;
    }
    if (mixed) {
      texts.add(
          new TextPaint(
              glyph, areas.size(), Paths.UNKNOWN_COLOR, true, false, Clip.NONE, layerOff));
    }
  }

  /** Whether paths and shadings hide a part of this place. A pen's line and a tint do not. */
  public boolean conceals(Box place) {
    Area area = Area.of(place);
    float contrast = 1;
    for (PaintedArea painted : areas) {
      if (painted.kind != PaintedArea.Kind.IMAGE
          && (isPale(painted.color) || !painted.isThin(WIDEST_PEN))
          && painted.overlap(area) != Overlap.NONE) {
        contrast *= 1 - painted.concealment;
      }
    }
    return contrast < LEAST_READABLE_CONTRAST || isFull();
  }

  /**
   * Whether anything is painted in this place but a pale background and upright rules across it.
   */
  public boolean hasShapeIn(Box place) {
    Area area = Area.of(place);
    return areas.stream()
        .anyMatch(
            painted ->
                switch (painted.overlap(area)) {
                  case NONE -> false;
                  case WHOLE -> painted.color < 0 || !isPale(painted.color);
                  default -> !painted.isUprightRuleAcross(area);
                });
  }

  public boolean hasPaintedText() {
    return texts.stream().anyMatch(text -> text.painted() || text.clips());
  }

  public boolean hasPaleText() {
    return texts.stream().anyMatch(text -> text.painted() && isPale(text.color()));
  }

  /** An unknown colour may be pale. */
  private static boolean isPale(int color) {
    return color < 0 || brightness(color) > PALE;
  }

  boolean isFull() {
    return areas.size() >= MOST_AREAS;
  }

  /** From 0 to 255 (ITU-R BT.601). */
  public static int brightness(int rgb) {
    return (77 * (rgb >> 16 & 0xFF) + 150 * (rgb >> 8 & 0xFF) + 29 * (rgb & 0xFF)) >> 8;
  }

  private static int knownColor(int color, Transparency transparency) {
    return transparency.effectiveBlend() == Transparency.Blend.OTHER ? Paths.UNKNOWN_COLOR : color;
  }
}
