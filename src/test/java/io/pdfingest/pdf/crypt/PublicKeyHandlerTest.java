package io.pdfingest.pdf.crypt;

import static io.pdfingest.pdf.crypt.TestKeys.certificate;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.model.Encryption;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.Failure;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.KeyStore.PrivateKeyEntry;
import java.security.MessageDigest;
import java.security.spec.MGF1ParameterSpec;
import java.util.List;
import javax.crypto.spec.OAEPParameterSpec;
import javax.crypto.spec.PSource;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.PublicKeyProtectionPolicy;
import org.apache.pdfbox.pdmodel.encryption.PublicKeyRecipient;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.cms.CMSAlgorithm;
import org.bouncycastle.cms.CMSEnvelopedDataGenerator;
import org.bouncycastle.cms.CMSProcessableByteArray;
import org.bouncycastle.cms.RecipientInfoGenerator;
import org.bouncycastle.cms.jcajce.JceCMSContentEncryptorBuilder;
import org.bouncycastle.cms.jcajce.JceKeyAgreeRecipientInfoGenerator;
import org.bouncycastle.cms.jcajce.JceKeyTransRecipientInfoGenerator;
import org.bouncycastle.operator.jcajce.JcaAlgorithmParametersConverter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublicKeyHandlerTest {
  @ParameterizedTest
  @CsvSource({"40, RC4_40", "128, RC4_128", "128, AES_128", "256, AES_256"})
  void eachRecipientOpensTheFileWithTheirOwnPermissions(int bits, Encryption.Cipher cipher)
      throws IOException {
    byte[] pdf = encryptedByPdfBox(bits, cipher == Encryption.Cipher.AES_128);

    var payroll = read(pdf, TestKeys.EC, TestKeys.RSA);
    assertThat(payroll.text()).isEqualTo("Net pay");
    assertThat(payroll.repairs()).isEmpty();
    assertThat(payroll.document().encryption())
        .isEqualTo(
            new Encryption(
                Encryption.Handler.PUBLIC_KEY,
                cipher,
                null,
                Encryption.OpenedWith.CERTIFICATE,
                List.of("print"),
                Encryption.Mac.ABSENT));

    assertThat(read(pdf, TestKeys.OTHER_RSA).document().encryption().permissions())
        .containsExactly("copy");
  }

  @Test
  void withoutAMatchingKeyTheErrorNamesTheRecipients() throws IOException {
    Failure failure = read(encryptedByPdfBox(256, true), TestKeys.EC).document().error();
    assertThat(failure.code()).isEqualTo(ErrorCode.ENCRYPTED_KEY_REQUIRED);
    assertThat(failure.message())
        .contains("issuer CN=Payroll, serial a1", "issuer CN=Audit, serial b2");
  }

  @Test
  void anOaepRecipientOpensTheFile() throws Exception {
    var oaep =
        new JcaAlgorithmParametersConverter()
            .getAlgorithmIdentifier(
                PKCSObjectIdentifiers.id_RSAES_OAEP,
                new OAEPParameterSpec(
                    "SHA-256", "MGF1", MGF1ParameterSpec.SHA256, PSource.PSpecified.DEFAULT));
    var recipient =
        new JceKeyTransRecipientInfoGenerator(certificate(TestKeys.RSA), oaep)
            .setProvider(BouncyCastle.PROVIDER);
    assertThat(read(encryptedFor(recipient), TestKeys.RSA).text()).isEqualTo("Net pay");
  }

  @Test
  void anEcdhRecipientOpensTheFile() throws Exception {
    var recipient =
        new JceKeyAgreeRecipientInfoGenerator(
                CMSAlgorithm.ECDH_SHA256KDF,
                TestKeys.EC.getPrivateKey(),
                certificate(TestKeys.EC).getPublicKey(),
                CMSAlgorithm.AES256_WRAP)
            .addRecipient(certificate(TestKeys.EC))
            .setProvider(BouncyCastle.PROVIDER);
    byte[] pdf = encryptedFor(recipient);
    assertThat(read(pdf, TestKeys.EC).text()).isEqualTo("Net pay");
    assertThat(read(pdf).document().error().message()).contains("issuer CN=Legal, serial c3");
  }

  @Test
  void onlyTheRightFileKeyOpensTheFileThoughAStreamIsInClear() {
    byte[] pdf =
        TestPdf.page("").stream(2001, "", Aes256Pdf.cbc(Aes256Pdf.CONTENT)).stream(
                5, "/Filter /Crypt", Aes256Pdf.CONTENT)
            .trailer(
                "/Encrypt << /Filter /Adobe.PubSec /V 5 /StmF /A /StrF /A /CF << /A << /CFM /AESV3 /Recipients [] >> >> >>")
            .bytes();
    byte[] wrong = new byte[32];

    var opened =
        Aes256Pdf.read(
            pdf, new Credentials(List.of(), List.of(), List.of(wrong, Aes256Pdf.FILE_KEY)));
    assertThat(opened.text()).isEqualTo("Net pay");
    assertThat(opened.repairs()).isEmpty();
    assertThat(opened.document().encryption())
        .extracting(Encryption::openedWith, Encryption::permissions, Encryption::mac)
        .containsExactly(Encryption.OpenedWith.FILE_KEY, List.of(), Encryption.Mac.ABSENT);
    assertThat(
            Aes256Pdf.read(pdf, new Credentials(List.of(), List.of(), List.of(wrong)))
                .document()
                .error()
                .code())
        .isEqualTo(ErrorCode.ENCRYPTED_KEY_REQUIRED);
  }

  @Test
  void aDamagedEnvelopeIsNamed() {
    byte[] pdf =
        TestPdf.page("")
            .trailer(
                "/Encrypt << /Filter /Adobe.PubSec /SubFilter /adbe.pkcs7.s3 /V 2 /Recipients [<3003020100>] >>")
            .bytes();
    assertThat(read(pdf, TestKeys.RSA).document().error().message()).contains("no CMS envelope");
  }

  private static TestPdf.Result read(byte[] pdf, PrivateKeyEntry... keys) {
    return Aes256Pdf.read(pdf, new Credentials(List.of(), List.of(keys), List.of()));
  }

  private static byte[] encryptedByPdfBox(int bits, boolean aes) throws IOException {
    var policy = new PublicKeyProtectionPolicy();
    policy.setEncryptionKeyLength(bits);
    policy.setPreferAES(aes);
    policy.addRecipient(recipient(TestKeys.RSA, 0b100));
    policy.addRecipient(recipient(TestKeys.OTHER_RSA, 0b10000));
    ByteArrayOutputStream pdf = new ByteArrayOutputStream();
    try (PDDocument document = Loader.loadPDF(TestPdf.page(Aes256Pdf.CONTENT).bytes())) {
      document.protect(policy);
      document.save(pdf);
    }
    return pdf.toByteArray();
  }

  private static PublicKeyRecipient recipient(PrivateKeyEntry key, int permissions) {
    var recipient = new PublicKeyRecipient();
    recipient.setX509(certificate(key));
    recipient.setPermission(new AccessPermission(permissions));
    return recipient;
  }

  /** PDFBox writes only PKCS#1 v1.5 recipients. The seed and the permissions here are zeros. */
  private static byte[] encryptedFor(RecipientInfoGenerator recipient) throws Exception {
    var generator = new CMSEnvelopedDataGenerator();
    generator.addRecipientInfoGenerator(recipient);
    byte[] envelope =
        generator
            .generate(
                new CMSProcessableByteArray(new byte[24]),
                new JceCMSContentEncryptorBuilder(CMSAlgorithm.AES256_CBC).build())
            .getEncoded();
    MessageDigest key = MessageDigest.getInstance("SHA-256");
    key.update(new byte[20]);
    return TestPdf.page("").stream(
            2001, "", Aes256Pdf.cbc(key.digest(envelope), Aes256Pdf.CONTENT.getBytes(US_ASCII)))
        .trailer(
            "/Encrypt << /Filter /Adobe.PubSec /SubFilter /adbe.pkcs7.s5 /V 5 /StmF /A /StrF /A /CF << /A << /CFM /AESV3 /Recipients [%s] >> >> >>"
                .formatted(Aes256Pdf.hex(envelope)))
        .bytes();
  }
}
