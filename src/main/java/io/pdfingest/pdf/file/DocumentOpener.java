package io.pdfingest.pdf.file;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.Limit;
import io.pdfingest.pdf.context.Damage;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.context.ReadFailure;
import io.pdfingest.pdf.context.Repairs;
import io.pdfingest.pdf.file.crypt.Decryptor;
import io.pdfingest.pdf.file.crypt.SecurityHandlers;
import io.pdfingest.pdf.file.salvage.Salvage;
import io.pdfingest.pdf.file.structure.FileBytes;
import io.pdfingest.pdf.file.structure.FileMarkers;
import io.pdfingest.pdf.file.structure.ObjectStore;
import io.pdfingest.pdf.file.structure.PageEntry;
import io.pdfingest.pdf.file.structure.PageTree;
import io.pdfingest.pdf.file.structure.XrefChain;
import io.pdfingest.pdf.file.syntax.PdfArray;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfNull;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.PdfReference;
import io.pdfingest.pdf.file.syntax.PdfStream;
import io.pdfingest.pdf.file.syntax.PdfString;
import io.pdfingest.pdf.file.transfer.TransferRecovery;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.Failure;
import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.system.FileFailures;
import io.pdfingest.system.Spool;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The three steps of opening a file: find its objects, unlock it, and find its pages. Each step
 * uses salvage only when the file's own structure fails it. {@link OpenDocument#open} takes all
 * three; {@code inspect} takes them one by one, to print what it can of a file that fails.
 */
public final class DocumentOpener {
  /** The depth of a recipient, in /CF, a crypt filter and /Recipients. */
  private static final int DEEPEST_ENCRYPTION_ENTRY = 4;

  private final ByteBuffer bytes;
  private final ReadContext context;
  private final ObjectStore objects;
  private final Salvage salvage;
  private PdfDictionary trailer = PdfDictionary.EMPTY;
  private int revisions;
  private boolean rebuilt;
  private Credentials credentials = Credentials.NONE;
  private int lastSection = -1;
  private @Nullable PdfDictionary encryptionDictionary;
  private byte @Nullable [] fileId;

  /** Finds the objects and the trailer of one of the PDFs that {@link #pdfsIn} gives. */
  public DocumentOpener(ByteBuffer bytes, ReadContext context) {
    this.bytes = bytes;
    this.context = context;
    objects = new ObjectStore(bytes, context);
    salvage = new Salvage(objects, context);
    readCrossReference(header());
    objects.fallBackOn(salvage, trailer.integer("Size", Integer.MAX_VALUE));
  }

