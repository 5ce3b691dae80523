package io.pdfingest.service;

import io.pdfingest.format.Origin;
import io.pdfingest.format.TextPages;
import io.pdfingest.format.json.DocumentJson;
import io.pdfingest.passage.PassageSource;
import io.pdfingest.pdf.context.ReadFailure;
import io.pdfingest.pdf.feature.revision.Revisions;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.Failure;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.source.FetchedFile;
import io.pdfingest.source.LocalFiles;
import io.pdfingest.source.SourceException;
import io.pdfingest.source.uri.Locations;
import io.pdfingest.system.FileFailures;
import io.pdfingest.system.Sha256;
import io.pdfingest.system.Spool;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One file that was read, with its output spooled until it is written. */
public final class Extraction implements Closeable {
  private static final int MAX_BYTES_IN_MEMORY = 8 << 20;

  private final Extractor extractor;
  private final Path path;
  private final DocumentJson json = new DocumentJson();
  private final Spool text = new Spool();
  private final UnreadPages unread = new UnreadPages();
  private Origin origin;
  private final Document document;

  Extraction(Extractor extractor, Path path, @Nullable Integer revision) throws IOException {
    this.extractor = extractor;
    this.path = path;
    origin = new Origin(Locations.of(path), null, null);
    document = revision == null ? readOrFail(path) : readRevision(revision);
  }

  private Document readRevision(int revision) throws IOException {
    Path copy = Files.createTempFile("pdf-ingest-revision", ".pdf");
    try (FetchedFile whole = LocalFiles.open(path, extractor.maxFileBytes());
        OutputStream out = Files.newOutputStream(copy)) {
      Revisions.copy(whole.file(), revision, out);
      return readOrFail(copy);
    } catch (SourceException e) {
      return Document.failed(e.failure(), List.of());
    } catch (ReadFailure e) {
      return Document.failed(e.failure(), List.of());
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  private Document readOrFail(Path file) throws IOException {
    try {
      if (extractor.output().format() != DocumentFormat.JSON
          && Files.isRegularFile(file)
          && file.toFile().length() <= LocalFiles.LARGEST_UNMAPPED_FILE) {
        return read(file);
      }
      if (Files.isRegularFile(file) && file.toFile().length() <= MAX_BYTES_IN_MEMORY) {
        return readInMemory(file);
      }
      try (FetchedFile fetched = LocalFiles.open(file, extractor.maxFileBytes())) {
        origin = new Origin(origin.uri(), fetched.sha256(), fetched.byteSize());
        return read(fetched.file());
      }
    } catch (SourceException e) {
      return Document.failed(e.failure(), List.of());
    } catch (OutOfMemoryError e) {
      return Document.failed(
          new Failure(
              ErrorCode.LIMIT_EXCEEDED,
              "the reader ran out of memory; raise -Xmx in JAVA_OPTS, or lower --threads"),
          List.of());
    }
  }

  /** A small file is hashed and parsed from one copy in memory. */
  private Document readInMemory(Path file) {
    byte[] bytes;
    try {
      bytes = Files.readAllBytes(file);
    } catch (IOException e) {
      return Document.failed(FileFailures.of(e), List.of());
    }
    origin = new Origin(origin.uri(), Sha256.hex(bytes), (long) bytes.length);
    return extractor
        .reader()
        .read(ByteBuffer.wrap(bytes), extractor.options(), extractor.credentials(), json);
  }

  /** JSON is spooled by its own writer, and plain text has a faster way through the reader. */
  private Document read(Path file) throws IOException {
    return switch (extractor.output().format()) {
      case JSON ->
          extractor.reader().read(file, extractor.options(), extractor.credentials(), json);
      case TEXT ->
          extractor
              .reader()
              .readText(
                  file, extractor.options(), extractor.credentials(), new TextPages(text)::write);
      case MARKDOWN, PASSAGES ->
          DocumentWriter.write(pages -> readPages(file, pages), extractor.output(), false, text);
    };
  }

  private DocumentWriter.Read readPages(Path file, Consumer<Page> pages) {
    return new DocumentWriter.Read(
        origin,
        PassageSource.ofFile(origin.uri()),
        extractor
            .reader()
            .read(file, extractor.options(), extractor.credentials(), pages.andThen(unread)));
  }

  /** Why Markdown or passages lack the text of some pages, if OCR was off. */
  public Optional<String> ocrWarning() {
    return extractor.options().ocr() ? Optional.empty() : unread.warning();
  }

  public Path path() {
    return path;
  }

  public Document document() {
    return document;
  }

  /** Writes the output. A failed document has a line of JSON, and nothing in the other formats. */
  public void writeTo(OutputStream out) throws IOException {
    if (extractor.output().format() == DocumentFormat.JSON) {
      json.writeTo(out, origin, document);
    } else if (document.error() == null) {
      text.writeTo(out);
    }
  }

  @Override
  public void close() throws IOException {
    try (text) {
      json.close();
    }
  }
}
