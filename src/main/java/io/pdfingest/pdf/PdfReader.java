package io.pdfingest.pdf;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.Limits;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Page;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads PDFs. It is safe to share between threads, and keeps nothing of any document. */
public final class PdfReader {
  /** Rises whenever the same bytes and options may give another result. */
  public static final String VERSION = "1";

  private final Limits limits;

  public PdfReader(Limits limits, @Nullable Path wordListFolder) {
    this.limits = limits;
  }

  /**
   * Reads a file. A bad document is a failed result, whose pages so far are to be dropped; only
   * what {@code pages} throws is thrown.
   */
  public Document read(
      Path file, ReadOptions options, Credentials credentials, Consumer<Page> pages) {
    throw new UnsupportedOperationException(limits.toString());
  }

  public Document read(
      ByteBuffer bytes, ReadOptions options, Credentials credentials, Consumer<Page> pages) {
    throw new UnsupportedOperationException();
  }
}
