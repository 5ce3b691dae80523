package io.pdfingest.pdf.layout.blocks.kinds;

import io.pdfingest.pdf.feature.tagged.Tag;
import io.pdfingest.pdf.layout.blocks.draft.BlockDraft;
import io.pdfingest.pdf.layout.blocks.draft.BodyStyle;
import io.pdfingest.pdf.layout.blocks.draft.DraftPage;
import io.pdfingest.pdf.layout.blocks.draft.PlacedLine;
import io.pdfingest.pdf.layout.score.Feature;
import io.pdfingest.pdf.layout.score.Score;
import io.pdfingest.pdf.model.Block;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.text.Captions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds captions, and ties each to its table or figure. */
public final class CaptionFinder {
  /** The evidence that a block which begins like "Table 3" is a caption. */
  private enum CaptionFeature implements Feature {
    CANDIDATE(-0.5),
    /** A colon, a full stop, a dash or the line's end follows the number. */
    SEPARATOR(1),
    /** It goes on in lower case, as in "Table 3 shows". */
    SENTENCE(-3),
    /** It is bold, italic or smaller than the body. */
    OWN_LOOK(1),
    /** A table or a drawing is right above or below it. */
    BESIDE_SUBJECT(1),
    TAGGED(10);

    private final float weight;

    CaptionFeature(double weight) {
      this.weight = (float) weight;
    }

    @Override
    public float weight() {
      return weight;
    }
  }

  /** In ems: the widest gap between a caption and its subject. */
  private static final float REACH = 5;

  /**
   * How many blocks before and after a caption its subject is looked for, which keeps the time
   * linear.
   */
  private static final int BLOCKS_AROUND = 60;

  private CaptionFinder() {}

  public static void mark(DraftPage page, BodyStyle body) {
    for (int i = 0; i < page.drafts().size(); i++) {
      BlockDraft draft = page.drafts().get(i);
      if (!draft.isUndecided()) {
        continue;
      }
      PlacedLine first = draft.first();
      boolean tagged = draft.isTaggedAs(Block.Kind.CAPTION);
      boolean labelled =
          Captions.begins(first.text())
              && (first.tag == null || first.tag.kind() != Tag.Kind.HEADING);
      if (!tagged && !labelled) {
        continue;
      }
      String after = first.tokenCount() > 2 ? first.word(2) : ":";
      boolean separator =
          labelled
              && (first.word(1).endsWith(":")
                  || first.word(1).endsWith(".")
                  || !Character.isLetterOrDigit(after.charAt(0)));
      Score score =
          page.score("caption", draft)
              .add(CaptionFeature.CANDIDATE)
              .add(CaptionFeature.SEPARATOR, separator)
              .add(CaptionFeature.SENTENCE, !separator && Character.isLowerCase(after.charAt(0)))
              .add(
                  CaptionFeature.OWN_LOOK,
                  first.startStyle.bold()
                      || first.startStyle.italic()
                      || first.size() < 0.95f * body.size())
              .add(
                  CaptionFeature.BESIDE_SUBJECT,
                  subjectOf(i, page.drafts()) != null
                      || page.graphics().drawings.stream()
                          .anyMatch(drawing -> adjoins(draft, drawing.box())))
              .add(CaptionFeature.TAGGED, tagged);
      if (score.passes()) {
        draft.kind = Block.Kind.CAPTION;
      }
    }
  }

  /** Ties the captions to their subjects, once the figures are known. */
  public static void tie(DraftPage page) {
    for (int i = 0; i < page.drafts().size(); i++) {
      BlockDraft draft = page.drafts().get(i);
      if (draft.kind == Block.Kind.CAPTION) {
        draft.belongsTo = subjectOf(i, page.drafts());
      }
    }
  }

  /** The nearest table, figure or listing. One of the sort that the caption names is preferred. */
  private static @Nullable BlockDraft subjectOf(int index, List<BlockDraft> drafts) {
    BlockDraft caption = drafts.get(index);
    boolean ofTable = Captions.namesTable(caption.first().word(0));
    BlockDraft nearest = null;
    float least = Float.MAX_VALUE;
    for (BlockDraft draft :
        drafts.subList(
            Math.max(0, index - BLOCKS_AROUND), Math.min(drafts.size(), index + BLOCKS_AROUND))) {
      if ((!draft.isText() || draft.kind == Block.Kind.CODE) && adjoins(caption, draft.box())) {
        float penalty = (draft.table != null) == ofTable ? 0 : REACH * caption.first().size();
        float distance = gap(caption.box(), draft.box()) + penalty;
        nearest = distance < least ? draft : nearest;
        least = Math.min(least, distance);
      }
    }
    return nearest;
  }

  /** Whether an area is right above or below a caption. */
  static boolean adjoins(BlockDraft caption, Box area) {
    Box box = caption.box();
    float reach = REACH * caption.first().size();
    return area.height() > caption.first().size()
        && gap(box, area) < reach
        && box.x() < area.right()
        && box.right() > area.x() - 2 * reach;
  }

  private static float gap(Box one, Box other) {
    return Math.max(0, Math.max(one.y(), other.y()) - Math.min(one.bottom(), other.bottom()));
  }
}
