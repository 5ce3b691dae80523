package io.pdfingest.service.archive;

import io.pdfingest.message.Action;
import io.pdfingest.message.Request;
import io.pdfingest.message.RequestOrder;
import io.pdfingest.message.RetryHeader;
import io.pdfingest.message.kafka.Topics;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.service.OutgoingRequest;
import io.pdfingest.service.ServiceException;
import io.pdfingest.service.StoreClient;
import io.pdfingest.store.archive.EndedRequest;
import io.pdfingest.store.archive.SelectedDocument;
import io.pdfingest.store.archive.Selection;
import io.pdfingest.store.ledger.FailedRequests;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Works out the requests for a job on many documents. It changes nothing: {@code
 * RequestService.publish} sends them, and a dry run prints them. It is safe to share between
 * threads.
 */
public final class ArchiveService {
  /** Is told of each failed request that cannot be sent again, and why. */
  public interface Skipped {
    void accept(EndedRequest failure, String reason);
  }

  private static final String NO_VALID_REQUEST = "it was no valid request; send a new one";

  private final StoreClient store;

  public ArchiveService(StoreClient store) {
    this.store = store;
  }

  /**
   * A forced reading of each selected document, with its labels, options and {@code password_ref}.
   * Each keeps its document's place and names its version, so that it undoes nothing newer.
   */
  public List<OutgoingRequest> reprocess(
      Selection selection, ReadingOverrides overrides, Skipped skipped) {
    List<OutgoingRequest> requests = new ArrayList<>();
    forEach(
        selection,
        false,
        document -> {
          SelectedDocument.Stored stored = document.stored();
          EndedRequest failure = document.lastRequest();
          if (stored != null) {
            requests.add(readAgain(document, stored, overrides));
          } else if (failure != null && failure.request() != null && !isDelete(failure)) {
            Request kept =
                Request.ofStored(failure.request()).withRequestId(UUID.randomUUID().toString());
            requests.add(
                repeat(
                    failure, overrides.applyTo(kept, failure.options(), true), document.version()));
          } else if (failure != null) {
            skipped.accept(failure, isDelete(failure) ? "it was a delete" : NO_VALID_REQUEST);
          }
        });
    return requests;
  }

  /**
   * A delete for each selected document.
   *
   * @param purge whether to erase its history too; deleted documents are then selected as well
   */
  public List<OutgoingRequest> delete(Selection selection, boolean purge) {
    List<OutgoingRequest> requests = new ArrayList<>();
    forEach(
        selection,
        purge,
        document ->
            requests.add(
                new OutgoingRequest(
                    Request.delete(document.documentId(), document.labels(), purge),
                    null,
                    Topics.isPrivate(document.kafkaTopic()),
                    true)));
    return requests;
  }

  /**
   * A new request for each chosen failure that can be sent again.
   *
   * @param topics a failure from another request topic is skipped
   * @param hasCredentials whether the worker has passwords in place of those that were not kept
   */
  public List<OutgoingRequest> retry(
      FailedRequests chosen,
      ReadingOverrides overrides,
      Topics topics,
      boolean hasCredentials,
      Skipped skipped) {
    boolean hasPassword = hasCredentials || overrides.passwordRef() != null;
    List<OutgoingRequest> requests = new ArrayList<>();
    Consumer<EndedRequest> plan =
        failure -> {
          String reason = reasonNotToRetry(failure, topics, hasPassword);
          if (reason != null) {
            skipped.accept(failure, reason);
            return;
          }
          // The id is derived from the failure, so that two calls retry it once.
          Request kept =
              Request.ofStored(Objects.requireNonNull(failure.request()))
                  .withRequestId("retry-" + failure.eventId());
          // The options of an ingest were its worker's flags, and no other worker has them.
          Map<String, String> options =
              Topics.isPrivate(failure.kafkaTopic()) ? failure.options() : kept.options();
          requests.add(repeat(failure, overrides.applyTo(kept, options, kept.force()), null));
        };
    store.run(database -> chosen.forEach(database, plan));
    return requests;
  }

  private static @Nullable String reasonNotToRetry(
      EndedRequest failure, Topics topics, boolean hasPassword) {
    if (failure.request() == null) {
      return NO_VALID_REQUEST;
    }
    if (failure.secretDropped() && !hasPassword) {
      return "its password or signed URL was not kept; send a new one, or give --password-ref";
    }
    // Another topic has other workers, with their own files, credentials and options.
    String topic = failure.kafkaTopic();
    return topic.equals(topics.requests()) || topic.equals(topics.bulk()) || Topics.isPrivate(topic)
        ? null
        : "it came from another topic; give --requests-topic " + topic.replaceFirst("\\.bulk$", "");
  }

  private void forEach(
      Selection selection, boolean withDeleted, Consumer<SelectedDocument> action) {
    Set<String> missing = new LinkedHashSet<>(selection.documentIds());
    int named = missing.size();
    store.run(
        database ->
            SelectedDocument.forEach(
                database,
                selection,
                withDeleted,
                action.andThen(document -> missing.remove(document.documentId()))));
    if (named > 0 && missing.size() == named) {
      throw ServiceException.notFound("no document matches the id " + missing.iterator().next());
    }
  }

  private static OutgoingRequest readAgain(
      SelectedDocument document, SelectedDocument.Stored stored, ReadingOverrides overrides) {
    Request kept =
        new Request(
            stored.uri(),
            null,
            null,
            document.documentId(),
            null,
            stored.passwordRef(),
            List.of(),
            document.labels(),
            Map.of(),
            true,
            stored.sourceStamp(),
            false);
    return new OutgoingRequest(
        overrides.applyTo(kept, stored.options(), true),
        guard(document),
        Topics.isPrivate(stored.kafkaTopic()),
        true);
  }

  /**
   * The header for a request that must yield to every newer one. It takes the place of the standing
   * failure, if there is one, so that its success ends that failure.
   */
  static @Nullable RetryHeader guard(SelectedDocument document) {
    EndedRequest failure = document.lastRequest();
    RequestOrder place = document.place();
    if (failure != null && (place == null || !failure.place().isBefore(place))) {
      return new RetryHeader(failure.requestId(), failure.place(), false, document.version());
    }
    String earlier = document.stored() == null ? "" : document.stored().requestId();
    return place == null ? null : new RetryHeader(earlier, place, false, document.version());
  }

  private static OutgoingRequest repeat(
      EndedRequest failure, Request request, @Nullable Long ifVersion) {
    boolean notification = Action.NOTIFICATION.code().equals(failure.target().action());
    boolean fromIngest = Topics.isPrivate(failure.kafkaTopic());
    // Anyone who can publish a request can name a URI, so one that was refused stays refused.
    boolean allowed =
        !ErrorCode.SOURCE_FORBIDDEN.code().equals(failure.errorCode())
            || (fromIngest && failure.retryOf() == null);
    return new OutgoingRequest(
        request,
        new RetryHeader(failure.requestId(), failure.place(), notification, ifVersion),
        fromIngest,
        allowed);
  }

  private static boolean isDelete(EndedRequest request) {
    return Action.DELETE.code().equals(request.target().action());
  }
}
