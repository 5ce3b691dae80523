package io.pdfingest.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.pdfingest.service.access.TokenService;
import io.pdfingest.store.access.ApiToken;
import io.pdfingest.store.access.Role;
import io.pdfingest.system.Sha256;
import java.io.IOException;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a request's token: in its Authorization header, or by the console's cookie. */
public final class Authenticator {
  /** The form field, and the header, that prove a request to come from the console's own page. */
  public static final String CSRF_FIELD = "csrf";

  private static final String CSRF_HEADER = "X-CSRF-Token";
  private static final String COOKIE = "pdf_ingest_session";
  private static final Pattern BEARER = Pattern.compile("(?i)bearer +(\\S+) *");

  private final TokenService tokens;

  public Authenticator(TokenService tokens) {
    this.tokens = tokens;
  }

  void require(Exchange exchange, Role role) throws IOException {
    String authorization = exchange.header("Authorization");
    Matcher bearer = BEARER.matcher(requireNonNullElse(authorization, ""));
    String cookie = exchange.cookie(COOKIE);
    boolean byCookie = !bearer.matches();
    Optional<ApiToken> token =
        byCookie
            ? Optional.ofNullable(cookie).flatMap(tokens::ofSession)
            : tokens.ofSecret(bearer.group(1));
    exchange.signedIn(
        token.orElseThrow(
            () ->
                new Problem(
                    401,
                    "unauthorized",
                    byCookie
                        ? "send the header Authorization: Bearer TOKEN"
                        : "the token is unknown, or was revoked")));
    if (byCookie && !exchange.isSafeMethod()) {
      checkCsrfToken(exchange);
    }
    if (!exchange.may(role)) {
      throw new Problem(
          403,
          "forbidden",
          "this needs the role "
              + role.code()
              + ", and the token has "
              + exchange.token().role().code());
    }
  }

  private static void checkCsrfToken(Exchange exchange) throws IOException {
    String given = exchange.header(CSRF_HEADER);
    if (given == null && !exchange.path().startsWith("/v1/")) {
      given = exchange.body().fields().text(CSRF_FIELD);
    }
    if (given == null
        || !MessageDigest.isEqual(given.getBytes(UTF_8), csrfToken(exchange).getBytes(UTF_8))) {
      throw new Problem(
          403, "forbidden", "the request did not come from the console; load the page again");
    }
  }

  /** Derived from the cookie, which no other site can read, so the server need keep nothing. */
  public static String csrfToken(Exchange exchange) {
    return Sha256.hex(("csrf " + exchange.cookie(COOKIE)).getBytes(UTF_8));
  }

  /** Returns false if the token is not valid. */
  public boolean signInWithToken(Exchange exchange, String secret) {
    // Without this, another site could sign the browser in as someone else.
    String site = requireNonNullElse(exchange.header("Sec-Fetch-Site"), "none");
    if (!site.equals("none") && !site.equals("same-origin")) {
      throw new Problem(403, "forbidden", "sign in from the console's own page");
    }
    return signIn(exchange, tokens.ofSecret(secret.strip()));
  }

  /** Returns false if the link is not valid. */
  public boolean signInWithLink(Exchange exchange, String code) {
    return signIn(exchange, tokens.ofLinkCode(code));
  }

  private boolean signIn(Exchange exchange, Optional<ApiToken> token) {
    token.ifPresent(
        valid -> exchange.setCookie(COOKIE, tokens.startSession(valid), TokenService.SESSION_LIFE));
    return token.isPresent();
  }

  public void signOut(Exchange exchange) {
    Optional.ofNullable(exchange.cookie(COOKIE)).ifPresent(tokens::endSession);
    exchange.setCookie(COOKIE, "", Duration.ZERO);
  }
}
