package io.pdfingest.pdf.file.filter;

import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.file.filter.deflate.GarbledContent;
import io.pdfingest.pdf.file.syntax.Characters;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How the first Flate streams of a file inflate.
 *
 * @param sound those that inflate to their checksum
 * @param wrongChecksum those that inflate to their end, with no sign of damage but their checksum
 * @param broken the others
 */
public record FlateSample(int sound, int wrongChecksum, int broken) {
  static final FlateSample NONE = new FlateSample(0, 0, 0);

  private static final int MOST_STREAMS = 24;
  private static final int LARGEST_OUTPUT = 2 << 20;
  private static final int ZLIB_HEADER = 2;
  private static final int CHECKSUM = 4;

  /**
   * Finds the streams by their keyword and their zlib header, so no cross-reference is needed, and
   * encrypted streams are not seen.
   */
  public static FlateSample of(ByteBuffer file, Budget budget) {
    return of(
        IntStream.iterate(nextStream(file, 0), at -> at >= 0, at -> nextStream(file, at))
            .mapToObj(at -> file.slice(at, file.limit() - at)),
        budget);
  }

  /** Each buffer starts with a stream's data, and ends with it or goes on with the file. */
  static FlateSample of(Stream<ByteBuffer> streams, Budget budget) {
    return streams
        .filter(data -> Filters.startsLikeFlate(data, 0))
        .limit(MOST_STREAMS)
        .map(data -> ofOne(data, budget))
        .reduce(
            NONE,
            (a, b) ->
                new FlateSample(
                    a.sound + b.sound, a.wrongChecksum + b.wrongChecksum, a.broken + b.broken));
  }

  private static FlateSample ofOne(ByteBuffer data, Budget budget) {
    budget.checkTime();
    Inflation raw;
    try {
      raw =
          Inflation.of(
              data.slice(ZLIB_HEADER, Math.min(data.limit() - ZLIB_HEADER, LARGEST_OUTPUT)),
              false,
              LARGEST_OUTPUT);
    } catch (StreamTooLarge skipped) {
      return NONE;
    }
    int end = ZLIB_HEADER + raw.consumed();
    if (raw.ending() != Inflation.Ending.FINISHED || end > data.limit() - CHECKSUM) {
      return raw.consumed() < LARGEST_OUTPUT ? new FlateSample(0, 0, 1) : NONE;
    }
    if (data.getInt(end) == Flate.adler(raw.output())) {
      return new FlateSample(1, 0, 0);
    }
    return endsStream(data, end + CHECKSUM) && GarbledContent.firstErrorEnd(raw.output()) < 0
        ? new FlateSample(0, 1, 0)
        : new FlateSample(0, 0, 1);
  }

  /**
   * Whether the file's writer computes checksums wrongly. Corrupted bytes would break some streams
   * or garble their content. A few sound streams may have been copied from another writer's file.
   */
  boolean showsWrongChecksumHabit() {
    return broken == 0 && wrongChecksum >= 2 + 2 * sound;
  }

  private static boolean endsStream(ByteBuffer data, int at) {
    int next = Characters.skipSpace(data, at);
    return next == data.limit() || Characters.startsWith(data, next, "endstream");
  }

  /** The offset of the next zlib header that follows the keyword "stream", or -1. */
  private static int nextStream(ByteBuffer file, int from) {
    for (int at = from; (at = Characters.indexOf(file, "stream", at, file.limit())) >= 0; ) {
      at = Characters.skipSpace(file, at + "stream".length());
      // The digits that follow "endstream" in some files can look like a zlib header.
      if (Filters.startsLikeFlate(file, at) && !Characters.isDigit(file.get(at))) {
        return at;
      }
    }
    return -1;
  }
}
