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

CREATE FUNCTION search_parse_stemmed(
  words text, stems jsonb, OUT query tsquery, OUT wanted text[], OUT unordered tsquery)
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
  phrase_unordered tsquery;
  all_of_unordered tsquery;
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
      unordered := coalesce(unordered || all_of_unordered, all_of_unordered);
      all_of := NULL;
      all_of_unordered := NULL;
      CONTINUE;
    END IF;
    phrase := NULL;
    phrase_unordered := NULL;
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
      phrase_unordered := coalesce(phrase_unordered && search_any(forms), search_any(forms));
      IF NOT term.excluded THEN
        wanted := wanted || forms;
      END IF;
    END LOOP;
    IF term.excluded THEN
      phrase := !! phrase;
      phrase_unordered := phrase;
    END IF;
    all_of := coalesce(all_of && phrase, all_of, phrase);
    all_of_unordered := coalesce(all_of_unordered && phrase_unordered, all_of_unordered, phrase_unordered);
  END LOOP;
  query := coalesce(query || all_of, query, all_of);
  unordered := coalesce(unordered || all_of_unordered, unordered, all_of_unordered);
END
$$;
COMMENT ON FUNCTION search_parse_stemmed IS
  'As search_parse. stems maps a word as typed to its lexemes; the server stems a word that it lacks.'
  ' unordered asks only that the words of each phrase occur, which is all that the text index can tell.';

CREATE OR REPLACE FUNCTION search_parse(words text, OUT query tsquery, OUT wanted text[])
LANGUAGE sql STABLE STRICT SET search_path = pdf_ingest, pg_temp AS $$
  SELECT query, wanted FROM search_parse_stemmed(words, '{}')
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

CREATE TYPE ranked_section AS (
  document_key bigint, page integer, part integer, text_start integer, rank real);

-- The first term counts how often the words occur, and the second how near to each other.
CREATE FUNCTION search_rank(words tsvector, query tsquery, any_wanted tsquery) RETURNS real
LANGUAGE sql IMMUTABLE
RETURN coalesce(ts_rank('{0.1, 0.1, 0.1, 0.1}', words, any_wanted, 1)
                + ts_rank('{0.1, 0.1, 0.1, 0.1}', words, query, 1), 0);
COMMENT ON FUNCTION search_rank IS 'How well a text matches, for its length.';

-- A rank is divided by the text's length, so the short parts are weighed down to compete with pages.
CREATE FUNCTION search_rows(parts boolean)
RETURNS TABLE (document_key bigint, page integer, part integer, text_start integer, words tsvector,
               hidden boolean, weight real)
LANGUAGE sql STABLE AS $$
  SELECT document_key, page, 0, text_start, words, false, 1::real FROM pdf_ingest.page_words WHERE NOT $1
  UNION ALL
  SELECT document_key, coalesce(page, 0), number, text_start, words, found_in = 'hidden_text',
         CASE WHEN found_in = 'hidden_text' THEN 1 WHEN found_in = 'title' THEN 0.5
              WHEN found_in = 'metadata' AND name IN ('creator', 'producer') THEN 0.05
              ELSE 0.25 END::real
  FROM pdf_ingest.part_words WHERE $1
$$;
COMMENT ON FUNCTION search_rows IS 'The rows of page_words, or those of part_words, in one form.';

CREATE FUNCTION search_matches(
  words tsvector, hidden boolean, query tsquery, any_wanted tsquery, include_hidden boolean)
RETURNS boolean LANGUAGE sql IMMUTABLE
RETURN words @@ query AND (NOT hidden OR include_hidden AND ts_filter(words, '{a}') @@ any_wanted);
COMMENT ON FUNCTION search_matches IS 'Whether a row matches. A row of hidden text needs a hidden word.';

CREATE FUNCTION search_sections(
  parts boolean, query tsquery, unordered tsquery, any_wanted tsquery, include_hidden boolean,
  labels jsonb, id_prefix text, uri_prefix text, document_ids text[], fewest integer, most integer,
  OUT sections ranked_section[], OUT complete boolean)
LANGUAGE plpgsql STABLE SET search_path = pdf_ingest, pg_temp SET enable_seqscan = off
SET jit = off SET plan_cache_mode = force_custom_plan AS $$
DECLARE
  unfiltered constant boolean :=
    labels = '{}' AND id_prefix = '' AND uri_prefix = '' AND document_ids IS NULL;
  -- After so many rows have been checked, the fewest matches are enough.
  most_checked constant bigint := 2 * most::bigint;
  sample constant integer := 200;
  -- The text index takes over if it would check fewer rows by this factor, and list no more than so many.
  index_advantage constant integer := 5;
  longest_list constant integer := 30000;
  all_rows constant real := (SELECT reltuples FROM pg_class
                             WHERE oid = CASE WHEN parts THEN 'part_words' ELSE 'page_words' END::regclass);
  list_is_long boolean;
  use_index boolean := false;
  newest_key bigint;
  next record;
  rows_read bigint := 0;
  with_words bigint := 0;
