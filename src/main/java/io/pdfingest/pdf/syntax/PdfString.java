package io.pdfingest.pdf.syntax;

/** A string object, already decrypted (ISO 32000-2 §7.3.4). */
public final class PdfString implements PdfObject {
  private final byte[] bytes;

  public PdfString(byte[] bytes) {
    this.bytes = bytes;
  }

  /** The bytes themselves, which callers leave unchanged. */
  public byte[] bytes() {
    return bytes;
  }

  /** The bytes read as a text string (§7.9.2.2). */
  public String text() {
    return TextString.decode(bytes);
  }
}
