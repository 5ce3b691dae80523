package io.pdfingest.service.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.pdfingest.message.Completion;
import io.pdfingest.message.Request;
import io.pdfingest.service.CatalogService;
import io.pdfingest.service.OutgoingRequest;
import io.pdfingest.service.RequestService;
import io.pdfingest.service.ServiceException;
import io.pdfingest.source.uri.Locations;
import io.pdfingest.store.access.ApiToken;
import io.pdfingest.store.access.Tenant;
import io.pdfingest.store.archive.Selection;
import io.pdfingest.system.Sha256;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Publishes requests on behalf of a token, within its tenant. */
public final class TenantRequests {
  private final RequestService requests;
  private final CatalogService catalog;

  public TenantRequests(RequestService requests, CatalogService catalog) {
    this.requests = requests;
    this.catalog = catalog;
  }

  /**
   * The request with its ids and the tenant's labels filled in. Fails if the token may not send it.
   *
   * @param idempotencyKey decides the request's id, so that sending twice is harmless
   * @param defaultDocumentId for a request that names none
   */
  public Request admit(
      ApiToken token, Request given, @Nullable String idempotencyKey, String defaultDocumentId) {
    Tenant tenant = token.tenant();
    TenantRules.checkPasswordRef(tenant, given.passwordRef());
    String defaultRequestId =
        idempotencyKey == null ? UUID.randomUUID().toString() : keyedId(token, idempotencyKey);
    Request admitted =
        given
            .withRequestId(
                TenantRules.ownId(tenant, "request_id", given.requestId(), defaultRequestId))
            .withDocument(
                TenantRules.ownId(tenant, "document_id", given.documentId(), defaultDocumentId),
                TenantRules.ownLabels(tenant, given.labels()));
    String problem = admitted.problem();
    if (problem != null) {
      throw ServiceException.invalid(problem);
    }
    String documentId = requireNonNull(admitted.documentId());
    if (tenant.bound()
        && catalog
            .find(Selection.ALL, documentId)
            .filter(stored -> !tenant.sees(documentId, stored.labels()))
            .isPresent()) {
      throw ServiceException.forbidden("a document without this token's labels has that id");
    }
    return admitted;
  }

  /** Keys are told apart by the token's name, which a replacement of the token can keep. */
  private static String keyedId(ApiToken token, String idempotencyKey) {
    return "key-" + Sha256.hex((token.name() + " " + idempotencyKey).getBytes(UTF_8));
  }

  /** One request of a job on many documents, with an id that the same key always gives it. */
  public static OutgoingRequest keyed(ApiToken token, String jobKey, OutgoingRequest planned) {
    Request request = planned.request();
    String id =
        token.tenant().idPrefix() + keyedId(token, jobKey + "\n" + request.documentIdOrDefault());
    return new OutgoingRequest(
        request.withRequestId(id), planned.retry(), planned.fromIngest(), planned.sourceAllowed());
  }

  /** A delete, as {@link #admit} would give it. The document need not be stored. */
  public Request admitDelete(ApiToken token, String documentId, @Nullable String idempotencyKey) {
    return admit(token, Request.delete(documentId, Map.of(), false), idempotencyKey, documentId);
  }

  /** How a request of the tenant's ended. Any other is as one that has not ended. */
  public Optional<Completion> completion(Tenant tenant, String requestId, Duration wait) {
    return catalog.completion(requestId, event -> belongsTo(tenant, event), wait);
  }

  private static boolean belongsTo(Tenant tenant, Completion event) {
    String documentId = requireNonNullElse(event.documentId(), "");
    // A purge erases its own labels too, so its ids decide.
    boolean erased =
        event.labels().isEmpty()
            && event.status().equals(Completion.DELETED)
            && !tenant.idPrefix().isEmpty()
            && event.requestId().startsWith(tenant.idPrefix());
    return tenant.sees(documentId, erased ? tenant.labels() : event.labels());
  }

  /** Returns once Kafka has the request. */
  public void publish(Request admitted) {
    completion(Tenant.ALL, requireNonNull(admitted.requestId()), Duration.ZERO)
        .filter(earlier -> !isRepeatOf(earlier, admitted))
        .ifPresent(
            earlier -> {
              throw keyReused();
            });
    requests.submit(List.of(admitted));
  }

  private static boolean isRepeatOf(Completion earlier, Request request) {
    return Objects.equals(earlier.documentId(), request.documentId())
        && (request.uri() == null
            ? earlier.status().equals(Completion.DELETED)
                || earlier.status().equals(Completion.SUPERSEDED)
            : Locations.canonical(request.uri()).equals(earlier.uri()));
  }

  public static ServiceException keyReused() {
    return new ServiceException(
        ServiceException.Kind.UNREADABLE,
        "idempotency_key_reused",
        "the Idempotency-Key or request_id was used for another file or document");
  }
}
