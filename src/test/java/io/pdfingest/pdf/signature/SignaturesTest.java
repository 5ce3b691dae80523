package io.pdfingest.pdf.signature;

import static io.pdfingest.pdf.model.Signature.Integrity.ALTERED;
import static io.pdfingest.pdf.model.Signature.Integrity.INTACT;
import static io.pdfingest.pdf.model.Signature.Integrity.UNSIGNED;
import static io.pdfingest.pdf.model.Signature.Integrity.UNSUPPORTED;
import static io.pdfingest.pdf.signature.Signing.replaced;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.crypt.Aes256Pdf;
import io.pdfingest.pdf.crypt.TestKeys;
import io.pdfingest.pdf.model.Signature;
import java.io.ByteArrayOutputStream;
import java.security.KeyStore.PrivateKeyEntry;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.GregorianCalendar;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.interactive.digitalsignature.PDSignature;
import org.bouncycastle.asn1.ASN1GeneralizedTime;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.tsp.MessageImprint;
import org.bouncycastle.asn1.tsp.TSTInfo;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.cms.CMSProcessableByteArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SignaturesTest {
  private static final Instant SIGNED_AT = Instant.parse("2026-03-01T09:30:00Z");
  private static final String DETACHED = "adbe.pkcs7.detached";
  private static final byte[] CONTRACT =
      TestPdf.page("BT /Helvetica 12 Tf 72 700 Td (Pay 100) Tj ET").bytes();
  private static final Signing.Seal BY_RSA = detached(TestKeys.RSA, "SHA256withRSA");

  @Test
  void aSignatureGivesItsEntriesAndItsCertificateWhichNeedNotBeValid() throws Exception {
    assertThat(signatures(signedByPdfBox(CONTRACT, DETACHED, BY_RSA)))
        .containsExactly(
            new Signature(
                "Signature1",
                INTACT,
                true,
                "Payroll",
                "Approved",
                "Bern",
                "payroll@example.org",
                SIGNED_AT,
                DETACHED,
                new Signature.Certificate(
                    "CN=Payroll", "CN=Payroll", "a1", TestKeys.NOT_BEFORE, TestKeys.NOT_AFTER)));
  }

  @ParameterizedTest
  @CsvSource({
    "adbe.pkcs7.detached, SHA1withRSA",
    "adbe.pkcs7.detached, RIPEMD160withRSA",
    "ETSI.CAdES.detached, SHA256withRSAandMGF1",
    "ETSI.CAdES.detached, SHA384withECDSA",
    "ETSI.CAdES.detached, Ed25519"
  })
  void eachAlgorithmTellsIntactFromAltered(String subFilter, String algorithm) throws Exception {
    PrivateKeyEntry key =
        algorithm.contains("RSA")
            ? TestKeys.RSA
            : algorithm.contains("ECDSA") ? TestKeys.EC : TestKeys.ED25519;
    assertIntactUntilChanged(signedByPdfBox(CONTRACT, subFilter, detached(key, algorithm)));
  }

  @Test
  void anEnclosedSha1DigestIsChecked() throws Exception {
    assertIntactUntilChanged(
        signedByPdfBox(
            CONTRACT,
            "adbe.pkcs7.sha1",
            covered ->
                Signing.cms(
                        TestKeys.RSA,
                        "SHA1withRSA",
                        new CMSProcessableByteArray(
                            MessageDigest.getInstance("SHA-1").digest(covered)),
                        true)
                    .getEncoded()));
  }

  @Test
  void aDocumentTimeStampIsCheckedAndGivesItsOwnTime() throws Exception {
    byte[] pdf =
        signedByPdfBox(
            CONTRACT,
            "ETSI.RFC3161",
            covered -> {
              var imprint =
                  new MessageImprint(
                      new AlgorithmIdentifier(NISTObjectIdentifiers.id_sha256),
                      MessageDigest.getInstance("SHA-256").digest(covered));
              var info =
                  new TSTInfo(
                      new ASN1ObjectIdentifier("2.999"),
                      imprint,
                      new ASN1Integer(1),
                      new ASN1GeneralizedTime("20260402100000Z"),
                      null,
                      null,
                      null,
                      null,
                      null);
              return Signing.cms(
                      TestKeys.RSA,
                      "SHA256withRSA",
                      new CMSProcessableByteArray(
                          PKCSObjectIdentifiers.id_ct_TSTInfo, info.getEncoded()),
                      true)
                  .getEncoded();
            });
    assertIntactUntilChanged(pdf);
    assertThat(signatures(pdf).get(0).signedAt()).isEqualTo("2026-04-02T10:00:00Z");
  }

  @Test
  void aPaddedIntegerInAnUnsignedAttributeDoesNoHarm() throws Exception {
    assertIntactUntilChanged(
        signedByPdfBox(
            CONTRACT,
            DETACHED,
            covered -> {
              var signed =
                  Signing.cms(
                      TestKeys.RSA, "SHA256withRSA", new CMSProcessableByteArray(covered), false);
              byte[] cms = Signing.withUnsigned(signed, "2.999", new ASN1Integer(0x41424344));
              return replaced(cms, "\2\4ABCD", "\2\4\0\0CD");
            }));
  }

  @Test
  void aRightDigestSignedByAnotherKeyIsAltered() throws Exception {
    var forger =
        new PrivateKeyEntry(TestKeys.OTHER_RSA.getPrivateKey(), TestKeys.RSA.getCertificateChain());
    assertThat(
            signatures(signedByPdfBox(CONTRACT, DETACHED, detached(forger, "SHA256withRSA")))
                .get(0)
                .integrity())
        .isEqualTo(ALTERED);
  }

  @Test
  void onlyTheLastSignatureCoversTheWholeFile() throws Exception {
    byte[] twice = signedByPdfBox(signedByPdfBox(CONTRACT, DETACHED, BY_RSA), DETACHED, BY_RSA);
    assertThat(signatures(twice))
        .extracting(Signature::integrity, Signature::coversWholeFile)
        .containsExactly(tuple(INTACT, false), tuple(INTACT, true));
  }

  @Test
  void aGapThatHidesMoreThanTheSignatureDoesNotCoverTheWholeFile() throws Exception {
    byte[] pdf =
        Signing.sealed(
            field(
                "/V << /SubFilter /adbe.pkcs7.detached "
                    + Signing.RANGE
                    + " /Contents "
                    + Signing.GAP
                    + " >>"),
            BY_RSA);
    assertThat(signatures(pdf).get(0).coversWholeFile()).isTrue();
    Signature padded =
        signatures(replaced(pdf, "00000000000000000000> >>", "0> /Reason (No) /A <> >>")).get(0);
    assertThat(padded)
        .extracting(Signature::integrity, Signature::coversWholeFile, Signature::reason)
        .containsExactly(INTACT, false, "No");
  }

  @Test
  void aSignatureThatOnlyAPageListsIsChecked() throws Exception {
    TestPdf pdf =
        TestPdf.page("")
            .pageEntries("/Annots [5 0 R]")
            .object(
                5,
                "<< /Subtype /Widget /Rect [0 0 9 9] /FT /Sig /T (Seal) /V << /SubFilter /adbe.pkcs7.detached "
                    + Signing.RANGE
                    + " /Contents "
                    + Signing.GAP
                    + " >> >>");
    assertThat(signatures(Signing.sealed(pdf, BY_RSA)))
        .extracting(Signature::fieldName, Signature::integrity)
        .containsExactly(tuple("Seal", INTACT));
  }

  @Test
  void aFaultInTheFieldTreeIsReportedOnce() {
    assertThat(field("/Kids [5 0 R]").readAll().document().recoveryLog())
        .singleElement()
        .matches(event -> event.count() == 1);
  }

  @Test
  void whatCannotBeVerifiedIsNeverIntact() {
    String detached = "/V << /SubFilter /adbe.pkcs7.detached ";
    assertThat(integrityOf("")).isEqualTo(UNSIGNED);
    assertThat(integrityOf(detached + "/Contents <0000> >>")).isEqualTo(UNSIGNED);
    assertThat(integrityOf("/V << /SubFilter /acme.seal /ByteRange [0 9] /Contents <30> >>"))
        .isEqualTo(UNSUPPORTED);
    assertThat(integrityOf(detached + "/ByteRange [0 9] /Contents <3003020100> >>"))
        .isEqualTo(UNSUPPORTED);
    assertThat(
            integrityOf(detached + "/ByteRange [0 9] /Contents <" + "3080".repeat(50_000) + "> >>"))
        .isEqualTo(UNSUPPORTED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"[0 9 20 4000000000]", "[0 9 5 9]", "[-1 9]", "[0 9 20]", "null"})
  void aByteRangeThatDoesNotFitTheFileIsAltered(String range) throws Exception {
    String contents = Aes256Pdf.hex(BY_RSA.of(new byte[0]));
    assertThat(
            integrityOf(
                "/V << /SubFilter /adbe.pkcs7.detached /ByteRange "
                    + range
                    + " /Contents "
                    + contents
                    + " >>"))
        .isEqualTo(ALTERED);
  }

  private static void assertIntactUntilChanged(byte[] pdf) {
    assertThat(signatures(pdf).get(0).integrity()).isEqualTo(INTACT);
    assertThat(signatures(replaced(pdf, "Pay 100", "Pay 900")).get(0).integrity())
        .isEqualTo(ALTERED);
  }

  private static TestPdf field(String entries) {
    return TestPdf.page("")
        .catalog("/AcroForm << /Fields [5 0 R] >>")
        .object(5, "<< /FT /Sig /T (Seal) " + entries + " >>");
  }

  private static Signature.Integrity integrityOf(String fieldEntries) {
    return signatures(field(fieldEntries).bytes()).get(0).integrity();
  }

  private static List<Signature> signatures(byte[] pdf) {
    return TestPdf.read(pdf).document().signatures();
  }

  private static Signing.Seal detached(PrivateKeyEntry key, String algorithm) {
    return covered ->
        Signing.cms(key, algorithm, new CMSProcessableByteArray(covered), false).getEncoded();
  }

  private static byte[] signedByPdfBox(byte[] pdf, String subFilter, Signing.Seal seal)
      throws Exception {
    PDSignature signature = new PDSignature();
    signature.setSubFilter(COSName.getPDFName(subFilter));
    signature.setName("Payroll");
    signature.setReason("Approved");
    signature.setLocation("Bern");
    signature.setContactInfo("payroll@example.org");
    signature.setSignDate(GregorianCalendar.from(SIGNED_AT.atZone(ZoneOffset.ofHours(1))));
    ByteArrayOutputStream signed = new ByteArrayOutputStream();
    try (PDDocument document = Loader.loadPDF(pdf)) {
      document.addSignature(signature);
      var signing = document.saveIncrementalForExternalSigning(signed);
      signing.setSignature(seal.of(signing.getContent().readAllBytes()));
    }
    return signed.toByteArray();
  }
}
