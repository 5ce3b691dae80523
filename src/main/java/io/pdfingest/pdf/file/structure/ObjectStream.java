package io.pdfingest.pdf.file.structure;

import io.pdfingest.pdf.config.Limit;
import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.context.Faults;
import io.pdfingest.pdf.file.syntax.Characters;
import io.pdfingest.pdf.file.syntax.Lexer;
import io.pdfingest.pdf.file.syntax.Parser;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.PdfStream;
import io.pdfingest.pdf.model.RecoveryCode;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The decoded data of an object stream, with the place of each member (ISO 32000-2 §7.5.7). */
public final class ObjectStream {
  private final ByteBuffer data;

  /** For each member, its number in the high half and its offset in the low half. Sorted. */
  private final long[] members;

  /** The members in the order of the stream's own list. */
  private final long[] listed;

  /** Reads the list of members. Those whose data is cut off are left out. */
  ObjectStream(PdfStream stream, Budget budget, Faults faults) {
    data = ByteBuffer.wrap(stream.decoded());
    int declared = stream.dictionary().integer("N", Integer.MAX_VALUE);
    int first = stream.dictionary().integer("First", -1);
    if (first < 0 || declared == Integer.MAX_VALUE) {
      faults.report(RecoveryCode.OBJECT_REPAIRED, "an object stream has no /First or no /N");
    }
    Lexer lexer = new Lexer(data);
    long[] found = new long[16];
    int count = 0;
    int listEnd = 0;
    while (count < declared && (first < 0 || listEnd < first)) {
      int number = lexer.nextUnsigned();
      int offset = number < 0 ? -1 : lexer.nextUnsigned();
      if (offset < 0) {
        break;
      }
      if (count == found.length) {
        budget.require(Limit.MAX_OBJECTS, count);
        found = Arrays.copyOf(found, count * 2);
      }
      found[count++] = (long) number << 32 | offset;
      listEnd = lexer.position();
    }
    int base = first < 0 ? Characters.skipSpace(data, listEnd) : first;
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if ((int) found[i] < data.limit() - base) {
        found[kept++] = found[i] + base;
      }
    }
    listed = Arrays.copyOf(found, kept);
    members = listed.clone();
    Arrays.sort(members);
  }

  public int size() {
    return members.length;
  }

  public int number(int index) {
    return (int) (members[index] >>> 32);
  }

  /** Whether the member that {@link #read} gives for this number has this index in the list. */
  public boolean isMemberAt(int number, long index) {
    int found = find(number);
    return found >= 0
        && index >= 0
        && index < listed.length
        && listed[(int) index] == members[found];
  }

  /** The place in {@link #members} of the last member with this number, or -1. */
  private int find(int number) {
    int index = -Arrays.binarySearch(members, (long) number << 32 | 0xFFFFFFFFL) - 2;
    return index >= 0 && number(index) == number ? index : -1;
  }

  long weight() {
    return data.limit() + 2L * Long.BYTES * members.length;
  }

  /** The member with this number, or null. Its strings were decrypted with the stream. */
  ObjectReader.@Nullable IndirectObject read(int number, ObjectReader reader, Faults faults) {
    int index = find(number);
    if (index < 0) {
      return null;
    }
    int offset = (int) members[index];
    Parser parser = reader.parser().at(data, offset, faults);
    PdfObject value = parser.object(number, null);
    return new ObjectReader.IndirectObject(
        number, value, parser.position(), reader.weight(parser.position() - offset));
  }
}
