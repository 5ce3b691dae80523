package io.pdfingest.pdf.content.visibility;

import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.context.geometry.Glyphs;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Answers what lies over and under a place of the page. */
final class PaintedPage {
  /** A search may take this many steps for each glyph, which keeps a page's cost linear. */
  private static final long STEPS_PER_GLYPH = 400;

  private static final long STEPS_FOR_ANY_PAGE = 500_000;

  /** Colours whose channels all differ by at most this much, of 255, look the same. */
  private static final int SAME_COLOR = 6;

  /** Text is taken to show if other colours paint this share of its background. */
  private static final float SHOWING_SHARE = 0.15f;

  /** In points: a seam between two boxes that is narrower than this shows nothing. */
  private static final float SEAM = 0.2f;

  private static final int WHITE = 0xFFFFFF;

  /** The result of {@link #matchingBackground} for text that stands out. */
  static final int CONTRASTS = -2;

  final Area paper;
  private final List<PaintedArea> areas;
  private final Glyphs glyphs;
  private final GlyphAreas ink;
  private final Budget budget;

  /** The areas that may be solid for some text of the page. Most pages need no other index. */
  private final AreaIndex solidIndex;

  private @Nullable AreaIndex areaIndex;
  private @Nullable AreaIndex glyphIndex;

  PaintedPage(Area paper, List<PaintedArea> areas, Glyphs glyphs, Budget budget) {
    this.paper = paper;
    this.areas = areas;
    this.glyphs = glyphs;
    this.budget = budget;
    ink = new GlyphAreas(glyphs);
    float smallest = areas.isEmpty() ? 0 : smallestSize(glyphs);
    solidIndex = index(area -> isSolid(area, smallest));
  }

  private static float smallestSize(Glyphs glyphs) {
    float smallest = Float.MAX_VALUE;
    for (int glyph = 0; glyph < glyphs.count(); glyph++) {
      float size = glyphs.style(glyph).size();
      smallest = size < smallest ? size : smallest;
    }
    return smallest;
  }

  private AreaIndex index(Predicate<PaintedArea> included) {
    Area[] bounds = new Area[areas.size()];
    for (int i = 0; i < bounds.length; i++) {
      bounds[i] = included.test(areas.get(i)) ? areas.get(i).bounds : Area.NOWHERE;
    }
    return new AreaIndex(bounds, steps(), budget);
  }

  private AreaIndex areaIndex() {
    if (areaIndex == null) {
      areaIndex = index(area -> true);
    }
    return areaIndex;
  }

  private long steps() {
    return STEPS_FOR_ANY_PAGE + STEPS_PER_GLYPH * glyphs.count();
  }

  static boolean lookAlike(int color, int other) {
    return color >= 0
        && other >= 0
        && Math.abs((color >> 16) - (other >> 16)) <= SAME_COLOR
        && Math.abs((color >> 8 & 0xFF) - (other >> 8 & 0xFF)) <= SAME_COLOR
        && Math.abs((color & 0xFF) - (other & 0xFF)) <= SAME_COLOR;
  }

  /** A quick test for a stretch of text: false if none of its glyphs is covered. */
  boolean mayCover(Area place, float fontSize, TextPaint paint) {
    return solidIndex.mayMeet(place)
        && solidIndex.last(
                place, paint.areasBefore(), areas.size(), i -> isSolid(areas.get(i), fontSize))
            >= 0;
  }

  /** A quick test for a stretch of text: false if all of its glyphs stand out. */
  boolean mayLackContrast(Area place, float fontSize, TextPaint paint) {
    if (paint.color() < 0) {
      return false;
    }
    if (!lookAlike(paint.color(), WHITE)) {
      return solidIndex.mayMeet(place)
          && solidIndex.last(
                  place,
                  0,
                  paint.areasBefore(),
                  i ->
                      lookAlike(areas.get(i).color, paint.color())
                          && isSolid(areas.get(i), fontSize))
              >= 0;
    }
    int top = areaIndex().last(place, 0, paint.areasBefore(), i -> true);
    return top < 0
        || lookAlike(areas.get(top).color, paint.color())
        || areas.get(top).overlap(place) != Overlap.WHOLE;
  }

