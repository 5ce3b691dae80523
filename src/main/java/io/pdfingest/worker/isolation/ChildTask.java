package io.pdfingest.worker.isolation;

import io.pdfingest.pdf.model.Failure;
import io.pdfingest.pdf.model.Page;
import java.io.IOException;
import java.util.function.Consumer;

/**
 * Work on one file, to be done in a child JVM. The task and its result travel through a pipe, so
 * both must be records of plain values.
 */
public interface ChildTask<R> {
  /** Runs in the child. The pages that it hands over reach the parent one by one. */
  R run(Consumer<Page> pages) throws IOException;

  /** The result to give if the child dies. */
  R crashed(Failure failure);
}
