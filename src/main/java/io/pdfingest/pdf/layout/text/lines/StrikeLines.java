package io.pdfingest.pdf.layout.text.lines;

import io.pdfingest.pdf.context.geometry.Paths;
import io.pdfingest.pdf.layout.text.letters.LetterSequence;
import io.pdfingest.pdf.layout.text.letters.Letters;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A page's thin horizontal lines, and the letters that they strike out. */
final class StrikeLines {
  /** In points. */
  private static final float THICKEST = 3;

  /** In ems: how far above the baseline a line strikes letters. An underline is lower. */
  private static final float LOWEST = 0.14f;

  private static final float HIGHEST = 0.48f;

  /** In ems: how far a strike may reach past its letters. A rule or a chart's line goes on. */
  private static final float OVERHANG = 0.7f;

  /** In points: the same for very large letters, such as those in a drawing. */
  private static final float LONGEST_OVERHANG = 14;

  /** Bounds the time for a line of text that lies on hatching. */
  private static final int MOST_TRIED = 100;

  private record Stroke(float left, float right, float y, float thickness) {}

  private final List<Stroke> strokes = new ArrayList<>();

  StrikeLines(Paths paths) {
    for (int first = 0, end; first < paths.count(); first = end) {
      boolean curved = paths.isCurved(first);
      for (end = first + 1; end < paths.count() && !paths.startsPath(end); end++) {
        curved |= paths.isCurved(end);
      }
      // A path with curves is a drawing, or the outline that makes a glyph look bold.
      for (int subpath = first; subpath < end && !curved; subpath++) {
        if (paths.endPoint(subpath) - paths.firstPoint(subpath) <= 5) {
          addIfThin(paths, subpath);
        }
      }
    }
    strokes.sort((one, other) -> Float.compare(one.y, other.y));
  }

  private void addIfThin(Paths paths, int subpath) {
    float left = Float.MAX_VALUE;
    float right = -Float.MAX_VALUE;
    float top = Float.MAX_VALUE;
    float bottom = -Float.MAX_VALUE;
    for (int point = paths.firstPoint(subpath); point < paths.endPoint(subpath); point++) {
      left = Math.min(left, paths.x(point));
      right = Math.max(right, paths.x(point));
      top = Math.min(top, paths.y(point));
      bottom = Math.max(bottom, paths.y(point));
    }
    Paths.Paint paint = paths.paintOf(subpath);
    boolean stroked = paint.strokeColor() != Paths.NOT_PAINTED;
    float thickness = bottom - top + (stroked ? paint.lineWidth() : 0);
    if (thickness <= THICKEST
        && right - left > 2 * thickness
        && (stroked ? paint.strokeColor() : paint.fillColor()) != 0xFFFFFF) {
      strokes.add(new Stroke(left, right, (top + bottom) / 2, thickness));
    }
  }

  /** Sets the bits of the struck letters among the places of one upright line. */
  void find(Letters letters, LetterSequence placed, int from, int to, BitSet struck) {
    int middle = placed.letter[(from + to) / 2];
    float baseline = letters.baseline[middle];
    float size = letters.size[middle];
    int first = firstBelow(baseline - (HIGHEST + 0.1f) * size);
    for (int i = first;
        i < strokes.size() && i < first + MOST_TRIED && strokes.get(i).y < baseline - 0.1f * size;
        i++) {
      strike(strokes.get(i), letters, placed, from, to, struck);
    }
  }

  private static void strike(
      Stroke stroke, Letters letters, LetterSequence placed, int from, int to, BitSet struck) {
    BitSet crossed = new BitSet();
    float left = Float.MAX_VALUE;
    float right = -Float.MAX_VALUE;
    float size = 0;
    boolean words = false;
    for (int place = from; place < to; place++) {
      int letter = placed.letter[place];
      float centre = (letters.start[letter] + letters.end[letter]) / 2;
      float height = (letters.baseline[letter] - stroke.y) / letters.size[letter];
      if (centre >= stroke.left && centre <= stroke.right && height > LOWEST && height < HIGHEST) {
        crossed.set(place - from);
        left = Math.min(left, letters.start[letter]);
        right = Math.max(right, letters.end[letter]);
        size = Math.max(size, letters.size[letter]);
        words |=
            Character.isLetterOrDigit(letters.symbol[letter])
                || struck.get(Math.max(from, place - 1));
      }
    }
    if (words
        && stroke.thickness < 0.22f * size
        && stroke.right - stroke.left > 0.85f * (right - left)
        && Math.max(Math.abs(left - stroke.left), Math.abs(stroke.right - right))
            < Math.min(OVERHANG * size, LONGEST_OVERHANG)) {
      crossed.stream().forEach(offset -> struck.set(from + offset));
    }
  }

  private int firstBelow(float y) {
    int low = 0;
    for (int high = strokes.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (strokes.get(middle).y < y) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
