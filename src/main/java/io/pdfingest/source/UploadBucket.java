package io.pdfingest.source;

import io.pdfingest.source.uri.Locations;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** Uploads below a prefix of a bucket. A file is spooled first, since its name needs its hash. */
final class UploadBucket extends UploadPlace {
  private final String bucket;
  private final String keyPrefix;
  private final S3Source s3;

  UploadBucket(String bucket, String keyPrefix, S3Source s3, Path spoolFolder) {
    super(Locations.ofObject(bucket, keyPrefix), spoolFolder);
    this.bucket = bucket;
    this.keyPrefix = keyPrefix;
    this.s3 = s3;
  }

  @Override
  public void put(Path part, String name) throws IOException {
    call(
        () ->
            s3.client()
                .putObject(
                    put -> put.bucket(bucket).key(keyPrefix + name).contentType("application/pdf"),
                    RequestBody.fromFile(part)));
  }

  @Override
  void delete(String name) throws IOException {
    call(() -> s3.client().deleteObject(delete -> delete.bucket(bucket).key(keyPrefix + name)));
  }

  private void call(Runnable request) throws IOException {
    try {
      request.run();
    } catch (S3Exception e) {
      throw new IOException(
          "the bucket "
              + bucket
              + " answered with status "
              + e.statusCode()
              + "; the server needs s3:PutObject and s3:DeleteObject",
          e);
    } catch (SdkException | UncheckedIOException e) {
      throw new IOException(
          "the object store is out of reach, or the server has no credentials for it", e);
    }
  }
}
