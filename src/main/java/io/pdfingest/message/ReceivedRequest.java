package io.pdfingest.message;

import io.pdfingest.source.uri.Locations;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * A request as a worker received it, with its defaults filled in.
 *
 * @param defaultId the id that is derived from the Kafka record, and used if the sender gave none
 * @param problem why it is an {@code invalid_request}
 * @param otherUri the second reading of a notification's key, to try if nothing is at the first
 */
public record ReceivedRequest(
    String requestId,
    String defaultId,
    RequestTarget target,
    Request request,
    @Nullable String problem,
    @Nullable String otherUri,
    Delivery delivery) {

  /** The record's requests, as a worker with the default settings reads them. */
  public static List<ReceivedRequest> from(ConsumerRecord<byte[], byte[]> record) {
    return from(record, MessageSettings.DEFAULTS);
  }

  /** The record's requests: one, or as many as a notification lists. */
  public static List<ReceivedRequest> from(
      ConsumerRecord<byte[], byte[]> record, MessageSettings settings) {
    Delivery delivery = Delivery.of(record);
    String valueDigest =
        Digest.of(
            record.topic(),
            record.partition(),
            record.offset(),
            record.timestamp(),
            record.value());
    List<ReceivedRequest> received = new ArrayList<>();
    for (ParsedRequest parsed : RequestParser.parse(record.value(), settings)) {
      Request request = withIdParameters(parsed.request(), settings);
      String defaultId = Digest.of(valueDigest, parsed.index()).substring(0, 32);
      boolean retriedNotification =
          delivery.retry() != null && delivery.retry().notification() && request.is(Action.INGEST);
      RequestTarget target =
          new RequestTarget(
              retriedNotification ? Action.NOTIFICATION.code() : request.action(),
              request.withoutSecrets().uri(),
              request.documentIdOrDefault());
      received.add(
          new ReceivedRequest(
              Objects.requireNonNullElse(request.requestId(), defaultId),
              defaultId,
              target,
              request,
              parsed.problem(),
              parsed.otherUri(),
              delivery));
    }
    return received;
  }

  private static Request withIdParameters(Request request, MessageSettings settings) {
    String uri = request.uri();
    return uri == null || request.documentId() != null
        ? request
        : Locations.idWithParameters(uri, settings.idParameters())
            .map(request::withDocumentId)
            .orElse(request);
  }

  /** This request, for the second reading of its key. */
  public ReceivedRequest atOtherUri() {
    String uri = Objects.requireNonNull(otherUri);
    return new ReceivedRequest(
        requestId,
        defaultId,
        new RequestTarget(target.action(), uri, uri),
        request.withUri(uri),
        problem,
        null,
        delivery);
  }

  /**
   * The names of the URL's tokens that its default id leaves out, though they may pick the file.
   */
  public List<String> tokensLeftOutOfId() {
    String uri = request.uri();
    return uri == null || request.documentId() != null ? List.of() : Locations.tokenParameters(uri);
  }

  public boolean is(Action action) {
    return action.code().equals(target.action());
  }

  public boolean hasOwnId() {
    return !requestId.equals(defaultId);
  }

  /**
   * This request as an invalid one under its default id, because its own id belongs to another
   * request.
   */
  public ReceivedRequest withIdTaken() {
    String taken =
        "the request_id is already used for another action, uri or document_id; send the request with a new one in place of "
            + requestId;
    return new ReceivedRequest(defaultId, defaultId, target, request, taken, null, delivery);
  }

  /** The request as JSON without its secrets, or null if it is invalid. */
  public @Nullable String storableJson() {
    return problem == null ? request.withoutSecrets().toJson() : null;
  }
}
