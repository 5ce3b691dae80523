package io.pdfingest.pdf.content;

import io.pdfingest.pdf.syntax.PostfixScanner;
import org.jspecify.annotations.Nullable;

/** The content operators (ISO 32000-2 Annex A), each with the operands that it takes. */
enum Operator {
  SAVE("q", ""),
  RESTORE("Q", ""),
  TRANSFORM("cm", "######"),
  LINE_WIDTH("w", "#"),
  PARAMETERS("gs", "/"),
  MOVE("m", "##"),
  LINE("l", "##"),
  CURVE("c", "######"),
  CURVE_FROM_CURRENT("v", "####"),
  CURVE_TO_END("y", "####"),
  CLOSE("h", ""),
  RECTANGLE("re", "####"),
  STROKE("S", ""),
  CLOSE_STROKE("s", ""),
  FILL("f F", ""),
  FILL_EVEN_ODD("f*", ""),
  FILL_STROKE("B", ""),
  FILL_EVEN_ODD_STROKE("B*", ""),
  CLOSE_FILL_STROKE("b", ""),
  CLOSE_FILL_EVEN_ODD_STROKE("b*", ""),
  END_PATH("n", ""),
  FILL_SPACE("cs", "/"),
  STROKE_SPACE("CS", "/"),
  FILL_COLOR("sc scn", ""),
  STROKE_COLOR("SC SCN", ""),
  FILL_GRAY("g", "#"),
  STROKE_GRAY("G", "#"),
  FILL_RGB("rg", "###"),
  STROKE_RGB("RG", "###"),
  FILL_CMYK("k", "####"),
  STROKE_CMYK("K", "####"),
  BEGIN_TEXT("BT", ""),
  CHARACTER_SPACING("Tc", "#"),
  WORD_SPACING("Tw", "#"),
  HORIZONTAL_SCALING("Tz", "#"),
  LEADING("TL", "#"),
  FONT("Tf", "/#"),
  RENDERING_MODE("Tr", "#"),
  RISE("Ts", "#"),
  MOVE_TEXT("Td", "##"),
  MOVE_TEXT_SET_LEADING("TD", "##"),
  TEXT_MATRIX("Tm", "######"),
  NEXT_LINE("T*", ""),
  SHOW("Tj", "("),
  SHOW_POSITIONED("TJ", "]"),
  NEXT_LINE_SHOW("'", "("),
  SPACED_NEXT_LINE_SHOW("\"", "##("),
  EXTERNAL_OBJECT("Do", "/"),
  INLINE_IMAGE("BI", ""),
  BEGIN_MARKED("BMC BDC", ""),
  END_MARKED("EMC", ""),
  MARKED_POINT("MP DP", ""),
  BEGIN_COMPATIBILITY("BX", ""),
  END_COMPATIBILITY("EX", ""),
  /** Those that change nothing which is extracted. */
  IGNORED("ET J j M d ri i W W* sh d0 d1", "");

  private static final int SLOT_BITS = 9;
  private static final int[] KEYS = new int[1 << SLOT_BITS];
  private static final @Nullable Operator[] BY_SLOT = new Operator[1 << SLOT_BITS];

  static {
    for (Operator operator : values()) {
      for (String spelling : operator.spellings.split(" ")) {
        int key = pack(spelling);
        int slot = slotOf(key);
        KEYS[slot] = key;
        BY_SLOT[slot] = operator;
      }
    }
  }

  private final String spellings;
  private final int operandCount;

  /** The kinds of its operands, packed as {@link Operands#endWith} takes them. */
  private final int signature;

  /** In the operands, # is a number, / a name, ( a string and ] an array. */
  Operator(String spellings, String operands) {
    this.spellings = spellings;
    operandCount = operands.length();
    int kinds = 0;
    for (int i = 0; i < operandCount; i++) {
      kinds =
          kinds << Operands.KIND_BITS
              | switch (operands.charAt(i)) {
                case '#' -> PostfixScanner.NUMBER;
                case '/' -> PostfixScanner.NAME;
                case '(' -> PostfixScanner.STRING;
                default -> PostfixScanner.ARRAY_END;
              };
    }
    signature = kinds;
  }

  /** The operator with this {@link PostfixScanner#packedKeyword}, or null. */
  static @Nullable Operator of(int packedKeyword) {
    return BY_SLOT[slotOf(packedKeyword)];
  }

  static @Nullable Operator spelled(String word) {
    return word.length() > 3 ? null : of(pack(word));
  }

  private static int pack(String spelling) {
    int key = 0;
    for (int i = 0; i < spelling.length(); i++) {
      key = key << 8 | spelling.charAt(i);
    }
    return key;
  }

  private static int slotOf(int key) {
    int slot = (key * 0x9E3779B1) >>> (Integer.SIZE - SLOT_BITS);
    while (KEYS[slot] != key && KEYS[slot] != 0) {
      slot = (slot + 1) % KEYS.length;
    }
    return slot;
  }

  boolean accepts(Operands operands) {
    return operands.endWith(signature, operandCount);
  }

  /** Whether it is one of those that some writers put within a TJ array. */
  boolean setsSpacing() {
    return this == CHARACTER_SPACING || this == WORD_SPACING;
  }

  boolean showsText() {
    return this == SHOW
        || this == SHOW_POSITIONED
        || this == NEXT_LINE_SHOW
        || this == SPACED_NEXT_LINE_SHOW;
  }

  /** Whether strings may stand among its operands. */
  boolean takesStrings() {
    return showsText() || this == BEGIN_MARKED || this == MARKED_POINT;
  }
}
