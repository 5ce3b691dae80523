package io.pdfingest.pdf.file;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.context.ReadFailure;
import io.pdfingest.pdf.file.crypt.Decryptor;
import io.pdfingest.pdf.file.structure.CrossReference;
import io.pdfingest.pdf.file.structure.FileMarkers;
import io.pdfingest.pdf.file.structure.ObjectStore;
import io.pdfingest.pdf.file.structure.PageEntry;
import io.pdfingest.pdf.file.structure.PageObject;
import io.pdfingest.pdf.file.structure.PdfFile;
import io.pdfingest.pdf.file.syntax.Characters;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.PdfReference;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.RecoveryCode;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A document that is ready to be read: its file is unlocked, and its objects and pages are located,
 * by the file's own tables or by salvage. It holds the repairs and the budget of that reading, and
 * is used by one thread.
 */
public final class OpenDocument implements PdfFile {
  /** What opening learned about the file, beyond its objects and pages. */
  record FileFacts(
      int revisions,
      int lastSection,
      @Nullable PdfDictionary encryptionDictionary,
      byte @Nullable [] encryptionId,
      Credentials credentials) {}

  private final ObjectStore objects;
  private final PdfDictionary trailer;
  private final List<PageEntry> pages;
  private final FileFacts facts;
  private final ReadContext context;
  private final Map<Integer, Integer> pageNumbers = new HashMap<>();
  private List<OpenDocument> following = List.of();

  /** The bytes that were given to {@link #open}, before any transfer was undone. */
  private ByteBuffer wholeFile;

  OpenDocument(
      ObjectStore objects,
      PdfDictionary trailer,
      List<PageEntry> pages,
      FileFacts facts,
      ReadContext context) {
    this.objects = objects;
    wholeFile = objects.reader().bytes();
    this.trailer = trailer;
    this.pages = pages;
    this.facts = facts;
    this.context = context;
    for (int i = pages.size(); i > 0; i--) {
      pageNumbers.put(pages.get(i - 1).objectNumber(), i);
    }
  }

  /** Opens a file. Throws a {@link ReadFailure} if it is unreadable, locked or beyond repair. */
  public static OpenDocument open(Path file, Credentials credentials, ReadContext context) {
    return open(DocumentOpener.load(file, context), credentials, context);
  }

  /** Opens the bytes from position 0 to the buffer's limit, and fails in the same ways. */
  public static OpenDocument open(ByteBuffer bytes, Credentials credentials, ReadContext context) {
    List<ByteBuffer> pdfs = DocumentOpener.pdfsIn(bytes, context);
    List<OpenDocument> opened = new ArrayList<>();
    for (int i = 0; i < pdfs.size(); i++) {
      try {
        DocumentOpener opener = new DocumentOpener(pdfs.get(i), context);
        opener.unlock(credentials);
        opened.add(opener.findPages());
      } catch (ReadFailure failure) {
        skipOrFail(failure, i, opened.isEmpty(), i + 1 == pdfs.size(), context);
      }
    }
    OpenDocument first = opened.get(0);
    first.wholeFile = bytes;
    first.following = List.copyOf(opened.subList(1, opened.size()));
    return first;
  }

  /**
   * One of several PDFs that cannot be opened costs its pages. A locked first one fails the file.
   */
  private static void skipOrFail(
      ReadFailure failure, int index, boolean noneOpened, boolean last, ReadContext context) {
    ErrorCode code = failure.failure().code();
    boolean damaged = code == ErrorCode.MALFORMED || code == ErrorCode.NOT_A_PDF;
    if (code == ErrorCode.TIMEOUT
        || code == ErrorCode.LIMIT_EXCEEDED
        || (noneOpened && (last || !damaged))) {
      throw failure;
    }
    context
        .repairs()
        .report(
            RecoveryCode.PAGE_LOST,
            "PDF " + (index + 1) + " in the file was skipped: " + failure.failure().message());
  }

