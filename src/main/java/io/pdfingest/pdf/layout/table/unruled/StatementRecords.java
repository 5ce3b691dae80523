package io.pdfingest.pdf.layout.table.unruled;

import io.pdfingest.pdf.layout.table.phrases.Phrase;
import io.pdfingest.pdf.layout.table.phrases.PhraseRow;
import java.util.ArrayList;
import java.util.List;

/**
 * Groups lines into records where a record takes several lines and no rules divide them, as on a
 * bank statement or in a table of sentences.
 */
final class StatementRecords {
  /** Lines that are this many times as far apart as the closest ones are in different records. */
  private static final float WIDER = 1.15f;

  /** In ems: closer lines are not above each other, but centred beside each other. */
  private static final float CLOSEST_LINES = 0.9f;

  private StatementRecords() {}

  /** The records; empty if neither the spacing nor the amounts show them. */
  static List<List<PhraseRow>> of(List<PhraseRow> rows, int columns) {
    boolean[] amounts = amountColumns(rows, columns);
    List<List<PhraseRow>> spaced = bySpacing(rows, amounts);
    List<List<PhraseRow>> records = spaced.isEmpty() ? byClosingAmounts(rows, amounts) : spaced;
    records = records.isEmpty() ? byOpeningAmounts(rows, amounts) : records;
    return records.isEmpty() ? aroundAmounts(rows, amounts) : records;
  }

  /** The columns after the first that are nearly all numbers. */
  private static boolean[] amountColumns(List<PhraseRow> rows, int columns) {
    int[] balance = new int[columns];
    for (PhraseRow row : rows) {
      for (Phrase phrase : row.phrases) {
        balance[phrase.firstColumn] += phrase.numeric ? 1 : -3;
      }
    }
    boolean[] amounts = new boolean[columns];
    for (int column = 1; column < columns; column++) {
      amounts[column] = balance[column] > 0;
    }
    return amounts;
  }

  private static boolean hasAmount(PhraseRow row, boolean[] amounts) {
    for (Phrase phrase : row.phrases) {
      if (phrase.numeric && amounts[phrase.firstColumn]) {
        return true;
      }
    }
    return false;
  }

  /** Cuts at the wider gaps, if every piece then is one record. */
  private static List<List<PhraseRow>> bySpacing(List<PhraseRow> rows, boolean[] amounts) {
    float closest = Float.MAX_VALUE;
    for (int i = 1; i < rows.size(); i++) {
      float pitch = rows.get(i).middle - rows.get(i - 1).middle;
      closest = pitch > CLOSEST_LINES * rows.get(i).size ? Math.min(closest, pitch) : closest;
    }
    List<List<PhraseRow>> records = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      if (i == 0 || rows.get(i).middle - rows.get(i - 1).middle > WIDER * closest) {
        records.add(new ArrayList<>());
      }
      records.get(records.size() - 1).add(rows.get(i));
    }
    int wrapped = 0;
    int divided = 0;
    for (List<PhraseRow> record : records) {
      if (!isOneRecord(record, amounts)) {
        return List.of();
      }
      wrapped += record.size() > 1 ? 1 : 0;
      divided += record.stream().anyMatch(row -> row.count() > 1) ? 1 : 0;
    }
    return wrapped > 0 && records.size() > 1 && divided * 4 >= records.size() * 3
        ? records
        : List.of();
  }

  /** One record has one amount in each column, and no title of a group above or below it. */
  private static boolean isOneRecord(List<PhraseRow> lines, boolean[] amounts) {
    boolean[] seen = new boolean[amounts.length];
    int entries = 0;
    for (PhraseRow line : lines) {
      for (Phrase phrase : line.phrases) {
        if (amounts[phrase.firstColumn] && phrase.numeric && seen[phrase.firstColumn]) {
          return false;
        }
        seen[phrase.firstColumn] |= phrase.numeric;
      }
      entries +=
          line.hasRowLabel()
                  && line.count() > 1
                  && line.phrases.stream().noneMatch(Phrase::startsMidSentence)
              ? 1
              : 0;
    }
    boolean titled =
        lines.size() > 1
            && lines.get(0).hasOnlyRowLabel()
            && lines.get(1).hasRowLabel()
            && !lines.get(1).first().startsMidSentence();
    PhraseRow last = lines.get(lines.size() - 1);
    boolean endsWithTitle =
        lines.size() > 1
            && last.hasOnlyRowLabel()
            && !last.first().startsMidSentence()
            && lines.stream().anyMatch(line -> hasAmount(line, amounts));
    return entries < 2 && !titled && !endsWithTitle;
  }

  /**
   * Cuts after each line with an amount, if entries begin with a date or a label and end with their
   * amounts.
   */
  private static List<List<PhraseRow>> byClosingAmounts(List<PhraseRow> rows, boolean[] amounts) {
    List<List<PhraseRow>> records = new ArrayList<>();
    int closed = 0;
    int unclosed = 0;
    boolean open = false;
    for (PhraseRow row : rows) {
      if (!open || (row.hasRowLabel() && row.count() > 1)) {
        unclosed += open ? 1 : 0;
        records.add(new ArrayList<>());
      }
      List<PhraseRow> record = records.get(records.size() - 1);
      record.add(row);
      open = !hasAmount(row, amounts);
      closed +=
          !open && record.size() > 1 && record.get(0).hasRowLabel() && record.get(0).count() > 1
              ? 1
              : 0;
    }
    return closed > unclosed + (open ? 1 : 0) ? records : List.of();
  }

  /**
   * Cuts before each line with an amount, if all other lines only continue a column of
   * descriptions.
   */
  private static List<List<PhraseRow>> byOpeningAmounts(List<PhraseRow> rows, boolean[] amounts) {
    List<List<PhraseRow>> records = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      PhraseRow row = rows.get(i);
      if (hasAmount(row, amounts)) {
        records.add(new ArrayList<>());
      } else if (i == 0 || !continuesDescription(rows.get(i - 1), row, amounts)) {
        return List.of();
      }
      records.get(records.size() - 1).add(row);
    }
    return records.size() < rows.size() ? records : List.of();
  }

  private static boolean continuesDescription(PhraseRow above, PhraseRow row, boolean[] amounts) {
    float pitch = (row.middle - above.middle) / row.size;
    return isDescription(row, amounts) && pitch > CLOSEST_LINES && pitch < 1.75f;
  }

  /**
   * Gives each line with an amount as much of the descriptions below it as above it, if that leaves
   * none over.
   */
  private static List<List<PhraseRow>> aroundAmounts(List<PhraseRow> rows, boolean[] amounts) {
    List<List<PhraseRow>> records = new ArrayList<>();
    for (int start = 0, end; start < rows.size(); start = end) {
      int centre = start;
      while (centre < rows.size() && isDescription(rows.get(centre), amounts)) {
        centre++;
      }
      end = 2 * centre - start + 1;
      if (end > rows.size() || !hasAmount(rows.get(centre), amounts)) {
        return List.of();
      }
      for (PhraseRow row : rows.subList(centre + 1, end)) {
        if (!isDescription(row, amounts)) {
          return List.of();
        }
      }
      records.add(rows.subList(start, end));
    }
    return records.size() < rows.size() ? records : List.of();
  }

  private static boolean isDescription(PhraseRow row, boolean[] amounts) {
    return row.count() == 1 && !row.hasRowLabel() && !amounts[row.first().firstColumn];
  }
}
