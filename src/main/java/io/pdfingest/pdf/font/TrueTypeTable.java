package io.pdfingest.pdf.font;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;

/**
 * A stretch of a TrueType or OpenType file. Bytes past its end read as zero, which in every table
 * means "no glyph": embedded subsets often have their tables cut short.
 */
record TrueTypeTable(byte[] data, int start, int length) {
  static final TrueTypeTable EMPTY = new TrueTypeTable(new byte[0], 0, 0);

  int u8(int offset) {
    return offset >= 0 && offset < length ? data[start + offset] & 0xFF : 0;
  }

  int u16(int offset) {
    return u8(offset) << 8 | u8(offset + 1);
  }

  int i32(int offset) {
    return u16(offset) << 16 | u16(offset + 2);
  }

  TrueTypeTable slice(int offset, int most) {
    return offset < 0 || offset >= length || most < 0
        ? EMPTY
        : new TrueTypeTable(data, start + offset, Math.min(most, length - offset));
  }

  String text() {
    return new String(data, start, length, ISO_8859_1);
  }

  byte[] bytes() {
    return Arrays.copyOfRange(data, start, start + length);
  }
}
