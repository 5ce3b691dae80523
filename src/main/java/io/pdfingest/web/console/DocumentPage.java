package io.pdfingest.web.console;

import static j2html.TagCreator.button;
import static j2html.TagCreator.each;
import static j2html.TagCreator.input;
import static j2html.TagCreator.span;
import static j2html.TagCreator.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.pdfingest.pdf.model.Page;
import io.pdfingest.service.CatalogService;
import io.pdfingest.store.access.Role;
import io.pdfingest.store.catalog.DocumentCatalog;
import io.pdfingest.store.catalog.DocumentSummary;
import io.pdfingest.store.catalog.RequestHistory;
import io.pdfingest.web.api.FileNames;
import io.pdfingest.web.html.Forms;
import io.pdfingest.web.html.Html;
import io.pdfingest.web.html.Links;
import io.pdfingest.web.html.PageFrame;
import io.pdfingest.web.html.Words;
import io.pdfingest.web.http.Exchange;
import io.pdfingest.web.http.Parameters;
import io.pdfingest.web.http.Problem;
import j2html.tags.DomContent;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One document: its heading, its actions, and one of its tabs. */
final class DocumentPage {
  private static final List<String> CONTENT_TABS =
      List.of("page", "markdown", "passages", "tables", "outline", "fields", "attachments");
  private static final List<String> AUDIT_TABS =
      List.of("details", "signatures", "repairs", "history");

  private final CatalogService catalog;
  private final RequestPages requests;

  DocumentPage(CatalogService catalog, RequestPages requests) {
    this.catalog = catalog;
    this.requests = requests;
  }

  void show(Exchange exchange) throws IOException {
    String id = exchange.parameters().required("id");
    DocumentSummary document = catalog.find(exchange.scope(), id).orElse(null);
    if (document == null) {
      showAbsent(exchange, id);
      return;
    }
    List<String> tabs =
        exchange.may(Role.READ)
            ? Stream.concat(CONTENT_TABS.stream(), AUDIT_TABS.stream()).toList()
            : AUDIT_TABS;
    String asked = exchange.parameters().text("tab", "");
    // A link that a reader shared still leads an auditor to the document.
    String tab = tabs.contains(asked) ? asked : tabs.get(0);
    String name = Links.name(id, document.title(), document.labels());
    String fileName = FileNames.of(id, document.labels());
    DocumentCatalog.PartCounts counts = catalog.partCounts(document);
    PageFrame.send(
        exchange,
        "Documents",
        name,
        Html.heading(
            name,
            each(
                Html.status(document.status()),
                text(
                    " "
                        + (name.equals(fileName) ? "" : fileName + " · ")
                        + Words.count(requireNonNullElse(document.pageCount(), 0), "page")
                        + " · "
                        + Words.size(document.byteSize())
                        + " · version "
                        + document.version()
                        + " "),
                requireNonNullElse(Html.labels(document.labels()), Html.NONE)),
            actions(exchange, document)),
        Html.tabs(
            "Parts of the document",
            tabs.stream()
                .map(
                    each ->
                        new Html.Tab(
                            Character.toUpperCase(each.charAt(0)) + each.substring(1),
                            Links.tab(id, each),
                            each.equals(tab),
                            countOf(each, counts)))
                .toList()),
        Html.when(
            document.status().equals("partial") && tabs.indexOf(tab) < tabs.indexOf("details"),
            () ->
                Html.notice(
                    "A part of this document may be lost.",
                    Links.tab(id, "repairs"),
                    "See what, and why")),
        content(exchange, document, tab));
  }

  private static int countOf(String tab, DocumentCatalog.PartCounts counts) {
    return switch (tab) {
      case "tables" -> counts.tables();
      case "outline" -> counts.outline();
      case "fields" -> counts.fields();
      case "attachments" -> counts.attachments();
      case "signatures" -> counts.signatures();
      case "repairs" -> counts.repairs();
      default -> 0;
    };
  }

  private void showAbsent(Exchange exchange, String id) throws IOException {
    Map<String, String> labels =
        catalog
            .history(
                exchange.scope(),
                new RequestHistory.Filter(id, null, null, null),
                Long.MAX_VALUE,
                1)
            .stream()
            .findFirst()
            .map(last -> last.event().labels())
            .orElse(Map.of());
    PageFrame.send(
        exchange.status(404),
        "Documents",
        "Not stored",
        Html.heading(
            FileNames.of(id, labels),
            text(
                "No document is stored under this id. Its requests show whether it failed or was deleted.")),
        history(exchange, id));
  }

