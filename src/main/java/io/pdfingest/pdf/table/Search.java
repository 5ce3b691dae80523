package io.pdfingest.pdf.table;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Binary search by a coordinate. */
final class Search {
  private Search() {}

  /** The index of the first element whose key is at least the value, in a list sorted by it. */
  static <T> int firstFrom(List<T> sorted, ToDoubleFunction<T> key, float value) {
    int low = 0;
    int high = sorted.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (key.applyAsDouble(sorted.get(middle)) < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The elements whose key is at least {@code from} and less than {@code to}. */
  static <T> List<T> between(List<T> sorted, ToDoubleFunction<T> key, float from, float to) {
    int start = firstFrom(sorted, key, from);
    return sorted.subList(start, Math.max(start, firstFrom(sorted, key, to)));
  }
}
