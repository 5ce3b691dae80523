package io.pdfingest.pdf.filter;

import io.pdfingest.pdf.config.Limit;
import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.context.Faults;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.pdf.syntax.PdfArray;
import io.pdfingest.pdf.syntax.PdfDictionary;
import io.pdfingest.pdf.syntax.PdfName;
import io.pdfingest.pdf.syntax.PdfNull;
import io.pdfingest.pdf.syntax.PdfObject;
import io.pdfingest.pdf.syntax.PdfStream;
import java.nio.ByteBuffer;
import java.util.List;

/** Runs a stream's chain of filters (ISO 32000-2 §7.4.1), up to the first image codec. */
public final class Filters {
  private final Budget budget;
  private final int limit;

  public Filters(Budget budget) {
    this.budget = budget;
    limit = (int) Math.min(budget.limit(Limit.MAX_STREAM_BYTES), Integer.MAX_VALUE - 8);
  }

  /** An inline image (§8.9.7) as a stream. Its keys and filters may have their short names. */
  public static PdfStream inlineImage(
      PdfDictionary dictionary, ByteBuffer stored, ReadContext context) {
    return new PdfStream(dictionary, new InlineData(dictionary, stored.slice(), context));
  }

  /** Decodes the bytes from 0 to the limit, and gives what survives any damage. */
  public byte[] decode(ByteBuffer stored, PdfObject filter, PdfObject parameters, Faults faults) {
    PdfArray names = asArray(filter);
    PdfArray allParameters = asArray(parameters);
    byte[] decoded = null;
    try {
      for (int i = 0; i < names.size(); i++) {
        String name = names.get(i) instanceof PdfName known ? known.value() : "(no name)";
        if (isImageCodec(name)) {
          break;
        }
        if (!name.equals("Crypt")) {
          PdfDictionary own =
              allParameters.get(i) instanceof PdfDictionary given ? given : PdfDictionary.EMPTY;
          decoded = apply(name, decoded == null ? stored : ByteBuffer.wrap(decoded), own, faults);
          budget.spendDecodedBytes(decoded.length);
        }
      }
    } catch (TooLarge tooLarge) {
      budget.spendDecodedBytes(limit);
      return skip(faults);
    }
    return decoded == null ? copy(stored, faults) : decoded;
  }

  /** The bytes from 0 to the limit as an array, under the same limits as decoded ones. */
  public byte[] copy(ByteBuffer stored, Faults faults) {
    if (stored.limit() > limit) {
      return skip(faults);
    }
    budget.spendDecodedBytes(stored.limit());
    byte[] copy = new byte[stored.limit()];
    stored.get(0, copy);
    return copy;
  }

  private byte[] skip(Faults faults) {
    faults.report(
        RecoveryCode.STREAM_LIMIT_REACHED,
        "the stream's size is " + budget.exceeded(Limit.MAX_STREAM_BYTES));
    return new byte[0];
  }

  private byte[] apply(String name, ByteBuffer input, PdfDictionary parameters, Faults faults) {
    return switch (name) {
      case "FlateDecode", "Fl" ->
          Predictor.undo(Flate.decode(input, limit, faults), parameters, faults);
      case "LZWDecode", "LZW" ->
          Predictor.undo(
              Lzw.decode(input, parameters.integer("EarlyChange", 1) != 0, limit, faults),
              parameters,
              faults);
      case "ASCII85Decode", "A85" -> AsciiFilters.base85(input, limit, faults);
      case "ASCIIHexDecode", "AHx" -> AsciiFilters.hex(input, limit, faults);
      case "RunLengthDecode", "RL" -> RunLength.decode(input, limit, faults);
      default -> {
        faults.report(RecoveryCode.UNSUPPORTED_FILTER, "the filter " + name + " is unknown");
        yield new byte[0];
      }
    };
  }

  private static boolean isImageCodec(String name) {
    return switch (name) {
      case "DCTDecode", "DCT", "JPXDecode", "CCITTFaxDecode", "CCF", "JBIG2Decode" -> true;
      default -> false;
    };
  }

  private static PdfArray asArray(PdfObject oneOrMany) {
    if (oneOrMany instanceof PdfArray many) {
      return many;
    }
    return oneOrMany == PdfNull.NULL ? PdfArray.EMPTY : new PdfArray(List.of(oneOrMany));
  }
}
