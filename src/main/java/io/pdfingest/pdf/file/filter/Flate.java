package io.pdfingest.pdf.file.filter;

import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.context.Faults;
import io.pdfingest.pdf.context.RepairTrials;
import io.pdfingest.pdf.file.filter.Inflation.Ending;
import io.pdfingest.pdf.file.filter.deflate.BlocksAfterDamage;
import io.pdfingest.pdf.file.filter.deflate.CorruptByteSearch;
import io.pdfingest.pdf.file.filter.deflate.GarbledContent;
import io.pdfingest.pdf.file.syntax.Characters;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.model.RecoveryCode;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.zip.Adler32;
import org.jspecify.annotations.Nullable;

/** FlateDecode (ISO 32000-2 §7.4.4) for one document. A sound stream is one run of zlib. */
final class Flate {
  /** The outcome of a search, so that a stream that is read again is not searched again. */
  private record Correction(int offset, byte value, boolean cutShort) {
    static final Correction NONE = new Correction(-1, (byte) 0, false);
  }

  private static final int HEADER = 2;
  private static final int CHECKSUM = 4;
  private static final int ADLER_MODULUS = 65521;
  private static final int LONGEST_CONVERTED_INPUT = 16 << 20;

  private final int limit;
  private final Budget budget;
  private final BooleanSupplier checksumsAreAllWrong;
  private final Map<Long, Correction> searched = new HashMap<>();

  Flate(int limit, Budget budget, BooleanSupplier checksumsAreAllWrong) {
    this.checksumsAreAllWrong = checksumsAreAllWrong;
    this.limit = limit;
    this.budget = budget;
  }

  byte[] decode(ByteBuffer input, PdfDictionary stream, boolean lacksBytes, Faults faults) {
    Inflation plain = Inflation.of(input, true, limit);
    if (plain.ending() == Ending.FINISHED && Filters.startsLikeFlate(input, plain.consumed())) {
      // The checksum is right, so bytes after it matter only if they are a second zlib stream.
      EndOfDataMarker.checkRest(input, plain.consumed(), faults);
    }
    if (plain.ending() == Ending.FINISHED
        || (input.limit() <= 2 && Characters.skipSpace(input, 0) == input.limit())) {
      return plain.output();
    }
    int start = deflateStart(input);
    Inflation raw = inflateRaw(input, start, input.limit());
    int end = start + raw.consumed();
    String harmless = harmlessFault(input, raw, end);
    if (harmless != null) {
      faults.report(RecoveryCode.STREAM_REPAIRED, harmless);
      return raw.output();
    }
    if (raw.ending() == Ending.FINISHED
        && input.limit() - end <= CHECKSUM + 2
        && checksumsAreAllWrong.getAsBoolean()) {
      faults.report(
          RecoveryCode.CHECKSUMS_IGNORED,
          "the Flate data decodes whole under a wrong checksum, as the file's other streams do");
      return raw.output();
    }
    Inflation unconverted = withoutAddedReturns(input);
    if (unconverted != null) {
      faults.report(
          RecoveryCode.STREAM_REPAIRED,
          "a transfer as text had turned the Flate data's LF into CR LF");
      return unconverted.output();
    }
    int zeroRun = Characters.indexOfZeroRun(input, start, input.limit());
    Correction correction =
        (zeroRun < 0 && start == HEADER && !lacksBytes)
            ? correction(input, raw, stream)
            : Correction.NONE;
    byte[] corrected = correction.offset() < 0 ? null : corrected(input, correction, faults);
    if (corrected != null) {
      return corrected;
    }
    String advice =
        correction.cutShort()
            ? ". A deeper search may mend it: raise " + budget.repairTrials().bindingLimit().flag()
            : "";
    return survivingPart(
        input,
        raw,
        start,
        zeroRun,
        Filters.mayBeContent(stream),
        (code, detail) -> faults.report(code, detail + advice));
  }

  /**
   * What can be kept of data that could not be corrected. {@code zeroRun} is the offset of its
   * first zeroed block, or -1.
   */
  private byte[] survivingPart(
      ByteBuffer input, Inflation raw, int start, int zeroRun, boolean content, Faults faults) {
    int end = start + raw.consumed();
    if (raw.ending() == Ending.FINISHED
        && input.limit() - end <= CHECKSUM + 2
        && (zeroRun < 0 || !content)) {
      byte[] kept =
          content && checksumBlamesData(input.getInt(end), adler(raw.output()))
              ? GarbledContent.cut(raw.output())
              : raw.output();
      faults.report(
          RecoveryCode.STREAM_DAMAGED,
          "the Flate data's checksum is wrong; kept "
              + kept.length
              + " of "
              + raw.output().length
              + " decoded bytes");
      return kept;
    }
    // Zeros are valid deflate codes, so decoding must stop before them or it invents bytes.
    boolean zeroed = zeroRun >= 0 && zeroRun < end;
    byte[] before = zeroed ? inflateRaw(input, start, zeroRun).output() : raw.output();
    before = content ? GarbledContent.cut(before) : before;
    int damage = zeroed ? zeroRun : end;
    byte[] after =
        content
            ? BlocksAfterDamage.read(
                input,
                zeroed ? Characters.endOfZeroRun(input, zeroRun, input.limit()) : damage,
                budget.repairTrials().allow(RepairTrials.Purpose.LATER_BLOCKS, 1))
            : new byte[0];
    faults.report(
        RecoveryCode.STREAM_DAMAGED,
        "the Flate data breaks off at byte "
            + damage
            + " of "
            + input.limit()
            + "; kept "
            + before.length
            + " decoded bytes before that and "
            + after.length
            + " after");
    return after.length == 0 ? before : BlocksAfterDamage.join(before, after);
  }

