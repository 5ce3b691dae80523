package io.pdfingest.worker.pipeline;

import io.pdfingest.message.Request;
import io.pdfingest.pdf.PdfReader;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.TrustStore;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.Failure;
import io.pdfingest.pdf.model.Status;
import io.pdfingest.source.FetchedFile;
import io.pdfingest.source.SourceException;
import io.pdfingest.store.document.ContentRows;
import io.pdfingest.worker.concurrent.PauseDetector;
import io.pdfingest.worker.concurrent.QuietCloser;
import io.pdfingest.worker.concurrent.TimedPool;
import io.pdfingest.worker.concurrent.WorkerThreads;
import io.pdfingest.worker.config.WorkerConfig;
import io.pdfingest.worker.health.Metrics;
import io.pdfingest.worker.isolation.IsolatedReader;
import io.pdfingest.worker.rules.Outcome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads a fetched file into rows. A suspect, which is a file that may have crashed a JVM, is read
 * in a child JVM.
 */
final class ReadStage implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ReadStage.class);

  /** The reader enforces the time-out itself. After this much more, its thread is interrupted. */
  private static final Duration MARGIN = Duration.ofSeconds(2);

  private static final Duration CHILD_START = Duration.ofSeconds(15);

  /** A job that fills this share of the temporary disk by itself can never fit. */
  private static final double NEARLY_ALL = 0.95;

  /** Smaller jobs still come and go while a large one has its turn, so one turn proves little. */
  private static final int TURNS_BEFORE_GIVING_UP = 3;

  private static final Failure FILE_CHANGED =
      new Failure(
          ErrorCode.IO_ERROR,
          "the file changed while it was read; send its request once it is complete");

  private static final Failure PAUSED =
      new Failure(
          ErrorCode.TIMEOUT,
          "reading took longer than --timeout while the worker stood still; retry");

  /** The temporary disk is full, and the job held much of it. */
  private static final class CrowdedOut extends IOException {
    private static final long serialVersionUID = 1L;

    CrowdedOut(UncheckedIOException cause) {
      super(cause.getMessage(), cause);
    }
  }

  private final PauseDetector pauses = new PauseDetector(System::nanoTime);
  private final WorkerContext context;
  private final WorkerConfig.Reader settings;
  private final BiConsumer<Job, StageResult> results;
  private final PdfReader reader;
  private final IsolatedReader isolatedReader;
  private final TimedPool pool;
  private final TimedPool suspects;

  /**
   * Each reading first calls {@code backPressure}, which waits while too many rows are unwritten.
   */
  ReadStage(
      WorkerContext context,
      BiConsumer<Job, StageResult> results,
      WorkerThreads.Step backPressure) {
    this.context = context;
    this.settings = context.config().reader();
    this.results = results;
    reader = new PdfReader(settings.limits(), settings.wordLists());
    isolatedReader = new IsolatedReader(settings.limits(), settings.wordLists());
    int threads = context.config().bounds().threads();
    Duration timeout = settings.limits().timeout();
    pool =
        new TimedPool(
            new TimedPool.Size(threads, threads, timeout.plus(MARGIN)),
            context.threads().named("read"),
            backPressure);
    // One at a time, since each child may take a whole heap.
    suspects =
        new TimedPool(
            new TimedPool.Size(1, 0, timeout.plus(CHILD_START)),
            context.threads().named("isolate"),
            backPressure);
  }

  void submit(Job job, FetchedFile file, Outcome fetched) {
    job.start(
        () ->
            (job.suspect ? suspects : pool)
                .submit(
                    job.bulk,
                    () -> readNow(job, file, fetched),
                    outcome -> end(job, file, outcome),
                    failure -> failed(job, file, fetched, failure)));
  }

  int watch() {
    pauses.tick();
    isolatedReader.closeIfIdle();
    return pool.watch() + suspects.watch();
  }

  private Outcome readNow(Job job, FetchedFile file, Outcome fetched)
      throws IOException, InterruptedException, IsolatedReader.Inconclusive {
    Request request = job.received.request();
    Credentials credentials;
    try {
      credentials =
          Credentials.ofPasswords(request.passwords())
              .and(settings.secrets().credentials(request.passwordRef()))
              .and(settings.credentials());
    } catch (IllegalArgumentException e) {
      return fetched.failed(ErrorCode.INVALID_REQUEST, String.valueOf(e.getMessage()));
    }
    TrustStore trust = job.trustStore;
    long start = System.nanoTime();
    job.readStartedNanos = start;
    ContentRows rows = new ContentRows(job.options);
    boolean keepRows = false;
    try {
      if (job.suspect) {
        context.metrics().isolatedRead();
      }
      Document document =
          job.suspect
              ? isolatedReader.read(file.file(), job.options, credentials, trust, rows)
              : reader.withTrustStore(trust).read(file.file(), job.options, credentials, rows);
      if (document.status() == Status.FAILED) {
        return fetched.read(document, null);
      }
      rows.finish(document, job.options.language());
      keepRows = true;
      return fetched.read(document, rows);
    } catch (UncheckedIOException e) {
      return diskFull(job, file, rows, fetched, e);
    } finally {
      if (!keepRows) {
        rows.close();
      }
      job.readMs = context.metrics().took(Metrics.Stage.READ, start).toMillis();
    }
  }

  /** A full disk is an outage, unless this document would fill it again each time. */
  private static Outcome diskFull(
      Job job, FetchedFile file, ContentRows rows, Outcome fetched, UncheckedIOException full)
      throws IOException {
    Path folder = Path.of(System.getProperty("java.io.tmpdir"));
    long capacity = folder.toFile().getTotalSpace();
    double share =
        capacity == 0
            ? 0
            : (rows.byteSize() + file.temporaryBytesBeside(folder)) / (double) capacity;
    if (share > NEARLY_ALL || (share > 0.5 && job.diskTurns >= TURNS_BEFORE_GIVING_UP)) {
      return fetched.failed(
          ErrorCode.LIMIT_EXCEEDED,
          "the document and its rows do not fit in "
              + folder
              + "; give that folder more room, or set --spool-dir to another disk, and retry");
    }
    if (share > SourceException.LARGE_SHARE_OF_DISK) {
      throw new CrowdedOut(full);
    }
    throw full;
  }

  private void failed(Job job, FetchedFile file, Outcome fetched, Throwable failure) {
    if (job.cancelled()) {
      QuietCloser.closeQuietly(file);
    } else if (failure instanceof TimeoutException) {
      end(
          job,
          file,
          fetched.failed(
              ErrorCode.TIMEOUT,
              "reading took longer than --timeout, and was stopped; raise it to allow more"));
    } else if (failure instanceof CrowdedOut) {
      QuietCloser.closeQuietly(file);
      results.accept(
          job,
          new StageResult.DiskCrowded(
              "cannot write rows to the temporary folder: " + failure.getMessage()));
    } else if (failure instanceof IOException || failure instanceof UncheckedIOException) {
      QuietCloser.closeQuietly(file);
      results.accept(
          job,
          new StageResult.Outage(
              "cannot read documents for now: " + failure.getMessage(), Duration.ZERO));
    } else if (failure instanceof IsolatedReader.Inconclusive) {
      submit(job, file, fetched);
    } else if (!job.suspect) {
      // Another document may have filled the heap. Reading this one alone shows whether it did.
      job.log(
          () ->
              LOG.warn(
                  "Reading ended with {}; will read the file in a child JVM",
                  failure.getClass().getName()));
      job.suspect = true;
      submit(job, file, fetched);
    } else if (failure instanceof OutOfMemoryError) {
      end(job, file, fetched.tooLargeForHeap());
    } else {
      job.log(() -> LOG.error("Could not make rows of the document", failure));
      end(
          job,
          file,
          fetched.failed(
              ErrorCode.IO_ERROR,
              "making rows of the document failed with "
                  + failure.getClass().getName()
                  + "; report this, with the worker's log"));
    }
  }

  private void end(Job job, FetchedFile file, Outcome outcome) {
    boolean changed = file.hasChanged();
    QuietCloser.closeQuietly(file);
    if (changed || timedOutInAPause(job, outcome)) {
      QuietCloser.closeQuietly(outcome);
      results.accept(
          job, new StageResult.TransientFailure(changed ? FILE_CHANGED : PAUSED, Duration.ZERO));
    } else {
      results.accept(job, new StageResult.ReadyToCommit(outcome));
    }
  }

  private boolean timedOutInAPause(Job job, Outcome outcome) {
    Document document = outcome.document();
    Failure error = document == null ? null : document.error();
    return error != null
        && error.code() == ErrorCode.TIMEOUT
        && pauses.pausedSince(job.readStartedNanos);
  }

  @Override
  public void close() {
    pool.close();
    suspects.close();
    isolatedReader.close();
  }
}
