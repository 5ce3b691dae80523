package io.pdfingest.worker;

import io.pdfingest.format.Origin;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.Failure;
import io.pdfingest.pdf.model.RecoveryEvent;
import io.pdfingest.pdf.model.Status;
import io.pdfingest.store.ledger.DocumentState;
import io.pdfingest.store.ledger.Findings;
import io.pdfingest.store.ledger.Ingestion;
import io.pdfingest.store.ledger.Place;
import io.pdfingest.store.ledger.Standing;
import io.pdfingest.text.WellFormed;
import io.pdfingest.worker.message.Action;
import io.pdfingest.worker.message.Completion;
import io.pdfingest.worker.message.Received;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The rules of docs/messages.md for one request. Requests finish in any order, and these rules make
 * the store end as if they had been taken one by one.
 */
final class Rules {
  private static final int MAX_MESSAGE_CHARS = 2000;

  private final Received received;
  private final Place place;
  private final Outcome outcome;
  private final Standing standing;
  private final @Nullable DocumentState state;

  private Rules(Received received, Place place, Outcome outcome, Standing standing) {
    this.received = received;
    this.place = place;
    this.outcome = outcome;
    this.standing = standing;
    this.state = standing.state();
  }

  /** Whether the request cannot be judged without its file. */
  static boolean needsFile(Received received, Place place, Standing standing) {
    return judge(received, place, Outcome.NO_WORK, standing) instanceof Verdict.StartOver;
  }

  /** The fingerprint that would make the request {@code unchanged}, if any would. */
  static @Nullable String fingerprintToMatch(Received received, Standing standing) {
    DocumentState state = standing.state();
    return state == null || standing.stored() == null || received.request().force()
        ? null
        : state.fingerprint();
  }

  static Verdict judge(Received received, Place place, Outcome outcome, Standing standing) {
    Standing.Ended ended = standing.ended();
    if (ended == null) {
      return new Rules(received, place, outcome, standing).judge();
    }
    return received.hasOwnId() && !ended.subject().equals(received.subject())
        ? new Verdict.IdTaken()
        : new Verdict.Repeat(ended.event());
  }

  private Verdict judge() {
    String problem = received.problem();
    if (problem != null) {
      return failed(new Failure(ErrorCode.INVALID_REQUEST, problem), List.of());
    }
    if (state != null && place.isBefore(state.place())) {
      return new Verdict.End(
          result(Completion.SUPERSEDED, false, state.version(), Findings.NONE, null),
          List.of(),
          Verdict.Change.NONE,
          null);
    }
    // A delete has a document only as the record of its own failure.
    if ((received.is(Action.DELETE) && outcome.document() == null) || outcome.gone()) {
      return new Verdict.End(
          result(Completion.DELETED, false, nextVersion(), Findings.NONE, null),
          List.of(),
          Verdict.Change.DELETE,
          newState(nextVersion()));
    }
    String fingerprint = outcome.fingerprint();
    if (state != null
        && fingerprint != null
        && fingerprint.equals(fingerprintToMatch(received, standing))) {
      return unchanged(state.version(), Objects.requireNonNull(standing.stored()));
    }
    Document document = outcome.document();
    if (document == null) {
      return new Verdict.StartOver();
    }
    Failure error = document.error();
    return error == null ? replaced(document) : failed(error, document.recoveryLog());
  }

  /**
   * A failure leaves the order alone, so that an earlier request which is still out can be stored.
   */
  private Verdict failed(Failure error, List<RecoveryEvent> recoveryLog) {
    Findings findings = new Findings(null, null, null, null, countByCode(recoveryLog));
    return new Verdict.End(
        result(
            Status.FAILED.code(), false, state == null ? null : state.version(), findings, error),
        recoveryLog,
        Verdict.Change.NONE,
        null);
  }

  private Verdict unchanged(long storedVersion, Standing.Stored stored) {
    boolean relabelled =
        !stored.uri().equals(received.subject().uri())
            || !stored.labels().equals(received.request().labels());
    long version = relabelled ? nextVersion() : storedVersion;
    return new Verdict.End(
        result(stored.status(), true, version, stored.findings(), null),
        List.of(),
        relabelled ? Verdict.Change.RELABEL : Verdict.Change.NONE,
        newState(version));
  }

  private Verdict replaced(Document document) {
    String status = document.status().code();
    Findings findings =
        new Findings(
            document.pageCount(),
            Objects.requireNonNull(outcome.rows()).pagesNeedingOcr(),
            document.metadata().producer(),
            document.metadata().creator(),
            countByCode(document.recoveryLog()));
    return new Verdict.End(
        result(status, false, nextVersion(), findings, null),
        document.recoveryLog(),
        Verdict.Change.REPLACE,
        newState(nextVersion()));
  }

  private long nextVersion() {
    return state == null ? 1 : state.version() + 1;
  }

  private DocumentState newState(long version) {
    return new DocumentState(
        Objects.requireNonNull(received.subject().documentId()),
        version,
        place,
        outcome.fingerprint());
  }

  private Ingestion.Result result(
      String status,
      boolean unchanged,
      @Nullable Long version,
      Findings findings,
      @Nullable Failure error) {
    Origin origin = outcome.origin();
    return new Ingestion.Result(
        status,
        unchanged,
        version,
        origin == null ? null : origin.sha256(),
        origin == null ? null : origin.byteSize(),
        findings,
        error == null ? null : error.code().code(),
        error == null ? null : bounded(error.message()));
  }

  private static String bounded(String message) {
    return WellFormed.text(
        message.length() <= MAX_MESSAGE_CHARS
            ? message
            : message.substring(0, MAX_MESSAGE_CHARS) + "…");
  }

  private static Map<String, Long> countByCode(List<RecoveryEvent> recoveryLog) {
    Map<String, Long> counts = new TreeMap<>();
    recoveryLog.forEach(
        event -> counts.merge(event.code().code(), (long) event.count(), Long::sum));
    return counts;
  }
}
