package io.pdfingest.pdf.feature.image;

import io.pdfingest.pdf.content.visibility.PaintLog;
import io.pdfingest.pdf.context.geometry.Matrix;
import io.pdfingest.pdf.model.Box;
import java.util.Arrays;

/** A grayscale bitmap of a part of the displayed page, stored row by row. It starts white. */
public final class Canvas {
  private final Box area;
  private final double scale;
  private final int width;
  private final int height;
  private final byte[] levels;

  public Canvas(Box area, int pixelsOnLongerSide) {
    this.area = area;
    scale = pixelsOnLongerSide / Math.max(0.01, Math.max(area.width(), area.height()));
    width = Math.max(1, (int) Math.round(area.width() * scale));
    height = Math.max(1, (int) Math.round(area.height() * scale));
    levels = new byte[width * height];
    Arrays.fill(levels, (byte) 0xFF);
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  /** The pixels' gray levels. The array is the canvas's own, not a copy. */
  public byte[] levels() {
    return levels;
  }

  /** Maps pixels to display space. */
  public Matrix toDisplay() {
    return new Matrix(1 / scale, 0, 0, 1 / scale, area.x(), area.y());
  }

  /** Maps display space to pixels. */
  Matrix fromDisplay() {
    return new Matrix(scale, 0, 0, scale, -area.x() * scale, -area.y() * scale);
  }

  /** The first column whose centre is at or after this position; the width if none is. */
  int column(double x) {
    return (int) Math.max(0, Math.min(width, Math.ceil(x - 0.5)));
  }

  int row(double y) {
    return (int) Math.max(0, Math.min(height, Math.ceil(y - 0.5)));
  }

  /** The brightness of 0xRRGGBB, from 0 to 255 (ITU-R BT.601). */
  public static int level(int rgb) {
    return PaintLog.brightness(rgb);
  }
}
