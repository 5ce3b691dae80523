package io.pdfingest.service;

import io.pdfingest.message.Completion;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.store.archive.Selection;
import io.pdfingest.store.catalog.AuditFindings;
import io.pdfingest.store.catalog.DocumentCatalog;
import io.pdfingest.store.catalog.DocumentSummary;
import io.pdfingest.store.catalog.RequestHistory;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Looks documents, requests and findings up. What the caller may not see is treated as absent. It
 * is safe to share between threads.
 */
public final class CatalogService {
  private static final Duration LONGEST_PAUSE = Duration.ofMillis(500);

  private final StoreClient store;

  public CatalogService(StoreClient store) {
    this.store = store;
  }

  public Optional<DocumentSummary> find(Selection scope, String documentId) {
    return documents(catalog -> catalog.find(scope, documentId));
  }

  public DocumentSummary document(Selection scope, String documentId) {
    return find(scope, documentId)
        .orElseThrow(() -> ServiceException.notFound("no document is stored under that id"));
  }

  /**
   * Fails if the document has changed since it was looked up. A version never returns, so all that
   * was read in between was of this version, and was the caller's to see.
   */
  public void checkUnchanged(DocumentSummary document) {
    if (find(Selection.ALL, document.documentId())
        .filter(now -> now.version() == document.version())
        .isEmpty()) {
      throw changed();
    }
  }

  private static ServiceException changed() {
    return new ServiceException(
        ServiceException.Kind.CONFLICT,
        "document_changed",
        "the document changed while it was being read; ask again");
  }

  public List<DocumentSummary> list(
      Selection selection, String name, DocumentCatalog.@Nullable Position after, int limit) {
    return documents(catalog -> catalog.list(selection, name, after, limit));
  }

  public List<Integer> pageNumbers(
      DocumentSummary document, boolean withTables, int first, int limit) {
    return documents(catalog -> catalog.pageNumbers(document, withTables, first, limit));
  }

  public Page page(DocumentSummary document, int number) {
    Optional<Page> page = documents(catalog -> catalog.page(document, number));
    checkUnchanged(document);
    return page.orElseThrow(
        () -> ServiceException.notFound("page " + number + " of the document is not stored"));
  }

  /** All of a document but its pages. */
  public Document parts(DocumentSummary document) {
    Document parts =
        documents(catalog -> catalog.parts(document)).orElseThrow(CatalogService::changed);
    checkUnchanged(document);
    return parts;
  }

  public DocumentCatalog.PartCounts partCounts(DocumentSummary document) {
    return documents(catalog -> catalog.partCounts(document)).orElseThrow(CatalogService::changed);
  }

  public DocumentCatalog.Reading reading(DocumentSummary document) {
    return documents(catalog -> catalog.reading(document)).orElseThrow(CatalogService::changed);
  }

  /** How a request ended. It waits this long for the end, and holds no connection meanwhile. */
  public Optional<Completion> completion(
      String requestId, Predicate<Completion> visible, Duration wait) {
    long deadline = System.nanoTime() + wait.toNanos();
    for (long pause = 20; ; pause = Math.min(pause * 5 / 4, LONGEST_PAUSE.toMillis())) {
      Optional<Completion> event =
          store.call(database -> new RequestHistory(database).find(requestId)).filter(visible);
      if (event.isPresent() || System.nanoTime() - deadline >= 0) {
        return event;
      }
      try {
        Thread.sleep(pause);
      } catch (InterruptedException stopping) {
        Thread.currentThread().interrupt();
        return event;
      }
    }
  }

  public List<RequestHistory.Entry> history(
      Selection scope, RequestHistory.Filter filter, long before, int limit) {
    return store.call(database -> new RequestHistory(database).list(scope, filter, before, limit));
  }

  public List<RequestHistory.Count> counts(Selection scope, Instant from, Duration interval) {
    return store.call(database -> new RequestHistory(database).counts(scope, from, interval));
  }

  public List<AuditFindings.Finding> findings(
      Selection scope, AuditFindings.Topic topic, String kind, int skip, int limit) {
    return store.call(
        database -> new AuditFindings(database).findings(scope, topic, kind, skip, limit));
  }

  public List<AuditFindings.KindCount> kinds(Selection scope, AuditFindings.Topic topic) {
    return store.call(database -> new AuditFindings(database).kinds(scope, topic));
  }

  public List<AuditFindings.KindCount> causes(Selection tenant) {
    return store.call(database -> new AuditFindings(database).causes(tenant));
  }

  public List<AuditFindings.RepairCount> repairs(
      Selection scope, boolean byProducer, int skip, int limit) {
    return store.call(
        database -> new AuditFindings(database).repairs(scope, byProducer, skip, limit));
  }

  private <T> T documents(Function<DocumentCatalog, T> work) {
    return store.call(database -> work.apply(new DocumentCatalog(database)));
  }
}
