package io.pdfingest.web.console;

import static j2html.TagCreator.each;
import static j2html.TagCreator.small;
import static j2html.TagCreator.span;
import static j2html.TagCreator.text;

import io.pdfingest.service.CatalogService;
import io.pdfingest.store.access.Role;
import io.pdfingest.store.catalog.AuditFindings.Finding;
import io.pdfingest.store.catalog.AuditFindings.Topic;
import io.pdfingest.web.html.Forms;
import io.pdfingest.web.html.Html;
import io.pdfingest.web.html.Links;
import io.pdfingest.web.html.Words;
import io.pdfingest.web.http.Exchange;
import j2html.tags.DomContent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stored documents that have a finding of one topic, such as lost content. */
final class FindingsTab {
  private static final int PAGES_NAMED = 8;

  private FindingsTab() {}

  static DomContent of(Exchange exchange, CatalogService catalog, Topic topic) {
    List<Finding> found =
        catalog.findings(
            exchange.scope(),
            topic,
            exchange.parameters().text("kind", ""),
            Paging.skipped(exchange),
            Paging.ROWS + 1);
    if (found.isEmpty()) {
      return AuditPage.nothing();
    }
    boolean ocr = topic == Topic.NEEDS_OCR;
    return each(
        AuditPage.toolbar(
            exchange,
            "kind",
            catalog.kinds(exchange.scope(), topic),
            Html.when(ocr && exchange.may(Role.WRITE), () -> readAllWithOcr(exchange))),
        Html.card(
            Paging.afterSkipped(
                exchange,
                found,
                rows ->
                    Html.list(
                        "Findings",
                        List.of("Document", "Finding", "Pages"),
                        rows,
                        finding ->
                            Html.cells(
                                Links.named(
                                    finding.documentId(), finding.title(), finding.labels()),
                                ocr ? null : describe(finding),
                                pages(finding))))));
  }

  private static DomContent readAllWithOcr(Exchange exchange) {
    return Forms.menu(
        "Read all with OCR",
        Forms.post(
                exchange,
                "/reprocess",
                Forms.hidden("needs_ocr", "true"),
                Forms.hidden("option", "ocr=auto"),
                span("This reads each of these documents again. OCR takes some seconds a page."),
                Forms.submit("Read them again"))
            .withClass("stack"));
  }

  private static DomContent describe(Finding finding) {
    return each(
        Html.badge("partial", finding.kind()),
        text(" "),
        text(meaning(finding.kind())),
        Html.note(finding.detail()));
  }

  /** For a finding of security, or a way of hiding text. */
  private static String meaning(String kind) {
    return switch (kind) {
      case "weak_encryption" -> "The encryption is easy to break.";
      case "mac_invalid" -> "The file was changed after it was encrypted.";
      case "signature_altered" -> "The signed bytes have changed.";
      case "signature_unsupported" -> "A signature could not be checked.";
      case "changed_after_signing" -> "No signature covers the last update.";
      case "content_changed_after_signing" -> "A later change may alter what was signed.";
      case "forbidden_change" -> "The signer forbade a later change.";
      case "signature_untrusted" -> "The signer is not in the trust store.";
      case "signature_revoked" -> "The signer's certificate was revoked.";
      case "signature_expired" -> "The signer's certificate had expired.";
      case "timestamp_invalid" -> "A time stamp is broken or not trusted.";
      case "weak_digest", "short_key" -> "A signature is too weak to rely on.";
      case "removed_text" -> "Text that an update removed is still in the file.";
      case "failed_redaction" -> "Text that looks blacked out can be read.";
      case "automatic_action" -> "Something runs without a click.";
      case "clipped" -> "The text is cut away by a clipping path.";
      case "layer_off" -> "The text is on a layer that is switched off.";
      case "covered" -> "Something is painted over the text.";
      case "no_contrast" -> "The text has its background's colour.";
      case "unpainted" -> "The text is not painted.";
      case "off_page" -> "The text lies outside the page.";
      case "tiny" -> "The text is too small to see.";
      default -> AuditPage.meaningOfRepair(kind);
    };
  }

  private static @Nullable DomContent pages(Finding finding) {
    int more = finding.pages().size() - PAGES_NAMED;
    return finding.pages().isEmpty()
        ? null
        : span(
                each(
                    finding.pages().stream()
                        .limit(PAGES_NAMED)
                        .map(
                            page ->
                                Html.linkTo(
                                    Links.page(finding.documentId(), page), "p.\u00A0" + page))),
                Html.when(more > 0, () -> small("and " + Words.number(more) + " more")))
            .withClass("row");
  }
}
