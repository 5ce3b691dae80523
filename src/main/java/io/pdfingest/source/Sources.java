package io.pdfingest.source;

import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.source.uri.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Fetches {@code file:}, {@code s3:} and {@code http(s):} URIs from the allowed places. */
public final class Sources implements Source {
  private final AllowedSources allowed;
  private final Downloads downloads;
  private final HttpSource http;
  private final S3Source s3;

  /** Also clears the spool folder of what killed processes left. */
  public Sources(
      AllowedSources allowed,
      S3Settings s3Settings,
      Path spoolFolder,
      long maxBytes,
      Duration timeout)
      throws IOException {
    this(allowed, new Downloads(new SpoolFolder(spoolFolder), maxBytes, timeout), s3Settings);
  }

  private Sources(AllowedSources allowed, Downloads downloads, S3Settings s3Settings)
      throws IOException {
    this(allowed, downloads, new S3Source(s3Settings, null, downloads));
    downloads.spool().sweep();
  }

  Sources(AllowedSources allowed, Downloads downloads, S3Source s3) {
    this.allowed = allowed;
    this.s3 = s3;
    this.downloads = downloads;
    http = new HttpSource(allowed, downloads);
  }

  @Override
  public FetchedFile fetch(String uri, @Nullable String expectedSha256) throws SourceException {
    FetchedFile fetched;
    try {
      fetched = fetch(Location.parse(uri));
    } catch (IllegalArgumentException e) {
      throw SourceException.permanent(ErrorCode.INVALID_REQUEST, String.valueOf(e.getMessage()));
    }
    if (expectedSha256 == null || expectedSha256.equalsIgnoreCase(fetched.sha256())) {
      return fetched;
    }
    try (fetched) {
      throw SourceException.permanent(
          ErrorCode.CHECKSUM_MISMATCH,
          "the file's SHA-256 is "
              + fetched.sha256()
              + ", not the request's; upload it again, or correct the request");
    } catch (IOException e) {
      throw LocalFiles.failure(e);
    }
  }

  private FetchedFile fetch(Location location) throws SourceException {
    return switch (location.scheme()) {
      case "file" -> file(allowed.file(location.localPath()));
      case "s3" -> {
        allowed.checkObject(location.host(), location.objectKey());
        yield s3.fetch(location);
      }
      default -> http.fetch(location);
    };
  }

  private FetchedFile file(Path file) throws SourceException {
    // Opening a pipe or a device could block for ever.
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw SourceException.permanent(
          ErrorCode.SOURCE_NOT_FOUND, "the path is not a regular file; name a PDF");
    }
    return LocalFiles.open(file, downloads.maxBytes(), downloads.spool());
  }

  /** An empty file in the spool folder. If this process is killed, the next one removes it. */
  public static Path newSpoolFile(Path spoolFolder) throws IOException {
    return new SpoolFolder(spoolFolder).newFile();
  }
}
