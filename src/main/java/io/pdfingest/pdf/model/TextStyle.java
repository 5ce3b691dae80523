package io.pdfingest.pdf.model;

/** A way in which characters are set apart from plain text. */
public enum TextStyle implements Coded {
  /** Set above the baseline, as an exponent or a footnote's mark is. */
  RAISED,
  BOLD,
  ITALIC,
  /** Crossed out by a line. */
  STRUCK,
  /** Set below the baseline in smaller type, as an index or the base of a number is. */
  LOWERED
}
