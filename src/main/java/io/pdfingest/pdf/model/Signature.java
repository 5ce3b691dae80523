package io.pdfingest.pdf.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A signature field, signed or not. An intact signature says nothing of trust in its signer. */
public record Signature(
    String fieldName,
    Integrity integrity,
    boolean coversWholeFile,
    @Nullable String signerName,
    @Nullable String reason,
    @Nullable String location,
    @Nullable String contact,
    @Nullable Instant signedAt,
    @Nullable String subFilter,
    @Nullable Certificate certificate) {
  /** Whether the signed bytes are still those that were signed. */
  public enum Integrity implements Coded {
    INTACT,
    ALTERED,
    UNSIGNED,
    UNSUPPORTED
  }

  /** The signer's certificate. The serial number is hexadecimal. */
  public record Certificate(
      String subject, String issuer, String serial, Instant notBefore, Instant notAfter) {}
}