  /** Where the deflate data starts: after the header, which may be late, wrong or left out. */
  private int deflateStart(ByteBuffer input) {
    int header = Characters.skipSpace(input, 0);
    if (Filters.startsLikeFlate(input, header)) {
      return header + HEADER;
    }
    Inflation headless = inflateRaw(input, 0, input.limit());
    return headless.ending() == Ending.FINISHED
            && input.limit() - headless.consumed() <= CHECKSUM + 2
        ? 0
        : Math.min(HEADER, input.limit());
  }

  private Inflation inflateRaw(ByteBuffer input, int from, int to) {
    return Inflation.of(input.slice(from, to - from), false, limit);
  }

  /**
   * Describes a fault in the header or the ending of data that decoded completely. Null if the data
   * itself may be wrong.
   */
  private static @Nullable String harmlessFault(ByteBuffer input, Inflation raw, int end) {
    if (raw.ending() != Ending.FINISHED) {
      int flush =
          Characters.lastIndexOf(
              input, "\0\0\u00FF\u00FF", Math.max(0, input.limit() - 6), input.limit());
      return raw.ending() == Ending.OUT_OF_INPUT && flush >= 0
          ? "the Flate data was flushed, but never finished"
          : null;
    }
    if (input.limit() - end < CHECKSUM) {
      return "the Flate data has no checksum";
    }
    return input.getInt(end) == adler(raw.output()) ? "the Flate data's header is wrong" : null;
  }

  /** The data inflated with each CR LF turned back into LF, if its checksum is then right. */
  private @Nullable Inflation withoutAddedReturns(ByteBuffer input) {
    if (input.limit() > LONGEST_CONVERTED_INPUT
        || Characters.indexOf(input, "\r\n", 0, input.limit()) < 0) {
      return null;
    }
    ByteBuffer original = ByteBuffer.allocate(input.limit());
    for (int at = 0; at < input.limit(); at++) {
      if (!Characters.startsWith(input, at, "\r\n")) {
        original.put(input.get(at));
      }
    }
    Inflation trial = Inflation.of(original.flip(), true, limit);
    return trial.ending() == Ending.FINISHED ? trial : null;
  }

  private Correction correction(ByteBuffer input, Inflation raw, PdfDictionary stream) {
    int end = HEADER + raw.consumed();
    if (input.limit() > CorruptByteSearch.LONGEST_INPUT
        || (raw.ending() == Ending.FINISHED
            && input.limit() - end <= CHECKSUM + 2
            && !checksumBlamesData(input.getInt(end), adler(raw.output())))) {
      return Correction.NONE;
    }
    byte[] data = new byte[input.limit()];
    input.get(0, data);
    return searched.computeIfAbsent(
        (long) data.length << 32 | Integer.toUnsignedLong(Arrays.hashCode(data)),
        key -> search(data, raw, stream));
  }

  private byte @Nullable [] corrected(ByteBuffer input, Correction correction, Faults faults) {
    byte[] data = new byte[input.limit()];
    input.get(0, data);
    data[correction.offset()] = correction.value();
    Inflation mended = Inflation.of(ByteBuffer.wrap(data), true, limit);
    if (mended.ending() != Ending.FINISHED) {
      return null;
    }
    faults.report(
        RecoveryCode.BYTE_CORRECTED,
        "byte "
            + correction.offset()
            + " of the Flate data was corrected, and the checksum confirms it");
    return mended.output();
  }

  private Correction search(byte[] data, Inflation raw, PdfDictionary stream) {
    int garbled = Filters.mayBeContent(stream) ? GarbledContent.firstErrorEnd(raw.output()) : -1;
    RepairTrials.Allowance trials = budget.repairTrials().allow(Filters.purposeOfSearch(stream), 3);
    int offset = CorruptByteSearch.correct(data, HEADER + raw.consumed(), garbled, trials);
    return new Correction(offset, offset < 0 ? 0 : data[offset], trials.isExhausted());
  }

  /**
   * Whether a mismatch means that the data is wrong. It does not if the stored checksum is blank,
   * impossible, or differs from the computed one in a single byte.
   */
  private static boolean checksumBlamesData(int stored, int computed) {
    int difference = stored ^ computed;
    boolean oneByteOff = difference >>> (Integer.numberOfTrailingZeros(difference) & ~7) >>> 8 == 0;
    return !oneByteOff
        && stored >>> 1 != 0
        && stored >>> 16 < ADLER_MODULUS
        && (stored & 0xFFFF) < ADLER_MODULUS;
  }

  static int adler(byte[] data) {
    Adler32 checksum = new Adler32();
    checksum.update(data);
    return (int) checksum.getValue();
  }
}
