package io.pdfingest.pdf.feature.signature;

import io.pdfingest.pdf.config.TrustStore;
import java.math.BigInteger;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.cms.Attribute;
import org.bouncycastle.asn1.cms.AttributeTable;
import org.bouncycastle.asn1.ess.ESSCertIDv2;
import org.bouncycastle.asn1.ess.SigningCertificateV2;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.CRLDistPoint;
import org.bouncycastle.asn1.x509.CRLReason;
import org.bouncycastle.asn1.x509.DistributionPoint;
import org.bouncycastle.asn1.x509.DistributionPointName;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.IssuingDistributionPoint;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.X509v2CRLBuilder;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.cert.ocsp.BasicOCSPResp;
import org.bouncycastle.cert.ocsp.BasicOCSPRespBuilder;
import org.bouncycastle.cert.ocsp.CertificateID;
import org.bouncycastle.cert.ocsp.OCSPRespBuilder;
import org.bouncycastle.cert.ocsp.RespID;
import org.bouncycastle.cert.ocsp.RevokedStatus;
import org.bouncycastle.cms.CMSAttributeTableGenerator;
import org.bouncycastle.cms.CMSProcessableByteArray;
import org.bouncycastle.cms.CMSSignedDataGenerator;
import org.bouncycastle.cms.DefaultSignedAttributeTableGenerator;
import org.bouncycastle.cms.jcajce.JcaSignerInfoGeneratorBuilder;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.operator.jcajce.JcaDigestCalculatorProviderBuilder;
import org.bouncycastle.tsp.TSPAlgorithms;
import org.bouncycastle.tsp.TimeStampRequest;
import org.bouncycastle.tsp.TimeStampRequestGenerator;
import org.bouncycastle.tsp.TimeStampResponse;
import org.bouncycastle.tsp.TimeStampResponseGenerator;
import org.bouncycastle.tsp.TimeStampTokenGenerator;

/**
 * A key with its certificate. It can issue certificates, revocation data, time stamps and
 * signatures.
 */
