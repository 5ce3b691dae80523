package io.pdfingest.store.archive;

import io.pdfingest.pdf.model.Page;
import io.pdfingest.store.Database;
import io.pdfingest.store.document.StoredDocument;
import io.pdfingest.store.table.ContentReader;
import io.pdfingest.store.table.DocumentRow;
import io.pdfingest.store.table.ResultRow;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.HandleConsumer;
import org.jdbi.v3.core.result.ResultIterator;
import org.jdbi.v3.core.statement.Query;

/**
 * Reads back any number of documents from one snapshot, in batches. Several threads can share the
 * snapshot.
 */
public final class SelectedDocuments {
  /**
   * A batch, whose content is read through one set of cursors, ends at so many documents or pages.
   */
  private static final int BATCH_DOCUMENTS = 100;

  private static final int BATCH_PAGES = 250;

  /** Rows of {@code documents} that are fetched at a time. A row's metadata can be large. */
  private static final int ROWS_FETCHED = 8;

  /** A document's content, which can be read once, during the visit. */
  public interface Content {
    StoredDocument read(Consumer<Page> pages);
  }

  /** How much of each page is read. */
  public enum Detail {
    ALL,
    /** What Markdown and passages need, which is no drawing and no image. */
    FLOW
  }

  /** Receives each document, in the order in which they were first stored. */
  public interface Visitor {
    void visit(String documentId, long version, Content content) throws IOException;
  }

  private SelectedDocuments() {}

  /** Some documents, to be visited once. */
  public interface Batch {
    void forEach(Visitor visitor) throws IOException;
  }

  /** Turns each batch into a result on one of several threads, and takes the results in order. */
  public interface BatchWork<T extends Closeable> {
    T prepare(Batch batch) throws IOException;

    void finish(T prepared) throws IOException;
  }

  private interface KeyBatches {
    void accept(List<Long> keys) throws IOException;
  }

  public static void forEach(Database database, Selection selection, Detail detail, Visitor visitor)
      throws IOException {
    inSnapshot(
        database,
        handle -> forEachBatch(handle, selection, keys -> visit(handle, keys, detail, visitor)));
  }

  /** Takes a connection for each thread, and one more. */
  public static <T extends Closeable> void inParallel(
      Database database, Selection selection, Detail detail, int threads, BatchWork<T> work)
      throws IOException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    Deque<CompletableFuture<T>> underWay = new ArrayDeque<>();
    try {
      inSnapshot(
          database,
          handle -> {
            String snapshot =
                handle.select("SELECT pg_export_snapshot()").mapTo(String.class).one();
            forEachBatch(
                handle,
                selection,
                keys -> {
                  underWay.add(
                      CompletableFuture.supplyAsync(
                          () -> prepare(database, snapshot, keys, detail, work), pool));
                  if (underWay.size() > threads + 1) {
                    finish(underWay.remove(), work);
                  }
                });
            while (!underWay.isEmpty()) {
              finish(underWay.remove(), work);
            }
          });
    } finally {
      pool.shutdownNow();
      underWay.forEach(SelectedDocuments::discard);
    }
  }

  private static <T extends Closeable> T prepare(
      Database database, String snapshot, List<Long> keys, Detail detail, BatchWork<T> work) {
    try {
      return work.prepare(
          visitor ->
              inSnapshot(
                  database,
                  handle -> {
                    handle.execute("SET TRANSACTION SNAPSHOT '" + snapshot + "'");
                    visit(handle, keys, detail, visitor);
                  }));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static <T extends Closeable> void finish(CompletableFuture<T> batch, BatchWork<T> work)
      throws IOException {
    try (T prepared = batch.join()) {
      work.finish(prepared);
    } catch (CompletionException failure) {
      throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
    }
  }

  @SuppressWarnings(
      "FutureReturnValueIgnored") // The failure that ended the reading is the one to report.
  private static void discard(CompletableFuture<? extends Closeable> batch) {
    batch.thenAccept(
        prepared -> {
          try {
            prepared.close();
          } catch (IOException failure) {
            throw new UncheckedIOException(failure);
          }
        });
  }

  private static void inSnapshot(Database database, HandleConsumer<IOException> work)
      throws IOException {
    database
        .jdbi()
        .useTransaction(
            handle -> {
              // A slow consumer leaves the transaction idle.
              handle.execute(
                  "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; SET LOCAL idle_in_transaction_session_timeout = 0");
              work.useHandle(handle);
            });
  }

  private static void forEachBatch(Handle handle, Selection selection, KeyBatches batches)
      throws IOException {
    SelectionSql where = new SelectionSql(selection);
    Query query =
        handle.createQuery(
            "SELECT id, page_count FROM documents d WHERE "
                + where.onDocuments("d")
                + " ORDER BY id");
    try (ResultIterator<Map.Entry<Long, Integer>> documents =
        where
            .bind(query)
            .setFetchSize(10 * BATCH_DOCUMENTS)
            .map((row, context) -> Map.entry(row.getLong(1), row.getInt(2)))
            .iterator()) {
      while (documents.hasNext()) {
        List<Long> keys = new ArrayList<>();
        for (long pages = 0;
            keys.size() < BATCH_DOCUMENTS && pages < BATCH_PAGES && documents.hasNext(); ) {
          Map.Entry<Long, Integer> document = documents.next();
          keys.add(document.getKey());
          pages += document.getValue();
        }
        batches.accept(keys);
      }
    }
  }

  private static void visit(Handle handle, List<Long> keys, Detail detail, Visitor visitor)
      throws IOException {
    try (ContentReader content =
        detail == Detail.FLOW
            ? ContentReader.forFlow(handle, keys)
            : new ContentReader(handle, keys, null)) {
      handle
          .createQuery("SELECT * FROM documents WHERE id = ANY (:keys) ORDER BY id")
          .bindArray("keys", Long.class, keys)
          .setFetchSize(ROWS_FETCHED)
          .map(ResultRow.mapper(row -> visit(row, content, visitor)))
          .list();
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }

  /** Returns the document's key. */
  private static long visit(ResultRow row, ContentReader content, Visitor visitor) {
    DocumentRow.RequestPart request = ContentReader.request(row);
    try {
      visitor.visit(
          request.documentId(),
          request.version(),
          pages -> {
            content.pages(request.id(), pages);
            return new StoredDocument(request, content.document(row));
          });
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return request.id();
  }
}
