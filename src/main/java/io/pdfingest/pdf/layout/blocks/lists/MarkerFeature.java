package io.pdfingest.pdf.layout.blocks.lists;

import io.pdfingest.pdf.layout.score.Feature;

/** The evidence that the token or the shape at a line's start marks a list item. */
enum MarkerFeature implements Feature {
  /** Every candidate starts with this. */
  CANDIDATE(-2),
  /** A character that is only ever a bullet. */
  BULLET(5),
  DASH_OR_STAR(1.5),
  /** A number or a letter with a stop or a bracket. */
  ENUMERATOR(1.5),
  SECTION_NUMBER(-0.5),
  /** A small shape or image, and no character. */
  DRAWN(1),
  /** The shape is as small as a bullet, and so no key of a chart. */
  SMALL_DOT(0.5),
  /** A lone character in another font than its text. */
  OWN_FONT(1.25),
  /** A wider gap follows it than the line's next word. */
  STANDS_OFF(1.25),
  /** The document has the same bullet at the same indent elsewhere. */
  REPEATED(1.25),
  /** The number before or after it begins a line too. */
  IN_SEQUENCE(2.75),
  /** The next line begins under the text, and not under the marker. */
  HANGING(1),
  /** The line before it is finished. */
  AFTER_BREAK(0.75),
  /** The line before it is full and unfinished, so a sentence may just have wrapped here. */
  MID_SENTENCE(-2),
  /** It may be the initial of a name, as in "A. Smith". */
  INITIAL(-2),
  /** A long dash that is not repeated names the source of a quotation. */
  LONE_LONG_DASH(-1),
  /** The line is a rule of dashes, or has a dash at each end, as in "- and -". */
  ORNAMENT(-6),
  /** A "v." that follows no "iv." stands between the parties of a case. */
  VERSUS(-4),
  /** No space follows it, as in "10.The". */
  JOINED_TO_WORD(-1.5),
  /** A sign that belongs to the number or the formula after it. */
  SIGN(-3),
  /** Nearly every line has the next number, as in a manuscript. */
  NUMBERS_LINES(-5),
  /** A star, on a page where a word has one as the mark of a note. */
  NOTE_MARK(-4),
  TAGGED_ITEM(1.5);

  private final float weight;

  MarkerFeature(double weight) {
    this.weight = (float) weight;
  }

  @Override
  public float weight() {
    return weight;
  }
}
