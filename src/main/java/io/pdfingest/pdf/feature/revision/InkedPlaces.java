package io.pdfingest.pdf.feature.revision;

import io.pdfingest.pdf.content.interpreter.PageMarks;
import io.pdfingest.pdf.feature.image.Canvas;
import io.pdfingest.pdf.feature.image.PathRasterizer;
import io.pdfingest.pdf.model.Box;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the small squares where paths or images may show writing: a scan's words, letters drawn as
 * outlines, a tick. Blank paper and long rules do not count.
 */
final class InkedPlaces {
  private static final int PIXELS_PER_POINT = 2;
  private static final int MOST_PIXELS = 1800;
  private static final int SQUARE_PIXELS = 12;
  private static final int SHORTEST_RULE_PIXELS = 2 * SQUARE_PIXELS;
  private static final int DARK = 160;
  private static final float INKED_SHARE = 0.12f;

  private InkedPlaces() {}

  /** The squares within this area. An image that cannot be decoded counts as inked all over. */
  static List<Box> within(Box area, PageMarks marks, Revision revision) {
    int pixels =
        (int) Math.min(MOST_PIXELS, PIXELS_PER_POINT * Math.max(area.width(), area.height()));
    Canvas paths = new Canvas(area, pixels);
    new PathRasterizer(paths, revision.document().context().budget()).paint(marks.paths());
    Canvas images = new Canvas(area, pixels);
    if (!revision.paintImages(marks, images)) {
      return List.of(area);
    }
    return Stream.concat(squares(paths).stream(), squares(images).stream()).toList();
  }

  private static List<Box> squares(Canvas canvas) {
    int width = canvas.width();
    int height = canvas.height();
    BitSet ink = new BitSet();
    IntStream.range(0, width * height).filter(i -> isDark(canvas, i)).forEach(ink::set);
    IntStream.range(0, height).forEach(y -> clearRules(canvas, y * width, 1, width, ink));
    IntStream.range(0, width).forEach(x -> clearRules(canvas, x, width, height, ink));
    int columns = width / SQUARE_PIXELS + 1;
    Map<Integer, Integer> counts = new TreeMap<>();
    ink.stream()
        .forEach(
            i ->
                counts.merge(
                    i / width / SQUARE_PIXELS * columns + i % width / SQUARE_PIXELS,
                    1,
                    Integer::sum));
    List<Box> squares = new ArrayList<>();
    counts.forEach(
        (square, count) -> {
          int x = square % columns * SQUARE_PIXELS;
          int y = square / columns * SQUARE_PIXELS;
          if (count > INKED_SHARE * SQUARE_PIXELS * SQUARE_PIXELS) {
            squares.add(canvas.toDisplay().bounds(x, y, x + SQUARE_PIXELS, y + SQUARE_PIXELS));
          }
        });
    return squares;
  }

  /** Takes the long dark runs of one row or column out of the ink. */
  private static void clearRules(Canvas canvas, int first, int step, int count, BitSet ink) {
    int run = 0;
    for (int i = 0; i <= count; i++) {
      if (i < count && isDark(canvas, first + i * step)) {
        run++;
        continue;
      }
      for (int back = 1; run >= SHORTEST_RULE_PIXELS && back <= run; back++) {
        ink.clear(first + (i - back) * step);
      }
      run = 0;
    }
  }

  private static boolean isDark(Canvas canvas, int pixel) {
    return (canvas.levels()[pixel] & 0xFF) < DARK;
  }
}
