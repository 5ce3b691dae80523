package io.pdfingest.pdf.context.geometry;

import io.pdfingest.pdf.model.Box;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Finds the things of a page that are level with a place, without a look at all the others. */
public final class RowIndex<T> {
  /** In points: about a line of text. */
  private static final float BAND = 16;

  /** What is taller than so many bands is compared with everything. */
  private static final int MOST_BANDS = 32;

  private record Entry<T>(int order, T item, Box box) {}

  private final Function<T, Box> boxOf;
  private final List<Entry<T>> all = new ArrayList<>();
  private final List<Entry<T>> tall = new ArrayList<>();
  private final Map<Long, List<Entry<T>>> bands = new HashMap<>();

  public RowIndex(List<T> items, Function<T, Box> boxOf) {
    this.boxOf = boxOf;
    items.forEach(this::add);
  }

  public void add(T item) {
    Box box = boxOf.apply(item);
    Entry<T> entry = new Entry<>(all.size(), item, box);
    all.add(entry);
    if (isTall(box.y(), box.bottom())) {
      tall.add(entry);
      return;
    }
    for (long band = band(box.y()); band <= band(box.bottom()); band++) {
      bands.computeIfAbsent(band, unused -> new ArrayList<>()).add(entry);
    }
  }

  /** The items that reach this height, in the order of their adding. */
  public List<T> at(float y) {
    return between(y, y);
  }

  /** The items that reach between two heights, in the order of their adding. */
  public List<T> between(float top, float bottom) {
    List<Entry<T>> near = new ArrayList<>(isTall(top, bottom) ? all : tall);
    if (!isTall(top, bottom)) {
      for (long band = band(top); band <= band(bottom); band++) {
        for (Entry<T> entry : bands.getOrDefault(band, List.of())) {
          // An item is in several bands, and is taken from the first that is looked at.
          if (band == band(top) || band == band(entry.box().y())) {
            near.add(entry);
          }
        }
      }
      near.sort(Comparator.comparingInt(Entry::order));
    }
    List<T> found = new ArrayList<>();
    for (Entry<T> entry : near) {
      if (entry.box().y() <= bottom && entry.box().bottom() >= top) {
        found.add(entry.item());
      }
    }
    return found;
  }

  private static boolean isTall(float top, float bottom) {
    return band(bottom) - band(top) > MOST_BANDS;
  }

  private static long band(float y) {
    return (int) Math.floor(y / BAND);
  }
}
