package io.pdfingest.pdf.feature.revision;

import static io.pdfingest.pdf.feature.signature.RevisedPdf.PAY_100;
import static io.pdfingest.pdf.feature.signature.RevisedPdf.stream;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.Limit;
import io.pdfingest.pdf.config.Limits;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.feature.signature.RevisedPdf;
import io.pdfingest.pdf.feature.signature.TestIdentity;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.LaterChange;
import io.pdfingest.pdf.model.RemovedText;
import io.pdfingest.pdf.model.Signature;
import io.pdfingest.pdf.model.Status;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LaterChangesTest extends SignedContract {
  static Stream<Arguments> updates() {
    return Stream.of(
        change("", Map.of(2001, stream("", PAY_100), 99, "(unused)")),
        change(
            "",
            Map.of(2, tree("1001 0 R 1002 0 R").replace("/Font <<", "/Font << /Unused 13 0 R"))),
        change("", Map.of(31, showing(" 1"))),
        change(
            "",
            Map.of(
                1001,
                PAGE + "/MediaBox [0 0 612.0004 791.9999] >>",
                30,
                FIELD.replace("72 100 200 120", "200 120 72.004 100")
                    + "/V (1) /AP << /N 31 0 R >> >>")),
        change(
            "annotation 1",
            Map.of(
                12,
                "[30 0 R << /Subtype /Text /Rect [0 0 9 9] >>]",
                1,
                TAGGED
                    + "/K [<< /S /Annot /Alt (A note) >> << /S /Figure /Alt (A seal) /K << /Obj 30 0 R >> >>] >> >>")),
        change(
            "annotation 1, other null",
            Map.of(
                12,
                "[30 0 R << /Subtype /Text /Rect [0 0 9 9] >>]",
                1,
                TAGGED + "/K << /S /P /ActualText (900) >> >> >>")),
        change(
            "field_filled 1",
            Map.of(30, FIELD + "/V (2) /AP << /N 31 0 R >> >>", 31, showing("2"))),
        change(
            "annotation 1",
            Map.of(
                12, "[30 0 R << /Subtype /Highlight /Rect [72 695 160 712] /Contents (Why?) >>]")),
        change(
            "annotation 1",
            Map.of(
                12, "[30 0 R << /Subtype /Stamp /Rect [300 300 400 400] /AP << /N 31 0 R >> >>]")),
        change(
            "overlay 1",
            Map.of(12, "[30 0 R << /Subtype /Highlight " + OVER_THE_AMOUNT + ">>]", 41, WHITE_BOX)),
        change(
            "overlay 1",
            Map.of(12, "[30 0 R << /Subtype /FreeText /Rect [94 695 118 712] /Contents (900) >>]")),
        change("overlay 1", Map.of(31, showing("9"))),
        change(
            "other 1",
            Map.of(30, FIELD.replace("72 100", "72 90") + "/V (1) /AP << /N 31 0 R >> >>")),
        change("other 1", Map.of(12, "[]")));
  }

  static Stream<Arguments> pageUpdates() {
    return Stream.of(
        change("page_changed 1", Map.of(2001, stream("", PAY_900))),
        change("page_changed 1", Map.of(2001, "free")),
        change("page_changed 1", Map.of(1001, PAGE + "/CropBox [0 0 612 600] >>")),
        change("page_changed 2", Map.of(14, "<< /Late 41 0 R >>", 41, showing("Void"))),
        change(
            "page_changed 2, overlay 1",
            Map.of(
                13,
                "<< /Type /Font /Subtype /Type1 /BaseFont /Courier /Encoding << /Differences [49 /nine] >> >>")),
        change("page_changed 1", Map.of(2, tree("1002 0 R 1001 0 R"))),
        change(
            "page_changed 1",
            Map.of(
                2,
                tree("50 0 R 1002 0 R"),
                50,
                PAGE.replace("2001", "51") + ">>",
                51,
                stream("", PAY_900))),
        change("page_removed 2", Map.of(2, tree("1001 0 R"))),
        change(
            "page_added 3",
            Map.of(2, tree("1001 0 R 1002 0 R 50 0 R"), 50, "<< /Type /Page /Parent 2 0 R >>")),
        change(
            "other null",
            Map.of(
                1,
                "<< /Type /Catalog /Pages 2 0 R /AcroForm 10 0 R /OCProperties << /D << /BaseState /OFF >> >> >>")),
        change(
            "metadata null",
            Map.of(
                1,
                "<< /Type /Catalog /Pages 2 0 R /AcroForm 10 0 R /Metadata 50 0 R >>",
                50,
                stream("", "<rdf:RDF><rdf:Description dc:title='Draft'/></rdf:RDF>"))));
  }

  private static Arguments change(String expected, Map<Integer, String> objects) {
    return Arguments.of(expected, objects);
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource({"updates", "pageUpdates"})
  void anUpdateIsClassifiedByWhatItChanges(String expected, Map<Integer, String> objects) {
    assertThat(kinds(signed().update(objects))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"en, ''", "de, other null"})
  void aTextInAnotherEncodingIsTheSame(String language, String expected) {
    String catalog = "<< /Type /Catalog /Pages 2 0 R /AcroForm 10 0 R /Lang ";
    RevisedPdf pdf = contract().update(Map.of(1, catalog + "<FEFF0065006E> >>")).sign(SIGNER);

    assertThat(kinds(pdf.update(Map.of(1, catalog + "(" + language + ") >>")))).isEqualTo(expected);
  }

  @Test
  void signaturesTimeStampsAndValidationDataLeaveTheContentAlone() {
    RevisedPdf pdf =
        signed()
            .sign(SIGNER)
            .addValidationData("Certs", ROOT.der())
            .timestamp(ROOT.issue("Clock", TestIdentity.Role.TIME_STAMPS), Instant.now());

    assertThat(kinds(pdf)).isEqualTo("signature null, timestamp null, validation_data null");

    assertThat(pdf.read(null).signatures())
        .extracting(Signature::signedRevision, signature -> signature.laterChanges().size())
        .containsExactly(tuple(3, 3), tuple(4, 2), tuple(6, 0));
  }

  @Test
  void aSignatureThatPaintsOverSignedTextIsAnOverlay() {
    RevisedPdf pdf =
        signed()
            .sign(
                "/SubFilter /ETSI.CAdES.detached",
                OVER_THE_AMOUNT,
                Map.of(12, "[30 0 R 5002 0 R]", 41, WHITE_BOX),
                data -> SIGNER.sign(data, "SHA256", null));

    assertThat(changes(pdf))
        .extracting(LaterChange::detail)
        .contains("A signature's appearance was added. It covers \"100\".");
  }

  @Test
  void theCrossReferenceAloneCanChangeAPage() {
    RevisedPdf pdf = contract().update(Map.of(2001, stream("", PAY_900)));
    int hidden = new String(pdf.bytes(), ISO_8859_1).lastIndexOf("2001 0 obj");
    pdf.update(Map.of(2001, stream("", PAY_100))).sign(SIGNER).update(Map.of(2001, "@" + hidden));

    assertThat(changes(pdf))
        .containsExactly(
            new LaterChange(
                LaterChange.Kind.PAGE_CHANGED,
                1,
                false,
                "The page's content changed. Removed: \"Pay 100 francs\". Added: \"Pay 900 francs\"."));
  }

  @Test
  void objectsAppendedWithoutACrossReferenceCount() {
    byte[] pdf =
        (new String(signed().bytes(), ISO_8859_1)
                + "2001 0 obj\n"
                + stream("", PAY_900)
                + "\nendobj\n")
            .getBytes(ISO_8859_1);

    assertThat(TestPdf.read(pdf).document().signatures().get(0).laterChanges())
        .anyMatch(change -> change.kind().changesContent());
  }

  @Test
  void aSecondPdfBehindTheSignedOneChangesTheContent() {
    byte[] pdf =
        (new String(signed().bytes(), ISO_8859_1)
                + new String(TestPdf.page(PAY_900).bytes(), ISO_8859_1))
            .getBytes(ISO_8859_1);

    assertThat(TestPdf.read(pdf).document().signatures().get(0).laterChanges())
        .extracting(LaterChange::kind, LaterChange::page)
        .containsExactly(tuple(LaterChange.Kind.PAGE_ADDED, 3));
  }

  @ParameterizedTest
  @CsvSource({
    "/DocMDP /TransformParams << /P 1 >>, false, false",
    "/DocMDP /TransformParams << /P 2 >>, true, false",
    "/DocMDP /TransformParams << /P 3 >>, true, true",
    "/FieldMDP /TransformParams << /Action /All >>, false, true",
    "/FieldMDP /TransformParams << /Action /Include /Fields [(amount)] >>, false, true",
    "/FieldMDP /TransformParams << /Action /Exclude /Fields [(amount)] >>, true, true"
  })
  void certificationAndLocksSayWhatIsAllowed(
      String transform, boolean filling, boolean annotating) {
    RevisedPdf pdf =
        contract()
            .sign(
                "/Reference [<< /TransformMethod " + transform + " >>]",
                data -> SIGNER.sign(data, "SHA256", null))
            .update(
                Map.of(
                    30, FIELD + "/V (2) >>", 12, "[30 0 R << /Subtype /Text /Rect [0 0 9 9] >>]"));

    assertThat(changes(pdf)).extracting(LaterChange::allowed).containsExactly(filling, annotating);
  }

  @Test
  void removedTextIsFoundWithoutASignatureAndAddedTextIsNotRemoved() {
    RevisedPdf pdf =
        RevisedPdf.payment()
            .update(Map.of(99, "1"))
            .update(Map.of(2001, stream("", PAY_900)))
            .update(Map.of(2001, stream("", PAY_900.replace("francs", "francs now"))));

    assertThat(pdf.read(null).removedText())
        .containsExactly(new RemovedText(2, 1, "Pay 100 francs"));
  }

  @Test
  void eachRevisionsExactBytesCanBeCopied(@TempDir Path folder) throws IOException {
    RevisedPdf pdf = RevisedPdf.payment().sign(SIGNER);
    byte[] signed = pdf.bytes();
    byte[] whole = pdf.update(Map.of(2001, stream("", PAY_900))).bytes();
    Path file = Files.write(folder.resolve("cut.pdf"), Arrays.copyOf(whole, whole.length - 40));
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    Revisions.copy(file, 2, copy);

    assertThat(copy.toByteArray()).isEqualTo(signed);
    assertThatThrownBy(() -> Revisions.copy(file, 4, copy))
        .hasMessage("the file has no revision 4; it has revisions 1 to 3");
  }

  @Test
  void overAHundredLaterSignaturesAreCountedAndNoneChangesTheContent() {
    RevisedPdf pdf = signed();
    for (int i = 0; i < 104; i++) {
      pdf.sign(SIGNER);
    }

    List<Signature> signatures = pdf.read(ROOT.asTrustStore()).signatures();

    assertThat(signatures).hasSize(105).allMatch(each -> each.trust() == Signature.Trust.TRUSTED);
    assertThat(signatures)
        .flatMap(Signature::laterChanges)
        .allMatch(change -> change.kind() == LaterChange.Kind.SIGNATURE && change.allowed());
    assertThat(signatures.get(0).laterChanges())
        .hasSize(101)
        .last()
        .extracting(LaterChange::detail)
        .isEqualTo("4 more changes of this kind are not listed.");
  }

  @Test
  void hundredsOfRevisionsAreComparedAndPastTheLimitNothingPassesAsUnchanged() {
    RevisedPdf pdf = signed();
    for (int i = 0; i < 300; i++) {
      pdf.update(Map.of(30, FIELD + "/V (" + i + ") >>"));
    }
    Document limited =
        TestPdf.read(
                pdf.bytes(),
                ReadOptions.DEFAULTS,
                Limits.DEFAULTS.with(Limit.MAX_COMPARED_OBJECTS, 1000),
                Credentials.NONE)
            .document();

    assertThat(kinds(pdf)).isEqualTo("field_filled 1");
    assertThat(limited.status()).isEqualTo(Status.PARTIAL);
    assertThat(limited.signatures().get(0).laterChanges())
        .singleElement()
        .matches(
            change ->
                change.kind().changesContent()
                    && change.detail().contains("--max-compared-objects"));
  }
}
