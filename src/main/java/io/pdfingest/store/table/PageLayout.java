package io.pdfingest.store.table;

import io.pdfingest.format.column.Column;
import io.pdfingest.format.column.RecordColumns;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Page;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/**
 * A row of {@code page_layouts}, which a lean page has in place of its rows in {@code lines},
 * {@code blocks}, {@code shapes}, {@code tables} and {@code table_cells}. Beside the packed lists
 * it has what search, the audit and the console ask of them in SQL.
 */
record PageLayout(int number, int tableCount, int ocrWords, List<Float> lineBoxes, String packed) {
  static final RecordColumns<PageLayout> COLUMNS =
      RecordColumns.of(
          PageLayout.class,
          Column.integer("number", PageLayout::number).comment("The number of the page."),
          Column.integer("table_count", PageLayout::tableCount).comment("The tables on the page."),
          Column.integer("ocr_words", PageLayout::ocrWords).comment("The tokens that OCR read."),
          Column.reals("line_boxes", PageLayout::lineBoxes)
              .comment("x, y, width and height of each line of pages.text in turn."),
          Column.base64("packed", PageLayout::packed)
              .comment(
                  "Its lines, tokens, blocks, shapes and tables, as only pdf-ingest reads them."));

  static PageLayout of(Page page) {
    List<Float> lineBoxes = new ArrayList<>(4 * page.lines().size());
    int ocrWords = 0;
    for (Line line : page.lines()) {
      Box box = line.box();
      lineBoxes.addAll(List.of(box.x(), box.y(), box.width(), box.height()));
      ocrWords += line.ocrConfidence() == null ? 0 : line.tokens().size();
    }
    String packed = Base64.getEncoder().encodeToString(PagePacker.pack(page));
    return new PageLayout(page.number(), page.tables().size(), ocrWords, lineBoxes, packed);
  }
}
