package io.pdfingest.web.console;

import static j2html.TagCreator.code;
import static j2html.TagCreator.each;
import static j2html.TagCreator.li;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.text;
import static j2html.TagCreator.ul;
import static java.util.Objects.requireNonNullElse;

import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Encryption;
import io.pdfingest.pdf.model.FormField;
import io.pdfingest.pdf.model.Metadata;
import io.pdfingest.pdf.model.RecoveryEvent;
import io.pdfingest.store.catalog.DocumentSummary;
import io.pdfingest.web.html.Html;
import io.pdfingest.web.html.Links;
import io.pdfingest.web.html.Words;
import io.pdfingest.web.http.Exchange;
import j2html.tags.DomContent;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The tabs that list a document's own parts. */
final class PartTabs {
  private static final int DEEPEST_INDENT = 4;

  private final Exchange exchange;
  private final String id;
  private final Document document;

  PartTabs(Exchange exchange, String id, Document document) {
    this.exchange = exchange;
    this.id = id;
    this.document = document;
  }

  private <T> DomContent paged(List<T> all, String plural, Function<List<T>, DomContent> show) {
    return all.isEmpty()
        ? Html.empty("No " + plural, "This document has none.")
        : Html.card(
            Paging.afterSkipped(
                exchange,
                all.subList(Math.min(Paging.skipped(exchange), all.size()), all.size()),
                show));
  }

  private @Nullable DomContent pageLink(@Nullable Integer page) {
    return page == null ? null : Html.linkTo(Links.page(id, page), "p. " + page);
  }

  DomContent outline() {
    return paged(
        document.outline(),
        "bookmarks",
        items ->
            ul(each(
                    items,
                    item ->
                        li(
                                item.page() == null
                                    ? text(item.title())
                                    : Html.linkTo(
                                        Links.page(id, item.page()),
                                        item.title().isBlank() ? "Untitled" : item.title()),
                                Html.note(item.uri()))
                            .withClass("depth-" + Math.min(item.level(), DEEPEST_INDENT))))
                .withClass("outline"));
  }

  static List<String> valuesOf(FormField field) {
    return field.values().isEmpty() && field.value() != null
        ? List.of(field.value())
        : field.values();
  }

  DomContent fields() {
    return paged(
        document.formFields(),
        "form fields",
        fields ->
            Html.list(
                "Form fields",
                List.of("Field", "Type", "Value", "Page"),
                fields,
                field ->
                    Html.cells(
                        each(text(field.name()), Html.note(field.label())),
                        field.type(),
                        String.join(", ", valuesOf(field)),
                        pageLink(
                            field.widgets().isEmpty() ? null : field.widgets().get(0).page()))));
  }

  DomContent attachments() {
    return paged(
        document.attachments(),
        "attachments",
        attachments ->
            Html.list(
                "Attachments",
                List.of("Name", "Type", "Size", "SHA-256", "Page"),
                attachments,
                file ->
                    Html.cells(
                        each(text(file.name()), Html.note(file.description())),
                        file.mediaType(),
                        Words.size(file.byteSize()),
                        code(file.sha256().substring(0, 16) + "…").withTitle(file.sha256()),
                        pageLink(file.page()))));
  }

  DomContent repairs() {
    if (document.recoveryLog().isEmpty()) {
      return Html.empty(
          "No repairs", "The file is sound. Nothing was repaired, skipped or guessed.");
    }
    List<RecoveryEvent> byPage =
        document.recoveryLog().stream()
            .sorted(Comparator.comparingInt(event -> requireNonNullElse(event.page(), 0)))
            .toList();
    return paged(
        byPage,
        "repairs",
        events ->
            Html.list(
                "Repairs",
                List.of("Where", "Repair", "Times", "Content"),
                events,
                event ->
                    Html.cells(
                        event.page() == null ? text("The whole file") : pageLink(event.page()),
                        each(
                            strong(event.code().code()),
                            text(" " + event.code().description()),
                            Html.note(event.detail())),
                        event.count(),
                        AuditPage.loss(event.lost()))));
  }

  DomContent details(DocumentSummary summary) {
    Metadata metadata = document.metadata();
    Encryption encryption = document.encryption();
    return Html.card(
        Html.facts(
            "Id",
            code(id),
            "Source",
            code(summary.uri()),
            "SHA-256",
            code(summary.sha256()),
            "Size",
            Words.size(summary.byteSize()),
            "Version",
            summary.version(),
            "Stored",
            summary.storedAt(),
            "Title",
            metadata.title(),
            "Author",
            metadata.author(),
            "Subject",
            metadata.subject(),
            "Keywords",
            metadata.keywords(),
            "Language",
            metadata.language(),
            "Made with",
            metadata.creator(),
            "Producer",
            metadata.producer(),
            "Created",
            metadata.createdAt(),
            "Modified",
            metadata.modifiedAt(),
            "PDF version",
            document.pdfVersion(),
            "Revisions",
            document.revisions(),
            "Encryption",
            encryption == null
                ? "none"
                : encryption.cipher().code()
                    + ", opened with "
                    + encryption.openedWith().code().replace('_', ' ')));
  }
}
