package io.pdfingest.service.original;

import io.pdfingest.format.Origin;
import io.pdfingest.passage.PassageSource;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Failure;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.Status;
import io.pdfingest.service.DocumentWriter;
import io.pdfingest.service.OutputOptions;
import io.pdfingest.service.ServiceException;
import io.pdfingest.service.Slots;
import io.pdfingest.system.Sha256;
import io.pdfingest.worker.isolation.ChildTask;
import io.pdfingest.worker.isolation.ReadTask;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads PDFs for callers who are not trusted. It is safe to share between threads. */
public record IsolatedExtractor(IsolatedWork children, Slots readings) {
  private record Extracted(Status status, @Nullable Failure error) {}

  /** The child prints the document too, so that no page of it is ever in the server's heap. */
  private record ExtractTask(ReadTask reading, OutputOptions output, URI target)
      implements ChildTask<Extracted> {
    @Override
    public Extracted run(Consumer<Page> unused) throws IOException {
      Origin origin = originOf(Path.of(reading.file()));
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(Path.of(target)))) {
        Document document =
            DocumentWriter.write(
                pages ->
                    new DocumentWriter.Read(
                        origin, PassageSource.ofFile(origin.uri()), reading.run(pages)),
                output,
                false,
                out);
        return new Extracted(document.status(), document.error());
      } catch (UncheckedIOException diskFailed) {
        throw diskFailed.getCause();
      }
    }

    @Override
    public Extracted crashed(Failure failure) {
      return new Extracted(Status.FAILED, failure);
    }
  }

  /**
   * Writes what {@code extract} prints for the file into the target, or fails with the document's
   * error code.
   */
  public Status extract(
      Path file,
      Map<String, String> options,
      List<String> passwords,
      OutputOptions output,
      Path target)
      throws IOException {
    ReadOptions inEffect = children.settings().options();
    try {
      for (Map.Entry<String, String> option : options.entrySet()) {
        inEffect = inEffect.with(option.getKey(), option.getValue());
      }
    } catch (IllegalArgumentException e) {
      throw ServiceException.invalid(String.valueOf(e.getMessage()));
    }
    ExtractTask task =
        new ExtractTask(
            children.reading(file, inEffect, Credentials.ofPasswords(passwords)),
            output,
            target.toUri());
    Extracted extracted = readings.call(() -> children.run(task, Duration.ZERO));
    if (extracted.error() != null) {
      throw ServiceException.of(extracted.error());
    }
    return extracted.status();
  }

  private static Origin originOf(Path file) throws IOException {
    MessageDigest digest = Sha256.newDigest();
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
      long size = in.transferTo(OutputStream.nullOutputStream());
      String sha256 = HexFormat.of().formatHex(digest.digest());
      return new Origin("sha256:" + sha256, sha256, size);
    }
  }
}
