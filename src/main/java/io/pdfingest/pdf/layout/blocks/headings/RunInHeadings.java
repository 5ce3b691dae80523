package io.pdfingest.pdf.layout.blocks.headings;

import io.pdfingest.pdf.feature.tagged.Tag;
import io.pdfingest.pdf.layout.blocks.draft.BlockDraft;
import io.pdfingest.pdf.layout.blocks.draft.DraftPage;
import io.pdfingest.pdf.layout.blocks.draft.Look;
import io.pdfingest.pdf.layout.blocks.draft.PlacedLine;
import io.pdfingest.pdf.layout.blocks.draft.SectionNumbers;
import io.pdfingest.pdf.model.Block;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Finds the paragraphs that begin with their own heading: a bold or italic phrase that ends with a
 * full stop or a colon.
 */
final class RunInHeadings {
  private static final int MOST_WORDS = 10;

  /** Without a number or a bookmark, a longer phrase is a stressed sentence. */
  private static final int MOST_PLAIN_WORDS = 6;

  private RunInHeadings() {}

  /** Marks those that have a section number or a bookmark, and so are to get a level. */
  static void markSections(DraftPage page, Bookmarks bookmarks) {
    for (BlockDraft draft : page.drafts()) {
      String phrase = phraseOf(draft, MOST_WORDS);
      if (phrase != null) {
        int level = bookmarks.levelOf(phrase, page.page().number());
        if (level > 0 || SectionNumbers.depth(draft.first().word(0)) > 1) {
          draft.kind = Block.Kind.RUN_IN_HEADING;
          draft.level = level;
        }
      }
    }
  }

  /**
   * Marks the others, which get no level. A single one may only be stressed, so these pages must
   * have two.
   */
  static void markOthers(List<DraftPage> pages) {
    List<BlockDraft> found = new ArrayList<>();
    for (DraftPage page : pages) {
      for (BlockDraft draft : page.drafts()) {
        String phrase =
            draft.isProse() && isOutsideLists(draft) ? phraseOf(draft, MOST_PLAIN_WORDS) : null;
        if (phrase != null && phrase.endsWith(".") && Character.isUpperCase(phrase.charAt(0))) {
          found.add(draft);
        }
      }
    }
    if (found.size() > 1) {
      found.forEach(draft -> draft.kind = Block.Kind.RUN_IN_HEADING);
    }
  }

  private static boolean isOutsideLists(BlockDraft draft) {
    Tag tag = draft.lead().tag;
    return draft.first().marker == null && (tag == null || tag.kind() != Tag.Kind.LIST_ITEM);
  }

  /** The stressed words that begin a paragraph, if their only full stop or colon ends them. */
  private static @Nullable String phraseOf(BlockDraft draft, int mostWords) {
    int words = draft.isUndecided() ? stressedWords(draft) : 0;
    if (words == 0 || words > mostWords) {
      return null;
    }
    PlacedLine first = draft.first();
    boolean numbered = SectionNumbers.depth(first.word(0)) > 0;
    StringJoiner phrase = new StringJoiner(" ");
    for (int i = 0; i < words; i++) {
      String word = first.word(i);
      boolean stop = (i > 0 || !numbered) && (word.endsWith(".") || word.endsWith(":"));
      if (stop != (i == words - 1)) {
        return null;
      }
      phrase.add(word);
    }
    return phrase.toString();
  }

  private static int stressedWords(BlockDraft draft) {
    PlacedLine first = draft.first();
    if (first.leadInTokens > 0 || draft.lines.size() == 1) {
      return first.leadInTokens;
    }
    Look second = draft.lines.get(1).look;
    boolean fillsLine =
        (first.look.italic() && !second.italic()) || (first.look.bold() && !second.bold());
    return fillsLine ? first.tokenCount() : 0;
  }
}
