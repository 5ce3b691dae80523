package io.pdfingest.web.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.service.OutgoingRequest;
import io.pdfingest.service.RequestService;
import io.pdfingest.service.access.TenantRequests;
import io.pdfingest.service.access.TenantRules;
import io.pdfingest.service.archive.ArchiveService;
import io.pdfingest.service.archive.ReadingOverrides;
import io.pdfingest.store.access.Role;
import io.pdfingest.store.archive.Selection;
import io.pdfingest.store.ledger.FailedRequests;
import io.pdfingest.system.Sha256;
import io.pdfingest.web.http.Authenticator;
import io.pdfingest.web.http.Exchange;
import io.pdfingest.web.http.Parameters;
import io.pdfingest.web.http.Problem;
import io.pdfingest.web.http.Route;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes that publish a request for each of many documents. */
public final class BatchRoutes {
  /** A request that was published, or would be. It has no id in a dry run. */
  public record Published(@Nullable String requestId, @Nullable String documentId) {}

  /** A failure that cannot be sent again. */
  public record Skipped(String requestId, String reason) {}

  /** What a call did. */
  public record Result(List<Published> requests, List<Skipped> skipped) {}

  private final Services services;

  public BatchRoutes(Services services) {
    this.services = services;
  }

  List<Route> routes() {
    return List.of(
        Route.post(
            "/v1/retry", Role.WRITE, exchange -> exchange.status(202).sendJson(retry(exchange))),
        Route.post(
            "/v1/reprocess",
            Role.WRITE,
            exchange -> exchange.status(202).sendJson(reprocess(exchange))));
  }

  public Result retry(Exchange exchange) throws IOException {
    Parameters given = fields(exchange, "error_code", "since", "until");
    List<String> codes =
        Listings.codes(given, "error_code", ErrorCode.class).stream().map(ErrorCode::code).toList();
    Instant since = given.time("since");
    Instant until = given.time("until");
    FailedRequests chosen =
        new FailedRequests(
            codes,
            List.of(),
            since,
            until,
            selection(exchange, given, !codes.isEmpty() || since != null || until != null));
    return publish(
        exchange,
        given,
        skipped ->
            services
                .archive()
                .retry(
                    chosen,
                    overrides(exchange, given),
                    services.publisher().topics(),
                    false,
                    skipped));
  }

  public Result reprocess(Exchange exchange) throws IOException {
    Parameters given = fields(exchange);
    Selection selection = selection(exchange, given, false);
    return publish(
        exchange,
        given,
        skipped -> services.archive().reprocess(selection, overrides(exchange, given), skipped));
  }

  private static Parameters fields(Exchange exchange, String... more) throws IOException {
    List<String> names =
        new ArrayList<>(
            Listings.selectionAnd(
                "all", "option", "password_ref", "dry_run", Authenticator.CSRF_FIELD));
    names.addAll(List.of(more));
    return exchange.body().fields().allowOnly(names);
  }

  private static Selection selection(
      Exchange exchange, Parameters given, boolean narrowedOtherwise) {
    Selection chosen = Listings.chosen(given);
    if (given.flag("all") != (chosen.isAll() && !narrowedOtherwise)) {
      throw Problem.invalid(
          "give either a selection, such as document_id or label, or \"all\": true");
    }
    return chosen.within(exchange.scope());
  }

  private static ReadingOverrides overrides(Exchange exchange, Parameters given) {
    TenantRules.checkPasswordRef(exchange.tenant(), given.text("password_ref"));
    return new ReadingOverrides(given.pairs("option"), given.text("password_ref"));
  }

  private Result publish(
      Exchange exchange,
      Parameters given,
      Function<ArchiveService.Skipped, List<OutgoingRequest>> plan) {
    List<Skipped> skipped = new ArrayList<>();
    List<OutgoingRequest> planned =
        keyed(
            exchange,
            given,
            plan.apply((failure, reason) -> skipped.add(new Skipped(failure.requestId(), reason))));
    RequestService.validate(planned);
    Stream<Published> published =
        given.flag("dry_run") || planned.isEmpty()
            ? planned.stream()
                .map(outgoing -> new Published(null, outgoing.request().documentIdOrDefault()))
            : services.publisher().publish(planned).stream()
                .map(request -> new Published(request.requestId(), request.documentIdOrDefault()));
    return new Result(published.toList(), skipped);
  }

  /** The same key with another route or body is another job, so that none is dropped in silence. */
  private static List<OutgoingRequest> keyed(
      Exchange exchange, Parameters given, List<OutgoingRequest> planned) {
    String key = exchange.header("Idempotency-Key");
    if (key == null) {
      return planned;
    }
    String job = Sha256.hex((key + "\n" + given.url(exchange.path())).getBytes(UTF_8));
    return planned.stream()
        .map(request -> TenantRequests.keyed(exchange.token(), job, request))
        .toList();
  }
}
