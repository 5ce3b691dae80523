package io.pdfingest.pdf.content.visibility;

import io.pdfingest.pdf.context.geometry.Paths;
import io.pdfingest.pdf.model.Box;

/** An upright rectangle in display space. Unlike a model's box, it is not rounded. */
record Area(float left, float top, float right, float bottom) {
  /** It meets nothing, and adds nothing to a union. */
  static final Area NOWHERE =
      new Area(Float.MAX_VALUE, Float.MAX_VALUE, -Float.MAX_VALUE, -Float.MAX_VALUE);

  static Area of(Box box) {
    return new Area(box.x(), box.y(), box.right(), box.bottom());
  }

  /** The bounds of the subpaths from one index to before another. */
  static Area around(Paths paths, int first, int end) {
    float left = Float.MAX_VALUE;
    float top = Float.MAX_VALUE;
    float right = -Float.MAX_VALUE;
    float bottom = -Float.MAX_VALUE;
    for (int point = paths.firstPoint(first), last = paths.endPoint(end - 1);
        point < last;
        point++) {
      float x = paths.x(point);
      float y = paths.y(point);
      left = x < left ? x : left;
      right = x > right ? x : right;
      top = y < top ? y : top;
      bottom = y > bottom ? y : bottom;
    }
    return new Area(left, top, right, bottom);
  }

  float width() {
    return right - left;
  }

  float height() {
    return bottom - top;
  }

  float size() {
    return Math.max(0, width()) * Math.max(0, height());
  }

  float centerX() {
    return (left + right) / 2;
  }

  float centerY() {
    return (top + bottom) / 2;
  }

  boolean isEmpty() {
    return right <= left || bottom <= top;
  }

  boolean meets(Area other) {
    return left < other.right && right > other.left && top < other.bottom && bottom > other.top;
  }

  boolean contains(Area other) {
    return left <= other.left && right >= other.right && top <= other.top && bottom >= other.bottom;
  }

  boolean contains(float x, float y) {
    return x >= left && x <= right && y >= top && y <= bottom;
  }

  Area intersection(Area other) {
    return new Area(
        Math.max(left, other.left),
        Math.max(top, other.top),
        Math.min(right, other.right),
        Math.min(bottom, other.bottom));
  }

  Area union(Area other) {
    return contains(other)
        ? this
        : new Area(
            left < other.left ? left : other.left,
            top < other.top ? top : other.top,
            right > other.right ? right : other.right,
            bottom > other.bottom ? bottom : other.bottom);
  }

  Area grown(float margin) {
    return new Area(left - margin, top - margin, right + margin, bottom + margin);
  }
}
