package io.pdfingest.pdf.layout.blocks.lists;

import io.pdfingest.pdf.feature.tagged.Tag;
import io.pdfingest.pdf.layout.blocks.draft.ListMarker;
import io.pdfingest.pdf.layout.blocks.draft.PageGraphics;
import io.pdfingest.pdf.layout.blocks.draft.PlacedLine;
import io.pdfingest.pdf.layout.blocks.draft.SectionNumbers;
import io.pdfingest.pdf.layout.score.LayoutTrace;
import io.pdfingest.pdf.layout.score.Score;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.text.ListMarkers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides which lines of a document begin with a list marker. */
public final class MarkerFinder {
  private static final String DRAWN = "drawn";
  private static final String BARE_NUMBER = "1";
  private static final String SECTION = "1.1";
  private static final int MOST_BULLETS_REMEMBERED = 200;
  private static final int LONGEST_DENSE_COUNT = 12;

  /** How many candidates away the next number of a list is looked for. */
  private static final int SEQUENCE_REACH = 40;

  private static final Pattern STARRED_WORD = Pattern.compile("[\\p{L}\\d)]\\*(?: |$)");

  /**
   * A possible marker.
   *
   * @param text the line that has the item's text, which is the next one if the marker is alone
   * @param gap after the marker, in ems
   */
  private record Candidate(
      int position, PlacedLine line, PlacedLine text, ListMarker marker, float gap) {
    /** The bullet with its indent. */
    String key() {
      return marker.series() + Math.round(marker.left() / 4);
    }
  }

  /** The bullets of earlier pages, and the last numbers, by which a list goes on over pages. */
  private final Set<String> knownBullets = new HashSet<>();

  private final Map<String, Integer> lastValues = new HashMap<>();

