package io.pdfingest.pdf.write;

import io.pdfingest.pdf.file.crypt.cipher.MacKeys;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.security.DigestOutputStream;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import javax.crypto.Cipher;
import javax.crypto.KeyGenerator;
import javax.crypto.Mac;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1EncodableVector;
import org.bouncycastle.asn1.ASN1Encoding;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.DERTaggedObject;
import org.bouncycastle.asn1.cms.Attribute;
import org.bouncycastle.asn1.cms.AuthenticatedData;
import org.bouncycastle.asn1.cms.CMSAlgorithmProtection;
import org.bouncycastle.asn1.cms.CMSAttributes;
import org.bouncycastle.asn1.cms.CMSObjectIdentifiers;
import org.bouncycastle.asn1.cms.ContentInfo;
import org.bouncycastle.asn1.cms.PasswordRecipientInfo;
import org.bouncycastle.asn1.cms.RecipientInfo;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.jspecify.annotations.Nullable;

/** Makes the message authentication code of a file that is being written (ISO/TS 32004). */
public final class MacWriter {
  /** The unsigned attribute that attaches a MAC to a signature. */
  public static final ASN1ObjectIdentifier ATTRIBUTE = new ASN1ObjectIdentifier("1.0.32004.1.2");

  private static final ASN1ObjectIdentifier INTEGRITY_INFO =
      new ASN1ObjectIdentifier("1.0.32004.1.0");
  private static final ASN1ObjectIdentifier KEY_DERIVATION =
      new ASN1ObjectIdentifier("1.0.32004.1.1");
  private static final int DIGEST_LENGTH = 32;

  private final SecretKeySpec wrappingKey;

  MacWriter(byte[] fileKey, byte[] salt) {
    wrappingKey = MacKeys.wrappingKey(fileKey, salt);
  }

  /**
   * Finishes the file as {@link PdfWriter#finish} does, with a MAC of its own if its encryption has
   * one.
   */
  public static void finish(
      PdfWriter writer,
      PdfDictionary trailer,
      @Nullable OutputEncryption encryption,
      FileChannel file)
      throws IOException {
    MacWriter mac = encryption == null ? null : encryption.mac();
    if (mac == null) {
      writer.finish(trailer);
      return;
    }
    // The token must fill its string exactly, and its length does not depend on the digest.
    ByteRangeSlot slot =
        writer.reserveByteRange(
            mac.token(new byte[DIGEST_LENGTH], null).getEncoded(ASN1Encoding.DER).length);
    writer.finish(
        trailer.with(
            "AuthCode",
            PdfObjects.dictionary()
                .with("MACLocation", PdfObjects.name("Standalone"))
                .with("ByteRange", slot.byteRange())
                .with("MAC", slot.contents())));
    MessageDigest digest = sha256();
    slot.coveredBytes(file)
        .transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    slot.fill(file, mac.token(digest.digest(), null).getEncoded(ASN1Encoding.DER));
  }

  /**
   * The token for bytes with this SHA-256.
   *
   * @param signature the value of the signature that it is attached to, if any
   */
  public ContentInfo token(byte[] digest, byte @Nullable [] signature) throws IOException {
    ASN1EncodableVector info = new ASN1EncodableVector();
    info.add(new ASN1Integer(0));
    info.add(new DEROctetString(digest));
    if (signature != null) {
      info.add(new DERTaggedObject(false, 0, new DEROctetString(sha256().digest(signature))));
    }
    byte[] content = new DERSequence(info).getEncoded(ASN1Encoding.DER);
    AlgorithmIdentifier digestAlgorithm = new AlgorithmIdentifier(NISTObjectIdentifiers.id_sha256);
    AlgorithmIdentifier macAlgorithm =
        new AlgorithmIdentifier(PKCSObjectIdentifiers.id_hmacWithSHA256);
    DERSet attributes =
        new DERSet(
            new ASN1Encodable[] {
              new Attribute(CMSAttributes.contentType, new DERSet(INTEGRITY_INFO)),
              new Attribute(
                  CMSAttributes.messageDigest,
                  new DERSet(new DEROctetString(sha256().digest(content)))),
              new Attribute(
                  CMSAttributes.cmsAlgorithmProtect,
                  new DERSet(
                      new CMSAlgorithmProtection(
                          digestAlgorithm, CMSAlgorithmProtection.MAC, macAlgorithm)))
            });
    try {
      SecretKey key = KeyGenerator.getInstance("HmacSHA256").generateKey();
      Cipher wrap = Cipher.getInstance("AESWrap");
      wrap.init(Cipher.WRAP_MODE, wrappingKey);
      Mac hmac = Mac.getInstance("HmacSHA256");
      hmac.init(key);
      var recipient =
          new PasswordRecipientInfo(
              new AlgorithmIdentifier(KEY_DERIVATION),
              new AlgorithmIdentifier(NISTObjectIdentifiers.id_aes256_wrap),
              new DEROctetString(wrap.wrap(key)));
      return new ContentInfo(
          CMSObjectIdentifiers.authenticatedData,
          new AuthenticatedData(
              null,
              new DERSet(new RecipientInfo(recipient)),
              macAlgorithm,
              digestAlgorithm,
              new ContentInfo(INTEGRITY_INFO, new DEROctetString(content)),
              attributes,
              new DEROctetString(hmac.doFinal(attributes.getEncoded(ASN1Encoding.DER))),
              null));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("the JDK has HMAC-SHA-256 and AES key wrapping", e);
    }
  }

  public static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
