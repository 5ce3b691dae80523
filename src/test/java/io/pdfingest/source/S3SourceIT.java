package io.pdfingest.source;

import static io.pdfingest.pdf.model.ErrorCode.IO_ERROR;
import static io.pdfingest.pdf.model.ErrorCode.SOURCE_FORBIDDEN;
import static io.pdfingest.pdf.model.ErrorCode.SOURCE_NOT_FOUND;
import static io.pdfingest.source.SourceException.FailureKind.OUTAGE;
import static io.pdfingest.source.SourceException.FailureKind.PERMANENT;
import static io.pdfingest.source.SourceException.FailureKind.TRANSIENT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import io.pdfingest.TestWebServer;
import io.pdfingest.source.uri.Location;
import io.pdfingest.source.uri.Locations;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.exception.SdkClientException;

class S3SourceIT {
  @TempDir static Path spool;
  private static TestObjectStore store;

  @BeforeAll
  static void start() throws Exception {
    store = new TestObjectStore();
    store.put("inbox", "2026/café #1+.pdf", "abc".getBytes(UTF_8));
  }

  @AfterAll
  static void stop() throws Exception {
    store.close();
    assertThat(spool).isEmptyDirectory();
  }

  private static Source source() {
    return store.source(spool);
  }

  private static Source source(TestWebServer server) {
    return TestObjectStore.source(
        spool,
        server.origin(),
        StaticCredentialsProvider.create(AwsBasicCredentials.create("key", "secret")));
  }

  /** Serves good.pdf, and gives every other request this error. */
  private static void refuse(HttpExchange exchange, int status, String code) throws IOException {
    boolean good = exchange.getRequestURI().getPath().endsWith("good.pdf");
    TestWebServer.answer(
        exchange,
        good ? 200 : status,
        ("<Error><Code>" + code + "</Code></Error>").getBytes(UTF_8));
  }

  @Test
  void aKeyIsFoundEscapedOrNot() throws Exception {
    assertThat(Fetching.text(source(), "s3://inbox/2026/café #1+.pdf")).isEqualTo("abc");
    assertThat(Fetching.text(source(), Locations.ofObject("inbox", "2026/café #1+.pdf")))
        .isEqualTo("abc");
  }

  @Test
  void anAbsentKeyIsNotFoundButAnAbsentBucketIsNoProofOfThat() {
    Fetching.refusal(source(), "s3://inbox/absent.pdf", SOURCE_NOT_FOUND, PERMANENT);
    Fetching.refusal(source(), "s3://gone/a.pdf", IO_ERROR, TRANSIENT);
  }

  @Test
  void aBucketOffTheListNamesTheSetting() {
    assertThat(Fetching.refusal(source(), "s3://payroll/a.pdf", SOURCE_FORBIDDEN, PERMANENT))
        .hasMessageContaining("--allow-bucket");
  }

  @Test
  void aKeyCannotLeadOutOfItsBucket() {
    for (String key : List.of("../payroll/a.pdf", "a//./%2E%2E%2F../payroll/a.pdf")) {
      assertThat(Fetching.refusal(source(), "s3://inbox/" + key, SOURCE_FORBIDDEN, PERMANENT))
          .hasMessageContaining("out of its bucket");
    }
  }

  @Test
  void aStoreThatServesOtherObjectsIsNotAwayThoughItCannotList() throws Exception {
    try (TestWebServer server =
        new TestWebServer(exchange -> refuse(exchange, 500, "InternalError"))) {
      Source source = source(server);
      source.fetch("s3://inbox/good.pdf", null).close();

      Fetching.refusal(source, "s3://inbox/bad.pdf", IO_ERROR, TRANSIENT);
      Fetching.refusal(source, "s3://inbox/bad.pdf", IO_ERROR, OUTAGE);
    }
  }

  @Test
  void wrongCredentialsAreAnOutage() {
    for (String accessKey : List.of(TestObjectStore.ACCESS_KEY, "unknown")) {
      assertThat(
              Fetching.refusal(
                  store.source(spool, accessKey, "hunter2"), "s3://inbox/a.pdf", IO_ERROR, OUTAGE))
          .hasMessageContaining("check its credentials")
          .hasMessageNotContaining("hunter2");
    }
  }

