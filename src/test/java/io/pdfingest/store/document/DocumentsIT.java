package io.pdfingest.store.document;

import static io.pdfingest.store.TestStore.DATABASE;
import static io.pdfingest.store.TestStore.page;
import static io.pdfingest.store.TestStore.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pdfingest.format.json.DocumentJson;
import io.pdfingest.pdf.RichPdf;
import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.model.Annotation;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.Shape;
import io.pdfingest.pdf.model.View;
import io.pdfingest.store.Database;
import io.pdfingest.store.EveryField;
import io.pdfingest.store.TestStore;
import io.pdfingest.store.table.ContentTable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentsIT {
  @Test
  void anAttachmentIsStoredAsItsBytes() {
    TestStore.put("attached", EveryField.document(""));

    assertThat(
            TestStore.rows(
                "SELECT DISTINCT encode(data, 'hex') FROM attachments WHERE data IS NOT NULL"))
        .containsExactly("010203");
  }

  @BeforeEach
  void emptyTheStore() {
    TestStore.clear();
  }

  @Test
  void everyFieldComesBack() {
    TestStore.put("a", EveryField.document("é😀"), page(1, ""), EveryField.page("é😀"));

    List<Page> pages = new ArrayList<>();
    assertThat(StoredDocument.read(DATABASE, "a", pages::add))
        .map(stored -> List.of(stored.origin(), stored.document()))
        .contains(List.of(TestStore.origin("a"), EveryField.document("é😀")));
    assertThat(pages).containsExactly(page(1, ""), EveryField.page("é😀"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\0", "\uD800", "\uDC00x", "\\.\n\\N\t", "'\"{,} \\u0000"})
  void awkwardTextPrintsAsItDoesWithoutTheStore(String text) throws IOException {
    TestStore.put(text, EveryField.document(text), EveryField.page(text));

    assertThat(shown(text))
        .isEqualTo(printed(text, EveryField.document(text), List.of(EveryField.page(text))));
  }

  @Test
  void aRealFilePrintsAsItDoesWithoutTheStore() throws IOException {
    TestPdf.Result read = TestPdf.read(RichPdf.bytes());
    TestStore.put("a", read.document(), read.pages().toArray(Page[]::new));

    assertThat(shown("a")).isEqualTo(printed("a", read.document(), read.pages()));
  }

  @Test
  void numbersThatAreNotFiniteAndImpossibleDatesAreStored() {
    Box box = TestStore.BOX;
    Shape link =
        new Shape(
            1,
            Shape.Type.GOTO,
            Shape.Source.ANNOTATION,
            box,
            new Shape.Link(null, null, 1, new View("XYZ", Float.NaN, null, null, null, null)),
            null,
            null);
    Annotation note =
        new Annotation(
            1,
            "Text",
            box,
            null,
            null,
            Instant.MIN,
            Instant.MAX,
            null,
            List.of(),
            null,
            null,
            Map.of("width", Double.POSITIVE_INFINITY));
    TestStore.put(
        "a",
        TestStore.document(null),
        new Page(
            1,
            null,
            Float.NaN,
            1,
            0,
            false,
            0,
            "",
            List.of(),
            List.of(),
            List.of(link),
            List.of(note),
            List.of()));

    List<Page> pages = new ArrayList<>();
    StoredDocument.read(DATABASE, "a", pages::add);
    assertThat(pages.get(0).shapes()).containsExactly(link);
    assertThat(pages.get(0).annotations().get(0).createdAt()).isEqualTo("0001-01-01T00:00:00Z");
    assertThat(pages.get(0).annotations().get(0).modifiedAt())
        .isEqualTo("9999-12-31T23:59:59.999Z");
  }

  @Test
  void replacingSeveralAtOnceKeepsKeysAndLeavesNoOldRows() {
    TestStore.putText("old", null, "one", "two");
    TestStore.putText("other", null, "other");
    List<String> key = rows("SELECT id FROM documents WHERE document_id = 'old'");

    TestStore.put(DATABASE, version("new", "fresh"), version("old", "three"));

    assertThat(rows("SELECT id FROM documents WHERE document_id = 'old'")).isEqualTo(key);
    assertThat(rows("SELECT document_id, text FROM pages JOIN documents ON id = document_key"))
        .containsExactlyInAnyOrder("new|fresh", "old|three", "other|other");
  }

  @Test
  void rowsCanBeStoredAgainAfterARollback() {
    TestStore.putText("a", null, "before");
    Documents.Version version = version("a", "after");
    DATABASE
        .jdbi()
        .useTransaction(
            handle -> {
              Documents.replace(handle, List.of(version));
              handle.rollback();
            });
    assertThat(rows("SELECT text FROM pages")).containsExactly("before");

    TestStore.put(DATABASE, version);
    assertThat(rows("SELECT text FROM pages")).containsExactly("after");
  }

  @Test
  void aRefusedCopyIsNoOutageAndLeavesTheConnectionUsable() {
    Documents.Version twice =
        TestStore.version(
            "a", Map.of(), null, TestStore.document(null), List.of(page(1, "x"), page(1, "y")));

    assertThatThrownBy(() -> TestStore.put(DATABASE, twice))
        .matches(
            failure ->
                !Database.isOutage(failure) && Database.reason(failure).contains("pages_pkey"));
    assertThat(rows("SELECT count(*) FROM documents")).containsExactly("0");
  }

  @Test
  void deletingADocumentEmptiesEveryTableThatPointsToIt() {
    TestStore.put("a", EveryField.document(""), EveryField.page(""));
    TestStore.putAs("lean", "b", EveryField.page(""));
    List<String> tables =
        rows(
            "SELECT table_name FROM information_schema.columns WHERE table_schema = 'pdf_ingest' AND column_name = 'document_key'");
    assertThat(tables).hasSizeGreaterThan(12).noneMatch(table -> rows("TABLE " + table).isEmpty());

    DATABASE.jdbi().useHandle(handle -> Documents.delete(handle, List.of("a", "b", "unknown")));

    assertThat(tables).allMatch(table -> rows("TABLE " + table).isEmpty());
    assertThat(StoredDocument.read(DATABASE, "a", page -> {})).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"documents", "documents, pages"})
  void truncatingDocumentsEmptiesTheContentTables(String truncated) {
    TestStore.put("a", EveryField.document(""), EveryField.page(""));

    TestStore.execute("TRUNCATE " + truncated);

    assertThat(ContentTable.all()).allMatch(table -> rows("TABLE " + table.name()).isEmpty());
  }

  @Test
  void aRegisteredTableLosesItsRowsWithTheirDocument() {
    TestStore.putText("a", null, "text");
    TestStore.putText("b", null, "text");
    DATABASE
        .jdbi()
        .useTransaction(
            handle -> {
              handle.execute(
                  "CREATE TABLE extras AS SELECT id AS document_key, document_id FROM documents");
              handle.execute("CALL register_content_table('extras')");
              Documents.delete(handle, List.of("a"));
              assertThat(handle.select("SELECT document_id FROM extras").mapTo(String.class).list())
                  .containsExactly("b");
              handle.execute("TRUNCATE documents");
              assertThat(handle.select("TABLE extras").mapToMap().list()).isEmpty();
              handle.rollback();
            });
  }

  @Test
  void metadataCountsTowardsTheSizeOfTheRows() {
    Documents.Version version =
        TestStore.version("a", Map.of(), null, TestStore.document("x".repeat(100_000)), List.of());

    try (ContentRows content = version.content()) {
      assertThat(content.byteSize()).isGreaterThan(100_000);
    }
  }

  @Test
  void relabellingKeepsTheContent() {
    TestStore.putText("a", null, "text");

    DATABASE
        .jdbi()
        .useHandle(
            handle -> Documents.relabel(handle, "a", 5, "s3://b/k", Map.of("tenant", "north")));

    assertThat(
            rows(
                "SELECT version, uri, labels ->> 'tenant', text FROM documents JOIN pages ON id = document_key"))
        .containsExactly("5|s3://b/k|north|text");
  }

  @Test
  void anIdOfEightKilobytesWorks() {
    byte[] incompressible = new byte[4096];
    new Random(1).nextBytes(incompressible);
    String id = HexFormat.of().formatHex(incompressible);
    TestStore.putText(id, null, "first");
    TestStore.putText(id, null, "second");

    assertThat(
            rows(
                "SELECT text FROM pages JOIN documents ON id = document_key WHERE document_id = ?",
                id))
        .containsExactly("second");
  }

  @Test
  void rowsThatOverflowToDiskComeBack() {
    Page[] pages =
        IntStream.rangeClosed(1, 40)
            .mapToObj(number -> page(number, number + ".".repeat(150_000)))
            .toArray(Page[]::new);
    TestStore.put("a", TestStore.document(null), pages);

    List<Page> read = new ArrayList<>();
    StoredDocument.read(DATABASE, "a", read::add);
    assertThat(read).containsExactly(pages);
  }

  @Test
  void theTokensViewUnpacksTheLines() {
    TestStore.put("a", EveryField.document(""), EveryField.page(""));

    assertThat(rows("SELECT line, number, text, kind, shape, y FROM tokens ORDER BY 1, 2"))
        .containsExactly(
            "1|1|see|text|null|-0.01",
            "1|2|a@b.ch|email|1|2.5",
            "2|1|un|text|null|2.5",
            "2|2|join|text|null|2.5",
            "2|3|ed|text|null|2.5");
  }

  private static Documents.Version version(String id, String text) {
    return TestStore.version(id, Map.of(), null, TestStore.document(null), List.of(page(1, text)));
  }

  private static String shown(String id) throws IOException {
    List<Page> pages = new ArrayList<>();
    return printed(
        id, StoredDocument.read(DATABASE, id, pages::add).orElseThrow().document(), pages);
  }

  private static String printed(String id, Document document, List<Page> pages) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (DocumentJson json = new DocumentJson()) {
      pages.forEach(json);
      json.writeTo(out, TestStore.origin(id), document);
    }
    return out.toString(UTF_8);
  }
}
