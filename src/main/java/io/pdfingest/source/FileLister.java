package io.pdfingest.source;

import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.source.uri.Location;
import io.pdfingest.source.uri.Locations;
import io.pdfingest.system.FileFailures;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** Lists folders and the prefixes of buckets that a user has named. */
public final class FileLister {
  /** Is told what a listing finds. */
  public interface Visitor {
    void file(ListedFile file);

    /** A file or folder that could not be looked at, so that the listing is not complete. */
    void unreadable(String uri, String reason);
  }

  /** Readers accept a header that starts within this many bytes. */
  static final int HEADER_BYTES = 1024;

  private final S3Settings s3Settings;
  private @Nullable S3Listing buckets;

  public FileLister(S3Settings s3Settings) {
    this.s3Settings = s3Settings;
  }

  /** Whether the URI names a local folder, a bucket, or a bucket's prefix that ends in a slash. */
  public static boolean isListable(String uri) {
    Path local = Locations.localPath(uri);
    return local != null ? Files.isDirectory(local) : uri.matches("(?is)s3[an]?://[^/]+(/|/.*/)?");
  }

  /**
   * Reports everything under a listable URI, in no order.
   *
   * @throws SourceException if the listing breaks off
   */
  public void list(String uri, Visitor visitor) throws SourceException {
    Location location = Location.parse(uri);
    if (location.scheme().equals("s3")) {
      buckets().list(location.host(), location.keyPrefix(), visitor::file);
      return;
    }
    try {
      FolderListing.walk(
          location.localPath(),
          (file, attributes) -> visitor.file(new ListedFile(Locations.of(file), stamp(attributes))),
          (file, failure) -> visitor.unreadable(Locations.of(file), FileFailures.reason(failure)));
    } catch (IOException e) {
      throw SourceException.permanent(ErrorCode.IO_ERROR, FileFailures.reason(e));
    }
  }

  private static @Nullable String stamp(BasicFileAttributes attributes) {
    return attributes.isSymbolicLink()
        ? null
        : attributes.size() + " " + attributes.lastModifiedTime().toInstant();
  }

  /**
   * Whether the file starts as a PDF does. One that cannot be read is judged by its name, so that a
   * worker reports why.
   */
  public boolean hasPdfHeader(ListedFile file) {
    Location location = Location.parse(file.uri());
    try (InputStream in =
        location.scheme().equals("s3")
            ? buckets().openStart(location.host(), location.objectKey())
            : Files.newInputStream(location.localPath())) {
      return new String(in.readNBytes(HEADER_BYTES), StandardCharsets.ISO_8859_1).contains("%PDF-");
    } catch (IOException unreadable) {
      return file.hasPdfName();
    }
  }

  private synchronized S3Listing buckets() {
    if (buckets == null) {
      buckets = new S3Listing(s3Settings);
    }
    return buckets;
  }
}
