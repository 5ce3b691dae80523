package io.pdfingest.store.search;

import static io.pdfingest.store.TestStore.DATABASE;
import static io.pdfingest.store.TestStore.putText;
import static io.pdfingest.store.TestStore.rows;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pdfingest.pdf.RichPdf;
import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.Token;
import io.pdfingest.store.EveryField;
import io.pdfingest.store.TestStore;
import io.pdfingest.store.search.SearchHit.HitBox;
import io.pdfingest.store.search.SearchQuery.Filter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What search finds beyond a page's words, and what it says of a hit. */
class WiderSearchIT {
  @BeforeEach
  void emptyTheStore() {
    TestStore.clear();
  }

  @ParameterizedTest
  @CsvSource({
    "Bern, form_field, 1, 1",
    "French, form_field, 1, 1",
    "source, comment, 1, 1",
    "annual report, title, , 0",
    "prices.csv, attachment, 1, 0"
  })
  void aPartIsFoundAndSaysWhereItIs(String words, String foundIn, Integer page, int boxes) {
    store("rich", RichPdf.bytes());
    assertThat(find(words))
        .filteredOn(hit -> hit.foundIn().code().equals(foundIn))
        .singleElement()
        .satisfies(
            hit -> {
              assertThat(hit.page()).isEqualTo(page);
              assertThat(hit.boxes()).hasSize(boxes);
              assertThat(hit.snippet()).contains("«");
            });
  }

  @Test
  void metadataAndBookmarksAreFoundByTheCommandAndNotByTheReleasedFunction() {
    TestStore.put("a", EveryField.document("x"));
    assertThat(find("xauthor or xitem or xvalue"))
        .extracting(hit -> hit.foundIn().code() + " " + hit.name() + " " + hit.page())
        .containsExactlyInAnyOrder("metadata author null", "metadata xkey null", "outline null 2");
    assertThat(rows("SELECT found_in FROM search_all('xauthor')")).containsExactly("metadata");
    assertThat(rows("SELECT * FROM search('xauthor')")).isEmpty();
    assertThat(find("-nothing")).isEmpty();
  }

  @Test
  void aHitHasTheBoxesOfItsWords() {
    TestStore.put(
        "a", TestStore.document("en"), page("😀 one tax, two", "an exam-", "ple of taxes"));
    assertThat(find("tax").get(0).boxes()).containsExactly(box(0, 2), box(2, 2));
    assertThat(find("example").get(0).boxes()).containsExactly(box(1, 1), box(2, 0));
    assertThat(find("taxe*").get(0).boxes()).containsExactly(box(2, 2));
  }

  @Test
  void boxesAreRightInEverySectionOfAVeryLongPage() {
    TestStore.put(
        "a",
        TestStore.document(null),
        page(IntStream.range(0, 9000).mapToObj(i -> "a" + i + " b" + i).toArray(String[]::new)));
    assertThat(find("b8990").get(0).boxes()).containsExactly(box(8990, 1));
  }

  @Test
  void hiddenTextIsFoundAndShownOnlyWhenAskedFor() {
    TestStore.put(
        "a", TestStore.document(null), page("shown words", "the end", "~😀 secret words"));
    assertThat(find("secret")).isEmpty();
    assertThat(find("end"))
        .singleElement()
        .satisfies(
            hit -> {
              assertThat(hit.snippet()).isEqualTo("shown words the «end»");
              assertThat(hit.boxes()).containsExactly(box(1, 1));
            });
    assertThat(rows("SELECT snippet FROM search('secret or end')"))
        .containsExactly("shown words the «end»");
    assertThat(findHidden("shown secret"))
        .singleElement()
        .satisfies(
            hit -> {
              assertThat(hit.foundIn()).isEqualTo(SearchHit.FoundIn.HIDDEN_TEXT);
              assertThat(hit.boxes()).containsExactly(box(2, 1));
            });
    assertThat(findHidden("end")).hasSize(1);
    assertThat(findHidden("words")).hasSize(2);
  }

