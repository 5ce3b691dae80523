package io.pdfingest.pdf.file.structure;

import io.pdfingest.pdf.config.Limit;
import io.pdfingest.pdf.context.Damage;
import io.pdfingest.pdf.context.Faults;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.file.structure.CrossReference.State;
import io.pdfingest.pdf.file.syntax.Lexer;
import io.pdfingest.pdf.file.syntax.Lexer.Kind;
import io.pdfingest.pdf.file.syntax.Parser;
import io.pdfingest.pdf.file.syntax.PdfArray;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfNumber;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.PdfStream;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Reads the chain of cross-reference sections, newest first (ISO 32000-2 §7.5.4 to §7.5.8). */
public final class XrefChain {
  /** Reports harmless faults, and throws for any that loses data: the chain is then unreliable. */
  private final Faults faults;

  private final ObjectReader reader;
  private final CrossReference table;
  private final ReadContext context;
  private final int base;
  private final long highestNumber;
  private final Set<Integer> visited = new HashSet<>();
  private long numberPastLimit;
  private int revisions;
  private EntryListener listener = (number, lastField) -> {};

  /** Is told each entry that counts, with the generation or the index that the table leaves out. */
  public interface EntryListener {
    void accept(int number, long lastField);
  }

  /** Fills the table. Offsets count from {@code base}, the place of the header. */
  public XrefChain(ObjectReader reader, CrossReference table, int base, ReadContext context) {
    this.reader = reader;
    this.table = table;
    this.base = base;
    this.context = context;
    highestNumber = context.budget().limit(Limit.MAX_OBJECTS);
    faults =
        (code, detail) -> {
          if (code.lost()) {
            throw new Damage("in a cross-reference section, " + detail);
          }
          context.repairs().report(code, "in a cross-reference section, " + detail);
        };
  }

  /** Reads every section and gives the newest trailer, or throws {@link Damage}. */
  public PdfDictionary read(long startxref) {
    Map<String, PdfObject> merged = new LinkedHashMap<>();
    long offset = startxref;
    while (true) {
      PdfDictionary trailer = section(absolute(offset));
      if (numberPastLimit > 0) {
        // One huge object number is damage. The limit is only exceeded if /Size is huge too.
        context
            .budget()
            .require(
                Limit.MAX_OBJECTS, Math.min(numberPastLimit, (long) trailer.number("Size", 0) - 1));
        throw new Damage("the object number " + numberPastLimit + " is impossible");
      }
      // The last trailer of a linearized file may hold little but /Size.
      if (!merged.containsKey("Root")) {
        trailer.keys().forEach(key -> merged.putIfAbsent(key, trailer.raw(key)));
      }
      if (trailer.has("Prev") && !(trailer.get("Prev") instanceof PdfNumber)) {
        throw new Damage("a trailer's /Prev is no number");
      }
      long previous = (long) trailer.number("Prev", 0);
      // The first-page section of a linearized file points forward, and is no revision (Annex F).
      revisions += previous > offset ? 0 : 1;
      if (previous == 0) {
        return new PdfDictionary(merged, 0);
      }
      offset = previous;
    }
  }

  public void listen(EntryListener newListener) {
    listener = newListener;
  }

  public int revisions() {
    return revisions;
  }

  private int absolute(long offset) {
    if (offset < 0 || offset >= reader.bytes().limit() - base) {
      throw new Damage(
          "a cross-reference section is said to be at " + offset + ", outside the file");
    }
    return (int) offset + base;
  }

  private PdfDictionary section(int offset) {
    context.budget().checkTime();
    if (!visited.add(offset)) {
      throw new Damage("the /Prev chain loops at offset " + offset);
    }
    Parser parser = reader.parser().at(reader.bytes(), offset, faults);
    Lexer lexer = parser.lexer();
    if (lexer.next() != Kind.WORD || !lexer.is("xref")) {
      return stream(offset, offset);
    }
    while (lexer.next() == Kind.INTEGER) {
      subsection(lexer, offset);
    }
    if (!lexer.is("trailer") || !(parser.object() instanceof PdfDictionary trailer)) {
      throw new Damage("the cross-reference table at offset " + offset + " has no trailer");
    }
    if (trailer.has("XRefStm") && !(trailer.get("XRefStm") instanceof PdfNumber)) {
      throw new Damage("a trailer's /XRefStm is no number");
    }
    if (trailer.get("XRefStm") instanceof PdfNumber hybrid
        && visited.add(absolute(hybrid.longValue()))) {
      stream(absolute(hybrid.longValue()), offset);
    }
    return trailer;
  }

