package io.pdfingest.web.console;

import static j2html.TagCreator.a;
import static j2html.TagCreator.button;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.fieldset;
import static j2html.TagCreator.figcaption;
import static j2html.TagCreator.figure;
import static j2html.TagCreator.form;
import static j2html.TagCreator.img;
import static j2html.TagCreator.input;
import static j2html.TagCreator.label;
import static j2html.TagCreator.legend;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.tag;
import static j2html.TagCreator.text;
import static java.util.Objects.requireNonNullElse;

import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.FormField;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.store.catalog.DocumentSummary;
import io.pdfingest.web.html.Forms;
import io.pdfingest.web.html.Links;
import io.pdfingest.web.html.PageFrame;
import io.pdfingest.web.html.Words;
import io.pdfingest.web.http.Exchange;
import io.pdfingest.web.http.Parameters;
import j2html.tags.DomContent;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A page's picture with boxes on it, beside what was read from it. */
final class PageView {
  private static final List<String> LAYERS =
      List.of("lines", "blocks", "tables", "links", "fields", "hidden");
  private static final int MAX_MARKS = 60;
  private static final float WANTED_PIXELS = 1400;

  private final Exchange exchange;
  private final DocumentSummary document;
  private final Page page;
  private final List<FormField> fields;
  private final List<Box> marks;
  private final ReadingPane text;

  PageView(Exchange exchange, DocumentSummary document, Page page, List<FormField> fields) {
    this.exchange = exchange;
    this.document = document;
    this.page = page;
    this.fields = fields;
    marks = parseMarks(exchange.parameters().text("mark", ""));
    text = new ReadingPane(document, page, fields, marks);
  }

  /** The address of a page with these boxes marked. */
  static String marking(String documentId, int page, List<Box> boxes) {
    return Links.page(documentId, page)
        + "&mark="
        + boxes.stream()
            .limit(MAX_MARKS)
            .map(
                box ->
                    Stream.of(box.x(), box.y(), box.width(), box.height())
                        .map(value -> Integer.toString(Math.round(value)))
                        .collect(Collectors.joining(",")))
            .collect(Collectors.joining("_"));
  }

  private static List<Box> parseMarks(String text) {
    return Stream.of(text.split("_"))
        .limit(MAX_MARKS)
        .filter(box -> box.matches("-?\\d{1,7}(,-?\\d{1,7}){3}"))
        .map(box -> Stream.of(box.split(",")).mapToInt(Integer::parseInt).toArray())
        .map(at -> new Box(at[0], at[1], at[2], at[3]))
        .toList();
  }

  DomContent render() {
    return each(
        toolbar(),
        div(picture(), text.render()).withClass("viewer"),
        PageFrame.module("page-view.js"));
  }

  private DomContent toolbar() {
    String show = exchange.parameters().text("show", "hidden");
    int last = requireNonNullElse(document.pageCount(), page.number());
    return div(
            form(
                    Forms.hidden("id", document.documentId()),
                    Forms.hidden("show", show),
                    step("Previous", "prev", page.number() - 1, last, show),
                    label(
                            text("Page"),
                            input()
                                .withType("number")
                                .withName("page")
                                .withValue(Integer.toString(page.number()))
                                .withMin("1")
                                .withMax(Integer.toString(last)))
                        .withClass("check"),
                    span("of "
                            + Words.number(last)
                            + (page.label() == null ? "" : ", labelled " + page.label()))
                        .withClass("muted"),
                    step("Next", "next", page.number() + 1, last, show))
                .withClass("row"),
            fieldset(
                    legend("Boxes to show").withClass("unseen"),
                    each(
                        LAYERS,
                        layer ->
                            Forms.checkBox(
                                    "layer",
                                    layer,
                                    List.of(show.split(",")).contains(layer),
                                    layer.equals("hidden") ? "hidden text" : layer)
                                .withClass("check layer-" + layer)))
                .withClass("row layers"))
        .withClass("row spread toolbar");
  }

  private DomContent step(String caption, String relation, int number, int last, String show) {
    if (number < 1 || number > last) {
      return button(caption).withType("button").isDisabled();
    }
    return a(caption)
        .withHref(Links.page(document.documentId(), number) + "&show=" + Parameters.encode(show))
        .withRel(relation)
        .withClass("button");
  }

  private DomContent picture() {
    int dpi =
        Math.max(
            10,
            Math.min(
                200,
                Math.round(72 * WANTED_PIXELS / Math.max(page.width(), page.height() * 0.7f))));
    DomContent boxes =
        tag("svg")
            .attr("viewBox", "0 0 " + page.width() + " " + page.height())
            .attr("aria-hidden", "true")
            .with(
                layer(
                    "blocks",
                    page.blocks().stream().map(block -> rect(block.box(), "b" + block.number()))),
                layer(
                    "tables",
                    page.tables().stream().map(table -> rect(table.box(), "b" + table.block()))),
                layer("lines", page.lines().stream().map(line -> rect(line.box(), refOf(line)))),
                layer(
                    "links",
                    text.links().stream().map(link -> rect(link.box(), "s" + link.number()))),
                layer(
                    "fields",
                    IntStream.range(0, fields.size())
                        .boxed()
                        .flatMap(
                            index ->
                                text.widgets(fields.get(index))
                                    .map(box -> rect(box, "f" + index)))),
                layer(
                    "hidden",
                    page.lines().stream()
                        .filter(line -> line.hidden() != null)
                        .map(line -> rect(line.box(), refOf(line)))),
                tag("g").withClass("marks").with(marks.stream().map(box -> rect(box, "m"))));
    DomContent state =
        figcaption(
                p("Drawing the page…").withId("picture-state").attr("role", "status"),
                form(
                        Forms.field(
                            "The file's password",
                            input().withType("password").attr("autocomplete", "off")),
                        Forms.submit("Show"))
                    .withId("picture-password")
                    .withClass("fields")
                    .isHidden())
            .withClass("card");
    return figure(
            img()
                .withAlt("Page " + page.number() + " as displayed")
                .isHidden()
                .withData(
                    "source",
                    Links.api(
                        document.documentId(), "/pages/" + page.number() + "/image?dpi=" + dpi)),
            boxes,
            state)
        .withClass("picture");
  }

  /** A table is shown by its cells, so its lines point to the whole of it. */
  private String refOf(Line line) {
    return page.tables().stream().anyMatch(table -> table.block() == line.block())
        ? "b" + line.block()
        : "l" + line.number();
  }

  private static DomContent layer(String name, Stream<DomContent> boxes) {
    return tag("g").withClass("layer-" + name).with(boxes);
  }

  private static DomContent rect(Box box, String ref) {
    return tag("rect")
        .attr("x", box.x())
        .attr("y", box.y())
        .attr("width", box.width())
        .attr("height", box.height())
        .withData("ref", ref);
  }
}
