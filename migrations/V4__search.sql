-- Full-text search over pages, and chunks for outside indexes.
--
-- Workers build page_words.words themselves, which keeps that work off the one database.
-- A word is there folded (no case, no accents). In a document with a language it is also there
-- as language:stem, and only so if it is its own stem. The functions below split and fold a query
-- exactly as the class Words does a page, whatever the database's locale; a test holds them equal.

CREATE INDEX page_words_by_word ON page_words USING gin (words)
  WITH (gin_pending_list_limit = 16384);
CREATE INDEX documents_by_search_language ON documents (search_language)
  WHERE search_language IS NOT NULL;

CREATE TABLE search_languages (
  code       text PRIMARY KEY,
  dictionary text NOT NULL
);
COMMENT ON TABLE search_languages IS 'A language whose words are stemmed.';
COMMENT ON COLUMN search_languages.code IS 'Its ISO 639-1 code.';
COMMENT ON COLUMN search_languages.dictionary IS 'The Snowball dictionary that stems a query.';

INSERT INTO search_languages (code, dictionary) VALUES
  ('ar', 'arabic_stem'), ('ca', 'catalan_stem'), ('da', 'danish_stem'),
  ('de', 'german_stem'), ('el', 'greek_stem'), ('en', 'english_stem'),
  ('es', 'spanish_stem'), ('eu', 'basque_stem'), ('fi', 'finnish_stem'),
  ('fr', 'french_stem'), ('ga', 'irish_stem'), ('hi', 'hindi_stem'),
  ('hu', 'hungarian_stem'), ('hy', 'armenian_stem'), ('id', 'indonesian_stem'),
  ('it', 'italian_stem'), ('lt', 'lithuanian_stem'), ('ne', 'nepali_stem'),
  ('nl', 'dutch_stem'), ('no', 'norwegian_stem'), ('pt', 'portuguese_stem'),
  ('ro', 'romanian_stem'), ('ru', 'russian_stem'), ('sr', 'serbian_stem'),
  ('sv', 'swedish_stem'), ('ta', 'tamil_stem'), ('tr', 'turkish_stem');

CREATE FUNCTION search_word_pattern() RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN replace(
  -- One character of a script that is written without spaces, with its voicing mark,
  '[\u0E00-\u0EFF\u1000-\u109F\u1780-\u17FF\u2E80-\u2FDF\u3005-\u3007\u3041-\u30FA\u30FC-\u318F'
  '\u31F0-\u31FF\u3400-\u9FFF\uAC00-\uD7A3\uF900-\uFAFF\uFF66-\uFF9F\U00020000-\U0003FFFF]'
  '[\u3099\u309A\uFF9E\uFF9F]?'
  -- or letters and digits, which a hyphen at a line's end does not part.
  '|LETTER+(?:(?:[-\u2010\u00AD]\n|\u00AD)LETTER+){0,5}',
  'LETTER',
  '[0-9A-Za-z\u00AA\u00B5\u00BA\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u02B8\u0300-\u037D\u0386'
  '\u0388-\u0559\u0560-\u0588\u0591-\u05BD\u05BF\u05C1-\u05C2\u05C4-\u05F2\u0610-\u061A'
  '\u0620-\u0669\u066E-\u06D3\u06D5-\u0963\u0966-\u0DFF\u0F00-\u0F03\u0F20-\u0FBC\u10A0-\u135F'
  '\u1369-\u167F\u1681-\u177F\u1810-\u1FFF\u200C-\u200D\u2102\u2107\u210A-\u2113\u2115'
  '\u2119-\u211D\u2124\u2126\u2128\u212A-\u2139\u2160-\u2188\u2C00-\u2DFF\uA000-\uABFF'
  '\uFB00-\uFD3D\uFD50-\uFDFB\uFE70-\uFEFC\uFF10-\uFF19\uFF21-\uFF3A\uFF41-\uFF5A'
  '\U00010000-\U0001EFFF]');
COMMENT ON FUNCTION search_word_pattern IS 'The regular expression for one word.';

