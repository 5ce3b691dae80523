package io.pdfingest.pdf.file;

import io.pdfingest.pdf.context.Damage;
import io.pdfingest.pdf.context.Faults;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.context.Repairs;
import io.pdfingest.pdf.crypt.Decryptor;
import io.pdfingest.pdf.file.CrossReference.State;
import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.pdf.syntax.PdfNull;
import io.pdfingest.pdf.syntax.PdfObject;
import io.pdfingest.pdf.syntax.PdfReference;
import io.pdfingest.pdf.syntax.PdfStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Looks objects up by number, parsing each on need and keeping the recent ones. */
public final class ObjectStore implements PdfReference.Resolver {
  private static final long OBJECT_CACHE_BYTES = 24 << 20;
  private static final long STREAM_CACHE_BYTES = 16 << 20;
  private static final int LONGEST_CHAIN = 32;

  private final ObjectReader reader;
  private final ReadContext context;
  private final CrossReference table = new CrossReference();
  private final BoundedCache<PdfObject> objects = new BoundedCache<>(OBJECT_CACHE_BYTES);
  private final BoundedCache<ObjectStream> streams = new BoundedCache<>(STREAM_CACHE_BYTES);
  private @Nullable Decryptor decryptor;
  private int depth;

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
    objects.clear();
    streams.clear();
  }

  @Override
  public PdfObject object(int number) {
    PdfObject known = objects.get(number);
    if (known != null) {
      return known;
    }
    context.budget().tick();
    if (!table.inUse(number)) {
      return PdfNull.NULL;
    }
    Faults faults =
        context
            .repairs()
            .about(
                number,
                table.state(number) == State.IN_FILE ? table.place(number) : Repairs.UNKNOWN);
    depth++;
    try {
      if (depth > LONGEST_CHAIN) {
        throw new Damage("the object is defined by way of itself");
      }
      ObjectReader.Found found =
          table.state(number) == State.IN_FILE
              ? reader.read(table.place(number), decryptor, faults)
              : objectStream(table.place(number)).read(number, reader, faults);
      if (found == null || found.number() != number) {
        throw new Damage("the object is not where the cross-reference puts it");
      }
      PdfObject value = found.value().resolve();
      objects.put(number, value, found.weight());
      return value;
    } catch (Damage damage) {
      faults.report(RecoveryCode.OBJECT_LOST, String.valueOf(damage.getMessage()));
      objects.put(number, PdfNull.NULL, 64);
      return PdfNull.NULL;
    } finally {
      depth--;
    }
  }

  private ObjectStream objectStream(int number) {
    ObjectStream known = streams.get(number);
    if (known == null) {
      if (!(object(number) instanceof PdfStream stream)) {
        throw new Damage("its object stream " + number + " is missing");
      }
      known = new ObjectStream(stream, context.budget());
      streams.put(number, known, known.weight());
    }
    return known;
  }
}