  private static boolean isSolid(PaintedArea area, float fontSize) {
    return area.opaque
        && Math.max(area.bounds.width(), area.bounds.height()) > fontSize / 2
        && Math.min(area.bounds.width(), area.bounds.height()) > fontSize / 8;
  }

  /**
   * The opaque area, or one of several side by side, that is painted over the whole place; or null.
   */
  @Nullable PaintedArea coverOf(Area place, TextPaint paint) {
    Area rest = place;
    while (true) {
      Area uncovered = rest;
      Area edge =
          new Area(
              rest.left() + SEAM / 2,
              rest.top(),
              Math.min(rest.right(), rest.left() + SEAM),
              rest.bottom());
      int found =
          areaIndex()
              .last(
                  uncovered,
                  paint.areasBefore(),
                  areas.size(),
                  i -> {
                    PaintedArea area = areas.get(i);
                    return area.opaque
                        && (area.fillsItsBounds()
                            ? area.bounds.contains(edge)
                            : area.overlap(uncovered) == Overlap.WHOLE);
                  });
      if (found < 0) {
        return null;
      }
      PaintedArea cover = areas.get(found);
      if (cover.bounds.right() + SEAM >= place.right()) {
        return cover;
      }
      rest = new Area(cover.bounds.right(), place.top(), place.right(), place.bottom());
    }
  }

  /**
   * The index of the area behind the place that has the text's colour, -1 if the paper has it, or
   * {@link #CONTRASTS}.
   */
  int matchingBackground(Area place, TextPaint paint) {
    float otherColors = 0;
    for (int i = paint.areasBefore(); i > 0; ) {
      i = areaIndex().last(place, 0, i, any -> true);
      if (i < 0) {
        break;
      }
      PaintedArea area = areas.get(i);
      Overlap overlap = area.overlap(place);
      if (lookAlike(area.color, paint.color())) {
        if (overlap == Overlap.WHOLE && area.opaque) {
          return i;
        }
      } else if (overlap != Overlap.NONE) {
        otherColors += area.shareOf(place);
        if (otherColors > SHOWING_SHARE) {
          return CONTRASTS;
        }
      }
    }
    return lookAlike(paint.color(), WHITE) ? -1 : CONTRASTS;
  }

  /**
   * Whether something at the place may be a picture of text: an image, a pattern or drawn outlines.
   */
  boolean hasPictureAt(Area place) {
    return areaIndex()
            .last(
                place,
                0,
                areas.size(),
                i -> {
                  PaintedArea area = areas.get(i);
                  return area.color < 0
                      ? area.overlap(place) != Overlap.NONE
                      : area.kind != PaintedArea.Kind.RECTANGLE
                          && area.overlap(place) == Overlap.PART
                          && area.shareOf(place) > SHOWING_SHARE;
                })
        >= 0;
  }

  /** The share of the page that images paint. Overlapping ones count twice. */
  float imageShare() {
    float size = 0;
    for (PaintedArea area : areas) {
      size += area.kind == PaintedArea.Kind.IMAGE ? area.bounds.intersection(paper).size() : 0;
    }
    return size / paper.size();
  }

  /** Whether a glyph before {@code end} has its ink at the place, and passes the test. */
  boolean hasGlyphAt(Area place, int end, IntPredicate test) {
    if (glyphIndex == null) {
      Area[] bounds = new Area[glyphs.count()];
      Arrays.setAll(bounds, ink::core);
      glyphIndex = new AreaIndex(bounds, steps(), budget);
    }
    return glyphIndex.last(
            place, 0, end, glyph -> !glyphs.text(glyph).isBlank() && test.test(glyph))
        >= 0;
  }
}
