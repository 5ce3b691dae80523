package io.pdfingest.pdf.layout.blocks.headings;

import io.pdfingest.pdf.layout.score.Feature;

/**
 * The evidence that a short block is a heading. Looks are compared with the document's body text.
 */
enum HeadingFeature implements Feature {
  /** Every candidate starts with this. */
  CANDIDATE(-3),
  /** In steps from 1 for slightly larger to 6 for much larger. */
  LARGER(0.75),
  /** In steps from 1 to 5. */
  SMALLER(-0.75),
  BOLD(2.5),
  ITALIC(1.25),
  UNDERLINED(1.25),
  CAPITALS(1.25),
  COLOURED(1.25),
  OTHER_FONT(0.75),
  /** A number such as "2.1". */
  SUBSECTION_NUMBER(2.5),
  /** A number such as "2", or a word such as "Chapter" with a number. */
  SECTION_NUMBER(0.75),
  FEW_WORDS(0.5),
  /** In steps from 1 to 3. */
  LONG(-1),
  /** More space above it than below it. */
  SPACE_ABOVE(0.5),
  /** No more space above it than between two lines. */
  NO_SPACE_ABOVE(-0.5),
  /** Text, a list, a table or a lesser heading follows below it. */
  INTRODUCES_TEXT(1),
  /** Nothing follows below it, as after a label in a chart or a signature. */
  INTRODUCES_NOTHING(-1.5),
  /** The next block looks the same, as in a roll of names. */
  SAME_LOOK_FOLLOWS(-1.5),
  /** It is the last line of its page, in the bottom margin. */
  AT_FOOT(-3),
  /** It follows a label such as "Table 3." that stands alone, so it is the rest of the caption. */
  AFTER_CAPTION_LABEL(-5),
  ENDS_SENTENCE(-2.5),
  ENDS_WITH_COLON(-1),
  /** It ends with a colon, and a list follows. */
  LEADS_INTO_LIST(-2.75),
  /** A question in bold type, as in a list of questions and answers. */
  QUESTION(1),
  /** It ends with a comma or a semicolon. */
  ENDS_OPEN(-4),
  LOWER_CASE_START(-2),
  /** A label with its value, or several parts with wide gaps between them. */
  LABEL_AND_VALUE(-2.5),
  BULLET(-7),
  /** It is numbered, and the next or the previous number is right beside it. */
  AMONG_ITEMS(-2),
  /** It is numbered and indented, and items follow it, as in a nested list. */
  OUTER_ITEM(-4),
  /** It is mostly digits or signs, or is an address. */
  NOT_WORDS(-7),
  /** It begins like a caption, or ends like an entry of contents. */
  CAPTION_OR_CONTENTS(-9),
  /** The file calls it an artifact, or it runs across the page's other text. */
  OUTSIDE_TEXT(-8),
  /** It is an author or a date between the title and the text. */
  BYLINE(-6),
  /** Most other blocks with its look are headings. */
  LOOK_OF_HEADINGS(1.25),
  /** It is numbered, and so are two other headings with its look. */
  NUMBERED_LIKE_HEADINGS(2),
  /** The document sets paragraphs in its look. */
  LOOK_OF_PROSE(-1.25),
  /** A bookmark that leads to its page has its text. */
  IN_OUTLINE(6),
  TAGGED_HEADING(30),
  /** It is tagged as something else, in a file that tags headings. */
  TAGGED_OTHERWISE(-30);

  private final float weight;

  HeadingFeature(double weight) {
    this.weight = (float) weight;
  }

  @Override
  public float weight() {
    return weight;
  }
}