  @ParameterizedTest
  @CsvSource({"400,ExpiredToken", "400,InvalidToken", "403,InvalidAccessKeyId", "401,Unauthorized"})
  void credentialsThatLapseAreAnOutageAtOnce(int status, String code) throws Exception {
    try (TestWebServer server = new TestWebServer(exchange -> refuse(exchange, status, code))) {
      Source source = source(server);
      source.fetch("s3://inbox/good.pdf", null).close();

      assertThat(Fetching.refusal(source, "s3://inbox/a.pdf", IO_ERROR, OUTAGE))
          .hasMessageContaining(code);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    403 | InvalidObjectState    | The operation is not valid for the object's storage class | restore it
    403 | AccessDenied          | User: x is not authorized to perform: kms:Decrypt on y    | kms:Decrypt
    400 | KMS.DisabledException | The key is disabled.                                      | KMS key
    403 | AccessDenied          | Access Denied                                             | --s3-requester-pays
    """)
  void aRefusalNamesItsOwnCause(int status, String code, String message, String advice)
      throws Exception {
    byte[] error =
        "<Error><Code>%s</Code><Message>%s</Message></Error>"
            .formatted(code, message)
            .getBytes(UTF_8);
    try (TestWebServer server =
        new TestWebServer(exchange -> TestWebServer.answer(exchange, status, error))) {
      assertThat(Fetching.refusal(source(server), "s3://inbox/a.pdf", SOURCE_FORBIDDEN, PERMANENT))
          .hasMessageContaining(advice);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sso.auth.SsoProfileCredentialsProviderFactory",
        "ssooidc.SsoOidcProfileTokenProviderFactory"
      })
  void theModulesThatTheSdkLoadsForAnSsoProfileAreThere(String name) throws Exception {
    assertThat(
            Class.forName("software.amazon.awssdk.services." + name).getConstructor().newInstance())
        .isNotNull();
  }

  @Test
  void aWorkerAgreesToPayOnlyIfItIsToldTo() throws Exception {
    try (TestWebServer server =
        new TestWebServer(
            exchange ->
                TestWebServer.answer(
                    exchange,
                    200,
                    String.valueOf(exchange.getRequestHeaders().getFirst("x-amz-request-payer"))
                        .getBytes(UTF_8)))) {
      S3Source paying =
          new S3Source(
              new S3Settings(server.origin(), "us-east-1", true, true),
              StaticCredentialsProvider.create(AwsBasicCredentials.create("key", "secret")),
              new Downloads(new SpoolFolder(spool), 100, Duration.ofSeconds(20)));

      assertThat(Fetching.text((uri, sha256) -> paying.fetch(Location.parse(uri)), "s3://inbox/a"))
          .isEqualTo("requester");
      assertThat(Fetching.text(source(server), "s3://inbox/a")).isEqualTo("null");
    }
  }

  @Test
  void noCredentialsAreAnOutage() {
    Source source =
        TestObjectStore.source(
            spool,
            store.endpoint(),
            () -> {
              throw SdkClientException.create("none found");
            });

    assertThat(Fetching.refusal(source, "s3://inbox/a.pdf", IO_ERROR, OUTAGE))
        .hasMessageContainingAll("no credentials", "AWS_ACCESS_KEY_ID");
  }

  @Test
  void whatIsRefusedForOneObjectAloneIsNoOutage() throws Exception {
    try (TestWebServer server =
        new TestWebServer(exchange -> refuse(exchange, 403, "AccessDenied"))) {
      server.serve("/inbox/odd.pdf", exchange -> refuse(exchange, 403, "SignatureDoesNotMatch"));

      Fetching.refusal(source(server), "s3://inbox/a.pdf", SOURCE_FORBIDDEN, PERMANENT);
      Fetching.refusal(source(server), "s3://inbox/odd.pdf", IO_ERROR, TRANSIENT);
    }
  }

  @Test
  void aVersionIdIsPassedOnAndAStoreThatFailsAltogetherIsAnOutage() throws Exception {
    List<String> asked = Collections.synchronizedList(new ArrayList<>());
    Source source;
    try (TestWebServer failing =
        new TestWebServer(
            exchange -> {
              asked.add(exchange.getRequestURI().toString());
              refuse(exchange, 503, "SlowDown");
            })) {
      source = source(failing);
      Fetching.refusal(source, "s3://inbox/a.pdf?versionId=v%2B1", IO_ERROR, OUTAGE);
    }

    assertThat(asked).startsWith("/inbox/a.pdf?versionId=v%2B1");
    Fetching.refusal(source, "s3://inbox/a.pdf", IO_ERROR, OUTAGE);
  }
}
