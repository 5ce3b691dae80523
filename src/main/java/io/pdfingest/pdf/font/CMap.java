package io.pdfingest.pdf.font;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Maps codes to CIDs (ISO 32000-2 §9.7.5) or to characters (§9.10.3). It does not change once
 * {@link CMapParser} has filled it.
 */
final class CMap {
  static final int NO_CID = -1;

  final CodeSpace codeSpace = new CodeSpace();
  final CodeRanges cids = new CodeRanges();

  /** A value is a code point, or the complement of an index into {@link #longTexts}. */
  final CodeRanges texts = new CodeRanges();

  final List<String> longTexts = new ArrayList<>();
  @Nullable CMap parent;

  /** The character collection of the CIDs, such as Japan1. */
  @Nullable String ordering;

  boolean vertical;

  /** Whether the codes themselves are UTF-16. */
  boolean unicode;

  /** The length of the last code that was given a text. */
  int textCodeLength;

  boolean isEmpty() {
    return parent == null && cids.count() == 0 && texts.count() == 0;
  }

  /** Whether its CIDs are those of one of the CJK collections. */
  boolean isCollection() {
    return CMaps.isCollection(ordering);
  }

  int cid(int code) {
    int range = cids.find(code);
    if (range != CodeRanges.ABSENT) {
      return cids.value(range) + code - cids.low(range);
    }
    return parent == null ? NO_CID : parent.cid(code);
  }

  @Nullable String text(int code) {
    int range = texts.find(code);
    if (range == CodeRanges.ABSENT) {
      return parent == null ? null : parent.text(code);
    }
    int value = texts.value(range);
    int step = code - texts.low(range);
    if (value >= 0) {
      return GlyphText.of(value + step);
    }
    String first = longTexts.get(~value);
    int last = first.length() - 1;
    return step == 0 || last < 0
        ? first
        : first.substring(0, last) + (char) (first.charAt(last) + step);
  }

  /** The text of a code in a ToUnicode CMap, where some writers give it with CID operators. */
  @Nullable String unicodeOf(int code) {
    String text = text(code);
    int cid = text == null ? cid(code) : NO_CID;
    return GlyphText.clean(cid == NO_CID ? text : GlyphText.of(cid));
  }

  /** A code that stands for a space, or -1. */
  int spaceCode() {
    for (int range = 0; range < texts.count(); range++) {
      if (texts.value(range) == ' ') {
        return texts.low(range);
      }
    }
    return -1;
  }

  void inherit(CMap used) {
    parent = used;
    codeSpace.addAll(used.codeSpace);
    ordering = used.ordering;
    unicode = used.unicode;
  }
}
