package io.pdfingest.pdf.model;

/** How completely a document was read. */
public enum Status implements Coded {
  /** Nothing was repaired, skipped or guessed. */
  OK,
  /** Damage was repaired and nothing was lost. */
  RECOVERED,
  /** Something was, or may have been, lost. */
  PARTIAL,
  /** Nothing was read. */
  FAILED
}
