package io.pdfingest.pdf.layout.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.pdf.Sheet;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Tables without rules whose rows take several lines, or whose headers are not plain. */
class UnruledTablesTest {
  private static List<List<String>> tables(Sheet sheet) {
    return FoundTables.tables(sheet);
  }

  @Test
  void aTableThatIsSortedByItsLastColumnIsNoTableOfContents() {
    String[] rows = {"Boat|Fee", "Canoe|10", "Sloop|20", "Ketch|35", "Barge|50"};
    assertThat(tables(new Sheet().rows(112, rows))).containsExactly(List.of(rows));
  }

  @Test
  void anEntryOfAStatementEndsWithItsAmount() {
    Sheet sheet =
        new Sheet()
            .rows(
                112,
                "Date|Details|Sum",
                "May 1|Opening|80.00",
                "May 3|Debit",
                "|Water|30.00",
                "May 4|Transfer",
                "|Savings",
                "|Holiday|10.00",
                "May 9|Fee|5.00");
    assertThat(tables(sheet))
        .containsExactly(
            List.of(
                "Date|Details|Sum",
                "May 1|Opening|80.00",
                "May 3|Debit Water|30.00",
                "May 4|Transfer Savings Holiday|10.00",
                "May 9|Fee|5.00"));
  }

  @Test
  void sidewaysLabelsHeadTheirColumns() {
    Sheet sheet = new Sheet().text(72, 212, "North").text(72, 226, "South").text(72, 240, "East");
    for (int row = 0; row < 3; row++) {
      sheet.text(150, 212 + 14 * row, "4" + row).text(200, 212 + 14 * row, "1" + row);
    }
    // The page is 792 points high, so this turns text upwards about a point 198 from its top.
    sheet.raw("q 0 1 -1 0 160 594 cm").text(0, 792, "Height").raw("Q");
    sheet.raw("q 0 1 -1 0 210 594 cm").text(0, 792, "Leaves").raw("Q");
    assertThat(tables(sheet))
        .containsExactly(List.of("|Height|Leaves", "North|40|10", "South|41|11", "East|42|12"));
  }

  @Test
  void sentencesUnderABoldHeaderAreATable() {
    Sheet sheet = new Sheet().bold(10, 72, 100, "Risk").bold(10, 260, 100, "Answer");
    for (int y = 118; y < 200; y += 30) {
      sheet
          .lines(72, y, "The pumps may come much", "later than agreed.")
          .lines(260, y, "We have ordered more from", "another maker.");
    }
    String row =
        "The pumps may come much later than agreed.|We have ordered more from another maker.";
    assertThat(tables(sheet)).containsExactly(List.of("Risk|Answer", row, row, row));
  }

  @Test
  void risingYearsOrANamedCountAreNoPageNumbers() {
    String[] years = {"Founded|1820", "First pier|1854", "Railway|1901", "New quay|1972"};
    String[] counts = {"Team|Number", "Gulls|3", "Terns|7", "Auks|12", "Skuas|15"};
    assertThat(tables(new Sheet().rows(112, years))).containsExactly(List.of(years));
    assertThat(tables(new Sheet().rows(112, counts))).containsExactly(List.of(counts));
  }

  @Test
  void aReferenceNumberEndsTheLastEntryOfAStatement() {
    Sheet sheet =
        new Sheet()
            .rows(
                112,
                "Date|Details|Sum",
                "May 1|Opening|80.00",
                "May 3|Fee|5.00",
                "May 4|Debit|30.00")
            .text(176, 172, "4471");
    assertThat(tables(sheet).get(0)).endsWith("May 4|Debit 4471|30.00");
  }

  @Test
  void sentencesThatBeginTogetherAreATableWithoutAHeader() {
    Sheet sheet = new Sheet();
    for (int y = 118; y < 170; y += 18) {
      sheet
          .text(72, y, "The vessel arrives after dark.")
          .text(220, y, "The master calls the office and waits outside.");
    }
    String row = "The vessel arrives after dark.|The master calls the office and waits outside.";
    assertThat(tables(sheet)).containsExactly(List.of(row, row, row));
  }
}
