package io.pdfingest.pdf.feature.revision;

import static io.pdfingest.pdf.feature.signature.RevisedPdf.PAY_100;
import static io.pdfingest.pdf.feature.signature.RevisedPdf.stream;

import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.feature.signature.RevisedPdf;
import io.pdfingest.pdf.feature.signature.TestIdentity;
import io.pdfingest.pdf.model.LaterChange;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The signed file that the tests of later changes append to. */
abstract class SignedContract {
  static final TestIdentity ROOT = TestIdentity.root("Root");
  static final TestIdentity SIGNER = ROOT.issue("Payroll", TestIdentity.Role.SIGNER);
  static final String PAY_900 = PAY_100.replace("100", "900");
  static final String PAGE = "<< /Type /Page /Parent 2 0 R /Contents 2001 0 R /Annots 12 0 R ";
  static final String FIELD = "<< /FT /Tx /T (amount) /Subtype /Widget /Rect [72 100 200 120] ";
  static final String OVER_THE_AMOUNT = "/Rect [94 695 118 712] /AP << /N 41 0 R >> ";
  static final String TAGGED =
      "<< /Type /Catalog /Pages 2 0 R /AcroForm 10 0 R /StructTreeRoot << ";
  static final String WHITE_BOX = stream("/BBox [0 0 9 9]", "1 g 0 0 9 9 re f");

  /** Two pages. The first has the text field 30 in its /Annots, which are object 12. */
  static RevisedPdf contract() {
    return new RevisedPdf(
        TestPdf.page(PAY_100, "BT /Own 12 Tf 72 700 Td (Terms) Tj ET /Late Do")
            .object(1001, PAGE + ">>")
            .object(
                1002,
                "<< /Type /Page /Parent 2 0 R /Contents 2002 0 R /Resources << /Font << /Own 13 0 R >> /XObject 14 0 R >> >>")
            .object(12, "[30 0 R]")
            .object(13, "<< /Type /Font /Subtype /Type1 /BaseFont /Courier >>")
            .object(14, "<< >>")
            .object(30, FIELD + "/V (1) /AP << /N 31 0 R >> >>")
            .object(31, showing("1")),
        "30 0 R");
  }

  static String showing(String text) {
    return stream(
        "/Subtype /Form /BBox [0 0 128 20] /Resources << /Font << /F 13 0 R >> >>",
        "BT /F 9 Tf 2 5 Td (" + text + ") Tj ET");
  }

  static String tree(String kids) {
    return "<< /Type /Pages /Kids ["
        + kids
        + "] /Count "
        + kids.chars().filter(c -> c == 'R').count()
        + " /MediaBox [0 0 612 792] /Resources << /Font << /Helvetica << /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >> >> >> >>";
  }

  static RevisedPdf signed() {
    return contract().update(Map.of(2, tree("1001 0 R 1002 0 R"))).sign(SIGNER);
  }

  static List<LaterChange> changes(RevisedPdf pdf) {
    return pdf.read(null).signatures().get(0).laterChanges();
  }

  static String kinds(RevisedPdf pdf) {
    return changes(pdf).stream()
        .map(change -> change.kind().code() + " " + change.page())
        .collect(Collectors.joining(", "));
  }
}
