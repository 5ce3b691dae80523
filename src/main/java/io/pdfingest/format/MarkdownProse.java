package io.pdfingest.format;

import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.Shape;
import io.pdfingest.pdf.model.Token;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Joins the lines of one page's blocks into running Markdown text, with their links. */
final class MarkdownProse {
  static final String LINE_BREAK = "  \n";

  private final Page page;
  private final Map<Integer, String> destinations = new HashMap<>();
  private @Nullable Set<String> compounds;

  MarkdownProse(Page page) {
    this.page = page;
    for (Shape shape : page.shapes()) {
      String destination = MarkdownText.destination(shape);
      if (destination != null) {
        destinations.put(shape.number(), destination);
      }
    }
  }

  @Nullable String destinationOf(Token token) {
    return token.shape() == null ? null : destinations.get(token.shape());
  }

  /**
   * The lines as escaped text.
   *
   * @param marker how many characters to leave out at the start of the first token
   * @param right the edge that a line must stop well short of to keep its break
   */
  String join(List<Line> lines, int marker, float right) {
    StringBuilder out = new StringBuilder();
    String link = null;
    String before = "";
    Line lineBefore = null;
    int skip = marker;
    for (Line line : lines) {
      for (Token token : line.tokens()) {
        String word = token.text().substring(skip);
        skip = 0;
        if (word.isEmpty()) {
          continue;
        }
        String destination = destinationOf(token);
        boolean sameLink = Objects.equals(link, destination);
        String separator = out.isEmpty() ? "" : " ";
        if (lineBefore != null && lineBefore.number() != line.number()) {
          separator =
              endsEarly(lineBefore, token, right)
                  ? LINE_BREAK
                  : atWrap(out, before, word, sameLink && link != null);
        }
        if (!sameLink) {
          close(out, link);
        }
        boolean startsLine = out.isEmpty() || separator.equals(LINE_BREAK);
        out.append(separator);
        if (!sameLink && destination != null) {
          // "![" would begin an image.
          out.append(!out.isEmpty() && out.charAt(out.length() - 1) == '!' ? " [" : "[");
        }
        String escaped = MarkdownText.inline(word);
        out.append(startsLine ? MarkdownText.atLineStart(escaped) : escaped);
        link = destination;
        before = word;
        lineBefore = line;
      }
    }
    close(out, link);
    return out.toString();
  }

  private static void close(StringBuilder out, @Nullable String link) {
    if (link != null) {
      out.append("](").append(link).append(')');
    }
  }

  private static boolean endsEarly(Line line, Token next, float right) {
    boolean below = next.box().centerY() > line.box().bottom();
    return below
        && !line.text().endsWith("-")
        && line.box().right() + next.box().width() + 3 * line.fontSize() < right
        && !Character.isLowerCase(next.text().charAt(0));
  }

  /** What goes between two words at a line's end. Takes off a hyphen that only divides a word. */
  String atWrap(StringBuilder out, String before, String after, boolean withinLink) {
    char last = before.charAt(before.length() - 1);
    char first = after.charAt(0);
    if (withinLink && (before.contains("://") || before.startsWith("www."))) {
      return "";
    }
    if (before.length() > 1
        && "-\u2010\u00AD".indexOf(last) >= 0
        && Character.isLetterOrDigit(first)) {
      boolean divided =
          Character.isLetter(before.charAt(before.length() - 2))
              && Character.isLowerCase(first)
              && before.lastIndexOf('-', before.length() - 2) < 0
              && !compounds().contains(bare(before + after));
      if (divided || last == '\u00AD') {
        out.setLength(out.length() - 1);
      }
      return "";
    }
    return isUnspaced(last) && isUnspaced(first) ? "" : " ";
  }

  /** The words that the page spells with a hyphen in the middle of a line. */
  private Set<String> compounds() {
    if (compounds == null) {
      compounds = new HashSet<>();
      for (Line line : page.lines()) {
        for (Token token : line.tokens()) {
          if (token.text().indexOf('-') > 0) {
            compounds.add(bare(token.text()));
          }
        }
      }
    }
    return compounds;
  }

  private static String bare(String word) {
    StringBuilder letters = new StringBuilder();
    word.chars()
        .filter(c -> c == '-' || Character.isLetter(c))
        .forEach(c -> letters.append((char) Character.toLowerCase(c)));
    return letters.toString();
  }

  /** Whether a character is Chinese or Japanese, which are written without spaces. */
  private static boolean isUnspaced(char c) {
    return (c >= 0x3000 && c <= 0x9FFF) || (c >= 0xFF00 && c <= 0xFF9F);
  }
}
