package io.pdfingest.pdf.layout.table.ruled;

import io.pdfingest.pdf.layout.score.Feature;

/** The evidence that rules which touch are the borders of a table. */
enum RuledFeature implements Feature {
  /** Every candidate starts with this. */
  CANDIDATE(-1.5),
  /** For each row with two cells or more, up to four. */
  DIVIDED_ROW(1),
  /** It has three columns or more, and a full first row or only two rows. */
  HEADER_ROW(1),
  /**
   * Rules close nearly every slot, and every row has a name, as in a form that is not filled in.
   */
  NAMED_ROWS(2.5),
  /** It is at the top of its page, and has the columns of the table that ended the page before. */
  CONTINUES(6),
  /** Few of its slots have text. */
  SPARSE(-3),
  /** Text covers almost none of its area. */
  NEARLY_BLANK(-5),
  /** It has curves or slopes, and little text. */
  DRAWING(-7),
  /** It has only scattered numbers, or the numbers of an axis. */
  CHART(-7),
  /** Its rules do not line up, like a chart's bars and ticks. */
  RAGGED(-7),
  /** Lines of text cross its edges, so its rules are only highlights. */
  WITHIN_PROSE(-7),
  /** Most of its words are in lines that run across all its columns. */
  PROSE_ACROSS(-7),
  /** Most of its words are in cells as long as a page's columns. */
  PAGE_LAYOUT(-6),
  /** Sentences run on from one cell into the cell below. */
  CUTS_SENTENCES(-4);

  private final float weight;

  RuledFeature(double weight) {
    this.weight = (float) weight;
  }

  @Override
  public float weight() {
    return weight;
  }
}
