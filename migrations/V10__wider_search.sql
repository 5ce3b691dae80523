-- Search beyond page text, with boxes, prefixes and paging.
--
-- A word is now also stored under the stem that it has with its accents. Everything that V4
-- describes is stored too, so search() and search_query() find the rows of any worker.
-- Hidden lines end a page's text, and page_words no longer covers them.

ALTER TABLE documents ADD COLUMN parts_searchable boolean;
CREATE INDEX documents_without_part_words ON documents (id) WHERE parts_searchable IS NULL;

CREATE INDEX documents_by_label ON documents USING gin (labels jsonb_path_ops)
  WITH (gin_pending_list_limit = 256);

CREATE TABLE part_words (
  document_key bigint NOT NULL,
  number       integer NOT NULL,
  found_in     text NOT NULL,
  page         integer,
  name         text,
  boxes        jsonb,
  text_start   integer NOT NULL,
  text         text NOT NULL,
  words        tsvector NOT NULL,
  PRIMARY KEY (document_key, number)
);
ALTER TABLE part_words ALTER words SET STATISTICS 0, ALTER text SET STATISTICS 0;
CREATE INDEX part_words_by_word ON part_words USING gin (words) WITH (gin_pending_list_limit = 512);
CALL register_content_table('part_words');
COMMENT ON TABLE part_words IS 'The words of a text other than a page''s visible text, for search.';
COMMENT ON COLUMN part_words.document_key IS 'The id of the row in documents.';
COMMENT ON COLUMN part_words.number IS 'Its place among the document''s rows, from 1.';
COMMENT ON COLUMN part_words.found_in IS
  'title, metadata, form_field, comment, outline, attachment or hidden_text.';
COMMENT ON COLUMN part_words.page IS 'The page that it is on or leads to, if any.';
COMMENT ON COLUMN part_words.name IS
  'The name of the metadata entry or form field, or the comment''s author.';
COMMENT ON COLUMN part_words.boxes IS 'Where a form field or comment is: page, x, y, width, height.';
COMMENT ON COLUMN part_words.text_start IS 'Where the row starts in the whole text, from 1.';
COMMENT ON COLUMN part_words.text IS 'The text. For hidden_text, the page''s with its hidden lines.';
COMMENT ON COLUMN part_words.words IS 'As page_words.words. Hidden words have the weight A.';

CREATE OR REPLACE FUNCTION search_any(lexemes text[]) RETURNS tsquery LANGUAGE sql IMMUTABLE STRICT
RETURN (SELECT string_agg(
          quote_literal(rtrim(lexeme, '*')) || CASE WHEN lexeme LIKE '%*' THEN ':*' ELSE '' END,
          ' | ')::tsquery
        FROM unnest(lexemes) lexeme);
COMMENT ON FUNCTION search_any IS 'A query for any of the lexemes. One that ends in * is a prefix.';

CREATE FUNCTION search_languages_in_use() RETURNS SETOF search_languages
LANGUAGE sql STABLE SET search_path = pdf_ingest, pg_temp SET enable_seqscan = off SET jit = off AS $$
  SELECT * FROM search_languages l
  WHERE (SELECT true FROM documents d WHERE d.search_language = l.code LIMIT 1)
$$;
COMMENT ON FUNCTION search_languages_in_use IS 'The languages that some stored document is stemmed by.';

CREATE FUNCTION search_parse_stemmed(words text, stems jsonb, OUT query tsquery, OUT wanted text[])
LANGUAGE plpgsql STABLE STRICT SET search_path = pdf_ingest, pg_temp AS $$
DECLARE
  languages search_languages[] := ARRAY(SELECT l FROM search_languages_in_use() l);
  term record;
  printed text;
  starred boolean;
  word text;
  forms text[];
  phrase tsquery;
  all_of tsquery;
