package io.pdfingest.store.document;

import static io.pdfingest.store.TestStore.DATABASE;
import static io.pdfingest.store.TestStore.putAs;
import static io.pdfingest.store.TestStore.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.pdf.RichPdf;
import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.Token;
import io.pdfingest.store.EveryField;
import io.pdfingest.store.TestStore;
import io.pdfingest.store.archive.Selection;
import io.pdfingest.store.catalog.DocumentCatalog;
import io.pdfingest.store.catalog.DocumentSummary;
import io.pdfingest.store.search.SearchHit.HitBox;
import io.pdfingest.store.search.SearchQuery;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A document that is stored with {@code store=lean} serves as a full one does. */
class LeanStoreIT {
  @BeforeEach
  void emptyTheStore() {
    TestStore.clear();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "é😀", "\0", "\uD800", "\\.\n\\N\t"})
  void itIsReadBackAsAFullOneIs(String text) {
    Page[] pages = {TestStore.page(1, ""), EveryField.page(text)};
    putAs("lean", "lean", pages);
    putAs("full", "full", pages);

    assertThat(pagesOf("lean")).hasSize(2).isEqualTo(pagesOf("full"));
  }

  @Test
  void aRealFileComesBackAsItWasRead() throws IOException {
    for (byte[] pdf :
        List.of(RichPdf.bytes(), Files.readAllBytes(Path.of("ops/samples/report.pdf")))) {
      List<Page> read = TestPdf.read(pdf).pages();
      putAs("lean", "lean", read.toArray(Page[]::new));
      putAs("full", "full", read.toArray(Page[]::new));

      assertThat(pagesOf("lean")).hasSameSizeAs(read).isEqualTo(pagesOf("full"));
    }
  }

  @Test
  void replacingItTurnsOneKindIntoTheOther() {
    String counts =
        """
        SELECT (SELECT count(*) FROM page_layouts),
               EXISTS (SELECT FROM lines WHERE hidden IS NULL UNION ALL SELECT FROM blocks
                       UNION ALL SELECT FROM shapes UNION ALL SELECT FROM tables UNION ALL SELECT FROM table_cells)
        """;
    putAs("full", "a", EveryField.page("x"));
    putAs("lean", "a", EveryField.page("x"));
    assertThat(rows(counts)).containsExactly("1|f");
    putAs("full", "a", EveryField.page("x"));
    assertThat(rows(counts)).containsExactly("0|t");
  }

  @Test
  void aHitHasTheBoxesOfItsLines() {
    putAs(
        "lean",
        "a",
        scan(
            1,
            line(1, "😀 one tax, two tax", null),
            line(2, "an exam-", null),
            line(3, "ple", null),
            line(4, "secret", null).withHidden(4, Line.Hidden.COVERED)));

    assertThat(boxes(SearchQuery.of("tax"))).containsExactly(box(1));
    assertThat(boxes(SearchQuery.of("example"))).containsExactly(box(2), box(3));
    assertThat(boxes(SearchQuery.of("secret").includingHidden(true))).containsExactly(box(4));
  }

  @Test
  void theAuditFindsItsHiddenTextAndThePagesThatOcrHasNotRead() {
    putAs(
        "lean",
        "a",
        scan(1, line(1, "read by OCR", 0.9f)),
        scan(2, line(1, "logo", 0.9f), line(2, "x", null).withHidden(2, Line.Hidden.TINY)));

    assertThat(rows("SELECT page FROM pages_needing_ocr")).containsExactly("2");
    assertThat(rows("SELECT page, kind, y FROM hidden_text_findings")).containsExactly("2|tiny|2");
  }

  @Test
  void theConsoleFindsOnePageAndThePagesWithTables() {
    Page withTable = EveryField.page("x");
    putAs("lean", "a", TestStore.page(1, "first"), withTable);
    DocumentCatalog catalog = new DocumentCatalog(DATABASE);
    DocumentSummary document = catalog.find(Selection.ALL, "a").orElseThrow();

    assertThat(catalog.pageNumbers(document, true, 1, 10)).containsExactly(withTable.number());
    assertThat(catalog.page(document, withTable.number())).contains(withTable);
  }

  private static List<Page> pagesOf(String id) {
    List<Page> pages = new ArrayList<>();
    StoredDocument.read(DATABASE, id, pages::add).orElseThrow();
    return pages;
  }

  private static List<HitBox> boxes(SearchQuery query) {
    return DATABASE.search(query).hits().get(0).boxes();
  }

  /** A page that needs OCR. */
  private static Page scan(int number, Line... lines) {
    String text = Stream.of(lines).map(Line::text).collect(Collectors.joining("\n"));
    return new Page(
        number,
        null,
        612,
        792,
        0,
        true,
        0,
        text,
        List.of(lines),
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }

  /** A line whose y is its number. */
  private static Line line(int number, String text, Float ocrConfidence) {
    List<Token> tokens = TestStore.line(number, 1, text).tokens();
    Box box = new Box(10, number, 99.5f, 1);
    return new Line(number, 1, text, box, null, 10, false, false, ocrConfidence, tokens);
  }

  private static HitBox box(int line) {
    return new HitBox(1, 10, line, 99.5f, 1);
  }
}
