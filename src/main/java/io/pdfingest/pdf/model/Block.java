package io.pdfingest.pdf.model;

import org.jspecify.annotations.Nullable;

/**
 * Lines that belong together. Each line names its block.
 *
 * @param level the depth of a heading or a list item, from 1
 * @param kind what the block is, where more is known than its role
 * @param belongsTo the number of another block of the page: a caption's figure or table, or the
 *     block that has a footnote's mark
 * @param altText the description that a tagged file gives for a figure or a formula
 */
public record Block(
    int number,
    Role role,
    @Nullable Integer level,
    Box box,
    @Nullable Kind kind,
    @Nullable Integer belongsTo,
    @Nullable String altText) {
  /** The part that a block plays on its page. */
  public enum Role implements Coded {
    PARAGRAPH,
    HEADING,
    LIST_ITEM,
    TABLE,
    HEADER,
    FOOTER
  }

  /** Refines a role. Later releases may add kinds, so treat an unknown one as none. */
  public enum Kind implements Coded {
    /** A listing of source code. */
    CODE,
    CAPTION,
    FOOTNOTE,
    /** A picture or a drawing. Its lines are its labels, and it may have none. */
    FIGURE,
    FORMULA,
    /** An entry of a table of contents. */
    CONTENTS,
    /**
     * A paragraph that begins with its heading, which ends at the first full stop or colon. It has
     * a level if the heading has a section number or a bookmark.
     */
    RUN_IN_HEADING,
    WATERMARK,
    /** The numbers beside the lines of a page or a listing. */
    LINE_NUMBERS
  }

  public Block(int number, Role role, @Nullable Integer level, Box box) {
    this(number, role, level, box, null, null, null);
  }
}
