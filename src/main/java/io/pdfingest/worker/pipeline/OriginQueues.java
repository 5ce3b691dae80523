package io.pdfingest.worker.pipeline;

import io.pdfingest.source.uri.Locations;
import io.pdfingest.worker.concurrent.Backoff;
import io.pdfingest.worker.config.WorkerConfig;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.LongSupplier;

/**
 * Decides when each job may fetch. Every origin (a host, a bucket, or the local files) has a queue
 * and a share of the fetches, so that one which is slow or failing holds back only its own jobs.
 */
final class OriginQueues {
  /** After this long, a fetch or a wait for one no longer uses a slot in flight. */
  private static final Duration SLOW = Duration.ofSeconds(2);

  /** A fetch mostly waits for the network, so it takes several to keep one reader busy. */
  private static final int FETCHES_PER_READER = 4;

  /** Each fetch has a thread. Past this many for each slot, an origin gets only one. */
  private static final int FETCHES_PER_SLOT = 8;

  /** Fewer failures in a row may be those of single files. */
  private static final int FAILURES_BEFORE_PAUSE = 8;

  private record Queued(Job job, long since, long number) {}

  private static final class Share {
    /** Ordinary jobs come before bulk ones, and each kind keeps its order. */
    final NavigableSet<Queued> queued =
        new TreeSet<>(
            Comparator.comparing((Queued one) -> one.job().bulk).thenComparingLong(Queued::number));

    /** When each fetch started. */
    final Map<Job, Long> running = new HashMap<>();

    int failuresInARow;
    long failingSince;
    long pausedUntil;
    Backoff pauses = newPauses();

    static Backoff newPauses() {
      return new Backoff(Duration.ofMillis(250), Duration.ofSeconds(2));
    }

    boolean isFailing() {
      return failuresInARow >= FAILURES_BEFORE_PAUSE;
    }
  }

  private final InFlight inFlight;
  private final LongSupplier clock;
  private final int usualShare;
  private final int largestShare;
  private final int mostRunning;
  private final Map<String, Share> shares = new LinkedHashMap<>();
  private int running;
  private long added;

  /** The clock gives nanoseconds. */
  OriginQueues(WorkerConfig.Bounds bounds, InFlight inFlight, LongSupplier clock) {
    this.inFlight = inFlight;
    this.clock = clock;
    usualShare = FETCHES_PER_READER * bounds.threads();
    largestShare = Math.max(usualShare, bounds.requests() / 2);
    mostRunning = FETCHES_PER_SLOT * bounds.requests();
  }

  /** Queues a job, and returns the jobs that are to start now. */
  synchronized List<Job> add(Job job) {
    Share share = shares.computeIfAbsent(originOf(job), origin -> new Share());
    share.queued.add(new Queued(job, clock.getAsLong(), added++));
    List<Job> due = takeDue(share);
    if (isCongested(share) && !share.running.containsKey(job)) {
      inFlight.set(job, InFlight.Activity.WAITING);
    }
    return due;
  }

  /** Records that the origin answered, whatever it said. Returns the jobs that are to start now. */
  synchronized List<Job> answered(Job job) {
    Share share = release(job);
    share.failuresInARow = 0;
    share.pauses = Share.newPauses();
    return takeDue(share);
  }

  /** Records that the origin failed, and pauses one that keeps failing. */
  synchronized List<Job> failed(Job job, Duration retryAfter) {
    Share share = release(job);
    long now = clock.getAsLong();
    if (++share.failuresInARow == FAILURES_BEFORE_PAUSE) {
      share.failingSince = now;
      share.pausedUntil = now;
    }
    if (share.isFailing() && now - share.pausedUntil >= 0) {
      share.pausedUntil = now + Math.max(share.pauses.next().toNanos(), retryAfter.toNanos());
    }
    return takeDue(share);
  }

  synchronized void cancelled(Job job) {
    release(job);
  }

  /**
   * Frees the slots of slow jobs, and returns those that are to start. Called a few times a second.
   */
  synchronized List<Job> tick() {
    List<Job> due = new ArrayList<>();
    for (Share share : shares.values()) {
      share.queued.removeIf(queued -> !inFlight.contains(queued.job()));
      share.running.forEach(
          (job, since) -> {
            if (isSlow(since)) {
              inFlight.set(job, InFlight.Activity.FETCHING_SLOWLY);
            }
          });
      due.addAll(takeDue(share));
      if (isCongested(share)) {
        share.queued.forEach(queued -> inFlight.set(queued.job(), InFlight.Activity.WAITING));
      }
    }
    shares
        .values()
        .removeIf(share -> share.queued.isEmpty() && share.running.isEmpty() && !isPaused(share));
    return due;
  }

  private Share release(Job job) {
    Share share = Objects.requireNonNull(shares.get(originOf(job)));
    share.running.remove(job);
    running--;
    inFlight.set(job, InFlight.Activity.ACTIVE);
    return share;
  }

  private List<Job> takeDue(Share share) {
    List<Job> due = new ArrayList<>();
    while (!share.queued.isEmpty()
        && !isPaused(share)
        && !isFull(share)
        && hasRoomFor(share.queued.first().job())) {
      Queued next = Objects.requireNonNull(share.queued.pollFirst());
      long now = clock.getAsLong();
      next.job().heldBack =
          share.isFailing()
              ? Duration.ofNanos(Math.min(now - next.since(), now - share.failingSince))
              : Duration.ZERO;
      inFlight.set(next.job(), InFlight.Activity.ACTIVE);
      share.running.put(next.job(), now);
      running++;
      due.add(next.job());
    }
    return due;
  }

  private boolean hasRoomFor(Job job) {
    return inFlight.hasRoomForBytes(job.bulk)
        && (inFlight.hasRoomToResume(job.bulk) || !inFlight.isWaiting(job));
  }

  private boolean isPaused(Share share) {
    return share.isFailing() && clock.getAsLong() - share.pausedUntil < 0;
  }

  /** A slow fetch is made up for by another, so that an origin's quick files pass its slow ones. */
  private boolean isFull(Share share) {
    int fetches = share.running.size();
    return fetches >= largestShare
        || (fetches > 0 && running >= mostRunning)
        || (fetches >= usualShare
            && share.running.values().stream().filter(since -> !isSlow(since)).count()
                >= usualShare);
  }

  /** Whether the queued jobs wait for their origin, and not merely for their turn. */
  private boolean isCongested(Share share) {
    Queued first = share.queued.isEmpty() ? null : share.queued.first();
    return first != null
        && (share.isFailing()
            || inFlight.isWaiting(first.job())
            || (isFull(share) && isSlow(first.since())));
  }

  private boolean isSlow(long since) {
    return clock.getAsLong() - since > SLOW.toNanos();
  }

  private static String originOf(Job job) {
    return Locations.origin(Objects.requireNonNull(job.received.target().uri()));
  }
}
