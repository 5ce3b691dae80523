package io.pdfingest.benchmark;

import io.pdfingest.format.Origin;
import io.pdfingest.format.TextPages;
import io.pdfingest.format.json.DocumentJson;
import io.pdfingest.format.json.PassageJson;
import io.pdfingest.format.markdown.MarkdownPages;
import io.pdfingest.passage.PassageCutter;
import io.pdfingest.passage.PassageOptions;
import io.pdfingest.passage.PassageSource;
import io.pdfingest.pdf.PdfReader;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.model.Document;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** The reader alone, on one thread and on two, beside PDFBox. */
final class ReaderComparison {
  private static final int MOST_WARM_UP_ROUNDS = 20;
  private static final int SETTLED_COMPILER_MILLIS = 100;
  private static final int ROUNDS = 5;

  private ReaderComparison() {}

  static void measure(Corpus corpus) throws Exception {
    Map<String, Callable<Double>> variants = new LinkedHashMap<>();
    variants.put("PDFBox text, one thread", () -> corpus.rate(1, Corpus::pdfBoxText));
    variants.put("text, one thread", () -> corpus.rate(1, ReaderComparison::text));
    variants.put("JSON, one thread", () -> corpus.rate(1, ReaderComparison::json));
    variants.put("Markdown, one thread", () -> corpus.rate(1, ReaderComparison::markdown));
    variants.put("passages, one thread", () -> corpus.rate(1, ReaderComparison::passages));
    variants.put("JSON, two threads", () -> corpus.rate(2, ReaderComparison::json));
    Map<String, List<Double>> rates = new LinkedHashMap<>();
    corpus.rate(1, Corpus::pdfBoxText);
    warmUp(corpus, ReaderComparison::json);
    warmUp(corpus, ReaderComparison::passages);
    warmUp(corpus, ReaderComparison::text);
    for (int round = 0; round < ROUNDS; round++) {
      for (var variant : variants.entrySet()) {
        rates
            .computeIfAbsent(variant.getKey(), name -> new ArrayList<>())
            .add(variant.getValue().call());
      }
    }
    rates.forEach(
        (name, rounds) ->
            System.out.printf("%-26s%7.0f pages/s%n", name, Benchmarks.median(rounds)));
    System.out.printf(
        "two threads are %.2f times one%n",
        Benchmarks.median(rates.get("JSON, two threads"))
            / Benchmarks.median(rates.get("JSON, one thread")));
  }

  /**
   * Reads until the JIT compiler is idle, since it would compete with the second thread for a core.
   */
  private static void warmUp(Corpus corpus, Corpus.Reader reader) throws Exception {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    for (int round = 0; round < MOST_WARM_UP_ROUNDS; round++) {
      long before = compiler.getTotalCompilationTime();
      corpus.rate(1, reader);
      if (compiler.getTotalCompilationTime() - before < SETTLED_COMPILER_MILLIS) {
        return;
      }
    }
  }

  static void text(Path file) {
    new PdfReader()
        .readText(
            file,
            ReadOptions.DEFAULTS,
            Credentials.NONE,
            new TextPages(OutputStream.nullOutputStream())::write);
  }

  private static void markdown(Path file) {
    MarkdownPages markdown = new MarkdownPages(OutputStream.nullOutputStream());
    new PdfReader().read(file, ReadOptions.DEFAULTS, Credentials.NONE, markdown);
    markdown.finish();
  }

  static void passages(Path file) throws IOException {
    try (PassageCutter cutter = new PassageCutter(PassageOptions.DEFAULTS)) {
      Document document =
          new PdfReader().read(file, ReadOptions.DEFAULTS, Credentials.NONE, cutter);
      cutter.finish(
          document,
          PassageSource.ofFile(file.toString()),
          passage -> PassageJson.writeLine(passage, OutputStream.nullOutputStream()));
    }
  }

  static void json(Path file) throws IOException {
    try (DocumentJson json = new DocumentJson()) {
      Document document = new PdfReader().read(file, ReadOptions.DEFAULTS, Credentials.NONE, json);
      json.writeTo(
          OutputStream.nullOutputStream(), new Origin(file.toString(), null, null), document);
    }
  }
}
