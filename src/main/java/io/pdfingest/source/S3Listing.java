package io.pdfingest.source;

import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.source.uri.Locations;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.s3.model.EncodingType;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Request;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Response;
import software.amazon.awssdk.services.s3.model.S3Exception;
import software.amazon.awssdk.services.s3.model.S3Object;

/** Lists a bucket page by page. */
final class S3Listing {
  private static final int TRIES_FOR_A_PAGE = 4;
  private static final Duration TIMEOUT = Duration.ofMinutes(1);

  private final S3Source source;

  S3Listing(S3Settings settings) {
    SpoolFolder unused = new SpoolFolder(Path.of(System.getProperty("java.io.tmpdir")));
    source = new S3Source(settings, null, new Downloads(unused, FileLister.HEADER_BYTES, TIMEOUT));
  }

  void list(String bucket, String prefix, Consumer<ListedFile> files) throws SourceException {
    source.requireCredentials();
    // Keys may hold characters that XML cannot, so they are asked for encoded. The SDK decodes
    // them.
    ListObjectsV2Request.Builder request =
        ListObjectsV2Request.builder().bucket(bucket).prefix(prefix).encodingType(EncodingType.URL);
    while (true) {
      ListObjectsV2Response page = page(request.build());
      for (S3Object object : page.contents()) {
        // A key that ends in a slash is a console's marker for a folder.
        if (!object.key().endsWith("/")) {
          files.accept(new ListedFile(Locations.ofObject(bucket, object.key()), stamp(object)));
        }
      }
      if (!Boolean.TRUE.equals(page.isTruncated())) {
        return;
      }
      if (page.nextContinuationToken() == null) {
        throw SourceException.outage("the store cut the listing short, and gave no way to go on");
      }
      request.continuationToken(page.nextContinuationToken());
    }
  }

  private static String stamp(S3Object object) {
    return object.size()
        + " "
        + (object.eTag() == null ? object.lastModified() : object.eTag().replace("\"", ""));
  }

  private ListObjectsV2Response page(ListObjectsV2Request request) throws SourceException {
    for (int tries = 1; ; tries++) {
      try {
        return source.client().listObjectsV2(request);
      } catch (SdkException | UncheckedIOException e) {
        if (e instanceof S3Exception refusal
            && refusal.statusCode() < 500
            && refusal.statusCode() != 429) {
          throw SourceException.permanent(
              ErrorCode.SOURCE_FORBIDDEN,
              "the store refuses ("
                  + S3Source.code(refusal)
                  + "); check the bucket's name, the credentials, and that they have s3:ListBucket");
        }
        if (tries == TRIES_FOR_A_PAGE) {
          throw SourceException.outage("the object store is out of reach: " + e.getMessage());
        }
        LockSupport.parkNanos(Duration.ofMillis(250L << tries).toNanos());
      }
    }
  }

  /** The first bytes of an object. */
  InputStream openStart(String bucket, String key) throws IOException {
    String range = "bytes=0-" + (FileLister.HEADER_BYTES - 1);
    try {
      return source.client().getObject(request -> request.bucket(bucket).key(key).range(range));
    } catch (SdkException | UncheckedIOException e) {
      throw new IOException(e);
    }
  }
}
