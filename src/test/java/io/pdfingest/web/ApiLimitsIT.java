package io.pdfingest.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.pdfingest.TestServers;
import io.pdfingest.message.kafka.Cluster;
import io.pdfingest.worker.Deployment;
import io.pdfingest.worker.TestWorker;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the server does with too much, too slowly, and when its own servers are away. */
class ApiLimitsIT {
  private static TestSite site;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    site = new TestSite(folder);
    site.writer.upload(Deployment.pdf("stored"), "document_id=stored");
  }

  @AfterAll
  static void stop() {
    site.close();
  }

  private static Socket beginUpload(WebServer server, String framing) throws IOException {
    Socket socket = new Socket("127.0.0.1", URI.create(server.url()).getPort());
    socket.setSoTimeout(60_000);
    socket
        .getOutputStream()
        .write(
            ("POST /v1/documents HTTP/1.1\r\nHost: x\r\nContent-Type: application/pdf\r\nAuthorization: Bearer "
                    + site.writer.token()
                    + "\r\n"
                    + framing
                    + "\r\n\r\n")
                .getBytes(UTF_8));
    return socket;
  }

  private static String statusLine(Socket socket) throws IOException {
    return new String(socket.getInputStream().readNBytes(12), UTF_8);
  }

  @Test
  void aBodyPastTheLimitIsRefusedWhetherOrNotItSaysItsLength() throws IOException {
    try (Socket declared =
            beginUpload(site.server, "Content-Length: " + (TestSite.MAX_UPLOAD_BYTES + 1));
        Socket chunked = beginUpload(site.server, "Transfer-Encoding: chunked")) {
      assertThat(statusLine(declared)).endsWith("413");
      chunked
          .getOutputStream()
          .write((Long.toHexString(TestSite.MAX_UPLOAD_BYTES + 1) + "\r\n").getBytes(UTF_8));
      chunked.getOutputStream().write(new byte[(int) TestSite.MAX_UPLOAD_BYTES + 1]);
      assertThat(statusLine(chunked)).endsWith("413");
    }
    assertThat(site.uploads.resolve(".incoming")).isEmptyDirectory();
  }

  @Test
  void slowClientsAndSlowQueriesAreEnded() throws Exception {
    try (WebServer hasty =
        new WebServer(
            site.config(
                site.deployment.cluster, site.deployment.databaseUrl, Duration.ofSeconds(1)))) {
      try (Socket silent = beginUpload(hasty, "Content-Length: 100000");
          Socket trickling = beginUpload(hasty, "Content-Length: 100000")) {
        Deployment.await()
            .pollInterval(Duration.ofMillis(200))
            .until(
                () -> {
                  boolean answered = trickling.getInputStream().available() > 0;
                  if (!answered) {
                    trickling.getOutputStream().write('x');
                  }
                  return answered;
                });
        assertThat(List.of(statusLine(silent), statusLine(trickling))).containsOnly("HTTP/1.1 408");
      }
      try (Socket trickling = new Socket("127.0.0.1", URI.create(hasty.url()).getPort())) {
        OutputStream head = trickling.getOutputStream();
        head.write(
            "GET /health/live HTTP/1.1\r\nHost: x\r\n\r\nGET / HTTP/1.1\r\nX-Slow: "
                .getBytes(UTF_8));
        assertThatIOException()
            .as("a head that never ends")
            .isThrownBy(
                () -> {
                  for (int sent = 0; sent < 200; sent++) {
                    head.write('x');
                    Thread.sleep(100);
                  }
                });
      }
      try (Connection blocker = TestServers.connect(site.deployment.databaseUrl);
          Statement statement = blocker.createStatement()) {
        blocker.setAutoCommit(false);
        statement.execute("LOCK pdf_ingest.documents");
        assertThat(new ApiClient(hasty.url(), site.writer.token()).get("/v1/documents").outcome())
            .isEqualTo("503 query_timeout");
      }
    }
  }

  @Test
  void withoutKafkaDocumentsAreStillRead() throws IOException {
    Cluster away =
        new Cluster("127.0.0.1:" + TestWorker.freePort(), Map.of("request.timeout.ms", "500"));
    try (WebServer server =
        new WebServer(site.config(away, site.deployment.databaseUrl, Duration.ofSeconds(30)))) {
      ApiClient api = new ApiClient(server.url(), site.writer.token());
      assertThat(api.upload(Deployment.pdf("late"), "").outcome()).isEqualTo("503 unavailable");
      site.deployment.sql("UPDATE uploads SET created_at = now() - interval '2 hours'");
      Deployment.await()
          .untilAsserted(
              () ->
                  assertThat(site.deployment.sql("SELECT document_id FROM uploads"))
                      .containsExactly("stored"));
      assertThat(api.get("/v1/documents/stored/markdown").text()).contains("stored");
      assertThat(api.get("/").text()).contains("nothing can be added until Kafka is back");
    }
  }

  @Test
  void withoutPostgresEveryPageSaysSo() throws IOException {
    String away = "postgresql://user:hunter2@127.0.0.1:" + TestWorker.freePort() + "/none";
    try (WebServer server =
        new WebServer(site.config(site.deployment.cluster, away, Duration.ofSeconds(30)))) {
      ApiClient api = new ApiClient(server.url(), site.writer.token());
      CompletableFuture<ApiClient.Reply> ready =
          CompletableFuture.supplyAsync(() -> api.get("/health/ready"));
      assertThat(api.get("/documents").text())
          .contains("A server is away", "PostgreSQL")
          .doesNotContain("hunter2");
      assertThat(List.of(ready.join().status(), api.get("/health/live").status()))
          .containsExactly(503, 200);
    }
  }

  @Test
  void aRefusalThatLeavesTheBodyUnreadSaysThatTheConnectionEnds() throws IOException {
    try (Socket socket = new Socket("127.0.0.1", URI.create(site.writer.url()).getPort())) {
      socket.setSoTimeout(60_000);
      socket
          .getOutputStream()
          .write(
              "POST /v1/documents HTTP/1.1\r\nHost: x\r\nContent-Length: 3\r\n\r\n"
                  .getBytes(UTF_8));

      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 401")
          .contains("Connection: close");
    }
  }
}
