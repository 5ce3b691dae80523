package io.pdfingest.pdf.layout;

import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.geometry.Glyphs;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Lays out the pages of one document. */
public final class TextLayout {
  /** Throws a read failure with {@code invalid_request} if the options name no known word list. */
  public TextLayout(ReadContext context, @Nullable Path wordListFolder) {}

  public PageText layOut(Glyphs glyphs, float pageWidth, float pageHeight) {
    throw new UnsupportedOperationException();
  }
}
