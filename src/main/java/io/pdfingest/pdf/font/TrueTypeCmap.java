package io.pdfingest.pdf.font;

import org.jspecify.annotations.Nullable;

/** One subtable of a TrueType {@code cmap}, which maps characters or codes to glyphs. */
record TrueTypeCmap(TrueTypeTable table) {
  private static final int LAST_IDEOGRAPH_PLANE_END = 0x2FFFF;

  /** The subtable for a platform and an encoding, or for any of its encodings if that is -1. */
  static @Nullable TrueTypeCmap find(TrueTypeTable cmap, int platform, int encoding) {
    for (int at = 4; at < Math.min(cmap.length(), 4 + 8 * cmap.u16(2)); at += 8) {
      TrueTypeTable table = cmap.slice(cmap.i32(at + 4), cmap.length());
      int format = table.u16(0);
      if (cmap.u16(at) == platform
          && (encoding < 0 || cmap.u16(at + 2) == encoding)
          && (format == 0 || format == 4 || format == 6 || format == 12)) {
        return new TrueTypeCmap(table);
      }
    }
    return null;
  }

  /** The glyph of a character, or 0. */
  int glyph(int character) {
    return switch (table.u16(0)) {
      case 0 -> character < 256 ? table.u8(6 + character) : 0;
      case 4 -> glyphInSegments(character);
      case 6 -> {
        int index = character - table.u16(6);
        yield index >= 0 && index < table.u16(8) ? table.u16(10 + 2 * index) : 0;
      }
      default -> glyphInGroups(character);
    };
  }

  /** The lowest character of each glyph, which is the plain one among variants, or 0. */
  int[] reversed(int glyphCount) {
    int[] characters = new int[glyphCount];
    for (int character = table.u16(0) == 12 ? LAST_IDEOGRAPH_PLANE_END : 0xFFFE;
        character >= ' ';
        character--) {
      int glyph = glyph(character);
      if (glyph > 0 && glyph < glyphCount) {
        characters[glyph] = character;
      }
    }
    return characters;
  }

  private int glyphInSegments(int character) {
    int size = table.u16(6) & ~1;
    int segment = 2 * firstNotBelow(character, size / 2, i -> table.u16(14 + 2 * i));
    int first = table.u16(16 + size + segment);
    if (segment == size || character < first) {
      return 0;
    }
    int delta = table.u16(16 + 2 * size + segment);
    int offsetAt = 16 + 3 * size + segment;
    if (table.u16(offsetAt) == 0) {
      return (character + delta) & 0xFFFF;
    }
    int glyph = table.u16(offsetAt + table.u16(offsetAt) + 2 * (character - first));
    return glyph == 0 ? 0 : (glyph + delta) & 0xFFFF;
  }

  private int glyphInGroups(int character) {
    int count = Math.min(table.i32(12), table.length() / 12);
    int group = firstNotBelow(character, count, i -> table.i32(20 + 12 * i));
    int first = table.i32(16 + 12 * group);
    return group >= count || character < first ? 0 : table.i32(24 + 12 * group) + character - first;
  }

  private static int firstNotBelow(
      int value, int count, java.util.function.IntUnaryOperator ascending) {
    int low = 0;
    int high = count;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ascending.applyAsInt(middle) < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
