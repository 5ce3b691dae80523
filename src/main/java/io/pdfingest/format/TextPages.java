package io.pdfingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pdfingest.pdf.model.Page;
import io.pdfingest.text.WellFormed;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.Consumer;

/** Writes pages as plain text in UTF-8, each ended by a form feed. */
public final class TextPages implements Consumer<Page> {
  private final OutputStream out;

  public TextPages(OutputStream out) {
    this.out = out;
  }

  @Override
  public void accept(Page page) {
    write(page.text());
  }

  public void write(String pageText) {
    try {
      out.write(WellFormed.text(pageText).getBytes(UTF_8));
      out.write('\f');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
