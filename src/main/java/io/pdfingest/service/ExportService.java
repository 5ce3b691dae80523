package io.pdfingest.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pdfingest.format.markdown.PageMarkers;
import io.pdfingest.store.archive.SelectedDocuments;
import io.pdfingest.store.archive.Selection;
import io.pdfingest.system.AtomicFile;
import io.pdfingest.system.Sha256;
import io.pdfingest.system.Spool;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;

/** Writes a selection of stored documents, all as they were at one moment. */
public final class ExportService {
  private static final int LONGEST_STEM = 60;
  private static final int DIGEST_BYTES = 10;

  /**
   * What one thread made of some documents: their text for a stream, or the files that it wrote.
   */
  private record Prepared(Spool text, Map<String, Path> files, AtomicLong count)
      implements Closeable {
    @Override
    public void close() throws IOException {
      text.close();
    }
  }

  private interface DocumentStep {
    void prepare(String documentId, SelectedDocuments.Content content, Prepared batch)
        throws IOException;
  }

  private interface BatchStep {
    void finish(Prepared batch, boolean first) throws IOException;
  }

  private final StoreClient store;
  private final int threads;

  /** The store's pool must have one connection more than there are threads. */
  public ExportService(StoreClient store, int threads) {
    this.store = store;
    this.threads = threads;
  }

  /** Writes the documents one after another, and returns how many there were. */
  public long toStream(Selection selection, OutputOptions output, OutputStream out)
      throws IOException {
    boolean marked = output.format() == DocumentFormat.MARKDOWN;
    return export(
        selection,
        output.format(),
        (documentId, content, batch) -> {
          if (marked) {
            batch
                .text()
                .write(
                    ((batch.count().get() == 0 ? "" : "\n")
                            + PageMarkers.ofFile(documentId)
                            + "\n\n")
                        .getBytes(UTF_8));
          }
          DocumentWriter.write(
              pages -> DocumentWriter.Read.of(content.read(pages)), output, true, batch.text());
        },
        (batch, first) -> {
          if (marked && !first) {
            out.write('\n');
          }
          batch.text().writeTo(out);
        });
  }

  /**
   * Writes each document into a file of its own, which appears whole or not at all.
   *
   * @param written is told each document's id and file
   */
  public long toFolder(
      Selection selection, OutputOptions output, Path folder, BiConsumer<String, Path> written)
      throws IOException {
    return export(
        selection,
        output.format(),
        (documentId, content, batch) -> {
          Path target = folder.resolve(fileName(documentId, output.format()));
          try (AtomicFile file = new AtomicFile(target)) {
            OutputStream out = new BufferedOutputStream(file.stream(), 64 << 10);
            DocumentWriter.write(
                pages -> DocumentWriter.Read.of(content.read(pages)), output, true, out);
            out.flush();
            file.commitWithoutSync();
          }
          batch.files().put(documentId, target);
        },
        (batch, first) -> batch.files().forEach(written));
  }

  /**
   * The plain letters and digits of the id's last part, and then a digest of the whole id. So no id
   * can leave the folder, and no two share a name, even where names ignore case.
   */
  static String fileName(String documentId, DocumentFormat format) {
    String stem =
        Normalizer.normalize(
                documentId.substring(documentId.lastIndexOf('/') + 1), Normalizer.Form.NFKD)
            .replaceAll("(?i)\\.pdf$|\\p{M}", "")
            .replaceAll("%\\p{XDigit}{2}|[^A-Za-z0-9]", "-")
            .replaceAll("-+", "-")
            .replaceAll("^-|-$", "");
    String digest = Sha256.hex(documentId.getBytes(UTF_8)).substring(0, 2 * DIGEST_BYTES);
    String extension =
        switch (format) {
          case JSON -> ".json";
          case TEXT -> ".txt";
          case MARKDOWN -> ".md";
          case PASSAGES -> ".jsonl";
        };
    return (stem.isEmpty() ? "" : stem.substring(0, Math.min(stem.length(), LONGEST_STEM)) + "-")
        + digest
        + extension;
  }

  private long export(
      Selection selection, DocumentFormat format, DocumentStep eachDocument, BatchStep eachBatch)
      throws IOException {
    SelectedDocuments.Detail detail =
        format == DocumentFormat.JSON
            ? SelectedDocuments.Detail.ALL
            : SelectedDocuments.Detail.FLOW;
    AtomicLong total = new AtomicLong();
    SelectedDocuments.BatchWork<Prepared> work =
        new SelectedDocuments.BatchWork<>() {
          @Override
          public Prepared prepare(SelectedDocuments.Batch documents) throws IOException {
            Prepared batch = new Prepared(new Spool(), new LinkedHashMap<>(), new AtomicLong());
            try {
              documents.forEach(
                  (documentId, version, content) -> {
                    eachDocument.prepare(documentId, content, batch);
                    batch.count().incrementAndGet();
                  });
            } catch (IOException | RuntimeException failure) {
              batch.close();
              throw failure;
            }
            return batch;
          }

          @Override
          public void finish(Prepared batch) throws IOException {
            eachBatch.finish(batch, total.getAndAdd(batch.count().get()) == 0);
          }
        };
    return store.call(
        database -> {
          SelectedDocuments.inParallel(database, selection, detail, threads, work);
          return total.get();
        });
  }
}
