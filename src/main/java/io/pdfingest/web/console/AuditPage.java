package io.pdfingest.web.console;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.text;
import static java.util.Objects.requireNonNullElse;

import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.store.catalog.AuditFindings;
import io.pdfingest.web.api.Listings;
import io.pdfingest.web.api.Services;
import io.pdfingest.web.html.Html;
import io.pdfingest.web.html.PageFrame;
import io.pdfingest.web.http.Exchange;
import io.pdfingest.web.http.Parameters;
import j2html.tags.DomContent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What failed, what was lost or repaired, and what looks suspicious. It shows no content. */
final class AuditPage {
  /** One tab, with what it lists and what it says when there is nothing. */
  private record Section(String code, String name, String about) {}

  private static final List<Section> SECTIONS =
      List.of(
          new Section(
              "failures", "Failures", "Failed requests that no later request has followed."),
          new Section(
              "lost_content",
              "Lost content",
              "Stored documents that lost something to damage or a limit, or may have."),
          new Section(
              "needs_ocr", "Need OCR", "Pages whose writing is not text. Reprocess them with OCR."),
          new Section(
              "security",
              "Security",
              "Weak encryption, doubtful signatures, failed redactions, and actions that run by themselves."),
          new Section(
              "hidden_text",
              "Hidden text",
              "Text that is in a file, and that nobody sees on its page."),
          new Section("repairs", "Repairs by code", "Repairs, over all the history that is kept."),
          new Section(
              "producers",
              "Repairs by producer",
              "Repairs, by the software that wrote the files."));

  private final Services services;
  private final Listings listings;

  AuditPage(Services services, Listings listings) {
    this.services = services;
    this.listings = listings;
  }

  void show(Exchange exchange) throws IOException {
    String code =
        exchange
            .parameters()
            .choice("tab", SECTIONS.stream().map(Section::code).toArray(String[]::new));
    Section section =
        SECTIONS.stream().filter(each -> each.code().equals(code)).findFirst().orElseThrow();
    PageFrame.send(
        exchange,
        "Audit",
        section.name(),
        Html.heading("Audit", text(section.about())),
        Html.tabs(
            "Audit",
            SECTIONS.stream()
                .map(
                    each ->
                        new Html.Tab(
                            each.name(), "/audit?tab=" + each.code(), each.equals(section)))
                .toList()),
        switch (code) {
          case "failures" ->
              FailuresTab.of(
                  exchange,
                  listings.failures(exchange),
                  services.catalog().causes(exchange.scope()));
          case "repairs", "producers" -> repairs(exchange, code.equals("producers"));
          default ->
              FindingsTab.of(
                  exchange,
                  services.catalog(),
                  AuditFindings.Topic.valueOf(code.toUpperCase(Locale.ROOT)));
        });
  }

  static DomContent nothing() {
    return Html.empty("Nothing to report", "Nothing of this kind is on record.");
  }

  /** A link for each kind, which sets this parameter, and what can be done with the whole list. */
  static DomContent toolbar(
      Exchange exchange, String parameter, List<AuditFindings.KindCount> kinds, DomContent action) {
    Parameters tab = new Parameters().with("tab", exchange.parameters().text("tab"));
    String chosen = exchange.parameters().text(parameter);
    List<Html.Tab> chips = new ArrayList<>();
    if (kinds.size() > 1) {
      chips.add(new Html.Tab("All", tab.url("/audit"), chosen == null));
    }
    for (AuditFindings.KindCount each : kinds) {
      chips.add(
          new Html.Tab(
              each.kind(),
              tab.with(parameter, each.kind()).url("/audit"),
              kinds.size() == 1 || each.kind().equals(chosen),
              each.count()));
    }
    return div(Html.chips("Kinds", chips), action).withClass("row spread toolbar");
  }

  private DomContent repairs(Exchange exchange, boolean byProducer) {
    List<AuditFindings.RepairCount> found =
        services
            .catalog()
            .repairs(exchange.scope(), byProducer, Paging.skipped(exchange), Paging.ROWS + 1);
    if (found.isEmpty()) {
      return nothing();
    }
    return Html.card(
        Paging.afterSkipped(
            exchange,
            found,
            rows ->
                Html.list(
                    "Repairs",
                    List.of("Producer", "Repair", "Readings", "Times", "Content"),
                    rows,
                    count ->
                        Html.cells(
                            byProducer ? requireNonNullElse(count.producer(), "Not named") : null,
                            each(
                                Html.linkTo(
                                    "/documents?recovery_code=" + Parameters.encode(count.code()),
                                    count.code()),
                                Html.note(meaningOfRepair(count.code()))),
                            count.ingestions(),
                            count.repairs(),
                            loss(count.lost())))));
  }

  static DomContent loss(boolean lost) {
    return lost ? Html.badge("partial", "may be lost") : Html.badge("ok", "kept");
  }

  /** A newer worker may have stored a code that this server does not know. */
  static String meaningOfRepair(String code) {
    return Stream.of(RecoveryCode.values())
        .filter(known -> known.code().equals(code))
        .map(RecoveryCode::description)
        .findFirst()
        .orElse("");
  }
}
