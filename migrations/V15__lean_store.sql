-- A store that holds more, and stays small.
--
-- The option store=lean: a page's lines, blocks, shapes and tables as one packed row.
-- A lean page's hidden lines are also rows of lines, so the audit's views find them.

CREATE TABLE page_layouts (
  document_key bigint NOT NULL,
  number       integer NOT NULL,
  table_count  integer NOT NULL,
  ocr_words    integer NOT NULL,
  line_boxes   real[] NOT NULL,
  packed       bytea NOT NULL,
  PRIMARY KEY (document_key, number)
);
ALTER TABLE page_layouts
  ALTER line_boxes SET STORAGE MAIN, ALTER line_boxes SET STATISTICS 0,
  ALTER packed SET STORAGE MAIN, ALTER packed SET STATISTICS 0;
CALL register_content_table('page_layouts');
COMMENT ON TABLE page_layouts IS
  'The lines, blocks, shapes and tables of a page that was stored with store=lean.';
COMMENT ON COLUMN page_layouts.document_key IS 'The id of the row in documents.';

-- Compression takes a third off a page's text. A server that lacks LZ4 uses its slower default.
-- MAIN keeps a compressed value in its row. Rows that are already stored stay as they are.
ALTER TABLE pages RESET (toast_tuple_target), ALTER text SET STORAGE MAIN;
DO $$
BEGIN
  ALTER TABLE pages ALTER text SET COMPRESSION lz4;
  ALTER TABLE page_layouts ALTER line_boxes SET COMPRESSION lz4, ALTER packed SET COMPRESSION lz4;
EXCEPTION WHEN feature_not_supported THEN
  NULL;
END
$$;

CALL vacuum_early('{documents, outline_items, form_fields, signatures, attachments, qr_bills, pages,
  page_words, lines, blocks, shapes, annotations, tables, table_cells}');

CREATE OR REPLACE VIEW pages_needing_ocr AS
SELECT d.document_id, p.number AS page, d.uri, d.labels
FROM documents d JOIN pages p ON p.document_key = d.id
WHERE d.pages_needing_ocr > 0 AND p.needs_ocr
  -- A word or two may come from a logo. Each word has four numbers in token_boxes.
  AND coalesce(
    (SELECT ocr_words FROM page_layouts WHERE document_key = d.id AND number = p.number),
    (SELECT coalesce(sum(cardinality(l.token_boxes)), 0) / 4 FROM lines l
     WHERE l.document_key = d.id AND l.page = p.number AND l.ocr_confidence IS NOT NULL)) < 3;

CREATE FUNCTION search_boxes(
  key bigint, page integer, text_start integer, section text, words tsvector, wanted text[])
RETURNS jsonb LANGUAGE plpgsql STABLE STRICT SET search_path = pdf_ingest, pg_temp AS $$
DECLARE
  -- Offsets count characters of the page's text, which is its lines joined by line feeds.
  hits int8multirange;
  lean_boxes real[];
BEGIN
  WITH piece AS (
    -- Word n is piece 2n, as in search_snippet.
    SELECT n, length(piece) AS length,
           text_start - 1 + sum(length(piece)) OVER (ORDER BY n) AS stop
    FROM unnest(string_to_array(
           regexp_replace(replace(section, U&'\FFFF', ' '), search_word_pattern(),
                          U&'\FFFF' || '\&' || U&'\FFFF', 'g'), U&'\FFFF'))
         WITH ORDINALITY AS pieces (piece, n))
  SELECT range_agg(int8range(stop - length, stop)) INTO hits FROM piece
  WHERE n IN (SELECT 2 * place FROM unnest(words), unnest(positions) place WHERE lexeme = ANY (wanted));

  SELECT line_boxes INTO lean_boxes FROM page_layouts WHERE document_key = key AND number = page;
  IF FOUND THEN
    RETURN (
      WITH line AS (
        SELECT l.n, length(l.text) AS length, sum(length(l.text) + 1) OVER (ORDER BY l.n) - 1 AS stop
        FROM pages p, string_to_table(p.text, E'\n') WITH ORDINALITY AS l (text, n)
        WHERE p.document_key = key AND p.number = page)
      SELECT coalesce(jsonb_agg(search_box(page, lean_boxes[4 * n - 3 : 4 * n]) ORDER BY n), '[]')
      FROM line WHERE hits && int8range(stop - length, stop) AND 4 * n <= cardinality(lean_boxes));
  END IF;
  RETURN (
    WITH line AS (
      SELECT l.number, l.text, l.token_texts, l.token_boxes,
             sum(length(l.text) + 1) OVER (ORDER BY l.number) - length(l.text) - 1 AS start
      FROM lines l WHERE l.document_key = key AND l.page = search_boxes.page
    ), token AS (
      SELECT l.number AS line, t.n, length(t.text) AS length, l.token_boxes[4 * t.n - 3 : 4 * t.n] AS box,
             l.start + sum(length(t.text) + 1) OVER (PARTITION BY l.number ORDER BY t.n) - 1 AS stop
      FROM line l, unnest(coalesce(l.token_texts, string_to_array(l.text, ' '))) WITH ORDINALITY AS t (text, n)
      WHERE hits && int8range(l.start, l.start + length(l.text)))
    SELECT coalesce(jsonb_agg(search_box(page, box) ORDER BY line, n), '[]')
    FROM token WHERE hits && int8range(stop - length, stop));
END
$$;
COMMENT ON FUNCTION search_boxes IS
  'The boxes of the tokens in which the wanted lexemes stand; on a lean page, of the lines.';

CREATE FUNCTION search_box(page integer, box real[]) RETURNS jsonb LANGUAGE sql STABLE
RETURN jsonb_build_object('page', page, 'x', box[1], 'y', box[2], 'width', box[3], 'height', box[4]);
COMMENT ON FUNCTION search_box IS 'A box of a hit, from its x, y, width and height.';
