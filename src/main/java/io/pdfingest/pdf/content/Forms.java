package io.pdfingest.pdf.content;

import io.pdfingest.pdf.syntax.PdfObject;
import io.pdfingest.pdf.syntax.PdfReference;
import io.pdfingest.pdf.syntax.PdfStream;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a document's recent forms decoded, since a page or a letterhead draws the same ones often.
 */
final class Forms {
  private static final int MOST_BYTES = 8 << 20;
  private static final int BYTES_PER_ENTRY = 1024;

  private final Map<Integer, Form> kept = new HashMap<>();
  private long bytes;

  @Nullable Form kept(PdfObject entry) {
    return entry instanceof PdfReference reference ? kept.get(reference.number()) : null;
  }

  Form read(PdfStream stream) {
    Form form = Form.of(stream);
    if (bytes > MOST_BYTES) {
      kept.clear();
      bytes = 0;
    }
    bytes += form.content().length + BYTES_PER_ENTRY;
    kept.put(form.objectNumber(), form);
    return form;
  }
}
