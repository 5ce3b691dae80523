package io.pdfingest.pdf.font;

import io.pdfingest.pdf.context.Repairs;
import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.pdf.syntax.PdfDictionary;
import io.pdfingest.pdf.syntax.PdfStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A font's program, which is opened only when nothing else gives the answer. */
final class EmbeddedProgram {
  private static final List<String> KEYS = List.of("FontFile", "FontFile2", "FontFile3");

  private final PdfDictionary descriptor;
  private final Repairs repairs;
  private @Nullable FontProgram opened;

  EmbeddedProgram(PdfDictionary descriptor, Repairs repairs) {
    this.descriptor = descriptor;
    this.repairs = repairs;
  }

  boolean isPresent() {
    return descriptor.has("FontFile") || descriptor.has("FontFile2") || descriptor.has("FontFile3");
  }

  FontProgram get() {
    if (opened == null) {
      FontProgram program =
          repairs.isolate(
              RecoveryCode.FONT_REPAIRED,
              descriptor.objectNumber(),
              "the program of font " + descriptor.name("FontName"),
              this::open);
      opened = program == null ? FontProgram.NONE : program;
    }
    return opened;
  }

  private FontProgram open() {
    for (String key : KEYS) {
      PdfStream stream = descriptor.stream(key);
      if (stream != null) {
        return read(stream.decoded());
      }
    }
    return FontProgram.NONE;
  }

  /** Goes by the first bytes, because writers put programs under the wrong key. */
  static FontProgram read(byte[] data) {
    if (TrueTypeProgram.startsIn(data)) {
      return TrueTypeProgram.read(data);
    }
    return data.length > 0 && data[0] == 1 ? new CompactProgram(data) : new Type1Program(data);
  }
}
