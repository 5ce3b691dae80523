package io.pdfingest.pdf.file.filter;

import io.pdfingest.pdf.config.Limit;
import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.context.Faults;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.context.RepairTrials;
import io.pdfingest.pdf.file.syntax.PdfArray;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfName;
import io.pdfingest.pdf.file.syntax.PdfNull;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.PdfStream;
import io.pdfingest.pdf.model.RecoveryCode;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a stream's chain of filters (ISO 32000-2 §7.4.1), up to the first image codec. */
public final class Filters {
  private static final List<String> KEYS_OF_OTHER_STREAMS =
      List.of(
          "Type",
          "Subtype",
          "Length1",
          "N",
          "First",
          "Width",
          "FunctionType",
          "ShadingType",
          "PatternType",
          "S");

  private final Budget budget;
  private final int limit;
  private final Flate flate;

  private Supplier<FlateSample> sampling;
  private @Nullable FlateSample sample;

  /** Filters for data that stands in no file of its own. */
  public Filters(Budget budget) {
    this(ByteBuffer.allocate(0), budget);
  }

  /** Filters for the streams of this file, which is sampled if a checksum proves wrong. */
  public Filters(ByteBuffer file, Budget budget) {
    this.budget = budget;
    limit = (int) Math.min(budget.limit(Limit.MAX_STREAM_BYTES), Integer.MAX_VALUE - 8);
    sampling = () -> FlateSample.of(file, budget);
    flate = new Flate(limit, budget, () -> sample().showsWrongChecksumHabit());
  }

  /** Samples these streams in the place of the file's bytes, which are encrypted. */
  public void sampleFrom(Supplier<Stream<ByteBuffer>> decrypted) {
    sampling = () -> FlateSample.of(decrypted.get(), budget);
    sample = null;
  }

  private FlateSample sample() {
    if (sample == null) {
      // Finding a stream's length may decode another stream, which must not start a second sample.
      sample = FlateSample.NONE;
      sample = sampling.get();
    }
    return sample;
  }

  /** An inline image (§8.9.7) as a stream. Its keys and filters may have their short names. */
  public static PdfStream inlineImage(
      PdfDictionary dictionary, ByteBuffer stored, ReadContext context) {
    return new PdfStream(dictionary, new InlineImageData(dictionary, stored.slice(), context));
  }

  /** Whether the bytes at this offset could be the start of Flate data (RFC 1950 §2.2). */
  public static boolean startsLikeFlate(ByteBuffer bytes, int at) {
    return at < bytes.limit() - 1
        && (bytes.get(at) & 0x8F) == 8
        && ((bytes.get(at) & 0xFF) << 8 | (bytes.get(at + 1) & 0xFF)) % 31 == 0;
  }

  /** Whether a stream with this dictionary may hold content operators: a page's, or a form's. */
  public static boolean mayBeContent(PdfDictionary dictionary) {
    return dictionary.isName("Subtype", "Form")
        || KEYS_OF_OTHER_STREAMS.stream().noneMatch(dictionary::has);
  }

  /** Which allowance a search in a damaged stream with this dictionary is paid from. */
  public static RepairTrials.Purpose purposeOfSearch(PdfDictionary stream) {
    return mayBeContent(stream) || stream.isName("Type", "ObjStm")
        ? RepairTrials.Purpose.TEXT
        : RepairTrials.Purpose.FONTS_AND_IMAGES;
  }

  /** Decodes the bytes from 0 to the limit, and gives what survives any damage. */
  public byte[] decode(ByteBuffer stored, PdfDictionary dictionary, Faults faults) {
    return decode(stored, dictionary, false, faults);
  }

