package io.pdfingest.source;

import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.Failure;
import io.pdfingest.system.FileFailures;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Opens files that the user named. Requests reach it only through {@link Sources}. */
public final class LocalFiles {
  /** The reader maps larger files into memory. */
  public static final int LARGEST_UNMAPPED_FILE = 8 << 20;

  private LocalFiles() {}

  /**
   * Measures and hashes a file. A pipe, which can be read only once, is spooled. So is a file that
   * the reader would map, where there is room, so that nobody can truncate it meanwhile.
   */
  public static FetchedFile open(Path file, long maxBytes) throws SourceException {
    return open(file, maxBytes, new SpoolFolder(Path.of(System.getProperty("java.io.tmpdir"))));
  }

  static FetchedFile open(Path file, long maxBytes, SpoolFolder spool) throws SourceException {
    try {
      if (Files.isDirectory(file)) {
        throw SourceException.permanent(
            ErrorCode.SOURCE_NOT_FOUND, "the path is a folder; name a file in it");
      }
      FetchedFile.Stamp stamp = FetchedFile.Stamp.of(file);
      if (stamp.size() > maxBytes) {
        throw SourceException.tooLarge(maxBytes);
      }
      if (stamp.size() > LARGEST_UNMAPPED_FILE && spool.hasAmpleRoomFor(stamp.size())) {
        Optional<FetchedFile> copy = copy(stamp, maxBytes, spool);
        if (copy.isPresent()) {
          return copy.get();
        }
      }
      try (InputStream in = Files.newInputStream(file)) {
        if (!Files.isRegularFile(file)) {
          return spool.download(in, maxBytes);
        }
        DigestCounter digest = new DigestCounter(maxBytes);
        byte[] buffer = new byte[DigestCounter.BUFFER_BYTES];
        for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
          digest.add(buffer, length);
        }
        return digest.inPlace(stamp);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Empty if the spool does not take the copy. The file can still be read where it is. */
  private static Optional<FetchedFile> copy(
      FetchedFile.Stamp stamp, long maxBytes, SpoolFolder spool) throws IOException {
    try (InputStream in = Files.newInputStream(stamp.file())) {
      return Optional.of(spool.download(in, maxBytes).asCopyOf(stamp));
    } catch (SourceException noRoom) {
      return Optional.empty();
    }
  }

  static SourceException failure(IOException e) {
    Failure failure = FileFailures.of(e);
    return failure.code() == ErrorCode.IO_ERROR
        ? SourceException.transientFailure(failure.message())
        : SourceException.permanent(failure.code(), failure.message());
  }
}
