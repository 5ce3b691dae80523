package io.pdfingest.pdf.blocks;

import io.pdfingest.pdf.model.Block;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Gives each look of heading a level, which it keeps for the rest of the document. */
final class HeadingLevels {
  private static final int DEEPEST = 6;
  private static final int MOST_LOOKS = 256;

  /** Ordered from the most prominent. The depth is that of the section number, or 0. */
  private record Look(int halfPoints, boolean bold, boolean capitals, boolean italic, int depth)
      implements Comparable<Look> {
    static Look of(Draft heading) {
      PlacedLine lead = heading.lead();
      return new Look(
          Math.round(lead.size() * 2),
          lead.line().bold(),
          Roles.isInCapitals(lead.text()),
          lead.line().italic(),
          SectionNumbers.depth(heading.first().firstWord()));
    }

    private long prominence() {
      return halfPoints * 8L + (bold ? 4 : 0) + (capitals ? 2 : 0) + (italic ? 0 : 1);
    }

    @Override
    public int compareTo(Look other) {
      int order = Long.compare(other.prominence(), prominence());
      return order != 0 ? order : Integer.compare(depth, other.depth);
    }
  }

  private final NavigableMap<Look, Integer> levels = new TreeMap<>();
  private final NavigableMap<Look, Integer> uses = new TreeMap<>();

  /** Levels the headings of these pages, ranking their new looks together. */
  void assign(List<DraftPage> pages) {
    List<Draft> open = new ArrayList<>();
    for (DraftPage page : pages) {
      for (Draft draft : page.drafts()) {
        if (draft.role == Block.Role.HEADING) {
          note(draft, open);
        }
      }
    }
    for (Look look : uses.keySet()) {
      if (!levels.containsKey(look)) {
        levels.put(look, levelOfNew(look));
      }
    }
    for (Draft heading : open) {
      heading.level = levels.getOrDefault(Look.of(heading), DEEPEST);
    }
  }

  private void note(Draft heading, List<Draft> open) {
    Look look = Look.of(heading);
    if (uses.size() < MOST_LOOKS || uses.containsKey(look)) {
      uses.put(look, uses.getOrDefault(look, 0) + 1);
      if (heading.level > 0) {
        levels.putIfAbsent(look, heading.level);
      }
    }
    if (heading.level == 0) {
      open.add(heading);
    }
  }

  private int levelOfNew(Look look) {
    int level = 1;
    for (Map.Entry<Look, Integer> entry : levels.headMap(look, false).entrySet()) {
      Look above = entry.getKey();
      boolean peer =
          above.prominence() == look.prominence() && above.depth() == 0 && look.depth() == 1;
      // The sizes that a title page uses once each would leave no levels for the sections.
      boolean ranks = entry.getValue() == 1 || above.depth() > 0 || uses.getOrDefault(above, 0) > 1;
      level = Math.max(level, entry.getValue() + (ranks && !peer ? 1 : 0));
    }
    if (look.depth() > 0) {
      level = Math.max(look.depth(), Math.min(level, look.depth() + 1));
    }
    return Math.min(level, DEEPEST);
  }
}
