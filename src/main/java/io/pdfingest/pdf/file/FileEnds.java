package io.pdfingest.pdf.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.pdfingest.pdf.context.Damage;
import io.pdfingest.pdf.context.Repairs;
import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.pdf.syntax.Characters;
import io.pdfingest.pdf.syntax.Lexer;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Reads a file's first and last lines (ISO 32000-2 §7.5.2 and §7.5.5). */
public final class FileEnds {
  private static final String HEADER = "%PDF-";
  private static final String STARTXREF = "startxref";
  private static final String END = "%%EOF";
  private static final int FARTHEST_HEADER = 1 << 20;

  private FileEnds() {}

  /** The offset of the header, or -1. One that follows an object is that of an attached file. */
  public static int header(ByteBuffer bytes) {
    int header = Characters.indexOf(bytes, HEADER, 0, FARTHEST_HEADER);
    return header > 0 && Characters.indexOf(bytes, " 0 obj", 0, header) >= 0 ? -1 : header;
  }

  static @Nullable String version(ByteBuffer bytes) {
    int header = header(bytes);
    if (header < 0 || header > bytes.limit() - HEADER.length() - 3) {
      return null;
    }
    byte[] digits = new byte[3];
    bytes.get(header + HEADER.length(), digits);
    String version = new String(digits, ISO_8859_1);
    return isVersion(version) ? version : null;
  }

  static boolean isVersion(String text) {
    return text.length() == 3
        && Characters.isDigit(text.charAt(0))
        && text.charAt(1) == '.'
        && Characters.isDigit(text.charAt(2));
  }

  /**
   * The offset that the last startxref gives. Throws {@link Damage} if it is not the file's end.
   */
  public static int startxref(ByteBuffer bytes, Repairs repairs) {
    int keyword = Characters.lastIndexOf(bytes, STARTXREF, 0, bytes.limit());
    if (keyword < 0) {
      throw new Damage("the file has no startxref");
    }
    Lexer lexer = new Lexer(bytes);
    lexer.seek(keyword + STARTXREF.length());
    int offset = lexer.nextUnsigned();
    if (offset < 0) {
      throw new Damage("no offset follows startxref");
    }
    int marker = Characters.skipSpace(bytes, lexer.position());
    boolean marked = Characters.startsWith(bytes, marker, END);
    int rest = marked ? Characters.skipSpace(bytes, marker + END.length()) : marker;
    if (rest < bytes.limit() && startsAnUpdate(bytes, rest)) {
      throw new Damage("objects follow the last startxref");
    }
    if (!marked) {
      repairs.report(
          RecoveryCode.EOF_MARKER_MISSING,
          Repairs.UNKNOWN,
          marker,
          "%%EOF does not follow startxref");
    } else if (rest < bytes.limit() || Characters.indexOfHole(bytes, marker, rest) >= 0) {
      int end = marker + END.length();
      repairs.report(
          RecoveryCode.TRAILING_DATA_IGNORED,
          Repairs.UNKNOWN,
          end,
          (bytes.limit() - end) + " bytes follow %%EOF");
    }
    return offset;
  }

  /** Whether what follows a revision's end is more PDF, however little of it. */
  public static boolean startsAnUpdate(ByteBuffer bytes, int from) {
    int at = from;
    while (at < bytes.limit()
        && (Characters.isDigit(bytes.get(at)) || " ob".indexOf(bytes.get(at)) >= 0)) {
      at++;
    }
    boolean cutInHeader = at == bytes.limit() && at > from && Characters.isDigit(bytes.get(from));
    return cutInHeader
        || Characters.startsWith(bytes, from, "xref")
        || Characters.indexOf(bytes, "0 obj", from, bytes.limit()) >= 0
        || Characters.indexOf(bytes, "endobj", from, bytes.limit()) >= 0;
  }
}
