package io.pdfingest.pdf.content.visibility;

import io.pdfingest.pdf.context.Budget;
import java.util.function.IntPredicate;

/**
 * Finds areas by place and by drawing order. What is drawn together mostly lies together, so a
 * binary tree of bounds over that order needs no sorting.
 */
final class AreaIndex {
  private static final int LEAF_SIZE = 8;

  /** Thrown when a page's searches have taken more steps than its size allows. */
  static final class TooComplex extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooComplex() {
      super(null, null, false, false);
    }
  }

  private final Area[] areas;

  /** Node n has the children 2n and 2n + 1. */
  private final Area[] nodes;

  private final Budget budget;
  private long stepsLeft;

  AreaIndex(Area[] areas, long steps, Budget budget) {
    this.areas = areas;
    this.budget = budget;
    stepsLeft = steps;
    nodes = new Area[4 * (areas.length / LEAF_SIZE + 1)];
    if (areas.length > 0) {
      build(1, 0, areas.length);
    }
  }

  private Area build(int node, int from, int to) {
    Area bounds = areas[from];
    if (to - from > LEAF_SIZE) {
      int middle = (from + to) >>> 1;
      bounds = build(2 * node, from, middle).union(build(2 * node + 1, middle, to));
    } else {
      for (int i = from + 1; i < to; i++) {
        bounds = bounds.union(areas[i]);
      }
    }
    nodes[node] = bounds;
    return bounds;
  }

  /** Whether the place meets the bounds of all the areas together. */
  boolean mayMeet(Area place) {
    return areas.length > 0 && nodes[1].meets(place);
  }

  /**
   * The last area from {@code first} to before {@code end} that meets the place and passes the
   * test, or -1. They are tested from the last backwards.
   */
  int last(Area place, int first, int end, IntPredicate test) {
    return first >= end ? -1 : search(place, first, end, test, 1, 0, areas.length);
  }

  private int search(
      Area place, int first, int end, IntPredicate test, int node, int from, int to) {
    if (to <= first || from >= end || !nodes[node].meets(place)) {
      return -1;
    }
    budget.tick();
    if (--stepsLeft < 0) {
      throw new TooComplex();
    }
    if (to - from > LEAF_SIZE) {
      int middle = (from + to) >>> 1;
      int found = search(place, first, end, test, 2 * node + 1, middle, to);
      return found >= 0 ? found : search(place, first, end, test, 2 * node, from, middle);
    }
    for (int i = Math.min(to, end) - 1; i >= Math.max(from, first); i--) {
      if (areas[i].meets(place) && test.test(i)) {
        return i;
      }
    }
    return -1;
  }
}
