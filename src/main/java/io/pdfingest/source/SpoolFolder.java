package io.pdfingest.source;

import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.system.FileFailures;
import io.pdfingest.system.Spool;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The folder that holds downloads while they are read. Each file is named after the process that
 * owns it.
 */
final class SpoolFolder {
  private static final Pattern NAME =
      Pattern.compile("pdf-ingest-(\\d{1,18})-(\\d{1,18})-\\d+\\.download");

  private final Path folder;
  private final String prefix =
      "pdf-ingest-" + ProcessHandle.current().pid() + "-" + startOf(ProcessHandle.current()) + "-";

  SpoolFolder(Path folder) {
    this.folder = folder;
  }

  /**
   * Copies a body to a new file. What the body throws is passed on; the disk's own failure is an
   * outage.
   */
  FetchedFile download(InputStream body, long maxBytes) throws IOException, SourceException {
    Path file = onDisk(this::newFile);
    boolean complete = false;
    try (OutputStream out = onDisk(() -> Files.newOutputStream(file))) {
      DigestCounter digest = new DigestCounter(maxBytes);
      byte[] buffer = new byte[DigestCounter.BUFFER_BYTES];
      for (int length = body.read(buffer); length >= 0; length = body.read(buffer)) {
        if (Thread.currentThread().isInterrupted()) {
          throw SourceException.transientFailure("the download was interrupted");
        }
        digest.add(buffer, length);
        try {
          out.write(buffer, 0, length);
        } catch (IOException e) {
          throw failure(e, digest.size(), folder.toFile().getTotalSpace());
        }
      }
      complete = true;
      return digest.download(file);
    } finally {
      if (!complete) {
        Files.deleteIfExists(file);
      }
    }
  }

  /**
   * Removes what killed processes left. In a container the process id recurs, so its start counts
   * too.
   */
  void sweep() throws IOException {
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(Files.createDirectories(folder), "pdf-ingest-*.download")) {
      for (Path file : files) {
        Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
        if (name.matches()
            && Files.isWritable(file)
            && !isRunning(Long.parseLong(name.group(1)), Long.parseLong(name.group(2)))) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  /** Whether a file of this size would leave most of the free space to others. */
  boolean hasAmpleRoomFor(long bytes) {
    return bytes < folder.toFile().getUsableSpace() / 4;
  }

  private static boolean isRunning(long processId, long start) {
    // Two JVMs may derive one process's start from the boot time a second or two apart.
    return ProcessHandle.of(processId)
        .filter(process -> Math.abs(startOf(process) - start) <= 2)
        .isPresent();
  }

  private static long startOf(ProcessHandle process) {
    return process.info().startInstant().orElse(Instant.EPOCH).getEpochSecond();
  }

  private interface DiskWork<T> {
    T run() throws IOException;
  }

  private <T> T onDisk(DiskWork<T> work) throws SourceException {
    try {
      return work.run();
    } catch (IOException e) {
      throw outage(e, 0);
    }
  }

  /** Waiting makes no room for a download that fills most of the disk by itself. */
  SourceException failure(IOException e, long downloaded, long diskBytes) {
    return diskBytes > 0 && downloaded > diskBytes / 2
        ? SourceException.permanent(
            ErrorCode.LIMIT_EXCEEDED,
            "the file does not fit into the spool folder "
                + folder
                + "; set --spool-dir to a larger disk")
        : outage(e, diskBytes == 0 ? 0 : downloaded / (double) diskBytes);
  }

  private SourceException outage(IOException e, double shareOfDisk) {
    return SourceException.spoolOutage(
        "cannot write to the spool folder "
            + folder
            + " ("
            + FileFailures.reason(e)
            + "); make room, or set --spool-dir",
        shareOfDisk);
  }

  Path newFile() throws IOException {
    return Files.createTempFile(Files.createDirectories(folder), prefix, Spool.DOWNLOAD_SUFFIX);
  }
}
