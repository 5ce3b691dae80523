package io.pdfingest.pdf.feature.signature.trust;

import io.pdfingest.pdf.config.TrustStore;
import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.file.crypt.cipher.BouncyCastle;
import io.pdfingest.pdf.model.Signature;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.cert.CertPathValidator;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.cert.PKIXCertPathChecker;
import java.security.cert.PKIXParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Date;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.asn1.x509.NameConstraintValidatorException;
import org.bouncycastle.asn1.x509.NameConstraints;
import org.bouncycastle.asn1.x509.PKIXNameConstraintValidator;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.jspecify.annotations.Nullable;

/**
 * Builds a certificate's chains to the trust store, and judges them (RFC 5280 §6). It builds them
 * itself, because a PKIX builder only says that it found none, and not why. It fetches nothing.
 */
public final class ChainValidator {
  private static final int LONGEST_CHAIN = 12;
  private static final int MOST_STEPS = 200;
  private static final List<Signature.Trust> BEST_FIRST =
      List.of(
          Signature.Trust.TRUSTED,
          Signature.Trust.REVOKED,
          Signature.Trust.EXPIRED,
          Signature.Trust.UNTRUSTED);

  private final Set<X509CertificateHolder> anchors = new HashSet<>();
  private final Issuers issuers;
  private final Revocations revocations;

  /** The data holds what the file brings. The store's own items are added to it. */
  public ChainValidator(TrustStore store, ValidationData data, Budget budget) {
    ValidationData own = new ValidationData();
    store.certificates().forEach(own::addCertificate);
    own.certificates().forEach(anchors::add);
    anchors.forEach(data::addCertificate);
    store.crls().forEach(data::addCrl);
    store.ocspResponses().forEach(data::addOcspResponse);
    issuers = new Issuers(data, budget);
    store.crls().forEach(own::addCrl);
    revocations = new Revocations(data, own.crls(), issuers);
  }

  /** The verdict on the certificate's best chain at this time. */
  public TrustVerdict judge(X509CertificateHolder certificate, CertificateUse use, Instant time) {
    try {
      if (!use.isAllowedBy(certificate)) {
        return TrustVerdict.untrusted(
            "The key usage of "
                + certificate.getSubject()
                + " does not allow "
                + (use == CertificateUse.SIGNING ? "signing documents." : "time stamping."));
      }
      return chainsOf(certificate).stream()
          .map(chain -> judgeChain(chain, time))
          .min(Comparator.comparingInt(verdict -> BEST_FIRST.indexOf(verdict.trust())))
          .orElseGet(
              () ->
                  TrustVerdict.untrusted(
                      "No chain leads from " + certificate.getSubject() + " to the trust store."));
    } catch (IllegalArgumentException | IllegalStateException | ClassCastException malformed) {
      return TrustVerdict.untrusted("A certificate or its revocation data is malformed.");
    }
  }

  /** The chains from the certificate to one in the store, shortest first. */
  private List<List<X509CertificateHolder>> chainsOf(X509CertificateHolder certificate) {
    List<List<X509CertificateHolder>> complete = new ArrayList<>();
    Deque<List<X509CertificateHolder>> open = new ArrayDeque<>(List.of(List.of(certificate)));
    for (int step = 0; step < MOST_STEPS && !open.isEmpty(); step++) {
      List<X509CertificateHolder> chain = open.remove();
      X509CertificateHolder top = chain.get(chain.size() - 1);
      if (anchors.contains(top)) {
        complete.add(chain);
      } else if (chain.size() < LONGEST_CHAIN) {
        issuers.of(top).stream()
            .filter(issuer -> !chain.contains(issuer))
            .forEach(issuer -> open.add(Stream.concat(chain.stream(), Stream.of(issuer)).toList()));
      }
    }
    return complete;
  }

  private TrustVerdict judgeChain(List<X509CertificateHolder> chain, Instant time) {
    String fault = pathFault(chain);
    if (fault != null) {
      return TrustVerdict.untrusted("The chain to the trust store is invalid: " + fault + ".");
    }
    List<String> notes = new ArrayList<>();
    for (int i = 0; i + 1 < chain.size(); i++) {
      Signature.Algorithms used =
          AlgorithmStrength.of(
              chain.get(i).getSignatureAlgorithm(), chain.get(i + 1).getSubjectPublicKeyInfo());
      String issued = "The certificate of " + chain.get(i).getSubject() + " is signed with ";
      if (used.digest().matches("md\\d")) {
        return TrustVerdict.untrusted(issued + used.digest() + ", so it can have been forged.");
      } else if (used.weakDigest() || used.shortKey()) {
        notes.add(issued + "a weak digest or a short key.");
      }
    }
    List<X509CertificateHolder> withRoot = extendedToRoot(chain);
    for (int i = 0; i < withRoot.size(); i++) {
      X509CertificateHolder certificate = withRoot.get(i);
      boolean top = i + 1 == withRoot.size();
      if (top && certificate.getSubject().equals(certificate.getIssuer())) {
        break;
      }
      Revocations.Statement statement =
          (top
                  ? revocations.inStore(certificate)
                  : revocations.of(certificate, withRoot.get(i + 1)))
              .orElse(null);
      Instant revokedAt = statement == null ? null : statement.revokedAt();
      if (statement == null) {
        notes.add("No revocation data was found for " + certificate.getSubject() + ".");
      } else if (revokedAt != null) {
        String revoked = certificate.getSubject() + " was revoked at " + revokedAt;
        if (!revokedAt.isAfter(time)) {
          return new TrustVerdict(Signature.Trust.REVOKED, List.of(revoked + "."));
        }
        notes.add(revoked + ", after the time at which it is judged.");
      } else if (statement.nextUpdate() != null && statement.nextUpdate().isBefore(time)) {
        notes.add(
            "The revocation data for "
                + certificate.getSubject()
                + " ran out at "
                + statement.nextUpdate()
                + ".");
      }
    }
    for (X509CertificateHolder certificate : chain) {
      if (!certificate.isValidOn(Date.from(time))) {
        notes.add(
            0,
            certificate.getSubject()
                + " is valid only from "
                + certificate.getNotBefore().toInstant()
                + " to "
                + certificate.getNotAfter().toInstant()
                + ".");
        return new TrustVerdict(Signature.Trust.EXPIRED, notes);
      }
    }
    return new TrustVerdict(Signature.Trust.TRUSTED, notes);
  }

