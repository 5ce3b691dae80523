package io.pdfingest.pdf.layout.blocks.draft;

import io.pdfingest.pdf.context.geometry.GlyphStyle;
import io.pdfingest.pdf.feature.tagged.Tag;
import io.pdfingest.pdf.layout.table.geometry.UprightRotation;
import io.pdfingest.pdf.layout.text.lines.PageText;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.StyleRange;
import io.pdfingest.pdf.model.TextStyle;
import io.pdfingest.pdf.model.Token;
import io.pdfingest.text.ListMarkers;
import org.jspecify.annotations.Nullable;

/** A line with what the analysis of blocks needs to know of it. Its box is turned upright. */
public final class PlacedLine {
  /** Its place on the page, from 0. */
  public final int index;

  public final Line line;
  public final Box box;
  public final UprightRotation rotation;
  public final Look look;
  public final boolean artifact;
  public final @Nullable Tag tag;

  /** The style of its first token, which may be a list marker. */
  public final GlyphStyle firstStyle;

  /** The styles of its first and its last word. Markers, numbers and links do not count. */
  public final GlyphStyle startStyle;

  public final GlyphStyle endStyle;

  /** How many tokens at its start are bold or italic, if the rest is not; else 0. */
  public final int leadInTokens;

  /** The right edge of the column that it stands in. */
  public float columnRight;

  public @Nullable ListMarker marker;

  /** The number of the code listing that it is part of, from 1 on each page; else 0. */
  public int listing;

  private final float size;

  /** Reads the line's styles from the text, which it does not keep. */
  public PlacedLine(PageText text, int index, Line line, @Nullable Tag tag) {
    this.index = index;
    this.line = line;
    this.tag = tag;
    GlyphStyle main = text.styleOfLine(index);
    rotation = UprightRotation.of(main);
    box = rotation.upright(line.box());
    columnRight = box.right();
    artifact = main.artifact();
    int count = line.tokens().size();
    int first = 0;
    int last = count - 1;
    while (first < count && !isWord(line.tokens().get(first))) {
      first++;
    }
    while (last > first && !isWord(line.tokens().get(last))) {
      last--;
    }
    firstStyle = text.styleOfToken(index, 0);
    startStyle = first < count ? text.styleOfToken(index, first) : main;
    endStyle = first < count ? text.styleOfToken(index, last) : main;
    boolean capitals = Look.isInCapitals(line.text());
    boolean smallCapitals =
        capitals && startStyle.size() > main.size() && startStyle.size() < 1.45f * main.size();
    size = Math.max(1, smallCapitals ? startStyle.size() : line.fontSize());
    look =
        new Look(
            Look.familyOf(line.font()),
            Math.round(size * 2),
            Math.min(
                Look.weightOf(line.font(), line.bold()),
                Look.weightOf(endStyle.font(), endStyle.bold())),
            line.italic() && startStyle.italic() && endStyle.italic(),
            capitals,
            first < count && startStyle.color() == endStyle.color() ? Look.colorOf(startStyle) : 0);
    leadInTokens = first < count ? leadInEnd(text, first) : 0;
  }

  private static boolean isWord(Token token) {
    String text = token.text();
    if (token.kind() != Token.Kind.TEXT || text.length() < 2 || ListMarkers.isEnumerator(text)) {
      return false;
    }
    return Character.isLetter(text.charAt(0)) || Character.isLetter(text.charAt(1));
  }

  private int leadInEnd(PageText text, int firstWord) {
    boolean bold = startStyle.bold() && !endStyle.bold();
    if (!bold && !(startStyle.italic() && !endStyle.italic())) {
      return 0;
    }
    int end = firstWord + 1;
    while (bold ? text.styleOfToken(index, end).bold() : text.styleOfToken(index, end).italic()) {
      end++;
    }
    return end;
  }

  public float size() {
    return size;
  }

  public String text() {
    return line.text();
  }

  public int tokenCount() {
    return line.tokens().size();
  }

