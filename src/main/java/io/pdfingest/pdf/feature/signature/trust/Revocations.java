package io.pdfingest.pdf.feature.signature.trust;

import static java.util.Objects.requireNonNull;

import io.pdfingest.pdf.file.crypt.cipher.BouncyCastle;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bouncycastle.asn1.x509.CRLReason;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.cert.X509CRLEntryHolder;
import org.bouncycastle.cert.X509CRLHolder;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.ocsp.BasicOCSPResp;
import org.bouncycastle.cert.ocsp.CertificateID;
import org.bouncycastle.cert.ocsp.OCSPException;
import org.bouncycastle.cert.ocsp.RevokedStatus;
import org.bouncycastle.cert.ocsp.SingleResp;
import org.bouncycastle.cert.ocsp.UnknownStatus;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaDigestCalculatorProviderBuilder;
import org.jspecify.annotations.Nullable;

/** Looks a certificate up in the CRLs (RFC 5280 §5) and OCSP responses (RFC 6960) at hand. */
final class Revocations {
  /**
   * What one authentic CRL or response says of a certificate.
   *
   * @param revokedAt null if it is not revoked
   * @param onHold whether it is only suspended, which a later statement can lift
   */
  record Statement(
      Instant issuedAt,
      @Nullable Instant nextUpdate,
      @Nullable Instant revokedAt,
      boolean onHold) {}

  private final ValidationData data;
  private final Issuers issuers;
  private final Map<List<X509CertificateHolder>, Optional<Statement>> known = new HashMap<>();

  Revocations(ValidationData data, Issuers issuers) {
    this.data = data;
    this.issuers = issuers;
  }

  /** The earliest final revocation if there is one, and else the newest statement. */
  Optional<Statement> of(X509CertificateHolder certificate, X509CertificateHolder issuer) {
    return known.computeIfAbsent(
        List.of(certificate, issuer),
        unused -> {
          List<Statement> all = new ArrayList<>();
          data.crls().forEach(crl -> fromCrl(crl, certificate, issuer).ifPresent(all::add));
          data.ocspResponses()
              .forEach(response -> all.addAll(fromOcsp(response, certificate, issuer)));
          return all.stream()
              .filter(statement -> statement.revokedAt() != null && !statement.onHold())
              .min(Comparator.comparing(statement -> requireNonNull(statement.revokedAt())))
              .or(() -> all.stream().max(Comparator.comparing(Statement::issuedAt)));
        });
  }

  private Optional<Statement> fromCrl(
      X509CRLHolder crl, X509CertificateHolder certificate, X509CertificateHolder issuer) {
    if (!crl.getIssuer().equals(certificate.getIssuer())
        || !issuers.signed(issuer, crl::isSignatureValid)) {
      return Optional.empty();
    }
    Instant issuedAt = crl.getThisUpdate().toInstant();
    Instant nextUpdate = instant(crl.getNextUpdate());
    X509CRLEntryHolder entry = crl.getRevokedCertificate(certificate.getSerialNumber());
    if (entry == null) {
      // A delta CRL lists only what is new, so its silence says nothing.
      return crl.getExtension(Extension.deltaCRLIndicator) != null
          ? Optional.empty()
          : Optional.of(new Statement(issuedAt, nextUpdate, null, false));
    }
    Extension code = entry.getExtension(Extension.reasonCode);
    int reason =
        code == null
            ? CRLReason.unspecified
            : CRLReason.getInstance(code.getParsedValue()).getValue().intValue();
    return Optional.of(
        new Statement(
            issuedAt,
            nextUpdate,
            reason == CRLReason.removeFromCRL ? null : entry.getRevocationDate().toInstant(),
            reason == CRLReason.certificateHold));
  }

  private List<Statement> fromOcsp(
      BasicOCSPResp response, X509CertificateHolder certificate, X509CertificateHolder issuer) {
    List<Statement> statements = new ArrayList<>();
    for (SingleResp single : response.getResponses()) {
      if (single.getCertStatus() instanceof UnknownStatus
          || !isAbout(single.getCertID(), certificate, issuer)
          || !isAuthentic(response, issuer)) {
        continue;
      }
      RevokedStatus revoked =
          single.getCertStatus() instanceof RevokedStatus status ? status : null;
      statements.add(
          new Statement(
              single.getThisUpdate().toInstant(),
              instant(single.getNextUpdate()),
              revoked == null ? null : revoked.getRevocationTime().toInstant(),
              revoked != null
                  && revoked.hasRevocationReason()
                  && revoked.getRevocationReason() == CRLReason.certificateHold));
    }
    return statements;
  }

  private static boolean isAbout(
      CertificateID id, X509CertificateHolder certificate, X509CertificateHolder issuer) {
    try {
      return id.getSerialNumber().equals(certificate.getSerialNumber())
          && id.matchesIssuer(
              issuer,
              new JcaDigestCalculatorProviderBuilder().setProvider(BouncyCastle.PROVIDER).build());
    } catch (OCSPException | OperatorCreationException unknownDigest) {
      return false;
    }
  }

  /**
   * The issuer signs a response, or a responder whom the issuer authorised does (RFC 6960
   * §4.2.2.2).
   */
  private boolean isAuthentic(BasicOCSPResp response, X509CertificateHolder issuer) {
    return issuers.signed(issuer, response::isSignatureValid)
        || data.certificates()
            .anyMatch(
                responder ->
                    responder.getIssuer().equals(issuer.getSubject())
                        && signsOcsp(responder)
                        && responder.isValidOn(response.getProducedAt())
                        && issuers.signed(issuer, responder::isSignatureValid)
                        && issuers.signed(responder, response::isSignatureValid));
  }

  private static boolean signsOcsp(X509CertificateHolder certificate) {
    ExtendedKeyUsage purposes = ExtendedKeyUsage.fromExtensions(certificate.getExtensions());
    return purposes != null && purposes.hasKeyPurposeId(KeyPurposeId.id_kp_OCSPSigning);
  }

  @SuppressWarnings("JavaUtilDate") // Bouncy Castle gives dates.
  private static @Nullable Instant instant(@Nullable Date date) {
    return date == null ? null : date.toInstant();
  }
}
