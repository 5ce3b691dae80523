package io.pdfingest.format.markdown;

import io.pdfingest.flow.Span;
import io.pdfingest.pdf.model.TextStyle;
import io.pdfingest.text.UnspacedScripts;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Prints spans as inline Markdown. Marks nest in one order: link, struck, then bold and italics.
 *
 * <p>CommonMark (§6.2) sees an asterisk within a word as emphasis only beside some characters. So
 * bold and italics change between words, or between a word and its punctuation, and nowhere else.
 */
final class MarkdownSpans {
  static final int BOLD = Span.bit(TextStyle.BOLD);
  static final int ITALIC = Span.bit(TextStyle.ITALIC);

  private static final String CLOSING_PUNCTUATION = ".,;:!?)]\"’”。，、";

  /** In spans. It keeps the time linear, and either order of nesting is valid. */
  private static final int LONGEST_LOOKAHEAD = 200;

  private final List<Span> spans;
  private final int emphasis;
  private final PageMarkers markers;
  private final StringBuilder out = new StringBuilder();

  /** The open link, as the PDF has it and as it is printed. The second is null if it is unsafe. */
  private @Nullable String link;

  private @Nullable String destination;
  private boolean struck;

  /** The bits of the emphasis that is open, or 0. The inner one was opened later. */
  private int outer;

  private int inner;

  private MarkdownSpans(List<Span> spans, int emphasis, PageMarkers markers) {
    this.spans = spans;
    this.emphasis = emphasis;
    this.markers = markers;
  }

  /**
   * Prints the spans.
   *
   * @param emphasis which of {@link #BOLD} and {@link #ITALIC} are shown
   */
  static String print(List<Span> spans, int emphasis, PageMarkers markers) {
    MarkdownSpans printer = new MarkdownSpans(spans, emphasis, markers);
    for (int i = 0; i < spans.size(); i++) {
      if (!spans.get(i).text().isEmpty()) {
        printer.add(i);
      }
    }
    printer.closeStruck();
    printer.closeLink();
    return printer.out.toString();
  }

  private void add(int index) {
    Span span = spans.get(index);
    boolean joined = span.gap() == Span.Gap.NONE && !out.isEmpty();
    char last = out.isEmpty() ? ' ' : out.charAt(out.length() - 1);
    String text =
        span.has(TextStyle.RAISED)
            ? Superscripts.of(span.text(), joined && Character.isDigit(last))
            : span.has(TextStyle.LOWERED)
                    && ((joined && (Character.isDigit(last) || last == '/'))
                        || isBeforeDigit(index))
                ? Superscripts.lowered(span.text())
                : span.text();
    char first = text.charAt(0);
    boolean newLink = !Objects.equals(link, span.link());
    String newDestination = newLink ? MarkdownEscapes.destination(span.link()) : destination;
    newLink &= !Objects.equals(destination, newDestination);
    boolean newStruck = span.has(TextStyle.STRUCK);
    if (joined
        && newStruck != struck
        && !(newStruck ? isPunctuation(last) : CLOSING_PUNCTUATION.indexOf(first) >= 0)) {
      // Struck text stays apart from its replacement.
      joined = false;
    }
    boolean reopens = newLink || newStruck != struck;
    int wanted = joined && !reopens ? withinWord(wantedAt(index), last, first) : wantedAt(index);
    if (reopens) {
      closeStruck();
    } else {
      closeEmphasisExcept(wanted);
    }
    if (newLink) {
      closeLink();
    }
    separate(span, joined, last, first);
    int start = out.length();
    if (newLink && newDestination != null) {
      out.append('[');
      if (start > 0 && out.charAt(start - 1) == '!') {
        out.insert(start - 1, '\\');
      }
    }
    out.append(newStruck && !struck ? "~~" : "");
    link = span.link();
    destination = newDestination;
    struck = newStruck;
    openEmphasis(wanted, index);
    boolean wordGoesOn = index + 1 < spans.size() && spans.get(index + 1).gap() == Span.Gap.NONE;
    MarkdownEscapes.appendInline(text, wordGoesOn, out);
  }

  private boolean isBeforeDigit(int index) {
    Span next = index + 1 < spans.size() ? spans.get(index + 1) : null;
    return next != null
        && next.gap() == Span.Gap.NONE
        && !next.text().isEmpty()
        && !next.has(TextStyle.RAISED)
        && Character.isDigit(next.text().charAt(0));
  }

