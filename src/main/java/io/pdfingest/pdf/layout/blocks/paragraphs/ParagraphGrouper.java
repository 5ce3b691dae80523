package io.pdfingest.pdf.layout.blocks.paragraphs;

import io.pdfingest.pdf.feature.tagged.Tag;
import io.pdfingest.pdf.layout.blocks.draft.BlockDraft;
import io.pdfingest.pdf.layout.blocks.draft.ListMarker;
import io.pdfingest.pdf.layout.blocks.draft.Look;
import io.pdfingest.pdf.layout.blocks.draft.PlacedLine;
import io.pdfingest.pdf.layout.blocks.draft.SectionNumbers;
import io.pdfingest.pdf.layout.score.LayoutTrace;
import io.pdfingest.pdf.layout.score.Score;
import io.pdfingest.pdf.model.Block;
import io.pdfingest.text.Captions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides where one block of a document ends and the next begins. Lengths are in ems. */
public final class ParagraphGrouper {
  private static final float LEAST_INDENT = 0.7f;
  private static final float WIDEST_INDENT = 8;

  private final LineSpacing spacing = new LineSpacing();

  /** Of the open block: the start of its last row, its number of rows, and its right edge. */
  private float rowStart;

  private int rows;
  private float right;

  /**
   * Groups a page's lines. Each table is one group, and so is each code listing.
   *
   * @param free the lines that are in no table
   */
  public List<BlockDraft> group(List<PlacedLine> free, TableLines tables, LayoutTrace trace) {
    spacing.count(free);
    List<BlockDraft> drafts = new ArrayList<>();
    BlockDraft open = null;
    for (int i = 0; i < free.size(); i++) {
      PlacedLine line = free.get(i);
      open = tables.addTablesUpTo(line.index, drafts) ? null : open;
      if (open != null
          && continues(open, line, i + 1 < free.size() ? free.get(i + 1) : null, trace)) {
        extend(open, line);
      } else {
        open = begin(line);
        drafts.add(open);
      }
    }
    tables.addTablesUpTo(Integer.MAX_VALUE, drafts);
    return drafts;
  }

  private BlockDraft begin(PlacedLine line) {
    rowStart = line.box.x();
    right = line.box.right();
    rows = 1;
    BlockDraft draft = new BlockDraft(line);
    draft.kind = line.listing > 0 ? Block.Kind.CODE : null;
    return draft;
  }

  private void extend(BlockDraft block, PlacedLine line) {
    if (!line.sharesRowWith(block.last())) {
      rowStart = line.box.x();
      rows++;
    }
    right = Math.max(right, line.box.right());
    block.add(line);
  }

  private boolean continues(
      BlockDraft block, PlacedLine line, @Nullable PlacedLine next, LayoutTrace trace) {
    PlacedLine last = block.last();
    if (line.listing > 0 || last.listing > 0) {
      return line.listing == last.listing;
    }
    if (last.rotation != line.rotation || last.artifact != line.artifact) {
      return false;
    }
    if (line.sharesRowWith(last)) {
      float gap = (line.box.x() - last.box.right()) / line.size();
      boolean afterLabel = block.lines.size() == 1 && last.isLabel() && !line.isLabel();
      return gap > -1 && gap < (afterLabel ? 6 : 1.5f);
    }
    float pitch = last.pitchTo(line);
    if (pitch <= 0
        || pitch > LineSpacing.WIDEST
        || line.box.x() > right
        || line.box.right() < rowStart) {
      return false;
    }
    Score score = trace.score("break", line.line.box(), line::text).add(BreakFeature.CANDIDATE);
    float wider = pitch / spacing.expected(block, line, next);
    score.add(BreakFeature.SPACING, wider > 1.7f ? 3 : wider > 1.37f ? 2 : wider > 1.15f ? 1 : 0);
    scoreLooks(last, line, score);
    boolean endsShort = scoreLineEnd(last, line, score);
    scoreIndent(block, line, next, endsShort, score);
    scoreStart(block, line, endsShort, score);
    scoreTags(last, line, wider <= 1.15f, score);
    return !score.passes();
  }

  private static void scoreLooks(PlacedLine last, PlacedLine line, Score score) {
    if (!last.hasSizeOf(line)) {
      score.add(
          BreakFeature.OTHER_SIZE,
          Math.abs(last.size() - line.size()) > 0.2f * line.size() ? 2 : 1);
    }
    Look above = last.look;
    Look look = line.look;
    score
        .add(
            BreakFeature.OTHER_WEIGHT,
            above.bold() != look.bold() && last.endStyle.bold() != line.startStyle.bold())
        .add(BreakFeature.OTHER_LOOK, differences(last, line))
        .add(
            BreakFeature.LEAD_IN,
            line.leadInTokens > 0
                && line.startStyle.bold()
                && (!last.endStyle.bold() || above.bold()));
  }

  /** In how many ways two lines are set differently, both as wholes and where they meet. */
  private static int differences(PlacedLine last, PlacedLine line) {
    Look above = last.look;
    Look look = line.look;
    boolean otherFont =
        (!above.family().equals(look.family()) || above.weight() + look.weight() == 1)
            && !Objects.equals(last.endStyle.font(), line.startStyle.font());
    return (above.italic() != look.italic() && last.endStyle.italic() != line.startStyle.italic()
            ? 1
            : 0)
        + (above.color() != look.color() && last.endStyle.color() != line.startStyle.color()
            ? 1
            : 0)
        + (above.capitals() && !look.capitals() ? 1 : 0)
        + (otherFont ? 1 : 0);
  }

