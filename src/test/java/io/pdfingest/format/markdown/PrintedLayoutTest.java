package io.pdfingest.format.markdown;

import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.pdf.Sheet;
import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.model.Block;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Small pages, from their content streams to their Markdown. */
class PrintedLayoutTest {
  private static String markdown(Sheet... sheets) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    MarkdownPages markdown = new MarkdownPages(out);
    TestPdf.page(Stream.of(sheets).map(Sheet::toString).toArray(String[]::new))
        .readAll()
        .pages()
        .forEach(markdown);
    markdown.finish();
    return out.toString(StandardCharsets.UTF_8);
  }

  @Test
  void aSubscriptNeverChangesANumber() {
    Sheet sheet =
        new Sheet()
            .raw(
                "BT /Helvetica 10 Tf 72 500 Td (Five is 101) Tj /Helvetica 7 Tf -2 Ts (2) Tj /Helvetica 10 Tf 0 Ts ( and gas is CO) Tj /Helvetica 7 Tf -2 Ts (2) Tj ET");
    assertThat(markdown(sheet)).isEqualTo("Five is 101₂ and gas is CO2\n");
  }

  @Test
  void aDrawingsLineThroughALargeLetterStrikesNothing() {
    assertThat(markdown(new Sheet().text("Helvetica", 70, 200, 300, "A").across(170, 280, 278)))
        .doesNotContain("~~");
  }

  @Test
  void aFractionIsPrintedFromLeftToRight() {
    Sheet sheet =
        new Sheet()
            .prose(200)
            .text(226, 263, "a + b")
            .text(200, 270, "x =")
            .across(224, 250, 267)
            .text(234, 277, "2")
            .prose(320);
    assertThat(markdown(sheet)).contains("\n\nx = (a + b)/2\n\n");
  }

  @Test
  void aStackInBracketsIsNoFraction() {
    Sheet sheet =
        new Sheet()
            .prose(200)
            .text(226, 263, "n")
            .text(200, 270, "x = \\(")
            .text(226, 277, "k")
            .text(238, 270, "\\)")
            .prose(320);
    assertThat(markdown(sheet)).contains("x = (").doesNotContain("/");
  }

  @Test
  void theCaptionOfACaseIsNoList() {
    Sheet sheet =
        new Sheet()
            .text(72, 200, "- - - - - - - - x")
            .text(72, 230, "Gull Ltd")
            .text(100, 260, "v. Tern Ltd")
            .text(100, 290, "- and -");
    assertThat(markdown(sheet).lines()).noneMatch(line -> line.startsWith("- "));
  }

  @Test
  void aNumberThatTouchesItsWordBeginsAnItem() {
    assertThat(markdown(new Sheet().lines(72, 200, "9. Ropes", "10.Fenders")))
        .isEqualTo("9. Ropes\n10. Fenders\n");
  }

  @Test
  void drawnCheckBoxesMakeAList() {
    Sheet sheet =
        new Sheet()
            .raw("72 592 8 8 re S 72 576 8 8 re S")
            .text(86, 200, "Stow the sails")
            .text(86, 216, "Lock the hatch");
    assertThat(markdown(sheet)).isEqualTo("- ☐ Stow the sails\n- ☐ Lock the hatch\n");
  }

  @Test
  void aFooterThatNamesItsPageIsLeftOutOfASinglePage() {
    assertThat(markdown(new Sheet().prose(200).text(72, 760, "Harbour Office - Page 1 of 1")))
        .doesNotContain("Harbour");
  }

  @Test
  void theFootersOfFacingPagesAreLeftOut() {
    assertThat(
            markdown(
                new Sheet().prose(200).bold(12, 72, 760, "16 Annual Report"),
                new Sheet().prose(200).bold(12, 400, 760, "Harbour Dues 17")))
        .doesNotContain("Annual", "Harbour");
  }

  @Test
  void aSentenceGoesOnOverAPageBreakBeforeACapital() {
    Sheet first = new Sheet().lines(72, 600, "Here " + Sheet.PROSE, Sheet.PROSE + " of the");
    assertThat(markdown(first, new Sheet().text(72, 200, "Harbour Office.")))
        .contains("of the Harbour Office.");
  }

  @Test
  void theRestOfARuledRowJoinsItThoughItIsAloneOnItsPage() {
    Sheet first =
        new Sheet()
            .rows(662, "Boat|Remark|Fee", "Canoe|Paid|10", "Sloop|Paid in|20")
            .across(72, 372, 650, 666, 682, 698)
            .down(650, 698, 72, 172, 272, 372);
    Sheet second =
        new Sheet()
            .rows(112, "|full today")
            .across(72, 372, 100, 116)
            .down(100, 116, 72, 172, 272, 372)
            .prose(200);
    assertThat(markdown(first, second)).contains("| Sloop | Paid in full today | 20 |");
  }

  @Test
  void aCellThatSpansRowsStandsInEach() {
    Sheet sheet =
        new Sheet()
            .rows(112, "Coast|Port|Calls", "North|Hull|10", "|Leith|20", "South|Dover|30")
            .across(72, 372, 100, 116, 148, 164)
            .across(172, 372, 132)
            .down(100, 164, 72, 172, 272, 372);
    assertThat(markdown(sheet)).contains("| North | Hull | 10 |\n| North | Leith | 20 |");
  }

  @Test
  void aListingLosesNumbersThatStandAtEveryFifthLine() {
    Sheet sheet = new Sheet();
    for (int line = 1; line <= 11; line++) {
      sheet.text(
          "Courier",
          10,
          72,
          200 + 12 * line,
          (line == 1 || line % 5 == 0 ? "%2d ".formatted(line) : "   ") + "sum += fee;");
    }
    assertThat(markdown(sheet)).isEqualTo("```\n" + "sum += fee;\n".repeat(11) + "```\n");
  }

  @Test
  void runInHeadingsWithoutNumbersKeepTheirPlace() {
    Sheet sheet = new Sheet();
    for (int y = 200; y < 300; y += 50) {
      sheet
          .bold(10, 72, y, "Fees.")
          .text(101, y, "Here " + Sheet.PROSE)
          .text(72, y + 12, "and so it ends.");
    }
    assertThat(sheet.pdf().read().blocks())
        .extracting(Block::kind)
        .containsExactly(Block.Kind.RUN_IN_HEADING, Block.Kind.RUN_IN_HEADING);
    assertThat(markdown(sheet)).startsWith("**Fees.** Here");
  }

  @Test
  void aRuledRowIsOneRowThoughItsSecondLineHasNumbers() {
    Sheet sheet =
        new Sheet()
            .rows(112, "Change|Version|Date")
            .across(72, 372, 100, 116)
            .down(100, 236, 72, 172, 272, 372);
    for (int y = 128; y < 236; y += 30) {
      sheet
          .rows(y, "Set by the act of|3.3|29 May")
          .rows(y + 12, "2010.||2010")
          .across(72, 372, y + 18);
    }
    assertThat(markdown(sheet))
        .contains("| Set by the act of 2010. | 3.3 | 29 May 2010 |\n".repeat(4));
  }

  @Test
  void aPageNumberIsNoPartOfTheDoubleSpacedTextAboveIt() {
    Sheet sheet =
        new Sheet()
            .text(72, 690, "Here " + Sheet.PROSE)
            .text(72, 714, Sheet.PROSE + " old")
            .text(200, 738, "3");
    assertThat(markdown(sheet)).endsWith(" old\n");
  }
}
