package io.pdfingest.pdf.layout.table.unruled;

import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.layout.score.Score;
import io.pdfingest.pdf.layout.table.geometry.Extent;
import io.pdfingest.pdf.layout.table.geometry.SortedLists;
import io.pdfingest.pdf.layout.table.grid.CellGrid;
import io.pdfingest.pdf.layout.table.grid.GridCell;
import io.pdfingest.pdf.layout.table.grid.RowGrouper;
import io.pdfingest.pdf.layout.table.grid.TableCandidate;
import io.pdfingest.pdf.layout.table.grid.WhitespaceColumns;
import io.pdfingest.pdf.layout.table.phrases.Phrase;
import io.pdfingest.pdf.layout.table.phrases.PhraseRow;
import io.pdfingest.pdf.layout.table.rules.Rulings;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a table whose columns are kept apart by white space. It may have horizontal rules. */
public final class UnruledTables {
  private UnruledTables() {}

  /**
   * The candidates that the detectors find among a page's rows. They may share words.
   *
   * @param scores gives a new score for an area
   */
  public static List<TableCandidate> propose(
      List<PhraseRow> rows, Rulings rulings, Budget budget, Function<Extent, Score> scores) {
    List<Region> regions = new ArrayList<>();
    FramedRegions.of(rows, rulings, budget)
        .forEach(frame -> regions.add(new Region(frame, Region.Sign.FRAME, 0)));
    GappedRegions.of(rows).forEach(run -> regions.add(new Region(run, Region.Sign.GAPS, 0)));
    regions.addAll(HeaderLedRegions.of(rows, rulings));
    regions.addAll(SentenceRegions.of(rows));
    List<TableCandidate> candidates = new ArrayList<>();
    for (Region region : regions) {
      budget.tick();
      CellGrid grid = read(region, rulings);
      if (grid != null && grid.columns > 1) {
        Score score =
            scores
                .apply(grid.area)
                .add(UnruledFeature.CANDIDATE)
                .add(UnruledFeature.FRAMED, region.framed())
                .add(UnruledFeature.CELLS_BEGIN_TOGETHER, region.sign() == Region.Sign.SENTENCES)
                .add(UnruledFeature.MARKED_HEADER, region.headerMarks());
        UnruledEvidence.measure(grid, region.framed() || region.headerMarks() > 0, rulings, score);
        candidates.add(new TableCandidate(grid, score, region.framed()));
      }
    }
    return candidates;
  }

  /** The grid that a region makes; null if it has no columns. */
  private static @Nullable CellGrid read(Region region, Rulings rulings) {
    List<PhraseRow> text = region.rows();
    WhitespaceColumns columns = new WhitespaceColumns(text);
    if (columns.count() < 2) {
      return null;
    }
    List<PhraseRow> rows = new ArrayList<>(text.size());
    for (PhraseRow row : text) {
      rows.add(columns.fit(row));
    }
    Extent area = Extent.around(rows);
    HeaderRows heading = new HeaderRows(columns, rulings, area);
    int headingLines = region.sign() == Region.Sign.SENTENCES ? 0 : heading.lineCount(rows);
    List<GridCell> cells = heading.cells(rows.subList(0, headingLines));
    int row = headingLines;
    for (List<PhraseRow> record :
        records(rows.subList(headingLines, rows.size()), columns, rulings, area)) {
      addCells(record, row++, cells);
    }
    return new CellGrid(cells, area);
  }

  private static List<List<PhraseRow>> records(
      List<PhraseRow> body, WhitespaceColumns columns, Rulings rulings, Extent area) {
    List<List<PhraseRow>> bands = new ArrayList<>();
    for (int i = 0; i < body.size(); i++) {
      if (i == 0 || rulings.divides(body.get(i - 1), body.get(i), area)) {
        bands.add(new ArrayList<>());
      }
      bands.get(bands.size() - 1).add(body.get(i));
    }
    int single = 0;
    for (List<PhraseRow> band : bands) {
      single += RowGrouper.areSeveralRecords(band, false) ? 0 : 1;
    }
    // Where rules divide nearly all records, two lines between them are one record too.
    boolean ruledRows = bands.size() >= 4 && single * 4 >= bands.size() * 3;
    List<List<PhraseRow>> records = new ArrayList<>();
    for (List<PhraseRow> band : bands) {
      boolean one =
          !RowGrouper.areSeveralRecords(band, false) || (ruledRows && RowGrouper.thinsOut(band));
      if (bands.size() >= 3 && band.size() * 2 <= body.size() && one && !headsItsRow(band)) {
        records.add(band);
      } else {
        List<List<PhraseRow>> entries = StatementRecords.of(band, columns.count());
        records.addAll(entries.isEmpty() ? RowGrouper.of(band, columns.get(0).right) : entries);
      }
    }
    return records;
  }

  private static boolean headsItsRow(List<PhraseRow> band) {
    return band.size() > 1
        && band.get(0).hasOnlyRowLabel()
        && band.get(0).first().isBold()
        && !band.get(1).first().isBold();
  }

  /** Phrases that share a column make one cell. */
  private static void addCells(List<PhraseRow> record, int row, List<GridCell> cells) {
    List<Phrase> phrases = new ArrayList<>();
    for (PhraseRow line : record) {
      phrases.addAll(line.phrases);
    }

    List<GridCell> made = new ArrayList<>();
    GridCell cell = null;
    for (Phrase phrase : SortedLists.by(phrases, each -> each.firstColumn)) {
      if (cell == null || phrase.firstColumn > cell.lastColumn) {
        cell = new GridCell(row, phrase.firstColumn, phrase.lastColumn);
        made.add(cell);
      }
      cell.lastColumn = Math.max(cell.lastColumn, phrase.lastColumn);
    }
    for (Phrase phrase : phrases) {
      made.get(SortedLists.firstFrom(made, each -> each.lastColumn, phrase.firstColumn))
          .phrases
          .add(phrase);
    }
    cells.addAll(made);
  }
}
