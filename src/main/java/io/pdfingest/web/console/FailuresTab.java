package io.pdfingest.web.console;

import static j2html.TagCreator.button;
import static j2html.TagCreator.each;
import static j2html.TagCreator.span;
import static j2html.TagCreator.text;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.pdfingest.store.access.Role;
import io.pdfingest.store.archive.StandingFailure;
import io.pdfingest.store.catalog.AuditFindings;
import io.pdfingest.web.api.Slice;
import io.pdfingest.web.html.Forms;
import io.pdfingest.web.html.Html;
import io.pdfingest.web.html.Links;
import io.pdfingest.web.html.Words;
import io.pdfingest.web.http.Exchange;
import j2html.tags.DomContent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The standing failures, each with its cause, its remedy and a retry. */
final class FailuresTab {
  private FailuresTab() {}

  static DomContent of(
      Exchange exchange, Slice<StandingFailure> failures, List<AuditFindings.KindCount> causes) {
    if (failures.items().isEmpty()) {
      return AuditPage.nothing();
    }
    return each(
        AuditPage.toolbar(exchange, "error_code", causes, retryAll(exchange)),
        Html.card(
            Html.list(
                "Failures",
                List.of("Document", "Cause and remedy", "Failed", "Action"),
                failures.items(),
                failure ->
                    Html.cells(
                        failure.documentId() == null
                            ? text("An invalid message")
                            : Links.named(failure.documentId(), null, failure.labels()),
                        cause(failure),
                        failure.finishedAt(),
                        retry(exchange, failure))),
            Paging.of(exchange, failures.next())));
  }

  private static DomContent cause(StandingFailure failure) {
    return each(
        Html.badge("failed", failure.errorCode()),
        Html.note(remedy(failure.errorCode(), requireNonNullElse(failure.errorMessage(), ""))),
        Html.note(
            failure.version() == null
                ? null
                : "Version " + failure.version() + " is still stored."));
  }

  /** A worker's message about a password names flags, which are of no use in a browser. */
  static String remedy(String errorCode, String message) {
    return switch (errorCode) {
      case "encrypted_password_required" ->
          "The file needs a password. Add it again with its password, or retry with a password file.";
      case "encrypted_wrong_password" ->
          "The password does not open the file. Add it again with the right one, or retry with a password file.";
      default -> Words.sentence(message);
    };
  }

  private static @Nullable DomContent retry(Exchange exchange, StandingFailure failure) {
    if (!exchange.may(Role.WRITE) || failure.documentId() == null) {
      return null;
    }
    DomContent document = Forms.hidden("document_id", requireNonNull(failure.documentId()));
    return failure.errorCode().contains("password")
        ? Forms.fold(
            "Retry…",
            Forms.post(exchange, "/retry", document, Forms.passwordFile(), Forms.submit("Retry"))
                .withClass("stack"))
        : Forms.post(exchange, "/retry", document, button("Retry"));
  }

  private static DomContent retryAll(Exchange exchange) {
    String code = exchange.parameters().text("error_code");
    return Html.when(
        exchange.may(Role.WRITE),
        () ->
            Forms.menu(
                "Retry all",
                Forms.post(
                        exchange,
                        "/retry",
                        code == null
                            ? Forms.hidden("all", "true")
                            : Forms.hidden("error_code", code),
                        span(
                            "This sends every standing failure"
                                + (code == null ? "" : " with this cause")
                                + " again."),
                        Forms.passwordFile(),
                        Forms.submit("Send them again"))
                    .withClass("stack")));
  }
}
