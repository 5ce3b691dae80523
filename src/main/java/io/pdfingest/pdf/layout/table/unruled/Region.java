package io.pdfingest.pdf.layout.table.unruled;

import io.pdfingest.pdf.layout.table.phrases.PhraseRow;
import java.util.List;

/**
 * Rows of text that a detector proposes as a table.
 *
 * @param headerMarks how many of bold type and a rule mark the first row, if it was found by them
 */
record Region(List<PhraseRow> rows, Sign sign, int headerMarks) {
  /** What a region was found by. */
  enum Sign {
    FRAME,
    GAPS,
    HEADER,
    SENTENCES
  }

  /** Whether rules of one length lie above, below and among its rows. */
  boolean framed() {
    return sign == Sign.FRAME;
  }
}
