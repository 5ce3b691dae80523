package io.pdfingest.pdf.layout.text.lines;

import io.pdfingest.pdf.context.geometry.GlyphStyle;
import io.pdfingest.pdf.context.geometry.Glyphs;
import io.pdfingest.pdf.context.geometry.Paths;
import io.pdfingest.pdf.layout.text.letters.LetterSequence;
import io.pdfingest.pdf.layout.text.letters.Letters;
import io.pdfingest.pdf.model.StyleRange;
import io.pdfingest.pdf.model.TextStyle;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Works out the {@link StyleRange}s of the tokens of a page, line by line. */
final class TokenStyles {
  private static final List<TextStyle> STYLES = List.of(TextStyle.values());

  private final Letters letters;
  private final LetterSequence placed;
  private final RaisedLetters raisedLetters;

  /** For each style, the places of the page whose letters have it. */
  private final Map<TextStyle, BitSet> places = new EnumMap<>(TextStyle.class);

  private final BitSet raised = new BitSet();
  private final BitSet lowered = new BitSet();
  private final BitSet bold = new BitSet();
  private final BitSet italic = new BitSet();
  private final BitSet struck = new BitSet();

  private Glyphs glyphs = new Glyphs();
  private @Nullable Paths paths;
  private @Nullable StrikeLines strikeLines;
  private boolean plainLine;

  TokenStyles(Letters letters, LetterSequence placed) {
    this.letters = letters;
    this.placed = placed;
    raisedLetters = new RaisedLetters(letters, placed);
    places.putAll(
        Map.of(
            TextStyle.RAISED,
            raised,
            TextStyle.LOWERED,
            lowered,
            TextStyle.BOLD,
            bold,
            TextStyle.ITALIC,
            italic,
            TextStyle.STRUCK,
            struck));
  }

  void startPage(Glyphs newGlyphs, @Nullable Paths newPaths) {
    glyphs = newGlyphs;
    paths = newPaths;
    strikeLines = null;
    places.values().forEach(BitSet::clear);
  }

  /** Finds the styles of the line between two places. Lines come in order. */
  void startLine(int from, int to, GlyphStyle lineStyle) {
    // The sizes and fonts of a scan's unpainted words are guesses of the OCR program.
    plainLine = lineStyle.invisible();
    if (plainLine) {
      return;
    }
    if (markFonts(from, to) && !lineStyle.vertical()) {
      raisedLetters.find(from, to, raised, lowered);
    }
    if (paths != null && lineStyle.directionX() == 1 && !lineStyle.mirrored()) {
      strikeLines = strikeLines == null ? new StrikeLines(paths) : strikeLines;
      strikeLines.find(letters, placed, from, to, struck);
    }
    plainLine =
        raised.length() <= from
            && lowered.length() <= from
            && bold.length() <= from
            && italic.length() <= from
            && struck.length() <= from;
  }

  /** Marks the bold and italic letters, and returns whether the line has several baselines. */
  @SuppressWarnings("ReferenceEquality") // Only finds where a stretch of one style ends.
  private boolean markFonts(int from, int to) {
    float baseline = letters.baseline[placed.letter[from]];
    boolean uneven = false;
    for (int start = from, place = from; start < to; start = place) {
      GlyphStyle style = glyphs.style(letters.glyph[placed.letter[start]]);
      while (place < to && glyphs.style(letters.glyph[placed.letter[place]]) == style) {
        uneven |= letters.baseline[placed.letter[place++]] != baseline;
      }
      if (style.bold()) {
        bold.set(start, place);
      }
      if (style.italic()) {
        italic.set(start, place);
      }
    }
    return uneven;
  }

  /** The styles of the token that has this text and lies between two places of the current line. */
  List<StyleRange> of(int from, int to, String text) {
    if (plainLine) {
      return List.of();
    }
    List<StyleRange> ranges = new ArrayList<>(1);
    for (int i = 0; i < STYLES.size(); i++) {
      TextStyle style = STYLES.get(i);
      BitSet styled = Objects.requireNonNull(places.get(style));
      for (int start = from, end; start < Math.min(to, styled.length()); start = end + 1) {
        end = start;
        while (end < to && styled.get(end)) {
          end++;
        }
        if (end > start) {
          ranges.add(
              new StyleRange(style, index(from, start, to, text), index(from, end, to, text)));
        }
      }
    }
    return ranges;
  }

  /** The index in a token's text of a place. Normalising may have joined letters before it. */
  private int index(int from, int place, int to, String text) {
    if (text.length() == to - from) {
      return place - from;
    }
    // Past the length of any real word, the index is only estimated, which keeps the time linear.
    if (place == to || place - from > 200) {
      return (int) ((long) text.length() * (place - from) / (to - from));
    }
    StringBuilder before = new StringBuilder();
    for (int i = from; i < place; i++) {
      before.append(letters.symbol[placed.letter[i]]);
    }
    return Math.min(text.length(), Normalizer.normalize(before, Normalizer.Form.NFC).length());
  }
}
