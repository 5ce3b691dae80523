package io.pdfingest.source.uri;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pdfingest.system.Sha256;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes and normalizes the URIs of documents. A canonical URI has one spelling, and no secrets. */
public final class Locations {
  private Locations() {}

  /** The {@code file:///} URI of a local path. */
  public static String of(Path file) {
    return "file://" + PercentCoding.encodePath(file.toAbsolutePath().normalize().toString());
  }

  /** The URI of an object in a bucket, whose key may hold any character. */
  public static String ofObject(String bucket, String key) {
    return "s3://" + bucket + "/" + PercentCoding.encodePath(key);
  }

  /** A URI as it is; any other argument is a local path. */
  public static String fromArgument(String pathOrUri) {
    return pathOrUri.matches("(?is)[a-z][a-z0-9+.-]*://.*|file:/.*")
        ? pathOrUri
        : of(Path.of(pathOrUri));
  }

  /** The path that a {@code file:} URI names, or null for any other. */
  public static @Nullable Path localPath(String uri) {
    try {
      Location location = Location.parse(uri);
      return location.scheme().equals("file") ? location.localPath() : null;
    } catch (IllegalArgumentException notOne) {
      return null;
    }
  }

  /**
   * The URI in one spelling, without user info or a presigned URL's signature.
   *
   * @throws IllegalArgumentException if it is no URI of a known scheme; the message says why, and
   *     does not repeat the URI
   */
  public static String canonical(String uri) {
    Location location = Location.parse(uri);
    return switch (location.scheme()) {
      case "file" -> of(location.localPath());
      case "s3" ->
          ofObject(location.host(), location.objectKey())
              + SignatureParameters.removeFrom(location.query());
      default ->
          location.origin()
              + location.encodedPath()
              + SignatureParameters.removeFrom(location.query());
    };
  }

  /**
   * The start of some canonical URIs, from the start of a path or of a URI in any spelling. A final
   * slash is kept, and one is added to a local folder, so that it does not match its siblings.
   *
   * @throws IllegalArgumentException if the scheme is not known
   */
  public static String canonicalPrefix(String pathOrUri) {
    if (pathOrUri.matches("(?i)(file|s3|https?):/{0,2}")) {
      return pathOrUri.toLowerCase(Locale.ROOT);
    }
    Location location = Location.parse(fromArgument(pathOrUri));
    if (location.scheme().equals("s3")) {
      return ofObject(location.host(), location.keyPrefix());
    }
    String uri = canonical(fromArgument(pathOrUri));
    boolean folder =
        location.scheme().equals("file")
            && (pathOrUri.endsWith("/") || Files.isDirectory(location.localPath()));
    return folder && !uri.endsWith("/") ? uri + "/" : uri;
  }

  /**
   * The default id of a URL whose secret parameters pick the document: {@link #canonical}, and a
   * digest of them as the fragment. Empty if the URL has none of the parameters.
   *
   * @param parameters each as {@code NAME} or {@code NAME@HOST}
   */
  public static Optional<String> idWithParameters(String uri, List<String> parameters) {
    if (parameters.isEmpty()) {
      return Optional.empty();
    }
    Location location = Location.parse(uri);
    Set<String> names = new HashSet<>();
    for (String parameter : parameters) {
      String[] nameAndHost = parameter.strip().toLowerCase(Locale.ROOT).split("@", 2);
      if (nameAndHost.length == 1 || nameAndHost[1].equals(location.host())) {
        names.add(nameAndHost[0]);
      }
    }
    List<String> secrets = SignatureParameters.secretsNamed(names, location.query());
    return secrets.isEmpty()
        ? Optional.empty()
        : Optional.of(
            canonical(uri)
                + "#"
                + Sha256.hex(String.join("\n", secrets).getBytes(UTF_8)).substring(0, 32));
  }

  /** The names of the tokens that {@link #canonical} leaves out, other than a signature's. */
  public static List<String> tokenParameters(String uri) {
    return SignatureParameters.tokensIn(Location.parse(uri).query());
  }

  /** What serves the URI: a scheme with its host and port, or with its bucket. */
  public static String origin(String uri) {
    return Location.parse(uri).origin();
  }

  /** Whether {@link #canonical} leaves out something that a fetch may need. */
  public static boolean holdsSecret(String uri) {
    Location location = Location.parse(uri);
    return location.userInfo() != null || SignatureParameters.areIn(location.query());
  }
}
