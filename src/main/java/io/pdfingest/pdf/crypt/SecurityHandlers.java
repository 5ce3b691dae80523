package io.pdfingest.pdf.crypt;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.context.ReadFailure;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.syntax.PdfDictionary;
import org.jspecify.annotations.Nullable;

/** Finds the file key of an encrypted document. */
public final class SecurityHandlers {
  private SecurityHandlers() {}

  /** Throws a read failure with an {@code encrypted_} code if no credential opens the document. */
  public static Decryptor open(
      PdfDictionary encrypt,
      byte @Nullable [] firstFileId,
      Credentials credentials,
      ReadContext context) {
    throw new ReadFailure(ErrorCode.ENCRYPTED_UNSUPPORTED_HANDLER, "no handler");
  }
}
