package io.pdfingest.benchmark;

import io.pdfingest.store.Database;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * The size of a store whose documents are all replaced ten times, without a pause. Each round gives
 * an id another file. Nothing but the server's own autovacuum cleans up.
 */
final class ReplacementBenchmark {
  private static final int PAGES = 3200;
  private static final int ROUNDS = 10;

  /** History grows with every request until retention removes it, so it is counted apart. */
  private static final String SIZES =
      """
      SELECT format('%s MB of content (%s), %s MB of history',
                    sum(bytes) FILTER (WHERE NOT history)::bigint >> 20,
                    string_agg(format('%s %s+%s', relname, pg_table_size(oid) >> 20, pg_indexes_size(oid) >> 20),
                               ', ' ORDER BY relname) FILTER (WHERE NOT history AND bytes > 2e6),
                    sum(bytes) FILTER (WHERE history)::bigint >> 20)
      FROM pg_class, pg_total_relation_size(oid) AS bytes,
           LATERAL (SELECT relname IN ('ingestions', 'recovery_events', 'outbox')) AS kind (history)
      WHERE relnamespace = 'pdf_ingest'::regnamespace AND relkind = 'r'
      """;

  private ReplacementBenchmark() {}

  static void measure(Corpus corpus, String store) throws Exception {
    List<Path> files = new ArrayList<>();
    Collections.nCopies(Math.max(1, PAGES / corpus.pages()), corpus.files()).forEach(files::addAll);
    try (Pipeline pipeline = new Pipeline(corpus.folder(), "");
        Database database = Database.open(pipeline.databaseUrl(), 1)) {
      for (int round = 0; round <= ROUNDS; round++) {
        Collections.shuffle(files, new Random(round));
        double seconds = pipeline.seconds(files, Map.of("store", store), "document-");
        String sizes =
            database.jdbi().withHandle(handle -> handle.select(SIZES).mapTo(String.class).one());
        System.out.printf("round %2d, %3.0f s: %s%n", round, seconds, sizes);
      }
    }
  }
}
