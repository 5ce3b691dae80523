package io.pdfingest.pdf.ocr;

import io.pdfingest.pdf.content.PageMarks;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.file.PageObject;
import io.pdfingest.pdf.file.PdfFile;
import io.pdfingest.pdf.layout.PageText;
import org.jspecify.annotations.Nullable;

/** Reads the page images of one document. */
public final class PageOcr {
  public PageOcr(PdfFile file, ReadContext context) {}

  /** The page's text, or null if OCR gives none, so that the page keeps its own. */
  public @Nullable PageText read(PageObject page, PageMarks marks) {
    return null;
  }
}
