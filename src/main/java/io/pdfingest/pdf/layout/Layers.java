package io.pdfingest.pdf.layout;

import io.pdfingest.pdf.geometry.Glyphs;
import io.pdfingest.pdf.model.Box;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Sorts a page's runs into layers that are laid out apart: one for each orientation, the commonest
 * first, and then those of the text that lies off the page.
 */
final class Layers {
  private Layers() {}

  /** Each layer's runs, in drawing order. */
  static List<int[]> of(Runs runs, Glyphs glyphs, Box page) {
    int[] layer = new int[runs.count];
    int[] all = new int[runs.count];
    boolean several = false;
    for (int run = 0; run < runs.count; run++) {
      all[run] = run;
      layer[run] = runs.frame[run] + (touches(runs, run, glyphs, page) ? 0 : Frame.COUNT);
      several |= layer[run] != layer[0];
    }
    return several ? split(runs, layer) : List.of(all);
  }

  private static boolean touches(Runs runs, int run, Glyphs glyphs, Box page) {
    int glyph = runs.letters.glyph[runs.from[run]];
    if (page.contains(glyphs.x(glyph), glyphs.y(glyph))) {
      return true;
    }
    Bounds bounds = new Bounds();
    bounds.add(glyphs, runs.letters, runs.from[run]);
    bounds.add(glyphs, runs.letters, runs.to[run] - 1);
    return bounds.meets(page);
  }

  private static List<int[]> split(Runs runs, int[] layer) {
    int[] letters = new int[2 * Frame.COUNT];
    int[] sizes = new int[2 * Frame.COUNT];
    List<Integer> order = new ArrayList<>();
    for (int run = 0; run < runs.count; run++) {
      letters[layer[run]] += runs.length(run);
      if (sizes[layer[run]]++ == 0) {
        order.add(layer[run]);
      }
    }
    Integer commonest =
        Collections.max(order, Comparator.comparingInt(id -> id < Frame.COUNT ? letters[id] : 0));
    order.sort(Comparator.comparingInt(id -> id.equals(commonest) ? 0 : id < Frame.COUNT ? 1 : 2));
    int[][] members = new int[2 * Frame.COUNT][];
    List<int[]> layers = new ArrayList<>();
    for (int id : order) {
      members[id] = new int[sizes[id]];
      layers.add(members[id]);
    }
    for (int run = runs.count - 1; run >= 0; run--) {
      members[layer[run]][--sizes[layer[run]]] = run;
    }
    return layers;
  }
}
