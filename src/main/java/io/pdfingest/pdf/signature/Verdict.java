package io.pdfingest.pdf.signature;

import io.pdfingest.pdf.model.Signature;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a signature's /Contents gave: the result of the check, the signer, and the time in it. */
record Verdict(
    Signature.Integrity integrity,
    Signature.@Nullable Certificate certificate,
    @Nullable Instant time) {
  static Verdict of(Signature.Integrity integrity) {
    return new Verdict(integrity, null, null);
  }
}
