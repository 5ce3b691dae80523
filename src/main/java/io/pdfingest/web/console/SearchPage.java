package io.pdfingest.web.console;

import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.form;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.mark;
import static j2html.TagCreator.p;
import static j2html.TagCreator.small;
import static j2html.TagCreator.span;
import static j2html.TagCreator.text;

import io.pdfingest.pdf.model.Box;
import io.pdfingest.service.CatalogService;
import io.pdfingest.store.archive.Selection;
import io.pdfingest.store.catalog.DocumentSummary;
import io.pdfingest.store.search.SearchHit;
import io.pdfingest.web.api.FileNames;
import io.pdfingest.web.api.Listings;
import io.pdfingest.web.api.Slice;
import io.pdfingest.web.html.Forms;
import io.pdfingest.web.html.Html;
import io.pdfingest.web.html.Links;
import io.pdfingest.web.html.PageFrame;
import io.pdfingest.web.http.Exchange;
import io.pdfingest.web.http.Parameters;
import j2html.tags.DomContent;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Searches the store. A hit leads to its page, with its words marked. */
final class SearchPage {
  /** Noncharacters, which stand around each match in a snippet. */
  private static final String START = "\uFDD0";

  private static final String STOP = "\uFDD1";

  private final Listings listings;
  private final CatalogService catalog;

  SearchPage(Listings listings, CatalogService catalog) {
    this.catalog = catalog;
    this.listings = listings;
  }

  void show(Exchange exchange) throws IOException {
    Parameters given = exchange.parameters();
    String words = given.text("q");
    PageFrame.send(
        exchange,
        "Search",
        words == null ? "Search" : words,
        Html.heading(
            "Search",
            text(
                "In pages, form values, comments, titles, bookmarks and the names of attachments.")),
        form(
                Forms.field(
                        "Words",
                        Forms.textBox(given, "q", "")
                            .withType("search")
                            .condAttr(words == null, "autofocus", null))
                    .withClass("field wide"),
                Forms.field("Label", Forms.textBox(given, "label", "name=value")),
                Forms.checkBox(
                    "include_hidden", "true", given.flag("include_hidden"), "Hidden text too"),
                Forms.submit("Search"))
            .withClass("card fields")
            .attr("role", "search"),
        words == null ? syntax() : results(exchange));
  }

  private static DomContent syntax() {
    return Html.card(
        "How to ask",
        Html.facts(
            code("late frost"), "both words, in any of their forms",
            code("\"late frost\""), "the phrase",
            code("frost or hail"), "either word",
            code("frost -late"), "one word without the other",
            code("invoic*"), "words that start so"));
  }

  private DomContent results(Exchange exchange) {
    Slice<SearchHit> results = listings.search(exchange, START, STOP);
    Map<String, Map<String, String>> labels = labelsOf(exchange, results.items());
    return results.items().isEmpty()
        ? Html.empty(
            "Nothing was found",
            "Try fewer words, or end one with * to match its longer forms. Scans are found only after OCR.")
        : Html.card(
            div(
                each(
                    results.items(),
                    hit -> hit(hit, labels.getOrDefault(hit.documentId(), Map.of())))),
            Paging.of(exchange, results.next()));
  }

  /** By document id. The name of an uploaded file is in its labels. */
  private Map<String, Map<String, String>> labelsOf(Exchange exchange, List<SearchHit> hits) {
    List<String> ids = hits.stream().map(SearchHit::documentId).distinct().toList();
    Selection found =
        new Selection(ids, null, Map.of(), null, List.of(), List.of(), false, false, null);
    return catalog.list(found.within(exchange.scope()), "", null, ids.size()).stream()
        .collect(Collectors.toMap(DocumentSummary::documentId, DocumentSummary::labels));
  }

  private static DomContent hit(SearchHit hit, Map<String, String> labels) {
    String id = hit.documentId();
    Integer page = hit.page();
    String url =
        page == null
            ? Links.tab(id, tabOf(hit.foundIn()))
            : PageView.marking(
                id,
                page,
                hit.boxes().stream()
                    .filter(box -> box.page() == page)
                    .map(box -> new Box(box.x(), box.y(), box.width(), box.height()))
                    .toList());
    return div(
            h2(Html.linkTo(url, Links.name(id, hit.title(), labels))),
            p(snippet(hit.snippet())).attr("dir", "auto"),
            span(
                    Html.when(
                        hit.foundIn() != SearchHit.FoundIn.TEXT,
                        () -> Html.badge("none", hit.foundIn().code().replace('_', ' '))),
                    small((page == null ? "" : "Page " + page + " · ") + FileNames.of(id, labels)))
                .withClass("row"))
        .withClass("hit");
  }

  private static String tabOf(SearchHit.FoundIn place) {
    return switch (place) {
      case FORM_FIELD -> "fields";
      case OUTLINE -> "outline";
      case ATTACHMENT -> "attachments";
      default -> "details";
    };
  }

  private static DomContent snippet(String marked) {
    String[] pieces = marked.split("[" + START + STOP + "]", -1);
    return each(
        IntStream.range(0, pieces.length)
            .mapToObj(i -> i % 2 == 1 ? mark(pieces[i]) : text(pieces[i])));
  }
}
