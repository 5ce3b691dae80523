-- Views for auditors. Days are in UTC.

CREATE INDEX recovery_events_by_day ON recovery_events (day, code);
CREATE INDEX ingestions_by_day ON ingestions (((finished_at AT TIME ZONE 'UTC')::date));
CREATE INDEX documents_partial ON documents (id) WHERE status = 'partial';

CREATE VIEW document_history AS
SELECT i.document_id, i.finished_at, i.request_id, i.action, i.status, i.unchanged, i.version,
       i.sha256, i.error_code, i.error_message,
       (SELECT coalesce(jsonb_object_agg(code, repairs), '{}')
        FROM (SELECT code, sum(count) AS repairs
              FROM recovery_events WHERE ingestion_id = i.id GROUP BY code) counted) AS recovery,
       i.id AS ingestion_id
FROM ingestions i;
COMMENT ON VIEW document_history IS 'A request for a document, with its outcome.';
COMMENT ON COLUMN document_history.document_id IS 'The name that requests give the document.';
COMMENT ON COLUMN document_history.finished_at IS 'When the request ended.';
COMMENT ON COLUMN document_history.request_id IS 'The request''s id.';
COMMENT ON COLUMN document_history.action IS 'ingest, delete or notification.';
COMMENT ON COLUMN document_history.status IS 'How the request ended.';
COMMENT ON COLUMN document_history.unchanged IS 'Whether the stored content was kept.';
COMMENT ON COLUMN document_history.version IS 'The document''s version once the request had ended.';
COMMENT ON COLUMN document_history.sha256 IS 'The SHA-256 of the bytes that were fetched.';
COMMENT ON COLUMN document_history.error_code IS 'Why the request failed.';
COMMENT ON COLUMN document_history.error_message IS
  'The cause of the failure, and what to do about it.';
COMMENT ON COLUMN document_history.recovery IS 'The number of repairs, by code.';
COMMENT ON COLUMN document_history.ingestion_id IS 'The id of the row in ingestions.';

CREATE VIEW repairs_by_code AS
SELECT e.code,
       count(DISTINCT e.ingestion_id) AS ingestions, sum(e.count) AS repairs, bool_or(e.lost) AS lost,
       (SELECT description FROM recovery_codes c WHERE c.code = e.code) AS description
FROM recovery_events e
GROUP BY e.code;
COMMENT ON VIEW repairs_by_code IS 'A recovery code, over all the history that is kept.';
COMMENT ON COLUMN repairs_by_code.code IS 'The recovery code.';
COMMENT ON COLUMN repairs_by_code.ingestions IS 'The requests whose file needed this repair.';
COMMENT ON COLUMN repairs_by_code.repairs IS 'How often it was made in all.';
COMMENT ON COLUMN repairs_by_code.lost IS 'Whether it lost content, or may have, in any of them.';
COMMENT ON COLUMN repairs_by_code.description IS 'What the code means.';

CREATE VIEW repairs_by_day AS
SELECT e.day, e.code,
       count(DISTINCT e.ingestion_id) AS ingestions, sum(e.count) AS repairs, bool_or(e.lost) AS lost
FROM recovery_events e
GROUP BY 1, 2;
COMMENT ON VIEW repairs_by_day IS 'A recovery code on one day.';
COMMENT ON COLUMN repairs_by_day.day IS 'The day on which the requests ended, in UTC.';
COMMENT ON COLUMN repairs_by_day.code IS 'The recovery code.';
COMMENT ON COLUMN repairs_by_day.ingestions IS 'The requests whose file needed this repair.';
COMMENT ON COLUMN repairs_by_day.repairs IS 'How often it was made in all.';
COMMENT ON COLUMN repairs_by_day.lost IS 'Whether it lost content, or may have, in any of them.';

CREATE VIEW repairs_by_producer AS
SELECT i.producer, e.code,
       count(DISTINCT e.ingestion_id) AS ingestions, sum(e.count) AS repairs, bool_or(e.lost) AS lost
