package io.pdfingest.pdf.layout.blocks.margins;

import io.pdfingest.pdf.feature.tagged.Tag;
import io.pdfingest.pdf.layout.blocks.draft.BlockDraft;
import io.pdfingest.pdf.layout.blocks.draft.DraftPage;
import io.pdfingest.pdf.layout.blocks.draft.PlacedLine;
import io.pdfingest.pdf.layout.score.Feature;
import io.pdfingest.pdf.layout.score.Score;
import io.pdfingest.pdf.model.Block;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Finds running headers, or footers: page numbers, artifacts, and what nearby pages repeat. */
public final class HeadersAndFooters {
  /** The evidence that a short block in the top or bottom margin is running text. */
  private enum RunningFeature implements Feature {
    CANDIDATE(-1),
    /** The file marks it as no part of its content. */
    ARTIFACT(10),
    /** Nearby pages have the same text at the same height, but for the page number. */
    REPEATED(2),
    /**
     * Three other pages or more have it. Slides and chapters repeat their titles too, but not for
     * so long.
     */
    OFTEN_REPEATED(1),
    PAGE_NUMBER(2),
    /** It is one line that stands well clear of the page's text. */
    STANDS_CLEAR(0.5),
    /** It has words such as "Page 3 of 8" beside other text. */
    NAMES_PAGE(1),
    /** It begins or ends with a number that counts on from the margin of another page. */
    COUNTS_PAGES(1),
    /** Other pages repeat another text in its place and size, as facing pages do. */
    PLACE_OF_RUNNING_TEXT(1),
    /** It stands between the two halves of a sentence that the page break cuts. */
    INTERRUPTS_SENTENCE(1),
    /** It is large, or is bold and close above the text. */
    LIKE_HEADING(-1.5),
    /** It is tagged as a heading or a list item. */
    TAGGED_CONTENT(-5);

    private final float weight;

    RunningFeature(double weight) {
      this.weight = (float) weight;
    }

    @Override
    public float weight() {
      return weight;
    }
  }

  private static final int PAGES_REMEMBERED = 12;
  private static final int LONGEST_PAGE_NUMBER = 24;
  private static final Pattern PAGE_NUMBER =
      Pattern.compile(
          "(?iu)[-–—\\[ ]*((page|seite|página|pagina|p\\.) ?)?(([a-z]-)?\\d{1,3}|(?-i:[ivx]{1,5}))( ?(/|of|von|de|sur|di) ?\\d{1,4})?[-–—\\] ]*");

  private static final Pattern NAMED_PAGE =
      Pattern.compile(
          "(?iu)(^|[|·•–—-] )(page|seite|página|pagina) \\d{1,4}\\b|\\b(page|seite|página|pagina) \\d{1,4} (of|von|de|sur|di) \\d{1,4}$");

  private final Block.Role role;
  private final Map<Integer, MarginBlocks> waiting = new HashMap<>();
  private final Deque<List<MarginBlocks.Mark>> recent = new ArrayDeque<>();

  /** For the role {@code HEADER} or {@code FOOTER}. */
  public HeadersAndFooters(Block.Role role) {
    this.role = role;
  }

  public void add(DraftPage page) {
    MarginBlocks margin = new MarginBlocks(page, role == Block.Role.HEADER);
    waiting.put(page.page().number(), margin);
    List<MarginBlocks.Mark> marks = new ArrayList<>();
    // A page that has no other text gives no evidence of a header or footer.
    if (Float.isFinite(margin.bodyInset)) {
      for (MarginBlocks.Entry entry : margin.entries) {
        marks.add(entry.mark());
      }
    }
    recent.add(marks);
    if (recent.size() > PAGES_REMEMBERED) {
      recent.remove();
    }
  }

