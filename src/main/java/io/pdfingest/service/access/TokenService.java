package io.pdfingest.service.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pdfingest.service.ServiceException;
import io.pdfingest.service.StoreClient;
import io.pdfingest.store.access.ApiToken;
import io.pdfingest.store.access.Role;
import io.pdfingest.store.access.Tenant;
import io.pdfingest.store.access.TokenRows;
import io.pdfingest.system.Sha256;
import io.pdfingest.text.WellFormed;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Makes and checks the API's tokens and the console's sessions. Only their hashes are stored. */
public final class TokenService {
  public static final Duration SESSION_LIFE = Duration.ofHours(12);

  private static final Duration LINK_LIFE = Duration.ofHours(1);

  /** Lets people and secret scanners recognise a token. */
  private static final String PREFIX = "pdfi_";

  private static final SecureRandom RANDOM = new SecureRandom();

  private final StoreClient store;

  public TokenService(StoreClient store) {
    this.store = store;
  }

  /** Returns the token's secret, which cannot be had again. */
  public String create(String name, Role role, Tenant tenant) {
    if (!name.matches("[\\p{L}\\p{N}._:@-]{1,100}")) {
      throw ServiceException.invalid("a token's name is up to 100 letters, digits and . _ : @ -");
    }
    Tenant checked = TenantRules.checked(tenant);
    for (ApiToken other : list()) {
      if (other.revokedAt() == null && TenantRules.collide(checked, other.tenant())) {
        throw ServiceException.invalid(
            "the token "
                + other.name()
                + " has other labels for these ids; choose another --id-prefix");
      }
    }
    String secret = PREFIX + newSecret();
    if (!rows(tokens -> tokens.add(name, hash(secret), role, checked))) {
      throw ServiceException.invalid(
          "a token is already named " + name + "; revoke it, or choose another name");
    }
    return secret;
  }

  public List<ApiToken> list() {
    return rows(TokenRows::all);
  }

  /** Takes effect at the token's next request, on every server and in every browser. */
  public void revoke(String name) {
    if (!rows(tokens -> tokens.revoke(WellFormed.text(name)))) {
      throw ServiceException.notFound("no valid token has that name; 'token list' shows them");
    }
  }

  /** Removes a short-lived token, so that it does not stay in the list. */
  public void forget(String name) {
    store.run(database -> new TokenRows(database).remove(name));
  }

  public Optional<ApiToken> ofSecret(String secret) {
    return rows(tokens -> tokens.valid(hash(secret)));
  }

  /** Returns the value of the session's cookie. */
  public String startSession(ApiToken token) {
    return addSession(token, false, SESSION_LIFE);
  }

  public Optional<ApiToken> ofSession(String cookie) {
    return rows(tokens -> tokens.ofSession(hash(cookie), false));
  }

  public void endSession(String cookie) {
    store.run(database -> new TokenRows(database).removeSession(hash(cookie)));
  }

  /** A code that signs a browser in for an hour from now, so that no link has to hold the token. */
  public String newLinkCode(ApiToken token) {
    return addSession(token, true, LINK_LIFE);
  }

  public Optional<ApiToken> ofLinkCode(String code) {
    return rows(tokens -> tokens.ofSession(hash(code), true));
  }

  private String addSession(ApiToken token, boolean isLink, Duration life) {
    String secret = newSecret();
    store.run(database -> new TokenRows(database).addSession(hash(secret), token, isLink, life));
    return secret;
  }

  private <T> T rows(Function<TokenRows, T> work) {
    return store.call(database -> work.apply(new TokenRows(database)));
  }

  private static String newSecret() {
    byte[] bytes = new byte[32];
    RANDOM.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  /** A secret has 256 random bits, so a fast hash is enough. */
  private static String hash(String secret) {
    return Sha256.hex(secret.getBytes(UTF_8));
  }
}
