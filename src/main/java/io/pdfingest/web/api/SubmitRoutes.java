package io.pdfingest.web.api;

import static java.util.Objects.requireNonNull;

import io.pdfingest.message.Action;
import io.pdfingest.message.Completion;
import io.pdfingest.message.Request;
import io.pdfingest.service.ServiceException;
import io.pdfingest.service.access.TenantRules;
import io.pdfingest.service.original.UploadService;
import io.pdfingest.store.access.Role;
import io.pdfingest.web.http.Exchange;
import io.pdfingest.web.http.Parameters;
import io.pdfingest.web.http.Problem;
import io.pdfingest.web.http.Route;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;

/** The routes that publish one request, and the one that says how it ended. */
final class SubmitRoutes {
  private static final int MAX_WAIT_SECONDS = 300;
  private static final int MAX_WAITING = 64;
  private static final List<String> UPLOAD_PARAMETERS =
      List.of(
          "document_id",
          "request_id",
          "label",
          "option",
          "password",
          "password_ref",
          "force",
          "wait");

  private final Services services;
  private final Semaphore waiting = new Semaphore(MAX_WAITING);

  SubmitRoutes(Services services) {
    this.services = services;
  }

  List<Route> routes() {
    return List.of(
        Route.post("/v1/documents", Role.WRITE, this::submit),
        new Route("DELETE", "/v1/documents/{id}", Role.WRITE, this::delete),
        Route.get("/v1/requests/{id}", Role.AUDIT, this::completion));
  }

  private void submit(Exchange exchange) throws IOException {
    waitTime(exchange);
    Request request =
        switch (exchange.body().mediaType()) {
          case "application/json" -> publish(ofJson(exchange));
          case "application/pdf", "application/octet-stream", "multipart/form-data" ->
              publishUpload(exchange);
          default ->
              throw new Problem(
                  415,
                  "unsupported_media_type",
                  "send a request as application/json, or a PDF as application/pdf or in a multipart form");
        };
    answerPublished(exchange, request);
  }

  private Request ofJson(Exchange exchange) throws IOException {
    exchange.parameters().allowOnly(List.of("wait"));
    Request given;
    try {
      given = Request.parse(exchange.body().bytes());
    } catch (IllegalArgumentException e) {
      throw Problem.invalid(String.valueOf(e.getMessage()));
    }
    if (given.uri() != null) {
      TenantRules.checkUri(exchange.tenant(), given.uri());
    }
    return admit(exchange, given, requireNonNull(given.documentIdOrDefault()));
  }

  private Request publishUpload(Exchange exchange) {
    UploadService uploads = services.uploads();
    if (uploads == null) {
      throw new Problem(
          501,
          "uploads_off",
          "this server takes no uploads; start it with --upload-to, or send a URI");
    }
    Passwords.refuseInQuery(exchange);
    // What can be refused by its parameters is refused before a large body is read.
    uploadRequest(exchange, "");
    return services
        .limits()
        .uploads()
        .call(
            () ->
                uploads.submit(
                    exchange
                        .body()
                        .file(services.limits().maxUploadBytes(), services.limits().spoolFolder()),
                    sha256 -> uploadRequest(exchange, sha256),
                    services.requests()::publish));
  }

  private Request uploadRequest(Exchange exchange, String sha256) {
    Parameters given = exchange.parameters().allowOnly(UPLOAD_PARAMETERS);
    Request request =
        new Request(
            "file:///not-yet-stored",
            Action.INGEST.code(),
            given.text("request_id"),
            given.text("document_id"),
            null,
            given.text("password_ref"),
            Passwords.of(exchange),
            given.pairs("label"),
            given.pairs("option"),
            given.flag("force"));
    return admit(exchange, request, "upload-" + sha256);
  }

  private void delete(Exchange exchange) throws IOException {
    exchange.parameters().allowOnly(List.of("wait"));
    waitTime(exchange);
    answerPublished(
        exchange,
        publish(
            services
                .requests()
                .admitDelete(
                    exchange.token(), exchange.segment("id"), exchange.header("Idempotency-Key"))));
  }

  private Request admit(Exchange exchange, Request given, String defaultDocumentId) {
    return services
        .requests()
        .admit(exchange.token(), given, exchange.header("Idempotency-Key"), defaultDocumentId);
  }

  private Request publish(Request admitted) {
    services.requests().publish(admitted);
    return admitted;
  }

  private void answerPublished(Exchange exchange, Request request) throws IOException {
    String id = requireNonNull(request.requestId());
    exchange.setHeader("Location", "/v1/requests/" + Parameters.encode(id));
    Optional<Completion> event = Optional.empty();
    try {
      if (!waitTime(exchange).isZero()) {
        event = await(exchange, id);
      }
    } catch (ServiceException storeIsAway) {
      // Kafka has the request, so 202 is still the truth.
    }
    answer(
        exchange,
        event,
        Map.of("request_id", id, "document_id", requireNonNull(request.documentId())));
  }

  private void completion(Exchange exchange) throws IOException {
    exchange.parameters().allowOnly(List.of("wait"));
    String id = exchange.segment("id");
    answer(exchange, await(exchange, id), Map.of("request_id", id));
  }

  /** Each caller who waits holds a thread. When too many do, the next is answered at once. */
  private Optional<Completion> await(Exchange exchange, String requestId) {
    Duration time = waitTime(exchange);
    boolean waits = waiting.tryAcquire();
    try {
      return services
          .requests()
          .completion(exchange.tenant(), requestId, waits ? time : Duration.ZERO);
    } finally {
      waiting.release(waits ? 1 : 0);
    }
  }

  private static Duration waitTime(Exchange exchange) {
    return Duration.ofSeconds(exchange.parameters().number("wait", 0, 0, MAX_WAIT_SECONDS));
  }

  private static void answer(Exchange exchange, Optional<Completion> event, Map<String, String> ids)
      throws IOException {
    if (event.isPresent()) {
      exchange.sendJson(event.get());
    } else {
      exchange.status(202).sendJson(ids);
    }
  }
}