BEGIN
  IF length(words) > 1000 THEN
    RAISE 'a search may have at most 1000 characters' USING ERRCODE = 'program_limit_exceeded';
  END IF;
  wanted := '{}';
  FOR term IN
    SELECT part[1] = '-' AS excluded, part[2] AS text, place < count(*) OVER () AS has_next
    FROM regexp_matches(translate(words, U&'\201C\201D\201E\00A0\3000', '"""  '),
                        '(-?)("[^"]*"?|[^\s"]+)', 'g') WITH ORDINALITY AS terms (part, place)
  LOOP
    IF search_fold(term.text) = 'or' AND NOT term.excluded AND term.has_next
       AND all_of IS NOT NULL THEN
      query := coalesce(query || all_of, all_of);
      all_of := NULL;
      CONTINUE;
    END IF;
    phrase := NULL;
    FOR printed, starred IN
      SELECT m[1], m[2] = '*'
      FROM regexp_matches(term.text, '(' || search_word_pattern() || ')(\*?)', 'g') m
    LOOP
      word := search_fold(printed);
      CONTINUE WHEN word = '';
      -- A prefix of two letters would match the language code that each stem begins with.
      IF starred AND length(word) >= 3 THEN
        forms := (word || '*') || ARRAY(SELECT l.code || ':' || word || '*' FROM unnest(languages) l);
      ELSIF stems ? printed THEN
        forms := word || ARRAY(SELECT jsonb_array_elements_text(stems -> printed));
      ELSE
        forms := word || ARRAY(
          SELECT DISTINCT l.code || ':' || search_fold(form)
          FROM unnest(languages) l,
               unnest(word || ts_lexize(l.dictionary::regdictionary, word)
                           || ts_lexize(l.dictionary::regdictionary, normalize(printed, NFKC))) form);
      END IF;
      phrase := coalesce(phrase <-> search_any(forms), search_any(forms));
      IF NOT term.excluded THEN
        wanted := wanted || forms;
      END IF;
    END LOOP;
    IF term.excluded THEN
      phrase := !! phrase;
    END IF;
    all_of := coalesce(all_of && phrase, all_of, phrase);
  END LOOP;
  query := coalesce(query || all_of, query, all_of);
END
$$;
COMMENT ON FUNCTION search_parse_stemmed IS
  'As search_parse. stems maps a word as typed to its lexemes; the server stems a word that it lacks.';

CREATE OR REPLACE FUNCTION search_parse(words text, OUT query tsquery, OUT wanted text[])
LANGUAGE sql STABLE STRICT SET search_path = pdf_ingest, pg_temp AS $$
  SELECT * FROM search_parse_stemmed(words, '{}')
$$;

CREATE FUNCTION search_found(words tsvector, wanted text[]) RETURNS text[]
LANGUAGE sql IMMUTABLE STRICT
RETURN wanted || ARRAY(
  SELECT lexeme FROM unnest(wanted) prefix, unnest(tsvector_to_array(words)) lexeme
  WHERE prefix LIKE '%*' AND starts_with(lexeme, rtrim(prefix, '*')));
COMMENT ON FUNCTION search_found IS 'The wanted lexemes, with those that a wanted prefix matches.';

CREATE OR REPLACE FUNCTION search(
  words text, labels jsonb DEFAULT '{}', max_results integer DEFAULT 10,
  start_mark text DEFAULT '«', stop_mark text DEFAULT '»')
RETURNS TABLE (document_id text, page integer, rank real, snippet text, title text, uri text)
LANGUAGE plpgsql STABLE STRICT SET search_path = pdf_ingest, pg_temp SET enable_seqscan = off
SET jit = off SET plan_cache_mode = force_custom_plan AS $$
DECLARE
  query tsquery;
  wanted text[];
  any_wanted tsquery;
BEGIN
  SELECT * INTO query, wanted FROM search_parse(search.words);
  any_wanted := search_any(wanted);
  RETURN QUERY
  WITH matching AS (
    -- The first term counts how often the words occur, and the second how near to each other.
    SELECT w.document_key, w.page, w.text_start,
           coalesce(ts_rank(w.words, any_wanted, 1) + ts_rank(w.words, query, 1), 0) AS rank
    FROM page_words w
    WHERE w.words @@ query
      AND (search.labels = '{}' OR EXISTS (
        SELECT FROM documents d WHERE d.id = w.document_key AND d.labels @> search.labels))
  ), by_page AS (
    SELECT DISTINCT ON (m.document_key, m.page) m.*
    FROM matching m
    ORDER BY m.document_key, m.page, m.rank DESC, m.text_start
  ), best AS (
    SELECT * FROM by_page b ORDER BY b.rank DESC, b.document_key, b.page LIMIT max_results
  )
  SELECT d.document_id, b.page, b.rank,
         search_snippet(substr(p.text, w.text_start, w.text_length),
                        w.words, search_found(w.words, wanted), start_mark, stop_mark),
         d.title, d.uri
  FROM best b
  JOIN page_words w USING (document_key, page, text_start)
  JOIN pages p ON p.document_key = b.document_key AND p.number = b.page
  JOIN documents d ON d.id = b.document_key
  ORDER BY b.rank DESC, b.document_key, b.page;
END
$$;

