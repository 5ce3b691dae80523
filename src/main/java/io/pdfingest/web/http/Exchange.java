package io.pdfingest.web.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.pdfingest.store.access.ApiToken;
import io.pdfingest.store.access.Role;
import io.pdfingest.store.access.Tenant;
import io.pdfingest.store.archive.Selection;
import io.pdfingest.system.Spool;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.eclipse.jetty.http.HttpCookie;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.jspecify.annotations.Nullable;

/** One request and its reply. One thread works on it, and may block. */
public final class Exchange {
  /** Writes a reply's body. */
  public interface BodyWriter {
    void writeTo(OutputStream out) throws IOException;
  }

  private static final int MOST_BYTES_BUFFERED = 128 << 10;

  private final Request request;
  private final Response response;
  private final Parameters parameters = new Parameters();
  private final RequestBody body;
  private final Duration clientTimeout;
  private Map<String, String> segments = Map.of();
  private @Nullable ApiToken token;

  Exchange(Request request, Response response, Duration clientTimeout) {
    this.clientTimeout = clientTimeout;
    this.request = request;
    this.response = response;
    body = new RequestBody(request, parameters, clientTimeout);
  }

  void routed(Map<String, String> varyingSegments) {
    segments = varyingSegments;
    parameters.addUrlEncoded(request.getHttpURI().getQuery());
  }

  void signedIn(ApiToken caller) {
    token = caller;
  }

  /** The path as it was sent, still percent-encoded. */
  public String path() {
    return requireNonNullElse(request.getHttpURI().getPath(), "");
  }

  public String segment(String name) {
    return Parameters.decode(requireNonNull(segments.get(name)));
  }

  public int numberSegment(String name) {
    return Parameters.number(name, segment(name), 1, Integer.MAX_VALUE);
  }

  public Parameters parameters() {
    return parameters;
  }

  public RequestBody body() {
    return body;
  }

  public @Nullable String header(String name) {
    return request.getHeaders().get(name);
  }

  public boolean isSafeMethod() {
    return request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
  }

  public boolean hasToken() {
    return token != null;
  }

  /** The caller's token, on a route that needs a role. */
  public ApiToken token() {
    return requireNonNull(token);
  }

  public Tenant tenant() {
    return token().tenant();
  }

  /** The documents that the caller may see. */
  public Selection scope() {
    return tenant().selection();
  }

  public boolean may(Role role) {
    return token != null && token.role().includes(role);
  }

  @Nullable String cookie(String name) {
    return Request.getCookies(request).stream()
        .filter(cookie -> cookie.getName().equals(name))
        .map(HttpCookie::getValue)
        .findFirst()
        .orElse(null);
  }

  void setCookie(String name, String value, Duration life) {
    // Lax lets a shared link open signed in. A proxy's word is taken, as it can only add Secure.
    Response.addCookie(
        response,
        HttpCookie.build(name, value)
            .path("/")
            .httpOnly(true)
            .sameSite(HttpCookie.SameSite.LAX)
            .secure(request.isSecure() || "https".equalsIgnoreCase(header("X-Forwarded-Proto")))
            .maxAge(life.toSeconds())
            .build());
  }

  public Exchange status(int status) {
    response.setStatus(status);
    return this;
  }

  public Exchange setHeader(String name, String value) {
    response.getHeaders().put(name, value);
    return this;
  }

  /** Has a browser save the reply under this name, and never show it (RFC 6266). */
  public Exchange asDownload(String fileName) {
    return setHeader(
        "Content-Disposition",
        "attachment; filename=\""
            + fileName.replaceAll("[^\\w.-]", "_")
            + "\"; filename*=UTF-8''"
            + Parameters.encode(fileName));
  }

  /**
   * Tags the reply. Returns true, having answered 304, if the caller already holds this version.
   */
  public boolean isUnchanged(String version) {
    String tag = '"' + version + '"';
    setHeader("ETag", tag).setHeader("Cache-Control", "private, no-cache");
    boolean held =
        request.getHeaders().getCSV(HttpHeader.IF_NONE_MATCH, true).stream()
            .anyMatch(given -> given.equals("*") || given.equals(tag) || given.equals("W/" + tag));
    if (held) {
      status(304);
    }
    return held;
  }

  public void redirect(String location) {
    status(303).setHeader("Location", location);
  }

  public void sendJson(Object value) throws IOException {
    send("application/json", WebJson.write(value));
  }

  public void send(String contentType, byte[] bytes) throws IOException {
    send(contentType, bytes.length, out -> out.write(bytes));
  }

  public void send(String contentType, long length, BodyWriter writer) throws IOException {
    setHeader("Content-Type", contentType).setHeader("Content-Length", Long.toString(length));
    if (!request.consumeAvailable()) {
      // Jetty closes a connection whose body was not read. Untold, the client would use it again.
      setHeader("Connection", "close");
    }
    // Each write to Jetty is a system call, and wakes the client.
    OutputStream out =
        new BufferedOutputStream(
            Content.Sink.asOutputStream(response), (int) Math.min(length + 1, MOST_BYTES_BUFFERED));
    writer.writeTo(new ClientPace(clientTimeout).watching(out));
    // Not closed after a failure, so that the client sees a broken reply and not a short one.
    out.close();
  }

  /**
   * Writes the body to a spool first. So a failure is still a proper error reply, and a slow client
   * holds no database connection.
   */
  public void sendSpooled(String contentType, BodyWriter writer) throws IOException {
    try (Spool spool = new Spool()) {
      writer.writeTo(spool);
      send(contentType, spool.size(), spool::writeTo);
    }
  }

  public void sendFile(String contentType, Path file) throws IOException {
    send(contentType, Files.size(file), out -> Files.copy(file, out));
  }

  public void sendProblem(Problem problem) throws IOException {
    status(problem.status()).send("application/problem+json", WebJson.write(problem.toJson()));
  }
}