  @Test
  void aPrefixFindsStemmedAndUnstemmedWords() {
    putText("english", "en", "an invoice", "invoic", "involved");
    putText("none", null, "Invoicing");
    assertThat(find("invoic*"))
        .extracting(SearchHit::snippet)
        .containsExactlyInAnyOrder("an «invoice»", "«invoic»", "«Invoicing»");
    assertThat(find("en*")).isEmpty();
  }

  @Test
  void pagingGivesEveryHitOnceInOrder() {
    for (int i = 0; i < 4; i++) {
      TestStore.put(
          "d" + i,
          EveryField.document("word "),
          TestStore.page(1, "word"),
          TestStore.page(2, "a word, a word"));
    }
    List<SearchHit> paged = new ArrayList<>();
    String cursor = null;
    do {
      SearchResults results = DATABASE.search(SearchQuery.of("word").page(7, cursor));
      assertThat(results.hits()).isNotEmpty();
      paged.addAll(results.hits());
      cursor = results.next();
    } while (cursor != null);
    assertThat(paged)
        .hasSizeGreaterThan(30)
        .isEqualTo(DATABASE.search(SearchQuery.of("word").page(1000, null)).hits());
    assertThatThrownBy(() -> DATABASE.search(SearchQuery.of("word").page(7, "1; --")))
        .hasMessageContaining("not a cursor");
  }

  @Test
  void onlySomeOfVeryManyMatchesAreRankedUnlessAllAreAskedFor() {
    putText("old", null, "common common common rare", "recent");
    putText(
        "new",
        null,
        IntStream.range(0, 2100)
            .mapToObj(i -> i < 150 ? "common recent" : "common")
            .toArray(String[]::new));
    SearchResults bounded = DATABASE.search(SearchQuery.of("common"));
    assertThat(bounded.rankedAll()).isFalse();
    assertThat(bounded.hits()).hasSize(10).allMatch(hit -> hit.documentId().equals("new"));
    assertThat(DATABASE.search(SearchQuery.of("common").rankingAll(true).page(1, null)).rankedAll())
        .isTrue();
    assertThat(
            rows(
                "SELECT cardinality(sections) FROM search_sections(false, search_query('common'), NULL, NULL, false, '{}', '', '', NULL, 20, NULL)"))
        .containsExactly("2101");

    // A word that is common only in the newest pages is still found in the oldest.
    SearchResults recent = DATABASE.search(SearchQuery.of("recent").page(1, null));
    assertThat(recent.rankedAll()).isTrue();
    assertThat(recent.hits()).extracting(SearchHit::documentId).containsExactly("old");
    assertThat(
            DATABASE
                .search(SearchQuery.of("common").within(new Filter(Map.of(), "ol", "", null)))
                .hits())
        .hasSize(1);
    assertThat(
            DATABASE
                .search(SearchQuery.of("rare").within(new Filter(Map.of(), "", "file:", null)))
                .hits())
        .hasSize(1);
  }

  /** With max_ranked at 100, checking ends after 200 pages if 20 of them match. */
  @Test
  void checkingEndsEarlyOnlyOnceThereAreEnoughHits() {
    putText("old", null, "net amount due", "seldom");
    putText(
        "new",
        null,
        IntStream.range(0, 1200)
            .mapToObj(i -> i % 20 == 0 ? "due net amount often" : "amount due net")
            .toArray(String[]::new));
    String search =
        """
        SELECT count(*), min(document_id), bool_and(ranked_all)
        FROM search_all(?, uri_prefix => ?, max_results => 20, max_ranked => 100)
        """;
    for (String prefix : List.of("", "file:")) {
      assertThat(rows(search, "\"net amount\"", prefix)).containsExactly("20|new|f");
      assertThat(rows(search, "\"net amount due\"", prefix)).containsExactly("1|old|t");
      assertThat(rows(search, "seldom", prefix)).containsExactly("1|old|t");
      assertThat(rows(search, "often", prefix)).containsExactly("20|new|t");
      assertThat(rows(search, "net -\"due net\"", prefix)).containsExactly("1|old|t");
    }
  }

