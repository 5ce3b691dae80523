package io.pdfingest.pdf.layout.blocks.kinds;

import io.pdfingest.pdf.feature.tagged.Tag;
import io.pdfingest.pdf.layout.blocks.draft.PlacedLine;
import io.pdfingest.pdf.layout.blocks.draft.SectionNumbers;
import io.pdfingest.pdf.layout.score.Feature;
import io.pdfingest.pdf.layout.score.LayoutTrace;
import io.pdfingest.pdf.layout.score.Score;
import io.pdfingest.pdf.model.Block;
import io.pdfingest.pdf.model.Box;
import java.util.List;

/**
 * Finds the code listings of one document. It runs before lines are grouped, since code has no
 * paragraphs.
 */
public final class CodeFinder {
  /** The evidence that a run of lines is a listing. */
  private enum CodeFeature implements Feature {
    CANDIDATE(-2.5),
    FIXED_PITCH(3),
    /** The share of its lines that have a programming language's syntax. */
    SYNTAX(3),
    INDENTED(1),
    /** The share of its lines that are numbered. */
    NUMBERED(1),
    /** One line may be a name or an address, and two may be any short text. */
    FEW_LINES(-1.25),
    /** Most of the document is in a font of fixed pitch. */
    TYPEWRITTEN(-2.5),
    /** The share of its lines that begin with a link. */
    LINKS(-3),
    /** The share of its lines that have the signs or the italics of mathematics. */
    MATHEMATICS(-5),
    /** The share of its lines that are plain words, as in a typewritten quotation. */
    PROSE(-2),
    /** It goes on from a line of text, so it is only names within a sentence. */
    WITHIN_SENTENCE(-2),
    TAGGED(10);

    private final float weight;

    CodeFeature(double weight) {
      this.weight = (float) weight;
    }

    @Override
    public float weight() {
      return weight;
    }
  }

  /** In ems: a listing may have two empty lines in a row. */
  private static final float WIDEST_PITCH = 4;

  private final FixedPitchFonts fonts = new FixedPitchFonts();
  private long fixedCharacters;
  private long otherCharacters;

  /** Numbers the listings among a page's lines. */
  public void mark(List<PlacedLine> lines, LayoutTrace trace) {
    lines.forEach(fonts::learn);
    boolean[] fixed = new boolean[lines.size()];
    for (int i = 0; i < fixed.length; i++) {
      fixed[i] = fonts.hasFixedPitch(lines.get(i));
      fixedCharacters += fixed[i] ? lines.get(i).text().length() : 0;
      otherCharacters += fixed[i] ? 0 : lines.get(i).text().length();
    }
    int listings = 0;
    for (int start = 0, end; start < lines.size(); start = end) {
      end = start + 1;
      if (fixed[start] || isTagged(lines.get(start)) || CodeSyntax.isIn(lines.get(start))) {
        while (end < lines.size() && goesOn(lines, fixed, start, end)) {
          end++;
        }
        List<PlacedLine> run = lines.subList(start, end);
        PlacedLine above = lines.get(Math.max(0, start - 1));
        boolean wrapped =
            start > 0
                && !above.endsSentence()
                && above.pitchTo(run.get(0)) < 1.35f
                && above.tokenCount() > 4
                && above.roomFor(run.get(0), above.columnRight) < 1;
        if (score(run, fixed[start], trace).add(CodeFeature.WITHIN_SENTENCE, wrapped).passes()) {
          listings++;
          for (PlacedLine line : run) {
            line.listing = listings;
          }
        }
      }
    }
  }

  private static boolean goesOn(List<PlacedLine> lines, boolean[] fixed, int start, int next) {
    PlacedLine line = lines.get(next);
    float pitch = lines.get(next - 1).pitchTo(line);
    if (pitch < -0.5f || pitch > WIDEST_PITCH || line.rotation != lines.get(start).rotation) {
      return false;
    }
    if (isTagged(line) || (fixed[start] && fixed[next])) {
      return true;
    }
    // An empty line of a numbered listing has only its number, and a comment may be in another
    // font.
    boolean betweenCode =
        next + 1 < lines.size()
            && pitch < 1.6f
            && (fixed[start]
                ? fixed[next + 1] && line.tokenCount() < 3
                : CodeSyntax.isIn(lines.get(next + 1)) && isTerse(line));
    boolean indented =
        !fixed[start]
            && pitch < 1.6f
            && isTerse(line)
            && line.box.x() > lines.get(start).box.x() + line.size();
    return betweenCode || indented || (CodeSyntax.isIn(line) && (!fixed[start] || pitch < 1.6f));
  }

  private static boolean isTerse(PlacedLine line) {
    return line.tokenCount() < 10 && !line.endsWithOneOf(".");
  }

  private static boolean isPlainWords(PlacedLine line) {
    return line.tokenCount() > 6
        && line.text().chars().noneMatch(c -> "={}<>_#*$|/\\".indexOf(c) >= 0);
  }

  private static boolean isTagged(PlacedLine line) {
    return line.tag != null && line.tag.blockKind() == Block.Kind.CODE;
  }

  private Score score(List<PlacedLine> run, boolean fixed, LayoutTrace trace) {
    PlacedLine first = run.get(0);
    Box box = first.line.box();
    float share = 1f / run.size();
    float syntax = 0;
    float numbered = 0;
    float links = 0;
    float prose = 0;
    float mathematics = 0;
    boolean indented = false;
    boolean tagged = true;
    for (PlacedLine line : run) {
      box = box.union(line.line.box());
      syntax += CodeSyntax.isIn(line) ? share : 0;
      numbered += SectionNumbers.wholeNumber(line.word(0)) > 0 ? share : 0;
      links += line.line.tokens().get(0).shape() != null ? share : 0;
      mathematics += !fixed && Formulas.looksMathematical(line) ? share : 0;
      indented |= line.box.x() > first.box.x() + line.size();
      tagged &= isTagged(line);
      prose += isPlainWords(line) ? share : 0;
    }
    return trace
        .score("code", box, first::text)
        .add(CodeFeature.CANDIDATE)
        .add(CodeFeature.FIXED_PITCH, fixed)
        .add(CodeFeature.SYNTAX, syntax)
        .add(CodeFeature.INDENTED, indented)
        .add(CodeFeature.NUMBERED, numbered)
        .add(
            CodeFeature.FEW_LINES,
            run.size() == 1 ? (fixed ? 1 : 2) : !fixed && run.size() == 2 ? 1 : 0)
        .add(CodeFeature.TYPEWRITTEN, fixed && otherCharacters * 3 <= fixedCharacters)
        .add(CodeFeature.LINKS, links)
        .add(CodeFeature.PROSE, prose)
        .add(CodeFeature.MATHEMATICS, mathematics)
        .add(
            CodeFeature.TAGGED,
            tagged && (run.size() > 1 || first.tag == null || first.tag.kind() == Tag.Kind.OTHER));
  }
}