  /** Marks the running text of a page that was added. */
  public void mark(DraftPage page, float bodySize) {
    MarginBlocks margin = waiting.remove(page.page().number());
    if (margin == null) {
      return;
    }
    List<MarginBlocks.Entry> entries = margin.entries;
    // Row by row from the edge: one running block makes its whole row running text.
    for (int start = 0, end = 0; start < entries.size(); start = end) {
      float reach = entries.get(start).reach();
      while (end < entries.size()
          && (end == start || entries.get(end).mark().inset() < reach - 1)) {
        end++;
      }
      float inner =
          Math.min(
              margin.bodyInset,
              end < entries.size() ? entries.get(end).mark().inset() : Float.POSITIVE_INFINITY);
      boolean standsOff = start == 0 && Float.isFinite(inner) && inner - reach > 0.5f * bodySize;
      boolean clear = standsOff && inner - reach > 1.2f * bodySize;
      boolean running = false;
      List<BlockDraft> row = new ArrayList<>();
      for (MarginBlocks.Entry entry : entries.subList(start, end)) {
        Score score = score(page, margin, entry, standsOff, bodySize);
        if (clear && !score.passes() && entry.draft().lines.size() == 1) {
          scoreUnrepeated(margin, entry, score);
        }
        boolean passes = score.passes();
        running |= passes;
        if (passes || !isLarge(entry, bodySize)) {
          row.add(entry.draft());
        }
      }
      if (!running || entries.get(start).mark().inset() > margin.bodyInset) {
        return;
      }
      for (BlockDraft draft : row) {
        draft.role = role;
        draft.kind = null;
      }
    }
  }

  private Score score(
      DraftPage page,
      MarginBlocks margin,
      MarginBlocks.Entry entry,
      boolean standsOff,
      float bodySize) {
    PlacedLine first = entry.draft().first();
    int repeats = 0;
    for (List<MarginBlocks.Mark> marks : recent) {
      for (MarginBlocks.Mark mark : marks) {
        repeats += entry.mark().isRepeatedBy(mark) ? 1 : 0;
      }
    }
    boolean oneLine = standsOff && entry.draft().lines.size() == 1;
    boolean large = isLarge(entry, bodySize);
    boolean numberedTitle = !entry.mark().numbers().isEmpty() && !entry.mark().words().isEmpty();
    return page.score(role.code(), entry.draft())
        .add(RunningFeature.CANDIDATE)
        .add(RunningFeature.ARTIFACT, first.artifact && margin.hasContent)
        // Two pages of many may begin alike by chance.
        .add(RunningFeature.REPEATED, repeats >= (oneLine ? 1 : Math.max(1, recent.size() / 3)))
        .add(RunningFeature.OFTEN_REPEATED, repeats >= 3 && !(large && numberedTitle))
        .add(
            RunningFeature.PAGE_NUMBER,
            oneLine
                && !large
                && first.text().length() <= LONGEST_PAGE_NUMBER
                && PAGE_NUMBER.matcher(first.text()).matches())
        .add(
            RunningFeature.LIKE_HEADING,
            large
                || (role == Block.Role.HEADER
                    && entry.mark().inset() > 0
                    && !standsOff
                    && first.look.bold()
                    && first.size() > 1.1f * bodySize
                    && entry.equals(margin.entries.get(0))))
        .add(
            RunningFeature.TAGGED_CONTENT,
            first.tag != null && first.tag.kind() != Tag.Kind.PARAGRAPH);
  }

  /** Adds the evidence for a line that nearby pages do not repeat. */
  private void scoreUnrepeated(MarginBlocks margin, MarginBlocks.Entry entry, Score score) {
    MarginBlocks.Mark own = entry.mark();
    PlacedLine line = entry.draft().first();
    boolean counts = false;
    List<MarginBlocks.Mark> inPlace = new ArrayList<>();
    for (List<MarginBlocks.Mark> marks : recent) {
      for (MarginBlocks.Mark mark : marks) {
        if (own.sharesPlaceWith(mark)) {
          counts |= own.countsPagesWith(mark);
          inPlace.add(mark);
        }
      }
    }
    boolean facing = false;
    for (MarginBlocks.Mark mark : inPlace) {
      facing |= mark.size() == own.size() && inPlace.stream().anyMatch(mark::isRepeatedBy);
    }
    // A footnote and a numbered heading begin with a number that may count on too.
    boolean note =
        line.endsSentence() || !line.raisedStart().isEmpty() || line.text().contains("://");
    score
        .add(RunningFeature.STANDS_CLEAR, !note)
        .add(
            RunningFeature.NAMES_PAGE,
            !own.numbers().isEmpty() && NAMED_PAGE.matcher(line.text()).find())
        .add(RunningFeature.COUNTS_PAGES, counts && !note && role == Block.Role.FOOTER)
        .add(RunningFeature.PLACE_OF_RUNNING_TEXT, facing && !note)
        .add(
            RunningFeature.INTERRUPTS_SENTENCE,
            role == Block.Role.HEADER
                && !note
                && !line.startsInLowerCase()
                && margin.beginsMidSentence(entry));
  }

  private static boolean isLarge(MarginBlocks.Entry entry, float bodySize) {
    return entry.draft().lead().size() > 1.28f * bodySize;
  }
}
