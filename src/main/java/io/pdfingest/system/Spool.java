package io.pdfingest.system;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bytes written once and read later: in memory while they are few, then in an unlinked temporary
 * file.
 */
public final class Spool extends OutputStream {
  public static final String DOWNLOAD_SUFFIX = ".download";

  private static final int MIN_CHUNK_BYTES = 512;
  private static final int MAX_CHUNK_BYTES = 64 << 10;
  private static final int MAX_BYTES_IN_MEMORY = 4 << 20;

  /** The bytes after those in the file. They are kept in chunks, so that growing copies nothing. */
  private final List<byte[]> fullChunks = new ArrayList<>();

  private byte[] chunk = new byte[0];
  private int used;
  private long size;
  private @Nullable FileChannel file;

  /** Whether temporary files of this size would leave most of the free space to others. */
  public static boolean hasAmpleRoomFor(long bytes) {
    return bytes < new File(System.getProperty("java.io.tmpdir")).getUsableSpace() / 4;
  }

  /** Whether a file is a download or a copy of ours, which nobody else writes to. */
  public static boolean isDownload(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.startsWith("pdf-ingest-") && name.endsWith(DOWNLOAD_SUFFIX);
  }

  @Override
  public void write(int b) throws IOException {
    if (used == chunk.length) {
      nextChunk();
    }
    chunk[used++] = (byte) b;
    size++;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      if (used == chunk.length) {
        nextChunk();
      }
      int part = Math.min(length - done, chunk.length - used);
      System.arraycopy(bytes, offset + done, chunk, used, part);
      used += part;
      size += part;
      done += part;
    }
  }

  public long size() {
    return size;
  }

  /** Copies all that was written. It may be called more than once. */
  public void writeTo(OutputStream out) throws IOException {
    if (file != null) {
      ByteBuffer buffer = ByteBuffer.allocate(MAX_CHUNK_BYTES);
      for (long at = 0; file.read(buffer.clear(), at) > 0; at += buffer.position()) {
        out.write(buffer.array(), 0, buffer.position());
      }
    }
    for (byte[] full : fullChunks) {
      out.write(full);
    }
    out.write(chunk, 0, used);
  }

  /**
   * Reads all that was written so far. The stream needs no closing, and is valid until this spool
   * is closed.
   */
  public InputStream read() throws IOException {
    List<InputStream> parts = new ArrayList<>();
    if (file != null) {
      parts.add(
          new BufferedInputStream(Channels.newInputStream(file.position(0)), MAX_CHUNK_BYTES) {
            @Override
            public void close() {
              // The spool closes the file.
            }
          });
    }
    fullChunks.forEach(full -> parts.add(new ByteArrayInputStream(full)));
    parts.add(new ByteArrayInputStream(chunk, 0, used));
    return new SequenceInputStream(Collections.enumeration(parts));
  }

  /**
   * All that was written, of which there must be less than 2 GiB. Nothing may be written
   * afterwards. The buffer outlives this spool, and takes no heap if it is large.
   */
  public ByteBuffer toBuffer() throws IOException {
    if (file == null) {
      return ByteBuffer.wrap(read().readAllBytes());
    }
    // Once there is a file, starting a chunk moves all earlier ones into it.
    nextChunk();
    return file.map(FileChannel.MapMode.READ_ONLY, 0, size);
  }

  /**
   * Closes the spool, and frees its disk space at once. Otherwise a buffer from {@link #toBuffer}
   * would keep the space until it is collected. That buffer must not be read any more.
   */
  public void discard() {
    try (FileChannel closing = file) {
      if (closing != null) {
        closing.truncate(0);
      }
    } catch (IOException ignored) {
      // The garbage collector then frees the space.
    }
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  private void nextChunk() throws IOException {
    if (used > 0) {
      fullChunks.add(chunk);
    }
    used = 0;
    if (size < MAX_BYTES_IN_MEMORY) {
      chunk = new byte[(int) Math.max(MIN_CHUNK_BYTES, Math.min(size, MAX_CHUNK_BYTES))];
      return;
    }
    if (file == null) {
      // The name is removed on opening, so even a killed process leaves nothing behind.
      file =
          FileChannel.open(
              Files.createTempFile("pdf-ingest-", ".spool"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    for (byte[] full : fullChunks) {
      for (ByteBuffer buffer = ByteBuffer.wrap(full); buffer.hasRemaining(); ) {
        file.write(buffer);
      }
    }
    fullChunks.clear();
  }
}
