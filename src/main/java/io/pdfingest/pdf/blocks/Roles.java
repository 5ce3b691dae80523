package io.pdfingest.pdf.blocks;

import io.pdfingest.pdf.model.Block;
import io.pdfingest.pdf.tagged.Tag;
import io.pdfingest.text.Captions;
import io.pdfingest.text.ListMarkers;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells a document's headings and list items from its paragraphs, by their tags or their looks. */
final class Roles {
  private static final int MOST_HEADING_LINES = 4;
  private static final int LONGEST_HEADING = 200;
  private static final int LONGEST_PLAIN_HEADING = 120;
  private static final int DEEPEST_LIST = 8;

  /** Once a document tags a heading, what it tags as a paragraph is one. */
  private boolean tagsHeadings;

  void assign(DraftPage page, float bodySize, boolean bodyIsBold) {
    List<Draft> drafts = page.drafts();
    for (Draft draft : drafts) {
      Tag tag = draft.role == Block.Role.PARAGRAPH ? draft.lead().tag() : null;
      if (tag != null
          && (tag.kind() == Tag.Kind.LIST_ITEM
              || (tag.kind() == Tag.Kind.HEADING && !isPlainProse(draft, bodySize)))) {
        draft.role = tag.kind() == Tag.Kind.HEADING ? Block.Role.HEADING : Block.Role.LIST_ITEM;
        draft.level = tag.level();
        tagsHeadings |= tag.kind() == Tag.Kind.HEADING;
      }
    }
    // Backwards, since a heading is known by what follows it.
    Draft next = null;
    for (int i = drafts.size() - 1; i >= 0; i--) {
      Draft draft = drafts.get(i);
      if (draft.role == Block.Role.PARAGRAPH) {
        boolean mayHead = !tagsHeadings || draft.lead().tag() == null;
        if (mayHead && isHeading(draft, next, bodySize, bodyIsBold)) {
          draft.role = Block.Role.HEADING;
        } else if (isListItem(draft)) {
          draft.role = Block.Role.LIST_ITEM;
        }
      }
      next = draft.isRunning() ? next : draft;
    }
    nestListItems(drafts);
  }

  /** Automatic taggers let a heading's element run on into the text around it. */
  private static boolean isPlainProse(Draft draft, float bodySize) {
    PlacedLine lead = draft.lead();
    return !lead.bold()
        && (lead.size() < 0.8f * bodySize
            || (lead.size() < 1.05f * bodySize && draft.text().length() > LONGEST_PLAIN_HEADING));
  }

  private static boolean isHeading(
      Draft draft, @Nullable Draft next, float bodySize, boolean bodyIsBold) {
    PlacedLine lead = draft.lead();
    float scale = lead.size() / bodySize;
    if (draft.lines.size() > MOST_HEADING_LINES
        || scale < 0.88f
        || lead.artifact()
        || draft.first().isContentsEntry()
        || draft.last().isContentsEntry()
        || draft.first().startsWithBullet()
        || ListMarkers.isUnordered(draft.first().firstWord())) {
      return false;
    }
    String text = draft.text();
    if (text.length() > LONGEST_HEADING
        || !readsAsTitle(text)
        || draft.last().endsWithOneOf(",;")
        || (next != null && next.table == null && next.first().turn() != lead.turn())) {
      return false;
    }
    int depth = SectionNumbers.depth(draft.first().firstWord());
    boolean sentence = draft.last().endsWithOneOf(".。") && depth == 0;
    if (scale >= (lead.line().ocrConfidence() == null ? 1.3f : 1.5f)) {
      return !(sentence && text.length() > LONGEST_PLAIN_HEADING / 2);
    }
    if (sentence
        || Character.isLowerCase(text.charAt(depth > 0 ? text.indexOf(' ') + 1 : 0))
        || text.length() > LONGEST_PLAIN_HEADING
        || next == null) {
      return false;
    }
    boolean bold = lead.bold() && draft.last().bold() && !bodyIsBold;
    boolean capitals = isInCapitals(text);
    if (depth > 0
        && (bold || (scale >= 1.12f) || (depth > 1 && (capitals || standsOut(lead, next))))) {
      return true;
    }
    boolean marked =
        bold
            || (scale >= 1.12f && lead.line().ocrConfidence() == null)
            || (capitals
                && draft.lines.size() == 1
                && next.lines.size() > 1
                && !isInCapitals(next.first().text()));
    return marked && introduces(draft, next, bodySize);
  }

  private static boolean standsOut(PlacedLine lead, Draft next) {
    return next.table == null && !Objects.equals(lead.line().font(), next.last().line().font());
  }

  /** Whether body text follows below, which it does not after a label in a chart or a form. */
  private static boolean introduces(Draft draft, Draft next, float bodySize) {
    if (next.table != null) {
      return true;
    }
    PlacedLine last = draft.last();
    float gap = next.first().box().y() - last.box().bottom();
    boolean text =
        next.role == Block.Role.HEADING
            || next.role == Block.Role.LIST_ITEM
            || (next.lead().size() > 0.75f * bodySize
                && next.lead().box().width() > 10 * next.lead().size());
    return text && gap > -0.4f * last.size() && gap < 4 * last.size();
  }

  /** Mostly letters, and neither a caption, a formula nor an address. */
  private static boolean readsAsTitle(String text) {
    int letters = 0;
    int others = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isLetter(c)) {
        letters += Character.isIdeographic(c) ? 2 : 1;
      } else if (c == '=' || c == '@') {
        return false;
      } else if (c != ' ') {
        others++;
      }
    }
    return letters >= 3 && letters >= others && !Captions.begins(text);
  }

  static boolean isInCapitals(String text) {
    int capitals = 0;
    for (int i = 0; i < text.length(); i++) {
      if (Character.isLowerCase(text.charAt(i))) {
        return false;
      }
      capitals += Character.isUpperCase(text.charAt(i)) ? 1 : 0;
    }
    return capitals > 3;
  }

  private static boolean isListItem(Draft draft) {
    PlacedLine first = draft.first();
    String marker = first.firstWord();
    // "A. Smith" is a name, unless the text stands off from the letter.
    if (marker.length() == 2
        && Character.isUpperCase(marker.charAt(0))
        && marker.charAt(1) == '.'
        && first.line().tokens().size() > 1) {
      float gap =
          first.turn().upright(first.line().tokens().get(1).box()).x()
              - first.box().x()
              - first.firstWordWidth();
      return gap > 0.45f * first.size();
    }
    return first.startsWithMarker() && !(draft.lines.size() == 1 && first.isLabel());
  }

  /** An item is one level deeper than the last item before it whose marker is further left. */
  private static void nestListItems(List<Draft> drafts) {
    float[] indents = new float[DEEPEST_LIST];
    int depth = 0;
    float top = 0;
    for (Draft draft : drafts) {
      if (draft.role != Block.Role.LIST_ITEM) {
        depth = 0;
      } else if (draft.level == 0) {
        PlacedLine first = draft.first();
        boolean newColumn = first.box().y() < top;
        while (depth > 0
            && (newColumn
                || depth == DEEPEST_LIST
                || first.box().x() < indents[depth - 1] + 0.8f * first.size())) {
          depth--;
        }
        indents[depth++] = first.box().x();
        draft.level = depth;
        top = first.box().y();
      }
    }
  }
}
