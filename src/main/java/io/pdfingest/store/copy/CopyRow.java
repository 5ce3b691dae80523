package io.pdfingest.store.copy;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Token;
import io.pdfingest.text.WellFormed;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One row in COPY's binary format, in a buffer that is used again for the next. A value that
 * PostgreSQL would refuse, such as a NUL in text, is replaced by the nearest that it takes.
 */
public final class CopyRow {
  private static final int NULL = -1;
  private static final int BOOL_OID = 16;
  private static final int INT4_OID = 23;
  private static final int TEXT_OID = 25;
  private static final int FLOAT4_OID = 700;
  private static final int JSONB_VERSION = 1;
  private static final int NUMERIC_NEGATIVE = 0x4000;
  private static final BigInteger NUMERIC_BASE = BigInteger.valueOf(10_000);
  private static final Instant SERVER_EPOCH = Instant.parse("2000-01-01T00:00:00Z");
  private static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");
  private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59.999Z");

  /** Most fields are four bytes, and this writes one with its length at once. */
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private ByteBuffer buffer = ByteBuffer.allocate(1024);
  private int fields;

  public CopyRow clear() {
    buffer.clear();
    fields = 0;
    return this;
  }

  public int fields() {
    return fields;
  }

  /** The encoded fields are the first {@link #length} of these. */
  public byte[] bytes() {
    return buffer.array();
  }

  public int length() {
    return buffer.position();
  }

  public CopyRow nulls(int count) {
    for (int i = 0; i < count; i++) {
      field(NULL);
    }
    return this;
  }

  public CopyRow bool(boolean value) {
    field(1).put((byte) (value ? 1 : 0));
    return this;
  }

  public CopyRow integer(int value) {
    int at = makeRoom(Long.BYTES);
    putWithLength(buffer.array(), at, value);
    buffer.position(at + Long.BYTES);
    fields++;
    return this;
  }

  public CopyRow bigint(@Nullable Long value) {
    if (value == null) {
      return nulls(1);
    }
    field(Long.BYTES).putLong(value);
    return this;
  }

  public CopyRow real(float value) {
    return integer(Float.floatToRawIntBits(value));
  }

  public CopyRow box(Box box) {
    return real(box.x()).real(box.y()).real(box.width()).real(box.height());
  }

  public CopyRow text(@Nullable String value) {
    if (value == null) {
      return nulls(1);
    }
    byte[] encoded = utf8(value);
    field(encoded.length).put(encoded);
    return this;
  }

  public CopyRow bytea(byte @Nullable [] value) {
    if (value == null) {
      return nulls(1);
    }
    field(value.length).put(value);
    return this;
  }

  public CopyRow time(@Nullable Instant value) {
    if (value == null) {
      return nulls(1);
    }
    Instant possible = value.isBefore(EARLIEST) ? EARLIEST : value.isAfter(LATEST) ? LATEST : value;
    return bigint(
        ChronoUnit.MILLIS.between(SERVER_EPOCH, possible.truncatedTo(ChronoUnit.MILLIS)) * 1000);
  }

  public CopyRow json(@Nullable Object value) {
    if (value == null) {
      return nulls(1);
    }
    byte[] encoded = JsonColumn.write(value).getBytes(UTF_8);
    field(1 + encoded.length).put((byte) JSONB_VERSION).put(encoded);
    return this;
  }

  /** Digits in base 10,000, after their count, the first one's weight, the sign and the scale. */
  public CopyRow numeric(@Nullable BigDecimal value) {
    if (value == null) {
      return nulls(1);
    }
    int scale = Math.max(value.scale(), 0);
    int fractionDigits = (scale + 3) / 4;
    Deque<Short> digits = new ArrayDeque<>();
    for (BigInteger rest = value.abs().setScale(4 * fractionDigits).unscaledValue();
        rest.signum() > 0;
        rest = rest.divide(NUMERIC_BASE)) {
      digits.push(rest.mod(NUMERIC_BASE).shortValue());
    }
    ByteBuffer out = field(Short.BYTES * (4 + digits.size()));
    out.putShort((short) digits.size()).putShort((short) (digits.size() - fractionDigits - 1));
    out.putShort((short) (value.signum() < 0 ? NUMERIC_NEGATIVE : 0)).putShort((short) scale);
    digits.forEach(out::putShort);
    return this;
  }

