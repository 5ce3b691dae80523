package io.pdfingest.pdf.file.crypt.cipher;

import java.math.BigInteger;

/** Spells a certificate's serial number. */
public final class SerialNumbers {
  private SerialNumbers() {}

  /** Whole bytes in hexadecimal, as certificate tools print it. */
  public static String hex(BigInteger serial) {
    String digits = serial.abs().toString(16);
    return (serial.signum() < 0 ? "-" : "") + (digits.length() % 2 == 0 ? "" : "0") + digits;
  }
}
