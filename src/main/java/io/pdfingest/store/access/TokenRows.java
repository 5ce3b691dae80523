package io.pdfingest.store.access;

import io.pdfingest.store.Database;
import io.pdfingest.store.copy.JsonColumn;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.mapper.RowMapper;

/** The tables of tokens, sessions and the cursors' key. Secrets arrive here as hashes. */
public final class TokenRows {
  private static final String SELECT = "SELECT to_jsonb(t) - 'secret_sha256' FROM api_tokens t ";
  private static final RowMapper<ApiToken> TOKEN = JsonColumn.rowsOf(ApiToken.class);

  private final Jdbi jdbi;

  public TokenRows(Database database) {
    jdbi = database.jdbi();
  }

  /** Returns false, and adds nothing, if a valid token has the name. */
  public boolean add(String name, String hash, Role role, Tenant tenant) {
    return update(
            """
            INSERT INTO api_tokens (name, secret_sha256, role, tenant) VALUES (?, ?, ?, ?::jsonb)
            ON CONFLICT (name) WHERE revoked_at IS NULL DO NOTHING
            """,
            name,
            hash,
            role.code(),
            JsonColumn.write(tenant))
        > 0;
  }

  public List<ApiToken> all() {
    return jdbi.withHandle(handle -> handle.select(SELECT + "ORDER BY id").map(TOKEN).list());
  }

  /** Returns false if no valid token has the name. */
  public boolean revoke(String name) {
    return update(
            "UPDATE api_tokens SET revoked_at = now() WHERE name = ? AND revoked_at IS NULL", name)
        > 0;
  }

  public void remove(String name) {
    update("DELETE FROM api_tokens WHERE name = ?", name);
  }

  public Optional<ApiToken> valid(String hash) {
    return one(SELECT + "WHERE secret_sha256 = ? AND revoked_at IS NULL", hash);
  }

  public void addSession(String hash, ApiToken token, boolean isLink, Duration life) {
    update("DELETE FROM console_sessions WHERE expires_at < now()");
    update(
        "INSERT INTO console_sessions VALUES (?, ?, ?, now() + make_interval(secs => ?))",
        hash,
        token.id(),
        isLink,
        life.toSeconds());
  }

  /** The token behind a session or a link, while both are valid. */
  public Optional<ApiToken> ofSession(String hash, boolean isLink) {
    return one(
        SELECT
            + """
            JOIN console_sessions s ON s.token_id = t.id
            WHERE s.secret_sha256 = ? AND s.is_link = ? AND s.expires_at > now() AND t.revoked_at IS NULL
            """,
        hash,
        isLink);
  }

  public void removeSession(String hash) {
    update("DELETE FROM console_sessions WHERE secret_sha256 = ?", hash);
  }

  public String cursorKey() {
    return jdbi.withHandle(
        handle -> handle.select("SELECT key::text FROM api_cursor_key").mapTo(String.class).one());
  }

  private Optional<ApiToken> one(String sql, Object... arguments) {
    return jdbi.withHandle(handle -> handle.select(sql, arguments).map(TOKEN).findOne());
  }

  private int update(String sql, Object... arguments) {
    return jdbi.withHandle(handle -> handle.execute(sql, arguments));
  }
}
