package io.pdfingest.pdf.font;

import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.context.Repairs;
import io.pdfingest.pdf.syntax.PdfArray;
import io.pdfingest.pdf.syntax.PdfDictionary;
import io.pdfingest.pdf.syntax.PdfObject;
import io.pdfingest.pdf.syntax.PdfReference;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the fonts of one document, each once. */
public final class Fonts {
  /** Keeps memory from growing with a document that brings new fonts on every page. */
  private static final int MOST_KEPT = 512;

  private final Repairs repairs;

  /** By object number, or by the dictionary itself if it is a direct one. */
  private final Map<Object, Font> kept = new HashMap<>();

  public Fonts(ReadContext context) {
    repairs = context.repairs();
  }

  /**
   * The font that an entry of a /Font dictionary stands for, or null if it is missing or
   * unreadable.
   */
  public @Nullable Font get(PdfObject entry) {
    Object key = entry instanceof PdfReference reference ? reference.number() : entry;
    Font font = kept.get(key);
    if (font == null && entry.resolve() instanceof PdfDictionary dictionary) {
      font = read(dictionary);
      if (kept.size() == MOST_KEPT) {
        kept.clear();
      }
      kept.put(key, font);
    }
    return font;
  }

  private Font read(PdfDictionary font) {
    CMap toUnicode = CMaps.of(font.get("ToUnicode"));
    if (!font.isName("Subtype", "Type0")) {
      return new SimpleFont(font, toUnicode, repairs);
    }
    PdfObject descendants = font.get("DescendantFonts");
    PdfObject descendant = descendants instanceof PdfArray array ? array.get(0) : descendants;
    CMap encoding = CMaps.of(font.get("Encoding"));
    return new CompositeFont(
        font,
        descendant instanceof PdfDictionary cidFont ? cidFont : PdfDictionary.EMPTY,
        encoding == null ? CMaps.identity(false) : encoding,
        toUnicode,
        repairs);
  }
}
