-- Pages, and everything on them.

CREATE TABLE pages (
  document_key    bigint NOT NULL,
  number          integer NOT NULL,
  label           text,
  width           real NOT NULL,
  height          real NOT NULL,
  rotation        integer NOT NULL,
  needs_ocr       boolean NOT NULL,
  unmapped_glyphs integer NOT NULL,
  text            text NOT NULL,
  PRIMARY KEY (document_key, number)
);
-- A page that fits in a block is stored as it is: compressing it costs more than it saves.
ALTER TABLE pages
  SET (toast_tuple_target = 8160), ALTER text SET STORAGE EXTERNAL, ALTER text SET STATISTICS 0;
COMMENT ON TABLE pages IS 'One page, as displayed.';
COMMENT ON COLUMN pages.document_key IS 'The id of the row in documents.';
COMMENT ON COLUMN pages.number IS 'Its place in the file, from 1.';
COMMENT ON COLUMN pages.label IS 'The page number that viewers show, such as iv.';
COMMENT ON COLUMN pages.width IS 'In points.';
COMMENT ON COLUMN pages.height IS 'In points.';
COMMENT ON COLUMN pages.rotation IS 'Degrees clockwise, already applied to every box.';
COMMENT ON COLUMN pages.needs_ocr IS 'Whether its text has to be read from images.';
COMMENT ON COLUMN pages.unmapped_glyphs IS
  'Glyphs with no known character, which the text has as U+FFFD.';
COMMENT ON COLUMN pages.text IS 'Its lines in reading order, joined by line feeds.';

CREATE TABLE page_words (
  document_key bigint NOT NULL,
  page         integer NOT NULL,
  text_start   integer NOT NULL,
  text_length  integer NOT NULL,
  words        tsvector NOT NULL,
  PRIMARY KEY (document_key, page, text_start)
);
-- Statistics of a tsvector or an array take seconds at every ANALYZE, and no plan needs them.
ALTER TABLE page_words
  SET (toast_tuple_target = 8160), ALTER words SET STORAGE EXTERNAL, ALTER words SET STATISTICS 0;
COMMENT ON TABLE page_words IS
  'The words of a page, for search. A page too big for one tsvector has several rows.';
COMMENT ON COLUMN page_words.document_key IS 'The id of the row in documents.';
COMMENT ON COLUMN page_words.page IS 'The number of the page.';
COMMENT ON COLUMN page_words.text_start IS
  'The first character of pages.text that the row covers, from 1.';
COMMENT ON COLUMN page_words.text_length IS 'The characters that the row covers.';
COMMENT ON COLUMN page_words.words IS
  'Its words without case and accents, and their stems. Match it with search_query().';

CREATE TABLE lines (
  document_key   bigint NOT NULL,
  page           integer NOT NULL,
  number         integer NOT NULL,
  block          integer NOT NULL,
  x              real NOT NULL,
  y              real NOT NULL,
  width          real NOT NULL,
  height         real NOT NULL,
  font_size      real NOT NULL,
  ocr_confidence real,
  bold           boolean NOT NULL,
  italic         boolean NOT NULL,
  font           text,
  text           text NOT NULL,
  token_boxes    real[] NOT NULL,
  token_texts    text[],
  token_kinds    text[],
  token_shapes   integer[],
  PRIMARY KEY (document_key, page, number)
);
ALTER TABLE lines ALTER text SET STATISTICS 0, ALTER token_boxes SET STATISTICS 0;
COMMENT ON TABLE lines IS 'A line of text. The view tokens gives its words one by one.';
COMMENT ON COLUMN lines.document_key IS 'The id of the row in documents.';
COMMENT ON COLUMN lines.page IS 'The number of the page.';
COMMENT ON COLUMN lines.number IS 'Its place in the page''s reading order, from 1.';
COMMENT ON COLUMN lines.block IS 'The number of the block that holds it.';
COMMENT ON COLUMN lines.x IS 'Points from the left of the page.';
COMMENT ON COLUMN lines.y IS 'Points from the top of the page.';
COMMENT ON COLUMN lines.width IS 'In points.';
COMMENT ON COLUMN lines.height IS 'In points.';
COMMENT ON COLUMN lines.font_size IS 'In points.';
COMMENT ON COLUMN lines.ocr_confidence IS 'From 0 to 1 if the line was read by OCR, else null.';
COMMENT ON COLUMN lines.bold IS 'Whether most of it is bold.';
COMMENT ON COLUMN lines.italic IS 'Whether most of it is italic.';
COMMENT ON COLUMN lines.font IS 'The font of most of its glyphs.';
COMMENT ON COLUMN lines.text IS 'Its tokens, joined by single spaces.';
COMMENT ON COLUMN lines.token_boxes IS 'x, y, width and height of each token in turn.';
COMMENT ON COLUMN lines.token_texts IS
  'Each token''s text. Null if splitting text at spaces gives them.';
