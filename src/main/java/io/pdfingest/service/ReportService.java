package io.pdfingest.service;

import io.pdfingest.format.Origin;
import io.pdfingest.format.report.Evidence;
import io.pdfingest.format.report.ReportHtml;
import io.pdfingest.format.report.ReportJson;
import io.pdfingest.pdf.PdfReader;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Failure;
import io.pdfingest.source.FetchedFile;
import io.pdfingest.source.LocalFiles;
import io.pdfingest.source.SourceException;
import io.pdfingest.source.uri.Locations;
import io.pdfingest.store.archive.Selection;
import io.pdfingest.store.archive.StoredEvidence;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes the report on a file or a stored document. It is safe to share between threads. */
public final class ReportService {
  /** The Content-Security-Policy under which to serve an HTML report. */
  public static final String HTML_POLICY = ReportHtml.POLICY;

  /** How a report is written. */
  public enum Format {
    HTML,
    JSON
  }

  private final StoreClient store;

  public ReportService(StoreClient store) {
    this.store = store;
  }

  /**
   * Writes the report on a stored document, or on the failure of one that was never stored. If the
   * scope has no such document, nothing is written.
   *
   * @param documentId the id, or the path or URI that the document was ingested from without one
   * @param withContent false to leave out all that the auditor's role may not read
   */
  public void write(
      String documentId, Selection scope, Format format, boolean withContent, OutputStream out)
      throws IOException {
    Function<String, Optional<Evidence>> find =
        id -> store.call(database -> StoredEvidence.read(database, id, scope, withContent));
    Evidence evidence =
        find.apply(documentId)
            .or(() -> DocumentService.defaultId(documentId).flatMap(find))
            .orElseThrow(
                () ->
                    ServiceException.notFound(
                        "no document is stored under that id; the view document_history says if it was deleted"));
    write(evidence, format, withContent, out);
  }

  /** Reads a file, and writes its report even if it fails. Returns why it failed, or null. */
  public static @Nullable Failure writeForFile(
      Extractor extractor, Path file, Format format, boolean withContent, OutputStream out)
      throws IOException {
    Evidence.Collector pages = new Evidence.Collector();
    Origin origin = new Origin(Locations.of(file), null, null);
    Document document;
    try (FetchedFile fetched = LocalFiles.open(file, extractor.maxFileBytes())) {
      origin = new Origin(origin.uri(), fetched.sha256(), fetched.byteSize());
      document =
          extractor
              .reader()
              .read(fetched.file(), extractor.options(), extractor.credentials(), pages);
    } catch (SourceException e) {
      document = Document.failed(e.failure(), List.of());
    }
    write(pages.finish(origin, PdfReader.VERSION, document), format, withContent, out);
    return document.error();
  }

  private static void write(Evidence evidence, Format format, boolean withContent, OutputStream out)
      throws IOException {
    Evidence shown = withContent ? evidence : evidence.withoutContent();
    if (format == Format.HTML) {
      ReportHtml.write(shown, out);
    } else {
      ReportJson.write(shown, out);
    }
  }
}
