package io.pdfingest.pdf.layout.blocks;

import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.pdf.Sheet;
import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.model.Block;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.pdf.model.Table;
import io.pdfingest.pdf.model.Token;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class BlockFinderTest {
  /** Each block as its role, its level and its first two words. */
  private static List<String> blocks(Page page) {
    List<String> blocks = new ArrayList<>();
    for (Block block : page.blocks()) {
      String start =
          page.lines().stream()
              .filter(line -> line.block() == block.number())
              .flatMap(line -> line.tokens().stream())
              .limit(2)
              .map(Token::text)
              .collect(Collectors.joining(" "));
      blocks.add(block.role().code() + (block.level() == null ? "" : block.level()) + ": " + start);
    }
    return blocks;
  }

  private static List<Page> pages(int count, IntFunction<Sheet> sheet) {
    String[] contents = new String[count];
    Arrays.setAll(contents, i -> sheet.apply(i + 1).toString());
    return TestPdf.page(contents).readAll().pages();
  }

  private static TestPdf tagged(Sheet sheet, String elementsByContent) {
    return sheet
        .pdf()
        .pageEntries("/StructParents 0")
        .catalog("/StructTreeRoot 9 0 R")
        .object(
            9,
            "<< /RoleMap << /Chapter /H2 >> /ParentTree << /Kids [<< /Limits [0 0] /Nums [0 ["
                + elementsByContent
                + "]] >>] >> >>");
  }

  @Test
  void aGapOrAnIndentBeginsAParagraph() {
    Sheet sheet =
        new Sheet()
            .prose(200)
            .lines(72, 244, "Next " + Sheet.PROSE, "and " + Sheet.PROSE + ".")
            .text(90, 268, "Last one.");
    assertThat(blocks(sheet.pdf().read()))
        .containsExactly("paragraph: Here the", "paragraph: Next the", "paragraph: Last one.");
  }

  @Test
  void doubleSpacedLinesAreOneParagraph() {
    Sheet sheet =
        new Sheet()
            .text(72, 200, Sheet.PROSE)
            .text(72, 224, Sheet.PROSE)
            .text(72, 248, Sheet.PROSE);
    assertThat(sheet.pdf().read().blocks()).hasSize(1);
  }

  @Test
  void sectionNumbersGiveLevelsBelowTheTitle() {
    Sheet sheet =
        new Sheet()
            .bold(20, 72, 150, "Fox Report")
            .bold(10, 72, 190, "1 Habits")
            .bold(10, 72, 210, "1.1 Running")
            .prose(230)
            .bold(10, 72, 290, "References")
            .prose(310);
    assertThat(blocks(sheet.pdf().read()))
        .containsExactly(
            "heading1: Fox Report",
            "heading2: 1 Habits",
            "heading3: 1.1 Running",
            "paragraph: Here the",
            "heading2: References",
            "paragraph: Here the");
  }

  @Test
  void aLookKeepsItsLevelThroughALongDocument() {
    List<Page> pages =
        pages(
            20,
            n ->
                (n == 1 ? new Sheet().bold(18, 72, 160, "Part") : new Sheet())
                    .bold(13, 72, 200, "Topic")
                    .prose(220));
    assertThat(pages).extracting(Page::number).isSorted().hasSize(20);
    assertThat(blocks(pages.get(19))).startsWith("heading2: Topic");
  }

  @Test
  void captionsAndEntriesOfContentsAreNoHeadings() {
    Sheet sheet =
        new Sheet()
            .bold(10, 72, 180, "Figure 2: A fox")
            .prose(200)
            .bold(12, 72, 260, "1 Habits")
            .bold(12, 400, 260, "7")
            .prose(280);
    assertThat(sheet.pdf().read().blocks())
        .extracting(Block::role)
        .containsOnly(Block.Role.PARAGRAPH);
  }

  @Test
  void listItemsNestByTheirIndents() {
    Sheet sheet =
        new Sheet()
            .text(72, 200, "1. First " + Sheet.PROSE)
            .text(84, 212, "farm")
            .text(90, 224, "\\225 Inner")
            .text(72, 236, "2. Second");
    assertThat(blocks(sheet.pdf().read()))
        .containsExactly("list_item1: 1. First", "list_item2: • Inner", "list_item1: 2. Second");
  }

  @Test
  void aNumberThatEndsASentenceAtALinesStartBeginsNoItem() {
    Sheet sheet = new Sheet().lines(72, 200, Sheet.PROSE + " Section", "2. Then " + Sheet.PROSE);
    assertThat(blocks(sheet.pdf().read())).containsExactly("paragraph: the quick");
  }

  @Test
  void textThatAlternatePagesRepeatIsRunning() {
    List<Page> pages =
        pages(
            4,
            n ->
                new Sheet()
                    .text(72, 40, n % 2 == 0 ? "Fox Report" : "Annual Review")
                    .prose(200)
                    .text(72, 760, "Sheet " + (n + 40)));
    assertThat(blocks(pages.get(0)))
        .containsExactly("header: Annual Review", "paragraph: Here the", "footer: Sheet 41");
    assertThat(blocks(pages.get(3)))
        .containsExactly("header: Fox Report", "paragraph: Here the", "footer: Sheet 44");
  }

  @Test
  void numbersThatDoNotCountPagesAreContent() {
    List<Page> pages = pages(3, n -> new Sheet().text(72, 40, "Invoice " + n * 17).prose(200));
    assertThat(blocks(pages.get(1))).startsWith("paragraph: Invoice 34");
  }

  @Test
  void theOnlyTextOfItsPagesIsNeverRunning() {
    assertThat(blocks(pages(3, n -> new Sheet().text(72, 40, "Hello there")).get(1)))
        .containsExactly("paragraph: Hello there");
  }

  @Test
  void anArtifactAndAPageNumberAreRunningOnASinglePage() {
    Sheet sheet =
        new Sheet()
            .raw("/Artifact BMC")
            .text(72, 40, "Fox Report")
            .raw("EMC")
            .prose(200)
            .text(300, 760, "- 7 -");
    assertThat(blocks(sheet.pdf().read()))
        .containsExactly("header: Fox Report", "paragraph: Here the", "footer: - 7");
  }

  @Test
  void tagsGiveRolesThatLooksDoNot() {
    Sheet sheet =
        new Sheet()
            .marked(0, 72, 200, "Plain title")
            .marked(1, 72, 212, "Plain text")
            .marked(2, 72, 224, "Plain item");
    Page page =
        tagged(sheet, "10 0 R 11 0 R 12 0 R")
            .object(10, "<< /S /Chapter /P 9 0 R >>")
            .object(11, "<< /S /P /P 9 0 R >>")
            .object(12, "<< /S /P /P 13 0 R >>")
            .object(13, "<< /S /LI /P 14 0 R >>")
            .object(14, "<< /S /L /P 9 0 R >>")
            .read();
    assertThat(blocks(page))
        .containsExactly(
            "heading2: Plain title", "paragraph: Plain text", "list_item1: Plain item");
  }

  @Test
  void aTaggedTableKeepsItsSpansAndItsEmptyCells() {
    Sheet sheet =
        new Sheet()
            .marked(0, 72, 200, "Town")
            .marked(1, 100, 200, "People")
            .marked(2, 130, 212, "many");
    Page page =
        tagged(sheet, "10 0 R 11 0 R 13 0 R")
            .object(10, "<< /S /TH /P 20 0 R /A << /O /Table /RowSpan 2 >> >>")
            .object(11, "<< /S /TH /P 20 0 R /A [<< /O /Table /ColSpan 2 >>] >>")
            .object(12, "<< /S /TD /P 21 0 R >>")
            .object(13, "<< /S /TD /P 21 0 R >>")
            .object(20, "<< /S /TR /P 30 0 R /K [10 0 R 11 0 R] >>")
            .object(21, "<< /S /TR /P 30 0 R /K [12 0 R 13 0 R] >>")
            .object(30, "<< /S /Table /P 9 0 R >>")
            .read();
    assertThat(page.tables().get(0).cells())
        .containsExactly(
            new Table.Cell(0, 0, 2, 1, "Town", List.of(new Table.TokenPosition(1, 1))),
            new Table.Cell(0, 1, 1, 2, "People", List.of(new Table.TokenPosition(1, 2))),
            new Table.Cell(1, 2, 1, 1, "many", List.of(new Table.TokenPosition(2, 1))));
    assertThat(page.lines()).extracting(Line::block).containsOnly(page.tables().get(0).block());
  }

  @Test
  void aCellKeepsItsColumnWhereTheTagsLeaveOutAnEmptyCellBeforeIt() {
    Sheet sheet =
        new Sheet()
            .marked(0, 72, 200, "Item")
            .marked(1, 172, 200, "Out")
            .marked(2, 272, 200, "In")
            .marked(3, 72, 216, "Rent")
            .marked(4, 272, 216, "60");
    TestPdf pdf =
        tagged(sheet, "10 0 R 11 0 R 12 0 R 13 0 R 14 0 R")
            .object(20, "<< /S /TR /P 30 0 R /K [10 0 R 11 0 R 12 0 R] >>")
            .object(21, "<< /S /TR /P 30 0 R /K [13 0 R 14 0 R] >>")
            .object(30, "<< /S /Table /P 9 0 R >>");
    for (int cell = 10; cell < 15; cell++) {
      pdf.object(cell, "<< /S /TD /P " + (cell < 13 ? 20 : 21) + " 0 R >>");
    }
    assertThat(pdf.read().tables().get(0).cells())
        .extracting(Table.Cell::column)
        .containsExactly(0, 1, 2, 0, 2);
  }

  @Test
  void linesTaggedAsParagraphsOfTheirOwnAreJoinedInMidSentence() {
    Sheet sheet = new Sheet().marked(0, 72, 200, "Here " + Sheet.PROSE).marked(1, 72, 212, "farm.");
    Page page =
        tagged(sheet, "10 0 R 11 0 R").object(10, "<< /S /P >>").object(11, "<< /S /P >>").read();
    assertThat(blocks(page)).containsExactly("paragraph: Here the");
  }

  @Test
  void aCycleInTheTagsIsReportedAndLooksDecide() {
    TestPdf.Result result =
        tagged(new Sheet().marked(0, 72, 200, "Plain text"), "10 0 R")
            .object(10, "<< /S /H1 /P 11 0 R >>")
            .object(11, "<< /S /Sect /P 10 0 R >>")
            .readAll();
    assertThat(result.repairs()).containsExactly(RecoveryCode.STRUCTURE_TREE_IGNORED);
    assertThat(blocks(result.pages().get(0))).containsExactly("paragraph: Plain text");
  }

  @Test
  void anAuthorUnderTheTitleIsNoHeading() {
    Sheet sheet =
        new Sheet()
            .bold(20, 200, 170, "River Maps")
            .text("Helvetica", 14, 220, 200, "Ada Brook")
            .bold(12, 72, 240, "Abstract")
            .prose(260);
    assertThat(blocks(sheet.pdf().read()))
        .containsExactly(
            "heading1: River Maps",
            "paragraph: Ada Brook",
            "heading2: Abstract",
            "paragraph: Here the");
  }

  @Test
  void aHeadingOverOneSentenceIsNoByline() {
    Sheet sheet =
        new Sheet()
            .bold(20, 72, 170, "Assembly")
            .bold(14, 72, 200, "Before you begin")
            .text(72, 220, "Make sure that you have all of these parts:")
            .lines(100, 260, "Here " + Sheet.PROSE, Sheet.PROSE + ".");
    assertThat(blocks(sheet.pdf().read())).contains("heading2: Before you");
  }

  @Test
  void aHeadingThatLooksLikeALaterOneIsNoByline() {
    Sheet sheet =
        new Sheet()
            .bold(20, 200, 170, "Ada Brook")
            .bold(14, 220, 200, "Education")
            .text(72, 220, "University of Leeds, 2019 to 2022")
            .bold(14, 220, 250, "Experience")
            .prose(270)
            .bold(14, 220, 330, "Interests")
            .prose(350);
    assertThat(blocks(sheet.pdf().read())).contains("heading2: Education");
  }

  @Test
  void shortSentencesAreNoLabelsOfAFigure() {
    Sheet sheet = new Sheet().text(72, 200, "Who is it?").text(72, 230, "It is I.");
    assertThat(blocks(sheet.text(72, 260, "Go on!").pdf().read()))
        .containsExactly("paragraph: Who is", "paragraph: It is", "paragraph: Go on!");
  }

  @Test
  void linesOfManyShortWordsAreNoLabelsOfAFigure() {
    Sheet sheet = new Sheet();
    for (int y = 200; y <= 260; y += 30) {
      sheet.text(72, y, "Ba me toi di cho mua rau va ca");
    }
    assertThat(blocks(sheet.pdf().read())).hasSize(3);
  }

  @Test
  void aNumberedLineInSmallCapitalsIsAHeading() {
    Sheet sheet = new Sheet().text("Helvetica", 8, 200, 240, "II. METHOD").prose(260);
    assertThat(blocks(sheet.pdf().read()))
        .containsExactly("heading1: II. METHOD", "paragraph: Here the");
  }

  @Test
  void theLabelsOfAFigureAreOneParagraphWithoutItsCaption() {
    Sheet sheet =
        new Sheet()
            .text(80, 200, "20")
            .text(80, 240, "10")
            .text(80, 280, "0")
            .text(200, 310, "Year")
            .text(72, 340, "Figure 1: Depth");
    assertThat(blocks(sheet.pdf().read()))
        .containsExactly("paragraph: 20 10", "paragraph: Figure 1:");
  }

  @Test
  void aPageNumberWellAboveTheFootIsRunning() {
    assertThat(blocks(new Sheet().prose(200).text(300, 655, "7").pdf().read()))
        .endsWith("footer: 7");
  }

  @Test
  void drawnBulletsBeginListItems() {
    Sheet sheet =
        new Sheet()
            .raw("80 593 3 3 re f 80 569 3 3 re f")
            .lines(92, 200, "Free " + Sheet.PROSE, "farm", "Repairs on site");
    assertThat(blocks(sheet.pdf().read()))
        .containsExactly("list_item1: Free the", "list_item1: Repairs on");
  }

  @Test
  void theNumberedLinesOfAManuscriptAreNoList() {
    Sheet sheet = new Sheet();
    for (int line = 1; line <= 20; line++) {
      sheet.text(50, 200 + 12 * line, "" + line).text(72, 200 + 12 * line, Sheet.PROSE);
    }
    assertThat(sheet.pdf().read().blocks())
        .extracting(Block::role)
        .containsOnly(Block.Role.PARAGRAPH);
  }
}
