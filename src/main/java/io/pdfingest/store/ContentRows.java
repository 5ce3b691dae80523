package io.pdfingest.store;

import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Page;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one document, encoded while it is read and outside any transaction. They overflow to
 * temporary files, so memory does not follow the document; a full disk is an {@link
 * UncheckedIOException}. They can be stored again after a rollback.
 */
public final class ContentRows implements Consumer<Page>, AutoCloseable {
  private final SpooledRows rows = new SpooledRows();
  private final PageEncoder pages = new PageEncoder(rows);
  private int pagesNeedingOcr;
  private @Nullable Document document;

  @Override
  public void accept(Page page) {
    pages.add(page);
    if (page.needsOcr()) {
      pagesNeedingOcr++;
    }
  }

  /**
   * Adds the rest of a document that did not fail, after its last page.
   *
   * @param language the {@code language} option, which overrides the document's own for search
   */
  public void finish(Document finished, @Nullable String language) {
    document = finished;
    DocumentEncoder.addParts(finished, rows);
  }

  public int pagesNeedingOcr() {
    return pagesNeedingOcr;
  }

  /** About what storing the rows will send to the server. */
  public long byteSize() {
    return rows.byteSize();
  }

  Document document() {
    return Objects.requireNonNull(document, "finish was not called");
  }

  SpooledRows rows() {
    return rows;
  }

  @Override
  public void close() {
    rows.close();
  }
}