COMMENT ON COLUMN lines.token_kinds IS 'Each token''s kind. Null if no token is under a link.';
COMMENT ON COLUMN lines.token_shapes IS 'Each token''s link. Null if no token is under a link.';

CREATE TABLE blocks (
  document_key bigint NOT NULL,
  page         integer NOT NULL,
  number       integer NOT NULL,
  x            real NOT NULL,
  y            real NOT NULL,
  width        real NOT NULL,
  height       real NOT NULL,
  level        integer,
  role         text NOT NULL,
  PRIMARY KEY (document_key, page, number)
);
COMMENT ON TABLE blocks IS 'Lines that belong together.';
COMMENT ON COLUMN blocks.document_key IS 'The id of the row in documents.';
COMMENT ON COLUMN blocks.page IS 'The number of the page.';
COMMENT ON COLUMN blocks.number IS 'Its place in the page''s reading order, from 1.';
COMMENT ON COLUMN blocks.x IS 'Points from the left of the page.';
COMMENT ON COLUMN blocks.y IS 'Points from the top of the page.';
COMMENT ON COLUMN blocks.width IS 'In points.';
COMMENT ON COLUMN blocks.height IS 'In points.';
COMMENT ON COLUMN blocks.level IS 'Of a heading or a list item, from 1.';
COMMENT ON COLUMN blocks.role IS 'paragraph, heading, list_item, table, header or footer.';

CREATE TABLE shapes (
  document_key bigint NOT NULL,
  page         integer NOT NULL,
  number       integer NOT NULL,
  x            real NOT NULL,
  y            real NOT NULL,
  width        real NOT NULL,
  height       real NOT NULL,
  type         text NOT NULL,
  source       text NOT NULL,
  text         text,
  target       text,
  target_page  integer,
  view         jsonb,
  pixel_width  integer,
  pixel_height integer,
  matrix       real[],
  format       text,
  data_uri     text,
  stroke_color text,
  fill_color   text,
  line_width   real,
  PRIMARY KEY (document_key, page, number)
);
ALTER TABLE shapes ALTER data_uri SET STORAGE EXTERNAL;
COMMENT ON TABLE shapes IS 'A link, an image or a drawn path.';
COMMENT ON COLUMN shapes.document_key IS 'The id of the row in documents.';
COMMENT ON COLUMN shapes.page IS 'The number of the page.';
COMMENT ON COLUMN shapes.number IS 'Its place among the page''s shapes, from 1.';
COMMENT ON COLUMN shapes.x IS 'Points from the left of the page.';
COMMENT ON COLUMN shapes.y IS 'Points from the top of the page.';
COMMENT ON COLUMN shapes.width IS 'In points.';
COMMENT ON COLUMN shapes.height IS 'In points.';
COMMENT ON COLUMN shapes.type IS
  'uri, email, goto, goto_remote, launch, named, image, rule, rect or curve.';
COMMENT ON COLUMN shapes.source IS 'annotation, inferred, embedded or drawn.';
COMMENT ON COLUMN shapes.text IS 'Link: the text that it covers.';
COMMENT ON COLUMN shapes.target IS 'Link: the URI, file or name, as written.';
COMMENT ON COLUMN shapes.target_page IS 'Link: the page that it leads to.';
COMMENT ON COLUMN shapes.view IS
  'Link: how it shows that page: type, left, top, right, bottom, zoom.';
COMMENT ON COLUMN shapes.pixel_width IS 'Image: its columns.';
COMMENT ON COLUMN shapes.pixel_height IS 'Image: its rows.';
COMMENT ON COLUMN shapes.matrix IS 'Image: six numbers that map its unit square to the page.';
COMMENT ON COLUMN shapes.format IS 'Image: how the PDF encodes it.';
COMMENT ON COLUMN shapes.data_uri IS 'Image: its data, with the option image_data.';
COMMENT ON COLUMN shapes.stroke_color IS 'Path: as #rrggbb, if it is stroked.';
COMMENT ON COLUMN shapes.fill_color IS 'Path: as #rrggbb, if it is filled.';
COMMENT ON COLUMN shapes.line_width IS 'Path: in points, if it is stroked.';

