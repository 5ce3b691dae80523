package io.pdfingest.pdf.layout.blocks.headings;

import io.pdfingest.pdf.layout.blocks.draft.BlockDraft;
import io.pdfingest.pdf.layout.blocks.draft.BodyStyle;
import io.pdfingest.pdf.layout.blocks.draft.DraftPage;
import io.pdfingest.pdf.layout.blocks.draft.ListMarker;
import io.pdfingest.pdf.layout.blocks.draft.Look;
import io.pdfingest.pdf.layout.blocks.draft.PageGraphics;
import io.pdfingest.pdf.layout.blocks.draft.PlacedLine;
import io.pdfingest.pdf.layout.blocks.draft.SectionNumbers;
import io.pdfingest.pdf.layout.score.Score;
import io.pdfingest.pdf.layout.table.geometry.UprightRotation;
import io.pdfingest.pdf.model.Block;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.text.Captions;
import io.pdfingest.text.ListMarkers;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Measures the features that a heading candidate has by itself and by its neighbours. */
record HeadingScorer(BodyStyle body, DraftPage page, float margin) {
  private static final Set<String> DIVISIONS =
      Set.of(
          "chapter",
          "part",
          "section",
          "article",
          "appendix",
          "annex",
          "attachment",
          "kapitel",
          "teil",
          "anhang",
          "artikel",
          "chapitre",
          "annexe",
          "capítulo",
          "anexo",
          "§");

  /** A scorer for a page. Its margin is where its first running text begins. */
  static HeadingScorer of(BodyStyle body, DraftPage page) {
    for (BlockDraft draft : page.drafts()) {
      if (draft.isProse()) {
        return new HeadingScorer(body, page, draft.box().x());
      }
    }
    return new HeadingScorer(body, page, page.page().width());
  }

  /** Whether a line begins like "Chapter 3" or "Appendix A". */
  private static boolean namesDivision(PlacedLine line) {
    if (line.tokenCount() < 2) {
      return false;
    }
    String number = line.word(1);
    char first = number.charAt(0);
    boolean counts =
        Character.isDigit(first)
            || "IVX".indexOf(first) >= 0
            || (Character.isLetter(first)
                && (number.length() == 1 || !Character.isLetterOrDigit(number.charAt(1))));
    return counts && DIVISIONS.contains(line.word(0).toLowerCase(Locale.ROOT));
  }

  private static boolean isRomanNumber(String word) {
    return "IVX".indexOf(word.charAt(0)) >= 0
        && word.endsWith(".")
        && ListMarkers.isEnumerator(word);
  }

  Score score(BlockDraft draft, @Nullable BlockDraft previous, @Nullable BlockDraft next) {
    Score score = page.score("heading", draft).add(HeadingFeature.CANDIDATE);
    scoreLook(draft, score);
    scoreText(draft, score);
    scorePlace(draft, previous, next, score);
    return score;
  }

  private void scoreLook(BlockDraft draft, Score score) {
    PlacedLine lead = draft.lead();
    Look look = lead.look;
    Look end = draft.last().look;
    float scale = lead.size() / body.size();
    if (lead.line.ocrConfidence() != null || lead.startStyle.invisible()) {
      // OCR measures sizes only roughly.
      scale = scale > 1 ? Math.max(1, scale / 1.2f) : Math.min(1, scale * 1.1f);
    }
    boolean heavier = Math.min(look.weight(), end.weight()) > body.weight();
    boolean bold = heavier && look.bold();
    // Bold type already sets a line off, so further emphasis says less.
    float more = bold ? 0.5f : 1;
    int smaller = scale < 0.75f ? 5 : scale < 0.87f ? 2 : scale < 0.96f ? 1 : 0;
    score
        .add(
            HeadingFeature.LARGER,
            scale >= 1.6f ? 6 : scale >= 1.3f ? 5 : scale >= 1.12f ? 3 : scale >= 1.04f ? 1 : 0)
        // Capitals look larger than they are.
        .add(HeadingFeature.SMALLER, look.capitals() ? Math.max(0, smaller - 1) : smaller)
        .add(HeadingFeature.BOLD, bold ? 1 : heavier ? 0.6f : 0)
        .add(HeadingFeature.ITALIC, look.italic() && end.italic() && !body.italic() ? more : 0)
        .add(HeadingFeature.UNDERLINED, page.graphics().underlines(draft.last()) ? more : 0)
        .add(HeadingFeature.CAPITALS, look.capitals() && end.capitals() && !body.capitals())
        .add(
            HeadingFeature.COLOURED,
            look.color() != body.color() && look.color() == end.color() ? more : 0)
        .add(HeadingFeature.OTHER_FONT, !look.family().equals(body.family()) && !bold);
  }

