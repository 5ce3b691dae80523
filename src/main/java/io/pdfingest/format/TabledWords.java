package io.pdfingest.format;

import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.Table;
import io.pdfingest.pdf.model.Token;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The words that a page's tables print, so that a line that reaches out of one repeats none. */
final class TabledWords {
  private record Area(Box box, Set<String> words) {
    boolean holds(Token token) {
      return box.contains(token.box().centerX(), token.box().centerY())
          && words.contains(token.text());
    }
  }

  private final List<Area> areas = new ArrayList<>();

  TabledWords(Page page) {
    for (Table table : page.tables()) {
      Set<String> words = new HashSet<>();
      table.cells().forEach(cell -> words.addAll(Arrays.asList(cell.text().split(" "))));
      areas.add(new Area(table.box(), words));
    }
  }

  /** What a line has outside the tables. A caption or a note within a table's box stays whole. */
  Line without(Line line) {
    Box whole = line.box();
    List<Token> rest = line.tokens();
    for (Area area : areas) {
      Box box = area.box();
      if (whole.centerY() > box.y()
          && whole.centerY() < box.bottom()
          && (whole.x() < box.x() - 1 || whole.right() > box.right() + 1)) {
        rest = rest.stream().filter(token -> !area.holds(token)).toList();
      }
    }
    if (rest.size() == line.tokens().size()) {
      return line;
    }
    return new Line(
        line.number(),
        line.block(),
        rest.stream().map(Token::text).collect(Collectors.joining(" ")),
        rest.stream().map(Token::box).reduce(Box::union).orElse(whole),
        line.font(),
        line.fontSize(),
        line.bold(),
        line.italic(),
        line.ocrConfidence(),
        rest);
  }
}
