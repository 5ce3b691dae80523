package io.pdfingest.store;

import io.pdfingest.format.Origin;
import io.pdfingest.pdf.PdfReader;
import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.store.document.ContentRows;
import io.pdfingest.store.document.Documents;
import io.pdfingest.store.search.SearchQuery;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.slf4j.LoggerFactory;

/**
 * Fills an empty database with a folder's PDFs, over and over, and prints what a page costs and how
 * search does. The server must run on this machine, as its CPU time is read from its process.
 *
 * <p>Arguments: DATABASE_URL FOLDER PAGES [full|lean]
 */
public final class StoreBenchmark {
  private static final int PAGES_A_DOCUMENT = 5;
  private static final int DOCUMENTS_A_TRANSACTION = 8;
  private static final int WORDS_DRAWN = 200;

  private final Database database;
  private final Handle handle;
  private final List<TestPdf.Result> documents;
  private final ReadOptions options;
  private int stored;

  private StoreBenchmark(Database database, Handle handle, String[] arguments) throws IOException {
    this.database = database;
    this.handle = handle;
    documents = read(Path.of(arguments[1]));
    options = ReadOptions.DEFAULTS.with("store", arguments.length > 3 ? arguments[3] : "full");
  }

  public static void main(String[] arguments) throws IOException {
    ((ch.qos.logback.classic.Logger) LoggerFactory.getLogger("ROOT")).detachAndStopAllAppenders();
    try (Database database = Database.open(arguments[0], 2)) {
      database.migrate();
      try (Handle handle = database.jdbi().open()) {
        StoreBenchmark benchmark = new StoreBenchmark(database, handle, arguments);
        int pages = Integer.parseInt(arguments[2]);
        benchmark.store("warm-up", pages / 5);
        benchmark.store("measured", pages - pages / 5);
        benchmark.printSizes();
        benchmark.searchDrawnWords();
      }
    }
  }

  /** The first pages of each file. */
  private static List<TestPdf.Result> read(Path folder) throws IOException {
    List<TestPdf.Result> documents = new ArrayList<>();
    ReadOptions options = ReadOptions.DEFAULTS.with("pages", "1-" + PAGES_A_DOCUMENT);
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".pdf")).sorted().toList()) {
        List<Page> pages = new ArrayList<>();
        Document document = new PdfReader().read(file, options, Credentials.NONE, pages::add);
        if (document.error() == null) {
          documents.add(new TestPdf.Result(document, pages));
        }
      }
    }
    return documents;
  }

  private void store(String stage, int wantedPages) {
    ProcessHandle server =
        ProcessHandle.of(handle.select("SELECT pg_backend_pid()").mapTo(long.class).one())
            .orElseThrow();
    Duration serverBefore = server.info().totalCpuDuration().orElseThrow();
    long javaBefore = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    int pages = 0;
    while (pages < wantedPages) {
      List<Documents.Version> batch = new ArrayList<>();
      for (int i = 0; i < DOCUMENTS_A_TRANSACTION; i++) {
        TestPdf.Result next = documents.get(stored % documents.size());
        ContentRows content = new ContentRows(options);
        next.pages().forEach(content);
        content.finish(next.document(), null);
        batch.add(
            new Documents.Version(
                "document-" + stored++,
                1,
                new Origin("file:///", "0".repeat(64), 0L),
                Map.of(),
                0,
                content));
        pages += next.pages().size();
      }
      handle.useTransaction(transaction -> Documents.replace(transaction, batch));
      batch.forEach(version -> version.content().close());
    }
    handle.select("SELECT gin_clean_pending_list('page_words_by_word')").mapTo(long.class).one();
    long java = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - javaBefore;
    long postgres = server.info().totalCpuDuration().orElseThrow().minus(serverBefore).toNanos();
    System.out.printf(
        "%s: %d pages; CPU a page: Java %.3f ms, server %.3f ms%n",
        stage, pages, java / 1e6 / pages, postgres / 1e6 / pages);
  }

  private void printSizes() {
    handle.execute("ANALYZE");
    handle
        .select(
            """
        SELECT format('%s: %s rows, %s bytes and %s of index a page', relname,
                      round(reltuples::numeric / pages, 1), pg_table_size(oid) / pages,
                      pg_indexes_size(oid) / pages)
        FROM pg_class, (SELECT count(*) AS pages FROM pages) counted
        WHERE relnamespace = 'pdf_ingest'::regnamespace AND relkind = 'r' AND reltuples > 100
        ORDER BY pg_total_relation_size(oid) DESC
        """)
        .mapTo(String.class)
        .forEach(System.out::println);
    System.out.printf(
        "all: %d bytes a page%n",
        handle
            .select(
                """
                SELECT sum(pg_total_relation_size(oid))::bigint / (SELECT count(*) FROM pages)
                FROM pg_class WHERE relnamespace = 'pdf_ingest'::regnamespace AND relkind = 'r'
                """)
            .mapTo(long.class)
            .one());
  }

  /** Draws from the distinct words, most of which are rare. */
  private void searchDrawnWords() {
    List<String> words =
        new ArrayList<>(
            documents.stream()
                .flatMap(document -> Stream.of(document.text().split("\\P{L}+")))
                .filter(word -> word.length() > 3)
                .distinct()
                .toList());
    Collections.shuffle(words, new Random(1));
    long[] micros =
        words.stream()
            .limit(WORDS_DRAWN)
            .mapToLong(
                word -> {
                  long start = System.nanoTime();
                  if (database.search(SearchQuery.of(word)).hits().isEmpty()) {
                    System.out.println("not found: " + word);
                  }
                  return (System.nanoTime() - start) / 1000;
                })
            .sorted()
            .toArray();
    System.out.printf(
        "search: median %.1f ms, 90th percentile %.1f ms%n",
        micros[micros.length / 2] / 1e3, micros[micros.length * 9 / 10] / 1e3);
  }
}
