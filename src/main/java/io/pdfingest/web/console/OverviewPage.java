package io.pdfingest.web.console;

import static j2html.TagCreator.a;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.p;
import static j2html.TagCreator.small;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.text;

import io.pdfingest.message.Completion;
import io.pdfingest.service.archive.ArchiveStatus;
import io.pdfingest.store.access.Role;
import io.pdfingest.store.archive.StoreSummary;
import io.pdfingest.store.archive.WorkerHeartbeat;
import io.pdfingest.store.catalog.RequestHistory;
import io.pdfingest.web.api.Services;
import io.pdfingest.web.html.BarChart;
import io.pdfingest.web.html.Html;
import io.pdfingest.web.html.PageFrame;
import io.pdfingest.web.html.Words;
import io.pdfingest.web.http.Exchange;
import io.pdfingest.web.http.Parameters;
import j2html.tags.DomContent;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The first page: whether the installation works, and what it has done. */
final class OverviewPage {
  /** A stretch of time up to now, cut into bars. */
  private record Range(String code, String name, int bars, Duration interval) {
    Instant start() {
      long seconds = interval.toSeconds();
      return Instant.ofEpochSecond((Instant.now().getEpochSecond() / seconds + 1 - bars) * seconds);
    }
  }

  private static final List<Range> RANGES =
      List.of(
          new Range("hour", "Hour", 30, Duration.ofMinutes(2)),
          new Range("day", "Day", 24, Duration.ofHours(1)),
          new Range("week", "Week", 28, Duration.ofHours(6)),
          new Range("month", "Month", 30, Duration.ofDays(1)));

  private final Services services;

  OverviewPage(Services services) {
    this.services = services;
  }

  void show(Exchange exchange) throws IOException {
    ArchiveStatus status = services.status().status(exchange.scope());
    boolean empty = status.documents().total() == 0 && status.failures().isEmpty();
    PageFrame.send(
        exchange,
        "Overview",
        "Overview",
        Html.heading("Overview", text(state(status))),
        sent(exchange.parameters()),
        troubles(status),
        empty ? firstSteps(exchange) : each(tiles(status), charts(exchange)),
        Html.when(!status.workers().isEmpty(), () -> workers(status.workers())),
        // The page's script follows the work for as long as this mark is there.
        Html.when(isChanging(status), () -> div().withId("changing")));
  }

  private static boolean isChanging(ArchiveStatus status) {
    return status.kafkaProblem() != null
        || (status.queue() != null && status.queue().backlog() > 0);
  }

  /** What the form that led here has done. */
  private static DomContent sent(Parameters given) {
    int sent = given.number("sent", 0, 0, Integer.MAX_VALUE);
    int skipped = given.number("skipped", 0, 0, Integer.MAX_VALUE);
    return Html.when(
        sent > 0,
        () ->
            p(Words.count(sent, "request")
                    + " went into the queue."
                    + (skipped == 0
                        ? ""
                        : " "
                            + Words.number(skipped)
                            + " more cannot be repeated, and must be added anew."))
                .withClass("notice ok"));
  }

  private static String state(ArchiveStatus status) {
    ArchiveStatus.Queue queue = status.queue();
    if (queue == null) {
      return status.kafkaProblem() == null
          ? "The documents that this token may see."
          : "The queue is not known.";
    }
    if (queue.backlog() == 0) {
      return "No request is waiting. "
          + Words.count(queue.workerCount(), "worker")
          + (queue.workerCount() == 1 ? " is" : " are")
          + " running.";
    }
    return Words.count(queue.backlog(), "request")
        + " to go, at "
        + Words.count(Math.round(status.rates().pagesPerSecond()), "page")
        + " a second"
        + (queue.secondsLeft() == null
            ? "."
            : ": about " + Words.duration(queue.secondsLeft()) + " more.");
  }

  private static DomContent troubles(ArchiveStatus status) {
    List<String> troubles = new ArrayList<>();
    if (status.kafkaProblem() != null) {
      troubles.add(
          Words.sentence(status.kafkaProblem())
              + " Stored documents can be read, but nothing can be added until Kafka is back.");
    }
    if (status.state() == ArchiveStatus.State.NO_WORKERS) {
      troubles.add(
          "Requests are waiting, and no worker is running. Start one with “pdf-ingest worker”.");
    }
    status.workers().stream()
        .filter(WorkerHeartbeat::alive)
        .flatMap(worker -> worker.waitingFor().stream())
        .distinct()
        .forEach(cause -> troubles.add("A worker is waiting: " + cause));
    return each(troubles, Html::notice);
  }

  private static DomContent firstSteps(Exchange exchange) {
    return Html.empty(
        "No documents yet",
        exchange.may(Role.WRITE)
            ? "Add a PDF to see how it is read, or take in a whole folder with “pdf-ingest ingest FOLDER”."
            : "Documents appear here once a worker has stored them.",
        Html.when(
            exchange.may(Role.WRITE),
            () -> a("Add documents").withHref("/add").withClass("button primary")));
  }

