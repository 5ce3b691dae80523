package io.pdfingest.pdf.blocks;

import io.pdfingest.pdf.model.Block;
import java.util.List;

/** Keeps the authors and the date under a title from being headings, however large they are. */
final class Bylines {
  private Bylines() {}

  /** Looks between the first page's largest heading and the running text after it. */
  static void demote(List<Draft> drafts) {
    int title = -1;
    int text = 0;
    for (; text < drafts.size() && (title < 0 || !isRunningText(drafts.get(text))); text++) {
      Draft draft = drafts.get(text);
      if (draft.role == Block.Role.TABLE || draft.role == Block.Role.LIST_ITEM) {
        return;
      }
      if (draft.role == Block.Role.HEADING
          && (title < 0 || draft.lead().size() > drafts.get(title).lead().size())) {
        title = text;
      }
    }
    for (int i = title + 1; i < text && text < drafts.size(); i++) {
      Draft draft = drafts.get(i);
      if (draft.role == Block.Role.HEADING
          && draft.level == 0
          && draft.lead().size() < drafts.get(title).lead().size()
          && !headsText(draft, drafts.get(text), i + 1 == text)) {
        draft.role = Block.Role.PARAGRAPH;
      }
    }
  }

  private static boolean isRunningText(Draft draft) {
    return draft.role == Block.Role.PARAGRAPH
        && draft.lines.size() > 1
        && draft.last().endsSentence();
  }

  /**
   * It has a section number, shares the text's margin, or stands right above it and lists no names.
   */
  private static boolean headsText(Draft heading, Draft text, boolean adjoins) {
    return SectionNumbers.depth(heading.first().firstWord()) > 0
        || Math.abs(heading.box().x() - text.box().x()) < heading.lead().size()
        || (adjoins && heading.text().indexOf(',') == heading.text().lastIndexOf(','));
  }
}