CREATE TABLE annotations (
  document_key bigint NOT NULL,
  page         integer NOT NULL,
  number       integer NOT NULL,
  x            real NOT NULL,
  y            real NOT NULL,
  width        real NOT NULL,
  height       real NOT NULL,
  subtype      text NOT NULL,
  contents     text,
  author       text,
  created_at   timestamptz,
  modified_at  timestamptz,
  color        text,
  flags        text[] NOT NULL,
  marked_text  text,
  reply_to     integer,
  details      jsonb NOT NULL,
  PRIMARY KEY (document_key, page, number)
);
COMMENT ON TABLE annotations IS 'An annotation of any subtype.';
COMMENT ON COLUMN annotations.document_key IS 'The id of the row in documents.';
COMMENT ON COLUMN annotations.page IS 'The number of the page.';
COMMENT ON COLUMN annotations.number IS 'Its place among the page''s annotations, from 1.';
COMMENT ON COLUMN annotations.x IS 'Points from the left of the page.';
COMMENT ON COLUMN annotations.y IS 'Points from the top of the page.';
COMMENT ON COLUMN annotations.width IS 'In points.';
COMMENT ON COLUMN annotations.height IS 'In points.';
COMMENT ON COLUMN annotations.subtype IS 'The PDF''s name for it: Link, Highlight, Text and so on.';
COMMENT ON COLUMN annotations.contents IS 'The comment.';
COMMENT ON COLUMN annotations.author IS 'Who made it.';
COMMENT ON COLUMN annotations.created_at IS 'When it was made.';
COMMENT ON COLUMN annotations.modified_at IS 'When it was last changed.';
COMMENT ON COLUMN annotations.color IS 'As #rrggbb.';
COMMENT ON COLUMN annotations.flags IS 'The annotation flags that are set.';
COMMENT ON COLUMN annotations.marked_text IS
  'The text that it highlights, underlines or strikes out.';
COMMENT ON COLUMN annotations.reply_to IS
  'The annotation on this page that it answers, or whose popup it is.';
COMMENT ON COLUMN annotations.details IS 'What is particular to the subtype.';

CREATE TABLE tables (
  document_key bigint NOT NULL,
  page         integer NOT NULL,
  number       integer NOT NULL,
  block        integer NOT NULL,
  x            real NOT NULL,
  y            real NOT NULL,
  width        real NOT NULL,
  height       real NOT NULL,
  PRIMARY KEY (document_key, page, number)
);
COMMENT ON TABLE tables IS 'A table on a page.';
COMMENT ON COLUMN tables.document_key IS 'The id of the row in documents.';
COMMENT ON COLUMN tables.page IS 'The number of the page.';
COMMENT ON COLUMN tables.number IS 'Its place among the page''s tables, from 1.';
COMMENT ON COLUMN tables.block IS 'The number of the block that holds its lines.';
COMMENT ON COLUMN tables.x IS 'Points from the left of the page.';
COMMENT ON COLUMN tables.y IS 'Points from the top of the page.';
COMMENT ON COLUMN tables.width IS 'In points.';
COMMENT ON COLUMN tables.height IS 'In points.';

CREATE TABLE table_cells (
  document_key bigint NOT NULL,
  page         integer NOT NULL,
  table_number integer NOT NULL,
  number       integer NOT NULL,
  row_index    integer NOT NULL,
  column_index integer NOT NULL,
  row_span     integer NOT NULL,
  column_span  integer NOT NULL,
  text         text NOT NULL,
  PRIMARY KEY (document_key, page, table_number, number)
);
COMMENT ON TABLE table_cells IS 'A cell that holds text.';
COMMENT ON COLUMN table_cells.document_key IS 'The id of the row in documents.';
COMMENT ON COLUMN table_cells.page IS 'The number of the page.';
COMMENT ON COLUMN table_cells.table_number IS 'The number of the row in tables.';
COMMENT ON COLUMN table_cells.number IS 'Its place among the table''s cells, from 1.';
COMMENT ON COLUMN table_cells.row_index IS 'Its first row, from 0.';
COMMENT ON COLUMN table_cells.column_index IS 'Its first column, from 0.';
COMMENT ON COLUMN table_cells.row_span IS 'The rows that it covers.';
COMMENT ON COLUMN table_cells.column_span IS 'The columns that it covers.';
COMMENT ON COLUMN table_cells.text IS 'Its text.';

