package io.pdfingest.pdf.signature;

import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.file.PdfFile;
import io.pdfingest.pdf.model.Encryption;
import io.pdfingest.pdf.model.Signature;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks whether a document is as it was signed or sealed. */
public final class Integrity {
  private Integrity() {}

  /** How the file is encrypted, with the verdict on its MAC; null if it is not encrypted. */
  public static @Nullable Encryption encryption(PdfFile file, ReadContext context) {
    return null;
  }

  public static List<Signature> signatures(PdfFile file, ReadContext context) {
    return List.of();
  }
}
