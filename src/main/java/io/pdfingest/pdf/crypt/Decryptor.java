package io.pdfingest.pdf.crypt;

import io.pdfingest.pdf.syntax.PdfDictionary;

/** Decrypts the strings and streams of one document whose file key is known. */
public interface Decryptor {
  byte[] string(byte[] encrypted, int objectNumber, int generation);

  /**
   * A stream's bytes, by the crypt filter that its dictionary calls for. Cross-reference streams
   * and unencrypted metadata come back as they are.
   */
  byte[] stream(byte[] encrypted, PdfDictionary dictionary, int objectNumber, int generation);
}