CREATE VIEW tokens AS
SELECT l.document_key, l.page, l.number AS line, t.number::integer AS number, t.text,
       coalesce(l.token_kinds[t.number], 'text') AS kind,
       l.token_shapes[t.number] AS shape,
       l.token_boxes[4 * t.number - 3] AS x,
       l.token_boxes[4 * t.number - 2] AS y,
       l.token_boxes[4 * t.number - 1] AS width,
       l.token_boxes[4 * t.number] AS height
FROM lines l,
     unnest(coalesce(l.token_texts, string_to_array(l.text, ' ')))
       WITH ORDINALITY AS t (text, number);
COMMENT ON VIEW tokens IS 'A run of characters without a space.';
COMMENT ON COLUMN tokens.document_key IS 'The id of the row in documents.';
COMMENT ON COLUMN tokens.page IS 'The number of the page.';
COMMENT ON COLUMN tokens.line IS 'The number of the line.';
COMMENT ON COLUMN tokens.number IS 'Its place in the line, from 1.';
COMMENT ON COLUMN tokens.text IS 'Its characters.';
COMMENT ON COLUMN tokens.kind IS 'text, link or email.';
COMMENT ON COLUMN tokens.shape IS 'The number of the link that covers it.';
COMMENT ON COLUMN tokens.x IS 'Points from the left of the page.';
COMMENT ON COLUMN tokens.y IS 'Points from the top of the page.';
COMMENT ON COLUMN tokens.width IS 'In points.';
COMMENT ON COLUMN tokens.height IS 'In points.';

-- Plans are cached, and one made while a table was small would go on scanning all of it.
CREATE FUNCTION delete_content() RETURNS trigger
LANGUAGE plpgsql SET search_path = pdf_ingest, pg_temp SET enable_seqscan = off SET jit = off AS $$
DECLARE
  keys bigint[] := ARRAY(SELECT id FROM deleted);
BEGIN
  IF cardinality(keys) > 0 THEN
    DELETE FROM outline_items WHERE document_key = ANY (keys);
    DELETE FROM form_fields WHERE document_key = ANY (keys);
    DELETE FROM signatures WHERE document_key = ANY (keys);
    DELETE FROM attachments WHERE document_key = ANY (keys);
    DELETE FROM qr_bills WHERE document_key = ANY (keys);
    DELETE FROM pages WHERE document_key = ANY (keys);
    DELETE FROM page_words WHERE document_key = ANY (keys);
    DELETE FROM lines WHERE document_key = ANY (keys);
    DELETE FROM blocks WHERE document_key = ANY (keys);
    DELETE FROM shapes WHERE document_key = ANY (keys);
    DELETE FROM annotations WHERE document_key = ANY (keys);
    DELETE FROM tables WHERE document_key = ANY (keys);
    DELETE FROM table_cells WHERE document_key = ANY (keys);
  END IF;
  RETURN NULL;
END
$$;
COMMENT ON FUNCTION delete_content IS 'Deletes the content of deleted documents.';

CREATE TRIGGER delete_content AFTER DELETE ON documents
REFERENCING OLD TABLE AS deleted FOR EACH STATEMENT EXECUTE FUNCTION delete_content();

CREATE FUNCTION truncate_content() RETURNS trigger
LANGUAGE plpgsql SET search_path = pdf_ingest, pg_temp AS $$
DECLARE
  content text;
BEGIN
  FOREACH content IN ARRAY '{outline_items, form_fields, signatures, attachments, qr_bills, pages,
      page_words, lines, blocks, shapes, annotations, tables, table_cells}'::text[]
  LOOP
    BEGIN
      EXECUTE format('TRUNCATE %I', content);
    EXCEPTION WHEN object_in_use THEN
      NULL; -- The statement that fired the trigger names this table too.
    END;
  END LOOP;
  RETURN NULL;
END
$$;
COMMENT ON FUNCTION truncate_content IS 'Empties the content tables when documents is truncated.';

CREATE TRIGGER truncate_content AFTER TRUNCATE ON documents EXECUTE FUNCTION truncate_content();
