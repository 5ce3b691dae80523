package io.pdfingest.source.uri;

import java.net.URI;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a URI, read more leniently than RFC 3986 allows: people leave spaces and letters
 * unescaped.
 *
 * @param port -1 for the scheme's default
 * @param path as written
 * @param query as written, without its question mark
 */
public record Location(
    String scheme, @Nullable String userInfo, String host, int port, String path, String query) {
  private static final Pattern PARTS =
      Pattern.compile("(?s)([a-zA-Z][a-zA-Z0-9+.-]{0,31}):(?://([^/?#]*))?(.*)");
  private static final Pattern HOST_AND_PORT =
      Pattern.compile("(\\[[0-9a-fA-F:.]+]|[\\p{L}\\p{N}._-]*)(?::(\\d{0,5}))?");
  private static final Map<String, Integer> DEFAULT_PORTS = Map.of("http", 80, "https", 443);
  private static final String VERSION_QUERY = "?versionId=";

  public static Location parse(String text) {
    String uri = text.strip();
    if (uri.startsWith("/")) {
      return new Location("file", null, "", -1, uri.replace("%", "%25"), "");
    }
    Matcher parts = PARTS.matcher(uri);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "the uri must start with file://, s3://, http:// or https://");
    }
    String scheme = parts.group(1).toLowerCase(Locale.ROOT).replaceFirst("^s3[an]$", "s3");
    if (!scheme.matches("file|s3|https?")) {
      throw new IllegalArgumentException("the uri's scheme is none of file, s3, http and https");
    }
    String authority = Objects.requireNonNullElse(parts.group(2), "");
    int at = authority.lastIndexOf('@');
    Matcher server = HOST_AND_PORT.matcher(authority.substring(at + 1));
    if (!server.matches() || (server.group(1).isEmpty() && !scheme.equals("file"))) {
      throw new IllegalArgumentException("the uri has no valid host or bucket");
    }
    int port =
        server.group(2) == null || server.group(2).isEmpty()
            ? -1
            : Integer.parseInt(server.group(2));
    if (port > 65_535) {
      throw new IllegalArgumentException("the uri's port is above 65535");
    }
    // In a file's name or an object's key, # and ? are ordinary characters.
    String rest =
        DEFAULT_PORTS.containsKey(scheme)
            ? parts.group(3).replaceFirst("(?s)#.*", "")
            : parts.group(3);
    int question =
        switch (scheme) {
          case "file" -> -1;
          case "s3" -> rest.lastIndexOf(VERSION_QUERY);
          default -> rest.indexOf('?');
        };
    String host =
        scheme.equals("s3")
            ? server.group(1)
            : java.net.IDN.toASCII(server.group(1)).toLowerCase(Locale.ROOT);
    return new Location(
        scheme,
        at < 0 ? null : authority.substring(0, at),
        host,
        port == DEFAULT_PORTS.getOrDefault(scheme, -1) ? -1 : port,
        question < 0 ? rest : rest.substring(0, question),
        question < 0 ? "" : rest.substring(question + 1));
  }

  public Path localPath() {
    if (!(host.isEmpty() || host.equals("localhost")) || !path.startsWith("/")) {
      throw new IllegalArgumentException(
          "a file uri needs an absolute path, as in file:///data/report.pdf");
    }
    try {
      return Path.of(PercentCoding.decode(path));
    } catch (InvalidPathException e) {
      throw new IllegalArgumentException("the uri is no valid path: " + e.getReason(), e);
    }
  }

  public String objectKey() {
    if (path.length() < 2) {
      throw new IllegalArgumentException("an s3 uri needs a key, as in s3://bucket/report.pdf");
    }
    return PercentCoding.decode(path.substring(1));
  }

  /** What the keys of a listing start with, which is empty for a whole bucket. */
  public String keyPrefix() {
    return path.length() < 2 ? "" : objectKey();
  }

  public @Nullable String versionId() {
    return query.isEmpty()
        ? null
        : PercentCoding.decode(query.substring(VERSION_QUERY.length() - 1));
  }

  public String origin() {
    return scheme + "://" + host + (port < 0 ? "" : ":" + port);
  }

  public String encodedPath() {
    return path.isEmpty() ? "/" : PercentCoding.normalize(path);
  }

  /** What a server is asked for: nothing respelled that a signature may cover, and no user info. */
  public URI toHttpUri() {
    return URI.create(
        origin()
            + (path.isEmpty() ? "/" : PercentCoding.complete(path))
            + (query.isEmpty() ? "" : "?" + PercentCoding.complete(query)));
  }

  @Override
  public String toString() {
    return origin();
  }
}
