package io.pdfingest.flow.form;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.flow.Flow;
import io.pdfingest.flow.ShownPage;
import io.pdfingest.flow.Span;
import io.pdfingest.format.markdown.MarkdownPages;
import io.pdfingest.pdf.Sheet;
import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.model.Page;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilledPageTest {
  private static String markdown(TestPdf pdf) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    MarkdownPages pages = new MarkdownPages(out);
    pages.accept(pdf.read());
    pages.finish();
    return out.toString(UTF_8).replaceAll("\\s+", " ").strip();
  }

  /** An annotation 14 points high, around the text of this baseline. */
  private static String at(int x, int baseline, int width, String entries) {
    return "<< /Rect ["
        + x
        + " "
        + (789 - baseline)
        + " "
        + (x + width)
        + " "
        + (803 - baseline)
        + "] "
        + entries
        + " >>";
  }

  private static String field(int x, int baseline, int width, String value) {
    return at(x, baseline, width, "/Subtype /Widget /FT /Tx /V (" + value + ")");
  }

  private static TestPdf with(Sheet sheet, String... annotations) {
    return sheet.pdf().pageEntries("/Annots [" + String.join(" ", annotations) + "]");
  }

  @Test
  void valuesFollowTheLabelsOnTheirLeftAndStayOutOfTheText() {
    TestPdf pdf =
        with(
            new Sheet().text(72, 200, "Name:").text(300, 200, "Town:"),
            field(340, 200, 100, "Bergen"),
            field(110, 200, 150, "Ada Lund"));

    assertThat(markdown(pdf)).isEqualTo("Name: Ada Lund Town: Bergen");
    assertThat(pdf.read().text()).isEqualTo("Name: Town:");
  }

  @Test
  void valuesFollowTheLabelsAboveThem() {
    assertThat(
            markdown(
                with(
                    new Sheet().text(72, 200, "First name").text(300, 200, "Last name"),
                    field(72, 215, 200, "Ada"),
                    field(300, 215, 200, "Lund"))))
        .isEqualTo("First name Ada Last name Lund");
  }

  @Test
  void aChoiceShowsItsTextAndSecretsStayOut() {
    TestPdf pdf =
        with(
            new Sheet().text(72, 200, "Country:"),
            at(120, 200, 60, "/Subtype /Widget /FT /Ch /V (no) /Opt [[(no) (Norway)]]"),
            at(200, 200, 60, "/Subtype /Widget /FT /Tx /Ff 8192 /V (password)"),
            at(300, 200, 60, "/Subtype /Widget /FT /Tx /F 2 /V (hidden)"));

    assertThat(markdown(pdf)).isEqualTo("Country: Norway");
  }

  @Test
  void aValueGoesIntoTheEmptyCellOfItsRowAndColumn() {
    Sheet table =
        new Sheet()
            .rows(200, "Item|Count|Price", "Rope||45.00", "Chain|2|80.00")
            .across(72, 372, 188, 204, 220, 236)
            .down(188, 236, 72, 172, 272, 372);

    assertThat(markdown(with(table, field(174, 216, 96, "3")))).contains("| Rope | 3 | 45.00 |");
  }

  @Test
  void typedAndPrintedAnswersReplaceTheirBlanks() {
    Sheet sheet =
        new Sheet()
            .text("Courier", 10, 72, 200, "Name:__________ Date: ____/____")
            .text("Times-Roman", 10, 208, 199, "May")
            .text("Times-Roman", 10, 236, 199, "2026");

    assertThat(markdown(with(sheet, at(104, 200, 56, "/Subtype /FreeText /Contents(Ada)"))))
        .isEqualTo("Name: Ada Date: May / 2026");
  }

  @Test
  void aRemarkStandsBetweenTheParagraphsAroundIt() {
    Sheet sheet = new Sheet().text(72, 200, "First paragraph.").text(72, 300, "Second paragraph.");

    assertThat(markdown(with(sheet, at(72, 250, 100, "/Subtype /FreeText /Contents(Check this.)"))))
        .isEqualTo("First paragraph. Check this. Second paragraph.");
  }

  @Test
  void aFreeTextMayBeTheLabelOfAField() {
    assertThat(
            markdown(
                with(
                    new Sheet(),
                    at(72, 200, 14, "/Subtype /Widget /FT /Btn /AS /Yes"),
                    at(90, 200, 80, "/Subtype /FreeText /Contents(Agreed)"))))
        .isEqualTo("- ☒ Agreed");
  }

  @Test
  void aTallFieldFollowsALabelThatIsLevelWithItsMiddle() {
    assertThat(
            markdown(
                with(
                    new Sheet().text(72, 200, "Notes"),
                    "<< /Subtype /Widget /FT /Tx /V (none) /Rect [150 560 400 630] >>")))
        .isEqualTo("Notes none");
  }

  @Test
  void radioWidgetsShowTheirStates() {
    String button = "/Subtype /Widget /FT /Btn /Ff 32768 /V /b /AS ";
    Sheet sheet = new Sheet().text(72, 200, "Insured?").text(146, 200, "Yes").text(196, 200, "No");

    assertThat(
            markdown(
                with(sheet, at(130, 200, 14, button + "/Off"), at(180, 200, 14, button + "/b"))))
        .isEqualTo("Insured? ☐ Yes ☒ No");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "72 591 10 10 re S 73 592 m 81 600 l 73 600 m 81 592 l S",
        "72 591 10 10 re S BT /Helvetica 9 Tf 74 593 Td (X) Tj ET",
        "72 591 10 .5 re f 72 600.5 10 .5 re f 72 591 .5 10 re f 81.5 591 .5 10 re f 74 593 6 6 re f",
        "72 591 10 10 re f 1 G 74 596 m 76 593 l 80 599 l S 0 G",
        "BT /Wing 12 Tf 72 592 Td (\\376) Tj ET"
      })
  void aPrintedBoxShowsItsTick(String box) {
    TestPdf pdf =
        new Sheet()
            .raw(box)
            .text(88, 200, "Power")
            .raw("200 591 10 10 re S")
            .text(216, 200, "Water")
            .pdf()
            .font(
                "Wing",
                "<< /Subtype /TrueType /BaseFont /Wingdings /Encoding /WinAnsiEncoding /FirstChar 254 /Widths [890] >>");

    assertThat(markdown(pdf)).isEqualTo("☒ Power ☐ Water");
  }

  @Test
  void aChartsLegendHasNoCheckBoxes() {
    Page page =
        new Sheet()
            .raw("1 0 0 rg 72 591 10 10 re B 1 g 200 591 10 10 re B 0 g")
            .text(88, 200, "Dry")
            .text(216, 200, "Wet")
            .pdf()
            .read();

    assertThat(page.formValues()).isEmpty();
  }

  @Test
  void hiddenLinesEnterTheFlowOnlyWhenAskedFor() {
    TestPdf pdf = new Sheet().text(72, 200, "Seen.").raw("1 g").text(72, 300, "Unseen.").pdf();
    List<String> parts = new ArrayList<>();
    Flow flow = new Flow(part -> parts.add(Span.plainText(part.spans())));
    ShownPage.revealingHidden(flow).accept(pdf.read());
    flow.finish();

    assertThat(markdown(pdf)).isEqualTo("Seen.");
    assertThat(parts).containsExactly("Seen.", "Unseen.");
  }
}
