package io.pdfingest.pdf.file.syntax;

import org.jspecify.annotations.Nullable;

/** A name without its slash: its bytes as UTF-8 if they are that, else as Latin-1 (§7.3.5). */
public record PdfName(String value) implements PdfObject {
  // A record's own equals is linked on first use, which costs a short run 20 ms.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PdfName name && value.equals(name.value);
  }

  @Override
  public int hashCode() {
    return value.hashCode();
  }
}
