package io.pdfingest.source;

import static io.pdfingest.pdf.model.ErrorCode.IO_ERROR;
import static io.pdfingest.pdf.model.ErrorCode.LIMIT_EXCEEDED;
import static io.pdfingest.pdf.model.ErrorCode.SOURCE_FORBIDDEN;
import static io.pdfingest.source.SourceException.FailureKind.PERMANENT;
import static io.pdfingest.source.SourceException.FailureKind.TRANSIENT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import io.pdfingest.TestWebServer;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.source.uri.Location;
import io.pdfingest.source.uri.Locations;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HttpSourceTest {
  @TempDir Path spool;
  private final List<TestWebServer> servers = new ArrayList<>();

  @AfterEach
  void nothingStaysInTheSpool() {
    servers.forEach(TestWebServer::close);
    assertThat(spool).isEmptyDirectory();
  }

  private String serve(HttpHandler handler) throws IOException {
    TestWebServer server = new TestWebServer(handler);
    servers.add(server);
    return server.origin();
  }

  private Source allowing(String... hosts) throws IOException {
    return within(Duration.ofSeconds(20), hosts);
  }

  private Source within(Duration timeout, String... hosts) throws IOException {
    return new Sources(
        new AllowedSources(List.of(), List.of(), List.of(hosts)),
        S3Settings.AWS,
        spool,
        1000,
        timeout);
  }

  private static void answer(
      HttpExchange exchange, int status, String header, String value, byte[] body)
      throws IOException {
    exchange.getResponseHeaders().set(header, value);
    TestWebServer.answer(exchange, status, body);
  }

  private static void answer(HttpExchange exchange, String text) throws IOException {
    answer(exchange, 200, "Content-Type", "application/pdf", text.getBytes(UTF_8));
  }

  @Test
  void aCookieThatARedirectSetsIsSentOnButNotInALaterFetch() throws Exception {
    String origin =
        serve(
            exchange -> {
              if (exchange.getRequestURI().getPath().equals("/login")) {
                exchange
                    .getResponseHeaders()
                    .add("Set-Cookie", "session=a1; Path=/; Max-Age=60; HttpOnly");
                exchange.getResponseHeaders().add("Set-Cookie", "other=b2; Path=/elsewhere");
                answer(exchange, 302, "Location", "/files/a.pdf", new byte[0]);
              } else {
                answer(exchange, String.valueOf(exchange.getRequestHeaders().getFirst("Cookie")));
              }
            });
    Source source = allowing(origin);

    assertThat(Fetching.text(source, origin + "/login")).isEqualTo("session=a1");
    assertThat(Fetching.text(source, origin + "/files/a.pdf")).isEqualTo("null");
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @Test
  void aSignedUrlReachesTheServerAsWritten() throws Exception {
    String host = serve(exchange -> answer(exchange, exchange.getRequestURI().toString()));
    assertThat(Fetching.text(allowing(host), host + "/a%2fb c.pdf?Signature=x%2By&n=%7e"))
        .isEqualTo("/a%2fb%20c.pdf?Signature=x%2By&n=%7e");
  }

  @Test
  void relativeRedirectsAreFollowed() throws Exception {
    String host =
        serve(
            exchange -> {
              if (exchange.getRequestURI().getPath().equals("/x/a")) {
                answer(exchange, 302, "Location", "../b c?d=1", new byte[0]);
              } else {
                answer(exchange, exchange.getRequestURI().toString());
              }
            });
    assertThat(Fetching.text(allowing(host), host + "/x/a")).isEqualTo("/b%20c?d=1");
  }

  @Test
  void aHostOffTheListIsNeverAskedNotEvenByARedirect() throws Exception {
    AtomicInteger asked = new AtomicInteger();
    String other = serve(exchange -> answer(exchange, "secret " + asked.incrementAndGet()));
    String host = serve(exchange -> answer(exchange, 307, "Location", other + "/a", new byte[0]));
    assertThat(Fetching.refusal(allowing(host), host, SOURCE_FORBIDDEN, PERMANENT))
        .hasMessageContaining("--allow-host");
    Fetching.refusal(allowing(host), other, SOURCE_FORBIDDEN, PERMANENT);
    Fetching.refusal(allowing("*"), other, SOURCE_FORBIDDEN, PERMANENT);
    Fetching.refusal(allowing("127.0.0.1"), other, SOURCE_FORBIDDEN, PERMANENT);
    assertThat(asked).hasValue(0);
  }

  @Test
  void aRedirectToAFileIsForbidden() throws Exception {
    String host =
        serve(
            exchange ->
                answer(
                    exchange, 302, "Location", Locations.of(spool.resolve("a.pdf")), new byte[0]));
    Fetching.refusal(allowing(host), host, SOURCE_FORBIDDEN, PERMANENT);
  }

  @Test
  void aRedirectLoopEnds() throws Exception {
    String host = serve(exchange -> answer(exchange, 302, "Location", "/again", new byte[0]));
    assertThat(Fetching.refusal(allowing(host), host, IO_ERROR, PERMANENT))
        .hasMessageContaining("redirects more than");
  }

  @Test
  void userInfoGoesToItsOwnServerAlone() throws Exception {
    String other =
        serve(
            exchange ->
                answer(exchange, "" + exchange.getRequestHeaders().getFirst("Authorization")));
    String host = serve(exchange -> answer(exchange, 302, "Location", other, new byte[0]));
    Source source = allowing(host, other);
    assertThat(Fetching.text(source, other.replace("//", "//a:b%40@"))).isEqualTo("Basic YTpiQA==");
    assertThat(Fetching.text(source, host.replace("//", "//a:b@"))).isEqualTo("null");
  }

  @Test
  void gzipIsDecodedAndCountsAgainstTheLimit() throws Exception {
    String host =
        serve(
            exchange ->
                answer(
                    exchange,
                    200,
                    "Content-Encoding",
                    "gzip",
                    gzip("x".repeat(Integer.parseInt(exchange.getRequestURI().getQuery())))));
    assertThat(Fetching.text(allowing(host), host + "?3")).isEqualTo("xxx");
    Fetching.refusal(allowing(host), host + "?1001", LIMIT_EXCEEDED, PERMANENT);
  }

  @Test
  void aBodyThatEndsEarlyIsRetriedNotParsed() throws Exception {
    String host =
        serve(
            exchange -> {
              exchange.sendResponseHeaders(200, 100);
              exchange.getResponseBody().write(new byte[40]);
              exchange.getResponseBody().flush();
              throw new IOException("the server drops the connection");
            });
    Fetching.refusal(allowing(host), host, IO_ERROR, TRANSIENT);
  }

  @Test
  void aBodyThatStallsTimesOut() throws Exception {
    String host =
        serve(
            exchange -> {
              exchange.sendResponseHeaders(200, 0);
              exchange.getResponseBody().flush();
            });
    Source impatient = within(Duration.ofMillis(200), host);
    assertThat(Fetching.refusal(impatient, host, IO_ERROR, TRANSIENT))
        .hasMessageContaining("timed out");
  }

  @Test
  @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void headersThatNeverEndTimeOut() throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      CompletableFuture.runAsync(() -> trickle(server));
      String host = "http://127.0.0.1:" + server.getLocalPort();
      Source impatient = within(Duration.ofMillis(500), host);
      assertThat(Fetching.refusal(impatient, host, IO_ERROR, TRANSIENT))
          .hasMessageContaining("--fetch-timeout");
    }
  }

  private static void trickle(ServerSocket server) {
    try (Socket client = server.accept()) {
      client.getOutputStream().write("HTTP/1.1 200 OK\r\nServer: ".getBytes(UTF_8));
      while (!server.isClosed()) {
        client.getOutputStream().write('a');
        Thread.sleep(20);
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException("the client hung up", e);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "404,SOURCE_NOT_FOUND,PERMANENT",
    "403,SOURCE_FORBIDDEN,PERMANENT",
    "400,IO_ERROR,PERMANENT",
    "206,IO_ERROR,PERMANENT",
    "429,IO_ERROR,TRANSIENT",
    "503,IO_ERROR,TRANSIENT"
  })
  void aStatusBecomesAnErrorThatHoldsNoSecret(
      int status, ErrorCode code, SourceException.FailureKind kind) throws Exception {
    String host = serve(exchange -> answer(exchange, status, "Retry-After", "7", new byte[0]));
    SourceException refusal = Fetching.refusal(allowing(host), host + "/a?sig=hunter2", code, kind);
    assertThat(refusal).hasMessageContaining("" + status).hasMessageNotContaining("hunter2");
    assertThat(refusal.retryAfter()).isEqualTo(Duration.ofSeconds(kind == TRANSIENT ? 7 : 0));
  }

  @Test
  void aWildcardCoversSubdomainsAndNoLookalike() throws Exception {
    AllowedSources allowed = new AllowedSources(List.of(), List.of(), List.of("*.Example.test"));
    allowed.checkHost(Location.parse("https://a.b.example.test/x"));
    for (String uri :
        List.of(
            "https://badexample.test/",
            "https://a.example.test.other.test/",
            "https://a.example.test@other.test/",
            "https://a.example.test:8443/")) {
      assertThatThrownBy(() -> allowed.checkHost(Location.parse(uri)))
          .isInstanceOf(SourceException.class);
    }
  }
}
