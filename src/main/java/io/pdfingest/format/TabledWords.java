package io.pdfingest.format;

import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.Table;
import io.pdfingest.pdf.model.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Takes the words that a page's tables print out of the lines that reach beyond those tables. */
final class TabledWords {
  private final Box box;
  private final Map<String, Integer> unclaimed = new HashMap<>();

  private TabledWords(Table table) {
    box = table.box();
    for (Table.Cell cell : table.cells()) {
      for (String word : cell.text().split(" ")) {
        unclaimed.merge(word, 1, Integer::sum);
      }
    }
  }

  /** The page's lines, in order. A caption or a note within a table's box stays whole. */
  static List<Line> removedFrom(Page page) {
    if (page.tables().isEmpty()) {
      return page.lines();
    }
    List<Line> lines = new ArrayList<>(page.lines());
    NavigableMap<Float, List<Integer>> byHeight = new TreeMap<>();
    for (int i = 0; i < lines.size(); i++) {
      byHeight.computeIfAbsent(lines.get(i).box().centerY(), unused -> new ArrayList<>()).add(i);
    }
    Set<Integer> tableBlocks = page.tables().stream().map(Table::block).collect(Collectors.toSet());
    for (Table table : page.tables()) {
      Box box = table.box();
      TabledWords words = new TabledWords(table);
      List<Integer> reachingOut = new ArrayList<>();
      for (List<Integer> level : byHeight.subMap(box.y(), false, box.bottom(), false).values()) {
        for (int i : level) {
          Line line = page.lines().get(i);
          if (tableBlocks.contains(line.block())) {
            line.tokens().forEach(words::claim);
          } else if (line.box().x() < box.x() - 1 || line.box().right() > box.right() + 1) {
            reachingOut.add(i);
          }
        }
      }
      reachingOut.forEach(i -> lines.set(i, words.without(lines.get(i))));
    }
    return lines;
  }

  /** Whether the table prints this token. Each word of its cells stands for one token only. */
  private boolean claim(Token token) {
    return box.contains(token.box().centerX(), token.box().centerY())
        && unclaimed.merge(token.text(), -1, Integer::sum) >= 0;
  }

  private Line without(Line line) {
    List<Token> rest = new ArrayList<>();
    for (Token token : line.tokens()) {
      if (!claim(token)) {
        rest.add(token);
      }
    }
    if (rest.size() == line.tokens().size()) {
      return line;
    }
    return new Line(
        line.number(),
        line.block(),
        rest.stream().map(Token::text).collect(Collectors.joining(" ")),
        rest.stream().map(Token::box).reduce(Box::union).orElse(line.box()),
        line.font(),
        line.fontSize(),
        line.bold(),
        line.italic(),
        line.ocrConfidence(),
        rest);
  }
}
