package io.pdfingest.pdf.layout.table.ruled;

import io.pdfingest.pdf.layout.table.grid.RowGrouper;
import io.pdfingest.pdf.layout.table.grid.WhitespaceColumns;
import io.pdfingest.pdf.layout.table.phrases.Phrase;
import io.pdfingest.pdf.layout.table.phrases.PhraseRow;
import io.pdfingest.pdf.layout.table.rules.Rule;
import io.pdfingest.text.ListMarkers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the divisions that a ruled table marks only with white space. */
final class MissingBorders {
  private MissingBorders() {}

  /** Finds the columns within a ruled column. Each comes back as a rule of no length. */
  static List<Rule> columns(Lattice lattice, List<PhraseRow> rows) {
    if (!sharesSlots(rows)) {
      return List.of();
    }
    List<List<PhraseRow>> byColumn = new ArrayList<>();
    for (int column = 0; column < lattice.columns(); column++) {
      byColumn.add(new ArrayList<>());
    }
    for (PhraseRow row : rows) {
      for (int start = 0, end = 0; start < row.count(); start = end) {
        int column = row.phrases.get(start).firstColumn;
        while (end < row.count() && row.phrases.get(end).firstColumn == column) {
          end++;
        }
        if (row.phrases.get(end - 1).lastColumn == column) {
          byColumn.get(column).add(new PhraseRow(row.phrases.subList(start, end)));
        }
      }
    }
    List<Rule> gutters = new ArrayList<>();
    for (List<PhraseRow> column : byColumn) {
      if (holdsColumns(column)) {
        WhitespaceColumns inner = new WhitespaceColumns(column);
        for (int i = 1; i < inner.count(); i++) {
          gutters.add(
              new Rule(
                  (inner.get(i - 1).right + inner.get(i).left) / 2, lattice.ys[0], lattice.ys[0]));
        }
      }
    }
    return gutters;
  }

