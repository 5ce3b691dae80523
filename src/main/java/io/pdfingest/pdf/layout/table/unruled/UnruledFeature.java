package io.pdfingest.pdf.layout.table.unruled;

import io.pdfingest.pdf.layout.score.Feature;

/** The evidence that text which lines up in columns is a table. */
enum UnruledFeature implements Feature {
  /** Every candidate starts with this. */
  CANDIDATE(-5),
  /** By its rows with two cells or more: -4 for one row, 0 for two, 1 for three and 2 for more. */
  ROWS(1),
  THREE_COLUMNS(1),
  /** A column after the first is mostly numbers. */
  NUMBERS(3.5),
  /** Horizontal rules of one length lie above, below and among its rows. */
  FRAMED(5.5),
  /** Its first row is short labels; counted for each of bold type and a rule below. */
  MARKED_HEADER(2.75),
  /** A header over one full row with several numbers, as on an invoice. */
  ONE_RECORD(1),
  /** Four full rows or more of short, aligned entries. */
  REGULAR_ENTRIES(2.5),
  /** Its cells begin sentences together, row by row. */
  SENTENCE_ROWS(2.25),
  /** Three rows or more are read across, and their cells begin with capitals at the same places. */
  CELLS_BEGIN_TOGETHER(2),
  /** Most of its columns are running text; counted three times if all are. */
  PROSE_COLUMNS(-3),
  /** Sentences run on from row to row in its first column, and no column has numbers. */
  CUTS_SENTENCES(-3),
  /** Its cells are long, and the reading order goes down each of its columns in turn. */
  READ_AS_COLUMNS(-4),
  /** Below its first row it has several lines in much larger type. */
  HOLDS_HEADINGS(-4),
  /** In steps, by how few of its slots have text. */
  SPARSE(-4),
  /** A few sparse rows of which none is full, like a worked calculation. */
  SCATTERED(-4),
  MIXED_SIZES(-4),
  /** Many cells share no edge or centre with their neighbours, or span columns. */
  UNALIGNED(-10),
  DRAWING(-10),
  CHART(-10),
  /** Half its columns are bullets or the numbers of items. */
  LIST(-10),
  FORMULA(-10),
  /** Titles and page numbers that never fall. */
  CONTENTS(-7),
  /** A cell is as long as a page's column, and no column has numbers. */
  PAGE_LAYOUT(-8);

  private final float weight;

  UnruledFeature(double weight) {
    this.weight = (float) weight;
  }

  @Override
  public float weight() {
    return weight;
  }
}
