package io.pdfingest.pdf.file.crypt;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.context.ReadFailure;
import io.pdfingest.pdf.model.Encryption;
import io.pdfingest.pdf.model.ErrorCode;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns credentials into keys (ISO 32000-2 §7.6.2). */
interface SecurityHandler {
  Encryption.Handler kind();

  @Nullable Integer revision();

  /** What the first fitting credential gives, or null if none fits. */
  @Nullable GrantedAccess open(Credentials credentials);

  /** The access without a credential, for a document in which only attachments are encrypted. */
  GrantedAccess withoutKey();

  /** The access that a raw file key gives. The caller must check the key against the streams. */
  GrantedAccess withFileKey(byte[] key);

  /** The right value of each entry of the dictionary that {@link #open} found to be damaged. */
  default Map<String, byte[]> corrections() {
    return Map.of();
  }

  /** Says why these credentials did not open the document. */
  ReadFailure refusal(Credentials credentials);

  static ReadFailure unsupported(String what) {
    return new ReadFailure(
        ErrorCode.ENCRYPTED_UNSUPPORTED_HANDLER,
        "the file is encrypted with "
            + what
            + ", which is not supported; ask its sender for a copy that a password or a certificate opens");
  }
}