  /** Adds the gap before a span, and the marker of a page that begins with it. */
  private void separate(Span span, boolean joined, char last, char first) {
    boolean withinWord =
        joined && !(UnspacedScripts.include(last) && UnspacedScripts.include(first));
    if (!withinWord && markers.isDue(span.source().page())) {
      out.append(joined || out.isEmpty() ? "" : " ")
          .append(markers.take(span.source().page(), " "));
    }
    if (!joined && !out.isEmpty()) {
      out.append(span.gap() == Span.Gap.LINE_BREAK ? "  \n" : " ");
    }
  }

  /** A span without letters or digits, such as a bold bullet, begins no emphasis of its own. */
  private int wantedAt(int index) {
    Span span = spans.get(index);
    int wanted = span.styles() & emphasis;
    if ((wanted & ~(outer | inner)) != 0
        && span.text().codePoints().noneMatch(Character::isLetterOrDigit)) {
      wanted &= outer | inner | (index + 1 < spans.size() ? spans.get(index + 1).styles() : 0);
    }
    return wanted;
  }

  /**
   * The emphasis that can be had between two characters of one word: that wanted, or the open one.
   */
  private int withinWord(int wanted, char last, char first) {
    int open = outer | inner;
    boolean unspaced =
        UnspacedScripts.include(last)
            && UnspacedScripts.include(first)
            && Character.isLetter(last)
            && Character.isLetter(first);
    boolean mayClose =
        wanted == 0 && (unspaced || (Character.isLetterOrDigit(last) && isPunctuation(first)));
    boolean mayOpen =
        open == 0 && (unspaced || (isPunctuation(last) && Character.isLetterOrDigit(first)));
    return mayClose || mayOpen ? wanted : open;
  }

  private void openEmphasis(int wanted, int index) {
    int missing = wanted & ~(outer | inner);
    if (missing == (BOLD | ITALIC)) {
      outer = outlasts(ITALIC, index) ? ITALIC : BOLD;
      inner = missing & ~outer;
      out.append("***");
    } else if (missing != 0) {
      inner = outer == 0 ? 0 : missing;
      outer = outer == 0 ? missing : outer;
      out.append(marks(missing));
    }
  }

  /** Whether a style goes on after the spans from this index that are both bold and italic. */
  private boolean outlasts(int style, int index) {
    int end = index;
    while (end < Math.min(spans.size() - 1, index + LONGEST_LOOKAHEAD)
        && (spans.get(end).styles() & emphasis) == (BOLD | ITALIC)) {
      end++;
    }
    return end < spans.size() && (spans.get(end).styles() & style) != 0;
  }

  private void closeEmphasisExcept(int wanted) {
    boolean closesOuter = (outer & ~wanted) != 0;
    if (closesOuter || (inner & ~wanted) != 0) {
      out.append(marks(inner)).append(closesOuter ? marks(outer) : "");
      inner = 0;
      outer = closesOuter ? 0 : outer;
    }
  }

  private void closeStruck() {
    closeEmphasisExcept(0);
    out.append(struck ? "~~" : "");
    struck = false;
  }

  /** Ends a link before the punctuation that its last word carries. */
  private void closeLink() {
    if (destination != null) {
      int end = out.length();
      boolean punctuated =
          ".,;:".indexOf(out.charAt(end - 1)) >= 0 && "[\\".indexOf(out.charAt(end - 2)) < 0;
      out.insert(punctuated ? end - 1 : end, "](" + destination + ")");
    }
  }

  private static String marks(int style) {
    return style == BOLD ? "**" : style == ITALIC ? "*" : "";
  }

  /** Punctuation in every version of CommonMark: that of ASCII, and Unicode's categories P. */
  private static boolean isPunctuation(char c) {
    if (c < 0x80) {
      return c > ' ' && c < 0x7F && !Character.isLetterOrDigit(c);
    }
    return switch (Character.getType(c)) {
      case Character.DASH_PUNCTUATION,
          Character.START_PUNCTUATION,
          Character.END_PUNCTUATION,
          Character.CONNECTOR_PUNCTUATION,
          Character.OTHER_PUNCTUATION,
          Character.INITIAL_QUOTE_PUNCTUATION,
          Character.FINAL_QUOTE_PUNCTUATION ->
          true;
      default -> false;
    };
  }
}
