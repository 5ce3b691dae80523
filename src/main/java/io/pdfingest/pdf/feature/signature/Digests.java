package io.pdfingest.pdf.feature.signature;

import io.pdfingest.pdf.file.crypt.cipher.BouncyCastle;
import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;

/** Computes digests with the algorithm that a CMS structure names. */
final class Digests {
  private Digests() {}

  static byte[] of(ByteRange range, AlgorithmIdentifier algorithm)
      throws IOException, NoSuchAlgorithmException {
    MessageDigest digest = named(algorithm);
    range.writeTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    return digest.digest();
  }

  static byte[] of(byte[] bytes, AlgorithmIdentifier algorithm) throws NoSuchAlgorithmException {
    return named(algorithm).digest(bytes);
  }

  private static MessageDigest named(AlgorithmIdentifier algorithm)
      throws NoSuchAlgorithmException {
    String id = algorithm.getAlgorithm().getId();
    try {
      return MessageDigest.getInstance(id);
    } catch (NoSuchAlgorithmException notInTheJdk) {
      return MessageDigest.getInstance(id, BouncyCastle.PROVIDER);
    }
  }
}