  /**
   * The chain with the issuers above its anchor, since they can revoke a certificate in the store.
   */
  private List<X509CertificateHolder> extendedToRoot(List<X509CertificateHolder> chain) {
    List<X509CertificateHolder> extended = new ArrayList<>(chain);
    while (extended.size() < LONGEST_CHAIN) {
      X509CertificateHolder top = extended.get(extended.size() - 1);
      Optional<X509CertificateHolder> issuer =
          issuers.of(top).stream().filter(next -> !extended.contains(next)).findFirst();
      if (top.getSubject().equals(top.getIssuer()) || issuer.isEmpty()) {
        break;
      }
      extended.add(issuer.get());
    }
    return extended;
  }

  /** What is wrong with the chain apart from time and revocation, or null. */
  private static @Nullable String pathFault(List<X509CertificateHolder> chain) {
    int top = chain.size() - 1;
    if (top == 0) {
      return null;
    }
    X509CertificateHolder anchor = chain.get(top);
    if (!mayIssue(anchor, top - 1)) {
      return anchor.getSubject() + " may not issue it";
    }
    try {
      JcaX509CertificateConverter converter =
          new JcaX509CertificateConverter().setProvider(BouncyCastle.PROVIDER);
      List<X509Certificate> path = new ArrayList<>();
      for (X509CertificateHolder certificate : chain.subList(0, top)) {
        path.add(converter.getCertificate(certificate));
      }
      Extension names = anchor.getExtension(Extension.nameConstraints);
      if (names != null) {
        checkNames(NameConstraints.getInstance(names.getParsedValue()), chain.get(0));
      }
      PKIXParameters parameters =
          new PKIXParameters(Set.of(new TrustAnchor(converter.getCertificate(anchor), null)));
      parameters.setRevocationEnabled(false);
      parameters.setPolicyQualifiersRejected(false);
      parameters.addCertPathChecker(new QualifiedStatements());
      // Validity is judged by the caller, so this takes the first moment at which all were valid.
      parameters.setDate(
          chain.subList(0, top).stream()
              .map(X509CertificateHolder::getNotBefore)
              .max(Comparator.naturalOrder())
              .orElseThrow());
      CertPathValidator.getInstance("PKIX", BouncyCastle.PROVIDER)
          .validate(
              CertificateFactory.getInstance("X.509", BouncyCastle.PROVIDER).generateCertPath(path),
              parameters);
      return null;
    } catch (GeneralSecurityException | NameConstraintValidatorException fault) {
      return String.valueOf(fault.getMessage());
    }
  }

  /**
   * PKIX does not look at its anchor, so a signer in the store could otherwise vouch for anyone.
   */
  private static boolean mayIssue(X509CertificateHolder anchor, int authoritiesBelow) {
    BasicConstraints constraints = BasicConstraints.fromExtensions(anchor.getExtensions());
    KeyUsage usage = KeyUsage.fromExtensions(anchor.getExtensions());
    if (constraints == null) {
      return anchor.getVersionNumber() == 1 && anchor.getSubject().equals(anchor.getIssuer());
    }
    BigInteger longest = constraints.getPathLenConstraint();
    return constraints.isCA()
        && (usage == null || usage.hasUsages(KeyUsage.keyCertSign))
        && (longest == null || longest.compareTo(BigInteger.valueOf(authoritiesBelow)) >= 0);
  }

  /** Applies the anchor's own name constraints, which PKIX ignores, to the signer's names. */
  private static void checkNames(NameConstraints constraints, X509CertificateHolder signer)
      throws NameConstraintValidatorException {
    PKIXNameConstraintValidator validator = new PKIXNameConstraintValidator();
    if (constraints.getPermittedSubtrees() != null) {
      validator.intersectPermittedSubtree(constraints.getPermittedSubtrees());
    }
    if (constraints.getExcludedSubtrees() != null) {
      Stream.of(constraints.getExcludedSubtrees()).forEach(validator::addExcludedSubtree);
    }
    List<GeneralName> names = new ArrayList<>(List.of(new GeneralName(signer.getSubject())));
    GeneralNames alternatives =
        GeneralNames.fromExtensions(signer.getExtensions(), Extension.subjectAlternativeName);
    if (alternatives != null) {
      names.addAll(List.of(alternatives.getNames()));
    }
    for (GeneralName name : names) {
      validator.checkPermitted(name);
      validator.checkExcluded(name);
    }
  }

  /**
   * Accepts a critical qcStatements extension, which qualified certificates may have (RFC 3739).
   */
  private static final class QualifiedStatements extends PKIXCertPathChecker {
    @Override
    public void init(boolean forward) {}

    @Override
    public boolean isForwardCheckingSupported() {
      return true;
    }

    @Override
    public Set<String> getSupportedExtensions() {
      return Set.of(Extension.qCStatements.getId());
    }

    @Override
    public void check(Certificate certificate, Collection<String> unresolved) {
      unresolved.removeAll(getSupportedExtensions());
    }
  }
}
