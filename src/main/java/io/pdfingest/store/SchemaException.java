package io.pdfingest.store;

/** The database answers, and cannot be used as it is. The message says what to do. */
public final class SchemaException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  SchemaException(String message) {
    super(message);
  }
}
