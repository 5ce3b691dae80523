package io.pdfingest.format;

import io.pdfingest.pdf.model.Page;
import java.io.OutputStream;
import java.util.function.Consumer;

/** Writes the pages of one document as Markdown, in UTF-8. */
public final class MarkdownPages implements Consumer<Page> {
  public MarkdownPages(OutputStream out) {}

  @Override
  public void accept(Page page) {}

  /** Writes what is held back, and flushes. */
  public void finish() {}
}
