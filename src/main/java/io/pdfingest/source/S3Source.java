package io.pdfingest.source;

import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.source.uri.Location;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;
import software.amazon.awssdk.services.s3.model.GetObjectRequest;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** Fetches {@code s3:} URIs from AWS or a compatible store. */
final class S3Source {
  /** 405 is the answer for a version that is a delete marker. */
  private static final Set<String> ABSENT =
      Set.of("NoSuchKey", "NoSuchVersion", "MethodNotAllowed");

  /** Error codes that refuse the worker's credentials, whichever object is asked for. */
  private static final Set<String> LOGIN_FAULTS =
      Set.of(
          "InvalidAccessKeyId",
          "SignatureDoesNotMatch",
          "ExpiredToken",
          "InvalidToken",
          "InvalidTokenId",
          "TokenRefreshRequired",
          "InvalidSecurity",
          "AuthorizationHeaderMalformed",
          "RequestTimeTooSkewed",
          "AccountProblem",
          "NotSignedUp");

  private final S3Settings settings;

  private final Downloads downloads;
  private final AtomicBoolean servedSinceLastFailure = new AtomicBoolean();
  private @Nullable AwsCredentialsProvider credentials;
  private @Nullable S3Client client;

  /** Without credentials, the SDK's own chain finds them. */
  S3Source(S3Settings settings, @Nullable AwsCredentialsProvider credentials, Downloads downloads) {
    this.settings = settings;
    this.credentials = credentials;
    this.downloads = downloads;
  }

  FetchedFile fetch(Location location) throws SourceException {
    GetObjectRequest request =
        GetObjectRequest.builder()
            .bucket(location.host())
            .key(location.objectKey())
            .versionId(location.versionId())
            .build();
    requireCredentials();
    try {
      return save(client().getObject(request));
    } catch (S3Exception e) {
      throw refusal(location.host(), e);
    } catch (IOException e) {
      throw failing(location.host(), HttpSource.reason(e));
    } catch (SdkException | UncheckedIOException e) {
      throw failing(location.host(), String.valueOf(e.getMessage()));
    }
  }

  void requireCredentials() throws SourceException {
    try {
      credentials().resolveCredentials();
    } catch (RuntimeException e) {
      // The chain goes on to quote each of its providers, at great length.
      throw SourceException.outage(
          "this worker has no credentials for the object store ("
              + String.valueOf(e.getMessage())
                  .replaceFirst("(?s)(from any of the providers).*", "$1")
              + "); set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or give it a profile or a role");
    }
  }

  private FetchedFile save(ResponseInputStream<GetObjectResponse> body)
      throws IOException, SourceException {
    try {
      FetchedFile fetched =
          downloads.save(
              body,
              Objects.requireNonNullElse(body.response().contentLength(), -1L),
              body.response().contentEncoding());
      body.close();
      servedSinceLastFailure.set(true);
      return fetched;
    } catch (IOException | SourceException e) {
      body.abort();
      throw e;
    }
  }

  private SourceException refusal(String bucket, S3Exception e) {
    String code = code(e);
    // A notification's absent object deletes a document, so a bare 404 is not enough: the store
    // must send one of these codes.
    if (ABSENT.contains(code)) {
      return SourceException.permanent(
          ErrorCode.SOURCE_NOT_FOUND,
          "the bucket " + bucket + " has no such object (" + code + "); check the key");
    }
    if (refusesLogin(e)) {
      // One odd key can spoil a signature too, and must not hold up the worker.
      return storeAnswers()
          ? passing(bucket, code)
          : SourceException.outage(
              "the object store refuses this worker ("
                  + code
                  + "); check its credentials, --s3-region and its clock");
    }
    if (e.statusCode() == 403 || isKmsRefusal(e)) {
      return SourceException.permanent(
          ErrorCode.SOURCE_FORBIDDEN,
          "the bucket " + bucket + " denies access (" + code + "); " + adviceForDenial(e));
    }
    return failing(bucket, code);
  }