  private DomContent history(Exchange exchange, String id) {
    return requests.history(exchange, new RequestHistory.Filter(id, null, null, null));
  }

  private DomContent content(Exchange exchange, DocumentSummary document, String tab) {
    TextTabs text = new TextTabs(exchange, catalog, document);
    Supplier<PartTabs> parts =
        () -> new PartTabs(exchange, document.documentId(), catalog.parts(document));
    return switch (tab) {
      case "page" -> page(exchange, document);
      case "markdown" -> text.markdown();
      case "passages" -> text.passages();
      case "tables" -> text.tables();
      case "outline" -> parts.get().outline();
      case "fields" -> parts.get().fields();
      case "attachments" -> parts.get().attachments();
      case "signatures" ->
          new SignaturesTab(exchange, document.documentId(), catalog.parts(document)).render();
      case "repairs" -> parts.get().repairs();
      case "history" -> history(exchange, document.documentId());
      default -> parts.get().details(document);
    };
  }

  private DomContent page(Exchange exchange, DocumentSummary document) {
    int asked = exchange.parameters().number("page", 1, 1, Integer.MAX_VALUE);
    // A request may have asked for some pages only.
    List<Integer> stored = catalog.pageNumbers(document, false, asked, 1);
    if (stored.isEmpty()) {
      return Html.empty(
          "No such page",
          "Page " + asked + " is not stored.",
          Html.buttonTo(Links.document(document.documentId()), "Go to the first page"));
    }
    Page page = catalog.page(document, stored.get(0));
    boolean hasWidgets =
        page.annotations().stream().anyMatch(annotation -> annotation.subtype().equals("Widget"));
    return new PageView(
            exchange, document, page, hasWidgets ? catalog.parts(document).formFields() : List.of())
        .render();
  }

  private static DomContent actions(Exchange exchange, DocumentSummary document) {
    String id = document.documentId();
    DomContent report = Html.buttonTo(Links.api(id, "/report?format=html"), "Report");
    if (!exchange.may(Role.READ)) {
      return report;
    }
    DomContent repaired =
        document.encrypted()
            ? Forms.post(
                    exchange,
                    "/document/repaired",
                    Forms.hidden("id", id),
                    Forms.field(
                        "Password, for a repaired copy",
                        input()
                            .withType("password")
                            .withName("password")
                            .attr("autocomplete", "off")),
                    button("Repaired copy"))
                .withClass("stack")
            : Html.linkTo(Links.api(id, "/repaired"), "A repaired copy");
    return each(
        report,
        Forms.menu(
            "Download",
            Html.linkTo(Links.api(id, "/original"), "The original"),
            repaired,
            Html.linkTo(Links.api(id, "/report?format=html&download=true"), "The report"),
            Html.linkTo(Links.api(id, "?download=true"), "All that was read, as JSON")),
        Html.when(
            exchange.may(Role.WRITE),
            () ->
                each(
                    Forms.menu(
                        "Reprocess",
                        Forms.post(
                                exchange,
                                "/reprocess",
                                Forms.hidden("document_id", id),
                                Forms.field(
                                    "OCR",
                                    Forms.choice(
                                        new Parameters(),
                                        "option",
                                        "",
                                        "As before",
                                        "ocr=auto",
                                        "Pages that need it",
                                        "ocr=force",
                                        "Every page",
                                        "ocr=off",
                                        "Off")),
                                Html.when(document.encrypted(), Forms::passwordFile),
                                Forms.submit("Read it again"))
                            .withClass("stack")),
                    Forms.menu(
                        "Delete",
                        Forms.post(
                                exchange,
                                "/delete",
                                Forms.hidden("id", id),
                                span(
                                    "This removes all that was read, and the file if it was uploaded. The history stays."),
                                button("Delete the document").withClass("danger"))
                            .withClass("stack")))));
  }

  void sendTable(Exchange exchange) throws IOException {
    Parameters given = exchange.parameters();
    Page page =
        catalog.page(
            catalog.document(exchange.scope(), given.required("id")),
            given.number("page", 1, 1, Integer.MAX_VALUE));
    int number = given.number("table", 1, 1, Integer.MAX_VALUE);
    if (number > page.tables().size()) {
      throw Problem.notFound("the page has no such table");
    }
    exchange
        .asDownload("page-" + page.number() + "-table-" + number + ".csv")
        .send(
            "text/csv; charset=utf-8",
            TableGrid.csv(page.tables().get(number - 1)).getBytes(UTF_8));
  }
}