  /** The further PDFs that stand in the same file, whose pages follow this one's. */
  public List<OpenDocument> following() {
    return following;
  }

  /**
   * Opens the same bytes again with a log and a budget of their own, for work that must leave no
   * trace in this reading.
   */
  public OpenDocument reopen() {
    return open(
        wholeFile,
        facts.credentials(),
        new ReadContext(ReadOptions.DEFAULTS, context.budget().limits()));
  }

  /** Whether the PDF had to be taken out of a wrapper, or changed back after a transfer. */
  public boolean wasRestored() {
    return !bytes().equals(wholeFile);
  }

  /** The options, the repairs and the budget that the document was opened with. */
  public ReadContext context() {
    return context;
  }

  /** The objects, with the cross-reference that says where each one is. */
  public ObjectStore objects() {
    return objects;
  }

  /** The offset that the last startxref gives, or -1 if objects had to be found by a scan. */
  public int lastSection() {
    return salvaged() || !following.isEmpty() ? -1 : facts.lastSection();
  }

  /** The encryption dictionary, with no references in it; null if the file is not encrypted. */
  public @Nullable PdfDictionary encryptionDictionary() {
    return facts.encryptionDictionary();
  }

  /** The first string of the trailer's /ID, which an encrypted file's key may depend on. */
  public byte @Nullable [] fileId() {
    return decryptor() == null ? DocumentOpener.firstId(trailer) : facts.encryptionId();
  }

  /** A reference to the object with this number, with the generation that it has in the file. */
  public PdfReference reference(int number) {
    CrossReference table = objects.table();
    int generation =
        table.state(number) == CrossReference.State.IN_FILE
            ? objects.reader().generationAt(table.place(number))
            : 0;
    return new PdfReference(number, Math.max(0, generation), objects);
  }

  /** The page with this number, from 1, as the page tree lists it. */
  public PageEntry pageEntry(int number) {
    return pages.get(number - 1);
  }

  @Override
  public PdfObject object(int number) {
    return objects.object(number);
  }

  /**
   * With more PDFs behind this one it is the whole file, so that no signature seems to cover them.
   */
  @Override
  public ByteBuffer bytes() {
    return following.isEmpty() ? objects.reader().bytes() : wholeFile;
  }

  @Override
  public PdfDictionary trailer() {
    return trailer;
  }

  @Override
  public PdfDictionary catalog() {
    return trailer.dictionaryOrEmpty("Root");
  }

  @Override
  public int[] objectNumbers() {
    return objects.table().numbers();
  }

  @Override
  public boolean salvaged() {
    return objects.salvaged();
  }

  @Override
  public @Nullable String version() {
    String header = FileMarkers.version(objects.reader().bytes());
    String declared = catalog().name("Version");
    return declared != null
            && FileMarkers.isVersion(declared)
            && (header == null || declared.compareTo(header) > 0)
        ? declared
        : header;
  }

  /** An update undoes linearization, and makes the file's length differ from /L (Annex F.3.3). */
  @Override
  public boolean linearized() {
    int header = Math.max(0, FileMarkers.header(objects.reader().bytes()));
    if (Characters.indexOf(objects.reader().bytes(), "/Linearized", header, header + 1024) < 0) {
      return false;
    }
    int number = objects.reader().numberAt(header);
    return objects.table().inUse(number)
        && objects.peek(number) instanceof PdfDictionary first
        && first.has("Linearized")
        && first.integer("L", -1) == objects.reader().bytes().limit() - header;
  }

  @Override
  public int revisions() {
    return facts.revisions();
  }

  @Override
  public @Nullable Decryptor decryptor() {
    return objects.decryptor();
  }

  @Override
  public int pageCount() {
    return pages.size();
  }

  @Override
  public PageObject page(int number) {
    return pages.get(number - 1).open(number, context.repairs());
  }

  @Override
  public int pageNumberOf(int objectNumber) {
    return objectNumber <= 0 ? 0 : pageNumbers.getOrDefault(objectNumber, 0);
  }
}
