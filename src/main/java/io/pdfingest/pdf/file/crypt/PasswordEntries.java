package io.pdfingest.pdf.file.crypt;

import io.pdfingest.pdf.context.Repairs;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.model.RecoveryCode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The entries that the standard handler checks passwords against (ISO 32000-2 Table 21).
 *
 * @param corrections the right value of each entry that has been found to be damaged
 */
record PasswordEntries(
    PdfDictionary encrypt, int revision, Repairs repairs, Map<String, byte[]> corrections) {
  /** A hash counts as matching if this many bytes are equal, which does not happen by chance. */
  private static final int CONVINCING_BYTES = 12;

  private static final int MD5_ENTRY = 32;
  private static final int SHA2_ENTRY = 48;

  PasswordEntries(PdfDictionary encrypt, int revision, Repairs repairs) {
    this(encrypt, revision, repairs, new HashMap<>());
  }

  /** Writers give /P signed or unsigned. */
  int flags() {
    return (int) (long) encrypt.number("P", 0);
  }

  /** The entry's first bytes. Writers pad these entries, or drop the zeros at their end. */
  byte[] bytes(String key, int length) {
    byte[] bytes = encrypt.bytes(key);
    return Arrays.copyOf(bytes == null ? new byte[0] : bytes, length);
  }

  /** Whether a computed hash is the one that the entry starts with, but for a little damage. */
  boolean confirms(String key, byte[] hash) {
    byte[] stored = bytes(key, hash.length);
    int equal = 0;
    for (int i = 0; i < hash.length; i++) {
      equal += stored[i] == hash[i] ? 1 : 0;
    }
    if (equal >= CONVINCING_BYTES && equal < hash.length) {
      report(
          RecoveryCode.ENCRYPTION_REPAIRED,
          "/" + key + " is wrong in " + (hash.length - equal) + " of its bytes");
      byte[] whole = bytes(key, revision >= 5 ? SHA2_ENTRY : MD5_ENTRY);
      System.arraycopy(hash, 0, whole, 0, hash.length);
      corrections.put(key, whole);
    }
    return equal >= CONVINCING_BYTES;
  }

  void report(RecoveryCode code, String detail) {
    repairs.report(code, encrypt.objectNumber(), detail);
  }
}
