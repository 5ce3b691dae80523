package io.pdfingest.pdf.blocks;

import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.table.Turn;
import io.pdfingest.pdf.tagged.Tag;
import io.pdfingest.text.ListMarkers;
import org.jspecify.annotations.Nullable;

/**
 * A line with what grouping needs to know of it.
 *
 * @param index its place on the page, from 0
 * @param box its box, turned upright
 */
record PlacedLine(int index, Line line, Box box, Turn turn, boolean artifact, @Nullable Tag tag) {
  float size() {
    return Math.max(1, line.fontSize());
  }

  String text() {
    return line.text();
  }

  String firstWord() {
    return line.tokens().isEmpty() ? "" : line.tokens().get(0).text();
  }

  float firstWordWidth() {
    return line.tokens().isEmpty() ? 0 : turn.upright(line.tokens().get(0).box()).width();
  }

  boolean startsInLowerCase() {
    return !text().isEmpty() && Character.isLowerCase(text().charAt(0));
  }

  boolean endsWithOneOf(String characters) {
    return !text().isEmpty() && characters.indexOf(text().charAt(text().length() - 1)) >= 0;
  }

  boolean endsSentence() {
    return endsWithOneOf(".:!?。：”\"");
  }

  boolean startsWithBullet() {
    return !text().isEmpty() && ListMarkers.isBullet(text().charAt(0));
  }

  boolean startsWithMarker() {
    return startsWithBullet()
        || ListMarkers.isUnordered(firstWord())
        || ListMarkers.isEnumerator(firstWord());
  }

  /** Whether it holds only a list marker or a section number, whose text is another line. */
  boolean isLabel() {
    return line.tokens().size() == 1
        && (startsWithBullet()
            ? text().length() == 1
            : startsWithMarker() || SectionNumbers.depth(text()) > 0);
  }

  boolean sharesRowWith(PlacedLine other) {
    float overlap = Math.min(box.bottom(), other.box.bottom()) - Math.max(box.y(), other.box.y());
    return overlap > 0.6f * Math.min(box.height(), other.box.height());
  }
}
