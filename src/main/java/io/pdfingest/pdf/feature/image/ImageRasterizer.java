package io.pdfingest.pdf.feature.image;

import io.pdfingest.pdf.content.interpreter.PlacedImage;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.context.geometry.Matrix;
import io.pdfingest.pdf.file.syntax.PdfStream;
import io.pdfingest.pdf.model.Box;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Paints images on canvases. Decoded pixels are cached, since an image is often painted several
 * times. They do not count against the document's limit on decoded bytes, which a long scan would
 * exceed.
 */
public final class ImageRasterizer {
  /** Above this many image pixels for each canvas pixel, averaging replaces interpolation. */
  private static final double COARSEST_INTERPOLATED = 1.6;

  /** The cache's size, which is enough for the layers or strips of a large scan. */
  private static final long MOST_CACHED_BYTES = 64 << 20;

  private record Key(PdfStream.Data data, int fillColor) {}

  private final ReadContext context;
  private final Map<Key, Optional<Pixels>> cache = new HashMap<>();
  private long cachedBytes;

  public ImageRasterizer(ReadContext context) {
    this.context = context;
  }

  /** Gives false for an image that shows on the canvas and cannot be decoded, which is reported. */
  public boolean paint(PlacedImage image, Canvas canvas) {
    context.budget().tick();
    Matrix m = image.matrix().then(canvas.fromDisplay());
    Box bounds = m.bounds(0, 0, 1, 1);
    int left = canvas.column(bounds.x());
    int right = canvas.column(bounds.right());
    int top = canvas.row(bounds.y());
    int bottom = canvas.row(bounds.bottom());
    double determinant = m.a() * m.d() - m.b() * m.c();
    if (left == right || top == bottom || determinant == 0) {
      return true;
    }
    Pixels pixels = pixels(image);
    if (pixels == null) {
      return false;
    }
    Matrix toPixels =
        new Matrix(1, 0, 0, 1, -m.e(), -m.f())
            .then(
                new Matrix(
                    m.d() / determinant,
                    -m.b() / determinant,
                    -m.c() / determinant,
                    m.a() / determinant,
                    0,
                    0))
            .then(new Matrix(pixels.width(), 0, 0, -pixels.height(), 0, pixels.height()));
    double step =
        Math.max(Math.hypot(toPixels.a(), toPixels.b()), Math.hypot(toPixels.c(), toPixels.d()));

    Interpolation interpolation = new Interpolation(pixels);
    byte[] levels = canvas.levels();
    for (int y = top; y < bottom; y++) {
      context.budget().checkTime();
      for (int x = left; x < right; x++) {
        double u = toPixels.x(x + 0.5, y + 0.5);
        double v = toPixels.y(x + 0.5, y + 0.5);
        if (u > -0.5 && u < pixels.width() + 0.5 && v > -0.5 && v < pixels.height() + 0.5) {
          int at = y * canvas.width() + x;
          int behind = levels[at] & 0xFF;
          levels[at] =
              (byte)
                  (step > COARSEST_INTERPOLATED
                      ? averaged(pixels, toPixels, x, y, behind)
                      : interpolation.at(u - 0.5, v - 0.5, behind));
        }
      }
    }
    return true;
  }

  private @Nullable Pixels pixels(PlacedImage image) {
    Key key = new Key(image.stream().data(), image.fillColor());
    Optional<Pixels> pixels = cache.get(key);
    if (pixels == null) {
      if (cachedBytes > MOST_CACHED_BYTES) {
        cache.clear();
        cachedBytes = 0;
      }
      pixels = Optional.ofNullable(Pixels.orSkip(image, context, () -> new Pixels(image, context)));
      cache.put(key, pixels);
      cachedBytes += pixels.map(Pixels::byteSize).orElse(0L);
    }
    return pixels.orElse(null);
  }

  /** The mean of the image at the centres of the four quarters of a pixel of the canvas. */
  private static int averaged(Pixels pixels, Matrix toPixels, int x, int y, int behind) {
    int sum = 0;
    for (int quarter = 0; quarter < 4; quarter++) {
      double atX = x + 0.25 + 0.5 * (quarter & 1);
      double atY = y + 0.25 + 0.5 * (quarter >> 1);
      sum += level(pixels, (int) toPixels.x(atX, atY), (int) toPixels.y(atX, atY), behind);
    }
    return sum / 4;
  }

  /** Interpolates between four pixels, and keeps them: an enlarged image has them again next. */
  private static final class Interpolation {
    private final Pixels pixels;
    private final int[] corners = new int[4];
    private int x = Integer.MIN_VALUE;
    private int y;
    private int behind;

    Interpolation(Pixels pixels) {
      this.pixels = pixels;
    }

    int at(double u, double v, int newBehind) {
      int newX = (int) (u + 1) - 1;
      int newY = (int) (v + 1) - 1;
      if (newX != x || newY != y || newBehind != behind) {
        boolean nextInRow = newX == x + 1 && newY == y && newBehind == behind;
        x = newX;
        y = newY;
        behind = newBehind;
        corners[0] = nextInRow ? corners[1] : level(pixels, x, y, behind);
        corners[1] = level(pixels, x + 1, y, behind);
        corners[2] = nextInRow ? corners[3] : level(pixels, x, y + 1, behind);
        corners[3] = level(pixels, x + 1, y + 1, behind);
      }
      double right = u - x;
      double upper = corners[0] * (1 - right) + corners[1] * right;
      double lower = corners[2] * (1 - right) + corners[3] * right;
      return (int) (upper + (lower - upper) * (v - y) + 0.5);
    }
  }

  /**
   * A pixel's gray level. Coordinates are clamped, so that the strips of a scan meet without a
   * seam.
   */
  private static int level(Pixels pixels, int x, int y, int behind) {
    int argb =
        pixels.argb(
            Math.max(0, Math.min(pixels.width() - 1, x)),
            Math.max(0, Math.min(pixels.height() - 1, y)));
    int alpha = argb >>> 24;
    return alpha == 0xFF
        ? Canvas.level(argb)
        : behind + (Canvas.level(argb) - behind) * alpha / 0xFF;
  }
}
