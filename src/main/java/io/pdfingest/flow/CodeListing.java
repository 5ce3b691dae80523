package io.pdfingest.flow;

import io.pdfingest.pdf.model.Block;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Token;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Rebuilds the text of a code listing from the places of its words. */
final class CodeListing {
  private static final int MOST_SPACES = 120;

  /**
   * In ems: a listing whose spaces are this wide is set on a grid, with each word in its own box.
   */
  private static final float GRID_SPACE = 0.5f;

  /** In ems: on a grid, a narrower gap is what a word leaves of its box, and no space. */
  private static final float GRID_SLACK = 0.42f;

  private static final Pattern LINE_NUMBER = Pattern.compile("\\d{1,5}[.:]?");

  /** What may part a line's number from its code. */
  private static final Set<String> BARS = Set.of("|", "│");

  private record CodeLine(Span.Source source, Line line, List<Token> tokens) {}

  private CodeListing() {}

  /** The index after the code blocks that follow each other down a column from {@code start}. */
  static int end(List<TextBlock> blocks, int start) {
    int end = start;
    while (end < blocks.size()
        && blocks.get(end).block().kind() == Block.Kind.CODE
        && !blocks.get(end).lines().isEmpty()
        && (end == start
            || isRightBelow(blocks.get(end).firstLine(), blocks.get(end - 1).lastLine()))) {
      end++;
    }
    return end;
  }

  private static boolean isRightBelow(Line line, Line above) {
    float step = line.box().y() - above.box().y();
    return step > 0 && step < 4 * line.fontSize();
  }

  /**
   * The listing that some blocks make up, with its indents and blank lines, and without line
   * numbers.
   */
  static Part.Code of(List<TextBlock> blocks) {
    List<CodeLine> all = new ArrayList<>();
    blocks.forEach(
        block ->
            block
                .lines()
                .forEach(line -> all.add(new CodeLine(block.source(), line, line.tokens()))));
    List<CodeLine> lines = withoutNumbers(all);
    float left = Float.MAX_VALUE;
    List<Float> pitches = new ArrayList<>();
    List<Float> gaps = new ArrayList<>();
    for (CodeLine line : lines) {
      for (int i = 0; i < line.tokens.size(); i++) {
        Box box = line.tokens.get(i).box();
        left = Math.min(left, box.x());
        if (i + 1 < line.tokens.size()) {
          float next = line.tokens.get(i + 1).box().x();
          pitches.add((next - box.x()) / (line.tokens.get(i).text().length() + 1));
          gaps.add((next - box.right()) / line.line.fontSize());
        }
      }
    }
    float size = all.get(0).line.fontSize();
    float pitch = Math.max(1, Math.min(median(pitches, 0.6f * size), 0.7f * size));
    float slack = median(gaps, 0) > GRID_SPACE ? GRID_SLACK * size : -Float.MAX_VALUE;
    List<Span> spans = new ArrayList<>();
    Line above = all.get(0).line;
    for (CodeLine line : lines) {
      Span span =
          new Span(
              Span.Gap.LINE_BREAK,
              text(line.tokens, left, pitch, slack),
              0,
              null,
              line.source,
              line.line.box());
      if (line.line.box().y() - above.box().y() > 1.8f * line.line.fontSize()) {
        spans.add(span.withText(""));
      }
      spans.add(span);
      above = line.line;
    }
    return new Part.Code(spans);
  }

  /**
   * Line numbers begin nearly every line or every fifth, count the lines, and stand off from the
   * code.
   */
  private static List<CodeLine> withoutNumbers(List<CodeLine> lines) {
    int rising = 0;
    int previous = -2;
    int linesSince = 0;
    boolean barred = true;
    float numbersEnd = -Float.MAX_VALUE;
    float codeStart = Float.MAX_VALUE;
    for (CodeLine line : lines) {
      int number = numberOf(line);
      linesSince++;
      if (number >= 0) {
        // Blank lines are counted too, but have no tokens.
        rising +=
            previous >= 0
                    && (number == previous + 1
                        || (number % 5 == 0
                            && number - previous <= 5
                            && number - previous >= linesSince
                            && linesSince > 1))
                ? number - previous
                : 0;
        previous = number;
        linesSince = 0;
        numbersEnd = Math.max(numbersEnd, line.tokens.get(0).box().right());
        barred &= line.tokens.size() > 1 && BARS.contains(line.tokens.get(1).text());
      }
      int first = number < 0 ? 0 : 1;
      codeStart =
          first < line.tokens.size()
              ? Math.min(codeStart, line.tokens.get(first).box().x())
              : codeStart;
    }
    if (rising == 0
        || rising * 10 < (lines.size() - 1 - Math.min(4, linesSince)) * 7
        || codeStart <= numbersEnd
        || codeStart == Float.MAX_VALUE) {
      return lines;
    }
    int dropped = barred ? 2 : 1;
    return lines.stream()
        .map(
            line ->
                numberOf(line) < 0
                    ? line
                    : new CodeLine(
                        line.source, line.line, line.tokens.subList(dropped, line.tokens.size())))
        .toList();
  }

  /** The number that a line begins with, or -2. */
  private static int numberOf(CodeLine line) {
    String first = line.tokens.get(0).text();
    return LINE_NUMBER.matcher(first).matches()
        ? Integer.parseInt(first.replaceAll("\\D", ""))
        : -2;
  }

  private static String text(List<Token> tokens, float left, float pitch, float slack) {
    StringBuilder text = new StringBuilder();
    float end = left;
    for (Token token : tokens) {
      float gap = token.box().x() - end;
      int least = text.isEmpty() || gap < slack ? 0 : 1;
      // The words' own boxes add up to half a column to a gap on a grid.
      int spaces =
          gap < slack
              ? 0
              : Math.min(MOST_SPACES, (int) (gap / pitch + (text.isEmpty() ? 0.5f : 0.4f)));
      text.append(" ".repeat(Math.max(least, spaces))).append(token.text());
      end = token.box().right();
    }
    return text.toString();
  }

  private static float median(List<Float> values, float ifNone) {
    Collections.sort(values);
    return values.isEmpty() ? ifNone : values.get(values.size() / 2);
  }
}
