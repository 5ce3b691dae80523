package io.pdfingest.service.original;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.Failure;
import io.pdfingest.service.ServiceException;
import io.pdfingest.worker.config.WorkerConfig;
import io.pdfingest.worker.isolation.ChildTask;
import io.pdfingest.worker.isolation.IsolatedReader;
import io.pdfingest.worker.isolation.ReadTask;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Runs all of a server's work on PDFs in child JVMs. A file that fills the heap or never ends takes
 * only its child down. It is safe to share between threads.
 */
public final class IsolatedWork implements AutoCloseable {
  /** The reader checks its time limit as it goes. This is for a child that is stuck elsewhere. */
  private static final Duration OVERTIME = Duration.ofSeconds(5);

  /** A person who reads a page asks for the next one within this time. */
  private static final Duration KEPT_WARM = Duration.ofMinutes(2);

  private final WorkerConfig.Reader settings;
  private final IsolatedReader children;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(task -> new Thread(task, "isolated-work"));

  public IsolatedWork(WorkerConfig.Reader settings) {
    this.settings = settings;
    children = new IsolatedReader(settings.limits(), settings.wordLists(), KEPT_WARM);
  }

  WorkerConfig.Reader settings() {
    return settings;
  }

  ReadTask reading(Path file, ReadOptions options, Credentials credentials) throws IOException {
    return children.task(file, options, credentials, settings.trust().current());
  }

  /** Runs the task within the reader's time limit, and so much longer. */
  <R> R run(ChildTask<R> task, Duration moreTime) throws IOException {
    Future<R> result = threads.submit(() -> runToAnEnd(task));
    try {
      return result.get(
          settings.limits().timeout().plus(OVERTIME).plus(moreTime).toMillis(),
          TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      throw ServiceException.of(
          new Failure(ErrorCode.TIMEOUT, "reading took longer than this server's --timeout"));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof ServiceException failure) {
        throw failure;
      }
      throw new IOException(e.getCause());
    } finally {
      // An interrupt kills the child.
      result.cancel(true);
    }
  }

  private <R> R runToAnEnd(ChildTask<R> task) throws IOException, InterruptedException {
    for (int tries = 0; tries < 3; tries++) {
      try {
        return children.run(task, page -> {});
      } catch (IsolatedReader.Inconclusive e) {
        // A child that had read other files died. A fresh one shows whether this file is the cause.
        children.close();
      }
    }
    throw new ServiceException(
        ServiceException.Kind.UNAVAILABLE, "the reading process was stopped; try again");
  }

  public void dropIdle() {
    children.closeIfIdle();
  }

  @Override
  public void close() {
    threads.shutdownNow();
    children.close();
  }
}
