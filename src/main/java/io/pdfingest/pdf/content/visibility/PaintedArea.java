package io.pdfingest.pdf.content.visibility;

import io.pdfingest.pdf.context.geometry.Paths;
import org.jspecify.annotations.Nullable;

/** What one fill, stroke, image or shading paints. */
final class PaintedArea {
  enum Kind {
    RECTANGLE,
    FILL,
    STROKE,
    IMAGE,
    SHADING
  }

  final Kind kind;

  /** The bounds, within those of the clip. */
  final Area bounds;

  /** As 0xRRGGBB, or negative if it is not one known colour. */
  final int color;

  final boolean opaque;

  /** As {@link Transparency#concealment}. */
  float concealment = 1;

  private final Clip clip;
  private @Nullable Polygon outline;

  // A path's outline is built only if text lies within its bounds.
  private @Nullable Paths paths;
  private int firstSubpath;
  private int endSubpath;

  PaintedArea(Kind kind, Area bounds, int color, boolean opaque, Clip clip) {
    this.kind = kind;
    this.bounds = clip.bounds.contains(bounds) ? bounds : bounds.intersection(clip.bounds);
    this.color = color;
    this.opaque = opaque;
    this.clip = clip;
  }

  PaintedArea concealing(float share) {
    concealment = share;
    return this;
  }

  /** Whether it is a thin line, which leaves the words under it readable if it is dark. */
  boolean isThin(float widest) {
    return (kind == Kind.STROKE ? lineWidth() : Math.min(bounds.width(), bounds.height()))
        <= widest;
  }

  PaintedArea outlinedBy(@Nullable Polygon polygon) {
    outline = polygon;
    return this;
  }

  PaintedArea outlinedBy(Paths pagePaths, int first, int end) {
    paths = pagePaths;
    firstSubpath = first;
    endSubpath = end;
    return this;
  }

  /** Whether it only divides the area from top to bottom, as the lines of a comb field do. */
  boolean isUprightRuleAcross(Area area) {
    if (kind != Kind.STROKE || paths == null || lineWidth() > 2) {
      return false;
    }
    for (int subpath = firstSubpath; subpath < endSubpath; subpath++) {
      int start = paths.firstPoint(subpath);
      if (paths.endPoint(subpath) != start + 2
          || paths.x(start) != paths.x(start + 1)
          || Math.abs(paths.y(start) - paths.y(start + 1)) < area.height()) {
        return false;
      }
    }
    return true;
  }

  /** Whether it paints all of its bounds. */
  boolean fillsItsBounds() {
    return paths == null && outline == null && clip.isRectangle();
  }

  Overlap overlap(Area area) {
    if (!bounds.meets(area)) {
      return Overlap.NONE;
    }
    Overlap overlap = clip.overlap(area).and(bounds.contains(area) ? Overlap.WHOLE : Overlap.PART);
    if (paths != null && outline == null) {
      outline =
          Polygon.of(
              paths,
              firstSubpath,
              endSubpath,
              paths.paintOf(firstSubpath).evenOdd(),
              kind != Kind.STROKE);
    }
    if (outline == null) {
      return overlap;
    }
    if (kind == Kind.STROKE) {
      return overlap.and(
          outline.crosses(area.grown(lineWidth() / 2)) ? Overlap.PART : Overlap.NONE);
    }
    return overlap.and(outline.overlap(area));
  }

  /** An estimate of the share of an area that this paints, given that it paints a part. */
  float shareOf(Area area) {
    float share = bounds.intersection(area).size() / area.size();
    return kind == Kind.STROKE
        ? Math.min(share, lineWidth() / Math.max(area.width(), area.height()))
        : share;
  }

  private float lineWidth() {
    return paths == null ? 0 : paths.paintOf(firstSubpath).lineWidth();
  }
}
