package io.pdfingest.store.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pdfingest.format.column.Column;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Coded;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.store.copy.JsonColumn;
import io.pdfingest.text.WellFormed;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Packs a page's lists as {@link PackedColumn} describes, and loses nothing. Most values are
 * written as their difference from the one before, which is small or repeats.
 */
final class PagePacker {
  private final String pageText;
  private final NumberRuns.Writer[] sequences = new NumberRuns.Writer[PackedColumn.IDS.size()];

  /** For each sequence its last value, or for a text where its next piece of the page starts. */
  private final long[] last = new long[sequences.length];

  private final long[] lastGap = new long[sequences.length];

  private final Map<String, Integer> texts = new LinkedHashMap<>();

  private PagePacker(String pageText) {
    this.pageText = pageText;
    Arrays.setAll(sequences, i -> new NumberRuns.Writer());
  }

  static byte[] pack(Page page) {
    PagePacker packer = new PagePacker(page.text());
    packer.addFields(PackedColumn.LISTS, page);
    return deflate(packer.finish());
  }

  private static byte[] deflate(byte[] bytes) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    ByteArrayOutputStream out = new ByteArrayOutputStream(bytes.length);
    try (OutputStream deflating = new DeflaterOutputStream(out, deflater, 4096)) {
      deflating.write(bytes);
    } catch (IOException impossible) {
      throw new IllegalStateException("writing to memory failed", impossible);
    } finally {
      deflater.end();
    }
    return out.toByteArray();
  }

  private void addFields(List<PackedColumn> fields, Object record) {
    for (PackedColumn field : fields) {
      Column<?> column = field.column();
      Object value = column.stored() ? column.valueIn(record) : null;
      if (value == null || value.equals(column.whenNull())) {
        sequences[field.sequence()].add(0);
      } else {
        addValue(field, value);
      }
    }
  }

  private void addValue(PackedColumn field, Object value) {
    int at = field.sequence();
    switch (field.column().type()) {
      case BOOLEAN -> sequences[at].add((Boolean) value ? 2 : 1);
      case INTEGER, MEASURE, REAL -> addNumber(at, value);
      case TEXT -> addText(at, (String) value);
      case CODE -> addText(at, ((Coded) value).name());
      case OBJECT -> addText(at, JsonColumn.write(value));
      case BOX -> addBox(at, (Box) value);
      case INTEGERS, REALS -> {
        sequences[at].add(((List<?>) value).size() + 1L);
        ((List<?>) value).forEach(element -> addNumber(at + 1, element));
      }
      case GROUP, INLINE -> {
        sequences[at].add(1);
        addFields(field.fields(), value);
      }
      case ROWS, TOKENS -> {
        sequences[at].add(((List<?>) value).size());
        for (Object record : (List<?>) value) {
          addFields(field.fields(), record);
        }
      }
      default -> throw new IllegalArgumentException(field.column().name() + " is not packed");
    }
  }

  private void addNumber(int at, Object number) {
    long value = number instanceof Float real ? Float.floatToIntBits(real) : (Integer) number;
    addDifference(at, value, last[at]);
  }

  private void addDifference(int at, long value, long expected) {
    sequences[at].addSigned(value - expected);
    last[at] = value;
  }

  /**
   * Lines and tokens follow one another in the page's text, one character apart. Such a text is an
   * odd number that gives its length. Any other is an even number that gives its place among the
   * distinct texts.
   */
  private void addText(int at, String text) {
    if (pageText.startsWith(text, (int) last[at])) {
      sequences[at].add(2L * text.length() + 1);
      last[at] += text.length() + 1;
    } else {
      sequences[at].add(2L * texts.computeIfAbsent(text, absent -> texts.size() + 1));
    }
  }

  /**
   * A box is y, x, width and height in hundredths. One at the same y as the last is taken for the
   * next word: it is expected after the same gap, and its width has nothing to do with the last.
   */
  private void addBox(int at, Box box) {
    long y = hundredths(box.y());
    long x = hundredths(box.x());
    boolean sameRow = y == last[at];
    long lastRight = last[at + 1] + last[at + 2];
    addDifference(at, y, last[at]);
    addDifference(at + 1, x, sameRow ? lastRight + lastGap[at] : last[at + 1]);
    addDifference(at + 2, hundredths(box.width()), sameRow ? 0 : last[at + 2]);
    addDifference(at + 3, hundredths(box.height()), last[at + 3]);
    if (sameRow) {
      lastGap[at] = x - lastRight;
    }
  }

  private static long hundredths(float points) {
    return (long) Math.rint(points * 100.0);
  }

  private byte[] finish() {
    NumberRuns.Bytes out = new NumberRuns.Bytes();
    out.varint(texts.size());
    texts.keySet().forEach(text -> out.withLength(WellFormed.text(text).getBytes(UTF_8)));
    for (int i = 0; i < sequences.length; i++) {
      byte[] runs = sequences[i].finish();
      if (runs.length > 0) {
        out.varint(PackedColumn.IDS.get(i));
        out.withLength(runs);
      }
    }
    return out.toArray();
  }
}
