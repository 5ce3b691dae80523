package io.pdfingest.system;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A file that appears whole or not at all. It is written under a temporary name in the target's
 * folder, and renamed by {@link #commit}. Closing it without that removes what was written.
 */
public final class AtomicFile implements Closeable {
  private static final Set<Path> UNFINISHED = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> UNFINISHED.forEach(file -> file.toFile().delete()),
                "remove-unfinished-files"));
  }

  private final Path target;
  private final Path temporary;
  private final FileChannel channel;

  /** Starts a file that will replace the target, which must not be a folder or a device. */
  public AtomicFile(Path target) throws IOException {
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new FileSystemException(target.toString(), null, "it is a folder or a device");
    }
    this.target = Files.exists(target) ? target.toRealPath() : target.toAbsolutePath();
    temporary = this.target.resolveSibling(".pdf-ingest-" + UUID.randomUUID() + ".tmp");
    channel =
        FileChannel.open(
            temporary,
            StandardOpenOption.CREATE_NEW,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE);
    UNFINISHED.add(temporary);
  }

  /** Whether writing to the target would replace this input, by any of its names. */
  public static boolean wouldReplace(Path target, Path input) throws IOException {
    return Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input);
  }

  /** Closes the file to other users. To be called before anything is written. */
  public void makePrivate() throws IOException {
    Files.setPosixFilePermissions(temporary, PosixFilePermissions.fromString("rw-------"));
  }

  /** An unbuffered stream that appends to the file. Callers leave it open. */
  public OutputStream stream() {
    return Channels.newOutputStream(channel);
  }

  /** The file, for reading or changing what was written. Callers leave it open. */
  public FileChannel channel() {
    return channel;
  }

  /** Puts the file on the disk, and gives it its name. */
  public void commit() throws IOException {
    channel.force(false);
    commitWithoutSync();
  }

  /**
   * Gives the file its name without waiting for the disk, for when there are many and they can be
   * made again.
   */
  public void commitWithoutSync() throws IOException {
    channel.close();
    Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      Files.deleteIfExists(temporary);
      UNFINISHED.remove(temporary);
    }
  }
}
