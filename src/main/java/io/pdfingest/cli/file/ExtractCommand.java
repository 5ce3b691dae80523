package io.pdfingest.cli.file;

import io.pdfingest.cli.output.ExitException;
import io.pdfingest.cli.output.StandardError;
import io.pdfingest.cli.output.StandardOutput;
import io.pdfingest.cli.settings.CredentialFlags;
import io.pdfingest.cli.settings.OutputFlags;
import io.pdfingest.cli.settings.ReaderFlags;
import io.pdfingest.format.markdown.PageMarkers;
import io.pdfingest.pdf.config.Limit;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Failure;
import io.pdfingest.pdf.model.Status;
import io.pdfingest.service.DocumentFormat;
import io.pdfingest.service.Extraction;
import io.pdfingest.service.Extractor;
import io.pdfingest.service.InputFiles;
import io.pdfingest.source.uri.Locations;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Reads PDFs with no Kafka or database. */
@Command(description = "Reads PDFs with no Kafka or database, and prints them.")
final class ExtractCommand implements Callable<Integer> {
  /** Files read ahead for each thread, so that one long file leaves no thread idle. */
  private static final int READ_AHEAD = 16;

  @Parameters(
      arity = "1..*",
      paramLabel = "PATH",
      description = "PDFs, or folders of them; - is standard input.")
  private List<String> paths = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "json (default: a line for each file), text, markdown or passages.")
  private DocumentFormat format = DocumentFormat.JSON;

  @Mixin private OutputFlags output;

  @Option(
      names = "--revision",
      paramLabel = "N",
      description = "Reads the file as it was in this revision, counted from 1. Default: the last.")
  private @Nullable Integer revision;

  @Mixin private CredentialFlags credentials;
  @Mixin private ReaderFlags settings;

  private int printed;

  @Override
  public Integer call() throws IOException, InterruptedException, ExecutionException {
    settings.check();
    Extractor extractor =
        new Extractor(
            settings.reader(),
            settings.options(),
            credentials.credentials(),
            output.options(format),
            settings.limits().get(Limit.MAX_FILE_BYTES));
    List<Path> files = new ArrayList<>();
    for (String path : paths) {
      files.addAll(InputFiles.files(localPath(path)));
    }
    OutputStream out = StandardOutput.forDocuments();
    int threads = Math.min(settings.threads(), files.size());
    boolean allRead =
        threads == 1 ? oneByOne(extractor, files, out) : inParallel(extractor, files, threads, out);
    return allRead ? ExitException.OK : ExitException.DOCUMENT_FAILED;
  }

  private static Path localPath(String argument) {
    if (!argument.matches("(?is)(file|s3|https?)://.*")) {
      return Path.of(argument.equals("-") ? "/dev/stdin" : argument);
    }
    Path file = Locations.localPath(argument);
    if (file == null) {
      throw ExitException.usage(
          "extract reads local files; give a URI to ingest, or pipe its download into 'extract -'");
    }
    return file;
  }

  private Extraction extract(Extractor extractor, Path file) throws IOException {
    return revision == null ? extractor.extract(file) : extractor.extractRevision(file, revision);
  }

  private boolean oneByOne(Extractor extractor, List<Path> files, OutputStream out)
      throws IOException {
    boolean allRead = true;
    for (Path file : files) {
      allRead &= print(extract(extractor, file), out);
    }
    return allRead;
  }

  private boolean inParallel(Extractor extractor, List<Path> files, int threads, OutputStream out)
      throws IOException, InterruptedException, ExecutionException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      Deque<Future<Extraction>> started = new ArrayDeque<>();
      Iterator<Path> waiting = files.iterator();
      boolean allRead = true;
      while (waiting.hasNext() || !started.isEmpty()) {
        while (waiting.hasNext() && started.size() < threads + READ_AHEAD) {
          Path file = waiting.next();
          started.add(pool.submit(() -> extract(extractor, file)));
        }
        allRead &= print(started.remove().get(), out);
      }
      return allRead;
    } finally {
      pool.shutdownNow();
    }
  }

  /** Prints the document, and returns whether it was read. */
  private boolean print(Extraction extraction, OutputStream out) throws IOException {
    try (extraction) {
      Document document = extraction.document();
      Failure error = document.error();
      if (printed++ > 0 && error == null && format == DocumentFormat.MARKDOWN) {
        // Without a blank line, the first line here would continue the last file's table or list.
        out.write('\n');
      }
      if (error == null
          && format == DocumentFormat.MARKDOWN
          && output.options(format).pageMarkers()) {
        out.write(
            (PageMarkers.ofFile(extraction.path().toString()) + "\n\n")
                .getBytes(StandardCharsets.UTF_8));
      }
      extraction.writeTo(out);
      out.flush();
      Path path = extraction.path();
      if (error != null) {
        StandardError.report(path + ": " + error.code().code() + ": " + error.message());
      } else if (format != DocumentFormat.JSON && document.status() == Status.PARTIAL) {
        StandardError.report(
            path + ": partial: some content was lost; --format json has the recovery log");
      }
      if (error == null) {
        extraction.ocrWarning().ifPresent(warning -> StandardError.report(path + ": " + warning));
      }
      return error == null;
    }
  }
}
