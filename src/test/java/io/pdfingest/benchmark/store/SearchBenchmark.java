package io.pdfingest.benchmark.store;

import static io.pdfingest.benchmark.store.GeneratedStore.words;

import io.pdfingest.store.Database;
import io.pdfingest.store.search.SearchQuery;
import io.pdfingest.store.search.SearchResults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What the first ten hits cost at 100,000 and at a million pages, in the server's CPU time. Each
 * size has a database, which is filled once. The server must run on this machine, on Linux.
 */
public final class SearchBenchmark {
  private static final int REPEATS = 5;

  private record Timing(double millis, SearchResults results) {
    @Override
    public String toString() {
      return "%7.1f ms %2d hits %-8s"
          .formatted(millis, results.hits().size(), results.rankedAll() ? "" : "bounded");
    }
  }

  private SearchBenchmark() {}

  public static void measure(String smallUrl, String largeUrl) throws IOException {
    try (Database small = Database.open(smallUrl, 1);
        Database large = Database.open(largeUrl, 1)) {
      GeneratedStore.fill(small, 100_000);
      GeneratedStore.fill(large, 1_000_000);
      System.out.printf("%-30s%-27s%-27s%s%n", "", "100,000 pages", "1,000,000 pages", "ratio");
      for (Map.Entry<String, SearchQuery> query : queries().entrySet()) {
        Timing atSmall = time(small, query.getValue());
        Timing atLarge = time(large, query.getValue());
        System.out.printf(
            "%-30s%s%s%5.1f%n", query.getKey(), atSmall, atLarge, atLarge.millis / atSmall.millis);
      }
    }
  }

  /**
   * In a name, a number stands for the word with that number. Word 2,400 is on about 400 pages of
   * the small store, and word 15,000 on about 400 of the large one.
   */
  private static Map<String, SearchQuery> queries() {
    Map<String, SearchQuery> queries = new LinkedHashMap<>();
    queries.put("a word on no page", SearchQuery.of("absent"));
    for (int word : List.of(1, 10, 30, 100, 300, 1000, 2400, 15_000, 30_000, 300_000)) {
      queries.put("" + word, SearchQuery.of(words(word)));
    }
    queries.put("1000*", SearchQuery.of(words(1000) + "*"));
    queries.put("10 -1", SearchQuery.of(words(10) + " -" + words(1)));
    for (long[] numbers :
        new long[][] {
          {1, 2}, {10, 20}, {30, 100}, {100, 300}, {1, 1000}, {300, 1000}, {1, 2, 3}, {10, 20, 30}
        }) {
      String name = Arrays.toString(numbers).replaceAll("[\\[\\],]", "");
      queries.put(name, SearchQuery.of(words(numbers)));
      queries.put('"' + name + '"', SearchQuery.of('"' + words(numbers) + '"'));
    }
    queries.put(
        "\"3 7 5 9 4\", on 5 old pages", SearchQuery.of('"' + GeneratedStore.RARE_PHRASE + '"'));
    for (String label : List.of("of10", "of100", "of1000", "of10000")) {
      SearchQuery.Filter filter = new SearchQuery.Filter(Map.of(label, "yes"), "", "", null);
      for (int word : List.of(1, 100, 1000, 10_000)) {
        queries.put(word + ", label " + label, SearchQuery.of(words(word)).within(filter));
      }
      queries.put(
          "\"10 20\", label " + label, SearchQuery.of('"' + words(10, 20) + '"').within(filter));
    }
    queries.put("100, exact", SearchQuery.of(words(100)).rankingAll(true));
    return queries;
  }

  /** The median of some runs, after one that warms the caches. */
  private static Timing time(Database database, SearchQuery query) throws IOException {
    int session =
        database
            .jdbi()
            .withHandle(handle -> handle.select("SELECT pg_backend_pid()").mapTo(int.class).one());
    SearchResults results = database.search(query);
    long[] nanos = new long[REPEATS];
    for (int i = 0; i < REPEATS; i++) {
      long start = cpuNanos(session);
      database.search(query);
      nanos[i] = cpuNanos(session) - start;
    }
    Arrays.sort(nanos);
    return new Timing(nanos[REPEATS / 2] / 1e6, results);
  }

  private static long cpuNanos(int process) throws IOException {
    return Long.parseLong(
        Files.readString(Path.of("/proc/" + process + "/schedstat")).split(" ")[0]);
  }
}
