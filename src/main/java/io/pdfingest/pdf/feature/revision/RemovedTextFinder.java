package io.pdfingest.pdf.feature.revision;

import io.pdfingest.pdf.model.RemovedText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the lines of page text that an earlier revision has and the last one lacks. It takes the
 * earlier revisions from the newest down, and reports a line for the newest that has it.
 */
final class RemovedTextFinder {
  private final Revision last;
  private final ComparisonBudget work;
  private final Set<String> reportedLines = new HashSet<>();

  /** Lines that came to a page later. One that was only moved there is not lost. */
  private final Set<String> addedLines = new HashSet<>();

  private Revision newer;

  RemovedTextFinder(Revision last, ComparisonBudget work) {
    this.last = last;
    this.work = work;
    newer = last;
  }

  /** The text that this revision is the newest to have, in the order of its pages. */
  List<RemovedText> in(Revision earlier, int revision) {
    Map<Integer, List<String>> removed = removedLines(earlier);
    newer = earlier;
    List<RemovedText> found = new ArrayList<>();
    removed.forEach(
        (page, lines) -> {
          int object = earlier.document().page(page).dictionary().objectNumber();
          String text =
              lines.stream()
                  .filter(line -> !addedLines.contains(line))
                  .filter(line -> reportedLines.add(object + " " + line))
                  .collect(Collectors.joining("\n"));
          if (!text.isBlank()) {
            found.add(new RemovedText(revision, page, text));
          }
        });
    return found;
  }

  private Map<Integer, List<String>> removedLines(Revision earlier) {
    KeptContent kept = new KeptContent(earlier, newer, work);
    PagePairs pairs = new PagePairs(earlier.document(), last.document());
    Map<Integer, List<String>> removed = new TreeMap<>();
    for (int page = 1; page <= earlier.document().pageCount(); page++) {
      List<String> before = kept.onPage(page) ? List.of() : earlier.pageLines(page);
      int laterPage = pairs.laterNumber(page);
      if (!before.isEmpty()) {
        removed.put(page, laterPage == 0 ? before : lostLines(before, last.pageLines(laterPage)));
      }
    }
    if (removed.values().stream().anyMatch(lines -> !lines.isEmpty())) {
      for (int page : pairs.addedPages()) {
        addedLines.addAll(last.pageLines(page));
      }
    }
    return removed;
  }

  private List<String> lostLines(List<String> before, List<String> after) {
    List<String> removed = without(before, after);
    List<String> added = without(after, before);
    addedLines.addAll(added);
    // A line that was only wrapped anew, spaced otherwise or added to has lost nothing.
    Set<String> unspaced =
        added.stream().map(line -> line.replace(" ", "")).collect(Collectors.toSet());
    Set<String> lostWords = new HashSet<>(without(words(removed), words(added)));
    return removed.stream()
        .filter(line -> !unspaced.contains(line.replace(" ", "")))
        .filter(line -> words(List.of(line)).stream().anyMatch(lostWords::contains))
        .toList();
  }

  private static List<String> words(List<String> lines) {
    return lines.stream().flatMap(line -> Stream.of(line.split(" ", -1))).toList();
  }

  /** The items in their order, less one for each equal item among the others. */
  static List<String> without(List<String> items, List<String> others) {
    Map<String, Integer> left = new HashMap<>();
    others.forEach(other -> left.merge(other, 1, Integer::sum));
    List<String> kept = new ArrayList<>();
    for (String item : items) {
      if (left.merge(item, -1, Integer::sum) < 0) {
        kept.add(item);
      }
    }
    return kept;
  }
}