  /** Sets the markers of a page's lines. */
  public void mark(List<PlacedLine> lines, PageGraphics graphics, LayoutTrace trace) {
    List<Candidate> candidates = new ArrayList<>();
    Map<String, Integer> counts = new HashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      Candidate candidate = lines.get(i).listing > 0 ? null : candidate(lines, i, graphics);
      if (candidate != null) {
        candidates.add(candidate);
        counts.merge(
            candidate.marker().isBullet() ? candidate.key() : candidate.marker().series(),
            1,
            Integer::sum);
      }
    }
    boolean starredWord =
        candidates.stream().anyMatch(each -> each.marker().series().equals("*"))
            && lines.stream().anyMatch(line -> STARRED_WORD.matcher(line.text()).find());
    for (int i = 0; i < candidates.size(); i++) {
      Candidate candidate = candidates.get(i);
      ListMarker marker = candidate.marker();
      Score score = trace.score("list marker", candidate.line().line.box(), candidate.line()::text);
      if (marker.isBullet()) {
        boolean repeated =
            counts.getOrDefault(candidate.key(), 0) > 1 || knownBullets.contains(candidate.key());
        scoreBullet(candidate, repeated, score);
        score.add(MarkerFeature.NOTE_MARK, starredWord && marker.series().equals("*"));
      } else {
        int count = counts.getOrDefault(marker.series(), 0);
        scoreNumber(candidate, isInSequence(candidates, i), score);
        score.add(
            MarkerFeature.NUMBERS_LINES,
            marker.series().equals(BARE_NUMBER)
                && count > LONGEST_DENSE_COUNT
                && count > 0.8f * lines.size());
      }
      scorePlace(candidate, lines, i > 0 ? candidates.get(i - 1) : null, score);
      if (score.passes()) {
        candidate.line().marker = marker;
        remember(candidate);
      }
    }
  }

  private void remember(Candidate candidate) {
    if (!candidate.marker().isBullet()) {
      lastValues.put(candidate.marker().series(), candidate.marker().value());
    } else if (knownBullets.size() < MOST_BULLETS_REMEMBERED) {
      knownBullets.add(candidate.key());
    }
  }

  private static @Nullable Candidate candidate(
      List<PlacedLine> lines, int position, PageGraphics graphics) {
    PlacedLine line = lines.get(position);
    String word = line.word(0);
    if (word.length() > 1 && ListMarkers.isBullet(word.charAt(0))) {
      return new Candidate(
          position,
          line,
          line,
          new ListMarker(word.substring(0, 1), 0, line.box.x(), line.box.x() + line.size()),
          0);
    }
    int joined = ListMarkers.joinedEnumeratorLength(word);
    if (joined > 0) {
      Enumerator number = Enumerator.of(word.substring(0, joined));
      float textLeft = line.box.x() + 0.45f * joined * line.size();
      return new Candidate(
          position,
          line,
          line,
          new ListMarker(number.series(), number.value(), line.box.x(), textLeft),
          0);
    }
    boolean alone = line.tokenCount() == 1;
    PlacedLine text = alone && position + 1 < lines.size() ? lines.get(position + 1) : line;
    if (word.length() <= 8 && (!alone || (text != line && text.sharesRowWith(line)))) {
      Box next = text.wordBox(alone ? 0 : 1);
      float gap =
          -Math.min(line.wordBox(0).right() - next.x(), next.right() - line.wordBox(0).x())
              / text.size();
      ListMarker marker = marker(line, next, gap);
      if (marker != null) {
        return new Candidate(position, line, text, marker, gap);
      }
    }
    for (Box dot : graphics.dots) {
      if (isBulletOf(dot, line)) {
        return new Candidate(
            position,
            line,
            line,
            new ListMarker(DRAWN, 0, dot.x(), line.box.x()),
            (line.box.x() - dot.right()) / line.size());
      }
    }
    return null;
  }

  private static @Nullable ListMarker marker(PlacedLine line, Box next, float gap) {
    String word = line.word(0);
    float left = line.box.x();
    if (ListMarkers.mayBeBullet(word)
        || (word.length() == 1 && isInSymbolFont(line))
        || ListMarkers.isForeignLetter(word, line.word(Math.min(1, line.tokenCount() - 1)), gap)) {
      return new ListMarker(word, 0, left, next.x());
    }
    if (ListMarkers.isEnumerator(word)) {
      Enumerator enumerator = Enumerator.of(word);
      return new ListMarker(enumerator.series(), enumerator.value(), left, next.x());
    }
    if (SectionNumbers.depth(word) > 1) {
      return new ListMarker(SECTION, 1, left, next.x());
    }
    // The numbers of footnotes and of a listing's lines are smaller than their text.
    int bare =
        line.wordBox(0).height() < 0.85f * next.height() ? 0 : ListMarkers.bareNumber(word, gap);
    return bare == 0 ? null : new ListMarker(BARE_NUMBER, bare, left, next.x());
  }

  private static boolean isBulletOf(Box dot, PlacedLine line) {
    float em = line.size();
    Box box = line.line.box();
    float gap = box.x() - dot.right();
    return Math.abs(dot.centerY() - box.centerY()) < 0.35f * em
        && gap > 0.2f * em
        && gap < 2.2f * em
        && dot.width() > 0.18f * em
        && dot.width() < 1.1f * em;
  }

  private static void scoreBullet(Candidate candidate, boolean repeated, Score score) {
    score.add(MarkerFeature.CANDIDATE).add(MarkerFeature.REPEATED, repeated);
    String bullet = candidate.marker().series();
    if (bullet.equals(DRAWN)) {
      ListMarker dot = candidate.marker();
      float width = (dot.textLeft() - dot.left()) / candidate.line().size() - candidate.gap();
      score
          .add(MarkerFeature.DRAWN)
          .add(MarkerFeature.SMALL_DOT, width < 0.42f && isPhrase(candidate.line()));
      return;
    }
    PlacedLine line = candidate.line();
    boolean certain = ListMarkers.isBullet(bullet.charAt(0));
    boolean dash = !certain && ListMarkers.isUnordered(bullet);
    String next = candidate.text().word(Math.min(line.tokenCount() - 1, 1));
    boolean beforeWord =
        Character.isLetter(next.charAt(0))
            ? next.length() > 1 || line.tokenCount() > 4
            : "(\"“‘„[".indexOf(next.charAt(0)) >= 0;
    score
        .add(MarkerFeature.BULLET, certain)
        .add(MarkerFeature.DASH_OR_STAR, dash)
        .add(
            MarkerFeature.ORNAMENT,
            dash
                && line.tokenCount() > 2
                && (line.word(1).equals(bullet)
                    || (line.tokenCount() == 3 && ListMarkers.isUnordered(line.word(2)))))
        .add(
            MarkerFeature.OWN_FONT,
            !Objects.equals(line.firstStyle.font(), candidate.text().startStyle.font()))
        .add(MarkerFeature.STANDS_OFF, standsOff(candidate))
        .add(MarkerFeature.LONE_LONG_DASH, !repeated && bullet.equals("—"))
        .add(
            MarkerFeature.SIGN,
            !certain
                && !dash
                && !bullet.equals("o")
                && (!beforeWord || line.text().indexOf('=') >= 0));
  }

  private static void scoreNumber(Candidate candidate, boolean inSequence, Score score) {
    String series = candidate.marker().series();
    boolean bare = series.equals(BARE_NUMBER);
    boolean standsOff = standsOff(candidate);
    score
        .add(MarkerFeature.CANDIDATE)
        .add(MarkerFeature.ENUMERATOR, !bare && !series.equals(SECTION))
        .add(MarkerFeature.SECTION_NUMBER, series.equals(SECTION))
        .add(MarkerFeature.STANDS_OFF, standsOff && !bare)
        .add(MarkerFeature.IN_SEQUENCE, inSequence)
        .add(MarkerFeature.VERSUS, !inSequence && candidate.line().word(0).equalsIgnoreCase("v."))
        .add(
            MarkerFeature.JOINED_TO_WORD,
            ListMarkers.joinedEnumeratorLength(candidate.line().word(0)) > 0)
        .add(
            MarkerFeature.INITIAL,
            !standsOff
                && candidate.line().word(0).length() == 2
                && Character.isUpperCase(series.charAt(0))
                && series.endsWith("."));
  }

  private static boolean standsOff(Candidate candidate) {
    PlacedLine line = candidate.line();
    return candidate.gap() > 0.45f
        && (line.tokenCount() < 3 || candidate.gap() > 1.25f * line.gapAfter(1));
  }

  private static void scorePlace(
      Candidate candidate, List<PlacedLine> lines, @Nullable Candidate before, Score score) {
    PlacedLine line = candidate.line();
    ListMarker marker = candidate.marker();
    int next = candidate.position() + (candidate.text() == line ? 1 : 2);
    score.add(
        MarkerFeature.HANGING,
        next < lines.size()
            && !marker.series().equals(DRAWN)
            && line.pitchTo(lines.get(next)) < 2
            && Math.abs(lines.get(next).box.x() - marker.textLeft()) < 0.25f * line.size());
    PlacedLine above = candidate.position() > 0 ? lines.get(candidate.position() - 1) : null;
    boolean afterItem =
        before != null
            && before.text() == above
            && before.marker().series().equals(marker.series());
    boolean wrapped = above != null && !afterItem && mayWrapInto(above, line, marker);
    score
        .add(wrapped ? MarkerFeature.MID_SENTENCE : MarkerFeature.AFTER_BREAK)
        .add(MarkerFeature.TAGGED_ITEM, line.tag != null && line.tag.kind() == Tag.Kind.LIST_ITEM);
  }

  private static boolean mayWrapInto(PlacedLine above, PlacedLine line, ListMarker marker) {
    float pitch = above.pitchTo(line);
    float textLeft = above.marker != null ? above.marker.textLeft() : above.box.x();
    return pitch > 0
        && pitch < 1.6f
        && above.hasSizeOf(line)
        && !above.endsWithOneOf(".:;!?。：")
        && above.roomFor(line, above.columnRight) < 1
        && marker.left() < textLeft + 0.5f * line.size()
        && marker.left() > above.box.x() - (above.startsInLowerCase() ? 0.5f : 4) * line.size();
  }

  private boolean isInSequence(List<Candidate> candidates, int index) {
    ListMarker marker = candidates.get(index).marker();
    if (lastValues.getOrDefault(marker.series(), -1) == marker.value() - 1) {
      return true;
    }
    for (int i = index + 1; i < Math.min(candidates.size(), index + SEQUENCE_REACH); i++) {
      ListMarker other = candidates.get(i).marker();
      if (other.series().equals(marker.series())) {
        // A bare number is too common to begin a list anywhere but at 1.
        return other.value() == marker.value() + 1
            && (marker.value() == 1 || !marker.series().equals(BARE_NUMBER))
            && Math.abs(other.textLeft() - marker.textLeft()) < candidates.get(index).line().size();
      }
    }
    return false;
  }

  private static boolean isInSymbolFont(PlacedLine line) {
    String font = Objects.requireNonNullElse(line.firstStyle.font(), "").toLowerCase(Locale.ROOT);
    return font.contains("dings") || font.contains("dingbat") || font.contains("symbol");
  }

  /** Whether a line has several words and no wide gap, unlike the keys of a chart. */
  private static boolean isPhrase(PlacedLine line) {
    for (int i = 0; i + 1 < line.tokenCount(); i++) {
      if (line.gapAfter(i) > 0.8f) {
        return false;
      }
    }
    return line.tokenCount() > 2;
  }
}