CREATE FUNCTION search_documents(labels jsonb, id_prefix text, uri_prefix text, document_ids text[])
RETURNS TABLE (id bigint) LANGUAGE sql STABLE AS $$
  SELECT d.id FROM pdf_ingest.documents d
  WHERE ($1 = '{}' OR d.labels @> $1)
    AND ($2 = '' OR starts_with(d.document_id, $2)) AND ($3 = '' OR starts_with(d.uri, $3))
    AND ($4 IS NULL OR d.document_id = ANY ($4))
$$;
COMMENT ON FUNCTION search_documents IS 'The keys of the documents that pass the filters of search_all.';

CREATE TYPE ranked_section AS (document_key bigint, page integer, text_start integer, rank real);

-- The first term counts how often the words occur, and the second how near to each other.
CREATE FUNCTION search_rank(words tsvector, query tsquery, any_wanted tsquery) RETURNS real
LANGUAGE sql IMMUTABLE
RETURN coalesce(ts_rank('{0.1, 0.1, 0.1, 0.1}', words, any_wanted, 1)
                + ts_rank('{0.1, 0.1, 0.1, 0.1}', words, query, 1), 0);
COMMENT ON FUNCTION search_rank IS 'How well a text matches, for its length.';

CREATE FUNCTION search_sections(
  query tsquery, any_wanted tsquery, labels jsonb, id_prefix text, uri_prefix text,
  document_ids text[], most integer) RETURNS ranked_section[]
LANGUAGE plpgsql STABLE SET search_path = pdf_ingest, pg_temp SET enable_seqscan = off
SET jit = off SET plan_cache_mode = force_custom_plan AS $$
DECLARE
  unfiltered constant boolean :=
    labels = '{}' AND id_prefix = '' AND uri_prefix = '' AND document_ids IS NULL;
  sample constant integer := 200;
  -- Pages are read one by one only if about one in so many matches.
  sparsest constant integer := 5;
  seen bigint;
  sections ranked_section[];
  scanned bigint;
BEGIN
  -- The text index must list every page with a word before it gives the first. For a common word it
  -- is quicker to read the newest pages until there are enough. A sample shows whether it is common.
  FOREACH scanned IN ARRAY CASE WHEN most IS NULL THEN '{}' ELSE ARRAY[sample, sparsest * most::bigint] END
  LOOP
    WITH newest AS (
      SELECT w.* FROM (SELECT id FROM search_documents(labels, id_prefix, uri_prefix, document_ids)
                       ORDER BY id DESC LIMIT scanned) d,
                      LATERAL (SELECT * FROM page_words WHERE document_key = d.id OFFSET 0) w
      LIMIT scanned)
    SELECT ARRAY(SELECT (document_key, page, text_start, search_rank(words, query, any_wanted))::ranked_section
                 FROM newest WHERE words @@ query LIMIT most)
    INTO sections;
    IF cardinality(sections) = most THEN
      RETURN sections;
    END IF;
    IF NOT unfiltered THEN
      SELECT count(*) INTO seen
      FROM (SELECT FROM search_documents(labels, id_prefix, uri_prefix, document_ids) d
            LEFT JOIN LATERAL (SELECT FROM page_words WHERE document_key = d.id OFFSET 0) w ON true
            LIMIT scanned) counted;
      IF seen < scanned THEN
        RETURN sections; -- Those were all the pages that pass the filters.
      END IF;
    END IF;
    EXIT WHEN CASE
      WHEN unfiltered THEN cardinality(sections) < sample / sparsest
      -- The text index would check each match against the filters, so a few documents are read whole.
      ELSE cardinality(sections) < 2 AND EXISTS (
        SELECT FROM search_documents(labels, id_prefix, uri_prefix, document_ids) OFFSET most / 2)
    END;
  END LOOP;
  RETURN ARRAY(
    SELECT (w.document_key, w.page, w.text_start, search_rank(w.words, query, any_wanted))::ranked_section
    FROM page_words w
    WHERE w.words @@ query
      AND (unfiltered OR (SELECT true FROM search_documents(labels, id_prefix, uri_prefix, document_ids) d
                          WHERE d.id = w.document_key))
    LIMIT most);
END
$$;
COMMENT ON FUNCTION search_sections IS 'The matching rows of page_words with their ranks: all, or the most asked for.';

CREATE FUNCTION search_all(
  words text, labels jsonb DEFAULT '{}', max_results integer DEFAULT 10, after text DEFAULT NULL,
  id_prefix text DEFAULT '', uri_prefix text DEFAULT '', document_ids text[] DEFAULT NULL,
  include_hidden boolean DEFAULT false, max_ranked integer DEFAULT 2000,
  start_mark text DEFAULT '«', stop_mark text DEFAULT '»', stems jsonb DEFAULT '{}')
