package io.pdfingest.pdf.file.crypt.cipher;

import static java.nio.charset.StandardCharsets.US_ASCII;

import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.HKDFParameters;

/** Derives the key that wraps a MAC's own key (ISO/TS 32004 §6.4). */
public final class MacKeys {
  private static final int KEY_LENGTH = 32;

  private MacKeys() {}

  public static SecretKeySpec wrappingKey(byte[] fileKey, byte[] salt) {
    var hkdf = new HKDFBytesGenerator(new SHA256Digest());
    hkdf.init(new HKDFParameters(fileKey, salt, "PDFMAC".getBytes(US_ASCII)));
    byte[] key = new byte[KEY_LENGTH];
    hkdf.generateBytes(key, 0, KEY_LENGTH);
    return new SecretKeySpec(key, "AES");
  }
}