  private static void scoreText(BlockDraft draft, Score score) {
    String text = draft.text();
    PlacedLine first = draft.first();
    PlacedLine last = draft.last();
    int depth = SectionNumbers.depth(first.word(0));
    boolean numbered = depth > 0 || first.marker != null;
    int words = 0;
    for (PlacedLine line : draft.lines) {
      words += line.tokenCount();
    }
    char initial =
        text.charAt(numbered || ListMarkers.isUnordered(first.word(0)) ? text.indexOf(' ') + 1 : 0);
    boolean division = namesDivision(first);
    score
        .add(HeadingFeature.SUBSECTION_NUMBER, depth > 1)
        .add(HeadingFeature.SECTION_NUMBER, depth == 1 || division || isRomanNumber(first.word(0)))
        .add(HeadingFeature.FEW_WORDS, words <= 8 && text.length() <= 70)
        .add(
            HeadingFeature.LONG,
            text.length() > 160 || draft.lines.size() > 4
                ? 3
                : text.length() > 110 ? 2 : text.length() > 85 ? 1 : 0)
        .add(
            HeadingFeature.ENDS_SENTENCE,
            last.endsWithOneOf(".。") ? (depth > 0 && words <= 8 ? 0.4f : 1) : 0)
        .add(HeadingFeature.ENDS_WITH_COLON, last.endsWithOneOf(":："))
        .add(HeadingFeature.ENDS_OPEN, last.endsWithOneOf(",;"))
        .add(
            HeadingFeature.LOWER_CASE_START,
            Character.isLowerCase(initial) && !hasInnerCapital(first.word(0)))
        .add(HeadingFeature.LABEL_AND_VALUE, !division && hasWideGap(first, numbered ? 1 : 0))
        .add(HeadingFeature.QUESTION, last.endsWithOneOf("?？") && draft.lead().look.bold())
        .add(
            HeadingFeature.NOT_WORDS,
            !isWords(depth > 0 ? text.substring(text.indexOf(' ') + 1) : text))
        .add(
            HeadingFeature.CAPTION_OR_CONTENTS,
            Captions.begins(text) || first.isContentsEntry() || last.isContentsEntry());
  }

  /** As in "iPhone". */
  private static boolean hasInnerCapital(String word) {
    return word.length() > 1 && Character.isUpperCase(word.charAt(1));
  }

