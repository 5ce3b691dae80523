package io.pdfingest.pdf.content;

import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.filter.Filters;
import io.pdfingest.pdf.syntax.Characters;
import io.pdfingest.pdf.syntax.PdfArray;
import io.pdfingest.pdf.syntax.PdfBoolean;
import io.pdfingest.pdf.syntax.PdfDictionary;
import io.pdfingest.pdf.syntax.PdfName;
import io.pdfingest.pdf.syntax.PdfNull;
import io.pdfingest.pdf.syntax.PdfNumber;
import io.pdfingest.pdf.syntax.PdfObject;
import io.pdfingest.pdf.syntax.PdfStream;
import io.pdfingest.pdf.syntax.PdfString;
import io.pdfingest.pdf.syntax.PostfixScanner;
import io.pdfingest.pdf.syntax.ScannedStrings;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An image whose dictionary and data stand in the content itself (ISO 32000-2 §8.9.7). */
record InlineImage(PdfDictionary dictionary, int start, int end) {
  private static final int DEEPEST_NESTING = 8;
  private static final Map<String, String> KEYS =
      Map.of(
          "BPC",
          "BitsPerComponent",
          "CS",
          "ColorSpace",
          "D",
          "Decode",
          "DP",
          "DecodeParms",
          "F",
          "Filter",
          "H",
          "Height",
          "IM",
          "ImageMask",
          "I",
          "Interpolate",
          "L",
          "Length",
          "W",
          "Width");
  private static final Map<String, String> VALUES =
      Map.of(
          "G",
          "DeviceGray",
          "RGB",
          "DeviceRGB",
          "CMYK",
          "DeviceCMYK",
          "I",
          "Indexed",
          "AHx",
          "ASCIIHexDecode",
          "A85",
          "ASCII85Decode",
          "LZW",
          "LZWDecode",
          "Fl",
          "FlateDecode",
          "RL",
          "RunLengthDecode");
  private static final Map<String, String> CODECS =
      Map.of("CCF", "CCITTFaxDecode", "DCT", "DCTDecode");

  /** Reads from after {@code BI} to after {@code EI}. Gives null if either ID or EI is missing. */
  static @Nullable InlineImage read(
      PostfixScanner scanner, ScannedStrings strings, Resources resources, Budget budget) {
    Map<String, PdfObject> entries = entries(scanner, strings, 0);
    byte[] data = scanner.data();
    int start = scanner.start() + 2;
    if (start >= data.length || data[start - 2] != 'I' || data[start - 1] != 'D') {
      return null;
    }
    start += Characters.isSpace(data[start]) ? 1 : 0;
    PdfDictionary dictionary = new PdfDictionary(entries, 0);
    InlineImageEnd ending = new InlineImageEnd(data, budget);
    if (dictionary.has("Filter")
        && start < data.length
        && data[start - 1] == '\r'
        && data[start] == '\n') {
      start++;
    }
    int end = ending.find(dictionary, start, resources);
    if (end < 0) {
      scanner.seek(data.length);
      return null;
    }
    scanner.seek(end + 2);
    return new InlineImage(dictionary, start, end);
  }

  private static Map<String, PdfObject> entries(
      PostfixScanner scanner, ScannedStrings strings, int depth) {
    Map<String, PdfObject> entries = new LinkedHashMap<>();
    while (scanner.next() == PostfixScanner.NAME) {
      String key = scanner.name();
      PdfObject value = value(scanner, strings, depth);
      if (value == null) {
        break;
      }
      // Where both spellings are present, the abbreviation holds.
      if (KEYS.containsKey(key)) {
        entries.put(KEYS.get(key), value);
      } else {
        entries.putIfAbsent(key, value);
      }
    }
    return entries;
  }

  private static @Nullable PdfObject value(
      PostfixScanner scanner, ScannedStrings strings, int depth) {
    strings.clear();
    int token = scanner.next();
    if (depth > DEEPEST_NESTING) {
      return null;
    }
    return switch (token) {
      case PostfixScanner.NUMBER -> new PdfNumber(scanner.number());
      case PostfixScanner.NAME -> {
        String name = scanner.name();
        yield new PdfName(VALUES.getOrDefault(name, CODECS.getOrDefault(name, name)));
      }
      case PostfixScanner.STRING -> new PdfString(Arrays.copyOf(strings.bytes(), strings.length()));
      case PostfixScanner.DICTIONARY_START ->
          new PdfDictionary(entries(scanner, strings, depth + 1), 0);
      case PostfixScanner.ARRAY_START -> array(scanner, strings, depth + 1);
      default ->
          scanner.is("true")
              ? PdfBoolean.TRUE
              : scanner.is("false") ? PdfBoolean.FALSE : scanner.is("null") ? PdfNull.NULL : null;
    };
  }

  private static PdfArray array(PostfixScanner scanner, ScannedStrings strings, int depth) {
    List<PdfObject> elements = new ArrayList<>();
    for (PdfObject element = value(scanner, strings, depth);
        element != null && elements.size() < 1024;
        element = value(scanner, strings, depth)) {
      elements.add(element);
    }
    return new PdfArray(elements);
  }

  PdfStream toStream(byte[] content, ReadContext context) {
    return Filters.inlineImage(
        dictionary, ByteBuffer.wrap(Arrays.copyOfRange(content, start, end)), context);
  }
}
