package io.pdfingest.pdf.feature.revision;

import io.pdfingest.pdf.file.OpenDocument;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Says which page of a later revision stands for each page of an earlier one. */
final class PagePairs {
  private final OpenDocument earlier;
  private final OpenDocument later;

  /** For each earlier page, its number in the later revision, or 0. Index 0 is unused. */
  private final int[] laterNumbers;

  private final BitSet paired = new BitSet();

  /** Pairs pages by their object, and then a replaced page with the one that took its place. */
  PagePairs(OpenDocument earlier, OpenDocument later) {
    this.earlier = earlier;
    this.later = later;
    laterNumbers = new int[earlier.pageCount() + 1];
    for (int page = 1; page < laterNumbers.length; page++) {
      pair(page, later.pageNumberOf(earlier.page(page).dictionary().objectNumber()));
    }
    for (int page = 1; page < laterNumbers.length; page++) {
      if (laterNumbers[page] == 0 && (page == 1 || laterNumbers[page - 1] > 0)) {
        pair(page, laterNumbers[page - 1] + 1);
      }
    }
  }

  private void pair(int earlierPage, int laterPage) {
    if (laterPage > 0 && laterPage <= later.pageCount() && !paired.get(laterPage)) {
      laterNumbers[earlierPage] = laterPage;
      paired.set(laterPage);
    }
  }

  /** The number that an earlier page has in the later revision, or 0 if it was removed. */
  int laterNumber(int earlierPage) {
    return laterNumbers[earlierPage];
  }

  boolean isSamePage(int earlierObject, int laterObject) {
    int page = earlier.pageNumberOf(earlierObject);
    return page > 0
        && laterNumbers[page] > 0
        && laterNumbers[page] == later.pageNumberOf(laterObject);
  }

  /** The pages that only the later revision has. */
  int[] addedPages() {
    return IntStream.rangeClosed(1, later.pageCount()).filter(page -> !paired.get(page)).toArray();
  }
}
