package io.pdfingest.benchmark.store;

import io.pdfingest.format.Origin;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Metadata;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.Status;
import io.pdfingest.store.Database;
import io.pdfingest.store.document.ContentRows;
import io.pdfingest.store.document.Documents;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jdbi.v3.core.Handle;

/**
 * Fills a store with lean documents of made-up words, the same on every run, as a worker stores
 * them. A fill that was stopped goes on where it was.
 *
 * <p>The words follow the two laws that Gerlach and Altmann (2013) found in English: the frequency
 * of word number n falls as 1/n up to about n = 8,000, and as 1/n^1.77 from there. So the
 * vocabulary grows as a real one does. Word number n is on about 10/n of the pages.
 */
final class GeneratedStore {
  /** Common words that stand so on five pages of any store, among its oldest. */
  static final String RARE_PHRASE = words(3, 7, 5, 9, 4);

  private static final int PAGES_A_DOCUMENT = 5;
  private static final int LINES_A_PAGE = 10;
  private static final int WORDS_A_LINE = 10;
  private static final int DOCUMENTS_A_TRANSACTION = 1000;
  private static final double CORE_WORDS = 8000;
  private static final double TAIL_EXPONENT = 0.77;
  private static final ReadOptions LEAN = ReadOptions.DEFAULTS.with("store", "lean");

  private GeneratedStore() {}

  static void fill(Database database, int pages) {
    database.migrate();
    try (Handle handle = database.jdbi().open()) {
      int stored = handle.select("SELECT count(*) FROM documents").mapTo(int.class).one();
      for (; stored < pages / PAGES_A_DOCUMENT; stored += DOCUMENTS_A_TRANSACTION) {
        // Building the text index once is much quicker than adding each page to it.
        handle.execute("DROP INDEX IF EXISTS page_words_by_word");
        List<Documents.Version> batch = new ArrayList<>();
        while (batch.size() < DOCUMENTS_A_TRANSACTION) {
          batch.add(document(stored + batch.size() + 1));
        }
        handle.useTransaction(transaction -> Documents.replace(transaction, batch));
        batch.forEach(version -> version.content().close());
      }
      if (handle
          .select("SELECT to_regclass('page_words_by_word') IS NULL")
          .mapTo(boolean.class)
          .one()) {
        handle.execute("CREATE INDEX page_words_by_word ON page_words USING gin (words)");
        handle.execute("VACUUM ANALYZE");
      }
    }
  }

  /** The words with these numbers. */
  static String words(long... numbers) {
    StringJoiner words = new StringJoiner(" ");
    for (long number : numbers) {
      StringBuilder word = new StringBuilder();
      for (long rest = number; rest > 0; rest /= 60) {
        word.append("bdfgklmnprst".charAt((int) (rest % 60 / 5)));
        word.append("aeiou".charAt((int) (rest % 5)));
      }
      words.add(word);
    }
    return words.toString();
  }

  /**
   * Its label {@code of10} is {@code yes} for one document in ten, and so on to {@code of10000}.
   */
  private static Documents.Version document(int number) {
    SplittableRandom random = new SplittableRandom(number);
    ContentRows content = new ContentRows(LEAN);
    for (int page = 1; page <= PAGES_A_DOCUMENT; page++) {
      content.accept(page(page, page == 1 ? planted(number) : "", random));
    }
    Metadata metadata =
        new Metadata(line(random), null, null, null, null, null, "en", null, null, Map.of());
    content.finish(
        new Document(
            Status.OK,
            null,
            "1.7",
            PAGES_A_DOCUMENT,
            false,
            1,
            metadata,
            null,
            List.of(),
            List.of(),
            List.of(),
            false,
            List.of(),
            List.of(),
            List.of()),
        null);
    Map<String, String> labels = new TreeMap<>();
    for (int share = 10; share <= 10_000; share *= 10) {
      labels.put("of" + share, random.nextInt(share) == 0 ? "yes" : "no");
    }
    Origin origin = new Origin("file:///" + number, "0".repeat(64), 0L);
    return new Documents.Version("d" + number, 1, origin, labels, 0, content);
  }

  private static String planted(int document) {
    return document <= 5000 && document % 1000 == 1 ? " " + RARE_PHRASE : "";
  }

  private static Page page(int number, String planted, SplittableRandom random) {
    List<Line> lines = new ArrayList<>();
    StringJoiner text = new StringJoiner("\n");
    for (int i = 1; i <= LINES_A_PAGE; i++) {
      String line = line(random) + (i == 1 ? planted : "");
      Box box = new Box(72, 14 * i, 400, 10);
      lines.add(new Line(i, 1, line, box, null, 10, false, false, null, List.of()));
      text.add(line);
    }
    return new Page(
        number,
        null,
        612,
        792,
        0,
        false,
        0,
        text.toString(),
        lines,
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }

  private static String line(SplittableRandom random) {
    long[] numbers = new long[WORDS_A_LINE];
    double core = Math.log(CORE_WORDS);
    for (int i = 0; i < numbers.length; i++) {
      double drawn = random.nextDouble(core + 1 / TAIL_EXPONENT);
      double beyond = (drawn - core) * TAIL_EXPONENT;
      numbers[i] =
          (long)
              (beyond < 0
                  ? Math.exp(drawn)
                  : CORE_WORDS * Math.pow(1 - beyond, -1 / TAIL_EXPONENT));
    }
    return words(numbers);
  }
}
