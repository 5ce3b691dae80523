package io.pdfingest.source;

import static io.pdfingest.pdf.model.ErrorCode.IO_ERROR;
import static io.pdfingest.pdf.model.ErrorCode.SOURCE_FORBIDDEN;
import static io.pdfingest.pdf.model.ErrorCode.SOURCE_NOT_FOUND;
import static io.pdfingest.source.SourceException.Outlook.FINAL;
import static io.pdfingest.source.SourceException.Outlook.OUTAGE;
import static io.pdfingest.source.SourceException.Outlook.RETRY;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;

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

  private static Source source(String endpoint, String secretKey) {
    Downloads downloads = new Downloads(new SpoolFolder(spool), 1000, Duration.ofSeconds(20));
    var credentials =
        StaticCredentialsProvider.create(
            AwsBasicCredentials.create(TestObjectStore.ACCESS_KEY, secretKey));
    return new Sources(
        new Allowed(List.of(), List.of("inbox", "gone"), List.of()),
        downloads,
        new S3Source(new S3Settings(endpoint, "us-east-1", true), credentials, downloads));
  }

  private static Source source() {
    return source(store.endpoint(), TestObjectStore.SECRET_KEY);
  }

  @Test
  void aKeyIsFoundEscapedOrNot() throws Exception {
    assertThat(Fetching.text(source(), "s3://inbox/2026/café #1+.pdf")).isEqualTo("abc");
    assertThat(Fetching.text(source(), Locations.ofObject("inbox", "2026/café #1+.pdf")))
        .isEqualTo("abc");
  }

  @Test
  void anAbsentKeyIsNotFoundButAnAbsentBucketIsNoProofOfThat() {
    Fetching.refusal(source(), "s3://inbox/absent.pdf", SOURCE_NOT_FOUND, FINAL);
    Fetching.refusal(source(), "s3://gone/a.pdf", IO_ERROR, RETRY);
  }

  @Test
  void aBucketOffTheListNamesTheSetting() {
    assertThat(Fetching.refusal(source(), "s3://payroll/a.pdf", SOURCE_FORBIDDEN, FINAL))
        .hasMessageContaining("--allow-bucket");
  }

  @Test
  void aKeyCannotLeadOutOfItsBucket() {
    for (String key : List.of("../payroll/a.pdf", "a//./%2E%2E%2F../payroll/a.pdf")) {
      assertThat(Fetching.refusal(source(), "s3://inbox/" + key, SOURCE_FORBIDDEN, FINAL))
          .hasMessageContaining("out of its bucket");
    }
  }

  @Test
  void aStoreThatServesOtherObjectsIsNotAwayThoughItCannotList() throws Exception {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(
              exchange.getRequestURI().getPath().endsWith("good.pdf") ? 200 : 500, -1);
          exchange.close();
        });
    server.start();
    try {
      Source source =
          source("http://127.0.0.1:" + server.getAddress().getPort(), TestObjectStore.SECRET_KEY);
      source.fetch("s3://inbox/good.pdf", null).close();
      Fetching.refusal(source, "s3://inbox/bad.pdf", IO_ERROR, RETRY);
      Fetching.refusal(source, "s3://inbox/bad.pdf", IO_ERROR, OUTAGE);
    } finally {
      server.stop(0);
    }
  }

  @Test
  void aWrongKeyIsForbidden() {
    assertThat(
            Fetching.refusal(
                source(store.endpoint(), "hunter2"), "s3://inbox/a.pdf", SOURCE_FORBIDDEN, FINAL))
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void aVersionIdIsPassedOnAndAStoreThatFailsAltogetherIsAnOutage() throws Exception {
    List<String> asked = Collections.synchronizedList(new ArrayList<>());
    HttpServer failing = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    failing.createContext(
        "/",
        exchange -> {
          asked.add(exchange.getRequestURI().toString());
          exchange.sendResponseHeaders(503, -1);
          exchange.close();
        });
    failing.start();
    Source source =
        source("http://127.0.0.1:" + failing.getAddress().getPort(), TestObjectStore.SECRET_KEY);
    try {
      Fetching.refusal(source, "s3://inbox/a.pdf?versionId=v%2B1", IO_ERROR, OUTAGE);
    } finally {
      failing.stop(0);
    }
    assertThat(asked).startsWith("/inbox/a.pdf?versionId=v%2B1");
    Fetching.refusal(source, "s3://inbox/a.pdf", IO_ERROR, OUTAGE);
  }
}
