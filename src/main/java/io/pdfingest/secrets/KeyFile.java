package io.pdfingest.secrets;

import static java.util.Objects.requireNonNullElse;

import io.pdfingest.pdf.file.crypt.cipher.BouncyCastle;
import io.pdfingest.text.UserText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.KeyStore.PrivateKeyEntry;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads private keys with their certificates, from PKCS#12 or PEM. */
final class KeyFile {
  private static final int DER_SEQUENCE = 0x30;

  private KeyFile() {}

  static List<PrivateKeyEntry> read(byte[] bytes, List<String> passwords) {
    List<char[]> candidates =
        Stream.concat(passwords.stream(), Stream.of("")).map(String::toCharArray).toList();
    String text = UserText.decode(bytes);
    if (text.contains("-----BEGIN ")) {
      return PemKeys.read(text, candidates);
    }
    if (bytes.length == 0 || bytes[0] != DER_SEQUENCE) {
      throw new IllegalArgumentException("it is neither PKCS#12 nor PEM");
    }
    // The JDK refuses passwords beyond ASCII and overlooks keys that are not encrypted, so Bouncy
    // Castle is tried second.
    boolean opened = false;
    for (boolean byBouncyCastle : new boolean[] {false, true}) {
      for (char[] password : candidates) {
        List<PrivateKeyEntry> keys = pkcs12(bytes, password, byBouncyCastle);
        if (keys != null && !keys.isEmpty()) {
          return keys;
        }
        opened |= keys != null;
      }
    }
    if (opened) {
      throw new IllegalArgumentException("it holds no private key with a certificate");
    }
    throw new IllegalArgumentException(
        passwords.isEmpty()
            ? "it needs a password, or is not PKCS#12"
            : "its password is wrong, or it is not PKCS#12");
  }

  /** Null if the password does not open the store. */
  private static @Nullable List<PrivateKeyEntry> pkcs12(
      byte[] bytes, char[] password, boolean byBouncyCastle) {
    try {
      KeyStore store =
          byBouncyCastle
              ? KeyStore.getInstance("PKCS12", BouncyCastle.PROVIDER)
              : KeyStore.getInstance("PKCS12");
      store.load(new ByteArrayInputStream(bytes), password);
      List<PrivateKeyEntry> keys = new ArrayList<>();
      for (String alias : Collections.list(store.aliases())) {
        Certificate certificate = store.getCertificate(alias);
        if (certificate != null && store.getKey(alias, password) instanceof PrivateKey key) {
          keys.add(
              new PrivateKeyEntry(
                  key,
                  requireNonNullElse(
                      store.getCertificateChain(alias), new Certificate[] {certificate})));
        }
      }
      return keys;
    } catch (IOException | GeneralSecurityException | RuntimeException wrongPassword) {
      return null;
    }
  }
}
