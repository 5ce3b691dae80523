package io.pdfingest.worker.isolation;

import io.pdfingest.pdf.model.Page;
import io.pdfingest.system.ChildProcess;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The parent's end of one child JVM. */
final class ChildJvm implements AutoCloseable {
  private final Process process;
  private final ObjectPipe toChild;
  private final ObjectInputStream fromChild;

  /** Returns once the child runs, so that a failure to start is never blamed on a file. */
  ChildJvm() throws IOException {
    process =
        ChildProcess.java(
                ChildMain.class.getName(), Runtime.getRuntime().maxMemory() >> 20, flags())
            .start();
    try {
      toChild = new ObjectPipe(process.getOutputStream());
      fromChild = new ObjectInputStream(new BufferedInputStream(process.getInputStream(), 1 << 16));
    } catch (IOException e) {
      process.destroyForcibly();
      throw new IOException("a child JVM did not start", e);
    }
  }

  /**
   * A child that draws starts a renderer, which keeps its list of fonts in the launcher's cache.
   */
  private static List<String> flags() {
    String cache = System.getProperty("pdfingest.cache");
    return cache == null ? List.of() : List.of("-Dpdfingest.cache=" + cache);
  }

  /** The result, or null if the child died. What the task or {@code pages} throws is passed on. */
  @SuppressWarnings("unchecked") // The child answers with what the task returns.
  <R> @Nullable R run(ChildTask<R> task, Consumer<Page> pages)
      throws IOException, InterruptedException {
    // A read from a pipe cannot be interrupted. Another thread reads, so that this one can kill the
    // child.
    FutureTask<@Nullable Object> exchange = new FutureTask<>(() -> exchange(task, pages));
    Thread thread = new Thread(exchange, "child-pipe");
    thread.setDaemon(true);
    thread.start();
    try {
      Object result = exchange.get();
      if (result instanceof IOException failure) {
        close();
        throw failure;
      }
      return (R) result;
    } catch (InterruptedException e) {
      close();
      thread.join();
      throw e;
    } catch (ExecutionException e) {
      close();
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
    }
  }

  private @Nullable Object exchange(ChildTask<?> task, Consumer<Page> pages)
      throws ClassNotFoundException {
    try {
      toChild.send(task);
      Object part = fromChild.readObject();
      while (part instanceof Page page) {
        pages.accept(page);
        part = fromChild.readObject();
      }
      return part;
    } catch (IOException pipeBroke) {
      return null;
    }
  }

  /** The exit status of a child whose pipe broke. */
  int awaitDeath() throws InterruptedException {
    if (!process.waitFor(5, TimeUnit.SECONDS)) {
      close();
    }
    return process.waitFor();
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }
}
