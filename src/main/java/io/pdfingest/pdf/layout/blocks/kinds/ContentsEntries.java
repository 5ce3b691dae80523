package io.pdfingest.pdf.layout.blocks.kinds;

import io.pdfingest.pdf.layout.blocks.draft.BlockDraft;
import io.pdfingest.pdf.layout.blocks.draft.DraftPage;
import io.pdfingest.pdf.layout.blocks.draft.PlacedLine;
import io.pdfingest.pdf.layout.blocks.draft.SectionNumbers;
import io.pdfingest.pdf.layout.score.Feature;
import io.pdfingest.pdf.layout.score.Score;
import io.pdfingest.pdf.model.Block;
import java.util.List;

/** Finds the entries of a table of contents. */
public final class ContentsEntries {
  /** The evidence that a block which ends with a number is such an entry. */
  private enum ContentsFeature implements Feature {
    CANDIDATE(-2),
    LEADER(1.5),
    /**
     * Counted for each of the two blocks on either side that is an entry too, with its page in
     * order.
     */
    NEIGHBOUR_IN_ORDER(1.25),
    /** It has further numbers or columns, like the row of a table. */
    OTHER_COLUMNS(-4),
    TAGGED(10);

    private final float weight;

    ContentsFeature(double weight) {
      this.weight = (float) weight;
    }

    @Override
    public float weight() {
      return weight;
    }
  }

  private static final int NEIGHBOURS = 2;

  private ContentsEntries() {}

  public static void mark(DraftPage page) {
    List<BlockDraft> drafts = page.drafts();
    int[] pages = new int[drafts.size()];
    for (int i = 0; i < pages.length; i++) {
      pages[i] = pageNumber(drafts.get(i));
    }
    for (int i = 0; i < pages.length; i++) {
      BlockDraft draft = drafts.get(i);
      boolean tagged = draft.isUndecided() && draft.isTaggedAs(Block.Kind.CONTENTS);
      if (pages[i] < 0 && !tagged) {
        continue;
      }
      int inOrder = 0;
      for (int j = Math.max(0, i - NEIGHBOURS);
          j <= Math.min(pages.length - 1, i + NEIGHBOURS);
          j++) {
        inOrder +=
            j != i && pages[j] >= 0 && (j < i ? pages[j] <= pages[i] : pages[j] >= pages[i])
                ? 1
                : 0;
      }
      Score score =
          page.score("contents", draft)
              .add(ContentsFeature.CANDIDATE)
              .add(ContentsFeature.LEADER, draft.last().hasLeader())
              .add(ContentsFeature.NEIGHBOUR_IN_ORDER, inOrder)
              .add(ContentsFeature.OTHER_COLUMNS, hasOtherColumns(draft.last()))
              .add(ContentsFeature.TAGGED, tagged);
      if (score.passes()) {
        draft.kind = Block.Kind.CONTENTS;
      }
    }
  }

  private static boolean hasOtherColumns(PlacedLine line) {
    if (line.hasLeader()) {
      return false;
    }
    // The gap after the first two tokens may follow a number such as "Chapter 2".
    for (int i = 2; i < line.tokenCount() - 2; i++) {
      if (line.gapAfter(i) > 2) {
        return true;
      }
    }
    return !line.word(line.tokenCount() - 1).chars().allMatch(Character::isLetterOrDigit);
  }

  /** The number that ends a block like an entry, with 0 for a Roman one; else -1. */
  private static int pageNumber(BlockDraft draft) {
    if (!draft.isUndecided() || !draft.last().isContentsEntry()) {
      return -1;
    }
    String text = draft.last().text();
    int start = text.length();
    while (start > 0 && Character.isDigit(text.charAt(start - 1))) {
      start--;
    }
    return SectionNumbers.wholeNumber(text.substring(start));
  }
}
