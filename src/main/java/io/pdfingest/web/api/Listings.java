package io.pdfingest.web.api;

import io.pdfingest.pdf.model.Coded;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.pdf.model.Status;
import io.pdfingest.service.access.CursorCipher;
import io.pdfingest.source.uri.Locations;
import io.pdfingest.store.archive.Selection;
import io.pdfingest.store.archive.StandingFailure;
import io.pdfingest.store.catalog.DocumentCatalog;
import io.pdfingest.store.catalog.DocumentSummary;
import io.pdfingest.store.catalog.RequestHistory;
import io.pdfingest.store.search.SearchHit;
import io.pdfingest.store.search.SearchQuery;
import io.pdfingest.store.search.SearchResults;
import io.pdfingest.web.http.Exchange;
import io.pdfingest.web.http.Parameters;
import io.pdfingest.web.http.Problem;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The paged lists, as the API and the console both ask for them. */
public final class Listings {
  static final List<String> SELECTION =
      List.of(
          "document_id", "label", "uri_prefix", "status", "recovery_code", "needs_ocr", "outdated");

  private static final int DEFAULT_LIMIT = 50;
  private static final int MAX_LIMIT = 500;

  private final Services services;

  public Listings(Services services) {
    this.services = services;
  }

  /** The documents that the parameters choose. The caller must narrow them to the tenant's. */
  static Selection chosen(Parameters given) {
    Selection selection =
        new Selection(
            given.all("document_id"),
            null,
            Map.of(),
            uriPrefix(given.text("uri_prefix")),
            codes(given, "status", Status.class),
            codes(given, "recovery_code", RecoveryCode.class),
            given.flag("needs_ocr"),
            given.flag("outdated"),
            null);
    for (String label : given.all("label")) {
      // Each label narrows the selection, and none replaces an earlier one.
      selection =
          selection.within(
              Selection.matching(new Parameters().with("label", label).pairs("label"), null, null));
    }
    return selection;
  }

  private static @Nullable String uriPrefix(@Nullable String prefix) {
    try {
      // A relative path would be resolved in the server's own folder.
      return prefix == null
          ? null
          : Locations.canonicalPrefix(
              prefix.contains(":") ? prefix : "file:///" + prefix.replaceFirst("^/", ""));
    } catch (IllegalArgumentException e) {
      throw Problem.invalid("uri_prefix: " + e.getMessage());
    }
  }

  static <E extends Enum<E> & Coded> List<E> codes(Parameters given, String name, Class<E> type) {
    try {
      return given.all(name).stream().map(code -> Coded.parse(type, code)).toList();
    } catch (IllegalArgumentException e) {
      throw Problem.invalid(name + ": " + e.getMessage());
    }
  }

  public Slice<DocumentSummary> documents(Exchange exchange) {
    Parameters given = exchange.parameters();
    int limit = limit(given);
    DocumentCatalog.Position after =
        position(
                given,
                text ->
                    new DocumentCatalog.Position(
                        Instant.parse(text.split(" ")[0]), Long.parseLong(text.split(" ")[1])))
            .orElse(null);
    return slice(
        services
            .catalog()
            .list(chosen(given).within(exchange.scope()), given.text("name", ""), after, limit + 1),
        limit,
        last -> last.storedAt() + " " + last.id());
  }

  public Slice<RequestHistory.Entry> history(Exchange exchange, RequestHistory.Filter filter) {
    int limit = limit(exchange.parameters());
    long before = position(exchange.parameters(), Long::parseLong).orElse(Long.MAX_VALUE);
    return slice(
        services.catalog().history(exchange.scope(), filter, before, limit + 1),
        limit,
        last -> Long.toString(last.ingestionId()));
  }

  public Slice<StandingFailure> failures(Exchange exchange) {
    Parameters given = exchange.parameters();
    int limit = limit(given);
    return slice(
        services
            .status()
            .failures(
                chosen(given).within(exchange.scope()),
                codes(given, "error_code", ErrorCode.class),
                position(given, Long::parseLong).orElse(null),
                limit + 1),
        limit,
        last -> Long.toString(last.ingestionId()));
  }

  static List<String> selectionAnd(String... others) {
    return Stream.concat(SELECTION.stream(), Stream.of(others)).toList();
  }

  /** The marks stand around each match in a snippet. */
  public Slice<SearchHit> search(Exchange exchange, String startMark, String stopMark) {
    Parameters given = exchange.parameters();
    SearchQuery query =
        SearchQuery.of(given.required("q"))
            .page(
                given.number("limit", 20, 1, 100),
                position(given, Function.identity()).orElse(null))
            .includingHidden(given.flag("include_hidden"))
            .markedWith(startMark, stopMark);
    SearchResults results =
        services.documents().search(query, chosen(given).within(exchange.scope()));
    return new Slice<>(
        results.hits(), results.next() == null ? null : services.cursors().encrypt(results.next()));
  }

  private static int limit(Parameters given) {
    return given.number("limit", DEFAULT_LIMIT, 1, MAX_LIMIT);
  }

  /** Cuts a list that was asked for with one more than the limit. */
  private <T> Slice<T> slice(List<T> found, int limit, Function<T, String> position) {
    return found.size() <= limit
        ? new Slice<>(found, null)
        : new Slice<>(
            found.subList(0, limit),
            services.cursors().encrypt(position.apply(found.get(limit - 1))));
  }

  /** The position that the request's cursor names, if it has one. */
  private <P> Optional<P> position(Parameters given, Function<String, P> parse) {
    try {
      return Optional.ofNullable(given.text("cursor")).map(services.cursors()::decrypt).map(parse);
    } catch (IllegalArgumentException
        | DateTimeException
        | IndexOutOfBoundsException ofAnotherList) {
      throw CursorCipher.notOurs();
    }
  }
}
