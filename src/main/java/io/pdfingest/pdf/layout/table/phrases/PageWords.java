package io.pdfingest.pdf.layout.table.phrases;

import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.layout.table.geometry.Extent;
import io.pdfingest.pdf.layout.table.geometry.SortedLists;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The words of a page that no table has yet. */
public final class PageWords {
  /**
   * Bounds the work on a page of boxes within boxes, each of which would look at the same words.
   */
  private static final int MOST_VISITS_PER_WORD = 100;

  /** In points. */
  private static final float ORDINARY_HEIGHT = 30;

  private final List<UprightLine> lines = new ArrayList<>();
  private final List<UprightLine> turned = new ArrayList<>();

  /** The lines of ordinary height, from the top, so that an area's lines are found by a search. */
  private final List<UprightLine> byTop;

  private final List<UprightLine> tall = new ArrayList<>();
  private final Budget budget;
  private long visitsLeft = MOST_VISITS_PER_WORD * 1000L;

  public PageWords(List<UprightLine> all, Budget budget) {
    this.budget = budget;
    List<UprightLine> ordinary = new ArrayList<>(all.size());
    for (UprightLine line : all) {
      visitsLeft += (long) MOST_VISITS_PER_WORD * line.source.tokens().size();
      if (line.sideways) {
        turned.add(line);
      }
      if (!line.slanted) {
        lines.add(line);
        (line.height() > ORDINARY_HEIGHT ? tall : ordinary).add(line);
      }
    }
    byTop = SortedLists.by(ordinary, line -> line.top);
  }

  /** Whether at most so many lines begin between two heights. */
  public boolean hasFewLinesBetween(float top, float bottom, int most) {
    return SortedLists.between(byTop, line -> line.top, top, bottom).size() <= most;
  }

  public boolean isWorkLimitReached() {
    return visitsLeft < 0;
  }

  /** The words whose centres lie in an area, in reading order. */
  public TableWord[] within(Extent area) {
    List<UprightLine> near = new ArrayList<>(tall);
    near.addAll(
        SortedLists.between(byTop, line -> line.top, area.top - ORDINARY_HEIGHT, area.bottom + 1));
    visitsLeft -= near.size();
    near.removeIf(
        line -> line.bottom < area.top || line.top > area.bottom || line.overlapX(area) < 0);
    List<TableWord> within = new ArrayList<>();
    for (UprightLine line : SortedLists.by(near, each -> each.index)) {
      budget.tick();
      for (TableWord word : line.words()) {
        visitsLeft--;
        if (!word.taken && area.contains(word.centerX(), word.centerY())) {
          within.add(word);
        }
      }
    }
    return within.toArray(new TableWord[0]);
  }

  /** The dotted leaders in an area; none once the work limit is reached. */
  public List<TableWord> leadersWithin(Extent area) {
    List<TableWord> leaders = new ArrayList<>();
    if (!isWorkLimitReached()) {
      for (TableWord word : within(area)) {
        if (word.leader) {
          leaders.add(word);
        }
      }
    }
    return leaders;
  }

  /** The sideways and slanted lines that no table has, each as one phrase. */
  public List<Phrase> turnedLabels() {
    List<Phrase> labels = new ArrayList<>();
    visitsLeft -= turned.size();
    if (!isWorkLimitReached()) {
      turned.forEach(line -> line.addFreePhrases(labels));
    }
    return labels;
  }

  /** Keeps the lines with these indexes from the tables that are still to be found. */
  public void take(BitSet indexes) {
    for (UprightLine line : lines) {
      if (indexes.get(line.index)) {
        for (TableWord word : line.words()) {
          word.taken = true;
        }
      }
    }
  }

  public List<PhraseRow> rowsWithin(Extent area) {
    return PhraseRow.of(Phrase.of(within(area), (word, next) -> false));
  }

  public List<PhraseRow> rows() {
    List<Phrase> phrases = new ArrayList<>(lines.size());
    for (UprightLine line : lines) {
      line.addFreePhrases(phrases);
    }
    return PhraseRow.of(phrases);
  }
}
