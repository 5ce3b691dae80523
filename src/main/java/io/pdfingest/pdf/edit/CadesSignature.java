package io.pdfingest.pdf.edit;

import io.pdfingest.pdf.feature.signature.trust.AlgorithmStrength;
import io.pdfingest.pdf.feature.signature.trust.CertificateUse;
import io.pdfingest.pdf.file.crypt.cipher.BouncyCastle;
import io.pdfingest.pdf.model.Signature;
import io.pdfingest.pdf.write.MacWriter;
import java.io.IOException;
import java.net.URI;
import java.security.KeyStore.PrivateKeyEntry;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateEncodingException;
import java.security.interfaces.RSAKey;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Set;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1EncodableVector;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1String;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.cms.Attribute;
import org.bouncycastle.asn1.cms.AttributeTable;
import org.bouncycastle.asn1.cms.CMSAttributes;
import org.bouncycastle.asn1.cms.CMSObjectIdentifiers;
import org.bouncycastle.asn1.ess.ESSCertIDv2;
import org.bouncycastle.asn1.ess.SigningCertificateV2;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x500.AttributeTypeAndValue;
import org.bouncycastle.asn1.x500.RDN;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cms.CMSAbsentContent;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.CMSSignedDataGenerator;
import org.bouncycastle.cms.SignerInformation;
import org.bouncycastle.cms.SignerInformationStore;
import org.bouncycastle.cms.SimpleAttributeTableGenerator;
import org.bouncycastle.cms.jcajce.JcaSignerInfoGeneratorBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.operator.jcajce.JcaDigestCalculatorProviderBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Makes the detached CMS signature that goes into a PAdES signature's /Contents (RFC 5652, RFC
 * 5035).
 */
final class CadesSignature {
  /** Room for the signature's value, its attributes and a MAC. */
  private static final int ROOM = 4096;

  private final PrivateKey key;
  private final List<X509CertificateHolder> chain = new ArrayList<>();
  private final X509CertificateHolder certificate;

  CadesSignature(PrivateKeyEntry entry) throws IOException {
    key = entry.getPrivateKey();
    try {
      for (Certificate each : entry.getCertificateChain()) {
        chain.add(new X509CertificateHolder(each.getEncoded()));
      }
    } catch (CertificateEncodingException e) {
      throw DocumentUpdate.refusal("a certificate in the key store is damaged");
    }
    certificate = chain.get(0);
    Signature.Algorithms strength =
        AlgorithmStrength.of(
            new AlgorithmIdentifier(NISTObjectIdentifiers.id_sha256),
            certificate.getSubjectPublicKeyInfo());
    if (strength.shortKey() || !Set.of("rsa", "ec").contains(strength.key())) {
      throw DocumentUpdate.refusal(
          "the signer's key must be RSA of 2048 bits or more, or EC of 224 or more");
    }
  }

  /** The certificate's common name, or else its whole subject. */
  String signerName() {
    for (RDN part : certificate.getSubject().getRDNs(BCStyle.CN)) {
      for (AttributeTypeAndValue value : part.getTypesAndValues()) {
        if (value.getType().equals(BCStyle.CN) && value.getValue() instanceof ASN1String name) {
          return name.getString();
        }
      }
    }
    return certificate.getSubject().toString();
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (!certificate.isValidOn(Date.from(Instant.now()))) {
      warnings.add(
          "the signer's certificate has expired or is not yet valid, so validators will not trust the signature");
    }
    if (!CertificateUse.SIGNING.isAllowedBy(certificate)) {
      warnings.add(
          "the signer's certificate is not meant for signing documents, so validators will not trust the signature");
    }
    return warnings;
  }

  /** The most bytes that {@link #sign} can return. */
  int capacity(boolean timestamped) throws IOException {
    // The issuer's name is written once more to identify the signer.
    int bytes =
        ROOM
            + certificate.getIssuer().getEncoded().length
            + (timestamped ? TimestampClient.LARGEST_RESPONSE : 0);
    for (X509CertificateHolder each : chain) {
      bytes += each.getEncoded().length;
    }
    return bytes;
  }

  /** Signs the bytes that have this SHA-256. */
  byte[] sign(byte[] digest, @Nullable URI timestampServer, @Nullable MacWriter mac)
      throws IOException {
    // PAdES forbids the signing-time attribute, and puts the time into the signature dictionary.
    ASN1EncodableVector signed = new ASN1EncodableVector();
    signed.add(attribute(CMSAttributes.contentType, CMSObjectIdentifiers.data));
    signed.add(attribute(CMSAttributes.messageDigest, new DEROctetString(digest)));
    signed.add(
        attribute(
            PKCSObjectIdentifiers.id_aa_signingCertificateV2,
            new SigningCertificateV2(
                new ESSCertIDv2(MacWriter.sha256().digest(certificate.getEncoded())))));
    try {
      CMSSignedDataGenerator generator = new CMSSignedDataGenerator();
      generator.addSignerInfoGenerator(
          new JcaSignerInfoGeneratorBuilder(new JcaDigestCalculatorProviderBuilder().build())
              .setSignedAttributeGenerator(
                  new SimpleAttributeTableGenerator(new AttributeTable(signed)))
              .build(
                  new JcaContentSignerBuilder(
                          key instanceof RSAKey ? "SHA256withRSA" : "SHA256withECDSA")
                      .setProvider(BouncyCastle.PROVIDER)
                      .build(key),
                  certificate));
      for (X509CertificateHolder each : chain) {
        generator.addCertificate(each);
      }
      CMSSignedData data = generator.generate(new CMSAbsentContent());
      SignerInformation signer = data.getSignerInfos().iterator().next();
      ASN1EncodableVector unsigned = new ASN1EncodableVector();
      if (timestampServer != null) {
        unsigned.add(
            attribute(
                PKCSObjectIdentifiers.id_aa_signatureTimeStampToken,
                TimestampClient.tokenFor(signer.getSignature(), timestampServer)));
      }
      if (mac != null) {
        unsigned.add(attribute(MacWriter.ATTRIBUTE, mac.token(digest, signer.getSignature())));
      }
      if (unsigned.size() > 0) {
        data =
            CMSSignedData.replaceSigners(
                data,
                new SignerInformationStore(
                    SignerInformation.replaceUnsignedAttributes(
                        signer, new AttributeTable(unsigned))));
      }
      return data.getEncoded(ASN1Encoding.DER);
    } catch (CMSException | OperatorCreationException e) {
      throw DocumentUpdate.refusal("the key cannot sign (" + e.getMessage() + ")");
    }
  }

  private static Attribute attribute(ASN1ObjectIdentifier type, ASN1Encodable value) {
    return new Attribute(type, new DERSet(value));
  }
}