CREATE FUNCTION search_fold(word text) RETURNS text LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN left(regexp_replace(
  replace(replace(replace(replace(replace(
    translate(
      normalize(word, NFKD),
      'ABCDEFGHIJKLMNOPQRSTUVWXYZÆÐØÞðøĐđĦħıŁłŊŒŦŧƁƂƄƆƇƉƊƋƎƏƐƑƓƔƖƗƘƜƝƟƢƤƦƧƩƬƮ'
      'ƱƲƳƵƷƸƼǤǶǷȜȠȢȤȺȻȽȾɁɃɄɅɆɈɊɌɎͰͲͶͿΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩςϏϘϚϜϞϠϢϤϦϨϪϬϮϷ'
      'ϺϽϾϿЂЄЅІЈЉЊЋЏАБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯѠѢѤѦѨѪѬѮѰѲѴѸѺѼѾҀҊҌҎҐҒҔҖҘҚҜ'
      'ҞҠҢҤҦҨҪҬҮҰҲҴҶҸҺҼҾӀӃӅӇӉӋӍӔӘӠӨӶӺӼӾԀԂԄԆԈԊԌԎԐԒԔԖԘԚԜԞԠԢԤԦԨԪԬԮԱԲԳԴԵԶԷԸԹԺԻԼԽԾ'
      'ԿՀՁՂՃՄՅՆՇՈՉՊՋՌՍՎՏՐՑՒՓՔՕՖႠႡႢႣႤႥႦႧႨႩႪႫႬႭႮႯႰႱႲႳႴႵႶႷႸႹႺႻႼႽႾႿჀჁჂჃჄჅჇჍᎠᎡᎢᎣᎤᎥ'
      'ᎦᎧᎨᎩᎪᎫᎬᎭᎮᎯᎰᎱᎲᎳᎴᎵᎶᎷᎸᎹᎺᎻᎼᎽᎾᎿᏀᏁᏂᏃᏄᏅᏆᏇᏈᏉᏊᏋᏌᏍᏎᏏᏐᏑᏒᏓᏔᏕᏖᏗᏘᏙᏚᏛᏜᏝᏞᏟᏠᏡᏢᏣᏤᏥᏦᏧᏨᏩᏪᏫ'
      'ᏬᏭᏮᏯᏰᏱᏲᏳᏴᏵᲐᲑᲒᲓᲔᲕᲖᲗᲘᲙᲚᲛᲜᲝᲞᲟᲠᲡᲢᲣᲤᲥᲦᲧᲨᲩᲪᲫᲬᲭᲮᲯᲰᲱᲲᲳᲴᲵᲶᲷᲸᲹᲺᲽᲾᲿẞỺỼỾ',
      'abcdefghijklmnopqrstuvwxyzædoþdoddhhillŋœttɓƃƅɔƈɖɗƌǝəɛƒɠɣɩɨƙɯɲɵƣƥʀƨʃƭʈ'
      'ʊʋƴƶʒƹƽǥƕƿȝƞȣȥⱥȼƚⱦɂƀʉʌɇɉɋɍɏͱͳͷϳαβγδεζηθικλμνξοπρστυφχψωσϗϙϛϝϟϡϣϥϧϩϫϭϯϸ'
      'ϻͻͼͽђєѕіјљњћџабвгдежзиклмнопрстуфхцчшщъыьэюяѡѣѥѧѩѫѭѯѱѳѵѹѻѽѿҁҋҍҏґғҕҗҙқҝ'
      'ҟҡңҥҧҩҫҭүұҳҵҷҹһҽҿӏӄӆӈӊӌӎӕәӡөӷӻӽӿԁԃԅԇԉԋԍԏԑԓԕԗԙԛԝԟԡԣԥԧԩԫԭԯաբգդեզէըթժիլխծ'
      'կհձղճմյնշոչպջռսվտրցւփքօֆⴀⴁⴂⴃⴄⴅⴆⴇⴈⴉⴊⴋⴌⴍⴎⴏⴐⴑⴒⴓⴔⴕⴖⴗⴘⴙⴚⴛⴜⴝⴞⴟⴠⴡⴢⴣⴤⴥⴧⴭꭰꭱꭲꭳꭴꭵ'
      'ꭶꭷꭸꭹꭺꭻꭼꭽꭾꭿꮀꮁꮂꮃꮄꮅꮆꮇꮈꮉꮊꮋꮌꮍꮎꮏꮐꮑꮒꮓꮔꮕꮖꮗꮘꮙꮚꮛꮜꮝꮞꮟꮠꮡꮢꮣꮤꮥꮦꮧꮨꮩꮪꮫꮬꮭꮮꮯꮰꮱꮲꮳꮴꮵꮶꮷꮸꮹꮺꮻ'
      'ꮼꮽꮾꮿᏸᏹᏺᏻᏼᏽაბგდევზთიკლმნოპჟრსტუფქღყშჩცძწჭხჯჰჱჲჳჴჵჶჷჸჹჺჽჾჿßỻỽỿ'),
    'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'), 'þ', 'th'), U&'\0438\0306', U&'\0439'),
  '[- `\n\u00AD\u0300-\u036F\u0591-\u05C7\u0610-\u061A\u0640\u064B-\u065F\u0670\u1AB0-\u1AFF'
  '\u1DC0-\u1DFF\u200C-\u200D\u2010]', '', 'g'), 64);
COMMENT ON FUNCTION search_fold IS 'A word without case and accents, cut to 64 characters.';

CREATE FUNCTION search_forms(word text) RETURNS text[]
LANGUAGE sql STABLE STRICT SET search_path = pdf_ingest, pg_temp SET enable_seqscan = off
SET jit = off AS $$
  SELECT word || ARRAY(
    SELECT DISTINCT l.code || ':' || form
    FROM search_languages l, unnest(word || ts_lexize(l.dictionary::regdictionary, word)) form
    WHERE (SELECT true FROM documents d WHERE d.search_language = l.code LIMIT 1))
$$;
COMMENT ON FUNCTION search_forms IS 'The lexemes that a folded word matches.';

CREATE FUNCTION search_any(lexemes text[]) RETURNS tsquery LANGUAGE sql IMMUTABLE STRICT
RETURN (SELECT string_agg(quote_literal(lexeme), ' | ')::tsquery FROM unnest(lexemes) lexeme);
COMMENT ON FUNCTION search_any IS 'A query for any of the lexemes.';

CREATE FUNCTION search_parse(words text, OUT query tsquery, OUT wanted text[])
LANGUAGE plpgsql STABLE STRICT SET search_path = pdf_ingest, pg_temp AS $$
DECLARE
  term record;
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
    FOR word IN SELECT search_fold(m[1]) FROM regexp_matches(term.text, search_word_pattern(), 'g') m
    LOOP
      CONTINUE WHEN word = '';
      forms := search_forms(word);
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
COMMENT ON FUNCTION search_parse IS 'A web-style query, and the lexemes that it asks for.';

CREATE FUNCTION search_query(words text) RETURNS tsquery LANGUAGE sql STABLE STRICT
RETURN (search_parse(words)).query;
COMMENT ON FUNCTION search_query IS 'A web-style query, for page_words.words @@ search_query(...).';

CREATE FUNCTION search_snippet(
  passage text, words tsvector, wanted text[], start_mark text, stop_mark text) RETURNS text
LANGUAGE plpgsql IMMUTABLE STRICT SET search_path = pdf_ingest, pg_temp AS $$
DECLARE
  words_before constant integer := 8;
  words_after constant integer := 20;
  cut constant text := U&'\FFFF';
  -- Word n is piece 2n, and the pieces between are what parts the words.
  pieces text[] := string_to_array(
    regexp_replace(replace(passage, cut, ' '), search_word_pattern(), cut || '\&' || cut, 'g'), cut);
  last_word integer := cardinality(pieces) / 2;
  hits integer[];
  best integer;
  first_shown integer;
  last_shown integer;
  snippet text;
BEGIN
  -- The best place has the page's rarer words after it, and above all words side by side.
  WITH hit AS (
    SELECT place, max(1.0 / cardinality(positions))
                  + (lead(place) OVER (ORDER BY place) IS NOT DISTINCT FROM place + 1)::integer AS weight
    FROM unnest(words), unnest(positions) place
    WHERE lexeme = ANY (wanted) AND place <= last_word
    GROUP BY place
  ), scored AS (
    SELECT place, sum(weight) OVER (
      ORDER BY place RANGE BETWEEN CURRENT ROW AND words_after FOLLOWING) AS score
    FROM hit
  )
  SELECT array_agg(place ORDER BY score DESC, place) INTO hits FROM scored;
  best := coalesce(hits[1], 1);
  first_shown := greatest(best - words_before, 1);
  last_shown := least(best + words_after, last_word);

  SELECT string_agg(
           CASE WHEN n % 2 = 1 THEN left(piece, 20)
                WHEN n / 2 + first_shown - 1 = ANY (hits) THEN start_mark || left(piece, 80) || stop_mark
                ELSE left(piece, 80) END, '' ORDER BY n)
  INTO snippet
  FROM unnest(pieces[2 * first_shown - 1 : 2 * last_shown + 1]) WITH ORDINALITY AS shown (piece, n);
  RETURN CASE WHEN first_shown > 1 THEN '… ' ELSE '' END
      || btrim(regexp_replace(replace(snippet, stop_mark || start_mark, ''), '\s+', ' ', 'g'))
      || CASE WHEN last_shown < last_word THEN ' …' ELSE '' END;
END
$$;
COMMENT ON FUNCTION search_snippet IS 'The part of a passage that shows the wanted lexemes best.';

CREATE FUNCTION search(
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
         search_snippet(substr(p.text, w.text_start, w.text_length), w.words, wanted,
                        start_mark, stop_mark),
         d.title, d.uri
  FROM best b
  JOIN page_words w USING (document_key, page, text_start)
  JOIN pages p ON p.document_key = b.document_key AND p.number = b.page
  JOIN documents d ON d.id = b.document_key
  ORDER BY b.rank DESC, b.document_key, b.page;
END
$$;
COMMENT ON FUNCTION search IS
  'Pages that match a web-style query, best first, in documents that have all the labels.';

CREATE FUNCTION chunks_of(key bigint)
RETURNS TABLE (page integer, block integer, role text, level integer, headings text[], text text,
               x real, y real, width real, height real)
LANGUAGE plpgsql STABLE STRICT SET search_path = pdf_ingest, pg_temp AS $$
DECLARE
  levels integer[] := '{}';
  kept integer;
BEGIN
  headings := '{}';
  FOR page, block, role, level, text, x, y, width, height IN
    SELECT b.page, b.number, b.role, b.level, l.text, b.x, b.y, b.width, b.height
    FROM blocks b
    JOIN (SELECT l.page, l.block, string_agg(l.text, E'\n' ORDER BY l.number) AS text
          FROM lines l WHERE l.document_key = key GROUP BY l.page, l.block) l
      ON l.page = b.page AND l.block = b.number
    WHERE b.document_key = key AND b.role NOT IN ('header', 'footer')
    ORDER BY b.page, b.number
  LOOP
    IF role = 'heading' THEN
      kept := (SELECT count(*) FROM unnest(levels) above WHERE above < level);
      headings := headings[:kept];
      RETURN NEXT;
      headings := headings || replace(text, E'\n', ' ');
      levels := levels[:kept] || level;
    ELSE
      RETURN NEXT;
    END IF;
  END LOOP;
END
$$;
COMMENT ON FUNCTION chunks_of IS 'The rows of the view chunks for one document.';

CREATE VIEW chunks AS
SELECT d.document_id, d.version, c.ordinality::integer AS number, c.page, c.block, c.role, c.level,
       c.headings, c.text, c.x, c.y, c.width, c.height, d.labels
FROM documents d, chunks_of(d.id) WITH ORDINALITY AS c;
COMMENT ON VIEW chunks IS 'A block for an outside index. Running headers and footers are left out.';
COMMENT ON COLUMN chunks.document_id IS 'The name that requests give the document.';
COMMENT ON COLUMN chunks.version IS 'The version of the document.';
COMMENT ON COLUMN chunks.number IS 'Its place in the document''s reading order, from 1.';
COMMENT ON COLUMN chunks.page IS 'The number of the page.';
COMMENT ON COLUMN chunks.block IS 'The number of the block on that page.';
COMMENT ON COLUMN chunks.role IS 'paragraph, heading, list_item or table.';
COMMENT ON COLUMN chunks.level IS 'Of a heading or a list item, from 1.';
COMMENT ON COLUMN chunks.headings IS 'The headings that it stands under, outermost first.';
COMMENT ON COLUMN chunks.text IS 'Its lines as printed, joined by line feeds.';
COMMENT ON COLUMN chunks.x IS 'Points from the left of the page.';
COMMENT ON COLUMN chunks.y IS 'Points from the top of the page.';
COMMENT ON COLUMN chunks.width IS 'In points.';
COMMENT ON COLUMN chunks.height IS 'In points.';
COMMENT ON COLUMN chunks.labels IS 'The labels of the document.';
