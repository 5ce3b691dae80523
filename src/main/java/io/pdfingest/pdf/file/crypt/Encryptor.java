package io.pdfingest.pdf.file.crypt;

import io.pdfingest.pdf.file.crypt.cipher.Ciphers;
import io.pdfingest.pdf.file.syntax.PdfDictionary;

/** Encrypts the strings and streams of one file that is being written (ISO 32000-2 §7.6.3). */
public interface Encryptor {
  byte[] string(byte[] plain, int objectNumber, int generation);

  /** A stream's bytes, which have been through its other filters already. */
  byte[] stream(byte[] plain, PdfDictionary dictionary, int objectNumber, int generation);

  /** Encrypts every string and stream with AES under a 256-bit file key, in CBC or GCM mode. */
  static Encryptor aes256(byte[] fileKey, boolean gcm) {
    Ciphers ciphers = new Ciphers();
    return new Encryptor() {
      @Override
      public byte[] string(byte[] plain, int objectNumber, int generation) {
        return gcm ? ciphers.encryptGcm(fileKey, plain) : ciphers.encryptCbc(fileKey, plain);
      }

      @Override
      public byte[] stream(
          byte[] plain, PdfDictionary dictionary, int objectNumber, int generation) {
        return string(plain, objectNumber, generation);
      }
    };
  }
}
