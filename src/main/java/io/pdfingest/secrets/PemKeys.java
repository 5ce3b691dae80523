package io.pdfingest.secrets;

import io.pdfingest.pdf.file.crypt.cipher.BouncyCastle;
import java.io.IOException;
import java.io.StringReader;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore.PrivateKeyEntry;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.openssl.PEMEncryptedKeyPair;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.X509TrustedCertificateBlock;
import org.bouncycastle.openssl.jcajce.JcePEMDecryptorProviderBuilder;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfo;
import org.bouncycastle.pkcs.PKCSException;
import org.bouncycastle.pkcs.jcajce.JcePKCSPBEInputDecryptorProviderBuilder;

/**
 * Reads the RSA and EC keys of a PEM file, and finds each one's certificate in it, in any order.
 */
public final class PemKeys {
  private PemKeys() {}

  /** Throws an IllegalArgumentException that says what is wrong with the file. */
  public static List<PrivateKeyEntry> read(String text, List<char[]> passwords) {
    List<PrivateKeyInfo> keys = new ArrayList<>();
    List<Certificate> certificates = new ArrayList<>();
    try (PEMParser parser = new PEMParser(new StringReader(normalizeLines(text)))) {
      for (Object item = parser.readObject(); item != null; item = parser.readObject()) {
        if (item instanceof X509CertificateHolder certificate) {
          certificates.add(new JcaX509CertificateConverter().getCertificate(certificate));
        } else if (item instanceof X509TrustedCertificateBlock trusted) {
          certificates.add(
              new JcaX509CertificateConverter().getCertificate(trusted.getCertificateHolder()));
        } else if (item instanceof PrivateKeyInfo key) {
          keys.add(key);
        } else if (item instanceof PEMKeyPair pair) {
          keys.add(pair.getPrivateKeyInfo());
        } else if (item instanceof PKCS8EncryptedPrivateKeyInfo
            || item instanceof PEMEncryptedKeyPair) {
          keys.add(decrypt(item, passwords));
        }
      }
    } catch (IOException | GeneralSecurityException | IllegalStateException e) {
      throw new IllegalArgumentException("its PEM text is damaged", e);
    }
    List<PrivateKeyEntry> entries =
        keys.stream()
            .flatMap(
                key ->
                    certificates.stream()
                        .distinct()
                        .flatMap(certificate -> pair(key, certificate).stream()))
            .map(entry -> withChain(entry, certificates))
            .toList();
    if (entries.isEmpty()) {
      throw new IllegalArgumentException(
          keys.isEmpty()
              ? "it holds no private key"
              : "it lacks the certificate of its RSA or EC key; put both into the one file");
    }
    return entries;
  }

  /**
   * Pasted blocks are indented, and joined files may lack a line end or have a byte-order mark
   * between them.
   */
  private static String normalizeLines(String text) {
    return text.replace("-----BEGIN ", "\n-----BEGIN ")
        .lines()
        .map(String::strip)
        .collect(Collectors.joining("\n"));
  }

  /** The entry with its certificate's issuers, which a signature carries along. */
  private static PrivateKeyEntry withChain(PrivateKeyEntry entry, List<Certificate> certificates) {
    List<X509Certificate> chain =
        new ArrayList<>(List.of((X509Certificate) entry.getCertificate()));
    for (int i = 0; i < chain.size(); i++) {
      for (Certificate other : certificates) {
        if (other instanceof X509Certificate issuer
            && issuer.getSubjectX500Principal().equals(chain.get(i).getIssuerX500Principal())
            && !chain.contains(issuer)) {
          chain.add(issuer);
        }
      }
    }
    return new PrivateKeyEntry(entry.getPrivateKey(), chain.toArray(Certificate[]::new));
  }

  private static PrivateKeyInfo decrypt(Object encrypted, List<char[]> passwords) {
    return passwords.stream()
        .flatMap(password -> decrypt(encrypted, password).stream())
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("its password is missing or wrong"));
  }

  private static Optional<PrivateKeyInfo> decrypt(Object encrypted, char[] password) {
    try {
      return Optional.of(
          encrypted instanceof PEMEncryptedKeyPair pair
              ? pair.decryptKeyPair(
                      new JcePEMDecryptorProviderBuilder()
                          .setProvider(BouncyCastle.PROVIDER)
                          .build(password))
                  .getPrivateKeyInfo()
              : ((PKCS8EncryptedPrivateKeyInfo) encrypted)
                  .decryptPrivateKeyInfo(
                      new JcePKCSPBEInputDecryptorProviderBuilder()
                          .setProvider(BouncyCastle.PROVIDER)
                          .build(password)));
    } catch (IOException | PKCSException | RuntimeException wrongPassword) {
      return Optional.empty();
    }
  }

  /** A key belongs to the certificate that verifies what it signs. */
  private static Optional<PrivateKeyEntry> pair(PrivateKeyInfo info, Certificate certificate) {
    try {
      String algorithm = certificate.getPublicKey().getAlgorithm();
      PrivateKey key =
          KeyFactory.getInstance(algorithm)
              .generatePrivate(new PKCS8EncodedKeySpec(info.getEncoded()));
      Signature proof =
          Signature.getInstance(
              algorithm.equals("EC") ? "SHA256withECDSA" : "SHA256withRSA", BouncyCastle.PROVIDER);
      proof.initSign(key);
      byte[] signed = proof.sign();
      proof.initVerify(certificate.getPublicKey());
      return proof.verify(signed)
          ? Optional.of(new PrivateKeyEntry(key, new Certificate[] {certificate}))
          : Optional.empty();
    } catch (IOException | GeneralSecurityException ofAnotherKind) {
      return Optional.empty();
    }
  }
}