FROM recovery_events e JOIN ingestions i ON i.id = e.ingestion_id
GROUP BY 1, 2;
COMMENT ON VIEW repairs_by_producer IS 'A recovery code in the files of one producing software.';
COMMENT ON COLUMN repairs_by_producer.producer IS
  'The software that wrote the PDFs. Null if they do not say.';
COMMENT ON COLUMN repairs_by_producer.code IS 'The recovery code.';
COMMENT ON COLUMN repairs_by_producer.ingestions IS 'The requests whose file needed this repair.';
COMMENT ON COLUMN repairs_by_producer.repairs IS 'How often it was made in all.';
COMMENT ON COLUMN repairs_by_producer.lost IS
  'Whether it lost content, or may have, in any of them.';

CREATE VIEW lost_content AS
SELECT d.document_id, d.version, loss.code, loss.pages, loss.repairs, loss.detail
FROM documents d, LATERAL (
  SELECT e.code,
         coalesce(array_agg(DISTINCT e.page) FILTER (WHERE e.page IS NOT NULL), '{}') AS pages,
         sum(e.count) AS repairs,
         (array_agg(e.detail))[1] AS detail
  FROM jsonb_to_recordset(d.recovery_log)
    AS e (code text, lost boolean, page integer, count integer, detail text)
  WHERE e.lost
  GROUP BY e.code) loss
WHERE d.status = 'partial';
COMMENT ON VIEW lost_content IS 'One way in which a stored document lost content, or may have.';
COMMENT ON COLUMN lost_content.document_id IS 'The name that requests give the document.';
COMMENT ON COLUMN lost_content.version IS 'The stored version.';
COMMENT ON COLUMN lost_content.code IS 'The recovery code.';
COMMENT ON COLUMN lost_content.pages IS
  'The pages concerned. Empty if the loss is not tied to a page.';
COMMENT ON COLUMN lost_content.repairs IS 'How often it happened.';
COMMENT ON COLUMN lost_content.detail IS 'What was found the first time.';

CREATE VIEW standing_failures AS
SELECT i.document_id, i.error_code, i.error_message, i.request_id, i.uri, i.finished_at,
       (SELECT d.version FROM documents d WHERE d.document_id = i.document_id) AS version
FROM ingestions i
WHERE i.error_code IS NOT NULL
  AND NOT EXISTS (
    SELECT FROM ingestions later
    WHERE later.document_id = i.document_id AND (later.place, later.id) > (i.place, i.id));
COMMENT ON VIEW standing_failures IS
  'A failed request that no later request for its document has followed.';
COMMENT ON COLUMN standing_failures.document_id IS
  'The document that the request is about. Null if it named none.';
COMMENT ON COLUMN standing_failures.error_code IS 'Why the request failed.';
COMMENT ON COLUMN standing_failures.error_message IS
  'The cause of the failure, and what to do about it.';
COMMENT ON COLUMN standing_failures.request_id IS 'The request''s id.';
COMMENT ON COLUMN standing_failures.uri IS 'Where the file is.';
COMMENT ON COLUMN standing_failures.finished_at IS 'When the request failed.';
COMMENT ON COLUMN standing_failures.version IS 'The earlier version that stands, if any.';

CREATE VIEW failures_by_code AS
SELECT error_code, count(*) AS failures, min(finished_at) AS first_at, max(finished_at) AS last_at
FROM standing_failures
GROUP BY error_code;
COMMENT ON VIEW failures_by_code IS 'The standing failures with one error code.';
COMMENT ON COLUMN failures_by_code.error_code IS 'Why the requests failed.';
COMMENT ON COLUMN failures_by_code.failures IS 'How many stand.';
COMMENT ON COLUMN failures_by_code.first_at IS 'When the oldest failed.';
COMMENT ON COLUMN failures_by_code.last_at IS 'When the newest failed.';

CREATE VIEW pages_needing_ocr AS
SELECT d.document_id, p.number AS page, d.uri
FROM documents d JOIN pages p ON p.document_key = d.id
WHERE d.pages_needing_ocr > 0 AND p.needs_ocr
  AND NOT EXISTS (
    SELECT FROM lines l
    WHERE l.document_key = d.id AND l.page = p.number AND l.ocr_confidence IS NOT NULL);
