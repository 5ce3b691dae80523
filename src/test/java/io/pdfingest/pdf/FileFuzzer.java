package io.pdfingest.pdf;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.Limit;
import io.pdfingest.pdf.config.Limits;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.Failure;
import io.pdfingest.pdf.model.RecoveryEvent;
import java.time.Duration;

/** Jazzer target: whole files. */
public final class FileFuzzer {
  /** Small limits keep each run short, so that a timeout shows a loop that counts nothing. */
  public static final Limits LIMITS =
      Limits.DEFAULTS
          .withTimeout(Duration.ofSeconds(60))
          .with(Limit.MAX_STREAM_BYTES, 1 << 20)
          .with(Limit.MAX_DECODED_BYTES, 16 << 20)
          .with(Limit.MAX_PAGE_OPERATIONS, 50_000)
          .with(Limit.MAX_PAGE_GLYPHS, 20_000)
          .with(Limit.MAX_PAGES, 50)
          .with(Limit.MAX_REPAIR_TRIALS, 10_000);

  private FileFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    requireNoAccident(
        TestPdf.read(input, ReadOptions.DEFAULTS, LIMITS, Credentials.NONE).document());
  }

  /** The reader survives its own exceptions and calls them unexpected. Here each is a finding. */
  static void requireNoAccident(Document document) {
    Failure error = document.error();
    if (error != null
        && (error.code() == ErrorCode.TIMEOUT || error.message().contains("failed unexpectedly"))) {
      throw new AssertionError(error.message());
    }
    for (RecoveryEvent event : document.recoveryLog()) {
      if (event.detail().contains("unexpected java.")) {
        throw new AssertionError(event.detail());
      }
    }
  }
}
