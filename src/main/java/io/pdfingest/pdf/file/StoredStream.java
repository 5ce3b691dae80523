package io.pdfingest.pdf.file;

import io.pdfingest.pdf.context.Faults;
import io.pdfingest.pdf.crypt.Decryptor;
import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.pdf.syntax.PdfDictionary;
import io.pdfingest.pdf.syntax.PdfStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A stream's data in the file. Its end is looked for only when someone asks for it. */
final class StoredStream implements PdfStream.Data {
  private final ObjectReader reader;
  private final PdfDictionary dictionary;
  private final int start;
  private final int generation;
  private final @Nullable Decryptor decryptor;
  private final Faults faults;
  private int length = -1;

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
      length = end.offset() - start;
      if (end.evidence() == StreamEnd.Evidence.END_OF_FILE) {
        faults.report(
            RecoveryCode.STREAM_DAMAGED, "the file ends " + length + " bytes into the stream");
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
    return decryptor == null
        ? stored
        : decryptor.stream(stored, dictionary, dictionary.objectNumber(), generation);
  }

  @Override
  public byte[] decoded() {
    if (dictionary.has("F") && storedLength() == 0) {
      faults.report(
          RecoveryCode.STREAM_DAMAGED,
          "the stream's data is in another file, which is never opened");
    }
    ByteBuffer plain = decryptor == null ? stored() : ByteBuffer.wrap(raw());
    return reader
        .filters()
        .decode(plain, dictionary.get("Filter"), dictionary.get("DecodeParms"), faults);
  }

  private ByteBuffer stored() {
    return reader.bytes().slice(start, storedLength());
  }
}
