package io.pdfingest.store.catalog;

import io.pdfingest.store.Database;
import java.util.List;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/**
 * The table {@code uploads}. A row is written before its file, and a file is removed under a lock
 * that writing a row also takes. So a file that is sent again while it is being removed survives.
 */
public final class UploadRows {
  /** Removes a file, and returns whether it is gone. */
  public interface Remover {
    boolean remove(String uri);
  }

  /**
   * A request that has not ended after 30 days was lost, to Kafka's retention for instance. One
   * that was refused gets an hour, since Kafka may have taken it and failed only to say so.
   */
  private static final String SETTLE =
      """
      UPDATE uploads u SET checked_at = now(),
        pending = pending
          AND created_at > now() - CASE WHEN sendings > 0 THEN interval '30 days' ELSE interval '1 hour' END
          AND NOT EXISTS (SELECT FROM ingestions i WHERE i.request_id = u.request_id)
      WHERE uri = ?
      """;

  private static final String ARRIVES_AGAIN =
      "UPDATE uploads SET sendings = sendings + 1, pending = true, created_at = now() WHERE uri = ? AND request_id = ?";

  private static final String IS_NEEDED =
      """
      SELECT EXISTS (
        SELECT FROM uploads u
        WHERE u.uri = ? AND (u.pending
          OR EXISTS (SELECT FROM documents d WHERE d.document_id = u.document_id AND d.uri = u.uri)
          OR EXISTS (SELECT FROM standing_failures f WHERE f.document_id = u.document_id AND f.uri = u.uri)))
      """;

  /** Those whose documents have changed lately, and in turn all others, in case one was missed. */
  private static final String WORTH_CHECKING =
      """
      (SELECT u.uri FROM ingestions i JOIN uploads u ON u.document_id = i.document_id
       WHERE i.finished_at > now() - interval '10 minutes'
         AND u.checked_at < i.finished_at + interval '10 seconds' LIMIT 5000)
      UNION (SELECT uri FROM uploads WHERE pending ORDER BY checked_at LIMIT 200)
      UNION (SELECT uri FROM uploads WHERE checked_at < now() - interval '1 hour'
             ORDER BY checked_at LIMIT 200)
      """;

  private final Jdbi jdbi;

  public UploadRows(Database database) {
    jdbi = database.jdbi();
  }

  /**
   * Records an upload, unless it is on record.
   *
   * @param counts whether this is a new arrival of it
   * @return false if the request's id came with another file before
   */
  public boolean add(String uri, String documentId, String requestId, boolean counts) {
    return jdbi.inTransaction(
        handle -> {
          // The request is locked before the file, and the sweep locks files alone.
          handle.execute(
              "SELECT pg_advisory_xact_lock(hashtext('pdf_ingest.upload_requests'), hashtext(?))",
              requestId);
          lock(handle, uri);
          Set<String> earlier =
              handle
                  .select("SELECT uri FROM uploads WHERE request_id = ?", requestId)
                  .mapTo(String.class)
                  .set();
          if (earlier.isEmpty()) {
            handle.execute(
                "INSERT INTO uploads (uri, document_id, request_id) VALUES (?, ?, ?)",
                uri,
                documentId,
                requestId);
          } else if (counts) {
            handle.execute(ARRIVES_AGAIN, uri, requestId);
          }
          return earlier.isEmpty() || earlier.contains(uri);
        });
  }

  /** Takes back one arrival, whose sender was not promised anything. */
  public void refuse(String uri, String requestId) {
    jdbi.useHandle(
        handle ->
            handle.execute(
                "UPDATE uploads SET sendings = sendings - 1 WHERE uri = ? AND request_id = ?",
                uri,
                requestId));
  }

  /** Removes files that no request, document or standing failure needs. */
  public void sweep(Remover files) {
    long removed;
    do {
      List<String> uris =
          jdbi.withHandle(handle -> handle.select(WORTH_CHECKING).mapTo(String.class).list());
      removed = uris.stream().filter(uri -> removeUnlessNeeded(uri, files)).count();
    } while (removed > 0);
  }

  private boolean removeUnlessNeeded(String uri, Remover files) {
    return jdbi.inTransaction(
        handle -> {
          lock(handle, uri);
          // No row means that another server has removed the file.
          return handle.execute(SETTLE, uri) > 0
              && !handle.select(IS_NEEDED, uri).mapTo(boolean.class).one()
              && files.remove(uri)
              && handle.execute("DELETE FROM uploads WHERE uri = ?", uri) > 0;
        });
  }

  private static void lock(Handle handle, String uri) {
    handle.execute(
        "SELECT pg_advisory_xact_lock(hashtext('pdf_ingest.uploads'), hashtext(?))", uri);
  }
}
