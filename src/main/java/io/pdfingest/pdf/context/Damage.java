package io.pdfingest.pdf.context;

/** Says that one part of a document cannot be read. Whoever catches it reports the loss. */
public final class Damage extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Damage(String cause) {
    super(cause, null, false, false);
  }
}
