package io.pdfingest.pdf.file.structure;

import io.pdfingest.pdf.context.Damage;
import io.pdfingest.pdf.context.Faults;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.context.Repairs;
import io.pdfingest.pdf.file.crypt.Decryptor;
import io.pdfingest.pdf.file.structure.CrossReference.State;
import io.pdfingest.pdf.file.structure.ObjectReader.IndirectObject;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfNull;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.PdfReference;
import io.pdfingest.pdf.file.syntax.PdfStream;
import io.pdfingest.pdf.model.RecoveryCode;
import java.nio.ByteBuffer;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks objects up by number. It parses each when first needed, and caches the recent ones. */
public final class ObjectStore implements PdfReference.Resolver {
  private static final long OBJECT_CACHE_BYTES = 24 << 20;
  private static final long STREAM_CACHE_BYTES = 16 << 20;
  private static final long SMALL_OBJECT_BYTES = 128;
  private static final long REMNANT_BYTES = 1 << 16;

  /**
   * The most objects that may be in the middle of being read at once. One waits for another when it
   * is a bare reference, has an indirect /Length, or lies in an object stream.
   */
  private static final int LONGEST_CHAIN = 32;

  private final ObjectReader reader;
  private final ReadContext context;
  private final CrossReference table = new CrossReference();
  private final BoundedCache<PdfObject> objects = new BoundedCache<>(OBJECT_CACHE_BYTES);
  private final BoundedCache<ObjectStream> streams = new BoundedCache<>(STREAM_CACHE_BYTES);
  private final Set<Integer> beingRead = new HashSet<>();
  private @Nullable Decryptor decryptor;
  private SalvageFallback fallback = SalvageFallback.NONE;
  private int declaredSize;
  private boolean salvaged;

  public ObjectStore(ByteBuffer bytes, ReadContext context) {
    this.context = context;
    reader = new ObjectReader(bytes, this, context.budget());
  }

  public ObjectReader reader() {
    return reader;
  }

  public CrossReference table() {
    return table;
  }

  public @Nullable Decryptor decryptor() {
    return decryptor;
  }

  /** Decrypts all that is read from now on. */
  public void decryptWith(Decryptor newDecryptor) {
    decryptor = newDecryptor;
    clearCaches();
    reader
        .filters()
        .sampleFrom(
            () ->
                IntStream.of(table.numbers()).mapToObj(number -> flateData(number, newDecryptor)));
  }

  /** An object's decrypted data if it is a Flate stream, and else nothing. No fault is reported. */
  private ByteBuffer flateData(int number, Decryptor unlocked) {
    context.budget().tick();
    try {
      IndirectObject found =
          table.state(number) == State.IN_FILE
              ? reader.read(table.place(number), unlocked.silent(), Faults.IGNORED)
              : null;
      return found != null
              && found.value() instanceof PdfStream stream
              && stream.dictionary().isName("Filter", "FlateDecode")
          ? ByteBuffer.wrap(stream.data().raw())
          : ByteBuffer.allocate(0);
    } catch (Damage noEvidence) {
      return ByteBuffer.allocate(0);
    }
  }

  /**
   * Sets where to look for an object that the table gets wrong. {@code size} is the trailer's
   * /Size: a number below it that the table lacks is looked for too.
   */
  public void fallBackOn(SalvageFallback newFallback, int size) {
    fallback = newFallback;
    declaredSize = size;
  }

  public boolean salvaged() {
    return salvaged;
  }

  /**
   * Notes that the table now comes from a scan, so that an object missing from it counts as lost.
   */
  public void markSalvaged() {
    salvaged = true;
    reader.lostReturns().suspect();
    clearCaches();
  }

