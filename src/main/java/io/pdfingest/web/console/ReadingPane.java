package io.pdfingest.web.console;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.mark;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.small;
import static j2html.TagCreator.span;
import static j2html.TagCreator.text;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.pdfingest.pdf.model.Block;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.FormField;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.Shape;
import io.pdfingest.pdf.model.Table;
import io.pdfingest.store.catalog.DocumentSummary;
import io.pdfingest.web.html.Html;
import io.pdfingest.web.html.Words;
import j2html.tags.DomContent;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What was read from a page, block by block. Each part has the {@code data-ref} of its box on the
 * picture.
 *
 * @param marks the words in these boxes are marked
 */
record ReadingPane(DocumentSummary document, Page page, List<FormField> fields, List<Box> marks) {
  List<Shape> links() {
    return page.shapes().stream().filter(shape -> shape.link() != null).toList();
  }

  Stream<Box> widgets(FormField field) {
    return field.widgets().stream()
        .filter(widget -> Objects.equals(widget.page(), page.number()))
        .map(FormField.Widget::box);
  }

  DomContent render() {
    Map<Integer, List<Line>> lines =
        page.lines().stream().collect(Collectors.groupingBy(Line::block));
    List<DomContent> fieldsHere =
        IntStream.range(0, fields.size())
            .filter(index -> widgets(fields.get(index)).findAny().isPresent())
            .mapToObj(
                index ->
                    part(
                        "f" + index,
                        "",
                        requireNonNullElse(fields.get(index).label(), fields.get(index).name()),
                        div(String.join(", ", PartTabs.valuesOf(fields.get(index))))))
            .toList();
    long hiddenLines = page.lines().stream().filter(line -> line.hidden() != null).count();
    return section(
            Html.when(
                page.embeddedFile() != null,
                () ->
                    Html.notice(
                        "This page is from the attached file " + page.embeddedFile() + ".")),
            Html.when(
                page.needsOcr() && document.needsOcr(),
                () ->
                    Html.notice(
                        "Much of this page is not text. Reprocess the document with OCR to read it.")),
            Html.when(
                hiddenLines > 0,
                () ->
                    Html.notice(
                        "Nobody sees "
                            + Words.count(hiddenLines, "line")
                            + " of this text on the page. Each such block is named “hidden” below.")),
            Html.when(
                !page.failedRedactions().isEmpty(),
                () ->
                    Html.notice("Text that looks blacked out on this page is still in the file.")),
            Html.when(
                page.lines().isEmpty(),
                () -> p("No text was found on this page.").withClass("part muted")),
            each(
                page.blocks(),
                block -> block(block, lines.getOrDefault(block.number(), List.of()))),
            Html.when(!fieldsHere.isEmpty(), () -> each(h2("Fields"), each(fieldsHere.stream()))),
            Html.when(
                !links().isEmpty(), () -> each(h2("Links"), each(links(), ReadingPane::linkPart))))
        .withClass("card reading")
        .withTabindex(0)
        .attr("aria-label", "What was read");
  }

  /** A PDF's link is shown as text, and cannot be followed from here. */
  private static DomContent linkPart(Shape shape) {
    Shape.Link link = requireNonNull(shape.link());
    String target =
        link.targetPage() == null
            ? requireNonNullElse(link.target(), "")
            : "page " + link.targetPage();
    return part(
        "s" + shape.number(),
        "",
        shape.type().code(),
        div(text(requireNonNullElse(link.text(), "")), Html.note(target)));
  }

  private DomContent block(Block block, List<Line> lines) {
    Optional<Table> table =
        page.tables().stream().filter(candidate -> candidate.block() == block.number()).findFirst();
    String name =
        lines.stream()
            .map(Line::hidden)
            .filter(Objects::nonNull)
            .findFirst()
            .map(why -> "hidden: " + why.code())
            .orElse(
                (block.kind() == null ? block.role().code() : block.kind().code())
                    + (block.level() == null || block.role() != Block.Role.HEADING
                        ? ""
                        : " " + block.level()));
    return part(
        "b" + block.number(),
        name.startsWith("hidden") ? "hidden" : name.equals("code") ? name : block.role().code(),
        name.replace('_', ' '),
        table
            .map(TableGrid::html)
            .orElseGet(
                () ->
                    each(
                        Html.note(block.altText()),
                        div(each(lines, this::line)).attr("dir", "auto"))));
  }

  private static DomContent part(String ref, String role, String name, DomContent content) {
    return div(small(name), content)
        .withClass("part role-" + role)
        .withData("ref", ref)
        .withTabindex(0);
  }

  private DomContent line(Line line) {
    DomContent words =
        marks.isEmpty()
            ? text(line.text())
            : each(
                line.tokens(),
                token ->
                    each(
                        marks.stream()
                                .anyMatch(
                                    box ->
                                        box.contains(token.box().centerX(), token.box().centerY()))
                            ? mark(token.text())
                            : text(token.text()),
                        text(" ")));
    // A word that is broken at the line's end is shown with its hyphen, and without a gap.
    return span(words, text(line.text().endsWith("-") ? "" : " "))
        .withData("ref", "l" + line.number());
  }
}
