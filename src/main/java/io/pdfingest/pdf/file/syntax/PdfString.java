package io.pdfingest.pdf.file.syntax;

import io.pdfingest.pdf.file.syntax.string.TextString;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A string object (ISO 32000-2 §7.3.4). An encrypted one is decrypted when it is first read. */
public final class PdfString implements PdfObject {
  private byte[] bytes;
  private @Nullable UnaryOperator<byte[]> decryption;

  public PdfString(byte[] bytes) {
    this(bytes, null);
  }

  PdfString(byte[] bytes, @Nullable UnaryOperator<byte[]> decryption) {
    this.bytes = bytes;
    this.decryption = decryption;
  }

  /** The bytes themselves, which callers leave unchanged. */
  public byte[] bytes() {
    if (decryption != null) {
      bytes = decryption.apply(bytes);
      decryption = null;
    }
    return bytes;
  }

  /** The bytes read as a text string (§7.9.2.2). */
  public String text() {
    return TextString.decode(bytes());
  }

  void markAsNotEncrypted() {
    decryption = null;
  }
}
