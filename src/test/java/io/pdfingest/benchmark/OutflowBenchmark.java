package io.pdfingest.benchmark;

import io.pdfingest.index.IndexServers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.opentest4j.TestAbortedException;

/**
 * How fast {@code export} and {@code index} empty a store, beside how fast the pipeline filled it.
 * Each is a new process with a heap of 256 MB, and its start counts.
 */
final class OutflowBenchmark {
  private static final int PAGES_A_ROUND = 10_000;
  private static final int ROUNDS = 4;

  private final Pipeline pipeline;
  private final long pages;
  private final double pipelineRate;

  private OutflowBenchmark(Pipeline pipeline, long pages, double pipelineRate) {
    this.pipeline = pipeline;
    this.pages = pages;
    this.pipelineRate = pipelineRate;
  }

  static void measure(Corpus corpus) throws Exception {
    System.setProperty("pdfingest.benchmark", "true");
    int passes = Math.max(1, PAGES_A_ROUND / corpus.pages());
    List<Path> files =
        Collections.nCopies(passes, corpus.files()).stream().flatMap(List::stream).toList();
    try (Pipeline pipeline = new Pipeline(corpus.folder(), "")) {
      List<Double> rates = new ArrayList<>();
      while (rates.size() < ROUNDS) {
        rates.add(passes * corpus.pages() / pipeline.seconds(files));
      }
      // The first two rounds warm the worker up, and the faster of the others counts.
      double rate = Collections.max(rates.subList(2, ROUNDS));
      long pages = (long) ROUNDS * passes * corpus.pages();
      System.out.printf("%-28s%6.0f pages/s, %d pages stored%n", "pipeline", rate, pages);
      new OutflowBenchmark(pipeline, pages, rate).measureAll();
    }
  }

  private void measureAll() throws Exception {
    for (String format : List.of("json", "markdown", "passages")) {
      time("export --format " + format, "export", "--format", format);
    }
    time(
        "index, to PostgreSQL",
        "index",
        "--once",
        "--to",
        pipeline.databaseUrl(),
        "--index-table",
        "public.passages");
    try {
      time("index, to OpenSearch", "index", "--once", "--to", IndexServers.newSearchIndex());
    } catch (TestAbortedException notInstalled) {
      // IndexServers has said what was left out.
    }
  }

  private void time(String name, String... arguments) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(System.getProperty("pdfingest.command"))
            .inheritIO()
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    builder.command().addAll(List.of(arguments));
    builder.environment().put("PDF_INGEST_DATABASE_URL", pipeline.databaseUrl());
    builder.environment().put("JAVA_OPTS", "-Xmx256m");
    long start = System.nanoTime();
    if (builder.start().waitFor() != 0) {
      throw new IllegalStateException(name + " failed");
    }
    double rate = pages / ((System.nanoTime() - start) / 1e9);
    System.out.printf(
        "%-28s%6.0f pages/s, %.1f times the pipeline%n", name, rate, rate / pipelineRate);
  }
}
