package io.pdfingest.pdf.signature;

import io.pdfingest.pdf.crypt.SerialNumbers;
import io.pdfingest.pdf.model.Signature;
import java.time.Instant;
import org.bouncycastle.cert.X509CertificateHolder;
import org.jspecify.annotations.Nullable;

/** What a signature's /Contents gave: the result of the check, the signer, and the time in it. */
record Verdict(
    Signature.Integrity integrity,
    Signature.@Nullable Certificate certificate,
    @Nullable Instant time) {
  static Verdict of(Signature.Integrity integrity) {
    return new Verdict(integrity, null, null);
  }

  static Verdict of(
      Signature.Integrity integrity,
      @Nullable X509CertificateHolder signer,
      @Nullable Instant time) {
    return new Verdict(integrity, signer == null ? null : describe(signer), time);
  }

  private static Signature.Certificate describe(X509CertificateHolder certificate) {
    return new Signature.Certificate(
        certificate.getSubject().toString(),
        certificate.getIssuer().toString(),
        SerialNumbers.hex(certificate.getSerialNumber()),
        certificate.getNotBefore().toInstant(),
        certificate.getNotAfter().toInstant());
  }
}
