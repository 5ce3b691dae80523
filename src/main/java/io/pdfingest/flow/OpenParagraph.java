package io.pdfingest.flow;

import io.pdfingest.pdf.model.Block;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.text.Captions;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A paragraph or list item whose last line so far ends in mid-sentence, so that a later block may
 * continue it.
 *
 * @param spans its spans so far, to which the rest is added
 * @param wrapped whether its last block has several lines, which shows that it fills its column
 */
record OpenParagraph(List<Span> spans, int page, Line lastLine, boolean wrapped, boolean listItem) {
  private static final Set<String> LINKING_WORDS =
      Set.of("a", "an", "the", "of", "to", "for", "in", "on", "by", "with", "from", "that");

  private static final int WORDS_OF_PROSE = 25;

  /** In points: font sizes that differ by less are the same. */
  private static final float SIZE_SLACK = 0.5f;

  /** Bounds the memory of a document that is one endless paragraph. */
  private static final int MOST_SPANS = 100_000;

  /** Returns null if the block's last line is short, or ends a sentence. */
  static @Nullable OpenParagraph endingWith(TextBlock block, List<Span> spans) {
    Line last = block.lastLine();
    char end = last.text().charAt(last.text().length() - 1);
    boolean full =
        last.box().width() > 10 * last.fontSize()
            && last.box().right() > block.block().box().right() - 4 * last.fontSize();
    return full
            && (Character.isLetterOrDigit(end) || ",-".indexOf(end) >= 0)
            && spans.size() < MOST_SPANS
        ? new OpenParagraph(
            spans,
            block.source().page(),
            last,
            block.lines().size() > 1,
            block.block().role() == Block.Role.LIST_ITEM)
        : null;
  }

  /** Whether a block is a footnote or a caption, or is in smaller type, as figures' labels are. */
  boolean isInterruptedBy(TextBlock block) {
    if (block.block().kind() == Block.Kind.FOOTNOTE || block.block().kind() == Block.Kind.CAPTION) {
      return true;
    }
    Line first = block.firstLine();
    return wrapped
        && (first.fontSize() < lastLine.fontSize() - SIZE_SLACK || Captions.begins(first.text()));
  }

  /**
   * Whether a block begins in lower case, or begins a column in the same font with a full line or
   * after an unfinished sentence.
   */
  boolean isContinuedBy(TextBlock block) {
    Line first = block.firstLine();
    if (Math.abs(lastLine.fontSize() - first.fontSize()) > SIZE_SLACK) {
      return false;
    }
    boolean newColumn = block.source().page() != page || first.box().y() < lastLine.box().y();
    boolean sameWidthAndFont =
        Math.abs(first.box().width() - lastLine.box().width()) < first.fontSize()
            && first.box().x() - block.block().box().x() < 1
            && Objects.equals(first.font(), lastLine.font());
    return Character.isLowerCase(first.text().charAt(0))
        || (newColumn
            && wrapped
            && (sameWidthAndFont
                || (breaksOffMidSentence()
                    && isProse(block)
                    && Objects.equals(first.font(), lastLine.font()))));
  }

  /**
   * Whether the last line ends with a word that ends no sentence, or is that of long prose and
   * lacks a full stop.
   */
  private boolean breaksOffMidSentence() {
    String word = lastLine.tokens().get(lastLine.tokens().size() - 1).text();
    return LINKING_WORDS.contains(word)
        || (!listItem
            && (word.endsWith(",")
                || (spans.size() > WORDS_OF_PROSE && word.chars().allMatch(Character::isLetter))));
  }

  private static boolean isProse(TextBlock block) {
    return block.lastLine().text().endsWith(".") || block.lines().size() > 2;
  }
}