  /** The same for data that may be known to lack bytes, which no corrected byte can then mend. */
  public byte[] decode(
      ByteBuffer stored, PdfDictionary dictionary, boolean lacksBytes, Faults faults) {
    PdfArray names = PdfArray.oneOrMany(filterOf(stored, dictionary, faults));
    PdfArray allParameters = parameters(dictionary.get("DecodeParms"), names.size(), faults);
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
          decoded =
              apply(
                  name,
                  decoded == null ? stored : ByteBuffer.wrap(decoded),
                  own,
                  dictionary,
                  lacksBytes,
                  faults);
          budget.spendDecodedBytes(decoded.length);
        }
      }
    } catch (StreamTooLarge tooLarge) {
      budget.spendDecodedBytes(limit);
      return skip(faults);
    }
    return decoded == null ? copy(stored, faults) : decoded;
  }

  /** Checks the bytes from 0 to the limit. Sound Flate data of any size takes no memory. */
  public PdfStream.Condition check(
      ByteBuffer stored, PdfDictionary dictionary, boolean lacksBytes) {
    PdfArray names = PdfArray.oneOrMany(filterOf(stored, dictionary, Faults.IGNORED));
    boolean asWritten = dictionary.get("Filter") != PdfNull.NULL;
    String first = names.get(0) instanceof PdfName name ? name.value() : "";
    if (names.size() == 0
        || isImageCodec(first)
        || (asWritten
            && names.size() == 1
            && first.equals("FlateDecode")
            && Inflation.isSound(stored, budget))) {
      return PdfStream.Condition.SOUND;
    }
    Set<RecoveryCode> found = EnumSet.noneOf(RecoveryCode.class);
    decode(stored, dictionary, lacksBytes, (code, detail) -> found.add(code));
    if (found.contains(RecoveryCode.UNSUPPORTED_FILTER)
        && hasGarbledName(names)
        && !dictionary.isName("Subtype", "Image")) {
      return PdfStream.Condition.DAMAGED;
    }
    if (found.isEmpty()
        || found.contains(RecoveryCode.STREAM_LIMIT_REACHED)
        || found.contains(RecoveryCode.UNSUPPORTED_FILTER)) {
      return PdfStream.Condition.SOUND;
    }
    return found.contains(RecoveryCode.STREAM_DAMAGED)
        ? PdfStream.Condition.DAMAGED
        : PdfStream.Condition.MENDABLE;
  }

  private static boolean hasGarbledName(PdfArray filters) {
    return IntStream.range(0, filters.size())
        .anyMatch(i -> !(filters.get(i) instanceof PdfName name && mayNameAFilter(name.value())));
  }

  /**
   * Whether a name may be that of a filter which other readers know, such as BrotliDecode. Any
   * other unknown name is taken for damage.
   */
  private static boolean mayNameAFilter(String name) {
    return name.matches("[A-Z][A-Za-z0-9]+Decode|Crypt|Fl|LZW|A85|AHx|RL|DCT|CCF");
  }

  /** The first bytes of Flate data, up to this many; null if it is damaged before that. */
  public byte @Nullable [] inflateStart(ByteBuffer stored, int bytes) {
    byte[] start = Inflation.start(stored, Math.min(bytes, limit));
    budget.spendDecodedBytes(start == null ? 0 : start.length);
    return start;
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

  private byte[] apply(
      String name,
      ByteBuffer input,
      PdfDictionary parameters,
      PdfDictionary stream,
      boolean lacksBytes,
      Faults faults) {
    return switch (name) {
      case "FlateDecode", "Fl" ->
          Predictor.undo(flate.decode(input, stream, lacksBytes, faults), parameters, faults);
      case "LZWDecode", "LZW" ->
          Predictor.undo(
              Lzw.decode(input, parameters.integer("EarlyChange", 1) != 0, limit, faults),
              parameters,
              faults);
      case "ASCII85Decode", "A85" -> AsciiFilters.base85(input, limit, faults);
      case "ASCIIHexDecode", "AHx" -> AsciiFilters.hex(input, limit, faults);
      case "RunLengthDecode", "RL" -> RunLength.decode(input, limit, faults);
      default -> {
        if (startsLikeFlate(input, 0)
            && (!mayNameAFilter(name) || Inflation.isSound(input, budget))) {
          faults.report(
              RecoveryCode.OBJECT_REPAIRED, "the filter " + name + " was read as FlateDecode");
          yield apply("FlateDecode", input, parameters, stream, lacksBytes, faults);
        }
        faults.report(RecoveryCode.UNSUPPORTED_FILTER, "the filter " + name + " is unknown");
        yield new byte[0];
      }
    };
  }

  /** The stream's filter or filters. Data with a zlib header is Flate if the entry is lost. */
  private static PdfObject filterOf(ByteBuffer stored, PdfDictionary dictionary, Faults faults) {
    if (!dictionary.has("Filter")) {
      return misplacedFilter(dictionary, faults);
    }
    PdfObject written = dictionary.get("Filter");
    if (written == PdfNull.NULL && startsLikeFlate(stored, 0)) {
      faults.report(
          RecoveryCode.OBJECT_REPAIRED, "the stream's /Filter is lost, and its data is Flate");
      return new PdfName("FlateDecode");
    }
    return written;
  }

  /** The filter that a dictionary still names after damage to its /Filter key. */
  private static PdfObject misplacedFilter(PdfDictionary dictionary, Faults faults) {
    PdfName flateName = new PdfName("FlateDecode");
    for (String key : dictionary.keys()) {
      if (key.endsWith(flateName.value())
          || (dictionary.raw(key).equals(flateName) && !key.equals("FFilter"))) {
        faults.report(RecoveryCode.OBJECT_REPAIRED, "/" + key + " was read as /Filter");
        return flateName;
      }
    }
    return PdfNull.NULL;
  }

  /**
   * The parameters of each filter. A single dictionary with a predictor is offered to all filters
   * of a chain, since only Flate and LZW use it.
   */
  private static PdfArray parameters(PdfObject written, int filters, Faults faults) {
    if (filters > 1 && written instanceof PdfDictionary lone && lone.has("Predictor")) {
      faults.report(
          RecoveryCode.OBJECT_REPAIRED, "/DecodeParms does not say which filter it is for");
      return new PdfArray(Collections.nCopies(filters, lone));
    }
    return PdfArray.oneOrMany(written);
  }

  public static boolean isImageCodec(String name) {
    return switch (name) {
      case "DCTDecode", "DCT", "JPXDecode", "CCITTFaxDecode", "CCF", "JBIG2Decode" -> true;
      default -> false;
    };
  }
}
