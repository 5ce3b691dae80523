package io.pdfingest.pdf.feature.signature;

import static io.pdfingest.pdf.model.Signature.Integrity.ALTERED;
import static io.pdfingest.pdf.model.Signature.Integrity.INTACT;
import static io.pdfingest.pdf.model.Signature.Integrity.UNSUPPORTED;

import io.pdfingest.pdf.model.Signature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.security.NoSuchAlgorithmException;
import java.text.ParseException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Set;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.cms.Attribute;
import org.bouncycastle.asn1.cms.AttributeTable;
import org.bouncycastle.asn1.cms.CMSAttributes;
import org.bouncycastle.asn1.cms.CMSObjectIdentifiers;
import org.bouncycastle.asn1.cms.ContentInfo;
import org.bouncycastle.asn1.cms.Time;
import org.bouncycastle.asn1.ess.ESSCertIDv2;
import org.bouncycastle.asn1.ess.SigningCertificate;
import org.bouncycastle.asn1.ess.SigningCertificateV2;
import org.bouncycastle.asn1.oiw.OIWObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.tsp.TSTInfo;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cms.CMSException;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.CMSTypedData;
import org.bouncycastle.cms.SignerInformation;
import org.jspecify.annotations.Nullable;

/** Checks the CMS structure in a signature's /Contents against the file (ISO 32000-2 §12.8.3.3). */
final class CmsSignature {
  static final String TIME_STAMP = "ETSI.RFC3161";

  private static final String ENCLOSED_SHA1 = "adbe.pkcs7.sha1";
  static final Set<String> SUB_FILTERS =
      Set.of("adbe.pkcs7.detached", "ETSI.CAdES.detached", ENCLOSED_SHA1, TIME_STAMP);

  private final CMSSignedData signedData;
  private final @Nullable X509CertificateHolder certificate;

  private CmsSignature(byte[] contents) throws IOException, CMSException {
    signedData = parse(contents);
    SignerInformation signer = signer(signedData);
    certificate =
        signedData.getCertificates().getMatches(null).stream()
            .filter(signer.getSID()::match)
            .findFirst()
            .orElse(null);
  }

  static SignatureResult verify(String subFilter, byte[] contents, @Nullable ByteRange range)
      throws IOException, CMSException, ParseException {
    return new CmsSignature(contents).result(subFilter, range);
  }

  /** Verifies the time stamp on a signature's value (RFC 3161, appendix A); null if it has none. */
  static @Nullable SignatureResult verifyTimestampOn(SignatureResult signature) {
    if (signature.signedData() == null) {
      return null;
    }
    try {
      SignerInformation signer = signer(signature.signedData());
      ASN1Encodable token =
          attribute(
              signer.getUnsignedAttributes(), PKCSObjectIdentifiers.id_aa_signatureTimeStampToken);
      return token == null
          ? null
          : verify(
              TIME_STAMP,
              token.toASN1Primitive().getEncoded(),
              ByteRange.ofAll(signer.getSignature()));
    } catch (IOException | CMSException | ParseException | RuntimeException unreadable) {
      return SignatureResult.of(UNSUPPORTED);
    }
  }

  /** False if the signed attributes name another certificate than the signer's (RFC 5035). */
  static boolean namesItsCertificate(SignatureResult signature) {
    if (signature.signedData() == null || signature.signer() == null) {
      return true;
    }
    try {
      AttributeTable signed = signer(signature.signedData()).getSignedAttributes();
      ASN1Encodable newer = attribute(signed, PKCSObjectIdentifiers.id_aa_signingCertificateV2);
      ASN1Encodable older = attribute(signed, PKCSObjectIdentifiers.id_aa_signingCertificate);
      ESSCertIDv2 named =
          newer != null
              ? SigningCertificateV2.getInstance(newer).getCerts()[0]
              : older != null
                  ? ESSCertIDv2.from(SigningCertificate.getInstance(older).getCerts()[0])
                  : null;
      return named == null
          || Arrays.equals(
              named.getCertHash(),
              Digests.of(signature.signer().getEncoded(), named.getHashAlgorithm()));
    } catch (IOException | NoSuchAlgorithmException | RuntimeException unreadable) {
      return false;
    }
  }

