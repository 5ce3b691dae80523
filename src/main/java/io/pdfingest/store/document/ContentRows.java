package io.pdfingest.store.document;

import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.store.copy.CopyRow;
import io.pdfingest.store.copy.RowSpool;
import io.pdfingest.store.search.DocumentWords;
import io.pdfingest.store.table.DocumentRow;
import io.pdfingest.store.table.RowEncoder;
import io.pdfingest.store.table.SpooledRows;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one document, encoded while it is read and outside any transaction. They overflow to
 * temporary files, so memory does not grow with the document; a full disk is an {@link
 * UncheckedIOException}. They can be stored again after a rollback.
 */
public final class ContentRows implements Consumer<Page>, AutoCloseable {
  private final SpooledRows rows = new SpooledRows();
  private final RowEncoder encoder = new RowEncoder(rows);

  private final DocumentWords words = new DocumentWords(rows);

  /**
   * The fields that the file gives to its row in {@code documents}. Metadata can be as large as any
   * page.
   */
  private final RowSpool fileFields = new RowSpool();

  private final boolean lean;
  private int pagesNeedingOcr;

  /** For {@code store=full}. */
  public ContentRows() {
    this(ReadOptions.DEFAULTS);
  }

  public ContentRows(ReadOptions options) {
    lean = options.storesLean();
  }

  @Override
  public void accept(Page page) {
    if (lean) {
      encoder.addLeanPage(page);
    } else {
      encoder.addPage(page);
    }
    words.add(page);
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
    encoder.addParts(finished);
    String searchLanguage = words.finish(finished, language);
    fileFields.add(
        DocumentRow.fileFields(
            finished, new DocumentRow.Totals(pagesNeedingOcr, searchLanguage, true)));
  }

  public int pagesNeedingOcr() {
    return pagesNeedingOcr;
  }

  /** About how many bytes storing the rows will send to the server. */
  public long byteSize() {
    return rows.byteSize() + fileFields.byteSize();
  }

  /** Writes the row of {@code documents} as COPY takes it. */
  void writeDocument(DataOutputStream out, CopyRow requestFields) throws IOException {
    if (fileFields.byteSize() == 0) {
      throw new IllegalStateException("finish was not called");
    }
    fileFields.copyTo(out, requestFields);
  }

  SpooledRows rows() {
    return rows;
  }

  @Override
  public void close() {
    try (words;
        fileFields) {
      rows.close();
    }
  }
}
