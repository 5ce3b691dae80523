package io.pdfingest.pdf.feature.revision;

import static io.pdfingest.pdf.feature.signature.RevisedPdf.PAY_100;
import static io.pdfingest.pdf.feature.signature.RevisedPdf.stream;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.pdf.Samples;
import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.feature.signature.RevisedPdf;
import io.pdfingest.pdf.model.LaterChange;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Updates that change what a viewer shows while they pose as harmless, and their harmless twins.
 */
class DisguisedChangesTest extends SignedContract {
  private static final String BOX = "/FT /Btn /T (agreed) /Subtype /Widget /Rect [72 50 84 62] ";
  private static final String OUTLINED = "q 1 w 100 400 m 104 408 l 108 400 l 102 404 l S Q ";

  private static String look(String resources, String content) {
    return stream("/Subtype /Form /BBox [0 0 24 17] /Resources << " + resources + " >>", content);
  }

  private static String picture(String mask) {
    return stream(
        "/Subtype /Image /Width 2 /Height 1 /BitsPerComponent 8 /ColorSpace /DeviceGray " + mask,
        "\u00FF\u00FF");
  }

  private static String masked(String alpha) {
    return stream(
        "/Subtype /Image /Width 1 /Height 1 /BitsPerComponent 8 /ColorSpace /DeviceGray", alpha);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          overlay 1    | Square    | /ExtGState << /Unused << /ca 0.5 >> >>  | 0.99 g 0 0 24 17 re f
          overlay 1    | Square    | /ExtGState << /G << /ca 0.9 >> >>       | /G gs 0.99 g 0 0 24 17 re f
          overlay 1    | Square    | /ExtGState << /G << /ca 0.4 >> >>       | /G gs 1 g 0 0 24 17 re f 0 0 24 17 re f
          overlay 1    | Ink       | ''                                      | 0.99 G 20 w 0 0 m 24 17 l S
          overlay 1    | Square    | /Shading << /S << /ShadingType 2 >> >>  | /S sh
          overlay 1    | Text      | ''                                      | 1 g 0 0 24 17 re f
          overlay 1    | Square    | ''                                      | 1 g 12 4 2 4 re f
          overlay 1    | Highlight | /ExtGState << /G << /BM /Multiply >> >> | /G gs 0 g 0 0 24 17 re f
          annotation 1 | Highlight | /ExtGState << /G << /BM /Multiply >> >> | /G gs 1 1 0 rg 0 0 24 17 re f
          annotation 1 | Highlight | /ExtGState << /G << /ca 0.4 >> >>       | /G gs 1 1 0 rg 0 0 24 17 re f
          annotation 1 | StrikeOut | ''                                      | 1 0 0 RG 0 8 m 24 8 l S
          annotation 1 | Underline | ''                                      | 1 0 0 rg 0 1 24 1 re f
          """)
  void anAppearanceIsJudgedByWhatItPaints(
      String expected, String subtype, String resources, String content) {
    Map<Integer, String> update =
        Map.of(
            12,
            "[30 0 R << /Subtype /" + subtype + " " + OVER_THE_AMOUNT + ">>]",
            41,
            look(resources, content));

    assertThat(kinds(signed().update(update))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          overlay 1    | /Ink /Rect [0 0 1 1] /InkList [[94 704 118 704]] /C [1 1 1] /BS << /W 20 >>
          overlay 1    | /Highlight /Rect [94 695 118 712] /C [0 0 0]
          overlay 1    | /Square /Rect [72 100 200 120] /IC [1]
          overlay 1    | /Square /Rect [95 395 115 415] /IC [1]
          other 1      | /Link /Rect [0 0 9 9] /AA << /PO << /S /JavaScript /JS (x) >> >>
          annotation 1 | /Link /Rect [94 695 118 712] /A << /S /URI /URI (https://example.org) >>
          annotation 1 | /Square /Rect [94 695 118 712] /C [1 0 0]
          annotation 1 | /Text /Rect [94 695 118 712] /Contents (Why?)
          annotation 1 | /Square /Rect [295 395 315 415] /IC [1]
          """)
  void anAnnotationWithoutAnAppearanceIsJudgedByWhatViewersDraw(String expected, String entries) {
    RevisedPdf pdf =
        contract()
            .update(Map.of(2001, stream("", OUTLINED + "0 405 m 600 405 l S " + PAY_100)))
            .sign(SIGNER)
            .update(Map.of(12, "[30 0 R << /Subtype " + entries + " >>]"));

    assertThat(kinds(pdf)).isEqualTo(expected);
  }