  /** The first value of an attribute, or null. */
  static @Nullable ASN1Encodable attribute(
      @Nullable AttributeTable attributes, ASN1ObjectIdentifier type) {
    Attribute attribute = attributes == null ? null : attributes.get(type);
    return attribute == null ? null : attribute.getAttrValues().getObjectAt(0);
  }

  static CMSSignedData parse(byte[] contents) throws IOException, CMSException {
    return new CMSSignedData(ContentInfo.getInstance(Asn1.read(contents)));
  }

  /** A PDF signature has exactly one signer. */
  static SignerInformation signer(CMSSignedData signedData) {
    return signedData.getSignerInfos().getSigners().iterator().next();
  }

  private SignatureResult result(String subFilter, @Nullable ByteRange range)
      throws IOException, CMSException, ParseException {
    TSTInfo stamp =
        subFilter.equals(TIME_STAMP) ? TSTInfo.getInstance(Asn1.read(encapsulatedContent())) : null;
    Signature.Integrity integrity;
    try {
      integrity = range == null ? ALTERED : integrity(subFilter, range, stamp);
    } catch (NoSuchAlgorithmException unknown) {
      integrity = UNSUPPORTED;
    }
    return new SignatureResult(
        integrity,
        certificate,
        stamp == null ? signingTime() : stamp.getGenTime().getDate().toInstant(),
        digest(subFilter, stamp),
        signedData);
  }

  private AlgorithmIdentifier digest(String subFilter, @Nullable TSTInfo stamp) {
    if (stamp != null) {
      return stamp.getMessageImprint().getHashAlgorithm();
    }
    return subFilter.equals(ENCLOSED_SHA1) && !signedData.isDetachedSignature()
        ? new AlgorithmIdentifier(OIWObjectIdentifiers.idSHA1)
        : signer(signedData).getDigestAlgorithmID();
  }

  private Signature.Integrity integrity(String subFilter, ByteRange range, @Nullable TSTInfo stamp)
      throws IOException, CMSException, NoSuchAlgorithmException {
    if (certificate == null) {
      return UNSUPPORTED;
    }
    boolean intact;
    if (stamp != null) {
      intact =
          PKCSObjectIdentifiers.id_ct_TSTInfo.getId().equals(signedData.getSignedContentTypeOID())
              && Arrays.equals(
                  stamp.getMessageImprint().getHashedMessage(),
                  Digests.of(range, stamp.getMessageImprint().getHashAlgorithm()))
              && SignerVerifier.verifies(signer(signedData), certificate);
    } else if (subFilter.equals(ENCLOSED_SHA1) && !signedData.isDetachedSignature()) {
      intact =
          Arrays.equals(
                  encapsulatedContent(),
                  Digests.of(range, new AlgorithmIdentifier(OIWObjectIdentifiers.idSHA1)))
              && SignerVerifier.verifies(signer(signedData), certificate);
    } else {
      intact =
          SignerVerifier.verifies(
              signer(new CMSSignedData(new SignedBytes(range), signedData.toASN1Structure())),
              certificate);
    }
    return intact ? INTACT : ALTERED;
  }

  private byte[] encapsulatedContent() throws IOException, CMSException {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    if (!signedData.isDetachedSignature()) {
      signedData.getSignedContent().write(content);
    }
    return content.toByteArray();
  }

  private @Nullable Instant signingTime() {
    ASN1Encodable time =
        attribute(signer(signedData).getSignedAttributes(), CMSAttributes.signingTime);
    return time == null ? null : Time.getInstance(time).getDate().toInstant();
  }

  /** Streams the signed bytes to the digest, so that a large file is not copied. */
  private record SignedBytes(ByteRange range) implements CMSTypedData {
    @Override
    public ASN1ObjectIdentifier getContentType() {
      return CMSObjectIdentifiers.data;
    }

    @Override
    public void write(OutputStream out) throws IOException {
      range.writeTo(out);
    }

    @Override
    public Object getContent() {
      return range;
    }
  }
}