RETURNS TABLE (document_id text, page integer, rank real, snippet text, found_in text, name text,
               boxes jsonb, title text, uri text, cursor text, ranked_all boolean)
LANGUAGE plpgsql STABLE SET search_path = pdf_ingest, pg_temp SET enable_seqscan = off
SET jit = off SET plan_cache_mode = force_custom_plan AS $$
DECLARE
  query tsquery;
  wanted text[];
  any_wanted tsquery;
  unfiltered boolean := labels = '{}' AND id_prefix = '' AND uri_prefix = '' AND document_ids IS NULL;
  sections ranked_section[];
  -- The score, document key, page and part number of the last hit that the caller has.
  last bigint[];
BEGIN
  IF after !~ '^\d{1,18}(-\d{1,18}){3}$' THEN
    RAISE 'that is not a cursor that a search gave' USING ERRCODE = 'invalid_parameter_value';
  END IF;
  last := string_to_array(after, '-');
  SELECT * INTO query, wanted FROM search_parse_stemmed(search_all.words, stems);
  any_wanted := search_any(wanted);
  sections := search_sections(query, any_wanted, labels, id_prefix, uri_prefix, document_ids, max_ranked);
  RETURN QUERY
  WITH matching AS (
    (SELECT DISTINCT ON (s.document_key, s.page) s.document_key, s.page, 0 AS part, s.text_start, s.rank
     FROM unnest(sections) s
     ORDER BY s.document_key, s.page, s.rank DESC, s.text_start)
    UNION ALL
    -- A rank is divided by the text's length, so these short texts are weighed down to compete with pages.
    (SELECT w.document_key, coalesce(w.page, 0), w.number, w.text_start,
           (search_rank(w.words, query, any_wanted)
            * CASE WHEN w.found_in = 'hidden_text' THEN 1 WHEN w.found_in = 'title' THEN 0.5
                   WHEN w.found_in = 'metadata' AND w.name IN ('creator', 'producer') THEN 0.05
                   ELSE 0.25 END)::real
    FROM part_words w
    WHERE w.words @@ (query && any_wanted) AND cardinality(wanted) > 0
      AND (w.found_in <> 'hidden_text' OR include_hidden AND ts_filter(w.words, '{a}') @@ any_wanted)
      AND (unfiltered OR (SELECT true FROM search_documents(labels, id_prefix, uri_prefix, document_ids) d
                          WHERE d.id = w.document_key))
    LIMIT max_ranked)
  ), best AS (
    SELECT m.*, score FROM matching m, LATERAL (SELECT (m.rank * 1e9)::bigint) AS scored (score)
    WHERE last IS NULL
       OR (-score, m.document_key, m.page, m.part) > (-last[1], last[2], last[3], last[4])
    ORDER BY score DESC, m.document_key, m.page, m.part
    LIMIT max_results
  )
  SELECT d.document_id, nullif(b.page, 0), b.rank,
         search_snippet(t.text, t.words, lexemes, start_mark, stop_mark), t.found_in, t.name,
         CASE WHEN t.found_in IN ('text', 'hidden_text')
              THEN search_boxes(b.document_key, b.page, b.text_start, t.text, t.words, lexemes)
              ELSE coalesce(t.boxes, '[]') END,
         d.title, d.uri, concat_ws('-', b.score, b.document_key, b.page, b.part),
         max_ranked IS NULL
           OR greatest(cardinality(sections), (SELECT count(*) FROM matching m WHERE m.part > 0)) < max_ranked
  FROM best b
  JOIN documents d ON d.id = b.document_key,
  LATERAL (
    SELECT 'text' AS found_in, NULL AS name, NULL::jsonb AS boxes, w.words,
           substr(p.text, w.text_start, w.text_length) AS text
    FROM page_words w JOIN pages p ON p.document_key = w.document_key AND p.number = w.page
    WHERE b.part = 0 AND (w.document_key, w.page, w.text_start) = (b.document_key, b.page, b.text_start)
    UNION ALL
    SELECT w.found_in, w.name, w.boxes,
           CASE WHEN w.found_in = 'hidden_text' THEN ts_filter(w.words, '{a}') ELSE w.words END, w.text
    FROM part_words w WHERE (w.document_key, w.number) = (b.document_key, b.part)) t,
  search_found(t.words, wanted) AS lexemes
  ORDER BY b.score DESC, b.document_key, b.page, b.part;
END
$$;
COMMENT ON FUNCTION search_all IS
  'Pages, form values, comments, metadata, bookmarks and attachment names that match a query, best first.';
