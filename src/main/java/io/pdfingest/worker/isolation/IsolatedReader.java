package io.pdfingest.worker.isolation;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.Limits;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.config.TrustStore;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.Failure;
import io.pdfingest.pdf.model.Page;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads each file in a child JVM with this one's heap size. When a worker dies, all its requests
 * become suspects, and most are harmless. So a child that survives a file is kept for the next one.
 */
public final class IsolatedReader implements AutoCloseable {
  /** The child died, but this file may not be the cause. The caller should read the file again. */
  public static final class Inconclusive extends Exception {
    private static final long serialVersionUID = 1L;

    Inconclusive() {
      super(null, null, false, false);
    }
  }

  private record IdleChild(ChildJvm child, long since) {}

  private static final Duration IDLE_LIMIT = Duration.ofSeconds(10);

  /** SIGHUP, SIGINT and SIGTERM, which a terminal or a service manager sends to a whole group. */
  private static final Set<Integer> ASKED_TO_STOP = Set.of(129, 130, 143);

  private final Limits limits;
  private final @Nullable URI wordLists;
  private final Duration idleLimit;

  /** The one that was used last comes first. */
  private final Deque<IdleChild> idle = new ArrayDeque<>();

  public IsolatedReader(Limits limits, @Nullable Path wordLists) {
    this(limits, wordLists, IDLE_LIMIT);
  }

  public IsolatedReader(Limits limits, @Nullable Path wordLists, Duration idleLimit) {
    this.limits = limits;
    this.wordLists = wordLists == null ? null : wordLists.toUri();
    this.idleLimit = idleLimit;
  }

  /**
   * Reads as {@code PdfReader} does; the death of a fresh child is the failure {@code crashed}.
   *
   * @throws IOException if no child could be started
   */
  public Document read(
      Path file,
      ReadOptions options,
      Credentials credentials,
      @Nullable TrustStore trust,
      Consumer<Page> pages)
      throws IOException, InterruptedException, Inconclusive {
    return run(task(file, options, credentials, trust), pages);
  }

  /** The reading of a file, for a task that does more with its pages in the child. */
  public ReadTask task(
      Path file, ReadOptions options, Credentials credentials, @Nullable TrustStore trust) {
    return new ReadTask(file.toUri(), options.asMap(), credentials, trust, limits, wordLists);
  }

  /** Runs any task, as {@link #read} runs a reading. */
  public <R> R run(ChildTask<R> task, Consumer<Page> pages)
      throws IOException, InterruptedException, Inconclusive {
    ChildJvm used = takeIdle();
    ChildJvm child = used == null ? new ChildJvm() : used;
    R result = child.run(task, pages);
    if (result != null) {
      keep(child);
      return result;
    }
    int status = child.awaitDeath();
    if (used != null || ASKED_TO_STOP.contains(status)) {
      throw new Inconclusive();
    }
    return task.crashed(new Failure(ErrorCode.CRASHED, crashMessage(status)));
  }

  private static String crashMessage(int status) {
    String alone = "a JVM that read only this file ";
    return switch (status) {
      case ChildMain.OUT_OF_MEMORY ->
          alone
              + "ran out of its "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB of heap; raise -Xmx and retry";
      case ChildMain.READER_FAULT ->
          alone
              + "died of a fault in the reader; run extract on the file, and report what it prints";
      default ->
          alone
              + "died with exit status "
              + status
              + "; if that is 137, give the worker more memory and retry";
    };
  }

  private synchronized @Nullable ChildJvm takeIdle() {
    return idle.isEmpty() ? null : idle.pop().child();
  }

  private synchronized void keep(ChildJvm child) {
    idle.push(new IdleChild(child, System.nanoTime()));
  }

  /** Ends the children that have been idle for a while, to free their memory. */
  public synchronized void closeIfIdle() {
    while (!idle.isEmpty() && System.nanoTime() - idle.getLast().since() > idleLimit.toNanos()) {
      idle.removeLast().child().close();
    }
  }

  @Override
  public synchronized void close() {
    idle.forEach(stay -> stay.child().close());
    idle.clear();
  }
}
