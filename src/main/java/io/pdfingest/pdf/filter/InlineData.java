package io.pdfingest.pdf.filter;

import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.syntax.PdfDictionary;
import io.pdfingest.pdf.syntax.PdfObject;
import io.pdfingest.pdf.syntax.PdfStream;
import java.nio.ByteBuffer;

/** The data of an inline image, which lies in a content stream that is already decrypted. */
record InlineData(PdfDictionary dictionary, ByteBuffer stored, ReadContext context)
    implements PdfStream.Data {
  @Override
  public int storedLength() {
    return stored.limit();
  }

  @Override
  public byte[] raw() {
    return new Filters(context.budget()).copy(stored, context.repairs()::report);
  }

  @Override
  public byte[] decoded() {
    return new Filters(context.budget())
        .decode(
            stored, entry("F", "Filter"), entry("DP", "DecodeParms"), context.repairs()::report);
  }

  private PdfObject entry(String shortKey, String key) {
    return dictionary.get(dictionary.has(shortKey) ? shortKey : key);
  }
}