  private String adviceForDenial(S3Exception e) {
    if (code(e).equals("InvalidObjectState")) {
      return "the object is archived; restore it, then retry";
    }
    if (isKmsRefusal(e)) {
      return "the object's KMS key must be enabled, and the worker needs kms:Decrypt on it";
    }
    // A requester-pays bucket gives the same answer as a missing grant.
    return "the worker needs s3:GetObject, and s3:ListBucket to learn that a key is absent"
        + (settings.requesterPays() ? "" : "; a requester-pays bucket needs --s3-requester-pays");
  }

  /** S3 passes on KMS's own codes, or says AccessDenied and names the KMS action in its message. */
  private static boolean isKmsRefusal(S3Exception e) {
    String message = e.awsErrorDetails() == null ? null : e.awsErrorDetails().errorMessage();
    return code(e)
            .matches(
                "KMS\\.(AccessDenied|Disabled|NotFound|KMSInvalidState|InvalidKeyUsage)Exception")
        || (e.statusCode() == 403
            && String.valueOf(message).matches("(?s).*(kms:|KMS |customer master key).*"));
  }

  static String code(S3Exception e) {
    return e.awsErrorDetails() == null || e.awsErrorDetails().errorCode() == null
        ? "status " + e.statusCode()
        : e.awsErrorDetails().errorCode();
  }

  private static boolean refusesLogin(S3Exception e) {
    return e.statusCode() == 401 || LOGIN_FAULTS.contains(code(e));
  }

  /**
   * Tells one failing bucket or object from a store that is away: the store has just served
   * another, or answers when asked.
   */
  private SourceException failing(String bucket, String cause) {
    return servedSinceLastFailure.getAndSet(false) || storeAnswers()
        ? passing(bucket, cause)
        : SourceException.outage("the object store is out of reach: " + cause);
  }

  private static SourceException passing(String bucket, String cause) {
    return SourceException.transientFailure(
        "cannot read from the bucket " + bucket + ": " + cause + "; check it, then retry");
  }

  /** Whether the store is there, and knows this worker. */
  private boolean storeAnswers() {
    try {
      client().listBuckets();
      return true;
    } catch (S3Exception e) {
      // A denial is an answer, and so is 501 from a store that cannot list.
      return !refusesLogin(e) && (e.statusCode() < 500 || e.statusCode() == 501);
    } catch (SdkException | UncheckedIOException e) {
      return false;
    }
  }

  /** Made on first use, so that a worker without buckets never looks for any. */
  private synchronized AwsCredentialsProvider credentials() {
    if (credentials == null) {
      credentials = DefaultCredentialsProvider.builder().build();
    }
    return credentials;
  }

  synchronized S3Client client() {
    if (client == null) {
      String region =
          Stream.of(
                  settings.region(),
                  System.getenv("AWS_REGION"),
                  System.getenv("AWS_DEFAULT_REGION"))
              .filter(name -> name != null && !name.isBlank())
              .findFirst()
              .orElse("us-east-1");
      S3ClientBuilder builder =
          S3Client.builder()
              .region(Region.of(region))
              .credentialsProvider(credentials())
              .forcePathStyle(settings.pathStyle())
              .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
              // The worker retries, without holding a thread while it waits.
              .overrideConfiguration(
                  overrides -> {
                    overrides.retryStrategy(AwsRetryStrategy.doNotRetry());
                    if (settings.requesterPays()) {
                      overrides.putHeader("x-amz-request-payer", "requester");
                    }
                  })
              .httpClientBuilder(
                  UrlConnectionHttpClient.builder()
                      .connectionTimeout(downloads.silence())
                      .socketTimeout(downloads.silence()));

      client =
          (settings.endpoint() == null
                  ? builder.crossRegionAccessEnabled(true)
                  : builder.endpointOverride(URI.create(settings.endpoint())))
              .build();
    }
    return client;
  }
}
