package io.pdfingest.pdf.layout.text.lines;

import io.pdfingest.pdf.context.geometry.GlyphStyle;
import io.pdfingest.pdf.context.geometry.Glyphs;
import io.pdfingest.pdf.context.geometry.Paths;
import io.pdfingest.pdf.layout.text.letters.LetterBounds;
import io.pdfingest.pdf.layout.text.letters.LetterSequence;
import io.pdfingest.pdf.layout.text.letters.Letters;
import io.pdfingest.pdf.model.Block;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Token;
import io.pdfingest.text.WellFormed;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A page's finished lines. The text is built as lines are added; tokens and boxes are built on
 * first use.
 */
public final class ComposedPage implements PageText {
  private final Letters letters;
  private final LetterSequence placed = new LetterSequence();
  private final TokenStyles tokenStyles;
  private Glyphs glyphs = new Glyphs();
  private char[] characters = new char[0];
  private int length;
  private boolean plain;

  /** The place of each line's first letter. */
  private int[] lineStart = new int[32];

  private int lineCount;

  /** Made with the lines: each line's first token in the page, and each token's first place. */
  private int[] firstToken = new int[1];

  private int[] tokenStart = new int[0];

  private @Nullable GlyphStyle[] lineStyles = new GlyphStyle[32];
  private final List<Block.@Nullable Kind> lineKinds = new ArrayList<>();
  private Block.@Nullable Kind layerKind;
  private @Nullable String text;
  private @Nullable List<Line> lines;
  private @Nullable LetterIndex index;

  public ComposedPage(Letters letters) {
    this.letters = letters;
    tokenStyles = new TokenStyles(letters, placed);
  }

  void reset(Glyphs newGlyphs, @Nullable Paths paths) {
    tokenStyles.startPage(newGlyphs, paths);
    lineKinds.clear();
    layerKind = null;
    glyphs = newGlyphs;
    placed.count = 0;
    length = 0;
    plain = true;
    placed.reserve(letters.count);
    // Each letter adds at most itself and one separator.
    if (characters.length < 2 * letters.count) {
      characters = new char[2 * letters.symbol.length];
    }
    Arrays.fill(lineStyles, 0, lineCount, null);
    lineCount = 0;
    text = null;
    lines = null;
    index = null;
  }

  /** Sets the kind of the lines that are added from now on. */
  public void startLayer(Block.@Nullable Kind kind) {
    layerKind = kind;
  }

  public void add(LetterSequence line, boolean plainLine) {
    lineKinds.add(layerKind);
    plain &= plainLine;
    if (lineCount + 2 > lineStart.length) {
      lineStart = Arrays.copyOf(lineStart, lineCount * 2);
      lineStyles = Arrays.copyOf(lineStyles, lineCount * 2);
    }
    placed.addAll(line);
    lineStart[++lineCount] = placed.count;

    int at = length;
    for (int i = 0; i < line.count; i++) {
      characters[at] = ' ';
      at += line.startsWord[i] ? 1 : 0;
      characters[at++] = letters.symbol[line.letter[i]];
    }
    characters[length] = '\n';
    length = at;
  }

  @Override
  public String text() {
    if (text == null) {
      text = length == 0 ? "" : normalized(new String(characters, 1, length - 1));
    }
    return text;
  }

  private String normalized(String raw) {
    return plain ? raw : Normalizer.normalize(WellFormed.text(raw), Normalizer.Form.NFC);
  }

  @Override
  public List<Line> lines() {
    if (lines == null) {
      String all = text();
      Line[] built = new Line[lineCount];
      firstToken = new int[lineCount + 1];
      // Each token has one separator in the text.
      tokenStart = new int[length - placed.count];
      for (int line = 0, from = 0; line < lineCount; line++) {
        int to = line + 1 < lineCount ? all.indexOf('\n', from) : all.length();
        built[line] = buildLine(line, all.substring(from, to));
        from = to + 1;
      }
      lines = List.of(built);
    }
    return lines;
  }

  /**
   * Builds a line's tokens. Normalising neither adds nor drops a space, so the text has the same
   * words as the letters.
   */
  private Line buildLine(int line, String words) {
    List<Token> tokens = new ArrayList<>();
    LetterBounds whole = new LetterBounds();
    LetterBounds word = new LetterBounds();
    GlyphStyle style = styleOfLine(line);
    tokenStyles.startLine(lineStart[line], lineStart[line + 1], style);
    int at = 0;
    for (int from = lineStart[line], to; from < lineStart[line + 1]; from = to) {
      to = placed.wordEnd(from);
      tokenStart[firstToken[line] + tokens.size()] = from;
      word.clear();
      word.add(glyphs, letters, placed, from, to);
      whole.add(word);
      int stop =
          plain
              ? at + to - from
              : to < lineStart[line + 1] ? words.indexOf(' ', at) : words.length();
      String token = words.substring(at, stop);
      tokens.add(
          new Token(token, Token.Kind.TEXT, null, word.box(), tokenStyles.of(from, to, token)));
      at = stop + 1;
    }
    firstToken[line + 1] = firstToken[line] + tokens.size();
    return new Line(
        line + 1,
        0,
        words,
        whole.box(),
        style.font(),
        Box.round(style.size()),
        style.bold(),
        style.italic(),
        null,
        tokens);
  }

  @Override
  public GlyphStyle styleOfLine(int line) {
    GlyphStyle style = lineStyles[Objects.checkIndex(line, lineCount)];
    if (style == null) {
      style = commonestStyle(line);
      lineStyles[line] = style;
    }
    return style;
  }

  @SuppressWarnings("ReferenceEquality") // Only finds where a stretch of one style ends.
  private GlyphStyle commonestStyle(int line) {
    StyleTally tally = new StyleTally();
    for (int from = lineStart[line], to = from; from < lineStart[line + 1]; from = to) {
      GlyphStyle style = styleAt(from);
      while (to < lineStart[line + 1] && styleAt(to) == style) {
        to++;
      }
      tally.add(style, to - from);
    }
    return tally.commonest();
  }

  @Override
  public Block.@Nullable Kind kindOfLine(int line) {
    return lineKinds.get(line);
  }

  @Override
  public GlyphStyle styleOfToken(int line, int token) {
    Objects.checkIndex(token, lines().get(line).tokens().size());
    return styleAt(tokenStart[firstToken[line] + token]);
  }

  private GlyphStyle styleAt(int place) {
    return glyphs.style(letters.glyph[placed.letter[place]]);
  }

  @Override
  public String textWithin(List<Box> boxes) {
    if (index == null) {
      index = new LetterIndex(glyphs, letters, placed);
    }
    StringBuilder within = new StringBuilder();
    int before = -1;
    for (int place : index.placesWithin(boxes)) {
      if (before >= 0 && (place > before + 1 || placed.startsWord[place])) {
        within.append(' ');
      }
      within.append(letters.symbol[placed.letter[place]]);
      before = place;
    }
    return normalized(within.toString());
  }
}
