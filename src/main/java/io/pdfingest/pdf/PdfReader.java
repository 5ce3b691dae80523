package io.pdfingest.pdf;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.Limits;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.config.TrustStore;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.context.ReadFailure;
import io.pdfingest.pdf.feature.inspect.LayoutReport;
import io.pdfingest.pdf.feature.ocr.PageOcr;
import io.pdfingest.pdf.file.DocumentOpener;
import io.pdfingest.pdf.layout.score.LayoutTrace;
import io.pdfingest.pdf.layout.text.TextLayout;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.Failure;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.system.Spool;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads PDFs. It is safe to share between threads, and keeps nothing of any document. */
public final class PdfReader {
  /** Rises whenever the same bytes and options may give another result. */
  public static final String VERSION = "2";

  private final Limits limits;
  private final @Nullable Path wordListFolder;
  private final @Nullable TrustStore trustStore;

  /** A reader with the default limits and the bundled word lists. */
  public PdfReader() {
    this(Limits.DEFAULTS, null);
  }

  /** A reader that also knows the word lists in a folder, for {@code split_words}. */
  public PdfReader(Limits limits, @Nullable Path wordListFolder) {
    this(limits, wordListFolder, null);
  }

  private PdfReader(Limits limits, @Nullable Path wordListFolder, @Nullable TrustStore trustStore) {
    this.limits = limits;
    this.wordListFolder = wordListFolder;
    this.trustStore = trustStore;
  }

  /** A reader that checks signers against this store. With null, their trust is unchecked. */
  public PdfReader withTrustStore(@Nullable TrustStore store) {
    return new PdfReader(limits, wordListFolder, store);
  }

  /**
   * Reads a file, and hands over its pages in order. A bad document gives a failed result, whose
   * pages so far are to be dropped. What {@code pages} throws is passed on, and so is an
   * OutOfMemoryError, which another thread may have caused.
   */
  public Document read(
      Path file, ReadOptions options, Credentials credentials, Consumer<Page> pages) {
    return read(file, new ReadContext(options, limits), credentials, false, pages);
  }

  /**
   * Reads a buffer's remaining bytes, as {@link #read(Path, ReadOptions, Credentials, Consumer)}
   * reads a file.
   */
  public Document read(
      ByteBuffer bytes, ReadOptions options, Credentials credentials, Consumer<Page> pages) {
    return new DocumentReader(
            new ReadContext(options, limits), wordListFolder, trustStore, false, pages)
        .read(bytes.slice(), credentials);
  }

  /**
   * Reads each page's text and nothing else, which is quicker. The text is that of {@link #read};
   * the status and the recovery log speak only of what the text needs.
   */
  public Document readText(
      Path file, ReadOptions options, Credentials credentials, Consumer<String> pageTexts) {
    return read(
        file,
        new ReadContext(options, limits),
        credentials,
        true,
        page -> pageTexts.accept(page.text()));
  }

  /**
   * Explains why a page has the blocks that it has, for a person to read. The wording may change in
   * any release.
   *
   * @param report takes the explanation line by line
   * @return why the page could not be explained, if it could not
   */
  public Optional<Failure> explainLayout(
      Path file, int pageNumber, Credentials credentials, Consumer<String> report) {
    LayoutTrace trace = new LayoutTrace(pageNumber);
    List<Page> wanted = new ArrayList<>();
    // The other pages are read too, because they vote on the styles of text and headings.
    Document document =
        read(
            file,
            new ReadContext(ReadOptions.DEFAULTS, limits).withTrace(trace),
            credentials,
            false,
            page -> {
              if (page.number() == pageNumber) {
                wanted.add(page);
              }
            });
    if (document.error() != null) {
      return Optional.of(document.error());
    }
    if (wanted.isEmpty()) {
      return Optional.of(
          new Failure(
              ErrorCode.INVALID_REQUEST,
              "there is no page " + pageNumber + "; the file has " + document.pageCount()));
    }
    LayoutReport.write(wanted.get(0), trace, report);
    return Optional.empty();
  }

  /** Why no document could be read with these options: a word list or Tesseract is missing. */
  public Optional<String> problemWith(ReadOptions options) {
    try {
      TextLayout.requireWordList(new ReadContext(options, limits), wordListFolder);
      if (options.ocr()) {
        PageOcr.requireInstalled();
      }
      return Optional.empty();
    } catch (ReadFailure e) {
      return Optional.of(e.failure().message());
    }
  }

  private Document read(
      Path file,
      ReadContext context,
      Credentials credentials,
      boolean textOnly,
      Consumer<Page> pages) {
    Spool copy = new Spool();
    try {
      ByteBuffer bytes;
      try {
        bytes = DocumentOpener.load(file, context, copy);
      } catch (ReadFailure e) {
        return Document.failed(e.failure(), List.of());
      }
      return new DocumentReader(context, wordListFolder, trustStore, textOnly, pages)
          .read(bytes, credentials);
    } finally {
      copy.discard();
    }
  }
}
