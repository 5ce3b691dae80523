package io.pdfingest.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.pdf.model.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs every query in the documentation, on a store that has something for each to find. */
class DocsIT {
  private static final List<String> STORE_PAGES =
      List.of("docs/audit.md", "docs/queries.md", "docs/schema.md", "docs/search.md");

  @BeforeAll
  static void fillTheStore() {
    TestStore.clear();
    Page scan =
        new Page(
            3, null, 1, 1, 0, true, 0, "", List.of(), List.of(), List.of(), List.of(), List.of());
    Page first =
        TestStore.page(
            1,
            "invoice, net amount",
            List.of(TestStore.line(1, 1, "invoice, net amount")),
            List.of());
    TestStore.put(
        TestStore.DATABASE,
        TestStore.version(
            "report-2026",
            Map.of("tenant", "north"),
            null,
            EveryField.document(""),
            List.of(first, EveryField.page(""), scan)));
    TestStore.execute(
        """
        UPDATE annotations SET author = 'Reviewer';
        UPDATE qr_bills SET valid = true, billing_information = '//S1/10/77/11/260512/30/1/40/2:10;0:30'""");
    History.ingestions(
        "VALUES (1, 'report-2026', 1, NULL, now()), (2, 'b', 1, 'encrypted_password_required', now())");
    History.repairs("VALUES (1, 1, 'page_failed', 1)");
  }

  static List<Arguments> queries() throws IOException {
    List<Arguments> queries = new ArrayList<>();
    try (Stream<Path> pages =
        Stream.concat(Stream.of(Path.of("README.md")), Files.list(Path.of("docs")))) {
      for (String page :
          pages
              .filter(Files::exists)
              .map(Path::toString)
              .filter(name -> name.endsWith(".md"))
              .toList()) {
        Docs.blocks(page, "sql").forEach(query -> queries.add(Arguments.of(page, query)));
        Pattern.compile("pdf-ingest sql (?:--format \\w+ )?\"([^\"…]+)\"")
            .matcher(Files.readString(Path.of(page)))
            .results()
            .forEach(command -> queries.add(Arguments.of(page, command.group(1))));
      }
    }
    return queries;
  }

  @ParameterizedTest
  @MethodSource("queries")
  void theQueryRuns(String page, String query) throws IOException {
    assertThat(Docs.run(TestStore.DATABASE, query))
        .hasSizeGreaterThanOrEqualTo(STORE_PAGES.contains(page) ? 1 : 0);
  }

  @Test
  void theBillsQueryWorksOutTheDueDate() throws IOException {
    String query =
        Docs.blocks("docs/queries.md", "sql").stream()
            .filter(sql -> sql.contains("qr_bills"))
            .findFirst()
            .orElseThrow();

    assertThat(Docs.run(TestStore.DATABASE, query).get(0)).endsWith("2026-06-11");
  }

  @Test
  void theSchemaPageNamesEveryTableAndView() throws IOException {
    assertThat(
            Files.readString(Path.of("docs/schema.md"))
                + Files.readString(Path.of("docs/audit.md")))
        .contains(
            TestStore.rows(
                "SELECT '`' || table_name || '`' FROM information_schema.tables WHERE table_schema = 'pdf_ingest'"));
  }
}