  private static DomContent tiles(ArchiveStatus status) {
    StoreSummary.DocumentCounts documents = status.documents();
    long failures = status.failures().values().stream().mapToLong(Long::longValue).sum();
    String size = status.storeBytes() == null ? "" : ", " + Words.size(status.storeBytes());
    return div(
            tile(
                "/documents",
                "Documents",
                documents.total(),
                Words.count(documents.pages(), "page") + size,
                false),
            tile(
                "/documents?status=recovered",
                "Recovered",
                documents.recovered(),
                "nothing was lost",
                false),
            tile(
                "/audit?tab=lost_content",
                "Partial",
                documents.partial(),
                "content may be lost",
                false),
            tile("/audit", "Failures", failures, "not yet mended", failures > 0),
            tile(
                "/audit?tab=needs_ocr",
                "Need OCR",
                documents.needingOcr(),
                "with pages unread",
                false),
            tile(
                "/documents?outdated=true",
                "Outdated",
                documents.outdated(),
                "read by an older version",
                false))
        .withClass("tiles");
  }

  private static DomContent tile(String url, String name, long number, String note, boolean alert) {
    return a(span(name), strong(Words.number(number)), small(note))
        .withHref(url)
        .withClass(alert ? "card tile alert" : "card tile");
  }

  /** The one that was asked for; else the day, or the hour for a store that is no older. */
  private Range rangeOf(Exchange exchange) {
    Parameters given = exchange.parameters();
    if (given.text("range") == null) {
      RequestHistory.Filter earlier =
          new RequestHistory.Filter(null, null, null, RANGES.get(0).start());
      return RANGES.get(
          services.catalog().history(exchange.scope(), earlier, Long.MAX_VALUE, 1).isEmpty()
              ? 0
              : 1);
    }
    String chosen = given.choice("range", RANGES.stream().map(Range::code).toArray(String[]::new));
    return RANGES.stream().filter(range -> range.code().equals(chosen)).findFirst().orElseThrow();
  }

  private DomContent charts(Exchange exchange) {
    Range range = rangeOf(exchange);
    Instant from = range.start();
    List<RequestHistory.Count> counts =
        new ArrayList<>(services.catalog().counts(exchange.scope(), from, range.interval()));
    counts.sort(Comparator.comparingInt(count -> Completion.STATUSES.indexOf(count.status())));
    List<BarChart.Segment> outcomes = new ArrayList<>();
    long[] pages = new long[range.bars()];
    for (RequestHistory.Count count : counts) {
      // A worker's clock may be ahead of this one.
      int bar = Math.min(count.interval(), range.bars() - 1);
      pages[bar] += count.pages();
      outcomes.add(
          segment(
              range,
              from,
              bar,
              count.status(),
              count.requests(),
              Words.number(count.requests()) + " " + count.status()));
    }
    List<BarChart.Segment> throughput =
        IntStream.range(0, range.bars())
            .filter(bar -> pages[bar] > 0)
            .mapToObj(
                bar ->
                    segment(range, from, bar, "pages", pages[bar], Words.count(pages[bar], "page")))
            .toList();
    return each(
        div(Html.chips(
                "Time range",
                RANGES.stream()
                    .map(
                        each ->
                            new Html.Tab(each.name(), "/?range=" + each.code(), each.equals(range)))
                    .toList()))
            .withClass("toolbar"),
        div(
                Html.card(
                    "Pages read",
                    BarChart.of(
                        "Pages read", range.bars(), throughput, Html.moment(from), span("now")),
                    p(Words.count(Arrays.stream(pages).sum(), "page")
                            + " in the last "
                            + range.code()
                            + ".")
                        .withClass("legend")),
                Html.card(
                    "Outcomes of requests",
                    BarChart.of(
                        "Outcomes of requests",
                        range.bars(),
                        outcomes,
                        Html.moment(from),
                        span("now")),
                    legend(counts, from)))
            .withClass("columns"));
  }

  private static BarChart.Segment segment(
      Range range, Instant from, int bar, String series, long value, String amount) {
    Instant start = from.plus(range.interval().multipliedBy(bar));
    String url =
        new Parameters()
            .with("from", start)
            .with("to", start.plus(range.interval()))
            .with("status", Completion.STATUSES.contains(series) ? series : null)
            .url("/requests");
    return new BarChart.Segment(bar, series, value, amount + " from " + Words.time(start), url);
  }

  private static DomContent legend(List<RequestHistory.Count> counts, Instant from) {
    Map<String, Long> totals = new LinkedHashMap<>();
    counts.forEach(count -> totals.merge(count.status(), count.requests(), Long::sum));
    return p(each(
            totals.entrySet(),
            total ->
                a(Words.number(total.getValue()) + " " + total.getKey())
                    .withHref(
                        new Parameters()
                            .with("from", from)
                            .with("status", total.getKey())
                            .url("/requests"))
                    .withClass("series-" + total.getKey())))
        .withClass("row legend");
  }

  private static DomContent workers(List<WorkerHeartbeat> workers) {
    return Html.card(
        "Workers",
        Html.list(
            "Workers",
            List.of("Name", "State", "In flight", "Backlog", "Reader"),
            workers,
            worker ->
                Html.cells(
                    worker.name(),
                    stateOf(worker),
                    worker.inFlight(),
                    worker.backlog(),
                    worker.readerVersion())));
  }

  private static DomContent stateOf(WorkerHeartbeat worker) {
    if (!worker.alive()) {
      return Html.badge("gone", "silent for " + Words.duration(worker.silentSeconds()));
    }
    return worker.waitingFor().isEmpty()
        ? Html.badge("ok", "ready")
        : Html.badge("partial", "waiting");
  }
}
