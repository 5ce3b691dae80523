package io.pdfingest.store.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.pdfingest.format.column.Column;
import io.pdfingest.format.column.ColumnType;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.store.copy.JsonColumn;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** Gives back the lists that {@link PagePacker} packed. Each method undoes its namesake there. */
final class PageUnpacker {
  private final String pageText;
  private final List<String> texts = new ArrayList<>();
  private final NumberRuns.Reader[] sequences = new NumberRuns.Reader[PackedColumn.IDS.size()];
  private final long[] last = new long[sequences.length];

  private final long[] lastGap = new long[sequences.length];

  private PageUnpacker(ByteBuffer packed, String pageText) {
    this.pageText = pageText;
    for (long left = NumberRuns.readVarint(packed); left > 0; left--) {
      texts.add(UTF_8.decode(nextBytes(packed)).toString());
    }
    Map<Integer, ByteBuffer> byId = new HashMap<>();
    while (packed.hasRemaining()) {
      byId.put((int) NumberRuns.readVarint(packed), nextBytes(packed));
    }
    for (int i = 0; i < sequences.length; i++) {
      sequences[i] =
          new NumberRuns.Reader(byId.getOrDefault(PackedColumn.IDS.get(i), ByteBuffer.allocate(0)));
    }
  }

  /** The records of each packed list, by the list's name. */
  static Map<String, List<Object>> unpack(byte[] packed, String pageText) {
    PageUnpacker unpacker = new PageUnpacker(inflate(packed), pageText);
    Map<String, List<Object>> lists = new HashMap<>();
    for (PackedColumn list : PackedColumn.LISTS) {
      long count = unpacker.sequences[list.sequence()].next();
      lists.put(list.column().name(), unpacker.records(list, count));
    }
    return lists;
  }

  private static ByteBuffer inflate(byte[] packed) {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
      return ByteBuffer.wrap(in.readAllBytes());
    } catch (IOException damaged) {
      throw new IllegalStateException(
          "a row of page_layouts is damaged: reprocess its document", damaged);
    }
  }

  private static ByteBuffer nextBytes(ByteBuffer in) {
    int length = (int) NumberRuns.readVarint(in);
    ByteBuffer bytes = in.slice(in.position(), length);
    in.position(in.position() + length);
    return bytes;
  }

  private List<Object> records(PackedColumn list, long count) {
    List<Object> records = new ArrayList<>();
    while (records.size() < count) {
      records.add(record(list));
    }
    return records;
  }

  private Object record(PackedColumn owner) {
    @Nullable Object[] values = new Object[owner.fields().size()];
    for (int i = 0; i < values.length; i++) {
      PackedColumn field = owner.fields().get(i);
      values[i] = field.column().component(value(field));
    }
    return requireNonNull(owner.decoder()).create(values);
  }

  private @Nullable Object value(PackedColumn field) {
    Column<?> column = field.column();
    int at = field.sequence();
    long first = sequences[at].next();
    if (column.type() == ColumnType.ROWS || column.type() == ColumnType.TOKENS) {
      return records(field, first);
    }
    if (first == 0) {
      return null;
    }
    return switch (column.type()) {
      case BOOLEAN -> first == 2;
      case INTEGER, MEASURE, REAL -> number(at, first, column.type() != ColumnType.INTEGER);
      case TEXT -> text(at, first);
      case CODE -> RecordDecoder.constant(column, text(at, first));
      case OBJECT -> JsonColumn.read(text(at, first), column.fields().type());
      case BOX -> box(at, first);
      case INTEGERS, REALS -> numbers(at + 1, first - 1, column.type() == ColumnType.REALS);
      case GROUP, INLINE -> record(field);
      default -> throw new IllegalArgumentException(column.name() + " is not packed");
    };
  }

  private List<Object> numbers(int at, long count, boolean real) {
    List<Object> numbers = new ArrayList<>();
    while (numbers.size() < count) {
      numbers.add(number(at, sequences[at].next(), real));
    }
    return numbers;
  }

  private Object number(int at, long written, boolean real) {
    int value = (int) difference(at, written, last[at]);
    if (real) {
      return Float.intBitsToFloat(value);
    }
    return value;
  }

  private long difference(int at, long written, long expected) {
    last[at] = expected + NumberRuns.Reader.signed(written);
    return last[at];
  }

  private String text(int at, long written) {
    int half = (int) (written / 2);
    if (written % 2 == 0) {
      return texts.get(half - 1);
    }
    int start = (int) last[at];
    last[at] += half + 1;
    return pageText.substring(start, start + half);
  }

  private Box box(int at, long writtenY) {
    long lastY = last[at];
    long y = difference(at, writtenY, lastY);
    boolean sameRow = y == lastY;
    long lastRight = last[at + 1] + last[at + 2];
    long x =
        difference(
            at + 1, sequences[at + 1].next(), sameRow ? lastRight + lastGap[at] : last[at + 1]);
    long width = difference(at + 2, sequences[at + 2].next(), sameRow ? 0 : last[at + 2]);
    if (sameRow) {
      lastGap[at] = x - lastRight;
    }
    long height = difference(at + 3, sequences[at + 3].next(), last[at + 3]);
    return new Box(points(x), points(y), points(width), points(height));
  }

  private static float points(long hundredths) {
    return (float) (hundredths * 0.01);
  }
}
