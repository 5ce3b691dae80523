package io.pdfingest.pdf.content;

import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.file.PageObject;
import io.pdfingest.pdf.file.PdfFile;

/** Runs the content of one document's pages. */
public final class Interpreter {
  public Interpreter(PdfFile file, ReadContext context) {}

  /** Adds what the page draws to the marks. */
  public void run(PageObject page, PageMarks marks) {}
}