BEGIN
  sections := '{}';
  complete := false;
  -- The text index must list every row with a word before it gives the first, and knows nothing of the
  -- filters. For a common word or a narrow filter it is quicker to read documents, the newest first.
  IF most IS NOT NULL THEN
    newest_key := (SELECT max(id) FROM documents);
    FOR next IN
      SELECT w.words @@ unordered AS has_words,
             CASE WHEN search_matches(w.words, w.hidden, query, any_wanted, include_hidden)
                  THEN (d.id, w.page, w.part, w.text_start,
                        w.weight * search_rank(w.words, query, any_wanted))::ranked_section END AS section,
             -- The share of the store that passes the filters, as far as it has been read.
             CASE WHEN unfiltered THEN 1 ELSE d.place / (newest_key - d.id + 1)::float8 END AS share
      FROM (SELECT id, row_number() OVER (ORDER BY id DESC) AS place
            FROM search_documents(labels, id_prefix, uri_prefix, document_ids) ORDER BY id DESC) d
      LEFT JOIN LATERAL (SELECT * FROM search_rows(parts) WHERE document_key = d.id OFFSET 0) w ON true
    LOOP
      rows_read := rows_read + 1;
      IF next.has_words THEN
        with_words := with_words + 1;
        IF next.section IS NOT NULL THEN
          sections := sections || next.section;
          IF cardinality(sections) >= most THEN
            RETURN;
          END IF;
        END IF;
      END IF;
      CONTINUE WHEN rows_read % sample <> 0;
      list_is_long := all_rows * with_words / rows_read > longest_list;
      IF cardinality(sections) >= fewest
         AND (with_words >= most_checked OR rows_read >= most_checked AND (list_is_long OR NOT unfiltered)) THEN
        RETURN;
      END IF;
      use_index := NOT list_is_long AND index_advantage * (with_words + 1) < rows_read * next.share
                   OR rows_read * next.share >= index_advantage * most_checked;
      EXIT WHEN use_index;
    END LOOP;
    IF NOT use_index THEN
      complete := true;
      RETURN;
    END IF;
    -- These are common words in a rare order. Nothing is left to count, so the index checks the order too.
    IF with_words >= most_checked THEN
      unordered := query;
      most := least(most, fewest);
    END IF;
  ELSE
    unordered := query;
  END IF;

  sections := '{}';
  rows_read := 0;
  FOR next IN
    SELECT CASE WHEN search_matches(w.words, w.hidden, query, any_wanted, include_hidden)
                     AND (unfiltered OR (SELECT true FROM search_documents(labels, id_prefix, uri_prefix, document_ids) d
                                         WHERE d.id = w.document_key))
                THEN (w.document_key, w.page, w.part, w.text_start,
                      w.weight * search_rank(w.words, query, any_wanted))::ranked_section END AS section
    FROM search_rows(parts) w
    WHERE w.words @@ unordered
  LOOP
    rows_read := rows_read + 1;
    IF next.section IS NOT NULL THEN
      sections := sections || next.section;
      IF cardinality(sections) >= most OR cardinality(sections) >= fewest AND rows_read >= most_checked THEN
        RETURN;
      END IF;
    END IF;
  END LOOP;
  complete := true;
END
$$;
COMMENT ON FUNCTION search_sections IS
  'The matching rows of page_words or part_words with their ranks, and whether those are all. A null most asks for all.';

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
  unordered tsquery;
  fewest constant integer := greatest(20, max_results);
  on_pages record;
  in_parts record;
  -- The score, document key, page and part number of the last hit that the caller has.
  last bigint[];
BEGIN
  IF after !~ '^\d{1,18}(-\d{1,18}){3}$' THEN
    RAISE 'that is not a cursor that a search gave' USING ERRCODE = 'invalid_parameter_value';
  END IF;
  last := string_to_array(after, '-');
  SELECT * INTO query, wanted, unordered FROM search_parse_stemmed(search_all.words, stems);
  any_wanted := search_any(wanted);
  on_pages := search_sections(false, query, unordered, any_wanted, false,
                              labels, id_prefix, uri_prefix, document_ids, fewest, max_ranked);
  -- A query that only excludes words would find nearly every part, so a part needs a wanted word.
  in_parts := search_sections(true, query && any_wanted, unordered && any_wanted, any_wanted, include_hidden,
                              labels, id_prefix, uri_prefix, document_ids, fewest, max_ranked);
  RETURN QUERY
  WITH matching AS (
    (SELECT DISTINCT ON (s.document_key, s.page) s.*
     FROM unnest(on_pages.sections) s
     ORDER BY s.document_key, s.page, s.rank DESC, s.text_start)
    UNION ALL
    SELECT * FROM unnest(in_parts.sections)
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
         on_pages.complete AND in_parts.complete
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