  /** Returns whether the line above ends short. */
  private boolean scoreLineEnd(PlacedLine last, PlacedLine line, Score score) {
    float room = last.roomFor(line, Math.max(right, line.box.right()));
    // Two short lines alone do not show where their column ends.
    float columnRoom = last.roomFor(line, last.columnRight);
    boolean endsShort = room > 1 || (rows == 1 && columnRoom > 4);
    boolean full = !endsShort && last.box.width() > 10 * last.size();
    boolean sentence = last.endsSentence();
    score
        .add(BreakFeature.ENDS_SHORT, endsShort)
        .add(BreakFeature.ENDS_FAR_SHORT, endsFarShort(last, line))
        .add(BreakFeature.ENDS_SENTENCE, sentence)
        .add(BreakFeature.FULL, full)
        .add(BreakFeature.RUNS_ON, full && !sentence)
        .add(BreakFeature.ENDS_OPEN, last.endsWithOneOf(",-‐/"))
        .add(BreakFeature.MID_SENTENCE, !sentence && line.startsInLowerCase());
    return endsShort;
  }

  private boolean endsFarShort(PlacedLine last, PlacedLine line) {
    return last.roomFor(line, Math.max(right, line.box.right())) > 6
        && line.box.width() > 25 * line.size();
  }

  private void scoreIndent(
      BlockDraft block,
      PlacedLine line,
      @Nullable PlacedLine next,
      boolean endsShort,
      Score score) {
    PlacedLine last = block.last();
    ListMarker marker = block.first().marker;
    float em = line.size();
    float indent = Math.abs(line.box.x() - rowStart) / em;
    boolean hangs = marker != null && Math.abs(line.box.x() - marker.textLeft()) < 0.3f * em;
    boolean centred =
        indent >= LEAST_INDENT && Math.abs(line.box.centerX() - last.box.centerX()) < 0.3f * em;
    boolean flushRight =
        indent > WIDEST_INDENT / 2 && Math.abs(line.box.right() - last.box.right()) < 0.2f * em;
    boolean aligned =
        indent < LEAST_INDENT
            || hangs
            || (rows == 1
                ? centred || (indent < WIDEST_INDENT && !endsShort)
                : !last.endsSentence() && (centred || flushRight));
    float outdent = next == null ? 0 : (line.box.x() - next.box.x()) / em;
    score
        .add(BreakFeature.OTHER_INDENT, !aligned)
        .add(
            BreakFeature.HANGS_UNDER_ITEM,
            hangs && !last.endsSentence() && !endsFarShort(last, line))
        .add(BreakFeature.CENTRED, centred && endsShort && !last.endsSentence())
        .add(
            BreakFeature.FIRST_LINE_INDENT,
            next != null
                && outdent > LEAST_INDENT
                && outdent < 5
                && last.endsSentence()
                && LineSpacing.runsOn(line, next));
  }

  private void scoreStart(BlockDraft block, PlacedLine line, boolean endsShort, Score score) {
    PlacedLine last = block.last();
    boolean afterSection = rows == 1 && SectionNumbers.depth(block.first().word(0)) > 0;
    score
        .add(BreakFeature.LIST_MARKER, line.marker != null)
        .add(
            BreakFeature.SECTION_NUMBER,
            SectionNumbers.depth(line.word(0)) > 1 && (line.look.bold() || afterSection))
        .add(
            BreakFeature.AFTER_SECTION_NUMBER,
            afterSection && endsShort && SectionNumbers.depth(block.first().word(0)) > 1)
        .add(BreakFeature.CAPTION_LABEL, endsShort && Captions.begins(line.text()))
        .add(BreakFeature.NOTE_MARK, line.tokenCount() > 1 && beginsNote(block, line))
        .add(BreakFeature.AFTER_CONTENTS_ENTRY, last.isContentsEntry())
        .add(
            BreakFeature.LONE_NUMBER,
            line.tokenCount() == 1
                && line.box.x() > last.box.x() + WIDEST_INDENT * line.size()
                && last.pitchTo(line) > 1.5f
                && SectionNumbers.wholeNumber(line.word(0)) > 0)
        .add(
            BreakFeature.TYPED_RULE,
            last.text().startsWith("- - -") || line.text().startsWith("- - -"));
  }

  /** Whether the line begins with a raised mark, or with the number after that of the block. */
  private static boolean beginsNote(BlockDraft block, PlacedLine line) {
    if (!Character.isLetter(line.text().charAt(0)) && !line.raisedStart().isEmpty()) {
      return block.last().endsSentence() || !block.first().raisedStart().isEmpty();
    }
    int number = SectionNumbers.wholeNumber(line.word(0));
    return number > 1
        && number == SectionNumbers.wholeNumber(block.first().word(0)) + 1
        && block.last().endsSentence();
  }

  /** Some writers tag every line as a paragraph, and others a whole page, so looks still count. */
  private static void scoreTags(PlacedLine last, PlacedLine line, boolean close, Score score) {
    Tag before = last.tag;
    Tag tag = line.tag;
    if (before == null || tag == null) {
      return;
    }
    if (before.element() != tag.element()) {
      score.add(
          BreakFeature.OTHER_ELEMENT,
          before.kind() == Tag.Kind.PARAGRAPH && tag.kind() == Tag.Kind.PARAGRAPH ? 1 : 2);
    } else if (tag.kind() == Tag.Kind.LIST_ITEM) {
      score.add(BreakFeature.SAME_ITEM);
    } else if (last.hasSizeOf(line)) {
      boolean heading = tag.kind() == Tag.Kind.HEADING;
      score.add(
          BreakFeature.SAME_ELEMENT,
          heading ? (last.look.bold() == line.look.bold() ? 3 : 0) : close ? 1.5f : 0);
    }
  }
}
