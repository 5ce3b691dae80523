package io.pdfingest.source;

import io.pdfingest.source.uri.Location;
import java.net.HttpCookie;
import java.net.HttpURLConnection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;

/**
 * The cookies that the redirects of one fetch have set (RFC 6265 §5). The JDK's CookieManager
 * follows the older RFC 2965, and would refuse or misspell common cookies.
 */
final class RedirectCookies {
  private record Scope(String name, String domain, boolean withSubdomains, String path) {}

  private final Map<Scope, HttpCookie> cookies = new LinkedHashMap<>();

  /** Keeps the cookies of a response from this location. */
  void accept(Location from, HttpURLConnection response) {
    for (int i = 1; response.getHeaderField(i) != null; i++) {
      if ("Set-Cookie".equalsIgnoreCase(response.getHeaderFieldKey(i))) {
        accept(from, response.getHeaderField(i));
      }
    }
  }

  void accept(Location from, String header) {
    HttpCookie cookie;
    try {
      cookie = HttpCookie.parse(header).get(0);
    } catch (IllegalArgumentException malformed) {
      return;
    }
    // The parser takes quotation marks off a value, but the server wants it back as it was.
    cookie.setValue(header.split(";", 2)[0].split("=", 2)[1].strip());
    String domain = Objects.requireNonNullElse(cookie.getDomain(), "").replaceFirst("^\\.", "");
    if (!domain.isEmpty() && !isWithin(from.host(), domain)) {
      return;
    }
    String path = cookie.getPath();
    if (path == null || !path.startsWith("/")) {
      path = from.path().substring(0, Math.max(0, from.path().lastIndexOf('/')));
    }
    cookies.put(
        new Scope(
            cookie.getName(), domain.isEmpty() ? from.host() : domain, !domain.isEmpty(), path),
        cookie);
  }

  /** The value of the Cookie header for a request; empty if there is none to send. */
  String headerFor(Location to) {
    StringJoiner header = new StringJoiner("; ");
    cookies.forEach(
        (scope, cookie) -> {
          if (!cookie.hasExpired()
              && (!cookie.getSecure() || to.scheme().equals("https"))
              && (scope.withSubdomains()
                  ? isWithin(to.host(), scope.domain())
                  : to.host().equals(scope.domain()))
              && (to.path() + "/").startsWith(scope.path().replaceFirst("/?$", "/"))) {
            header.add(cookie.getName() + "=" + cookie.getValue());
          }
        });
    return header.toString();
  }

  private static boolean isWithin(String host, String domain) {
    return host.equals(domain) || (domain.contains(".") && host.endsWith("." + domain));
  }
}
