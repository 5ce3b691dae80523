package io.pdfingest.pdf.file.structure;

import io.pdfingest.pdf.config.Limit;
import io.pdfingest.pdf.context.Faults;
import io.pdfingest.pdf.file.crypt.Decryptor;
import io.pdfingest.pdf.file.syntax.Characters;
import io.pdfingest.pdf.file.syntax.PdfArray;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfName;
import io.pdfingest.pdf.file.syntax.PdfStream;
import io.pdfingest.pdf.model.RecoveryCode;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A stream's data in the file. Its end is looked for only when someone asks for it. */
final class StoredStream implements PdfStream.Data {
  private static final int CIPHER_BLOCK = 16;

  private final ObjectReader reader;
  private final PdfDictionary dictionary;
  private final int start;
  private final int generation;
  private final @Nullable Decryptor decryptor;
  private final Faults faults;
  private int length = -1;
  private boolean cutShort;

  /** Whether the file is known to have lost some of the stream's bytes. */
  private boolean lacksBytes;

  /** The stored bytes with lost carriage returns put back, or null if they need none. */
  private byte @Nullable [] restored;

  StoredStream(
      ObjectReader reader,
      PdfDictionary dictionary,
      int start,
      int generation,
      @Nullable Decryptor decryptor,
      Faults faults) {
    this.reader = reader;
    this.dictionary = dictionary;
    this.start = start;
    this.generation = generation;
    this.decryptor = decryptor;
    this.faults = faults;
  }

  @Override
  public int storedLength() {
    if (length < 0) {
      long declared = (long) dictionary.number("Length", -1);
      StreamEnd end = StreamEnd.find(reader.bytes(), start, declared);
      restored =
          PdfArray.oneOrMany(dictionary.get("Filter")).get(0).equals(new PdfName("FlateDecode"))
              ? reader
                  .lostReturns()
                  .restore(start, end.offset(), declared, dictionary, this::decryptOnTrial)
              : null;
      if (restored != null) {
        length = restored.length;
        faults.report(
            RecoveryCode.BYTE_CORRECTED,
            "a transfer as text had turned CR LF into LF in the stream, and the checksum confirms where");
        return length;
      }
      length = end.offset() - start;
      cutShort =
          end.evidence() != StreamEnd.Evidence.LENGTH
              && end.evidence() != StreamEnd.Evidence.ENDSTREAM
              && length != declared;
      boolean bytesDropped =
          length < declared && FileMarkers.lacksBytes(reader.bytes(), declared - length);
      lacksBytes =
          (cutShort && length < declared)
              || bytesDropped
              || (end.evidence() == StreamEnd.Evidence.END_OF_FILE && length != declared);
      if (end.evidence() == StreamEnd.Evidence.END_OF_FILE) {
        faults.report(
            RecoveryCode.STREAM_DAMAGED, "the file ends " + length + " bytes into the stream");
      } else if (end.evidence() == StreamEnd.Evidence.ZEROED) {
        faults.report(RecoveryCode.STREAM_DAMAGED, "the stream's end is overwritten with zeros");
      } else if (end.evidence() == StreamEnd.Evidence.NEXT_OBJECT && length < declared) {
        faults.report(
            RecoveryCode.STREAM_DAMAGED,
            "the stream breaks off after " + length + " of " + declared + " bytes");
      } else if (bytesDropped) {
        faults.report(
            RecoveryCode.STREAM_DAMAGED,
            "the stream and the file are both "
                + (declared - length)
                + " bytes shorter than declared");
      } else if (end.evidence() != StreamEnd.Evidence.LENGTH) {
        faults.report(
            RecoveryCode.STREAM_LENGTH_FIXED,
            length == declared
                ? "endstream is missing"
                : (declared < 0 ? "no length is declared" : "declared " + declared + " bytes")
                    + ", found "
                    + length);
      }
    }
    return length;
  }

  @Override
  public byte[] raw() {
    byte[] stored = reader.filters().copy(stored(), faults);
    if (decryptor == null) {
      return stored;
    }
    int zeroRun = Characters.indexOfZeroRun(stored(), 0, stored.length);
    byte[] plain = decryptor.stream(stored, dictionary, dictionary.objectNumber(), generation);
    if (zeroRun >= 0 && !ByteBuffer.wrap(plain).equals(stored())) {
      // Zeros decrypt to noise. They are put back, so that the filter sees where the damage
      // is.
      faults.report(RecoveryCode.STREAM_DAMAGED, "encrypted data is overwritten with zeros");
      int end =
          Math.min(
              plain.length,
              Characters.endOfZeroRun(stored(), zeroRun, stored.length) + CIPHER_BLOCK);
      Arrays.fill(plain, Math.min(end, Math.max(0, zeroRun - 2 * CIPHER_BLOCK)), end, (byte) 0);
    }
    return plain;
  }

  @Override
  public ByteBuffer rawView() {
    if (decryptor != null) {
      reader.budget().require(Limit.MAX_STREAM_BYTES, storedLength());
    }
    return decrypted();
  }

  @Override
  public byte[] decoded() {
    if (dictionary.has("F") && storedLength() == 0) {
      faults.report(
          RecoveryCode.STREAM_DAMAGED,
          "the stream's data is in another file, which is never opened");
    }
    Set<RecoveryCode> found = EnumSet.noneOf(RecoveryCode.class);
    byte[] decoded =
        reader
            .filters()
            .decode(
                decrypted(),
                dictionary,
                lacksBytes,
                (code, detail) -> {
                  found.add(code);
                  faults.report(code, detail);
                });
    if (found.isEmpty() && !cutShort) {
      reader.soundStreams().add(start);
    }
    return decoded;
  }

  @Override
  public PdfStream.Condition check() {
    if (reader.soundStreams().contains(start)) {
      return PdfStream.Condition.SOUND;
    }
    PdfStream.Condition condition = reader.filters().check(rawView(), dictionary, lacksBytes);
    if (condition == PdfStream.Condition.SOUND && !cutShort) {
      reader.soundStreams().add(start);
    }
    return cutShort ? PdfStream.Condition.DAMAGED : condition;
  }

  @Override
  public byte[] decodedStart(int bytes) {
    boolean plainFlate =
        dictionary.isName("Filter", "FlateDecode") && !dictionary.has("DecodeParms");
    byte[] head = plainFlate ? reader.filters().inflateStart(decrypted(), bytes) : null;
    return head == null ? decoded() : head;
  }

  private ByteBuffer decrypted() {
    return decryptor == null ? stored() : ByteBuffer.wrap(raw());
  }

  private ByteBuffer stored() {
    int size = storedLength();
    return restored == null ? reader.bytes().slice(start, size) : ByteBuffer.wrap(restored);
  }

  private byte[] decryptOnTrial(byte[] stored) {
    return decryptor == null
        ? stored
        : decryptor.silent().stream(stored, dictionary, dictionary.objectNumber(), generation);
  }
}
