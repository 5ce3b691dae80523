package io.pdfingest.pdf.font;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.pdfingest.pdf.context.Damage;
import io.pdfingest.pdf.syntax.Characters;
import io.pdfingest.pdf.syntax.PostfixScanner;
import io.pdfingest.pdf.syntax.ScannedStrings;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.fontbox.type1.Type1Font;
import org.jspecify.annotations.Nullable;

/** A Type 1 program. Its encoding is in the clear text; the rest is decrypted only for widths. */
final class Type1Program implements FontProgram {
  private final Supplier<byte[]> whole;
  private final @Nullable String[] names = new String[256];
  private boolean standardEncoding;
  private @Nullable OutlineWidths widths;

  Type1Program(byte[] clearText, Supplier<byte[]> whole) {
    this.whole = whole;
    PostfixScanner scanner = new PostfixScanner(clearText, new ScannedStrings());
    scanner.seek(isSegmented(clearText) ? 6 : 0);
    while (scanner.next() != PostfixScanner.END && !scanner.is("eexec")) {
      if (scanner.is("/Encoding")) {
        readEncoding(scanner);
        return;
      }
    }
    throw new Damage("it has no encoding, or is of no known format");
  }

  /** Reads entries such as {@code dup 65 /A put}. */
  private void readEncoding(PostfixScanner scanner) {
    int code = -1;
    for (int token = scanner.next();
        token != PostfixScanner.END && !scanner.is("def") && !scanner.is("eexec");
        token = scanner.next()) {
      standardEncoding |= scanner.is("StandardEncoding");
      if (token == PostfixScanner.NAME && code >= 0 && code < names.length) {
        names[code] = scanner.name();
      }
      code = token == PostfixScanner.NUMBER ? (int) scanner.number() : octal(scanner);
    }
  }

  private static int octal(PostfixScanner scanner) {
    boolean octal =
        scanner.position() > scanner.start()
            && scanner.data()[scanner.start()] == '8'
            && scanner.spelling().matches("8#[0-7]{1,3}");
    return octal ? Integer.parseInt(scanner.spelling().substring(2), 8) : -1;
  }

  private static boolean isSegmented(byte[] data) {
    return data.length > 6 && data[0] == (byte) 0x80;
  }

  @Override
  public @Nullable String nameOfCode(int code) {
    return names[code];
  }

  @Override
  public @Nullable String textOfCode(int code) {
    return standardEncoding ? BaseEncoding.STANDARD.text(code) : FontProgram.super.textOfCode(code);
  }

  @Override
  public float width(int code, @Nullable String name, @Nullable String text) {
    if (widths == null) {
      widths = readWidths(whole.get());
    }
    return widths.of(name, text);
  }

  private static OutlineWidths readWidths(byte[] data) {
    int encrypted = new String(data, ISO_8859_1).indexOf("eexec") + "eexec".length();
    while (encrypted < data.length && Characters.isSpace(data[encrypted])) {
      encrypted++;
    }
    try {
      Type1Font font =
          isSegmented(data)
              ? Type1Font.createWithPFB(data)
              : Type1Font.createWithSegments(
                  Arrays.copyOf(data, encrypted), Arrays.copyOfRange(data, encrypted, data.length));
      return new OutlineWidths(font, font.getCharStringsDict().keySet());
    } catch (IOException e) {
      throw new Damage("its widths are unreadable: " + e.getMessage());
    }
  }
}
