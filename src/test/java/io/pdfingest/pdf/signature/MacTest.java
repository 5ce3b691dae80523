package io.pdfingest.pdf.signature;

import static io.pdfingest.pdf.signature.Signing.replaced;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.crypt.Aes256Pdf;
import io.pdfingest.pdf.crypt.TestKeys;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Encryption;
import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.pdf.model.RecoveryEvent;
import io.pdfingest.pdf.model.Signature;
import io.pdfingest.pdf.model.Status;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.function.Function;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.asn1.ASN1EncodableVector;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.DERSet;
import org.bouncycastle.asn1.DERTaggedObject;
import org.bouncycastle.asn1.cms.Attribute;
import org.bouncycastle.asn1.cms.AuthenticatedData;
import org.bouncycastle.asn1.cms.CMSAttributes;
import org.bouncycastle.asn1.cms.CMSObjectIdentifiers;
import org.bouncycastle.asn1.cms.ContentInfo;
import org.bouncycastle.asn1.cms.PasswordRecipientInfo;
import org.bouncycastle.asn1.cms.RecipientInfo;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.cms.CMSProcessableByteArray;
import org.bouncycastle.cms.CMSSignedData;
import org.bouncycastle.cms.SignerInformation;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class MacTest {
  private static final int MAC_DEMANDED = -4100;
  private static final String SALT = "a salt of thirty-two characters.";
  private static final String STANDALONE =
      "/AuthCode << /MACLocation /Standalone " + Signing.RANGE + " /MAC " + Signing.GAP + " >>";

  @Test
  void aStandaloneMacIsValidUntilAByteIsChangedOrAdded() throws Exception {
    byte[] pdf =
        Signing.sealed(
            page(MAC_DEMANDED).trailer(STANDALONE),
            covered -> token(Aes256Pdf.FILE_KEY, covered, null).getEncoded());
    assertValid(pdf);
    assertInvalid(replaced(pdf, "612 792", "612 793"), "changed after");
    assertInvalid(replaced(pdf, "%%EOF\n", "%%EOF\n\n"), "does not cover");
  }

  @Test
  void aMacMadeWithoutTheFileKeyIsInvalid() throws Exception {
    assertInvalid(
        Signing.sealed(
            page(MAC_DEMANDED).trailer(STANDALONE),
            covered -> token(new byte[32], covered, null).getEncoded()),
        "another key");
  }

  @Test
  void aDigestThatWasSwappedInTheTokenIsInvalid() throws Exception {
    byte[] pdf =
        Signing.sealed(
            page(MAC_DEMANDED).trailer(STANDALONE),
            covered -> {
              byte[] stale = token(Aes256Pdf.FILE_KEY, new byte[0], null).getEncoded();
              return replaced(
                  stale,
                  new String(sha256(new byte[0]).getOctets(), ISO_8859_1),
                  new String(sha256(covered).getOctets(), ISO_8859_1));
            });
    assertInvalid(pdf, "other content");
  }

  @Test
  void aMacAttachedToASignatureIsBoundToIt() throws Exception {
    byte[] pdf = signedWithMac(SignerInformation::getSignature);
    assertValid(pdf);
    assertThat(Aes256Pdf.read(pdf, "user").document().signatures().get(0).integrity())
        .isEqualTo(Signature.Integrity.INTACT);
    assertInvalid(signedWithMac(signer -> new byte[1]), "another signature");
  }

  @Test
  void aMacMayBeAbsentOnlyIfThePermissionsAllowIt() {
    assertInvalid(page(MAC_DEMANDED).bytes(), "demand a MAC");
    assertThat(Aes256Pdf.read(page(-4).bytes(), "user").document().encryption().mac())
        .isEqualTo(Encryption.Mac.ABSENT);
  }

  private static void assertValid(byte[] pdf) {
    var result = Aes256Pdf.read(pdf, "user");
    assertThat(result.repairs()).isEmpty();
    assertThat(result.document().encryption().mac()).isEqualTo(Encryption.Mac.VALID);
  }

  private static void assertInvalid(byte[] pdf, String reason) {
    Document document = Aes256Pdf.read(pdf, "user").document();
    assertThat(document.encryption().mac()).isEqualTo(Encryption.Mac.INVALID);
    assertThat(document.status()).isEqualTo(Status.PARTIAL);
    assertThat(document.recoveryLog())
        .singleElement()
        .matches(event -> event.code() == RecoveryCode.MAC_INVALID)
        .extracting(RecoveryEvent::detail)
        .asString()
        .contains(reason);
  }

  private static TestPdf page(int permissions) {
    return Aes256Pdf.page(
        Aes256Pdf.cbc(Aes256Pdf.CONTENT),
        permissions,
        "/V 5 /R 6 /CF << /A << /CFM /AESV3 >> >> /StmF /A /StrF /A /KDFSalt (" + SALT + ")");
  }

  private static byte[] signedWithMac(Function<SignerInformation, byte[]> boundTo)
      throws Exception {
    TestPdf pdf =
        page(MAC_DEMANDED)
            .trailer("/AuthCode << /MACLocation /AttachedToSig /SigObjRef 6 0 R >>")
            .catalog("/AcroForm << /Fields [5 0 R] >>")
            .object(5, "<< /FT /Sig /T " + Aes256Pdf.hex(Aes256Pdf.cbc("Seal")) + " /V 6 0 R >>")
            .object(
                6,
                "<< /SubFilter /adbe.pkcs7.detached /Contents "
                    + Signing.GAP
                    + Signing.RANGE
                    + " >>");
    return Signing.sealed(
        pdf,
        covered -> {
          CMSSignedData signed =
              Signing.cms(
                  TestKeys.RSA, "SHA256withRSA", new CMSProcessableByteArray(covered), false);
          return Signing.withUnsigned(
              signed,
              "1.0.32004.1.2",
              token(Aes256Pdf.FILE_KEY, covered, boundTo.apply(CmsSignature.signer(signed))));
        });
  }

  private static ContentInfo token(byte[] fileKey, byte[] covered, byte @Nullable [] signature)
      throws Exception {
    ASN1EncodableVector fields = new ASN1EncodableVector();
    fields.add(new ASN1Integer(0));
    fields.add(sha256(covered));
    if (signature != null) {
      fields.add(new DERTaggedObject(false, 0, sha256(signature)));
    }
    byte[] info = new DERSequence(fields).getEncoded();
    var type = new ASN1ObjectIdentifier("1.0.32004.1.0");
    var attributes =
        new DERSet(
            new Attribute[] {
              new Attribute(CMSAttributes.contentType, new DERSet(type)),
              new Attribute(CMSAttributes.messageDigest, new DERSet(sha256(info)))
            });

    byte[] macKey = "the MAC's own key, of 32 bytes..".getBytes(US_ASCII);
    byte[] wrappingKey =
        hmac(hmac(SALT.getBytes(US_ASCII), fileKey), "PDFMAC\1".getBytes(US_ASCII));
    Cipher wrap = Cipher.getInstance("AESWrap");
    wrap.init(Cipher.WRAP_MODE, new SecretKeySpec(wrappingKey, "AES"));
    var recipient =
        new PasswordRecipientInfo(
            new AlgorithmIdentifier(new ASN1ObjectIdentifier("1.0.32004.1.1")),
            new AlgorithmIdentifier(NISTObjectIdentifiers.id_aes256_wrap),
            new DEROctetString(wrap.wrap(new SecretKeySpec(macKey, "AES"))));
    return new ContentInfo(
        CMSObjectIdentifiers.authenticatedData,
        new AuthenticatedData(
            null,
            new DERSet(new RecipientInfo(recipient)),
            new AlgorithmIdentifier(PKCSObjectIdentifiers.id_hmacWithSHA256),
            new AlgorithmIdentifier(NISTObjectIdentifiers.id_sha256),
            new ContentInfo(type, new DEROctetString(info)),
            attributes,
            new DEROctetString(hmac(macKey, attributes.getEncoded())),
            null));
  }

  private static DEROctetString sha256(byte[] bytes) throws NoSuchAlgorithmException {
    return new DEROctetString(MessageDigest.getInstance("SHA-256").digest(bytes));
  }

  private static byte[] hmac(byte[] key, byte[] data) throws Exception {
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(key, "HmacSHA256"));
    return mac.doFinal(data);
  }
}
