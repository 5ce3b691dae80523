package io.pdfingest.pdf.layout.blocks.margins;

import io.pdfingest.pdf.layout.blocks.draft.BlockDraft;
import io.pdfingest.pdf.layout.blocks.draft.DraftPage;
import io.pdfingest.pdf.layout.blocks.draft.PlacedLine;
import io.pdfingest.pdf.layout.table.geometry.UprightRotation;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.text.Captions;
import java.util.ArrayList;
import java.util.List;

/** The short blocks at the top or the foot of a page, which may be running text. */
final class MarginBlocks {
  private static final float HEAD_OF_PAGE = 0.16f;

  /** Deeper, as a page that was laid out for shorter paper has its number further from the edge. */
  private static final float FOOT_OF_PAGE = 0.19f;

  private static final int MOST_LINES = 3;
  private static final int MOST_BLOCKS = 12;

  /**
   * What a block in a margin is compared by.
   *
   * @param inset its distance from the page's edge
   * @param size of its type, in half points
   * @param words its text without digits and spaces
   * @param numbers the numbers in its text
   */
  record Mark(int page, float inset, int size, String words, List<Long> numbers) {
    boolean sharesPlaceWith(Mark other) {
      return page != other.page && Math.abs(inset - other.inset) <= 4;
    }

    /** Whether the first or the last number of each differ as their pages do. */
    boolean countsPagesWith(Mark other) {
      return !numbers.isEmpty()
          && !other.numbers.isEmpty()
          && (other.hasAtAnEnd(numbers.get(0) + other.page - page)
              || other.hasAtAnEnd(numbers.get(numbers.size() - 1) + other.page - page));
    }

    private boolean hasAtAnEnd(long number) {
      return numbers.get(0) == number || numbers.get(numbers.size() - 1) == number;
    }

    /** Whether the other is the same text at the same height, but for the page number. */
    boolean isRepeatedBy(Mark other) {
      if (!sharesPlaceWith(other)
          || !words.equals(other.words)
          || numbers.size() != other.numbers.size()) {
        return false;
      }
      for (int i = 0; i < numbers.size(); i++) {
        long step = other.numbers.get(i) - numbers.get(i);
        if (step != 0 && step != other.page - page) {
          return false;
        }
      }
      return true;
    }
  }

  /** A block, with the distance from the page's edge to its far side. */
  record Entry(BlockDraft draft, Mark mark, float reach) {}

  /** From the edge inwards. */
  final List<Entry> entries = new ArrayList<>();

  /** The distance from the edge to the nearest block that is no entry; infinite if none. */
  final float bodyInset;

  /** Whether the page has text that is no artifact. Some writers mark all of theirs as one. */
  final boolean hasContent;

  private final List<BlockDraft> drafts;

  MarginBlocks(DraftPage page, boolean top) {
    drafts = page.drafts();
    float height = page.page().height();
    float body = Float.POSITIVE_INFINITY;
    boolean content = false;
    for (BlockDraft draft : page.drafts()) {
      content |= draft.table != null || !draft.first().artifact;
      Box box = draft.box();
      float inset = top ? box.y() : height - box.bottom();
      float reach = inset + box.height();
      if (draft.table == null
          && draft.lines.size() <= MOST_LINES
          && reach < height * (top ? HEAD_OF_PAGE : FOOT_OF_PAGE)
          && entries.size() < MOST_BLOCKS
          && !Captions.begins(draft.first().text())) {
        entries.add(new Entry(draft, mark(page.page().number(), inset, draft), reach));
      } else if (draft.table != null
          || draft.first().rotation == UprightRotation.NONE
          || draft.lines.size() > 1) {
        body = Math.min(body, inset);
      }
    }
    entries.sort((a, b) -> Float.compare(a.mark().inset(), b.mark().inset()));
    bodyInset = body;
    hasContent = content;
  }

  private static Mark mark(int page, float inset, BlockDraft draft) {
    String text = draft.text();
    StringBuilder words = new StringBuilder();
    List<Long> numbers = new ArrayList<>();
    long number = -1;
    for (int i = 0; i <= text.length(); i++) {
      char c = i < text.length() ? text.charAt(i) : ' ';
      if (Character.isDigit(c)) {
        number = Math.max(number, 0) % 1_000_000_000_000L * 10 + Character.digit(c, 10);
        continue;
      }
      if (number >= 0) {
        numbers.add(number);
        number = -1;
      }
      if (c != ' ') {
        words.append(c);
      }
    }
    return new Mark(page, inset, draft.lead().look.halfPoints(), words.toString(), numbers);
  }

  /** Whether the block after an entry is prose in another look that begins in lower case. */
  boolean beginsMidSentence(Entry entry) {
    int index = drafts.indexOf(entry.draft()) + 1;
    if (index == drafts.size() || !drafts.get(index).isProse()) {
      return false;
    }
    PlacedLine next = drafts.get(index).first();
    return next.startsInLowerCase()
        && next.marker == null
        && !next.look.equals(entry.draft().lead().look);
  }
}
