package io.pdfingest.pdf.crypt;

import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore.PrivateKeyEntry;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Date;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/**
 * Throwaway keys, with self-signed certificates that ran out long ago. RSA's are short, for speed.
 */
public final class TestKeys {
  public static final Instant NOT_BEFORE = Instant.parse("2001-01-01T00:00:00Z");
  public static final Instant NOT_AFTER = Instant.parse("2002-01-01T00:00:00Z");
  public static final PrivateKeyEntry RSA = make("RSA", 1024, "SHA256withRSA", "CN=Payroll", 0xa1);
  public static final PrivateKeyEntry OTHER_RSA =
      make("RSA", 1024, "SHA256withRSA", "CN=Audit", 0xb2);
  public static final PrivateKeyEntry EC = make("EC", 256, "SHA256withECDSA", "CN=Legal", 0xc3);
  public static final PrivateKeyEntry ED25519 = make("Ed25519", 255, "Ed25519", "CN=Board", 0xd4);

  private TestKeys() {}

  public static X509Certificate certificate(PrivateKeyEntry key) {
    return (X509Certificate) key.getCertificate();
  }

  private static PrivateKeyEntry make(
      String kind, int bits, String signing, String name, int serial) {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance(kind);
      generator.initialize(bits);
      KeyPair pair = generator.generateKeyPair();
      var certificate =
          new JcaX509v3CertificateBuilder(
                  new X500Name(name),
                  BigInteger.valueOf(serial),
                  Date.from(NOT_BEFORE),
                  Date.from(NOT_AFTER),
                  new X500Name(name),
                  pair.getPublic())
              .build(new JcaContentSignerBuilder(signing).build(pair.getPrivate()));
      return new PrivateKeyEntry(
          pair.getPrivate(),
          new Certificate[] {new JcaX509CertificateConverter().getCertificate(certificate)});
    } catch (GeneralSecurityException | OperatorCreationException e) {
      throw new IllegalStateException(e);
    }
  }
}
