package io.pdfingest.pdf.layout.blocks.paragraphs;

import io.pdfingest.pdf.layout.score.Feature;

/** The evidence that a line begins a new block, and does not continue the line above it. */
enum BreakFeature implements Feature {
  /** Every candidate starts with this. */
  CANDIDATE(-1.5),
  /** More space than between the lines of a paragraph, in steps from 1 to 3. */
  SPACING(2.75),
  /** Another size; counted twice if the difference is large. */
  OTHER_SIZE(4),
  OTHER_WEIGHT(3.5),
  /** Counted for each of another slant, colour or font, and the end of capitals. */
  OTHER_LOOK(1),
  /** The line begins with a bold or italic phrase. */
  LEAD_IN(1.25),
  /** The line's first word would have had room on the line above. */
  ENDS_SHORT(1.25),
  /** The line above leaves much room, and this one is a full line of prose. */
  ENDS_FAR_SHORT(0.5),
  ENDS_SENTENCE(0.5),
  /** The line above reaches its column's edge. */
  FULL(-1),
  /** The line above is full, and does not end a sentence. */
  RUNS_ON(-0.75),
  /** The line above ends with a comma or a hyphen. */
  ENDS_OPEN(-1),
  /** The line begins in lower case, after an unfinished sentence. */
  MID_SENTENCE(-2),
  /** The line is not aligned with the block. */
  OTHER_INDENT(3.5),
  /** The line is indented against the rest of its own sentence, like a paragraph's first line. */
  FIRST_LINE_INDENT(2.5),
  /** The line is aligned with the text of the list item above. */
  HANGS_UNDER_ITEM(-1),
  /** Both lines are centred, and such lines are broken by hand. */
  CENTRED(-1.25),
  LIST_MARKER(12),
  SECTION_NUMBER(3),
  /** The block so far is one short line with a section number. */
  AFTER_SECTION_NUMBER(1),
  CAPTION_LABEL(1.5),
  /** The line begins with a raised mark, as a footnote does. */
  NOTE_MARK(6),
  AFTER_CONTENTS_ENTRY(9),
  /** One of the lines is a rule that is typed with dashes. */
  TYPED_RULE(9),
  /** The line is a number alone, far from the start of the line above, as a page number is. */
  LONE_NUMBER(9),
  /** The lines are tagged as one element, and look alike. */
  SAME_ELEMENT(-3.5),
  /** The lines are tagged as one list item. */
  SAME_ITEM(-20),
  /** The lines are tagged as different elements; counted twice unless both are paragraphs. */
  OTHER_ELEMENT(5);

  private final float weight;

  BreakFeature(double weight) {
    this.weight = (float) weight;
  }

  @Override
  public float weight() {
    return weight;
  }
}
