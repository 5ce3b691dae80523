package io.pdfingest.pdf.font;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.pdfingest.pdf.syntax.PostfixScanner;
import io.pdfingest.pdf.syntax.ScannedStrings;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Reads a CMap file (Adobe Technical Notes 5014 and 5411). It heeds only the mapping sections, and
 * not their counts, since writers get the rest wrong and readers have never minded.
 */
final class CMapParser {
  /** §9.10.3 allows a code no more bytes of text. */
  private static final int LONGEST_TEXT = 512;

  private final CMap cmap = new CMap();
  private final ScannedStrings strings = new ScannedStrings();
  private final PostfixScanner scanner;
  private int token;

  private CMapParser(byte[] data) {
    scanner = new PostfixScanner(data, strings);
  }

  /** Reads a CMap, on top of the one that its stream's /UseCMap names, if any. */
  static CMap parse(byte[] data, @Nullable CMap used) {
    CMapParser parser = new CMapParser(data);
    if (used != null) {
      parser.cmap.inherit(used);
    }
    parser.readAll();
    parser.cmap.cids.seal();
    parser.cmap.texts.seal();
    return parser.cmap;
  }

  private void readAll() {
    advance();
    while (token != PostfixScanner.END) {
      if (token == PostfixScanner.NAME) {
        readDefinition();
      } else if (scanner.is("beginbfchar") || scanner.is("beginbfrange")) {
        readSection(scanner.is("beginbfrange"), true);
      } else if (scanner.is("begincidchar") || scanner.is("begincidrange")) {
        readSection(scanner.is("begincidrange"), false);
      } else if (scanner.is("begincodespacerange")) {
        readCodeSpace();
      } else {
        advance();
      }
    }
  }

  private void readDefinition() {
    int name = scanner.start();
    boolean mode = scanner.is("/WMode");
    boolean ordering = scanner.is("/Ordering");
    advance();
    if (mode && token == PostfixScanner.NUMBER) {
      cmap.vertical = scanner.number() == 1;
    } else if (ordering && token == PostfixScanner.STRING && cmap.ordering == null) {
      cmap.ordering = new String(strings.bytes(), 0, strings.length(), ISO_8859_1);
    } else if (scanner.is("usecmap") && cmap.parent == null) {
      scanner.seek(name);
      advance();
      CMap used = CMaps.predefined(scanner.name());
      if (used != null) {
        cmap.inherit(used);
      }
      advance();
    }
  }

  private void readCodeSpace() {
    advance();
    while (token == PostfixScanner.STRING) {
      int length = strings.length();
      int low = takeCode();
      cmap.codeSpace.add(low, takeCode(), length);
    }
  }

  private void readSection(boolean ranges, boolean texts) {
    advance();
    while (token != PostfixScanner.END && token != PostfixScanner.KEYWORD) {
      if (token != PostfixScanner.STRING) {
        advance();
        continue;
      }
      cmap.textCodeLength = strings.length();
      int low = takeCode();
      int high = ranges ? takeCode() : low;
      if (texts) {
        readTexts(low, high);
      } else if (token == PostfixScanner.NUMBER) {
        cmap.cids.add(low, high, takeCode());
      }
    }
  }

  private void readTexts(int low, int high) {
    if (token != PostfixScanner.ARRAY_START) {
      takeText(low, high);
      return;
    }
    advance();
    int code = low;
    while (takeText(code, code)) {
      code++;
    }
  }

  private int takeCode() {
    if (token != PostfixScanner.STRING && token != PostfixScanner.NUMBER) {
      return 0;
    }
    int code =
        token == PostfixScanner.NUMBER
            ? (int) scanner.number()
            : CodeSpace.code(strings.bytes(), 0, strings.length());
    advance();
    return code;
  }

  private boolean takeText(int low, int high) {
    if (token == PostfixScanner.NUMBER
        || (token == PostfixScanner.STRING && (strings.length() == 1 || strings.length() == 2))) {
      cmap.texts.add(low, high, Math.max(takeCode(), 0));
      return true;
    }
    if (token != PostfixScanner.STRING && token != PostfixScanner.NAME) {
      return false;
    }
    String text = token == PostfixScanner.NAME ? GlyphNames.text(scanner.name()) : utf16();
    if (text != null) {
      cmap.texts.add(low, high, ~cmap.longTexts.size());
      cmap.longTexts.add(text);
    }
    advance();
    return true;
  }

  private String utf16() {
    int length = Math.min(strings.length(), LONGEST_TEXT);
    if (length == 3 && strings.bytes()[0] <= 0x10) {
      return GlyphText.of(CodeSpace.code(strings.bytes(), 0, length));
    }
    return new String(strings.bytes(), 0, length, StandardCharsets.UTF_16BE);
  }

  private void advance() {
    strings.clear();
    token = scanner.next();
  }
}