  private static boolean hasWideGap(PlacedLine line, int fromToken) {
    for (int i = fromToken; i + 1 < line.tokenCount(); i++) {
      if (line.gapAfter(i) > (line.word(i).endsWith(":") ? 1.2f : 2.5f)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the text has more letters than signs, and is neither a formula nor an address. */
  private static boolean isWords(String text) {
    int letters = 0;
    int others = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isLetter(c)) {
        letters += Character.isIdeographic(c) ? 2 : 1;
      } else if (c == '=' || c == '@' || text.startsWith("://", i)) {
        return false;
      } else if (c != ' ') {
        others++;
      }
    }
    return letters >= 3 && letters >= others;
  }

  private void scorePlace(
      BlockDraft draft, @Nullable BlockDraft previous, @Nullable BlockDraft next, Score score) {
    PlacedLine first = draft.first();
    float em = draft.lead().size();
    float above = previous == null ? -1 : gapBetween(previous, draft) / body.size();
    float below = next == null ? -1 : gapBetween(draft, next) / body.size();
    boolean atTop = above < -0.5f;
    boolean followed =
        next != null && below > -0.5f && below * body.size() < Math.max(4 * em, 3 * body.size());
    boolean sameLook =
        followed
            && next != null
            && next.isText()
            && !next.isProse()
            && next.lead().look.equals(draft.lead().look);
    boolean beforeItem = followed && next != null && next.isText() && next.first().marker != null;
    boolean outerItem =
        beforeItem
            && first.marker != null
            && SectionNumbers.depth(first.word(0)) < 2
            && em < 1.04f * body.size()
            && first.box.x() > margin + 1.5f * em
            && first.box.x() < margin + 8 * em;
    boolean large = em >= 1.3f * body.size();
    score
        .add(HeadingFeature.SPACE_ABOVE, atTop || (above > 0.5f && above > below - 0.1f))
        .add(HeadingFeature.NO_SPACE_ABOVE, !atTop && above < 0.35f)
        .add(
            HeadingFeature.INTRODUCES_TEXT,
            followed && next != null && !sameLook && isContent(next, draft))
        .add(HeadingFeature.INTRODUCES_NOTHING, !followed && !large && !isAboveDrawing(draft))
        .add(
            HeadingFeature.LEADS_INTO_LIST,
            beforeItem
                && em < 1.04f * body.size()
                && draft.last().endsWithOneOf(":：")
                && SectionNumbers.depth(first.word(0)) == 0)
        // A larger line over plain text may have an icon or a check box before it.
        .add(
            HeadingFeature.BULLET,
            first.marker != null && first.marker.isBullet()
                ? (em >= 1.1f * body.size() && !beforeItem ? 0.25f : 1)
                : 0)
        .add(
            HeadingFeature.SAME_LOOK_FOLLOWS,
            sameLook && next != null && !opensSubsection(draft, next) && !large)
        .add(HeadingFeature.OUTER_ITEM, outerItem)
        .add(
            HeadingFeature.AT_FOOT,
            !followed && above > 1 && draft.box().y() > 0.91f * page.page().height())
        .add(
            HeadingFeature.AFTER_CAPTION_LABEL,
            previous != null
                && previous.kind == Block.Kind.CAPTION
                && previous.lines.size() == 1
                && previous.first().tokenCount() == 2
                && Math.abs(above) < 1)
        .add(
            HeadingFeature.AMONG_ITEMS,
            areItemsOfOneList(previous, draft) || areItemsOfOneList(draft, next))
        .add(
            HeadingFeature.OUTSIDE_TEXT,
            first.artifact
                || (next != null
                    && next.isText()
                    && next.first().rotation != first.rotation
                    && first.rotation != UprightRotation.NONE));
  }

  private boolean isAboveDrawing(BlockDraft draft) {
    Box box = draft.box();
    for (PageGraphics.Drawing drawing : page.graphics().drawings) {
      Box below = drawing.box();
      if (below.y() > box.centerY()
          && below.y() < box.bottom() + 3 * body.size()
          && below.height() > 3 * body.size()) {
        return true;
      }
    }
    return false;
  }

  /** In points, between the upright boxes of two blocks. */
  private static float gapBetween(BlockDraft above, BlockDraft below) {
    return above.isText() && below.isText()
        ? below.first().box.y() - above.last().box.bottom()
        : below.box().y() - above.box().bottom();
  }

  private boolean isContent(BlockDraft next, BlockDraft heading) {
    if (!next.isText() || next.kind != null || next.first().marker != null) {
      return true;
    }
    PlacedLine lead = next.lead();
    boolean subheading = lead.look.bold() && lead.size() < heading.lead().size();
    boolean numbered = SectionNumbers.depth(heading.first().word(0)) > 0;
    return lead.size() > 0.75f * body.size()
        && (subheading || numbered || lead.box.width() > 10 * lead.size());
  }

  private static boolean opensSubsection(BlockDraft draft, BlockDraft next) {
    return SectionNumbers.depth(next.first().word(0)) > 1
        || (SectionNumbers.depth(draft.first().word(0)) > 0 && next.first().marker == null);
  }

  private static boolean areItemsOfOneList(@Nullable BlockDraft one, @Nullable BlockDraft other) {
    if (one == null || other == null || !one.isText() || !other.isText()) {
      return false;
    }
    ListMarker first = one.first().marker;
    ListMarker second = other.first().marker;
    return first != null
        && second != null
        && first.series().equals(second.series())
        && second.value() == first.value() + 1;
  }
}
