package io.pdfingest.web.console;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.text;

import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.LaterChange;
import io.pdfingest.pdf.model.Signature;
import io.pdfingest.store.access.Role;
import io.pdfingest.web.html.Html;
import io.pdfingest.web.html.Links;
import io.pdfingest.web.http.Exchange;
import j2html.tags.DomContent;
import org.jspecify.annotations.Nullable;

/** Each of a document's signatures: whether it holds, who made it, and what changed since. */
record SignaturesTab(Exchange exchange, String id, Document document) {
  DomContent render() {
    return document.signatures().isEmpty()
        ? Html.empty("No signatures", "This document has no signature field.")
        : each(document.signatures(), this::signature);
  }

  private DomContent signature(Signature signature) {
    Signature.Certificate certificate = signature.certificate();
    String tone =
        switch (signature.integrity()) {
          case INTACT -> "ok";
          case ALTERED -> "failed";
          case UNSUPPORTED -> "partial";
          case UNSIGNED -> "none";
        };
    return Html.card(
        "Signature “" + signature.fieldName() + "”",
        Html.facts(
            "Integrity",
            each(
                Html.badge(tone, signature.integrity().code()),
                Html.note(meaningOf(signature.integrity()))),
            "Trust",
            each(
                Html.badge(toneOf(signature.trust()), signature.trust().code()),
                Html.note(
                    signature.trust() == Signature.Trust.UNCHECKED
                            && signature.integrity() == Signature.Integrity.INTACT
                        ? "The worker had no --trust-store, so anyone could have made this signature."
                        : null),
                each(signature.trustNotes(), Html::note)),
            "Changed since",
            signature.laterChanges().isEmpty()
                ? null
                : each(signature.laterChanges().stream().limit(Paging.ROWS).map(this::change)),
            "Covers the whole file",
            signature.coversWholeFile() ? "yes" : "no",
            "Signed revision",
            signature.signedRevision() == null
                ? null
                : signature.signedRevision() + " of " + document.revisions(),
            "Signer's name",
            signature.signerName(),
            "Certificate",
            certificate == null ? null : certificate.subject(),
            "Issued by",
            certificate == null ? null : certificate.issuer(),
            "Signed, by its own claim",
            signature.signedAt(),
            "Time stamp",
            timestamp(signature.timestamp()),
            "Algorithms",
            algorithms(signature.algorithms()),
            "Reason",
            signature.reason(),
            "Location",
            signature.location()));
  }

  private static String meaningOf(Signature.Integrity integrity) {
    return switch (integrity) {
      case INTACT -> "The signed bytes are unchanged.";
      case ALTERED -> "The signed bytes have changed.";
      case UNSUPPORTED -> "It could not be checked.";
      case UNSIGNED -> "Nobody has signed here yet.";
    };
  }

  private static @Nullable DomContent timestamp(Signature.@Nullable Timestamp stamp) {
    return stamp == null
        ? null
        : each(
            Html.moment(stamp.time()),
            text(" "),
            Html.badge(
                stamp.integrity() == Signature.Integrity.INTACT ? toneOf(stamp.trust()) : "failed",
                stamp.integrity().code() + ", " + stamp.trust().code()),
            Html.note(stamp.authority()));
  }

  private static @Nullable DomContent algorithms(Signature.@Nullable Algorithms used) {
    return used == null
        ? null
        : each(
            text(
                used.digest()
                    + ", "
                    + used.key()
                    + (used.keyBits() == null ? " " : " of " + used.keyBits() + " bits ")),
            Html.when(
                used.weakDigest() || used.shortKey(), () -> Html.badge("failed", "too weak")));
  }

  private static String toneOf(Signature.Trust trust) {
    return trust == Signature.Trust.UNCHECKED
        ? "none"
        : trust == Signature.Trust.TRUSTED ? "ok" : "failed";
  }

  /** The detail quotes the document, so an auditor does not see it. */
  private DomContent change(LaterChange change) {
    Integer page = change.page();
    return div(
        Html.badge(
            change.allowed() ? "none" : "failed",
            change.kind().code() + (change.allowed() ? "" : ", not allowed")),
        text(" "),
        page == null ? Html.NONE : Html.linkTo(Links.page(id, page), "p. " + page),
        Html.note(exchange.may(Role.READ) ? change.detail() : null));
  }
}
