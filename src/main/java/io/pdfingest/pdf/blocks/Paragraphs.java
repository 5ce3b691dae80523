package io.pdfingest.pdf.blocks;

import io.pdfingest.pdf.table.FoundTable;
import io.pdfingest.pdf.tagged.Tag;
import io.pdfingest.text.Captions;
import io.pdfingest.text.ListMarkers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Decides where one block of text ends and the next begins. Lengths are in ems. */
final class Paragraphs {
  private static final float WIDEST_PITCH = 2.7f;
  private static final float USUAL_PITCH = 1.35f;
  private static final float PITCH_SLACK = 1.17f;
  private static final float LEAST_INDENT = 0.7f;
  private static final int STEPS_PER_EM = 20;

  private final List<PlacedLine> lines;
  private final float pagePitch;
  private final List<Draft> drafts = new ArrayList<>();

  /** Of the open block: the start of its last row, its number of rows, and its right edge. */
  private float rowStart;

  private int rows;
  private float right;

  private Paragraphs(List<PlacedLine> lines) {
    this.lines = lines;
    pagePitch = commonestPitch(lines);
  }

  /** Groups a page's lines, in which each table stands for its own. */
  static List<Draft> group(List<PlacedLine> lines, List<FoundTable> tables) {
    Paragraphs paragraphs = new Paragraphs(lines);
    paragraphs.group(new TableLines(lines, tables));
    return paragraphs.drafts;
  }

  private void group(TableLines tables) {
    Draft open = null;
    for (PlacedLine line : lines) {
      if (tables.take(line, drafts)) {
        open = null;
        continue;
      }
      if (open == null || !continues(open, line)) {
        open = new Draft(line);
        drafts.add(open);
        rowStart = line.box().x();
        right = line.box().right();
        rows = 1;
        continue;
      }
      if (!line.sharesRowWith(open.last())) {
        rowStart = line.box().x();
        rows++;
      }
      right = Math.max(right, line.box().right());
      open.add(line);
    }
  }

  private boolean continues(Draft block, PlacedLine line) {
    PlacedLine last = block.last();
    if (last.turn() != line.turn() || last.artifact() != line.artifact()) {
      return false;
    }
    if (line.sharesRowWith(last)) {
      float gap = (line.box().x() - last.box().right()) / line.size();
      boolean label = block.lines.size() == 1 && last.isLabel() && !line.isLabel();
      return gap > -1 && gap < (label ? 6 : 1.5f);
    }
    float pitch = pitch(last, line);
    if (pitch <= 0
        || pitch > WIDEST_PITCH
        || line.box().x() > right
        || line.box().right() < rowStart) {
      return false;
    }
    Tag before = last.tag();
    Tag tag = line.tag();
    if (before != null && tag != null) {
      if (before.element() != tag.element()) {
        // Some writers make a paragraph of every line.
        return before.kind() == Tag.Kind.PARAGRAPH
            && tag.kind() == Tag.Kind.PARAGRAPH
            && line.startsInLowerCase()
            && !last.endsSentence()
            && !endsShort(last, line)
            && looksContinued(block, line);
      }
      // Others make one paragraph of a whole page.
      if (tag.kind() == Tag.Kind.HEADING) {
        return sameSize(last, line) && last.line().bold() == line.line().bold();
      }
      if (tag.kind() == Tag.Kind.LIST_ITEM
          || (sameSize(last, line)
              && pitch <= pagePitch * PITCH_SLACK
              && !line.startsWithBullet())) {
        return true;
      }
    }
    return looksContinued(block, line);
  }

