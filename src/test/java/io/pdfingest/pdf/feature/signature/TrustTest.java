package io.pdfingest.pdf.feature.signature;

import static io.pdfingest.pdf.feature.signature.TestIdentity.daysAgo;
import static io.pdfingest.pdf.model.Signature.Trust.EXPIRED;
import static io.pdfingest.pdf.model.Signature.Trust.REVOKED;
import static io.pdfingest.pdf.model.Signature.Trust.TRUSTED;
import static io.pdfingest.pdf.model.Signature.Trust.UNCHECKED;
import static io.pdfingest.pdf.model.Signature.Trust.UNTRUSTED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.TrustStore;
import io.pdfingest.pdf.feature.signature.TestIdentity.Role;
import io.pdfingest.pdf.model.Signature;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrustTest {
  private static final TestIdentity ROOT = TestIdentity.root("Root");
  private static final TestIdentity OFFICE = ROOT.issue("Office", Role.AUTHORITY);
  private static final TestIdentity SIGNER = OFFICE.issue("Payroll", Role.SIGNER);
  private static final TestIdentity CLOCK = ROOT.issue("Clock", Role.TIME_STAMPS);
  private static final TestIdentity LAPSED =
      OFFICE.issue("Lapsed", Role.SIGNER, TestIdentity.newKeys("EC", 256), 400, 30);
  private static final TrustStore STORE = ROOT.asTrustStore();

  @Test
  void aChainToTheStoreIsTrustedAndMissingRevocationDataIsOnlyNoted() {
    assertThat(first(signedBy(SIGNER), null).trust()).isEqualTo(UNCHECKED);
    assertThat(first(signedBy(SIGNER), STORE).trust()).isEqualTo(TRUSTED);
    assertThat(first(signedBy(SIGNER), STORE).trustNotes())
        .containsExactly(
            "No revocation data was found for CN=Payroll.",
            "No revocation data was found for CN=Office.");
    assertThat(first(signedBy(SIGNER), withCrls()).trustNotes()).isEmpty();
    assertThat(first(signedBy(SIGNER), SIGNER.asTrustStore()).trust()).isEqualTo(TRUSTED);
  }

  @Test
  void dssAgreesWithEachVerdict() {
    agree(signedBy(SIGNER), withCrls(), TRUSTED, "TOTAL_PASSED");
    agree(
        signedBy(SIGNER),
        TestIdentity.root("Root").asTrustStore(),
        UNTRUSTED,
        "NO_CERTIFICATE_CHAIN_FOUND");
    agree(signedBy(SIGNER), withCrls(SIGNER), REVOKED, "REVOKED_NO_POE");
    // DSS accepts only a CRL from before the certificate expired.
    agree(
        signedBy(LAPSED),
        ROOT.asTrustStore(ROOT.crl(daysAgo(5)), OFFICE.crlIssued(daysAgo(40), daysAgo(40))),
        EXPIRED,
        "OUT_OF_BOUNDS_NOT_REVOKED");
    agree(stamped(SIGNER, CLOCK, 60), withCrls(SIGNER), TRUSTED, "TOTAL_PASSED");
    agree(stamped(SIGNER, CLOCK, 2), withCrls(SIGNER), REVOKED, "REVOKED_NO_POE");
    agree(
        signedBy(SIGNER.issue("Forger", Role.SIGNER)),
        withCrls(),
        UNTRUSTED,
        "CERTIFICATE_CHAIN_GENERAL_FAILURE");
  }

  @Test
  void aCertificateMustBeMeantForItsJob() {
    assertThat(first(signedBy(OFFICE.issue("Mail", Role.ENCRYPTION)), STORE).trust())
        .isEqualTo(UNTRUSTED);
    assertThat(first(signedBy(OFFICE.issue("Web", Role.WEB_SERVER)), STORE).trust())
        .isEqualTo(UNTRUSTED);
    assertThat(
            first(signedBy(SIGNER.issue("Forger", Role.SIGNER)), SIGNER.asTrustStore())
                .trustNotes())
        .containsExactly("The chain to the trust store is invalid: CN=Payroll may not issue it.");
  }

  @Test
  void anAlteredSignatureIsNeverTrusted() {
    byte[] pdf =
        new String(signedBy(SIGNER).bytes(), ISO_8859_1)
            .replace("Pay 100", "Pay 900")
            .getBytes(ISO_8859_1);

    assertThat(RevisedPdf.read(pdf, STORE, Credentials.NONE).signatures().get(0).trust())
        .isEqualTo(UNTRUSTED);
  }

  @Test
  void revocationDataInTheFileCountsIfItIsAuthentic() {
    TestIdentity impostor = TestIdentity.root("Office");

    assertThat(withData("CRLs", OFFICE.crl(daysAgo(5), SIGNER))).isEqualTo(REVOKED);
    assertThat(withData("CRLs", ROOT.crl(daysAgo(5), OFFICE))).isEqualTo(REVOKED);
    assertThat(withData("OCSPs", OFFICE.ocspRevoking(SIGNER))).isEqualTo(REVOKED);
    assertThat(withData("OCSPs", OFFICE.issue("Responder", Role.OCSP).ocspRevoking(SIGNER)))
        .isEqualTo(REVOKED);
    assertThat(withData("OCSPs", OFFICE.issue("Colleague", Role.SIGNER).ocspRevoking(SIGNER)))
        .isEqualTo(TRUSTED);
    assertThat(withData("CRLs", impostor.crl(daysAgo(5), SIGNER))).isEqualTo(TRUSTED);
    assertThat(withData("CRLs", new byte[] {1, 2})).isEqualTo(TRUSTED);
  }

  @Test
  void aCertificateInTheStoreCanBeRevokedByItsIssuer() {
    assertThat(first(signedBy(SIGNER), OFFICE.asTrustStore(ROOT.crl(daysAgo(5), OFFICE))).trust())
        .isEqualTo(REVOKED);
  }

  @Test
  void leavingTheIssuerOutDoesNotEscapeTheStoresCrl() {
    TestIdentity alone = SIGNER.reissuedBy(OFFICE, "SHA256");

    assertThat(first(signedBy(alone), alone.asTrustStore(OFFICE.crl(daysAgo(5), SIGNER))).trust())
        .isEqualTo(REVOKED);
    assertThat(first(signedBy(alone), alone.asTrustStore()).trustNotes())
        .containsExactly("No revocation data was found for CN=Payroll.");
  }

  @Test
  void aKeyIsRevokedFromTheDayThatItWasStolen() {
    TrustStore store = ROOT.asTrustStore(OFFICE.crlOfEarlierTheft(SIGNER, daysAgo(90)));

    assertThat(first(stamped(SIGNER, CLOCK, 60), store).trust()).isEqualTo(REVOKED);
  }

  @Test
  void aCrlOfOtherCertificatesIsNoRevocationData() {
    TrustStore store = ROOT.asTrustStore(ROOT.crlOfAuthorities(), OFFICE.crlOfAuthorities());

    assertThat(first(signedBy(SIGNER), store).trustNotes())
        .containsExactly("No revocation data was found for CN=Payroll.");
  }

  @Test
  void aCertificateUnderMd5IsNotTrustedAndOneUnderSha1IsNoted() {
    TestIdentity old =
        ROOT.issue("Old", Role.AUTHORITY, TestIdentity.newKeys("RSA", 2048), 900, -900);
    TestIdentity clerk = old.issue("Clerk", Role.SIGNER);
    Signature sha1 = first(signedBy(clerk.reissuedBy(old, "SHA1")), old.asTrustStore());

    assertThat(first(signedBy(clerk.reissuedBy(old, "MD5")), old.asTrustStore()).trust())
        .isEqualTo(UNTRUSTED);
    assertThat(sha1.trust()).isEqualTo(TRUSTED);
    assertThat(sha1.trustNotes()).anyMatch(note -> note.contains("a weak digest"));
  }

  @Test
  void onlyATrustedTimeStampFixesTheTime() {
    Signature stamped = first(stamped(LAPSED, CLOCK, 60), STORE);
    TestIdentity stranger = TestIdentity.root("Other").issue("Clock", Role.TIME_STAMPS);
    String claim = "/M (D:" + daysAgo(60).toString().replaceAll("[-:T]", "") + ")";

    assertThat(stamped.trust()).isEqualTo(TRUSTED);
    assertThat(stamped.timestamp())
        .isEqualTo(
            new Signature.Timestamp(daysAgo(60), Signature.Integrity.INTACT, TRUSTED, "CN=Clock"));
    assertThat(first(stamped(LAPSED, CLOCK, 10), STORE).trust()).isEqualTo(EXPIRED);
    assertThat(first(stamped(LAPSED, stranger, 60), STORE).trust()).isEqualTo(EXPIRED);
    assertThat(
            first(
                    RevisedPdf.payment().sign(claim, data -> LAPSED.sign(data, "SHA256", null)),
                    STORE)
                .trust())
        .isEqualTo(EXPIRED);
  }

  @Test
  void aTimeStampOfOtherDataProvesNothing() {
    Signature signature =
        first(
            RevisedPdf.payment()
                .sign(
                    "",
                    data ->
                        LAPSED.sign(
                            data, "SHA256", value -> CLOCK.timestamp(new byte[1], daysAgo(60)))),
            STORE);

    assertThat(signature.timestamp().integrity()).isEqualTo(Signature.Integrity.ALTERED);
    assertThat(signature.trust()).isEqualTo(EXPIRED);
  }

  @Test
  void aDocumentTimeStampVouchesForWhatPrecedesIt() {
    TestIdentity oldClock =
        ROOT.issue("Old clock", Role.TIME_STAMPS, TestIdentity.newKeys("EC", 256), 400, 20);

    assertThat(signedBy(LAPSED).timestamp(CLOCK, daysAgo(60)).sign(LAPSED).read(STORE).signatures())
        .extracting(Signature::trust)
        .containsExactly(TRUSTED, TRUSTED, EXPIRED);
    assertThat(first(stamped(LAPSED, oldClock, 60), STORE).trust()).isEqualTo(EXPIRED);
    assertThat(first(stamped(LAPSED, oldClock, 60).timestamp(CLOCK, daysAgo(25)), STORE).trust())
        .isEqualTo(TRUSTED);
  }

  @Test
  void weakDigestsAndShortKeysAreFlagged() {
    TestIdentity weak =
        OFFICE.issue("Weak", Role.SIGNER, TestIdentity.newKeys("RSA", 1024), 10, -10);

    assertThat(
            first(RevisedPdf.payment().sign("", data -> weak.sign(data, "SHA1", null)), null)
                .algorithms())
        .isEqualTo(new Signature.Algorithms("sha1", "rsa", 1024, true, true));
    assertThat(first(signedBy(SIGNER), null).algorithms())
        .isEqualTo(new Signature.Algorithms("sha256", "ec", 256, false, false));
  }

  @Test
  void theFolderMayHoldPemAndDerAsPeopleSaveThem(@TempDir Path folder) throws IOException {
    Files.write(folder.resolve("root"), ROOT.der());
    Files.writeString(
        folder.resolve("bundle.pem"),
        "Office and clock\r\n"
            + (TestIdentity.pem("CERTIFICATE", OFFICE.der())
                    + TestIdentity.pem("CERTIFICATE", CLOCK.der()))
                .replace("\n", "\r\n  "),
        StandardCharsets.UTF_16);
    Files.writeString(
        folder.resolve("office.crl"),
        "\uFEFF" + TestIdentity.pem("X509 CRL", OFFICE.crl(daysAgo(1))));
    Files.write(folder.resolve("payroll.ocsp"), OFFICE.ocspRevoking(SIGNER));
    Files.writeString(folder.resolve("README.txt"), "Our authorities.");
    TrustStore store = TrustStore.read(folder);

    assertThat(
            List.of(store.certificates().size(), store.crls().size(), store.ocspResponses().size()))
        .containsExactly(3, 1, 1);
    assertThat(first(signedBy(SIGNER), store).trust()).isEqualTo(REVOKED);

    Files.writeString(
        folder.resolve("cut.crl"),
        TestIdentity.pem("X509 CRL", ROOT.crl(daysAgo(1))).substring(0, 100));
    assertThatThrownBy(() -> TrustStore.read(folder))
        .hasMessageEndingWith("cut.crl has a damaged X509 CRL block");
  }

  private static void agree(RevisedPdf pdf, TrustStore store, Signature.Trust ours, String theirs) {
    assertThat(first(pdf, store).trust()).isEqualTo(ours);
    assertThat(Dss.verdict(pdf.bytes(), store, null)).endsWith(theirs);
  }

  private static TrustStore withCrls(TestIdentity... revoked) {
    return ROOT.asTrustStore(ROOT.crl(daysAgo(5)), OFFICE.crl(daysAgo(5), revoked));
  }

  private static Signature.Trust withData(String key, byte[] item) {
    return first(signedBy(SIGNER).addValidationData(key, item), STORE).trust();
  }

  private static RevisedPdf signedBy(TestIdentity signer) {
    return RevisedPdf.payment().sign(signer);
  }

  private static RevisedPdf stamped(TestIdentity signer, TestIdentity clock, int days) {
    return RevisedPdf.payment()
        .sign(
            "",
            data -> signer.sign(data, "SHA256", value -> clock.timestamp(value, daysAgo(days))));
  }

  private static Signature first(RevisedPdf pdf, TrustStore store) {
    return pdf.read(store).signatures().get(0);
  }
}