  static Stream<Arguments> signatureAppearances() {
    String font = "/Font << /F 13 0 R >>";
    String image = "/XObject << /I 42 0 R >>";
    return Stream.of(
        Arguments.of(true, 94, look(image, "24 0 0 17 0 0 cm /I Do"), "\u00FF"),
        Arguments.of(false, 94, look(image, "24 0 0 17 0 0 cm /I Do"), "\0"),
        Arguments.of(true, 70, look(font, "1 g BT /F 12 Tf 2 5 Td (Pay) Tj ET"), ""),
        Arguments.of(false, 70, look(font, "BT /F 12 Tf 2 5 Td (Ada) Tj ET"), ""),
        Arguments.of(true, 94, look(font, "BT /F 12 Tf 2 5 Td (8) Tj ET"), ""));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("signatureAppearances")
  void aSignatureMayTouchWordsButNotEraseThemOrOverprintANumber(
      boolean overlay, int left, String appearance, String alpha) {
    RevisedPdf pdf =
        signed()
            .sign(
                "/SubFilter /ETSI.CAdES.detached",
                "/Rect [" + left + " 695 " + (left + 24) + " 712] /AP << /N 41 0 R >>",
                Map.of(
                    12,
                    "[30 0 R 5002 0 R]",
                    41,
                    appearance,
                    42,
                    picture("/SMask 43 0 R"),
                    43,
                    masked(alpha)),
                data -> SIGNER.sign(data, "SHA256", null));

    assertThat(kinds(pdf)).isEqualTo(overlay ? "signature 1, overlay 1" : "signature 1");
  }

  @Test
  void aFilledFieldMayNotPaintOverThePage() {
    String field = "<< /FT /Tx /T (trap) /Subtype /Widget /Rect [94 695 118 712] ";
    RevisedPdf pdf =
        contract()
            .update(Map.of(12, "[30 0 R 40 0 R]", 40, field + ">>"))
            .sign(SIGNER)
            .update(Map.of(40, field + "/V (900) /AP << /N 41 0 R >> >>", 41, WHITE_BOX));

    assertThat(kinds(pdf)).isEqualTo("field_filled 1, overlay 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''        | ''                                        | 0.9 g 0 0 128 20 re f 0 g 0.5 0.5 127 19 re S
          ''        | ''                                        | 20 0 m 20 20 l 40 0 m 40 20 l S
          overlay 1 | ''                                        | 9 5 m 12 12 l 15 5 l S
          overlay 1 | /ToUnicode 14 0 R                         | ''
          overlay 1 | /FontDescriptor << /FontFile2 2002 0 R >> | ''
          overlay 1 | ''                                        | /Span << /ActualText () >> BDC BT /F 9 Tf 8 5 Td (00) Tj ET EMC
          """)
  void aRedrawnFieldMustPlainlyShowItsText(String expected, String font, String content) {
    String appearance =
        stream(
            "/BBox [0 0 128 20] /Resources << /Font << /F << /Subtype /Type1 /BaseFont /Helvetica "
                + font
                + " >> >> >>",
            content + " BT /F 9 Tf 2 5 Td (1) Tj ET");

    assertThat(kinds(signed().update(Map.of(31, appearance)))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "'', Off, 0.5 0.5 23 16 re S",
    "overlay 1, Off, 4 8 m 10 3 l 20 14 l S",
    "'', Yes, 4 8 m 10 3 l 20 14 l S",
    "overlay 1, Yes, 0.5 0.5 23 16 re S"
  })
  void aRedrawnCheckBoxMustShowItsState(String expected, String state, String content) {
    String box = "<< " + BOX + "/V /" + state + " /AS /" + state;
    RevisedPdf pdf =
        contract()
            .update(Map.of(12, "[30 0 R 40 0 R]", 40, box + " >>"))
            .sign(SIGNER)
            .update(
                Map.of(
                    40,
                    box + " /AP << /N << /" + state + " 41 0 R >> >> >>",
                    41,
                    look("", content)));

    assertThat(kinds(pdf)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"'', 9", "overlay 1, -1"})
  void aRedrawnListMustShadeTheSameEntry(String expected, int band) {
    String list =
        "<< /FT /Ch /T (fruit) /Subtype /Widget /Rect [72 50 96 67] /V (a) /AP << /N 41 0 R >> >>";
    String font = "/Font << /F 13 0 R >>";
    String entries = " 24 8 re f 0 g BT /F 6 Tf 2 11 Td (a) Tj 0 -9 Td (b) Tj ET";
    RevisedPdf pdf =
        contract()
            .update(Map.of(12, "[30 0 R 40 0 R]", 40, list, 41, look(font, "0.7 g 0 9" + entries)))
            .sign(SIGNER)
            .update(Map.of(41, look(font, "0.6 0.7 0.8 rg 0 " + band + entries)));

    assertThat(kinds(pdf)).isEqualTo(expected);
  }

  @Test
  void aButtonThatShowsAnotherSignedStateIsFilled() {
    String box = "<< " + BOX + "/V /Off /AP << /N << /Yes 31 0 R >> >> /AS ";
    RevisedPdf pdf =
        contract().update(Map.of(12, "[30 0 R 40 0 R]", 40, box + "/Off >>")).sign(SIGNER);

    assertThat(kinds(pdf.update(Map.of(40, box + "/Yes >>")))).isEqualTo("field_filled 1");
  }

  @Test
  void aChangedByteThatTheReaderWouldCorrectIsAChange() {
    String stored = Samples.text(Samples.deflate(PAY_100, Deflater.NO_COMPRESSION));
    RevisedPdf pdf =
        signed().update(Map.of(2001, stream("/Filter /FlateDecode", stored.replace("100", "900"))));

    assertThat(TestPdf.read(pdf.bytes()).text()).startsWith("Pay 100");
    assertThat(kinds(pdf)).startsWith("page_changed 1");
  }

  static Stream<Arguments> preparedFiles() {
    String stamp = "<< /Subtype /Stamp /Rect [300 300 428 320] /AP << /N 41 0 R >> >>";
    String nameless = "<< /Subtype /Widget " + OVER_THE_AMOUNT + ">>";
    String catalog = "<< /Type /Catalog /Pages 2 0 R /AcroForm 10 0 R ";
    Map<Integer, String> stamped = Map.of(12, "[30 0 R 40 0 R]", 40, stamp, 41, showing("Net"));
    return Stream.of(
        Arguments.of("overlay 1", stamped, Map.of(41, showing("Gross"))),
        Arguments.of("overlay 1", stamped, Map.of(12, "[30 0 R]")),
        Arguments.of(
            "overlay 1",
            Map.of(
                12, "[40 0 R 30 0 R]", 40, "<< /Subtype /Square /Rect [72 100 200 120] /IC [1] >>"),
            Map.of(12, "[30 0 R 40 0 R]")),
        Arguments.of(
            "overlay 1",
            Map.of(12, "[30 0 R 40 0 R]", 40, nameless, 41, look("", "")),
            Map.of(41, WHITE_BOX)),
        Arguments.of(
            "annotation 1, other null",
            Map.of(
                1,
                catalog + "/OCProperties << /D 40 0 R >> >>",
                12,
                "[30 0 R 40 0 R]",
                40,
                "<< /Subtype /Text >>"),
            Map.of(40, "<< /Subtype /Text /BaseState /OFF >>")),
        Arguments.of(
            "other null",
            Map.of(10, "<< /Fields 11 0 R /NeedAppearances true >>", 31, showing("900")),
            Map.of(10, "<< /Fields 11 0 R >>")),
        Arguments.of(
            "page_changed 1",
            Map.of(2001, stream("/Filter /UnknownDecode", "a".repeat(60))),
            Map.of(2001, stream("/Filter /UnknownDecode", "b".repeat(60)))),
        Arguments.of(
            "page_changed 2",
            Map.of(2002, stream("", "/Late Do")),
            Map.of(
                14,
                "<< /Late 41 0 R >>",
                41,
                look("/Shading << /S << /ShadingType 2 >> >>", "/S sh"))));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("preparedFiles")
  void whatWasPreparedBeforeSigningHidesNoChange(
      String expected, Map<Integer, String> before, Map<Integer, String> after) {
    assertThat(kinds(contract().update(before).sign(SIGNER).update(after))).isEqualTo(expected);
  }

  static Stream<Arguments> ambiguousUpdates() {
    String pages = tree("1001 0 R 1002 0 R");
    Map<Integer, String> rewritten = Map.of(2001, stream("", PAY_100));
    return Stream.of(
        Arguments.of(
            "counts 1 of its 2 pages", Map.of(2, pages.replace("Count 2", "Count 1")), "", ""),
        Arguments.of(
            "wrong /Parent",
            Map.of(1001, PAGE.replace("Parent 2", "Parent 50") + ">>", 50, pages),
            "",
            ""),
        Arguments.of(
            "wrong generation", Map.of(1001, PAGE.replace("2001 0", "2001 1") + ">>"), "", ""),
        Arguments.of("wrong generation", rewritten, "2001 0 obj", "2001 1 obj"),
        Arguments.of("wrong generation or index", rewritten, "00000 n", "00001 n"),
        Arguments.of("past the trailer's /Size", rewritten, "/Size 5002", "/Size 2001"),
        Arguments.of(
            "is malformed",
            Map.of(13, "<< /Type /Font /Subtype /Type1 /BaseFont /Courier ] >>"),
            "",
            ""));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("ambiguousUpdates")
  void anUpdateThatViewersReadDifferentlyIsAChange(
      String detail, Map<Integer, String> update, String written, String replacement) {
    String pdf = new String(signed().update(update).bytes(), ISO_8859_1);
    int at = pdf.lastIndexOf(written);

    assertThat(changes(pdf.substring(0, at) + replacement + pdf.substring(at + written.length())))
        .singleElement()
        .matches(change -> change.kind().changesContent() && change.detail().contains(detail));
  }

  @Test
  void aCopyOfASignatureUnderAnotherReasonIsAChange() {
    RevisedPdf pdf = signed();
    String text = new String(pdf.bytes(), ISO_8859_1);
    String value =
        text.substring(
            text.lastIndexOf("/ByteRange"),
            text.indexOf("\nendobj", text.lastIndexOf("/ByteRange")));
    pdf.update(
        Map.of(
            11,
            "[30 0 R 5000 0 R 40 0 R]",
            40,
            "<< /FT /Sig /T (Copy) /V << /SubFilter /ETSI.CAdES.detached /Reason (Pay twice) "
                + value
                + " >>"));

    assertThat(pdf.read(null).signatures())
        .hasSize(2)
        .allMatch(
            signature ->
                signature
                    .laterChanges()
                    .get(0)
                    .detail()
                    .contains("a copy of an earlier signature"));
  }

  @Test
  void aSignedPdfInAWrapperVouchesForNothingAroundIt() {
    String other = new String(TestPdf.page(PAY_900).bytes(), ISO_8859_1).substring(1);
    String body =
        "--b\r\n\r\n" + new String(signed().bytes(), ISO_8859_1) + "\r\n--b\r\n\r\n" + other;

    assertThat(changes(body)).anyMatch(change -> change.kind().changesContent());
  }

  private static List<LaterChange> changes(String pdf) {
    return TestPdf.read(pdf.getBytes(ISO_8859_1)).document().signatures().get(0).laterChanges();
  }
}
