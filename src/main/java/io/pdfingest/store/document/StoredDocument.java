package io.pdfingest.store.document;

import io.pdfingest.format.Origin;
import io.pdfingest.passage.PassageSource;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.store.Database;
import io.pdfingest.store.table.ContentReader;
import io.pdfingest.store.table.DocumentRow;
import io.pdfingest.store.table.ResultRow;
import io.pdfingest.text.WellFormed;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;

/** A document as it was read from its file, read back from the store. */
public record StoredDocument(DocumentRow.RequestPart request, Document document) {
  /** Hands the pages over one by one. All comes from one snapshot, so versions are never mixed. */
  public static Optional<StoredDocument> read(
      Database database, String documentId, Consumer<Page> pages) {
    return database.inSnapshot(
        handle ->
            handle
                .select(
                    "SELECT * FROM documents WHERE document_id = ?", WellFormed.text(documentId))
                .map(ResultRow.mapper(row -> read(handle, row, pages)))
                .findOne());
  }

  public Origin origin() {
    return request.origin();
  }

  /** The document, as its passages name it. */
  public PassageSource passageSource() {
    return new PassageSource(
        request.documentId(), request.version(), origin().uri(), request.labels());
  }

  private static StoredDocument read(Handle handle, ResultRow row, Consumer<Page> pages) {
    DocumentRow.RequestPart request = ContentReader.request(row);
    try (ContentReader content = new ContentReader(handle, List.of(request.id()), null)) {
      content.pages(request.id(), pages);
      return new StoredDocument(request, content.document(row));
    }
  }
}
