package io.pdfingest.pdf.filter;

import io.pdfingest.pdf.filter.DeflateTrace.Span;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Looks for the one corrupted byte of a zlib stream. A find counts if Adler-32 confirms it. */
final class ByteSearch {
  static final int LONGEST_INPUT = 256 << 10;

  private static final int[] ONE_BIT = IntStream.range(0, 8).map(bit -> 1 << bit).toArray();
  private static final int[] MORE_BITS =
      IntStream.range(1, 256).filter(mask -> Integer.bitCount(mask) > 1).toArray();
  private static final int ZLIB_HEADER_BITS = 16;

  /** Damage that stops the reading lies at most this far before the stop, headers apart. */
  private static final int BYTES_BEFORE_STOP = 16;

  /** Inflating this much output takes about as long as one trial of the sweep. */
  private static final int OUTPUT_BYTES_PER_TRIAL = 64;

  private final byte[] data;
  private final Trials trials;
  private final byte[] discarded = new byte[1 << 16];
  private final Inflater inflater = new Inflater();
  private int corrected = -1;

  private ByteSearch(byte[] data, Trials trials) {
    this.data = data;
    this.trials = trials;
  }

  /** Corrects the data, and gives the offset of the byte that it changed; else -1. */
  static int correct(byte[] data, Trials trials) {
    ByteSearch search = new ByteSearch(data, trials);
    try {
      search.run();
      return search.corrected;
    } finally {
      search.inflater.end();
    }
  }

  private void run() {
    if (!trials.spend(data.length + 1000L)) {
      return;
    }
    DeflateReader reader = new DeflateReader(ByteBuffer.wrap(data));
    reader.seek(ZLIB_HEADER_BITS);
    DeflateTrace trace = new DeflateTrace(reader);
    int stop = Math.min(data.length, (reader.bit() + 7) / 8);
    if (!trials.spend(trace.end / OUTPUT_BYTES_PER_TRIAL)) {
      return;
    }
    // Some writers count a line end in with the data.
    boolean checksumFollows = trace.finished && data.length - stop >= 4 && data.length - stop <= 6;
    if (checksumFollows) {
      int checksum = ByteBuffer.wrap(data).getInt(stop);
      for (int[] masks : List.of(ONE_BIT, MORE_BITS)) {
        if (trials.left() > (long) data.length * masks.length
            && trials.spend(trace.end)
            && new ChecksumSweep(reader, trace, checksum, trials, this::confirm).run(masks)) {
          return;
        }
      }
    }
    int lastBlockEnd = trace.count == 0 ? ZLIB_HEADER_BITS : trace.bits[trace.count - 1];
    if (tryEveryValue(Math.min(lastBlockEnd / 8, stop) - BYTES_BEFORE_STOP, stop + 1)) {
      return;
    }
    for (Span span : trace.spans) {
      if (tryEveryValue(span.headerStart() / 8 - 2, span.headerEnd() / 8 + 1)) {
        return;
      }
    }
  }

  private boolean tryEveryValue(int from, int to) {
    for (int offset = Math.min(to, data.length) - 1; offset >= Math.max(from, 0); offset--) {
      for (int mask = 1; mask < 256; mask++) {
        if (confirm(offset, mask)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Makes the change, and keeps it if the whole stream then inflates to its checksum. */
  private boolean confirm(int offset, int mask) {
    data[offset] ^= (byte) mask;
    if (inflates()) {
      corrected = offset;
      return true;
    }
    data[offset] ^= (byte) mask;
    return false;
  }

  private boolean inflates() {
    inflater.reset();
    inflater.setInput(data);
    try {
      while (trials.left() > discarded.length && inflater.inflate(discarded) > 0) {
        trials.spend(discarded.length / OUTPUT_BYTES_PER_TRIAL / 8);
      }
      return inflater.finished();
    } catch (DataFormatException wrongGuess) {
      return false;
    } finally {
      trials.spend(8 + inflater.getBytesWritten() / OUTPUT_BYTES_PER_TRIAL);
    }
  }
}
