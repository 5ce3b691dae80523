package io.pdfingest.web.console;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.pre;
import static j2html.TagCreator.small;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.pdfingest.format.markdown.MarkdownPages;
import io.pdfingest.passage.Passage;
import io.pdfingest.passage.PassageCutter;
import io.pdfingest.passage.PassageOptions;
import io.pdfingest.passage.PassageSource;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.Table;
import io.pdfingest.service.CatalogService;
import io.pdfingest.store.catalog.DocumentSummary;
import io.pdfingest.web.html.Html;
import io.pdfingest.web.html.Links;
import io.pdfingest.web.html.MarkdownHtml;
import io.pdfingest.web.html.Words;
import io.pdfingest.web.http.Exchange;
import io.pdfingest.web.http.Parameters;
import j2html.tags.DomContent;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The tabs that show a document's Markdown, passages and tables, some pages at a time. */
final class TextTabs {
  private static final int PAGES_AT_ONCE = 20;

  private final Exchange exchange;
  private final CatalogService catalog;
  private final DocumentSummary document;

  TextTabs(Exchange exchange, CatalogService catalog, DocumentSummary document) {
    this.exchange = exchange;
    this.catalog = catalog;
    this.document = document;
  }

  /** Shows the pages from the requested one on, and a link to those that follow. */
  private DomContent window(boolean withTables, Function<List<Page>, DomContent> show) {
    int first = exchange.parameters().number("from", 1, 1, Integer.MAX_VALUE);
    List<Integer> numbers = catalog.pageNumbers(document, withTables, first, PAGES_AT_ONCE + 1);
    List<Page> pages =
        numbers.stream()
            .limit(PAGES_AT_ONCE)
            .map(number -> catalog.page(document, number))
            .toList();
    return each(
        show.apply(pages),
        Paging.by(
            exchange, "from", numbers.size() > PAGES_AT_ONCE ? numbers.get(PAGES_AT_ONCE) : null));
  }

  private DomContent caption(List<Page> pages, String remark, String route) {
    boolean whole = pages.size() == requireNonNullElse(document.pageCount(), 0);
    Parameters given = exchange.parameters();
    return div(
            div(
                    Html.chips(
                        "View",
                        List.of(
                            new Html.Tab(
                                "Formatted",
                                given.with("source", null).url("/document"),
                                !given.flag("source")),
                            new Html.Tab(
                                "Source",
                                given.with("source", true).url("/document"),
                                given.flag("source")))),
                    span(whole
                            ? ""
                            : "Pages "
                                + pages.get(0).number()
                                + " to "
                                + pages.get(pages.size() - 1).number()
                                + ". "
                                + remark)
                        .withClass("muted"))
                .withClass("row"),
            Html.buttonTo(
                Links.api(document.documentId(), route + "?download=true"), "Download all"))
        .withClass("row spread toolbar");
  }

  private DomContent show(String markdown) {
    return exchange.parameters().flag("source") ? pre(markdown) : MarkdownHtml.of(markdown);
  }

  private static DomContent noText() {
    return Html.empty("No text", "These pages have no text that a reader sees. A scan needs OCR.");
  }

  DomContent markdown() {
    return window(
        false,
        pages -> {
          ByteArrayOutputStream out = new ByteArrayOutputStream();
          MarkdownPages markdown = new MarkdownPages(out);
          pages.forEach(markdown);
          markdown.finish();
          return out.size() == 0
              ? noText()
              : each(caption(pages, "", "/markdown"), Html.card(show(out.toString(UTF_8))));
        });
  }

  DomContent passages() {
    return window(
        false,
        pages -> {
          List<Passage> passages = new ArrayList<>();
          try (PassageCutter cutter = new PassageCutter(PassageOptions.DEFAULTS)) {
            pages.forEach(cutter);
            cutter.finish(
                catalog.parts(document), PassageSource.ofFile(document.uri()), passages::add);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return passages.isEmpty() || pages.isEmpty()
              ? noText()
              : each(
                  caption(
                      pages, "The first and last passage may differ in the download.", "/passages"),
                  each(passages, this::passage));
        });
  }

  private DomContent passage(Passage passage) {
    return Html.card(
        p(
                Html.badge("none", passage.kind().code()),
                strong(String.join(" › ", passage.headings())),
                small(Words.count(passage.tokens(), "token")),
                each(
                    passage.pages(),
                    page ->
                        Html.linkTo(
                            PageView.marking(
                                document.documentId(),
                                page,
                                passage.boxes().stream()
                                    .filter(box -> box.page() == page)
                                    .map(Passage.PageBox::box)
                                    .toList()),
                            "p. " + page)))
            .withClass("row passage-head"),
        show(passage.text()));
  }

  DomContent tables() {
    return window(
        true,
        pages ->
            pages.isEmpty()
                ? Html.empty("No tables", "None was found in this document.")
                : each(
                    pages,
                    page ->
                        each(
                            IntStream.range(0, page.tables().size())
                                .mapToObj(index -> table(page, index)))));
  }

  private DomContent table(Page page, int index) {
    Table table = page.tables().get(index);
    String csv =
        new Parameters()
            .with("id", document.documentId())
            .with("page", page.number())
            .with("table", index + 1)
            .url("/document/table.csv");
    return Html.card(
        p(
                Html.linkTo(
                    PageView.marking(document.documentId(), page.number(), List.of(table.box())),
                    "Page " + page.number() + ", table " + (index + 1)),
                Html.buttonTo(csv, "Download CSV"))
            .withClass("row spread"),
        TableGrid.html(table));
  }
}
