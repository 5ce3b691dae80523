package io.pdfingest.worker;

import io.pdfingest.store.ledger.Standing;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The finished jobs. Whatever has gathered while a writer was busy becomes its next batch. */
final class CommitQueue {
  /** Each request takes two of the server's locks, of which it has 64 a connection by default. */
  private static final int MAX_REQUESTS = 32;

  /** A larger document goes alone, so that no small one waits for its rows. */
  private static final long MAX_BYTES = 4 << 20;

  private final Deque<Finished> queue = new ArrayDeque<>();
  private final long capacity;
  private long queuedBytes;

  /** The capacity is in bytes of rows. */
  CommitQueue(long capacity) {
    this.capacity = capacity;
  }

  /** Never waits, since the rows are already made. */
  synchronized void add(Finished finished) {
    queue.add(finished);
    queuedBytes += finished.outcome().byteSize();
    notifyAll();
  }

  /** Holds a reader back while the writers are far behind. */
  synchronized void awaitRoom() throws InterruptedException {
    while (queuedBytes >= capacity) {
      wait();
    }
  }

  /**
   * Waits for one job, but never for a second. No request id or document id is in a batch twice.
   */
  synchronized List<Finished> take() throws InterruptedException {
    while (queue.isEmpty()) {
      wait();
    }
    List<Finished> batch = new ArrayList<>();
    Set<String> requestIds = new HashSet<>();
    Set<@Nullable String> documentIds = new HashSet<>();
    long bytes = 0;
    for (Iterator<Finished> waiting = queue.iterator();
        waiting.hasNext() && batch.size() < MAX_REQUESTS; ) {
      Finished next = waiting.next();
      Standing.Key key = next.job().key();
      // The ids of a job that is passed over count too, so that no later one overtakes it.
      boolean newRequest = requestIds.add(key.requestId());
      boolean newDocument = key.documentId() == null || documentIds.add(key.documentId());
      long size = next.outcome().byteSize();
      if (batch.isEmpty() || (newRequest && newDocument && bytes + size <= MAX_BYTES)) {
        batch.add(next);
        bytes += size;
        waiting.remove();
      }
    }
    queuedBytes -= bytes;
    notifyAll();
    return batch;
  }
}
