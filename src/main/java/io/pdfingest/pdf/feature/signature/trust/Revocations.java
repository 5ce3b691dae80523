package io.pdfingest.pdf.feature.signature.trust;

import static java.util.Objects.requireNonNull;

import io.pdfingest.pdf.file.crypt.cipher.BouncyCastle;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.CRLDistPoint;
import org.bouncycastle.asn1.x509.CRLReason;
import org.bouncycastle.asn1.x509.DistributionPointName;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.IssuingDistributionPoint;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.Time;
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
  private final List<X509CRLHolder> storeCrls;
  private final Issuers issuers;
  private final Map<List<X509CertificateHolder>, Optional<Statement>> known = new HashMap<>();

  Revocations(ValidationData data, List<X509CRLHolder> storeCrls, Issuers issuers) {
    this.data = data;
    this.storeCrls = storeCrls;
    this.issuers = issuers;
  }

  /** The earliest final revocation if there is one, and else the newest statement. */
  Optional<Statement> of(X509CertificateHolder certificate, X509CertificateHolder issuer) {
    return known.computeIfAbsent(
        List.of(certificate, issuer),
        unused -> {
          List<Statement> all = new ArrayList<>();
          data.crls().stream()
              .filter(
                  crl ->
                      crl.getIssuer().equals(certificate.getIssuer())
                          && issuers.signed(issuer, crl::isSignatureValid))
              .forEach(crl -> fromCrl(crl, certificate).ifPresent(all::add));
          data.ocspResponses()
              .forEach(response -> all.addAll(fromOcsp(response, certificate, issuer)));
          return decisive(all);
        });
  }

  /**
   * The same from the trust store's own CRLs, for a certificate whose issuer is not at hand to
   * check them. A signer could otherwise escape revocation by leaving the issuer out of the file.
   */
  Optional<Statement> inStore(X509CertificateHolder certificate) {
    return decisive(
        storeCrls.stream()
            .filter(crl -> crl.getIssuer().equals(certificate.getIssuer()))
            .flatMap(crl -> fromCrl(crl, certificate).stream())
            .toList());
  }

  private static Optional<Statement> decisive(List<Statement> all) {
    return all.stream()
        .filter(statement -> statement.revokedAt() != null && !statement.onHold())
        .min(Comparator.comparing(statement -> requireNonNull(statement.revokedAt())))
        .or(() -> all.stream().max(Comparator.comparing(Statement::issuedAt)));
  }

  private static Optional<Statement> fromCrl(X509CRLHolder crl, X509CertificateHolder certificate) {
    Instant issuedAt = crl.getThisUpdate().toInstant();
    Instant nextUpdate = instant(crl.getNextUpdate());
    X509CRLEntryHolder entry = crl.getRevokedCertificate(certificate.getSerialNumber());
    if (entry == null) {
      return wouldList(crl, certificate)
          ? Optional.of(new Statement(issuedAt, nextUpdate, null, false))
          : Optional.empty();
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
            reason == CRLReason.removeFromCRL ? null : invalidSince(entry),
            reason == CRLReason.certificateHold));
  }

  /**
   * Whether a CRL's silence means that the certificate is good. A delta CRL lists only what is new,
   * and a partitioned one only its share (RFC 5280 §5.2.4, §5.2.5).
   */
  private static boolean wouldList(X509CRLHolder crl, X509CertificateHolder certificate) {
    Extension scope = crl.getExtension(Extension.issuingDistributionPoint);
    if (crl.getExtension(Extension.deltaCRLIndicator) != null) {
      return false;
    } else if (scope == null) {
      return true;
    }
    IssuingDistributionPoint share = IssuingDistributionPoint.getInstance(scope.getParsedValue());
    BasicConstraints constraints = BasicConstraints.fromExtensions(certificate.getExtensions());
    boolean authority = constraints != null && constraints.isCA();
    CRLDistPoint points = CRLDistPoint.fromExtensions(certificate.getExtensions());
    return share.getOnlySomeReasons() == null
        && !(authority ? share.onlyContainsUserCerts() : share.onlyContainsCACerts())
        && (share.getDistributionPoint() == null
            || points == null
            || Stream.of(points.getDistributionPoints())
                .anyMatch(
                    point ->
                        !Collections.disjoint(
                            names(point.getDistributionPoint()),
                            names(share.getDistributionPoint()))));
  }

  private static List<GeneralName> names(@Nullable DistributionPointName point) {
    return point != null && point.getName() instanceof GeneralNames names
        ? List.of(names.getNames())
        : List.of();
  }

  /** An entry may say that the key was stolen before it was revoked (RFC 5280 §5.3.2). */
  private static Instant invalidSince(X509CRLEntryHolder entry) {
    Instant revoked = entry.getRevocationDate().toInstant();
    Extension invalidity = entry.getExtension(Extension.invalidityDate);
    return invalidity == null
        ? revoked
        : Collections.min(
            List.of(revoked, Time.getInstance(invalidity.getParsedValue()).getDate().toInstant()));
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