  private boolean looksContinued(Draft block, PlacedLine line) {
    PlacedLine last = block.last();
    boolean endsShort = endsShort(last, line);
    // A formula within a sentence pushes its lines apart.
    float slack =
        rows > 1 && !endsShort && !last.endsSentence() && !line.bold()
            ? PITCH_SLACK * PITCH_SLACK
            : PITCH_SLACK;
    if (!sameSize(last, line)
        || pitch(last, line) > slack * expectedPitch(block, line)
        || startsItem(block, line)) {
      return false;
    }
    boolean midSentence = line.startsInLowerCase() && !last.endsSentence();
    if (last.bold() != line.bold()
        && last.line().bold() != line.line().bold()
        && !(midSentence && !endsShort)) {
      return false;
    }
    if (endsShort
        && !midSentence
        && (last.endsSentence() || (rows == 1 && !sameFont(last, line)))) {
      return false;
    }
    float indent = (line.box().x() - rowStart) / line.size();
    boolean centred = Math.abs(line.box().centerX() - last.box().centerX()) < 0.3f * line.size();
    boolean flushRight = Math.abs(line.box().right() - last.box().right()) < 0.2f * line.size();
    if (Math.abs(indent) < LEAST_INDENT || midSentence) {
      return true;
    }
    if (rows == 1) {
      // A first line may be indented, or hang.
      return centred || (Math.abs(indent) < 8 && !endsShort);
    }
    return !last.endsSentence() && (centred || (flushRight && Math.abs(indent) > 4));
  }

  private boolean startsItem(Draft block, PlacedLine line) {
    PlacedLine last = block.last();
    if (line.startsWithBullet()
        || last.isContentsEntry()
        || (SectionNumbers.depth(line.firstWord()) > 1
            && (line.bold()
                || (rows == 1 && SectionNumbers.depth(block.first().firstWord()) > 0)))) {
      return true;
    }
    if (!line.startsWithMarker()) {
      return Captions.begins(line.text()) && endsShort(last, line);
    }
    boolean underMarker =
        block.first().startsWithMarker()
            && line.box().x() < block.first().box().x() + LEAST_INDENT * line.size();
    return underMarker
        || last.endsWithOneOf(":;")
        || endsShort(last, line)
        || (block.first().startsWithMarker() && ListMarkers.isUnordered(line.firstWord()));
  }

  /** Whether the next line's first word would have had room on the line before. */
  private boolean endsShort(PlacedLine last, PlacedLine next) {
    return last.box().right() + next.firstWordWidth() + next.size()
        < Math.max(right, next.box().right());
  }

  /** The spacing within this block, else that of the lines that follow, else the page's. */
  private float expectedPitch(Draft block, PlacedLine line) {
    PlacedLine last = block.last();
    float own = block.lines.size() > 1 ? pitch(block.lines.get(block.lines.size() - 2), last) : 0;
    if (own > 0.8f) {
      return own;
    }
    PlacedLine next = lines.get(Math.min(line.index() + 1, lines.size() - 1));
    float following = sameSize(line, next) ? pitch(line, next) : 0;
    float usual = Math.max(pagePitch, USUAL_PITCH);
    return following > 0.8f ? Math.min(following, usual) : usual;
  }

  /** The spacing at which sentences most often run on from line to line. */
  private static float commonestPitch(List<PlacedLine> lines) {
    int[] counts = new int[(int) (WIDEST_PITCH * STEPS_PER_EM) + 1];
    int best = 0;
    for (int i = 1; i < lines.size(); i++) {
      PlacedLine above = lines.get(i - 1);
      int step = Math.round(pitch(above, lines.get(i)) * STEPS_PER_EM);
      boolean runsOn = above.box().width() > 12 * above.size() && !above.endsSentence();
      if (runsOn
          && step > STEPS_PER_EM / 2
          && step < counts.length
          && ++counts[step] > counts[best]) {
        best = step;
      }
    }
    return counts[best] < 2 ? USUAL_PITCH : (float) best / STEPS_PER_EM;
  }

  /** Raised and lowered glyphs stretch a line's box at one edge, so the nearer pair counts. */
  private static float pitch(PlacedLine above, PlacedLine below) {
    float tops = below.box().y() - above.box().y();
    float bottoms = below.box().bottom() - above.box().bottom();
    return (above.box().height() > below.box().height()
            ? Math.min(tops, bottoms)
            : Math.max(Math.min(tops, bottoms), (tops + bottoms) / 2))
        / below.size();
  }

  private static boolean sameSize(PlacedLine a, PlacedLine b) {
    // OCR measures a line's size from its ink.
    float tolerance = a.line().ocrConfidence() == null ? 0.07f : 0.3f;
    return Math.abs(a.size() - b.size()) <= tolerance * a.size();
  }

  private static boolean sameFont(PlacedLine a, PlacedLine b) {
    return Objects.equals(a.line().font(), b.line().font());
  }
}