@SuppressWarnings("JavaUtilDate") // Bouncy Castle takes dates.
public record TestIdentity(
    KeyPair keys, X509CertificateHolder certificate, List<X509CertificateHolder> chain) {
  private static final Instant NOW = Instant.now().truncatedTo(ChronoUnit.SECONDS);
  private static final java.util.concurrent.atomic.AtomicLong SERIALS =
      new java.util.concurrent.atomic.AtomicLong(1);

  /** What a certificate is for. */
  public enum Role {
    AUTHORITY,
    SIGNER,
    TIME_STAMPS,
    OCSP,
    ENCRYPTION,
    WEB_SERVER
  }

  public static Instant daysAgo(int days) {
    return NOW.minus(Duration.ofDays(days));
  }

  public static TestIdentity root(String name) {
    return create(null, name, Role.AUTHORITY, newKeys("EC", 256), 3000, -3000);
  }

  public TestIdentity issue(String name, Role role) {
    return issue(name, role, newKeys("EC", 256), 1000, -1000);
  }

  public TestIdentity issue(
      String name, Role role, KeyPair subjectKeys, int fromDaysAgo, int toDaysAgo) {
    return create(this, name, role, subjectKeys, fromDaysAgo, toDaysAgo);
  }

  public static KeyPair newKeys(String algorithm, int bits) {
    return unchecked(
        () -> {
          KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
          generator.initialize(bits);
          return generator.generateKeyPair();
        });
  }

  private static TestIdentity create(
      TestIdentity issuer, String name, Role role, KeyPair keys, int from, int to) {
    return unchecked(
        () -> {
          X500Name subject = new X500Name("CN=" + name);
          var builder =
              new JcaX509v3CertificateBuilder(
                  issuer == null ? subject : issuer.certificate.getSubject(),
                  BigInteger.valueOf(SERIALS.incrementAndGet()),
                  Date.from(daysAgo(from)),
                  Date.from(daysAgo(to)),
                  subject,
                  keys.getPublic());
          builder.addExtension(
              Extension.basicConstraints, true, new BasicConstraints(role == Role.AUTHORITY));
          builder.addExtension(
              Extension.keyUsage,
              true,
              new KeyUsage(
                  switch (role) {
                    case AUTHORITY -> KeyUsage.keyCertSign | KeyUsage.cRLSign;
                    case ENCRYPTION -> KeyUsage.keyEncipherment | KeyUsage.keyAgreement;
                    default -> KeyUsage.digitalSignature | KeyUsage.nonRepudiation;
                  }));
          KeyPurposeId purpose =
              Map.of(
                      Role.TIME_STAMPS,
                      KeyPurposeId.id_kp_timeStamping,
                      Role.OCSP,
                      KeyPurposeId.id_kp_OCSPSigning,
                      Role.WEB_SERVER,
                      KeyPurposeId.id_kp_serverAuth)
                  .get(role);
          if (purpose != null) {
            builder.addExtension(Extension.extendedKeyUsage, true, new ExtendedKeyUsage(purpose));
          }
          if (issuer != null) {
            // DSS asks for revocation data only if the certificate says where it is. The tests
            // never fetch it.
            GeneralNames place =
                new GeneralNames(
                    new GeneralName(GeneralName.uniformResourceIdentifier, "http://crl.invalid/"));
            builder.addExtension(
                Extension.cRLDistributionPoints,
                false,
                new CRLDistPoint(
                    new DistributionPoint[] {
                      new DistributionPoint(new DistributionPointName(place), null, null)
                    }));
          }
          X509CertificateHolder certificate =
              builder.build(signer(issuer == null ? keys : issuer.keys, "SHA256"));
          return new TestIdentity(
              keys,
              certificate,
              Stream.concat(
                      Stream.of(certificate),
                      issuer == null ? Stream.empty() : issuer.chain.stream())
                  .toList());
        });
  }

  public byte[] der() {
    return unchecked(certificate::getEncoded);
  }

  /** The key and the chain as one PEM file's text. */
  public String pem() {
    return pem("PRIVATE KEY", keys.getPrivate().getEncoded())
        + chain.stream()
            .map(each -> pem("CERTIFICATE", unchecked(each::getEncoded)))
            .collect(Collectors.joining());
  }

  public static String pem(String label, byte[] der) {
    return "-----BEGIN "
        + label
        + "-----\n"
        + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der)
        + "\n-----END "
        + label
        + "-----\n";
  }

  public TrustStore asTrustStore(byte[]... crls) {
    return new TrustStore(List.of(der()), List.of(crls), List.of());
  }

  public byte[] crl(Instant revokedAt, TestIdentity... revoked) {
    return crlIssued(NOW, revokedAt, revoked);
  }

  public byte[] crlIssued(Instant issuedAt, Instant revokedAt, TestIdentity... revoked) {
    return unchecked(
        () -> {
          var builder =
              new X509v2CRLBuilder(certificate.getSubject(), Date.from(issuedAt))
                  .setNextUpdate(Date.from(daysAgo(-7)));
          for (TestIdentity each : revoked) {
            builder.addCRLEntry(
                each.certificate.getSerialNumber(), Date.from(revokedAt), CRLReason.keyCompromise);
          }
          return builder.build(signer(keys, "SHA256")).getEncoded();
        });
  }

  /** A CRL that revoked the subject yesterday, and says that its key was stolen long before. */
  public byte[] crlOfEarlierTheft(TestIdentity subject, Instant stolenAt) {
    return unchecked(
        () ->
            new X509v2CRLBuilder(certificate.getSubject(), Date.from(NOW))
                .addCRLEntry(
                    subject.certificate.getSerialNumber(),
                    Date.from(daysAgo(1)),
                    CRLReason.keyCompromise,
                    Date.from(stolenAt))
                .build(signer(keys, "SHA256"))
                .getEncoded());
  }

  /** An empty CRL that is only for authorities' certificates. */
  public byte[] crlOfAuthorities() {
    return unchecked(
        () ->
            new X509v2CRLBuilder(certificate.getSubject(), Date.from(NOW))
                .addExtension(
                    Extension.issuingDistributionPoint,
                    true,
                    new IssuingDistributionPoint(null, false, true, null, false, false))
                .build(signer(keys, "SHA256"))
                .getEncoded());
  }

  /** The same certificate, signed by the issuer with another digest. It carries no chain. */
  public TestIdentity reissuedBy(TestIdentity issuer, String digest) {
    return unchecked(
        () -> {
          var again = new X509v3CertificateBuilder(certificate).build(signer(issuer.keys, digest));
          return new TestIdentity(keys, again, List.of(again));
        });
  }

  /** A response, signed by this identity, that calls the subject revoked. */
  public byte[] ocspRevoking(TestIdentity subject) {
    return unchecked(
        () -> {
          var id =
              new CertificateID(
                  new JcaDigestCalculatorProviderBuilder().build().get(CertificateID.HASH_SHA1),
                  subject.chain.get(1),
                  subject.certificate.getSerialNumber());
          BasicOCSPResp response =
              new BasicOCSPRespBuilder(new RespID(certificate.getSubject()))
                  .addResponse(
                      id, new RevokedStatus(Date.from(daysAgo(5)), CRLReason.keyCompromise))
                  .build(
                      signer(keys, "SHA256"),
                      new X509CertificateHolder[] {certificate},
                      Date.from(NOW));
          return new OCSPRespBuilder().build(OCSPRespBuilder.SUCCESSFUL, response).getEncoded();
        });
  }

  public TimeStampResponse answer(TimeStampRequest request, Instant time) {
    return unchecked(
        () -> {
          var digests = new JcaDigestCalculatorProviderBuilder().build();
          var generator =
              new TimeStampTokenGenerator(
                  new JcaSignerInfoGeneratorBuilder(digests)
                      .build(signer(keys, "SHA256"), certificate),
                  digests.get(new AlgorithmIdentifier(NISTObjectIdentifiers.id_sha256)),
                  new ASN1ObjectIdentifier("2.999.1"));
          generator.addCertificates(new org.bouncycastle.util.CollectionStore<>(chain));
          return new TimeStampResponseGenerator(generator, TSPAlgorithms.ALLOWED)
              .generate(request, BigInteger.valueOf(SERIALS.incrementAndGet()), Date.from(time));
        });
  }

  public byte[] timestamp(byte[] data, Instant time) {
    TimeStampRequestGenerator requests = new TimeStampRequestGenerator();
    requests.setCertReq(true);
    return unchecked(
        () ->
            answer(
                    requests.generate(
                        TSPAlgorithms.SHA256, MessageDigest.getInstance("SHA-256").digest(data)),
                    time)
                .getTimeStampToken()
                .getEncoded());
  }

  /**
   * A detached CMS signature. {@code stamping} makes a time-stamp token of its value, and may be
   * null.
   */
  public byte[] sign(byte[] data, String digest, UnaryOperator<byte[]> stamping) {
    return unchecked(
        () -> {
          CMSSignedDataGenerator generator = new CMSSignedDataGenerator();
          var info =
              new JcaSignerInfoGeneratorBuilder(new JcaDigestCalculatorProviderBuilder().build());
          var named =
              new SigningCertificateV2(
                  new ESSCertIDv2(MessageDigest.getInstance("SHA-256").digest(der())));
          info.setSignedAttributeGenerator(
              new DefaultSignedAttributeTableGenerator(
                  attribute(PKCSObjectIdentifiers.id_aa_signingCertificateV2, named)));
          if (stamping != null) {
            info.setUnsignedAttributeGenerator(
                parameters ->
                    attribute(
                        PKCSObjectIdentifiers.id_aa_signatureTimeStampToken,
                        ASN1Sequence.getInstance(
                            stamping.apply(
                                (byte[]) parameters.get(CMSAttributeTableGenerator.SIGNATURE)))));
          }
          generator.addSignerInfoGenerator(info.build(signer(keys, digest), certificate));
          generator.addCertificates(new org.bouncycastle.util.CollectionStore<>(chain));
          return generator.generate(new CMSProcessableByteArray(data)).getEncoded(ASN1Encoding.DER);
        });
  }

  private static AttributeTable attribute(ASN1ObjectIdentifier type, ASN1Encodable value) {
    return new AttributeTable(new Attribute(type, new DERSet(value)));
  }

  private static ContentSigner signer(KeyPair keys, String digest)
      throws OperatorCreationException {
    return new JcaContentSignerBuilder(
            digest + (keys.getPublic().getAlgorithm().equals("EC") ? "withECDSA" : "withRSA"))
        .build(keys.getPrivate());
  }

  private static <T> T unchecked(Callable<T> work) {
    try {
      return work.call();
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }
}
