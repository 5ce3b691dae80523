package io.pdfingest.web.console;

import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.p;
import static j2html.TagCreator.span;
import static j2html.TagCreator.text;

import io.pdfingest.message.Completion;
import io.pdfingest.store.catalog.RequestHistory;
import io.pdfingest.web.api.Listings;
import io.pdfingest.web.api.Services;
import io.pdfingest.web.api.Slice;
import io.pdfingest.web.html.Html;
import io.pdfingest.web.html.Links;
import io.pdfingest.web.html.PageFrame;
import io.pdfingest.web.html.Words;
import io.pdfingest.web.http.Exchange;
import io.pdfingest.web.http.Parameters;
import j2html.tags.DomContent;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** The ended requests of a stretch of time, and the wait for one request. */
final class RequestPages {
  private final Services services;
  private final Listings listings;

  RequestPages(Services services, Listings listings) {
    this.services = services;
    this.listings = listings;
  }

  void showList(Exchange exchange) throws IOException {
    Parameters given = exchange.parameters();
    RequestHistory.Filter filter =
        new RequestHistory.Filter(null, given.text("status"), given.time("from"), given.time("to"));
    PageFrame.send(
        exchange,
        "Overview",
        "Requests",
        Html.heading(
            "Requests",
            each(
                text(filter.status() == null ? "All that ended" : "Ended as " + filter.status()),
                Html.when(
                    filter.from() != null, () -> each(text(" from "), Html.moment(filter.from()))),
                Html.when(
                    filter.to() != null, () -> each(text(" to "), Html.moment(filter.to()))))),
        history(exchange, filter));
  }

  DomContent history(Exchange exchange, RequestHistory.Filter filter) {
    Slice<RequestHistory.Entry> entries = listings.history(exchange, filter);
    if (entries.items().isEmpty()) {
      return Html.empty(
          "No requests", "None is on record here. History may have expired, or been erased.");
    }
    boolean ofOne = filter.documentId() != null;
    return Html.card(
        Html.list(
            "Requests",
            List.of(ofOne ? "Request" : "Document", "Outcome", "Version", "Pages", "Took", "Ended"),
            entries.items().stream().map(RequestHistory.Entry::event).toList(),
            event ->
                Html.cells(
                    ofOne || event.documentId() == null
                        ? code(event.requestId())
                        : Links.named(event.documentId(), null, event.labels()),
                    outcome(event),
                    event.version(),
                    event.pageCount(),
                    span(Words.milliseconds(event.durationMs())).withClass("number"),
                    Instant.parse(event.finishedAt()))),
        Paging.of(exchange, entries.next()));
  }

  private static DomContent outcome(Completion event) {
    return each(
        Html.status(event.status()),
        Html.note(event.unchanged() ? "unchanged" : null),
        Html.note(
            event.error() == null
                ? String.join(", ", event.recovery().keySet())
                : FailuresTab.remedy(event.error().code(), event.error().message())));
  }

  void showOne(Exchange exchange) throws IOException {
    String id = exchange.parameters().required("id");
    Completion event =
        services.requests().completion(exchange.tenant(), id, Duration.ZERO).orElse(null);
    if (event == null) {
      PageFrame.send(
          exchange,
          "Documents",
          "Waiting for a worker",
          div(
                  h1("Waiting for a worker"),
                  p("The request is queued. This page changes by itself when it has ended."),
                  Html.buttonTo("/", "See the backlog"))
              .withClass("card narrow")
              .withData("await", "/v1/requests/" + Parameters.encode(id)));
      return;
    }
    boolean deleted = event.status().equals(Completion.DELETED);
    String title =
        deleted
            ? "The document is deleted"
            : event.error() == null ? "The request has ended" : "The request failed";
    PageFrame.send(
        exchange,
        "Documents",
        title,
        div(
                h1(title),
                p(outcome(event)),
                deleted || event.documentId() == null
                    ? Html.buttonTo("/documents", "Go to the documents")
                    : Html.buttonTo(Links.document(event.documentId()), "Open the document"))
            .withClass("card narrow"));
  }
}
