package io.pdfingest.pdf;

/** Writes the content of a page, in points from its top left. */
public final class Sheet {
  /** A line of prose that is 330 points wide at 10 points, and ends in mid-sentence. */
  public static final String PROSE =
      "the quick brown fox jumps over the lazy dog and then runs far away from the";

  private static final int HEIGHT = 792;

  private final StringBuilder content = new StringBuilder();

  public Sheet text(int x, int baseline, String text) {
    return text("Helvetica", 10, x, baseline, text);
  }

  public Sheet bold(int size, int x, int baseline, String text) {
    return text("Helvetica-Bold", size, x, baseline, text);
  }

  public Sheet text(String font, int size, int x, int baseline, String text) {
    return raw(
        "BT /"
            + font
            + " "
            + size
            + " Tf "
            + x
            + " "
            + (HEIGHT - baseline)
            + " Td ("
            + text
            + ") Tj ET");
  }

  /** Lines 12 points apart. */
  public Sheet lines(int x, int baseline, String... lines) {
    for (int i = 0; i < lines.length; i++) {
      text(x, baseline + 12 * i, lines[i]);
    }
    return this;
  }

  /** Three lines of prose at the left margin. */
  public Sheet prose(int baseline) {
    return lines(72, baseline, "Here " + PROSE, PROSE + " old", "farm.");
  }

  /** Rows 16 points apart, whose cells are parted by "|" and begin 100 points apart from x = 76. */
  public Sheet rows(int baseline, String... rows) {
    for (int row = 0; row < rows.length; row++) {
      String[] cells = rows[row].split("\\|");
      for (int column = 0; column < cells.length; column++) {
        text(76 + 100 * column, baseline + 16 * row, cells[column]);
      }
    }
    return this;
  }

  public Sheet across(int left, int right, int... ys) {
    for (int y : ys) {
      raw(left + " " + (HEIGHT - y) + " m " + right + " " + (HEIGHT - y) + " l S");
    }
    return this;
  }

  public Sheet down(int top, int bottom, int... xs) {
    for (int x : xs) {
      raw(x + " " + (HEIGHT - top) + " m " + x + " " + (HEIGHT - bottom) + " l S");
    }
    return this;
  }

  public Sheet marked(int markedContentId, int x, int baseline, String text) {
    return raw("/P <</MCID " + markedContentId + ">> BDC").text(x, baseline, text).raw("EMC");
  }

  public Sheet raw(String operators) {
    content.append(operators).append('\n');
    return this;
  }

  public TestPdf pdf() {
    return TestPdf.page(toString());
  }

  @Override
  public String toString() {
    return content.toString();
  }
}
