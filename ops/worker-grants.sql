-- Makes the role pdf_ingest_worker, which does a worker's job and may not change the schema.
--
-- Run it after `pdf-ingest migrate`, as the schema's owner, who needs CREATEROLE the first time:
--   psql "$PDF_INGEST_DATABASE_URL" -f ops/worker-grants.sql
-- Then: GRANT pdf_ingest_worker TO the_role_that_workers_log_in_as;

DO $$
BEGIN
  IF to_regrole('pdf_ingest_worker') IS NULL THEN
    CREATE ROLE pdf_ingest_worker NOLOGIN;
  END IF;
END
$$;

GRANT USAGE ON SCHEMA pdf_ingest TO pdf_ingest_worker;
GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA pdf_ingest TO pdf_ingest_worker;
GRANT USAGE ON ALL SEQUENCES IN SCHEMA pdf_ingest TO pdf_ingest_worker;
REVOKE INSERT, UPDATE, DELETE
  ON pdf_ingest.flyway_schema_history, pdf_ingest.recovery_codes, pdf_ingest.search_languages,
     pdf_ingest.api_tokens, pdf_ingest.console_sessions, pdf_ingest.api_cursor_key
  FROM pdf_ingest_worker;

-- What later migrations add is covered too.
ALTER DEFAULT PRIVILEGES IN SCHEMA pdf_ingest
  GRANT SELECT, INSERT, UPDATE, DELETE ON TABLES TO pdf_ingest_worker;
ALTER DEFAULT PRIVILEGES IN SCHEMA pdf_ingest GRANT USAGE ON SEQUENCES TO pdf_ingest_worker;
