package io.pdfingest.flow;

import io.pdfingest.pdf.model.Block;
import io.pdfingest.pdf.model.TextStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes the parts of blocks whose {@link Block.Kind} changes how they read. */
final class KindedBlocks {
  private static final Pattern LEADER = Pattern.compile("[.·…_]{3,}|^[.·…]{1,2}$");
  private static final Pattern SECTION_NUMBER =
      Pattern.compile("\\(?([\\d.]+|[A-Za-z]|[IVXivx]+|[A-Z][\\d.]+)[.):]");

  private KindedBlocks() {}

  /**
   * The description of a figure or a formula, then its text without emphasis. A formula is put in
   * order, or else keeps its lines.
   */
  static List<Part> figure(TextBlock block, SpanBuilder spans) {
    List<Part> parts = new ArrayList<>();
    String description = block.block().altText();
    List<Span> words =
        description == null
            ? List.of()
            : Span.ofWords(description, block.source(), block.block().box());
    if (!words.isEmpty()) {
      parts.add(new Part.Figure(words));
    }
    if (!block.lines().isEmpty()) {
      int emphasis = Span.bit(TextStyle.BOLD) | Span.bit(TextStyle.ITALIC);
      List<Span> text =
          block.block().kind() == Block.Kind.FORMULA
              ? FormulaOrder.of(spans.lineByLine(block), block.lines())
              : spans.oneLine(block, 0);
      parts.add(
          new Part.Paragraph(
              text.stream()
                  .map(
                      span ->
                          new Span(
                              span.gap(),
                              span.text(),
                              span.styles() & ~emphasis,
                              span.link(),
                              span.source(),
                              span.box()))
                  .toList()));
    }
    return parts;
  }

  /** An entry of a table of contents, with one ellipsis for its dotted leader. */
  static Part contentsEntry(TextBlock block, SpanBuilder spans) {
    List<Span> entry = new ArrayList<>();
    for (Span span : spans.oneLine(block, 0)) {
      Matcher leader = LEADER.matcher(span.text());
      if (!leader.find() || (span.gap() == Span.Gap.NONE && span.text().length() < 3)) {
        entry.add(span);
        continue;
      }
      if (leader.start() > 0) {
        entry.add(span.withText(span.text().substring(0, leader.start())));
      }
      if (entry.isEmpty() || !entry.get(entry.size() - 1).text().equals("…")) {
        entry.add(span.withText("…").withGap(Span.Gap.SPACE));
      }
      if (leader.end() < span.text().length()) {
        entry.add(span.withText(span.text().substring(leader.end())).withGap(Span.Gap.SPACE));
      }
    }
    return new Part.Paragraph(entry);
  }

  /**
   * How many spans a paragraph's own heading has: up to the first full stop or colon after any
   * number.
   */
  static int runInHeadingLength(List<Span> spans) {
    for (int i = 0; i + 1 < spans.size(); i++) {
      String text = spans.get(i).text();
      if ((text.endsWith(".") || text.endsWith(":"))
          && spans.get(i + 1).gap() != Span.Gap.NONE
          && !(i == 0 && SECTION_NUMBER.matcher(text).matches())) {
        return i + 1;
      }
    }
    return 0;
  }
}