  @Test
  void aUriPrefixOrAnIdNarrowsTheSearch() {
    List.of("a/1", "a/2", "a_3").forEach(id -> putText(id, null, "word"));
    Filter folder = new Filter(Map.of(), "a/", "", null);
    assertThat(ids(new Filter(Map.of(), "", "file:///a_", null))).containsExactly("a_3");
    assertThat(ids(folder)).containsExactly("a/1", "a/2");
    assertThat(ids(folder, new Filter(Map.of(), "a", "", List.of("a/2", "a_3"))))
        .containsExactly("a/2");
    assertThat(ids(folder, new Filter(Map.of(), "a_", "", null))).isEmpty();
  }

  @Test
  void aSecondFilterCannotReplaceTheFirstOnesLabel() {
    TestStore.put(
        DATABASE,
        TestStore.version(
            "a", Map.of("tenant", "south"), null, TestStore.document(null), List.of(page("word"))));
    Filter south = new Filter(Map.of("tenant", "south"), "", "", null);
    assertThat(ids(south, south)).containsExactly("a");
    assertThat(ids(new Filter(Map.of("tenant", "north"), "", "", null), south)).isEmpty();
  }

  private static List<String> ids(Filter... filters) {
    SearchQuery query = SearchQuery.of("word");
    for (Filter filter : filters) {
      query = query.within(filter);
    }
    return DATABASE.search(query).hits().stream().map(SearchHit::documentId).toList();
  }

  @Test
  void theCommandDoesNotDependOnTheServersStemmer() {
    putText("a", "de", "Haus");
    TestStore.execute("UPDATE search_languages SET dictionary = 'simple' WHERE code = 'de'");
    try {
      assertThat(rows("SELECT * FROM search('Häuser')")).isEmpty();
      assertThat(find("Häuser")).hasSize(1);
    } finally {
      TestStore.execute("UPDATE search_languages SET dictionary = 'german_stem' WHERE code = 'de'");
    }
  }

  @Test
  void anUndeclaredLanguageIsDetectedAndStemmed() {
    putText(
        "a", null, "Las operaciones de la empresa se han cerrado con una pérdida para los socios.");
    assertThat(find("operación")).hasSize(1);
  }

  private static void store(String id, byte[] pdf) {
    TestPdf.Result read = TestPdf.read(pdf);
    TestStore.put(id, read.document(), read.pages().toArray(Page[]::new));
  }

  /** A token's box says which line and token it is. A line that starts with ~ is hidden. */
  private static Page page(String... texts) {
    List<Line> lines = new ArrayList<>();
    for (String given : texts) {
      String text = given.replace("~", "");
      List<Token> tokens = new ArrayList<>();
      for (String word : text.split(" ")) {
        tokens.add(new Token(word, new Box(tokens.size(), lines.size(), 1.25f, 1)));
      }
      Line line = TestStore.line(lines.size() + 1, 1, text).withTokens(tokens);
      lines.add(given.startsWith("~") ? line.withHidden(line.number(), Line.Hidden.COVERED) : line);
    }
    return TestStore.page(
        1, lines.stream().map(Line::text).collect(joining("\n")), lines, List.of());
  }

  private static HitBox box(int line, int token) {
    return new HitBox(1, token, line, 1.25f, 1);
  }

  private static List<SearchHit> find(String words) {
    return DATABASE.search(SearchQuery.of(words)).hits();
  }

  private static List<SearchHit> findHidden(String words) {
    return DATABASE.search(SearchQuery.of(words).includingHidden(true)).hits();
  }
}
