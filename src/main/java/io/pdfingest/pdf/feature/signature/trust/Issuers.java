package io.pdfingest.pdf.feature.signature.trust;

import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.file.crypt.cipher.BouncyCastle;
import java.security.cert.CertificateException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bouncycastle.cert.CertException;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.ocsp.OCSPException;
import org.bouncycastle.operator.ContentVerifierProvider;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentVerifierProviderBuilder;

/** Finds the certificates that issued a certificate, by name and by signature. */
final class Issuers {
  /** A check of a signature on a certificate, a CRL or an OCSP response. */
  interface SignedItem {
    boolean isSignatureValid(ContentVerifierProvider verifier) throws CertException, OCSPException;
  }

  private final ValidationData data;
  private final Budget budget;
  private final Map<X509CertificateHolder, List<X509CertificateHolder>> known = new HashMap<>();

  Issuers(ValidationData data, Budget budget) {
    this.data = data;
    this.budget = budget;
  }

  /**
   * Its issuers other than itself. There are several if an authority was renewed or cross-signed.
   */
  List<X509CertificateHolder> of(X509CertificateHolder certificate) {
    return known.computeIfAbsent(
        certificate,
        unused ->
            data.certificatesOf(certificate.getIssuer()).stream()
                .filter(
                    issuer ->
                        !issuer.equals(certificate)
                            && signed(issuer, certificate::isSignatureValid))
                .toList());
  }

  boolean signed(X509CertificateHolder signer, SignedItem item) {
    budget.checkTime();
    try {
      return item.isSignatureValid(
          new JcaContentVerifierProviderBuilder().setProvider(BouncyCastle.PROVIDER).build(signer));
    } catch (CertException
        | OCSPException
        | OperatorCreationException
        | CertificateException
        | RuntimeException unverifiable) {
      return false;
    }
  }
}
