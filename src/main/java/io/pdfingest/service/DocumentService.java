package io.pdfingest.service;

import io.pdfingest.pdf.model.Page;
import io.pdfingest.source.uri.Locations;
import io.pdfingest.store.archive.Selection;
import io.pdfingest.store.document.StoredDocument;
import io.pdfingest.store.query.ReadOnlyQuery;
import io.pdfingest.store.search.SearchQuery;
import io.pdfingest.store.search.SearchResults;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads what the store holds. It is safe to share between threads. */
public final class DocumentService {
  private final StoreClient store;

  public DocumentService(StoreClient store) {
    this.store = store;
  }

  /**
   * Writes a stored document as {@link Extractor} writes its file. If there is no such document,
   * nothing is written.
   *
   * @param documentId the id, or the path or URI that the document was ingested from without one
   */
  public UnreadPages write(String documentId, OutputOptions output, OutputStream out)
      throws IOException {
    UnreadPages unread = new UnreadPages();
    DocumentWriter.write(
        pages -> DocumentWriter.Read.of(read(documentId, pages.andThen(unread))),
        output,
        false,
        out);
    return unread;
  }

  /**
   * The pages and other texts that match, best first, in the documents of a selection by ids,
   * labels and prefixes.
   */
  public SearchResults search(SearchQuery query, Selection documents) {
    if (!documents.statuses().isEmpty()
        || !documents.recoveryCodes().isEmpty()
        || documents.needsOcr()
        || documents.outdated()) {
      throw ServiceException.invalid("a search can be narrowed only by ids, labels and prefixes");
    }
    SearchQuery narrowed =
        query.within(
            new SearchQuery.Filter(
                documents.labels(),
                Objects.requireNonNullElse(documents.idPrefix(), ""),
                Objects.requireNonNullElse(documents.uriPrefix(), ""),
                documents.documentIds().isEmpty() ? null : documents.documentIds()));
    Selection scope = documents.scope();
    return scope == null
        ? store.call(database -> database.search(narrowed))
        : search(narrowed, scope);
  }

  /** Runs a user's SQL query, and refuses one that could change anything. */
  public void query(String sql, ReadOnlyQuery.Results results) throws IOException {
    store.call(
        database -> {
          ReadOnlyQuery.run(database, sql, results);
          return true;
        });
  }

  private StoredDocument read(String documentId, Consumer<Page> pages) {
    return find(documentId, pages)
        .or(() -> defaultId(documentId).flatMap(id -> find(id, pages)))
        .orElseThrow(
            () ->
                ServiceException.notFound(
                    "no document is stored under that id; the view document_history says if it failed or was deleted"));
  }

  private Optional<StoredDocument> find(String documentId, Consumer<Page> pages) {
    return store.call(database -> StoredDocument.read(database, documentId, pages));
  }

  /** The id that a request for this path or URI gets when it names none. */
  static Optional<String> defaultId(String pathOrUri) {
    try {
      return Optional.of(Locations.canonical(Locations.fromArgument(pathOrUri)));
    } catch (IllegalArgumentException neither) {
      return Optional.empty();
    }
  }
}
