package io.pdfingest.pdf.content;

import io.pdfingest.pdf.color.ColorSpace;
import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.syntax.Characters;
import io.pdfingest.pdf.syntax.PdfArray;
import io.pdfingest.pdf.syntax.PdfDictionary;
import io.pdfingest.pdf.syntax.PdfName;
import io.pdfingest.pdf.syntax.PdfObject;
import io.pdfingest.pdf.syntax.PostfixScanner;
import io.pdfingest.pdf.syntax.ScannedStrings;
import java.util.Arrays;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Finds the {@code EI} that ends an inline image. The data may hold those letters too, so the
 * search starts where the image's size or its filter says that the data ends.
 */
final class InlineImageEnd {
  private static final int LOOK_AHEAD = 96;

  private final byte[] data;
  private final Budget budget;

  InlineImageEnd(byte[] data, Budget budget) {
    this.data = data;
    this.budget = budget;
  }

  /** The offset of the operator, or -1. */
  int find(PdfDictionary image, int start, Resources resources) {
    long expected = expectedEnd(image, start, resources);
    if (expected > start && expected < data.length) {
      int at = (int) expected;
      while (at < data.length && Characters.isSpace(data[at])) {
        at++;
      }
      if (isOperatorAt(at)) {
        return at;
      }
    }
    budget.checkTime();
    for (int at = start; at < data.length; at++) {
      if (isOperatorAt(at) && contentFollows(at + 2)) {
        return at;
      }
    }
    return -1;
  }

  private long expectedEnd(PdfDictionary image, int start, Resources resources) {
    if (image.has("Length")) {
      return (long) start + image.integer("Length", 0);
    }
    PdfObject filter =
        image.get("Filter") instanceof PdfArray filters ? filters.get(0) : image.get("Filter");
    if (!(filter instanceof PdfName name)) {
      return start + unfilteredLength(image, resources);
    }
    return switch (name.value()) {
      case "ASCIIHexDecode" -> after(start, -1, '>');
      case "ASCII85Decode" -> after(start, '~', '>');
      case "DCTDecode" -> after(start, 0xFF, 0xD9);
      case "FlateDecode" -> afterDeflated(start);
      case "RunLengthDecode" -> afterRuns(start);
      default -> start;
    };
  }

  private long unfilteredLength(PdfDictionary image, Resources resources) {
    PdfObject description = image.get("ColorSpace");
    ColorSpace space =
        description instanceof PdfName name
            ? resources.colorSpace(name.value(), budget)
            : Colors.space(description, resources.dictionary(), budget);
    int components = space == null ? 0 : space.components();
    long bits =
        image.flag("ImageMask", false)
            ? 1
            : (long) components * image.integer("BitsPerComponent", 8);
    return (bits * image.integer("Width", 0) + 7) / 8 * image.integer("Height", 0);
  }

  /** The offset after the first pair of these bytes, where -1 stands for any. */
  private int after(int start, int first, int second) {
    for (int at = start; at < data.length; at++) {
      if (data[at] == (byte) second && (first < 0 || data[at - 1] == (byte) first)) {
        return at + 1;
      }
    }
    return start;
  }

  private int afterRuns(int start) {
    int at = start;
    while (at < data.length && data[at] != (byte) 0x80) {
      at += data[at] < 0 ? 2 : data[at] + 2;
    }
    return at + 1;
  }

  private long afterDeflated(int start) {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(data, start, data.length - start);
      byte[] discarded = new byte[4096];
      for (int length = inflater.inflate(discarded);
          length > 0;
          length = inflater.inflate(discarded)) {
        budget.spendDecodedBytes(length);
      }
      return start + inflater.getBytesRead();
    } catch (DataFormatException e) {
      // The search finds the end then, and whoever decodes the pixels reports their damage.
      return start;
    } finally {
      inflater.end();
    }
  }

  private boolean isOperatorAt(int at) {
    return at + 1 < data.length
        && data[at] == 'E'
        && data[at + 1] == 'I'
        && (at + 2 == data.length || !Characters.isRegular(data[at + 2]));
  }

  /** Whether the next bytes are operands and known operators, as binary data hardly ever is. */
  private boolean contentFollows(int from) {
    budget.tick();
    byte[] ahead = Arrays.copyOfRange(data, from, Math.min(data.length, from + LOOK_AHEAD));
    PostfixScanner scanner = new PostfixScanner(ahead, new ScannedStrings());
    int operators = 0;
    for (int token = scanner.next();
        token != PostfixScanner.END && operators < 3;
        token = scanner.next()) {
      if (scanner.position() == LOOK_AHEAD) {
        return operators > 0 || isText(ahead);
      }
      if (token == PostfixScanner.KEYWORD) {
        Operator operator = Operator.of(scanner.packedKeyword());
        if (operator == null) {
          return false;
        }
        if (operator == Operator.INLINE_IMAGE || operator == Operator.BEGIN_MARKED) {
          return true;
        }
        operators++;
      }
    }
    return operators > 0 || isText(ahead);
  }

  private static boolean isText(byte[] bytes) {
    for (byte b : bytes) {
      if (b < ' ' && !Characters.isSpace(b)) {
        return false;
      }
    }
    return true;
  }
}
