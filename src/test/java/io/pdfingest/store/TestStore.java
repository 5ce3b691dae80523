package io.pdfingest.store;

import io.pdfingest.TestServers;
import io.pdfingest.format.Origin;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.model.Block;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Encryption;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Metadata;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.RecoveryEvent;
import io.pdfingest.pdf.model.Signature;
import io.pdfingest.pdf.model.Status;
import io.pdfingest.pdf.model.Token;
import io.pdfingest.store.document.ContentRows;
import io.pdfingest.store.document.Documents;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A migrated database that the store's tests share, and documents to put into it. */
public final class TestStore {
  public static final String URL = TestServers.newDatabase();
  public static final Database DATABASE = Database.open(URL, 4);
  public static final Box BOX = new Box(1, 2.5f, 30.25f, 4);

  static {
    DATABASE.migrate();
  }

  private TestStore() {}

  public static void clear() {
    execute("DELETE FROM documents; DELETE FROM ingestions");
  }

  public static void execute(String sql) {
    DATABASE.jdbi().useHandle(handle -> handle.execute(sql));
  }

  /** Each row's values, joined by a bar. */
  public static List<String> rows(String sql, Object... arguments) {
    return DATABASE
        .jdbi()
        .withHandle(
            handle ->
                handle
                    .select(sql, arguments)
                    .map(
                        (row, context) -> {
                          StringJoiner values = new StringJoiner("|");
                          for (int column = 1;
                              column <= row.getMetaData().getColumnCount();
                              column++) {
                            values.add(row.getString(column));
                          }
                          return values.toString();
                        })
                    .list());
  }

  public static Origin origin(String id) {
    return new Origin("file:///" + id, "ab12", 7L);
  }

  public static Documents.Version version(
      String id, Map<String, String> labels, String language, Document document, List<Page> pages) {
    ContentRows content = new ContentRows();
    pages.forEach(content);
    content.finish(document, language);
    return new Documents.Version(id, 1, origin(id), labels, 1, content);
  }

  public static void put(Database database, Documents.Version... versions) {
    database.jdbi().useTransaction(handle -> Documents.replace(handle, List.of(versions)));
    Stream.of(versions).forEach(version -> version.content().close());
  }

  public static void put(String id, Document document, Page... pages) {
    put(DATABASE, version(id, Map.of(), null, document, List.of(pages)));
  }

  /** Stores pages with the option {@code store}. */
  public static void putAs(String store, String id, Page... pages) {
    ContentRows content = new ContentRows(ReadOptions.DEFAULTS.with("store", store));
    Stream.of(pages).forEach(content);
    content.finish(document(null), null);
    put(DATABASE, new Documents.Version(id, 1, origin(id), Map.of(), 1, content));
  }

  /** Stores pages of text, in a document that declares this language. */
  public static void putText(String id, String language, String... texts) {
    put(
        id,
        document(language),
        IntStream.range(0, texts.length).mapToObj(i -> page(i + 1, texts[i])).toArray(Page[]::new));
  }

  public static Document document(String language) {
    return document(
        Status.OK,
        new Metadata(null, null, null, null, null, null, language, null, null, Map.of()),
        null,
        List.of(),
        List.of());
  }

  public static Document document(
      Status status,
      Metadata metadata,
      Encryption encryption,
      List<RecoveryEvent> log,
      List<Signature> signatures) {
    return new Document(
        status,
        null,
        "1.7",
        1,
        false,
        1,
        metadata,
        encryption,
        log,
        List.of(),
        List.of(),
        false,
        signatures,
        List.of(),
        List.of());
  }

  public static Page page(int number, String text) {
    return page(number, text, List.of(), List.of());
  }

  public static Page page(int number, String text, List<Line> lines, List<Block> blocks) {
    return new Page(
        number, null, 612, 792, 0, false, 0, text, lines, blocks, List.of(), List.of(), List.of());
  }

  public static Line line(int number, int block, String text) {
    return new Line(
        number,
        block,
        text,
        BOX,
        "Helvetica",
        10,
        false,
        false,
        null,
        Stream.of(text.split(" ")).map(word -> new Token(word, BOX)).toList());
  }
}
