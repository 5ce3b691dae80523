package io.pdfingest.worker;

import io.pdfingest.worker.health.Health;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes a worker's threads. One that dies takes requests with it, so its death breaks the worker.
 */
final class Threads implements AutoCloseable {
  /** One round of a loop that runs until it is interrupted. */
  interface Round {
    void run() throws InterruptedException;
  }

  private static final Logger LOG = LoggerFactory.getLogger(Threads.class);

  private final Health health;
  private final List<Thread> loops = new CopyOnWriteArrayList<>();
  private volatile boolean closed;

  Threads(Health health) {
    this.health = health;
  }

  ThreadFactory named(String name) {
    AtomicInteger count = new AtomicInteger();
    return work -> {
      Thread thread = new Thread(work, name + "-" + count.incrementAndGet());
      thread.setDaemon(true);
      thread.setUncaughtExceptionHandler(this::died);
      return thread;
    };
  }

  void loop(String name, int count, Round round) {
    ThreadFactory factory = named(name);
    for (int i = 0; i < count; i++) {
      Thread thread = factory.newThread(() -> repeat(round));
      loops.add(thread);
      thread.start();
    }
  }

  private void repeat(Round round) {
    try {
      while (!closed) {
        round.run();
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private void died(Thread thread, Throwable cause) {
    if (!closed) {
      health.broken("the thread " + thread.getName() + " died of " + cause.getClass().getName());
      LOG.error("The thread {} died", thread.getName(), cause);
    }
  }

  @Override
  public void close() {
    closed = true;
    loops.forEach(Thread::interrupt);
  }
}
