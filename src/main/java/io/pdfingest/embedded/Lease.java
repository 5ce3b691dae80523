package io.pdfingest.embedded;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Shares one server among the processes that use its folder: the first starts it, and the last
 * stops it. File locks do the counting, so a killed process counts no longer.
 */
final class Lease {
  /** Starts or stops a server, while no other process does either. */
  interface Step {
    void run() throws IOException;
  }

  /** One user's share in a running server. Closing it again does nothing. */
  final class Use {
    private final Step stop;
    private boolean closed;

    private Use(Step stop) {
      this.stop = stop;
    }

    /** Stops the server, unless it has other users. */
    synchronized void close() {
      try {
        if (!closed) {
          closed = true;
          release(stop);
        }
      } catch (IOException e) {
        throw DataFolder.cannotWrite(folder, e);
      }
    }
  }

  /** POSIX locks belong to the process, so its own users are counted here. */
  private static final Map<Path, Lease> HELD = new HashMap<>();

  private final Path folder;
  private @Nullable FileChannel usersLock;
  private int users;

  private Lease(Path folder) {
    this.folder = folder;
  }

  static Lease of(Path folder) {
    synchronized (HELD) {
      return HELD.computeIfAbsent(folder, Lease::new);
    }
  }

  synchronized Use acquire(Step startUnlessRunning, Step stop) throws IOException {
    try (FileChannel turn = open("turn.lock")) {
      turn.lock();
      requireUsersInSight();
      startUnlessRunning.run();
      if (usersLock == null) {
        usersLock = open("users.lock");
        usersLock.lock(0, Long.MAX_VALUE, true);
      }
      users++;
      return new Use(stop);
    }
  }

  /**
   * Containers can share a folder and not see each other's server, which would then be started
   * twice.
   */
  private void requireUsersInSight() throws IOException {
    Path link = Path.of("/proc/self/ns/pid");
    String ours = Files.isSymbolicLink(link) ? Files.readSymbolicLink(link).toString() : "";
    Path file = folder.resolve("namespace");
    if (Files.exists(file) && Files.readString(file).equals(ours)) {
      return;
    }
    if (Files.exists(file) && (users > 0 || othersUseIt())) {
      throw new EmbeddedException(
          folder
              + " is in use in another container; run the command there, or choose another --data-dir");
    }
    DataFolder.writePrivately(file, ours);
  }

  /** Only for a process that does not: closing any channel to a file drops all its locks on it. */
  private boolean othersUseIt() throws IOException {
    try (FileChannel everyone = open("users.lock")) {
      return everyone.tryLock() == null;
    }
  }

  private synchronized void release(Step stop) throws IOException {
    if (--users == 0 && usersLock != null) {
      usersLock.close();
      usersLock = null;
      ifUnused(stop);
    }
  }

  synchronized boolean isUsed() throws IOException {
    return users > 0 || !ifUnused(() -> {});
  }

  /** Runs the step and says so, if no process uses the server. Only for a process that does not. */
  synchronized boolean ifUnused(Step stop) throws IOException {
    try (FileChannel turn = open("turn.lock")) {
      turn.lock();
      if (othersUseIt()) {
        return false;
      }
      stop.run();
      return true;
    }
  }

  private FileChannel open(String name) throws IOException {
    return FileChannel.open(
        folder.resolve(name),
        StandardOpenOption.CREATE,
        StandardOpenOption.READ,
        StandardOpenOption.WRITE);
  }
}
