package io.pdfingest.pdf.file.crypt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.ongres.saslprep.SASLprep;
import io.pdfingest.pdf.file.syntax.string.TextString;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The byte sequences that writers make of a password: the standard's first, then common mistakes.
 */
final class PasswordSpellings {
  private PasswordSpellings() {}

  static List<byte[]> of(String password, int revision) {
    if (password.chars().allMatch(c -> c >= ' ' && c <= '~')) {
      return List.of(password.getBytes(US_ASCII));
    }
    String composed = Normalizer.normalize(password, Normalizer.Form.NFC);
    List<byte[]> spellings = new ArrayList<>();
    if (revision >= 5) {
      spellings.add(saslPrepared(password).getBytes(UTF_8));
    }
    spellings.add(pdfDocEncoded(composed));
    spellings.add(composed.getBytes(ISO_8859_1));
    spellings.add(composed.getBytes(Charset.forName("windows-1252")));
    spellings.add(password.getBytes(UTF_8));
    spellings.add(composed.getBytes(UTF_8));
    spellings.add(Normalizer.normalize(password, Normalizer.Form.NFD).getBytes(UTF_8));
    Set<ByteBuffer> seen = new HashSet<>();
    spellings.removeIf(spelling -> !seen.add(ByteBuffer.wrap(spelling)));
    return spellings;
  }

  /**
   * Applies SASLprep (RFC 4013). A password that it prohibits is only normalised, as lax writers
   * do.
   */
  private static String saslPrepared(String password) {
    try {
      return new SASLprep().prepareQuery(password);
    } catch (IllegalArgumentException | IndexOutOfBoundsException prohibited) {
      return Normalizer.normalize(password, Normalizer.Form.NFKC);
    }
  }

  /** A character that the encoding lacks becomes a question mark, as in the other encoders. */
  private static byte[] pdfDocEncoded(String password) {
    byte[] bytes = new byte[password.length()];
    for (int i = 0; i < bytes.length; i++) {
      char character = password.charAt(i);
      bytes[i] =
          (byte)
              IntStream.range(0, 256)
                  .filter(code -> TextString.pdfDocCharacter(code) == character)
                  .findFirst()
                  .orElse('?');
    }
    return bytes;
  }
}
