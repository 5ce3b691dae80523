package io.pdfingest.worker.isolation;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.UncheckedIOException;

/** The child JVM: it answers each task with its pages and then its result. */
public final class ChildMain {
  static final int OUT_OF_MEMORY = 3;
  static final int READER_FAULT = 4;

  private ChildMain() {}

  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    ObjectPipe toParent = new ObjectPipe(System.out);
    // A library that prints must not write into the pipe.
    System.setOut(System.err);
    // Reading has its own thread, so that this one notices at once when the parent is gone.
    try (ObjectInputStream fromParent = new ObjectInputStream(System.in)) {
      while (fromParent.readObject() instanceof ChildTask<?> task) {
        Thread reading = new Thread(() -> answer(task, toParent), "read");
        reading.setUncaughtExceptionHandler(
            (thread, fault) ->
                Runtime.getRuntime()
                    .halt(fault instanceof OutOfMemoryError ? OUT_OF_MEMORY : READER_FAULT));
        reading.start();
      }
    } finally {
      ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
      Runtime.getRuntime().halt(0);
    }
  }

  private static void answer(ChildTask<?> task, ObjectPipe toParent) {
    try {
      send(task.run(page -> send(page, toParent)), toParent);
    } catch (IOException e) {
      send(e, toParent);
    }
  }

  private static void send(Object part, ObjectPipe toParent) {
    try {
      synchronized (toParent) {
        toParent.send(part);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