  /** An array of strings and nulls. */
  public CopyRow texts(List<?> values) {
    List<byte @Nullable []> encoded = new ArrayList<>(values.size());
    int bytes = 0;
    for (Object value : values) {
      byte[] text = value == null ? null : utf8((String) value);
      encoded.add(text);
      bytes += text == null ? 0 : text.length;
    }
    ByteBuffer out = array(TEXT_OID, values.size(), bytes);
    for (byte[] text : encoded) {
      if (text == null) {
        out.putInt(NULL);
      } else {
        out.putInt(text.length).put(text);
      }
    }
    return this;
  }

  /** An array of floats and nulls. */
  public CopyRow reals(List<?> values) {
    return fixedSizeArray(
        FLOAT4_OID, Float.BYTES, values, (out, value) -> out.putFloat((Float) value));
  }

  /** An array of booleans and nulls. */
  public CopyRow booleans(List<?> values) {
    return fixedSizeArray(
        BOOL_OID, 1, values, (out, value) -> out.put((byte) ((Boolean) value ? 1 : 0)));
  }

  /** The tokens' boxes, as one flat array. */
  public CopyRow boxes(List<Token> tokens) {
    ByteBuffer out = array(FLOAT4_OID, 4 * tokens.size(), 4 * Float.BYTES * tokens.size());
    byte[] bytes = bytes();
    int at = out.position();
    for (Token token : tokens) {
      Box box = token.box();
      putWithLength(bytes, at, Float.floatToRawIntBits(box.x()));
      putWithLength(bytes, at + Long.BYTES, Float.floatToRawIntBits(box.y()));
      putWithLength(bytes, at + 2 * Long.BYTES, Float.floatToRawIntBits(box.width()));
      putWithLength(bytes, at + 3 * Long.BYTES, Float.floatToRawIntBits(box.height()));
      at += 4 * Long.BYTES;
    }
    out.position(at);
    return this;
  }

  private static void putWithLength(byte[] bytes, int at, int value) {
    LONGS.set(bytes, at, (long) Integer.BYTES << Integer.SIZE | Integer.toUnsignedLong(value));
  }

  /** An array of integers and nulls. */
  public CopyRow integers(List<?> values) {
    return fixedSizeArray(
        INT4_OID, Integer.BYTES, values, (out, value) -> out.putInt((Integer) value));
  }

  private CopyRow fixedSizeArray(
      int elementType, int elementBytes, List<?> values, BiConsumer<ByteBuffer, Object> put) {
    int present = 0;
    for (Object value : values) {
      present += value == null ? 0 : 1;
    }
    ByteBuffer out = array(elementType, values.size(), elementBytes * present);
    for (Object value : values) {
      if (value == null) {
        out.putInt(NULL);
      } else {
        put.accept(out.putInt(elementBytes), value);
      }
    }
    return this;
  }

  /** Starts a field. The caller puts exactly {@code length} bytes into the buffer returned. */
  public ByteBuffer field(int length) {
    makeRoom(Integer.BYTES + Math.max(length, 0));
    fields++;
    return buffer.putInt(length);
  }

  /** Returns where the bytes will start. */
  private int makeRoom(int bytes) {
    int needed = buffer.position() + bytes;
    if (needed > buffer.capacity()) {
      buffer = ByteBuffer.allocate(needed + Math.min(needed, 1 << 20)).put(buffer.flip());
    }
    return buffer.position();
  }

  /** The header: dimensions, flags (which the server works out), type, size and lower bound. */
  private ByteBuffer array(int elementType, int count, int dataBytes) {
    return field(Integer.BYTES * (5 + count) + dataBytes)
        .putInt(1)
        .putInt(0)
        .putInt(elementType)
        .putInt(count)
        .putInt(1);
  }

  private static byte[] utf8(String text) {
    return WellFormed.text(text).getBytes(UTF_8);
  }
}
