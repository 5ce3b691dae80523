package io.pdfingest.pdf.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Groups rows of text, placed in their columns, into a table's rows: a cell may have many lines.
 */
final class Records {
  private Records() {}

  /**
   * The table's rows.
   *
   * @param stubRight how far the text of the first column can reach
   */
  static List<List<TextRow>> of(List<TextRow> rows, float stubRight) {
    List<List<TextRow>> records = new ArrayList<>();
    float usualPitch = usualPitch(rows);
    boolean figures = false;
    boolean stub = false;
    for (int i = 0; i < rows.size(); i++) {
      TextRow row = rows.get(i);
      boolean continues = false;
      if (i > 0) {
        TextRow above = rows.get(i - 1);
        float pitch = row.middle - above.middle;
        if (pitch < 0.8f * row.size && !(figures && row.hasFigure() && stub && row.hasStub())) {
          // Cells that are centred on a neighbour of two lines stand between them.
          continues = true;
        } else if (pitch < 1.75f * row.size) {
          TextRow below = i + 1 < rows.size() ? rows.get(i + 1) : null;
          continues =
              figures
                  ? continuesFigures(above, row, below, stubRight, pitch < 0.9f * usualPitch)
                  : continuesText(above, row, stub, stubRight, pitch < 0.9f * usualPitch);
        }
      }
      if (!continues) {
        records.add(new ArrayList<>(2));
      }
      records.get(records.size() - 1).add(row);
      figures = (continues && figures) || row.hasFigure();
      stub = (continues && stub) || row.hasStub();
    }
    return records;
  }

  /** Whether a row goes on with a record that has its numbers already. */
  private static boolean continuesFigures(
      TextRow above, TextRow row, @Nullable TextRow below, float stubRight, boolean tight) {
    if (row.hasFigure()) {
      return false;
    }
    if (!row.hasStub()) {
      return row.count() < above.count() || row.count() == 1 || row.first().startsMidway();
    }
    Phrase label = row.first();
    if (label.startsMidway()) {
      return row.count() < Math.max(2, above.count()) || above.count() == 1;
    }
    boolean startsNext =
        below != null
            && (below.middle - row.middle < 0.8f * row.size
                || (below.hasStub()
                    && (below.first().startsMidway()
                        || below.first().left > label.left + 0.3f * label.size)));
    return row.isStubOnly()
        && above.hasStub()
        && !startsNext
        && wraps(above.first(), label, stubRight)
        && (tight || label.left > above.first().left + 0.3f * label.size);
  }

  private static boolean continuesText(
      TextRow above, TextRow row, boolean stub, float stubRight, boolean tight) {
    if (!row.hasStub()) {
      return above.isStubOnly()
          ? tight || row.hasFigure()
          : !row.hasFigure() || (stub && row.count() < above.count());
    }
    Phrase label = row.first();
    if (!stub) {
      return tight;
    }
    if (above.isStubOnly()) {
      return !above.first().text().contains(":")
          && above.first().isBold() == label.isBold()
          && ((label.startsMidway() && above.first().words.size() > 1)
              || (wraps(above.first(), label, stubRight)
                  && (tight
                      || above.first().endsWithOneOf(",-/")
                      || Math.abs(label.left - above.first().left) < 0.3f * label.size
                      || above.first().startsMidway())));
    }
    boolean allMidway = !row.hasFigure();
    for (Phrase phrase : row.phrases) {
      allMidway &= phrase.startsMidway();
    }
    return (allMidway && (tight || !above.first().startsMidway()))
        || (tight && !row.hasFigure() && above.hasStub() && wraps(above.first(), label, stubRight));
  }

  /** Whether the next line's first word had no room on the line before. */
  private static boolean wraps(Phrase line, Phrase next, float stubRight) {
    return line.isBold() == next.isBold()
        && !line.isFigure()
        && !line.led
        && line.lastColumn == 0
        && line.right + next.words.get(0).width() > stubRight
        && (line.words.size() > 1 || line.endsWithOneOf("-/"));
  }

  /** The median distance down to a row that has a label and more. */
  private static float usualPitch(List<TextRow> rows) {
    float[] pitches = new float[rows.size() + 1];
    int count = 0;
    for (int i = 1; i < rows.size(); i++) {
      TextRow row = rows.get(i);
      if (row.hasStub() && !row.isStubOnly()) {
        pitches[count++] = row.middle - rows.get(i - 1).middle;
      }
    }
    Arrays.sort(pitches, 0, count);
    return pitches[count / 2];
  }

  /** Whether the rows between two rules are several records, and not one with long cells. */
  static boolean areSeveral(List<TextRow> rows, boolean fewRules) {
    int withFigures = 0;
    int full = 0;
    int labels = 0;
    int unlabelled = 0;
    for (TextRow row : rows) {
      boolean labelled =
          row.hasStub() && !row.isStubOnly() && row.first().words.get(0).text.charAt(0) != '(';
      withFigures +=
          labelled && row.hasFigure() && (fewRules || !row.first().startsMidway()) ? 1 : 0;
      boolean terse = row.count() > 2 && row.first().words.size() == 1;
      full +=
          labelled && (terse || !(row.first().startsMidway() || row.last().startsMidway())) ? 1 : 0;
      labels += row.hasStub() && !row.first().startsMidway() ? 1 : 0;
      unlabelled +=
          !row.hasStub() && row.count() > 2 && row.hasFigure() && !row.first().startsMidway()
              ? 1
              : 0;
    }
    // Numbers that are centred on a label of two lines stand in a row without one.
    withFigures +=
        unlabelled + withFigures > 2 && labels > 0
            ? unlabelled
            : Math.min(unlabelled, labels - withFigures);
    return (withFigures >= 2 && withFigures * 3 >= rows.size())
        || (fewRules && full >= 3 && full * 3 >= rows.size());
  }
}
