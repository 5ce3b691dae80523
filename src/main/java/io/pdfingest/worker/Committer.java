package io.pdfingest.worker;

import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.store.Database;
import io.pdfingest.store.ledger.DatabaseFault;
import io.pdfingest.text.Printable;
import io.pdfingest.worker.health.Health;
import io.pdfingest.worker.health.Metrics;
import io.pdfingest.worker.message.Completion;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Commits finished jobs in batches. It waits out an outage, and lets a refused document fail alone.
 */
final class Committer {
  private static final Logger LOG = LoggerFactory.getLogger(Committer.class);

  /** A refusal may pass, as when a neighbour had filled the heap. */
  static final int REFUSALS_BEFORE_BLAME = 3;

  private final Plant plant;
  private final Admissions admissions;
  private final Relay relay;
  private final Settlement settlement;

  private final CommitQueue queue;

  Committer(Plant plant, Admissions admissions, Relay relay) {
    this.plant = plant;
    this.admissions = admissions;
    this.relay = relay;
    this.settlement = new Settlement(plant);
    // Small documents keep their rows on the heap, and readers are faster than the database.
    this.queue = new CommitQueue(Runtime.getRuntime().maxMemory() / 8, plant.inFlight()::active);
  }

  void start() {
    plant.threads().loop("commit", plant.config().bounds().writers(), () -> commit(queue.take()));
  }

  void awaitRoom() throws InterruptedException {
    queue.awaitRoom();
  }

  void commit(Job job, Outcome outcome) {
    plant.inFlight().hold(job, outcome.byteSize());
    queue.add(new Finished(job, outcome));
  }

  private void commit(List<Finished> taken) throws InterruptedException {
    List<Finished> batch = new ArrayList<>(taken);
    Backoff backoff = Backoff.forOutage();
    int refusals = 0;
    while (dropCancelled(batch)) {
      List<Settlement.Settled> settled;
      long start = System.nanoTime();
      try {
        settled = settlement.settle(batch);
      } catch (RuntimeException | OutOfMemoryError e) {
        DatabaseFault fault = DatabaseFault.of(e);
        if (fault == DatabaseFault.REFUSAL && batch.size() > 1) {
          for (Finished alone : batch) {
            commit(List.of(alone));
          }
          return;
        }
        if (fault == DatabaseFault.REFUSAL && ++refusals == REFUSALS_BEFORE_BLAME) {
          batch.set(0, refused(batch.get(0), e));
        } else if (fault != DatabaseFault.CONTENTION) {
          plant.health().failing(Health.Part.STORE, Database.reason(e));
          backoff.sleep();
        }
        continue;
      }
      plant.metrics().took(Metrics.Stage.STORE, start);
      passOn(settled);
      break;
    }
    plant.health().working(Health.Part.STORE);
  }

  /** Returns whether any job is left. */
  private static boolean dropCancelled(List<Finished> batch) {
    List<Finished> cancelled =
        batch.stream().filter(finished -> finished.job().cancelled()).toList();
    cancelled.forEach(finished -> Discard.close(finished.outcome()));
    batch.removeAll(cancelled);
    return !batch.isEmpty();
  }

  private static Finished refused(Finished finished, Throwable refusal) {
    Discard.close(finished.outcome());
    if (refusal instanceof OutOfMemoryError) {
      return new Finished(finished.job(), finished.outcome().tooLargeForHeap());
    }
    String message =
        "PostgreSQL refused the document's rows: "
            + Database.reason(refusal)
            + "; retry with fewer options or pages, or report this";
    return new Finished(finished.job(), finished.outcome().failed(ErrorCode.IO_ERROR, message));
  }

  private void passOn(List<Settlement.Settled> batch) {
    List<Job> announced = new ArrayList<>();
    for (Settlement.Settled settled : batch) {
      Job job = settled.finished().job();
      Discard.close(settled.finished().outcome());
      plant.inFlight().hold(job, 0);
      if (settled.verdict() instanceof Verdict.IdTaken) {
        job.received = job.received.withIdTaken();
        commit(job, Outcome.NO_WORK);
      } else if (settled.verdict() instanceof Verdict.StartOver) {
        admissions.takeUp(List.of(job));
      } else {
        announced.add(job);
        report(settled);
      }
    }
    relay.announce(announced);
  }

  private void report(Settlement.Settled settled) {
    Job job = settled.finished().job();
    Completion event = settled.event();
    if (event == null) {
      plant.metrics().duplicate();
      job.log(() -> LOG.info("Ended before; publishing its event again"));
      return;
    }
    boolean stored =
        settled.verdict() instanceof Verdict.End end && end.change() == Verdict.Change.REPLACE;
    plant.metrics().ended(event, stored ? Objects.requireNonNullElse(event.pageCount(), 0) : 0);
    Completion.Cause error = event.error();
    if (error != null) {
      job.log(() -> LOG.info("failed: {}: {}", error.code(), Printable.line(error.message())));
    } else {
      job.log(
          () ->
              LOG.info(
                  "{}{}: version {}, {} ms",
                  event.status(),
                  event.unchanged() ? " (unchanged)" : "",
                  event.version(),
                  event.durationMs()));
    }
  }
}
