package io.pdfingest.service.file;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.Limits;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.context.ReadFailure;
import io.pdfingest.pdf.context.Repairs;
import io.pdfingest.pdf.file.OpenDocument;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.Failure;
import io.pdfingest.pdf.model.RecoveryEvent;
import io.pdfingest.pdf.model.Status;
import io.pdfingest.pdf.repair.SoundCopy;
import io.pdfingest.pdf.write.OutputEncryption;
import io.pdfingest.service.ServiceException;
import io.pdfingest.system.AtomicFile;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes repaired copies of PDFs. It is safe to share between threads.
 *
 * @param decrypt whether a copy drops the encryption that its file has
 */
public record RepairService(Limits limits, Credentials credentials, boolean decrypt) {
  /**
   * What a repair did.
   *
   * @param error why there is no copy, or null if there is one
   * @param brokenSignatures the signatures of the file, none of which holds for the copy
   * @param encrypted whether the copy is encrypted
   */
  public record Outcome(
      Status status,
      @Nullable Failure error,
      List<RecoveryEvent> repairs,
      int pageCount,
      int brokenSignatures,
      boolean encrypted) {
    public static Outcome failed(Failure failure, List<RecoveryEvent> repairs) {
      return new Outcome(Status.FAILED, failure, repairs, 0, 0, false);
    }
  }

  /** Writes the copy somewhere, and returns the number of signatures that it breaks. */
  private interface Copier {
    int write(OpenDocument document, @Nullable OutputEncryption encryption) throws IOException;
  }

  /**
   * Writes the copy, whole or not at all. A bad or missing file gives a failed outcome.
   *
   * @throws IOException if the target cannot be written
   */
  public Outcome repair(Path file, Path target) throws IOException {
    if (AtomicFile.wouldReplace(target, file)) {
      throw ServiceException.invalid(
          "the copy would replace its input, " + file + "; name another place for it");
    }
    return repair(
        file,
        (document, encryption) -> {
          try (AtomicFile copy = new AtomicFile(target)) {
            int signatures = SoundCopy.write(document, encryption, copy.channel());
            copy.commit();
            return signatures;
          }
        });
  }

  /** The same into a temporary file that is there already. A failure leaves a part in it. */
  public Outcome repairInto(Path file, Path temporary) throws IOException {
    try (FileChannel copy = FileChannel.open(temporary, READ, WRITE, TRUNCATE_EXISTING)) {
      return repair(file, (document, encryption) -> SoundCopy.write(document, encryption, copy));
    }
  }

  private Outcome repair(Path file, Copier copier) throws IOException {
    ReadContext context = new ReadContext(ReadOptions.DEFAULTS, limits);
    try {
      return write(OpenDocument.open(file, credentials, context), copier);
    } catch (OutOfMemoryError e) {
      return failed(
          new Failure(
              ErrorCode.LIMIT_EXCEEDED,
              "the repair ran out of memory; raise -Xmx in JAVA_OPTS, or lower --threads"),
          context);
    } catch (RuntimeException | StackOverflowError | InternalError e) {
      return failed(ReadFailure.explain(e), context);
    }
  }

  private Outcome write(OpenDocument document, Copier copier) throws IOException {
    OutputEncryption encryption = decrypt ? null : SoundCopy.ownEncryption(document);
    int signatures = copier.write(document, encryption);
    Repairs repairs = document.context().repairs();
    return new Outcome(
        repairs.status(),
        null,
        repairs.events(),
        document.pageCount()
            + document.following().stream().mapToInt(OpenDocument::pageCount).sum(),
        signatures,
        encryption != null);
  }

  private static Outcome failed(Failure failure, ReadContext context) {
    return Outcome.failed(failure, context.repairs().events());
  }
}
