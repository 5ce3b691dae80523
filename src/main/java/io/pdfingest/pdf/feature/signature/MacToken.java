package io.pdfingest.pdf.feature.signature;

import io.pdfingest.pdf.context.Damage;
import io.pdfingest.pdf.file.crypt.cipher.MacKeys;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.MessageDigest;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.ASN1Sequence;
import org.bouncycastle.asn1.ASN1TaggedObject;
import org.bouncycastle.asn1.cms.AttributeTable;
import org.bouncycastle.asn1.cms.AuthenticatedData;
import org.bouncycastle.asn1.cms.CMSAttributes;
import org.bouncycastle.asn1.cms.ContentInfo;
import org.bouncycastle.asn1.cms.PasswordRecipientInfo;
import org.bouncycastle.asn1.cms.RecipientInfo;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.jspecify.annotations.Nullable;

/** A PDF MAC token: CMS authenticated data that holds the file's digest (ISO/TS 32004 §6). */
final class MacToken {
  private static final ASN1ObjectIdentifier INTEGRITY_INFO =
      new ASN1ObjectIdentifier("1.0.32004.1.0");

  private final AuthenticatedData token;

  MacToken(ASN1Encodable contentInfo) {
    token = AuthenticatedData.getInstance(ContentInfo.getInstance(contentInfo).getContent());
  }

  /**
   * Throws {@link Damage} unless the token is authentic and made for these bytes.
   *
   * @param signature the value of the signature that the token is attached to
   */
  void verify(byte[] fileKey, byte[] salt, ByteRange range, byte @Nullable [] signature)
      throws GeneralSecurityException, IOException {
    require(
        token.getMacAlgorithm().getAlgorithm().equals(PKCSObjectIdentifiers.id_hmacWithSHA256),
        "the MAC's algorithm is not HMAC-SHA-256");
    Mac hmac = Mac.getInstance("HmacSHA256");
    hmac.init(macKey(fileKey, salt));
    require(
        MessageDigest.isEqual(
            token.getMac().getOctets(),
            hmac.doFinal(token.getAuthAttrs().getEncoded(ASN1Encoding.DER))),
        "the MAC is wrong");

    AlgorithmIdentifier algorithm = token.getDigestAlgorithm();
    byte[] content = octets(token.getEncapsulatedContentInfo().getContent());
    require(
        INTEGRITY_INFO.equals(attribute(CMSAttributes.contentType))
            && Arrays.equals(
                octets(attribute(CMSAttributes.messageDigest)), Digests.of(content, algorithm)),
        "the MAC was made for other content");

    ASN1Sequence info = ASN1Sequence.getInstance(content);
    require(
        Arrays.equals(octets(info.getObjectAt(1)), Digests.of(range, algorithm)),
        "the file was changed after its MAC was made");
    byte[] signatureDigest =
        info.size() < 3
            ? null
            : ASN1OctetString.getInstance(ASN1TaggedObject.getInstance(info.getObjectAt(2)), false)
                .getOctets();
    require(
        Arrays.equals(signatureDigest, signature == null ? null : Digests.of(signature, algorithm)),
        "the MAC was made for another signature");
  }

  private Key macKey(byte[] fileKey, byte[] salt) throws GeneralSecurityException {
    PasswordRecipientInfo recipient =
        PasswordRecipientInfo.getInstance(
            RecipientInfo.getInstance(token.getRecipientInfos().getObjectAt(0)).getInfo());
    Cipher wrap = Cipher.getInstance("AESWrap");
    wrap.init(Cipher.UNWRAP_MODE, MacKeys.wrappingKey(fileKey, salt));
    return wrap.unwrap(recipient.getEncryptedKey().getOctets(), "HmacSHA256", Cipher.SECRET_KEY);
  }

  private ASN1Encodable attribute(ASN1ObjectIdentifier type) {
    return new AttributeTable(token.getAuthAttrs()).get(type).getAttrValues().getObjectAt(0);
  }

  private static byte[] octets(ASN1Encodable string) {
    return ASN1OctetString.getInstance(string).getOctets();
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new Damage(fault);
    }
  }
}
