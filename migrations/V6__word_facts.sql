-- What the reader knew about each word: its styles, and the table cell that holds it.
-- A worker of the first release leaves these columns null.

ALTER TABLE pages ADD COLUMN has_word_facts boolean;
ALTER TABLE lines ADD COLUMN token_styles text[], ALTER token_styles SET STATISTICS 0;
ALTER TABLE table_cells ADD COLUMN tokens integer[], ALTER tokens SET STATISTICS 0;

-- delete_content() and truncate_content() name the first release's tables. Each later table gets
-- triggers of its own, which also fire for a worker that does not know the table.

CREATE FUNCTION delete_rows_of_table() RETURNS trigger
LANGUAGE plpgsql SET search_path = pdf_ingest, pg_temp SET enable_seqscan = off SET jit = off AS $$
DECLARE
  keys bigint[];
BEGIN
  IF TG_OP = 'TRUNCATE' THEN
    BEGIN
      EXECUTE format('TRUNCATE %I', TG_ARGV[0]);
    EXCEPTION WHEN object_in_use THEN
      NULL; -- The statement that fired the trigger names this table too.
    END;
  ELSE
    keys := ARRAY(SELECT id FROM deleted);
    IF cardinality(keys) > 0 THEN
      EXECUTE format('DELETE FROM %I WHERE document_key = ANY ($1)', TG_ARGV[0]) USING keys;
    END IF;
  END IF;
  RETURN NULL;
END
$$;
COMMENT ON FUNCTION delete_rows_of_table IS
  'Deletes the rows of deleted documents from the table that the trigger names.';

-- By default a table is vacuumed when a fifth of it is dead, and more slowly than workers replace documents.
CREATE PROCEDURE vacuum_early(names text[])
LANGUAGE plpgsql SET search_path = pdf_ingest, pg_temp AS $$
DECLARE
  name text;
BEGIN
  FOREACH name IN ARRAY names LOOP
    EXECUTE format(
      'ALTER TABLE %I SET (autovacuum_vacuum_scale_factor = 0.05, autovacuum_vacuum_cost_limit = 2000)', name);
  END LOOP;
END
$$;
COMMENT ON PROCEDURE vacuum_early IS 'Has autovacuum free the room of replaced rows in these tables soon.';

CREATE PROCEDURE register_content_table(name text)
LANGUAGE plpgsql SET search_path = pdf_ingest, pg_temp AS $$
BEGIN
  EXECUTE format(
    'CREATE TRIGGER %I AFTER DELETE ON documents REFERENCING OLD TABLE AS deleted
     FOR EACH STATEMENT EXECUTE FUNCTION delete_rows_of_table(%L)', 'delete_' || name, name);
  EXECUTE format(
    'CREATE TRIGGER %I AFTER TRUNCATE ON documents EXECUTE FUNCTION delete_rows_of_table(%L)',
    'truncate_' || name, name);
  CALL vacuum_early(ARRAY[name]);
END
$$;
COMMENT ON PROCEDURE register_content_table IS
  'For migrations: has a table with the column document_key lose its rows with their document.';