COMMENT ON VIEW pages_needing_ocr IS 'A stored page that needs OCR, and has no line that OCR read.';
COMMENT ON COLUMN pages_needing_ocr.document_id IS 'The name that requests give the document.';
COMMENT ON COLUMN pages_needing_ocr.page IS 'The number of the page.';
COMMENT ON COLUMN pages_needing_ocr.uri IS 'Where the file came from.';

CREATE VIEW security_findings AS
SELECT document_id, 'weak_encryption' AS finding,
       concat_ws(', revision ', cipher, revision) AS detail
FROM documents
-- Revision 5 has AES-256, behind a password hash that is quick to search.
WHERE cipher IN ('rc4_40', 'rc4_128') OR revision = 5
UNION ALL
SELECT document_id, 'mac_invalid', cipher FROM documents WHERE mac = 'invalid'
UNION ALL
SELECT d.document_id, 'signature_' || s.integrity, s.field_name
FROM signatures s JOIN documents d ON d.id = s.document_key
WHERE s.integrity IN ('altered', 'unsupported')
UNION ALL
SELECT d.document_id, 'changed_after_signing', string_agg(s.field_name, ', ' ORDER BY s.number)
FROM signatures s JOIN documents d ON d.id = s.document_key
WHERE s.integrity = 'intact'
GROUP BY d.document_id
HAVING NOT bool_or(s.covers_whole_file);
COMMENT ON VIEW security_findings IS
  'Weak encryption, or a broken signature or MAC, in a stored document.';
COMMENT ON COLUMN security_findings.document_id IS 'The name that requests give the document.';
COMMENT ON COLUMN security_findings.finding IS
  'weak_encryption, mac_invalid, signature_altered, signature_unsupported or changed_after_signing.';
COMMENT ON COLUMN security_findings.detail IS 'The cipher, or the signature fields.';

CREATE VIEW throughput AS
SELECT day, date_trunc('hour', finished_at, 'UTC') AS hour,
       count(*) AS requests,
       count(error_code) AS failed,
       coalesce(sum(page_count) FILTER (WHERE was_read), 0) AS pages,
       coalesce(sum(byte_size) FILTER (WHERE was_read), 0) AS bytes,
       percentile_disc(0.5) WITHIN GROUP (ORDER BY duration_ms) AS median_duration_ms,
       percentile_disc(0.5) WITHIN GROUP (ORDER BY latency_ms) AS median_latency_ms,
       percentile_disc(0.95) WITHIN GROUP (ORDER BY latency_ms) AS p95_latency_ms
FROM (SELECT finished_at, error_code, page_count, byte_size, duration_ms,
             (finished_at AT TIME ZONE 'UTC')::date AS day,
             status IN ('ok', 'recovered', 'partial') AND NOT unchanged AS was_read,
             (1000 * extract(epoch FROM finished_at - requested_at))::bigint AS latency_ms
      FROM ingestions) ended
GROUP BY 1, 2;
COMMENT ON VIEW throughput IS 'The requests that ended in one hour.';
COMMENT ON COLUMN throughput.day IS 'The day, in UTC.';
COMMENT ON COLUMN throughput.hour IS 'The start of the hour.';
COMMENT ON COLUMN throughput.requests IS 'The requests that ended.';
COMMENT ON COLUMN throughput.failed IS 'Those of them that failed.';
COMMENT ON COLUMN throughput.pages IS 'The pages of the files that were read and stored.';
COMMENT ON COLUMN throughput.bytes IS 'The size of those files.';
COMMENT ON COLUMN throughput.median_duration_ms IS
  'The time from a worker''s receiving a request to its end.';
COMMENT ON COLUMN throughput.median_latency_ms IS
  'The time from a request''s Kafka timestamp to its end.';
COMMENT ON COLUMN throughput.p95_latency_ms IS 'The 95th percentile of that time.';
