package io.pdfingest.web.http;

import static java.util.Objects.requireNonNull;

import io.pdfingest.system.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;

/** Serves files that are part of the product. They show nothing of the store, so need no token. */
public final class BundledFiles {
  private static final Map<String, String> TYPES =
      Map.of(
          "css",
          "text/css; charset=utf-8",
          "js",
          "text/javascript; charset=utf-8",
          "svg",
          "image/svg+xml",
          "json",
          "application/json");

  private BundledFiles() {}

  /** A route for one resource below {@code io/pdfingest/web}. */
  public static Route route(String path, String resource) {
    byte[] bytes;
    try (InputStream in = BundledFiles.class.getResourceAsStream("/io/pdfingest/web/" + resource)) {
      bytes = requireNonNull(in, resource).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String type = requireNonNull(TYPES.get(resource.substring(resource.lastIndexOf('.') + 1)));
    String version = Sha256.hex(bytes);
    return Route.get(
        path,
        null,
        exchange -> {
          if (!exchange.isUnchanged(version)) {
            exchange.send(type, bytes);
          }
        });
  }
}