  @Override
  public PdfObject object(int number) {
    PdfObject known = objects.get(number);
    if (known != null) {
      return known;
    }
    context.budget().tick();
    // A reference to an object that a sound table lacks or has freed is null (§7.3.10).
    if (number <= 0
        || table.state(number) == State.FREE
        || (!table.inUse(number) && !salvaged && number >= declaredSize)) {
      return PdfNull.NULL;
    }
    Faults faults =
        (code, detail) ->
            context
                .repairs()
                .report(
                    code,
                    number,
                    table.state(number) == State.IN_FILE ? table.place(number) : Repairs.UNKNOWN,
                    detail);
    if (beingRead.size() >= LONGEST_CHAIN || !beingRead.add(number)) {
      faults.report(RecoveryCode.OBJECT_LOST, "the object is defined by way of itself");
      return PdfNull.NULL;
    }
    try {
      IndirectObject found = locate(number, faults);
      PdfObject value = found.value().resolve();
      objects.put(number, value, found.weight());
      return value;
    } catch (Damage damage) {
      faults.report(RecoveryCode.OBJECT_LOST, String.valueOf(damage.getMessage()));
      objects.put(number, PdfNull.NULL, SMALL_OBJECT_BYTES);
      return PdfNull.NULL;
    } finally {
      beingRead.remove(number);
    }
  }

  /**
   * Reads an object without reporting its faults. They are reported if the document needs it later.
   */
  public PdfObject peek(int number) {
    PdfObject known = objects.get(number);
    if (known != null && !(known instanceof PdfStream)) {
      return known;
    }
    context.budget().tick();
    try {
      Set<RecoveryCode> faults = EnumSet.noneOf(RecoveryCode.class);
      IndirectObject found = locate(number, (code, detail) -> faults.add(code));
      if (faults.isEmpty() && found.value() instanceof PdfDictionary) {
        objects.put(number, found.value(), found.weight());
      }
      return found.value();
    } catch (Damage reportedIfNeeded) {
      return PdfNull.NULL;
    }
  }

  /** The object stream with this number, or null. */
  public @Nullable ObjectStream objectStream(int number) {
    ObjectStream known = streams.get(number);
    if (known == null
        && table.state(number) == State.IN_FILE
        && object(number) instanceof PdfStream stream) {
      // A hostile file may put the stream's own /Length or /Filter inside it, so the negated
      // number marks it as being decoded.
      if (!beingRead.add(-number)) {
        return null;
      }
      try {
        known =
            new ObjectStream(
                stream, context.budget(), context.repairs().about(number, table.place(number)));
      } finally {
        beingRead.remove(-number);
      }
      streams.put(number, known, known.weight());
    }
    return known;
  }

  /**
   * Whether an object that cannot be found is as good as free: some writers leave one that they
   * never wrote out of the table, or list it at offset 0.
   */
  public boolean wasNeverWritten(int number) {
    return table.inUse(number)
        ? table.state(number) == State.IN_FILE && table.place(number) == 0
        : !salvaged;
  }

  private IndirectObject locate(int number, Faults faults) {
    IndirectObject found = readAsListed(number, faults);
    if (found != null) {
      return found;
    }
    PdfObject remnant = fallback.find(number, faults);
    if (remnant != null) {
      return new IndirectObject(number, remnant, 0, REMNANT_BYTES);
    }
    found = readAsListed(number, faults);
    if (found != null) {
      return found;
    }
    if (wasNeverWritten(number)) {
      return new IndirectObject(number, PdfNull.NULL, 0, SMALL_OBJECT_BYTES);
    }
    throw new Damage(
        table.state(number) == State.IN_OBJECT_STREAM
            ? "the object is missing from object stream " + table.place(number)
            : "the object is missing from the file");
  }

  private @Nullable IndirectObject readAsListed(int number, Faults faults) {
    int place = table.place(number);
    return switch (table.state(number)) {
      case IN_FILE ->
          reader.numberAt(place) == number ? reader.read(place, decryptor, faults) : null;
      case IN_OBJECT_STREAM -> {
        ObjectStream container = objectStream(place);
        yield container == null ? null : container.read(number, reader, faults);
      }
      case FREE, UNLISTED -> null;
    };
  }

  private void clearCaches() {
    objects.clear();
    streams.clear();
  }
}
