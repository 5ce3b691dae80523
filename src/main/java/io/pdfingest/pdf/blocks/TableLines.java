package io.pdfingest.pdf.blocks;

import io.pdfingest.pdf.table.FoundTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Hands lines to the tables that hold them. A line that reaches out of every table stays ordinary
 * text, so that none of its words is lost.
 */
final class TableLines {
  private final int[] tokensTaken;
  private final @Nullable Draft[] owners;
  private final Map<Integer, List<Draft>> byFirstLine = new HashMap<>();

  TableLines(List<PlacedLine> lines, List<FoundTable> tables) {
    tokensTaken = new int[lines.size()];
    owners = new Draft[lines.size()];
    for (FoundTable table : tables) {
      Draft draft = new Draft(table);
      int first = lines.size();
      for (int line : table.tokenLines()) {
        first = Math.min(first, line);
        if (tokensTaken[line]++ == 0) {
          owners[line] = draft;
        }
      }
      byFirstLine.computeIfAbsent(first, unused -> new ArrayList<>()).add(draft);
    }
  }

  /** Adds the tables that begin on this line to the drafts, and tells whether one took it. */
  boolean take(PlacedLine line, List<Draft> drafts) {
    Draft owner = owners[line.index()];
    if (owner == null) {
      return false;
    }
    drafts.addAll(byFirstLine.getOrDefault(line.index(), List.of()));
    if (tokensTaken[line.index()] < line.line().tokens().size()) {
      return false;
    }
    owner.add(line);
    return true;
  }
}