  /** The file's bytes. Throws a {@link ReadFailure} if they cannot be read, or are too many. */
  public static ByteBuffer load(Path file, ReadContext context) {
    try (Spool copy = new Spool()) {
      return load(file, context, copy);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  /** The same, for a caller who discards the copy of a large file after reading it. */
  public static ByteBuffer load(Path file, ReadContext context, Spool copy) {
    try {
      return FileBytes.of(file, context.budget(), copy);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private static ReadFailure unreadable(IOException e) {
    Failure failure = FileFailures.of(e);
    return new ReadFailure(failure.code(), failure.message());
  }

  /**
   * The PDFs in a file, as they were before any transfer changed them. Most files are their own
   * one.
   */
  public static List<ByteBuffer> pdfsIn(ByteBuffer file, ReadContext context) {
    context.budget().require(Limit.MAX_FILE_BYTES, file.limit());
    context.budget().scaleToFile(file.limit());
    return TransferRecovery.pdfsIn(file, context);
  }

  public ObjectStore objects() {
    return objects;
  }

  public PdfDictionary trailer() {
    return trailer;
  }

  /** Finds the file key, if the file is encrypted. */
  public void unlock(Credentials credentials) {
    this.credentials = credentials;
    if (trailer.get("Encrypt") instanceof PdfDictionary encrypt) {
      byte[] id = firstId(trailer);
      fileId = id;
      PdfDictionary asWritten = (PdfDictionary) inlined(encrypt, 0);
      try {
        Decryptor decryptor =
            SecurityHandlers.open(
                encrypt, id, credentials, new FileKeyCheck(objects, context.budget()), context);
        encryptionDictionary = decryptor.corrected(asWritten);
        objects.decryptWith(decryptor);
      } catch (ReadFailure failure) {
        boolean needsId = encrypt.isName("Filter", "Standard") && encrypt.integer("R", 0) <= 4;
        ErrorCode code = failure.failure().code();
        if (rebuilt
            && id == null
            && needsId
            && (code == ErrorCode.ENCRYPTED_WRONG_PASSWORD
                || code == ErrorCode.ENCRYPTED_PASSWORD_REQUIRED)) {
          throw new ReadFailure(
              ErrorCode.MALFORMED,
              "the file is encrypted, and the /ID that its key is made from is lost with the trailer. Get a complete copy.");
        }
        throw failure;
      }
    } else if (trailer.has("Encrypt") && objects.salvaged()) {
      throw new ReadFailure(
          ErrorCode.MALFORMED,
          "the file is encrypted, and its encryption dictionary is lost. Get another copy.");
    }
    salvage.unlocked();
  }

  /** Finds the pages, after {@link #unlock}. */
  public OpenDocument findPages() {
    PageTree tree = new PageTree(trailer.dictionaryOrEmpty("Root"), context);
    List<PageEntry> pages = tree.pages();
    String fault = tree.fault();
    if (fault == null && pages.size() < tree.declaredCount()) {
      fault = "the page tree has fewer pages than its /Count";
    }
    if (fault != null) {
      Salvage.RecoveredPages found = salvage.pages(trailer, fault);
      trailer = found.trailer();
      pages = found.pages();
    } else if (pages.size() != tree.declaredCount()) {
      context
          .repairs()
          .report(
              RecoveryCode.PAGE_COUNT_MISMATCH,
              "declared "
                  + (tree.declaredCount() < 0 ? "no number of" : tree.declaredCount())
                  + " pages, found "
                  + pages.size());
    }
    return new OpenDocument(
        objects,
        trailer,
        pages,
        new OpenDocument.FileFacts(
            revisions, lastSection, encryptionDictionary, fileId, credentials),
        context);
  }

  static byte @Nullable [] firstId(PdfDictionary trailer) {
    return trailer.arrayOrEmpty("ID").get(0) instanceof PdfString first ? first.bytes() : null;
  }

  /**
   * A value with its references resolved now. Once the file is unlocked, the strings of the
   * encryption dictionary would be decrypted, though they never are encrypted.
   */
  private PdfObject inlined(PdfObject value, int depth) {
    context.budget().tick();
    PdfObject resolved =
        depth > DEEPEST_ENCRYPTION_ENTRY
            ? PdfNull.NULL
            : value instanceof PdfReference reference ? objects.peek(reference.number()) : value;
    if (resolved instanceof PdfDictionary dictionary) {
      Map<String, PdfObject> entries = new LinkedHashMap<>();
      dictionary.keys().forEach(key -> entries.put(key, inlined(dictionary.raw(key), depth + 1)));
      return new PdfDictionary(entries, 0);
    }
    if (resolved instanceof PdfArray array) {
      return new PdfArray(
          IntStream.range(0, array.size())
              .mapToObj(i -> inlined(array.raw(i), depth + 1))
              .toList());
    }
    return resolved instanceof PdfStream || resolved instanceof PdfReference
        ? PdfNull.NULL
        : resolved;
  }

  /** The offset that the cross-reference counts from. */
  private int header() {
    int header = FileMarkers.header(bytes);
    if (header == 0) {
      return 0;
    }
    String format = FormatDetection.bySignature(bytes);
    if (format != null || !salvage.findsObjects()) {
      throw new ReadFailure(
          ErrorCode.NOT_A_PDF,
          "the file is not a PDF: it looks like "
              + (format == null ? FormatDetection.byContent(bytes) : format)
              + ". Check what was stored at this location.");
    }
    context
        .repairs()
        .report(
            RecoveryCode.HEADER_RECOVERED,
            Repairs.UNKNOWN,
            Math.max(header, 0),
            header < 0 ? "the file has no %PDF header" : header + " bytes precede the %PDF header");
    return Math.max(header, 0);
  }

  private void readCrossReference(int base) {
    try {
      XrefChain chain = new XrefChain(objects.reader(), objects.table(), base, context);
      int startxref = FileMarkers.startxref(bytes, context.repairs());
      trailer = chain.read(startxref);
      lastSection = startxref;
      revisions = chain.revisions();
    } catch (Damage damage) {
      rebuilt = true;
      trailer = salvage.rebuild(String.valueOf(damage.getMessage()));
      revisions = salvage.revisions();
    }
  }
}
