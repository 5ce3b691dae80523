package io.pdfingest.service.original;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.model.Failure;
import io.pdfingest.pdf.render.RenderLimits;
import io.pdfingest.service.CatalogService;
import io.pdfingest.service.ServiceException;
import io.pdfingest.service.Slots;
import io.pdfingest.service.file.PictureService;
import io.pdfingest.service.file.RepairService;
import io.pdfingest.source.Source;
import io.pdfingest.store.catalog.DocumentCatalog;
import io.pdfingest.store.catalog.DocumentSummary;
import io.pdfingest.system.Sha256;
import io.pdfingest.worker.config.WorkerConfig;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;

/**
 * Gives a stored document's file, a repaired copy of it, or a picture of a page. All come from the
 * source again. It is safe to share between threads.
 */
public final class OriginalService implements AutoCloseable {
  /** Bytes that can be written once. */
  public interface Bytes {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Is given the bytes once it is known that they can be had. */
  public interface Receiver {
    void accept(Bytes bytes) throws IOException;
  }

  private final OriginalFiles files;
  private final CatalogService catalog;
  private final IsolatedWork children;
  private final WorkerConfig.Reader settings;
  private final Slots readings;
  private final RenderLimits rendering;
  private final PictureCache pictures;

  public OriginalService(
      Source source,
      CatalogService catalog,
      IsolatedWork children,
      Slots readings,
      RenderLimits rendering,
      long pictureCacheBytes) {
    this.rendering = rendering;
    files = new OriginalFiles(source);
    this.catalog = catalog;
    this.children = children;
    settings = children.settings();
    this.readings = readings;
    pictures = new PictureCache(pictureCacheBytes);
  }

  public void original(DocumentSummary document, Receiver receiver) throws IOException {
    try (OriginalFiles.Held held = readings.call(() -> files.hold(document))) {
      receiver.accept(out -> copyChecked(held.file(), document, out));
    }
  }

  /** A local file can change while it is sent, so its end is held back until the hash is right. */
  private static void copyChecked(Path file, DocumentSummary document, OutputStream out)
      throws IOException {
    MessageDigest digest = Sha256.newDigest();
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
      for (long left = document.byteSize(); left > 0; ) {
        byte[] chunk = in.readNBytes((int) Math.min(left, 64 << 10));
        left -= chunk.length;
        if (chunk.length == 0
            || (left == 0
                && !HexFormat.of().formatHex(digest.digest()).equals(document.sha256()))) {
          throw OriginalFiles.changed();
        }
        out.write(chunk);
      }
    }
  }

  /** Writes a repaired copy into the file. It keeps the original's encryption. */
  public void repair(DocumentSummary document, List<String> passwords, Path copy)
      throws IOException {
    RepairService repairs =
        new RepairService(
            settings.limits(), credentials(catalog.reading(document), passwords), false);
    Failure error =
        readings
            .call(
                () -> {
                  try (OriginalFiles.Held held = files.hold(document)) {
                    return children.run(
                        new RepairTask(repairs, held.file().toUri(), copy.toUri()), Duration.ZERO);
                  }
                })
            .error();
    if (error != null) {
      throw refusal(error);
    }
  }

  /** Whether what is made for this caller may be kept, by the server or by a browser. */
  public static boolean mayBeCached(DocumentSummary document, List<String> passwords) {
    return !document.encrypted() && passwords.isEmpty();
  }

  /** A page as PNG. */
  public byte[] picture(DocumentSummary document, List<String> passwords, int page, int dpi)
      throws IOException {
    String key = document.id() + " " + document.version() + " " + page + " " + dpi;
    byte[] known = mayBeCached(document, passwords) ? pictures.get(key) : null;
    if (known != null) {
      return known;
    }
    DocumentCatalog.Reading reading = catalog.reading(document);
    PictureService.Drawing drawing =
        readings.call(
            () -> {
              try (OriginalFiles.Held held = files.hold(document)) {
                return children.run(
                    new PictureTask(
                        held.file().toUri(),
                        requireNonNullElse(
                            reading.embeddedDocuments(), ReadOptions.DEFAULTS.embeddedDocuments()),
                        requireNonNullElse(document.pageCount(), 0),
                        credentials(reading, passwords),
                        settings.limits(),
                        rendering,
                        page,
                        dpi),
                    rendering.timeout());
              }
            });
    if (drawing.picture() == null) {
      throw refusal(requireNonNull(drawing.error()));
    }
    if (mayBeCached(document, passwords)) {
      pictures.put(key, drawing.picture().data());
    }
    return drawing.picture().data();
  }

  /** A file that is not encrypted itself may hold attached PDFs that are. */
  private Credentials credentials(DocumentCatalog.Reading reading, List<String> passwords) {
    Credentials given = Credentials.ofPasswords(passwords).and(settings.credentials());
    try {
      return given.and(settings.secrets().credentials(reading.passwordRef()));
    } catch (IllegalArgumentException secretIsGone) {
      return given.and(settings.secrets().credentials(null));
    }
  }

  private static ServiceException refusal(Failure failure) {
    return switch (failure.code()) {
      case ENCRYPTED_PASSWORD_REQUIRED ->
          passwordRequired(
              "the file, or a PDF in it, is encrypted, and its password was not kept; give it again");
      case ENCRYPTED_WRONG_PASSWORD -> passwordRequired("that password does not open the file");
      default -> ServiceException.of(failure);
    };
  }

  private static ServiceException passwordRequired(String message) {
    return new ServiceException(ServiceException.Kind.FORBIDDEN, "password_required", message);
  }

  public void dropIdle() {
    files.dropIdle();
  }

  @Override
  public void close() {

    files.close();
  }
}