  private static boolean sharesSlots(List<PhraseRow> rows) {
    for (PhraseRow row : rows) {
      for (int i = 1; i < row.count(); i++) {
        if (row.phrases.get(i - 1).firstColumn == row.phrases.get(i).firstColumn) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean holdsColumns(List<PhraseRow> rows) {
    int divided = 0;
    for (PhraseRow row : rows) {
      divided += row.count() > 1 && row.last().numeric && !row.last().startsMidSentence() ? 1 : 0;
    }
    return divided >= 2 && divided * 2 >= rows.size();
  }

  /** Finds the rows within ruled ones. */
  static List<Rule> rows(Lattice lattice, List<PhraseRow> rows) {
    List<List<PhraseRow>> bands = new ArrayList<>();
    float labelColumnRight = lattice.xs[0];
    int band = -1;
    for (PhraseRow row : rows) {
      if (lattice.rowAt(row.middle) != band) {
        band = lattice.rowAt(row.middle);
        bands.add(new ArrayList<>());
      }
      bands.get(bands.size() - 1).add(row);
      labelColumnRight =
          row.first().lastColumn == 0
              ? Math.max(labelColumnRight, row.first().right)
              : labelColumnRight;
    }
    List<Rule> rules = new ArrayList<>();
    for (List<PhraseRow> lines : bands) {
      boolean fewRules = bands.size() <= 4 && lines.size() * 2 > rows.size();
      boolean wrapped =
          bands.size() > 4 && lines.get(0).first().wordCount > 4 && RowGrouper.thinsOut(lines);
      if (lines.size() > 1 && !wrapped && RowGrouper.areSeveralRecords(lines, fewRules)) {
        List<List<PhraseRow>> records = RowGrouper.of(lines, labelColumnRight);
        boolean cutsThroughCells = cutsThroughCells(records);
        for (int i = 1; i < records.size() && !cutsThroughCells; i++) {
          List<PhraseRow> above = records.get(i - 1);
          rules.add(
              new Rule(
                  (above.get(above.size() - 1).middle + records.get(i).get(0).middle) / 2,
                  lattice.xs[0],
                  lattice.xs[lattice.columns()]));
        }
      }
    }
    return rules;
  }

  /** Whether many of these records begin inside a cell's sentence or list, so that they are one. */
  private static boolean cutsThroughCells(List<List<PhraseRow>> records) {
    int inside = 0;
    int withAmounts = 0;
    for (List<PhraseRow> record : records.subList(1, records.size())) {
      boolean goesOn = false;
      // A key of one word at the start shows a record as an amount does.
      boolean amount =
          record.get(0).count() > 2
              && record.get(0).hasRowLabel()
              && record.get(0).first().wordCount == 1;
      for (Phrase phrase : record.get(0).phrases) {
        String first = phrase.words()[0].text;
        boolean item =
            phrase.firstColumn > 0
                && (ListMarkers.isEnumerator(first) || ListMarkers.isBullet(first.charAt(0)));
        goesOn |= item || (phrase.wordCount > 1 && Character.isLowerCase(first.charAt(0)));
        amount |= phrase.firstColumn > 0 && phrase.numeric && !item;
      }
      inside += goesOn ? 1 : 0;
      withAmounts += amount ? 1 : 0;
    }
    return inside * 5 > (records.size() - 1) * 2 && withAmounts * 2 < records.size();
  }

  /** Adds borders within a wide or tall cell if its text stays inside the single slots. */
  static void withinSpans(Lattice lattice, List<PhraseRow> rows) {
    int[][] entries = new int[lattice.rows()][lattice.columns()];
    int[][] openers = new int[lattice.rows()][lattice.columns()];
    boolean[][] crossedAtLeft = new boolean[lattice.rows()][lattice.columns()];
    for (PhraseRow text : rows) {
      for (Phrase phrase : text.phrases) {
        int row = lattice.rowAt(phrase.middle);
        boolean within =
            phrase.top + 0.25f * phrase.size > lattice.ys[row]
                && phrase.bottom - 0.25f * phrase.size < lattice.ys[row + 1];
        if (entries[row][phrase.firstColumn]++ == 0 && within && !phrase.startsMidSentence()) {
          openers[row][phrase.firstColumn] = phrase.numeric ? 2 : 1;
        }
        Arrays.fill(crossedAtLeft[row], phrase.firstColumn + 1, phrase.lastColumn + 1, true);
      }
    }
    for (int row = 0; row < lattice.rows(); row++) {
      addBordersInRow(lattice.leftBorders[row], entries[row], crossedAtLeft[row]);
    }
    for (int column = 0; column < lattice.columns(); column++) {
      addBordersInColumn(lattice, column, entries, openers);
    }
  }

  private static void addBordersInRow(boolean[] borders, int[] entries, boolean[] crossed) {
    for (int start = 0, end = 0; start < borders.length; start = end) {
      int filled = 0;
      do {
        filled += entries[end] > 0 && !crossed[end] ? 1 : 0;
        end++;
      } while (end < borders.length && !borders[end]);
      for (int column = start + 1; column < end && filled > 1; column++) {
        borders[column] = !crossed[column];
      }
    }
  }

  /** An opener is 1 where a slot's text begins like an entry of its own, and 2 for a number. */
  private static void addBordersInColumn(
      Lattice lattice, int column, int[][] entries, int[][] openers) {
    for (int start = 0, end = 0; start < lattice.rows(); start = end) {
      int filled = 0;
      int opened = 0;
      int evidence = 0;
      do {
        filled += entries[end][column] > 0 ? 1 : 0;
        opened += openers[end][column] > 0 ? 1 : 0;
        evidence += openers[end][column];
        end++;
      } while (end < lattice.rows() && !lattice.topBorders[end][column]);
      if (evidence >= 4 && opened * 5 >= filled * 4) {
        for (int row = start + 1; row < end; row++) {
          lattice.topBorders[row][column] = openers[row][column] > 0 || entries[row][column] == 0;
        }
      }
    }
  }
}
