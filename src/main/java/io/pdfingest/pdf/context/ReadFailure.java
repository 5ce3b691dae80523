package io.pdfingest.pdf.context;

import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.Failure;

/** Ends the reading of a document. Only the front door catches it. */
public final class ReadFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final ErrorCode code;

  public ReadFailure(ErrorCode code, String message) {
    super(message, null, false, false);
    this.code = code;
  }

  public Failure failure() {
    return new Failure(code, String.valueOf(getMessage()));
  }
}
