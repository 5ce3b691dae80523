package io.pdfingest.pdf.table;

import io.pdfingest.pdf.context.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Rules that touch one another. */
final class Mesh extends Extent {
  final List<Rule> horizontal = new ArrayList<>();
  final List<Rule> vertical = new ArrayList<>();

  /** The meshes that have a vertical rule within them, smallest first, as boxes hold tables. */
  static List<Mesh> of(Rulings rulings, Budget budget) {
    List<Rule> across = rulings.horizontal;
    List<Rule> down = rulings.vertical;
    if (across.isEmpty() || down.isEmpty()) {
      return List.of();
    }
    int[] parents = new int[across.size() + down.size()];
    Arrays.setAll(parents, i -> i);
    for (int h = 0; h < across.size(); h++) {
      Rule rule = across.get(h);
      for (int v = Search.firstFrom(down, Rule::at, rule.from() - Rule.SLACK);
          v < down.size() && rule.covers(down.get(v).at());
          v++) {
        budget.tick();
        if (down.get(v).covers(rule.at())) {
          parents[root(parents, across.size() + v)] = root(parents, h);
        }
      }
    }
    Map<Integer, Mesh> meshes = new LinkedHashMap<>();
    for (int i = 0; i < parents.length; i++) {
      Mesh mesh = meshes.computeIfAbsent(root(parents, i), unused -> new Mesh());
      if (i < across.size()) {
        mesh.addHorizontal(across.get(i));
      } else {
        mesh.addVertical(down.get(i - across.size()));
      }
    }
    List<Mesh> divided = new ArrayList<>(meshes.values());
    divided.removeIf(mesh -> !mesh.isDivided());
    divided.sort((a, b) -> Float.compare(a.width() * a.height(), b.width() * b.height()));
    return divided;
  }

  private static int root(int[] parents, int start) {
    int i = start;
    while (parents[i] != i) {
      parents[i] = parents[parents[i]];
      i = parents[i];
    }
    return i;
  }

  void addHorizontal(Rule rule) {
    horizontal.add(rule);
    cover(rule.from(), rule.at());
    cover(rule.to(), rule.at());
  }

  void addVertical(Rule rule) {
    vertical.add(rule);
    cover(rule.at(), rule.from());
    cover(rule.at(), rule.to());
  }

  private boolean isDivided() {
    Extent inner = new Extent();
    for (Rule rule : vertical) {
      if (rule.at() > left + 8 && rule.at() < right - 8) {
        inner.cover(rule.at(), rule.from());
        inner.cover(rule.at(), rule.to());
      }
    }
    return height() > 12 && inner.height() > 0.15f * height();
  }
}
