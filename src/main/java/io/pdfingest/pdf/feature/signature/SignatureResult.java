package io.pdfingest.pdf.feature.signature;

import io.pdfingest.pdf.feature.signature.trust.AlgorithmStrength;
import io.pdfingest.pdf.file.crypt.cipher.SerialNumbers;
import io.pdfingest.pdf.model.Signature;
import java.time.Instant;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cms.CMSSignedData;
import org.jspecify.annotations.Nullable;

/**
 * The result of verifying a signature's /Contents or a time-stamp token.
 *
 * @param time the time in a token, or else the time that the signer claims
 * @param digest the algorithm that the signed bytes were hashed with
 * @param signedData the CMS structure, which a bare RSA signature lacks
 */
record SignatureResult(
    Signature.Integrity integrity,
    @Nullable X509CertificateHolder signer,
    @Nullable Instant time,
    @Nullable AlgorithmIdentifier digest,
    @Nullable CMSSignedData signedData) {

  static SignatureResult of(Signature.Integrity integrity) {
    return new SignatureResult(integrity, null, null, null, null);
  }

  Signature.@Nullable Certificate certificate() {
    return signer == null
        ? null
        : new Signature.Certificate(
            signer.getSubject().toString(),
            signer.getIssuer().toString(),
            SerialNumbers.hex(signer.getSerialNumber()),
            signer.getNotBefore().toInstant(),
            signer.getNotAfter().toInstant());
  }

  Signature.@Nullable Algorithms algorithms() {
    return signer == null || digest == null
        ? null
        : AlgorithmStrength.of(digest, signer.getSubjectPublicKeyInfo());
  }
}