  public String word(int position) {
    return line.tokens().get(position).text();
  }

  public Box wordBox(int position) {
    return rotation.upright(line.tokens().get(position).box());
  }

  /** The gap after a token, in ems. */
  public float gapAfter(int position) {
    return (wordBox(position + 1).x() - wordBox(position).right()) / size;
  }

  public boolean startsInLowerCase() {
    return Character.isLowerCase(text().charAt(0));
  }

  /** Whether its last character is one of these. A footnote's mark after it does not count. */
  public boolean endsWithOneOf(String characters) {
    Token last = line.tokens().get(tokenCount() - 1);
    int end = last.text().length();
    for (StyleRange range : last.styles()) {
      if (range.style() == TextStyle.RAISED && range.end() == end && range.start() > 0) {
        end = range.start();
      }
    }
    return characters.indexOf(last.text().charAt(end - 1)) >= 0;
  }

  public boolean endsSentence() {
    return endsWithOneOf(".:!?。：”\"");
  }

  /** The raised characters that begin it, as they begin a footnote; empty if there are none. */
  public String raisedStart() {
    if (ListMarkers.isBullet(text().charAt(0))) {
      return "";
    }
    Token first = line.tokens().get(0);
    for (StyleRange range : first.styles()) {
      if (range.style() == TextStyle.RAISED && range.start() == 0) {
        return first.text().substring(0, range.end());
      }
    }
    boolean small =
        tokenCount() > 1
            && first.text().length() <= 3
            && firstStyle.size() < 0.85f * size
            && wordBox(0).bottom() < wordBox(1).bottom() - 0.2f * size;
    return small ? first.text() : "";
  }

  /** Whether it holds only a list marker or a section number, whose text is another line. */
  public boolean isLabel() {
    return tokenCount() == 1
        && (marker != null
            ? (marker.isBullet()
                ? text().length() == 1
                : ListMarkers.joinedEnumeratorLength(text()) == 0)
            : ListMarkers.isEnumerator(text()) || SectionNumbers.depth(text()) > 0);
  }

  /** Whether a dotted leader leads to its last token. */
  public boolean hasLeader() {
    String before = tokenCount() > 1 ? word(tokenCount() - 2) : "";
    return before.equals(".")
        || before.endsWith("..")
        || before.endsWith("…")
        || word(tokenCount() - 1).contains("....");
  }

  /** Whether it ends in a page number that stands off, as an entry in a table of contents does. */
  public boolean isContentsEntry() {
    if (!endsWithOneOf("0123456789ivx")) {
      return false;
    }
    String last = word(tokenCount() - 1);
    return last.contains("....")
        || (tokenCount() > 1
            && last.length() <= 4
            && (hasLeader() || gapAfter(tokenCount() - 2) > 2));
  }

  public boolean hasSizeOf(PlacedLine other) {
    // OCR measures a line's size from its ink.
    float tolerance = line.ocrConfidence() == null && !startStyle.invisible() ? 0.07f : 0.3f;
    return Math.abs(size - other.size) <= tolerance * size;
  }

  public boolean sharesRowWith(PlacedLine other) {
    float overlap = Math.min(box.bottom(), other.box.bottom()) - Math.max(box.y(), other.box.y());
    return overlap > 0.6f * Math.min(box.height(), other.box.height());
  }

  /** How far down another line is, in that line's ems. */
  public float pitchTo(PlacedLine below) {
    // Raised and lowered glyphs stretch a line's box at one edge, so the nearer pair of edges
    // counts.
    float tops = below.box.y() - box.y();
    float bottoms = below.box.bottom() - box.bottom();
    return (bottoms < tops ? bottoms : (tops + bottoms) / 2) / below.size;
  }

  /**
   * In ems: the room that would be left up to an edge if the next line's first word were on this.
   */
  public float roomFor(PlacedLine next, float edge) {
    return (edge - box.right() - next.wordBox(0).width()) / next.size;
  }
}
