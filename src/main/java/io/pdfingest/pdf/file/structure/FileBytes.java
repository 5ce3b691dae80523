package io.pdfingest.pdf.file.structure;

import io.pdfingest.pdf.config.Limit;
import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.context.ReadFailure;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.system.Spool;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Loads a file that is within the limit on its size. */
public final class FileBytes {
  /** Larger files are mapped, so that they take no heap. */
  private static final int LARGEST_COPIED_FILE = 8 << 20;

  private FileBytes() {}

  /**
   * A large file is copied into the spool and mapped from there. If a mapped file is truncated,
   * each read of it faults, and a scan over it can stop the whole JVM for many minutes.
   */
  public static ByteBuffer of(Path file, Budget budget, Spool copy) throws IOException {
    long size = Files.size(file);
    budget.require(Limit.MAX_FILE_BYTES, size);
    if (size > Integer.MAX_VALUE) {
      throw new ReadFailure(
          ErrorCode.LIMIT_EXCEEDED, "no file of 2 GiB or more can be read; split the document");
    }
    if (size <= LARGEST_COPIED_FILE) {
      return ByteBuffer.wrap(Files.readAllBytes(file));
    }
    if (!Spool.isDownload(file) && Spool.hasAmpleRoomFor(size) && copies(file, size, copy)) {
      return copy.toBuffer();
    }
    try (FileChannel channel = FileChannel.open(file)) {
      return channel.map(FileChannel.MapMode.READ_ONLY, 0, size);
    }
  }

  /** Copies the file's first bytes. If that fails, the file may still be mapped where it is. */
  private static boolean copies(Path file, long size, Spool copy) {
    byte[] buffer = new byte[64 << 10];
    try (InputStream in = Files.newInputStream(file)) {
      for (int length = 1; length > 0; copy.write(buffer, 0, length)) {
        length = in.readNBytes(buffer, 0, (int) Math.min(buffer.length, size - copy.size()));
      }
      return true;
    } catch (IOException noRoom) {
      return false;
    }
  }
}
