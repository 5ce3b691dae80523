package io.pdfingest.format;

import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.Shape;
import io.pdfingest.pdf.model.Token;
import io.pdfingest.text.UnspacedScripts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Joins the lines of one page's blocks into running Markdown text, with their links. */
final class MarkdownProse {
  private static final String LINE_BREAK = "  \n";

  /** In ems. */
  private static final int WIDEST_ENTRY = 18;

  private final Hyphens hyphens;
  private final Map<Integer, String> destinations = new HashMap<>();

  MarkdownProse(Page page, Hyphens hyphens) {
    this.hyphens = hyphens;
    for (Shape shape : page.shapes()) {
      String destination = MarkdownText.destination(shape);
      if (destination != null) {
        destinations.put(shape.number(), destination);
      }
    }
  }

  /** A paragraph. Lines that are no running text, as in an address, keep their breaks. */
  String paragraph(List<Line> lines, Box box) {
    boolean[] breaks = new boolean[lines.size()];
    int early = 0;
    for (int i = 1; i < lines.size(); i++) {
      Line above = lines.get(i - 1);
      Box next = lines.get(i).tokens().get(0).box();
      breaks[i] =
          next.centerY() > above.box().bottom()
              && !above.text().endsWith("-")
              && above.box().right() + next.width() + 3 * above.fontSize() < box.right();
      early += breaks[i] ? 1 : 0;
    }
    if ((early > 0 && early * 2 >= lines.size() - 1)
        || lines.stream().allMatch(MarkdownProse::isEntry)) {
      for (int i = 1; i < lines.size(); i++) {
        breaks[i] = !lines.get(i - 1).text().endsWith("-");
      }
    }
    return MarkdownText.atLineStart(join(lines, 0, breaks));
  }

  /** A short line that begins afresh, or a label with a value that stands off. */
  private static boolean isEntry(Line line) {
    List<Token> tokens = line.tokens();
    for (int i = 1; i < tokens.size(); i++) {
      if (tokens.get(i).box().x() - tokens.get(i - 1).box().right() > 2 * line.fontSize()) {
        return true;
      }
    }
    char first = line.text().charAt(0);
    boolean afresh =
        Character.isUpperCase(first)
            || Character.isDigit(first)
            || first == '+'
            || tokens.get(0).shape() != null;
    return afresh
        && line.box().width() < WIDEST_ENTRY * line.fontSize()
        && line.box().width() > line.box().height();
  }

  /** The text of a heading or an item, without so many characters of its first token. */
  String oneLine(List<Line> lines, int markerLength) {
    return join(lines, markerLength, new boolean[lines.size()]);
  }

  private String join(List<Line> lines, int markerLength, boolean[] breaks) {
    StringBuilder out = new StringBuilder();
    String link = null;
    String before = "";
    for (int i = 0; i < lines.size(); i++) {
      List<Token> tokens = lines.get(i).tokens();
      for (int t = 0; t < tokens.size(); t++) {
        String word = RaisedDigits.spell(lines.get(i), t).substring(i + t == 0 ? markerLength : 0);
        if (word.isEmpty()) {
          continue;
        }
        Integer shape = tokens.get(t).shape();
        String destination = shape == null ? null : destinations.get(shape);
        boolean sameLink = Objects.equals(link, destination);
        String separator = before.isEmpty() ? "" : " ";
        if (t == 0 && !before.isEmpty()) {
          separator = breaks[i] ? LINE_BREAK : atWrap(out, before, word, sameLink && link != null);
        }
        if (!sameLink) {
          close(out, link);
        }
        out.append(separator).append(!sameLink && destination != null ? "[" : "");
        String escaped = MarkdownText.inline(word);
        out.append(separator.equals(LINE_BREAK) ? MarkdownText.atLineStart(escaped) : escaped);
        link = destination;
        before = word;
      }
    }
    close(out, link);
    return out.toString();
  }

  /** Ends a link before the punctuation that its last token carries. */
  private static void close(StringBuilder out, @Nullable String link) {
    if (link != null) {
      int end = out.length();
      boolean punctuated =
          ".,;:".indexOf(out.charAt(end - 1)) >= 0 && "[\\".indexOf(out.charAt(end - 2)) < 0;
      out.insert(punctuated ? end - 1 : end, "](" + link + ")");
    }
  }

  /** What goes between two words at a line's end. Takes off a hyphen that only divides a word. */
  String atWrap(StringBuilder out, String before, String after, boolean withinLink) {
    char last = before.charAt(before.length() - 1);
    char first = after.charAt(0);
    if (withinLink
        && (before.contains("/") || before.startsWith("www.") || before.startsWith("http"))) {
      return "";
    }
    if (before.length() > 1 && "-\u2010".indexOf(last) >= 0 && Character.isLetterOrDigit(first)) {
      if (hyphens.divides(before, after)) {
        out.setLength(out.length() - 1);
      }
      return "";
    }
    return UnspacedScripts.include(last) && UnspacedScripts.include(first) ? "" : " ";
  }
}
