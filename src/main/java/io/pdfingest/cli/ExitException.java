package io.pdfingest.cli;

/** Ends a command with one line on standard error, and an exit status. */
final class ExitException extends RuntimeException {
  static final int OK = 0;
  static final int DOCUMENT_FAILED = 1;
  static final int USAGE = 2;
  static final int UNREACHABLE = 3;

  private static final long serialVersionUID = 1L;

  private final int status;

  ExitException(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  static ExitException usage(String message) {
    return new ExitException(USAGE, message);
  }

  static ExitException unreachable(String message) {
    return new ExitException(UNREACHABLE, message);
  }

  int status() {
    return status;
  }
}
