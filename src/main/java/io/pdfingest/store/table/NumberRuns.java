package io.pdfingest.store.table;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A sequence of numbers that are not negative, in few bytes. A run of equal numbers is the varint
 * of twice the number; if the run is longer than one, that varint is odd and the run's length
 * follows.
 */
final class NumberRuns {
  private NumberRuns() {}

  /** Maps 0, -1, 1, -2 … to 0, 1, 2, 3 …. */
  private static long zigzag(long signed) {
    return signed << 1 ^ signed >> 63;
  }

  static long readVarint(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  /** A growing array of bytes. Unlike the JDK's stream, it takes no lock for each byte. */
  static final class Bytes {
    private byte[] bytes = new byte[32];
    private int length;

    void varint(long value) {
      makeRoom(10);
      long rest = value;
      for (; rest >= 0x80; rest >>>= 7) {
        bytes[length++] = (byte) (rest | 0x80);
      }
      bytes[length++] = (byte) rest;
    }

    void withLength(byte[] data) {
      varint(data.length);
      makeRoom(data.length);
      System.arraycopy(data, 0, bytes, length, data.length);
      length += data.length;
    }

    byte[] toArray() {
      return Arrays.copyOf(bytes, length);
    }

    private void makeRoom(int more) {
      if (length + more > bytes.length) {
        bytes = Arrays.copyOf(bytes, Math.max(2 * length, length + more));
      }
    }
  }

  /** Writes one sequence. */
  static final class Writer {
    private final Bytes out = new Bytes();
    private long value;
    private int run;

    void add(long number) {
      if (number != value) {
        endRun();
        value = number;
      }
      run++;
    }

    /** Adds a number of any sign, as one that is not 0. */
    void addSigned(long number) {
      add(zigzag(number) + 1);
    }

    /** Zeros at the end are left out. */
    byte[] finish() {
      if (value != 0) {
        endRun();
      }
      return out.toArray();
    }

    private void endRun() {
      if (run > 0) {
        out.varint(value << 1 | (run > 1 ? 1 : 0));
      }
      if (run > 1) {
        out.varint(run);
      }
      run = 0;
    }
  }

  /** Reads one sequence, and zeros after its end. */
  static final class Reader {
    private final ByteBuffer in;
    private long value;
    private long left;

    Reader(ByteBuffer in) {
      this.in = in;
    }

    long next() {
      if (left == 0) {
        long head = in.hasRemaining() ? readVarint(in) : 0;
        value = head >>> 1;
        left = (head & 1) == 0 ? 1 : readVarint(in);
      }
      left--;
      return value;
    }

    /** The number that {@link Writer#addSigned} wrote as this one. */
    static long signed(long written) {
      return (written - 1) >>> 1 ^ -((written - 1) & 1);
    }
  }
}
