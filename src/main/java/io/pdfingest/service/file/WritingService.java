package io.pdfingest.service.file;

import io.pdfingest.pdf.PdfReader;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.Limits;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.context.ReadFailure;
import io.pdfingest.pdf.context.Repairs;
import io.pdfingest.pdf.edit.BillWriter;
import io.pdfingest.pdf.edit.PadesSigner;
import io.pdfingest.pdf.edit.Placement;
import io.pdfingest.pdf.edit.SigningRequest;
import io.pdfingest.pdf.edit.StampImage;
import io.pdfingest.pdf.edit.Stamper;
import io.pdfingest.pdf.edit.TimestampFailure;
import io.pdfingest.pdf.file.OpenDocument;
import io.pdfingest.pdf.file.crypt.NewEncryption;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.Failure;
import io.pdfingest.pdf.model.LaterChange;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.RecoveryEvent;
import io.pdfingest.pdf.repair.SoundCopy;
import io.pdfingest.pdf.write.OutputEncryption;
import io.pdfingest.service.ServiceException;
import io.pdfingest.system.AtomicFile;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes new files: encrypted, signed, stamped, or with a QR bill. Each appears whole or not at
 * all, and never replaces its input. A wrong request throws a {@link ServiceException}, and a
 * target that cannot be written an {@link IOException}.
 *
 * @param credentials those that open the inputs
 */
public record WritingService(Limits limits, Credentials credentials) {
  private static final String CHANGED_AFTER_SIGNING =
      "the file is signed, and validators will show this as a change after signing";

  /**
   * How writing ended.
   *
   * @param error why the input could not be used; null if the file was written
   */
  public record WriteResult(@Nullable Failure error, List<String> warnings) {}

  private interface Writing {
    List<String> write(OpenDocument document, FileChannel file) throws IOException;
  }

  /** Writes a repaired copy under new encryption. */
  public WriteResult encrypt(Path input, NewEncryption encryption, Path target) throws IOException {
    return write(
        input,
        target,
        (document, file) ->
            SoundCopy.write(document, OutputEncryption.of(encryption), file) == 0
                ? List.of()
                : List.of(
                    "the file is signed, and encrypting it breaks its signatures; encrypt first, and then sign"));
  }

  public WriteResult sign(Path input, SigningRequest request, Path target) throws IOException {
    try {
      return write(
          input,
          target,
          (document, file) -> {
            List<String> warnings = new ArrayList<>(PadesSigner.sign(document, request, file));
            if (document.catalog().has("AcroForm") && overlaysSignedContent(file)) {
              warnings.add(
                  "something covers what an earlier signature signed, and validators will show that as a change; --page and --box can move this signature to a blank place");
            }
            return warnings;
          });
    } catch (TimestampFailure e) {
      throw new ServiceException(ServiceException.Kind.UNAVAILABLE, String.valueOf(e.getMessage()));
    }
  }

  private boolean overlaysSignedContent(FileChannel signed) throws IOException {
    return new PdfReader(limits, null)
            .read(
                signed.map(FileChannel.MapMode.READ_ONLY, 0, signed.size()),
                ReadOptions.DEFAULTS.with("pages", "1"),
                credentials,
                page -> {})
            .signatures()
            .stream()
            .flatMap(signature -> signature.laterChanges().stream())
            .anyMatch(change -> change.kind() == LaterChange.Kind.OVERLAY);
  }

  public WriteResult stamp(Path input, StampImage image, Placement placement, Path target)
      throws IOException {
    return write(
        input, target, (document, file) -> warnIf(Stamper.stamp(document, image, placement, file)));
  }

  /** Writes a bill on an A4 page of its own. */
  public WriteResult bill(BillWriter bill, Path target) throws IOException {
    try (AtomicFile file = new AtomicFile(target)) {
      file.stream().write(bill.alone());
      file.commit();
    }
    return new WriteResult(null, List.of());
  }

  /** Adds a bill to a document: at the foot of a page, or without a page as a new last one. */
  public WriteResult addBill(Path input, BillWriter bill, @Nullable Integer page, Path target)
      throws IOException {
    return write(
        input,
        target,
        (document, file) -> {
          if (page != null && page > 0) {
            requireBlankFoot(document, page);
          }
          return warnIf(bill.addTo(document, page, file));
        });
  }

  /** Text under a bill could keep its code from being scanned. */
  private void requireBlankFoot(OpenDocument document, int number) {
    List<Page> pages = new ArrayList<>();
    new PdfReader(limits, null)
        .read(
            document.bytes(),
            ReadOptions.DEFAULTS.with("pages", String.valueOf(number)),
            credentials,
            pages::add);
    for (Page page : pages) {
      if (page.lines().stream()
          .anyMatch(
              line ->
                  line.hidden() == null
                      && line.box().bottom() > page.height() - BillWriter.HEIGHT)) {
        throw new ReadFailure(
            ErrorCode.INVALID_REQUEST,
            "page "
                + number
                + " has text in its last 110 mm, where the bill would go; without --page, it gets a page of its own");
      }
    }
  }

  private static List<String> warnIf(boolean signed) {
    return signed ? List.of(CHANGED_AFTER_SIGNING) : List.of();
  }

  private WriteResult write(Path input, Path target, Writing writing) throws IOException {
    if (AtomicFile.wouldReplace(target, input)) {
      throw ServiceException.invalid(
          "the new file would replace its input, " + input + "; name another place for it");
    }
    ReadContext context = new ReadContext(ReadOptions.DEFAULTS, limits);
    Failure failure;
    try {
      OpenDocument document = OpenDocument.open(input, credentials, context);
      List<String> warnings = new ArrayList<>();
      try (AtomicFile file = new AtomicFile(target)) {
        warnings.addAll(writing.write(document, file.channel()));
        file.commit();
      }
      context.repairs().events().stream()
          .filter(RecoveryEvent::lost)
          .forEach(event -> warnings.add("the file has lost content: " + Repairs.describe(event)));
      return new WriteResult(null, warnings);
    } catch (OutOfMemoryError e) {
      failure =
          new Failure(
              ErrorCode.LIMIT_EXCEEDED, "writing ran out of memory; raise -Xmx in JAVA_OPTS");
    } catch (RuntimeException | StackOverflowError | InternalError e) {
      failure = ReadFailure.explain(e);
    }
    if (failure.code() == ErrorCode.INVALID_REQUEST) {
      throw ServiceException.invalid(failure.message());
    }
    return new WriteResult(failure, List.of());
  }
}
