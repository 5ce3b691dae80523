package io.pdfingest.store;

import com.zaxxer.hikari.SQLExceptionOverride;
import java.sql.SQLException;

/**
 * Takes a session that refuses writes out of the pool. It would stay read-only after its role's
 * setting is mended, or after a failover has made another host the primary.
 */
final class ReadOnlyEviction implements SQLExceptionOverride {
  static final String STATE = "25006";

  @java.lang.Override
  public Override adjudicate(SQLException failure) {
    return STATE.equals(failure.getSQLState()) ? Override.MUST_EVICT : Override.CONTINUE_EVICT;
  }
}
