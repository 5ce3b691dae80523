package io.pdfingest.pdf.layout.blocks.headings;

import io.pdfingest.pdf.feature.tagged.Tag;
import io.pdfingest.pdf.layout.blocks.draft.BlockDraft;
import io.pdfingest.pdf.layout.blocks.draft.BodyStyle;
import io.pdfingest.pdf.layout.blocks.draft.DraftPage;
import io.pdfingest.pdf.layout.blocks.draft.Look;
import io.pdfingest.pdf.layout.blocks.draft.PlacedLine;
import io.pdfingest.pdf.layout.blocks.draft.SectionNumbers;
import io.pdfingest.pdf.layout.score.Score;
import io.pdfingest.pdf.model.Block;
import io.pdfingest.pdf.model.OutlineItem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Finds the headings of one document. Each short block is scored by itself, and then by how the
 * other blocks with its look have fared.
 */
public final class HeadingFinder {
  private static final int MOST_LINES = 6;
  private static final int LONGEST = 250;
  private static final int MOST_LOOKS = 500;

  /** A tagged heading of body text that is longer than this has run on into its paragraph. */
  private static final int LONGEST_TAGGED_IN_PLAIN_TYPE = 120;

  /** What the blocks with one look have been. */
  private static final class Votes {
    int headings;
    int numberedHeadings;
    int others;
    int paragraphs;
  }

  private record Candidate(BlockDraft draft, Score score, Votes votes, boolean passedAlone) {}

  private final Bookmarks bookmarks;
  private final HeadingLevels levels = new HeadingLevels();
  private final Map<Look, Votes> votesByLook = new HashMap<>();

  /** Once a document tags a heading, what it tags as a paragraph is one. */
  private boolean tagsHeadings;

  public HeadingFinder(List<OutlineItem> outline) {
    bookmarks = new Bookmarks(outline);
  }

  /** Marks the headings of the next pages, and gives them their levels. */
  public void find(List<DraftPage> pages, BodyStyle body) {
    List<Candidate> candidates = new ArrayList<>();
    for (DraftPage page : pages) {
      propose(page, body, candidates);
    }
    for (Candidate candidate : candidates) {
      Votes votes = candidate.votes();
      int headings = votes.headings - (candidate.passedAlone() ? 1 : 0);
      int others = votes.others - (candidate.passedAlone() ? 0 : 1) + votes.paragraphs;
      Score score =
          candidate
              .score()
              .add(HeadingFeature.LOOK_OF_HEADINGS, headings > others)
              .add(
                  HeadingFeature.NUMBERED_LIKE_HEADINGS,
                  !candidate.passedAlone()
                      && votes.numberedHeadings >= 2
                      && votes.paragraphs == 0
                      && isNumbered(candidate.draft()))
              .add(HeadingFeature.LOOK_OF_PROSE, votes.paragraphs > headings);
      if (score.passes()) {
        candidate.draft().role = Block.Role.HEADING;
      } else {
        candidate.draft().level = 0;
      }
    }
    for (DraftPage page : pages) {
      RunInHeadings.markSections(page, bookmarks);
    }
    levels.assign(pages);
    RunInHeadings.markOthers(pages);
  }

  private void propose(DraftPage page, BodyStyle body, List<Candidate> candidates) {
    List<BlockDraft> drafts = new ArrayList<>(page.drafts());
    drafts.removeIf(draft -> draft.isRunning() || draft.kind == Block.Kind.FOOTNOTE);
    for (BlockDraft draft : drafts) {
      tagsHeadings |= draft.isUndecided() && isTaggedHeading(draft, body);
    }
    HeadingScorer scorer = HeadingScorer.of(body, page);
    Map<BlockDraft, Score> scores = new LinkedHashMap<>();
    for (int i = 0; i < drafts.size(); i++) {
      BlockDraft draft = drafts.get(i);
      if (!draft.isUndecided()) {
        continue;
      }
      if (draft.isProse() && draft.lines.size() > 1 && draft.last().endsSentence()) {
        votesOf(draft).paragraphs++;
      }
      if ((draft.lines.size() <= MOST_LINES && draft.length() <= LONGEST)
          || isTaggedHeading(draft, body)) {
        Score score =
            scorer.score(
                draft,
                i > 0 ? drafts.get(i - 1) : null,
                i + 1 < drafts.size() ? drafts.get(i + 1) : null);
        scoreAuthorsMarks(draft, page, body, score);
        scores.put(draft, score);
      }
    }
    if (page.page().number() == 1) {
      for (BlockDraft byline :
          Bylines.among(drafts, draft -> scores.containsKey(draft) && scores.get(draft).passes())) {
        Objects.requireNonNull(scores.get(byline)).add(HeadingFeature.BYLINE);
      }
    }
    scores.forEach(
        (draft, score) -> {
          Votes votes = votesOf(draft);
          votes.headings += score.passes() ? 1 : 0;
          votes.numberedHeadings += score.passes() && isNumbered(draft) ? 1 : 0;
          votes.others += score.passes() ? 0 : 1;
          candidates.add(new Candidate(draft, score, votes, score.passes()));
        });
  }

  private static boolean isNumbered(BlockDraft draft) {
    return SectionNumbers.depth(draft.first().word(0)) > 0;
  }

  private Votes votesOf(BlockDraft draft) {
    Look look = draft.lead().look;
    return votesByLook.size() < MOST_LOOKS || votesByLook.containsKey(look)
        ? votesByLook.computeIfAbsent(look, unused -> new Votes())
        : new Votes();
  }

  /** Tags and bookmarks also give a heading its level. */
  private void scoreAuthorsMarks(BlockDraft draft, DraftPage page, BodyStyle body, Score score) {
    Tag tag = draft.lead().tag;
    if (tag != null && isTaggedHeading(draft, body)) {
      score.add(HeadingFeature.TAGGED_HEADING);
      draft.level = tag.level();
      return;
    }
    draft.level = bookmarks.levelOf(draft.text(), page.page().number());
    score
        .add(HeadingFeature.IN_OUTLINE, draft.level > 0)
        .add(
            HeadingFeature.TAGGED_OTHERWISE,
            tag != null && (tagsHeadings || tag.kind() == Tag.Kind.LIST_ITEM) && draft.level == 0);
  }

  /**
   * Automatic taggers let a heading's element run on into the text around it, so plain prose is
   * none.
   */
  private static boolean isTaggedHeading(BlockDraft draft, BodyStyle body) {
    PlacedLine lead = draft.lead();
    float scale = lead.size() / body.size();
    boolean plainProse =
        !lead.look.bold()
            && (scale < 0.8f || (scale < 1.05f && draft.length() > LONGEST_TAGGED_IN_PLAIN_TYPE));
    return lead.tag != null && lead.tag.kind() == Tag.Kind.HEADING && !plainProse;
  }
}