  private void subsection(Lexer lexer, int section) {
    long first = (long) lexer.number();
    int count = lexer.nextUnsigned();
    if (first < 0 || first > Integer.MAX_VALUE || count < 0) {
      throw badEntry(lexer);
    }
    for (int i = 0; i < count; i++) {
      if (lexer.next() != Kind.INTEGER) {
        throw badEntry(lexer);
      }
      long offset = (long) lexer.number();
      if (lexer.next() != Kind.INTEGER) {
        throw badEntry(lexer);
      }
      long generation = (long) lexer.number();
      if (lexer.next() != Kind.WORD || !(lexer.is("n") || lexer.is("f"))) {
        throw badEntry(lexer);
      }
      add(first + i, lexer.is("n") ? State.IN_FILE : State.FREE, offset, generation, section, -1);
    }
  }

  private static Damage badEntry(Lexer lexer) {
    return new Damage("the cross-reference table is unreadable at offset " + lexer.start());
  }

  /**
   * Reads a stream section, which overrides the free entries of the table at {@code hybridTable}.
   */
  private PdfDictionary stream(int offset, int hybridTable) {
    ObjectReader.IndirectObject found = reader.read(offset, null, faults);
    if (found == null
        || !(found.value() instanceof PdfStream stream)
        || !stream.dictionary().has("W")) {
      throw new Damage("there is no cross-reference section at offset " + offset);
    }
    PdfDictionary dictionary = stream.dictionary();
    int[] widths = fieldWidths(dictionary);
    double[] index =
        dictionary.has("Index")
            ? dictionary.numbers("Index", 0)
            : new double[] {0, dictionary.number("Size", -1)};
    if (index == null || index.length % 2 != 0) {
      throw new Damage("a cross-reference stream's /Index is invalid");
    }
    ByteBuffer rows = ByteBuffer.wrap(stream.decoded());
    for (int range = 0; range < index.length; range += 2) {
      int first = (int) index[range];
      int count = (int) index[range + 1];
      if (first < 0
          || count < 0
          || count > rows.remaining() / (widths[0] + widths[1] + widths[2])) {
        throw new Damage(
            "the cross-reference stream at offset "
                + offset
                + " has fewer entries than it declares");
      }
      for (int i = 0; i < count; i++) {
        long type = widths[0] == 0 ? 1 : field(rows, widths[0]);
        long place = field(rows, widths[1]);

        add(
            (long) first + i,
            type == 1 ? State.IN_FILE : type == 2 ? State.IN_OBJECT_STREAM : State.FREE,
            place,
            field(rows, widths[2]),
            offset,
            hybridTable);
      }
    }
    return dictionary;
  }

  private static int[] fieldWidths(PdfDictionary dictionary) {
    PdfArray declared = dictionary.arrayOrEmpty("W");
    int[] widths = new int[3];
    for (int i = 0; i < widths.length; i++) {
      widths[i] = (int) declared.number(i, -1);
      if (widths[i] < (i == 1 ? 1 : 0) || widths[i] > Long.BYTES) {
        throw new Damage("a cross-reference stream's /W is invalid");
      }
    }
    return widths;
  }

  private static long field(ByteBuffer rows, int width) {
    long value = 0;
    for (int i = 0; i < width; i++) {
      value = value << 8 | (rows.get() & 0xFF);
    }
    return value;
  }

  private void add(
      long number, State state, long place, long lastField, int section, int hybridTable) {
    context.budget().tick();
    if (number == 0 || (number > highestNumber && state == State.FREE)) {
      return;
    }
    if (number > Math.min(highestNumber, Integer.MAX_VALUE)) {
      numberPastLimit = number;
      return;
    }
    State known = table.state((int) number);
    if (known == State.UNLISTED
        || (known == State.FREE && table.source((int) number) == hybridTable)) {
      boolean possible = place >= 0 && place <= Integer.MAX_VALUE - base;
      int shift = state == State.IN_FILE && place > 0 ? base : 0;
      table.put((int) number, state, possible ? (int) place + shift : Integer.MAX_VALUE, section);
      listener.accept((int) number, lastField);
    }
  }
}
