package io.pdfingest.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.source.uri.Location;
import io.pdfingest.source.uri.PercentCoding;
import io.pdfingest.system.FileFailures;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Fetches {@code http:} and {@code https:} URIs (RFC 9110). It uses HttpURLConnection because, in
 * Java 17, HttpClient cannot time out a body that stalls.
 */
final class HttpSource {
  private static final int MOST_REDIRECTS = 10;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final Set<Integer> PASSING_CLIENT_ERRORS = Set.of(408, 425, 429);
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);

  private final AllowedSources allowed;
  private final Downloads downloads;

  HttpSource(AllowedSources allowed, Downloads downloads) {
    this.allowed = allowed;
    this.downloads = downloads;
  }

  FetchedFile fetch(Location first) throws SourceException {
    Location location = first;
    RedirectCookies cookies = new RedirectCookies();
    try {
      for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
        allowed.checkHost(location);
        HttpURLConnection connection =
            connect(location, location.origin().equals(first.origin()) ? first.userInfo() : null);
        String cookie = cookies.headerFor(location);
        if (!cookie.isEmpty()) {
          connection.setRequestProperty("Cookie", cookie);
        }
        try {
          int status = status(connection);
          if (status == HttpURLConnection.HTTP_OK) {
            return save(connection);
          }
          if (!REDIRECTS.contains(status)) {
            throw refusal(location, status, connection.getHeaderField("Retry-After"));
          }
          cookies.accept(location, connection);
          location = redirect(location, connection.getHeaderField("Location"));
        } catch (IOException | SourceException e) {
          connection.disconnect();
          throw e;
        }
        connection.disconnect();
      }
    } catch (IOException e) {
      throw SourceException.transientFailure(
          "cannot fetch from "
              + location.origin()
              + ": "
              + reason(e)
              + "; check the server, then retry");
    }
    throw SourceException.permanent(
        ErrorCode.IO_ERROR,
        first.origin() + " redirects more than " + MOST_REDIRECTS + " times; check the URI");
  }

  /** The read time-out alone would let a server send its headers byte by byte for days. */
  private int status(HttpURLConnection connection) throws IOException {
    CompletableFuture<Boolean> inTime =
        new CompletableFuture<Boolean>()
            .orTimeout(downloads.timeout().toMillis(), TimeUnit.MILLISECONDS);
    inTime.exceptionally(
        late -> {
          connection.disconnect();
          return false;
        });
    try {
      int status = connection.getResponseCode();
      if (inTime.complete(true)) {
        return status;
      }
    } catch (IOException e) {
      if (inTime.complete(true)) {
        throw e;
      }
    }
    throw new SocketTimeoutException("the answer took longer than --fetch-timeout");
  }

  private FetchedFile save(HttpURLConnection connection) throws IOException, SourceException {
    InputStream body = connection.getInputStream();
    FetchedFile fetched =
        downloads.save(body, connection.getContentLengthLong(), connection.getContentEncoding());
    body.close();
    return fetched;
  }

  private HttpURLConnection connect(Location location, @Nullable String userInfo)
      throws IOException {
    HttpURLConnection connection =
        (HttpURLConnection) location.toHttpUri().toURL().openConnection();
    connection.setInstanceFollowRedirects(false);
    connection.setConnectTimeout((int) downloads.silence().toMillis());
    connection.setReadTimeout((int) downloads.silence().toMillis());
    connection.setRequestProperty("User-Agent", "pdf-ingest");
    connection.setRequestProperty("Accept", "application/pdf, */*;q=0.5");
    connection.setRequestProperty("Accept-Encoding", "gzip");
    if (userInfo != null) {
      String pair = PercentCoding.decode(userInfo) + (userInfo.contains(":") ? "" : ":");
      connection.setRequestProperty(
          "Authorization", "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8)));
    }
    return connection;
  }

  private static Location redirect(Location from, @Nullable String header) throws SourceException {
    try {
      // Headers arrive as Latin-1, and servers put UTF-8 in them.
      String target =
          new String(Objects.requireNonNullElse(header, "").getBytes(ISO_8859_1), UTF_8)
              .replaceFirst("#.*", "")
              .strip();
      String relative = target.startsWith("?") ? from.path() + target : target;
      Location to =
          Location.parse(
              target.matches("[a-zA-Z][a-zA-Z0-9+.-]*:.*")
                  ? target
                  : from.toHttpUri().resolve(PercentCoding.complete(relative)).toString());
      if (to.scheme().startsWith("http") && !target.isEmpty()) {
        return to;
      }
    } catch (IllegalArgumentException e) {
      throw SourceException.permanent(
          ErrorCode.IO_ERROR, from.origin() + " redirects to no valid URI; check the server");
    }
    throw SourceException.permanent(
        ErrorCode.SOURCE_FORBIDDEN,
        from.origin()
            + " redirects to something other than an http or https URI, which is never followed");
  }

  private static SourceException refusal(
      Location location, int status, @Nullable String retryAfter) {
    String answer = location.origin() + " answered with status " + status;
    if (status == 404 || status == 410) {
      return SourceException.permanent(ErrorCode.SOURCE_NOT_FOUND, answer + "; check the URI");
    }
    if (status == 401 || status == 403) {
      return SourceException.permanent(
          ErrorCode.SOURCE_FORBIDDEN,
          answer + "; check the URI's credentials, and that its signature has not expired");
    }
    if (status == HttpURLConnection.HTTP_PROXY_AUTH) {
      return SourceException.permanent(
          ErrorCode.IO_ERROR,
          "the proxy wants a login (status 407); set or correct --proxy-login, then retry");
    }
    if (status >= 500 || status < 0 || PASSING_CLIENT_ERRORS.contains(status)) {
      return new SourceException(
          ErrorCode.IO_ERROR,
          SourceException.FailureKind.TRANSIENT,
          wait(retryAfter),
          answer + "; check the server, then retry");
    }
    return SourceException.permanent(
        ErrorCode.IO_ERROR, answer + ", and no document; check the URI");
  }

  /** Seconds or a date (RFC 9110 §10.2.3), capped so that a server cannot park a request. */
  private static Duration wait(@Nullable String retryAfter) {
    String value = Objects.requireNonNullElse(retryAfter, "0").strip();
    try {
      Duration wait =
          value.matches("\\d{1,12}")
              ? Duration.ofSeconds(Long.parseLong(value))
              : Duration.between(
                  Instant.now(),
                  ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME).toInstant());
      return wait.isNegative() ? Duration.ZERO : Collections.min(List.of(wait, LONGEST_WAIT));
    } catch (DateTimeParseException meaningless) {
      return Duration.ZERO;
    }
  }

  /** The JDK puts the whole URL into some messages, and a URL may hold a signature. */
  static String reason(IOException e) {
    return e instanceof UnknownHostException
        ? "its name is not known"
        : FileFailures.reason(e).replaceAll("https?://\\S+", "the URL");
  }
}
