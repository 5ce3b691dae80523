package io.pdfingest.pdf.layout.table.grid;

import io.pdfingest.pdf.layout.table.phrases.Phrase;
import io.pdfingest.pdf.layout.table.phrases.PhraseRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Groups rows of text, placed in their columns, into a table's rows: a cell may have many lines.
 */
public final class RowGrouper {
  /** In ems: cells that are centred on a neighbour of two lines stand between those lines. */
  private static final float HALF_LINE = 0.8f;

  private static final float WIDEST_PITCH_IN_CELL = 1.75f;
  private static final float LEAST_INDENT = 0.3f;

  private final List<PhraseRow> rows;
  private final float labelColumnRight;
  private final float usualPitch;

  /** What the record that is being built has so far. A record is a row of the table. */
  private boolean hasNumber;

  private boolean hasRowLabel;

  private RowGrouper(List<PhraseRow> rows, float labelColumnRight) {
    this.rows = rows;
    this.labelColumnRight = labelColumnRight;
    usualPitch = usualPitch(rows);
  }

  /**
   * The table's rows.
   *
   * @param labelColumnRight how far the text of the first column can reach
   */
  public static List<List<PhraseRow>> of(List<PhraseRow> rows, float labelColumnRight) {
    return new RowGrouper(rows, labelColumnRight).group();
  }

  private List<List<PhraseRow>> group() {
    List<List<PhraseRow>> records = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      if (i == 0 || !continues(i)) {
        records.add(new ArrayList<>(2));
        hasNumber = false;
        hasRowLabel = false;
      }
      PhraseRow row = rows.get(i);
      records.get(records.size() - 1).add(row);
      hasNumber |= row.hasNumber();
      hasRowLabel |= row.hasRowLabel();
    }
    return records;
  }

  private boolean continues(int index) {
    PhraseRow above = rows.get(index - 1);
    PhraseRow row = rows.get(index);
    float pitch = row.middle - above.middle;
    boolean bothComplete = hasNumber && hasRowLabel && row.hasNumber() && row.hasRowLabel();
    if (pitch < HALF_LINE * row.size && !bothComplete) {
      return true;
    }
    if (pitch >= WIDEST_PITCH_IN_CELL * row.size) {
      return false;
    }
    boolean tight = pitch < 0.9f * usualPitch;
    return hasNumber ? continuesNumbers(index, tight) : continuesText(above, row, tight);
  }

  /** Whether a row goes on with a record that has its numbers already. */
  private boolean continuesNumbers(int index, boolean tight) {
    PhraseRow above = rows.get(index - 1);
    PhraseRow row = rows.get(index);
    Phrase first = row.first();
    if (row.hasNumber()) {
      return false;
    }
    if (!row.hasRowLabel()) {
      return row.count() < above.count() || row.count() == 1 || first.startsMidSentence();
    }
    if (first.startsMidSentence()) {
      return row.count() < above.count() || above.count() == 1;
    }
    // An item's description, in smaller type.
    if (row.hasOnlyRowLabel()
        && !first.isBold()
        && row.size < 0.92f * above.size
        && row.middle - above.middle < 1.4f * above.size) {
      return true;
    }
    boolean wrapped = row.hasOnlyRowLabel() && above.hasRowLabel() && wraps(above.first(), first);
    return wrapped
        && (tight || indent(above.first(), first) > LEAST_INDENT)
        && !leadsIntoNext(index);
  }

  /** Whether a label belongs with the row below, as its first line or its group's name. */
  private boolean leadsIntoNext(int index) {
    if (index + 1 == rows.size()) {
      return false;
    }
    PhraseRow row = rows.get(index);
    PhraseRow below = rows.get(index + 1);
    boolean goesOn =
        below.first().startsMidSentence() || indent(row.first(), below.first()) > LEAST_INDENT;
    return below.middle - row.middle < HALF_LINE * row.size || (below.hasRowLabel() && goesOn);
  }

  private boolean continuesText(PhraseRow above, PhraseRow row, boolean tight) {
    if (!row.hasRowLabel()) {
      return above.hasOnlyRowLabel()
          ? tight || row.hasNumber()
          : !row.hasNumber() || (hasRowLabel && row.count() < above.count());
    }
    if (!hasRowLabel) {
      return tight;
    }
    if (above.hasOnlyRowLabel()) {
      return continuesLabel(above.first(), row.first(), tight);
    }
    if (row.hasNumber()) {
      return false;
    }
    boolean allMidSentence = row.phrases.stream().allMatch(Phrase::startsMidSentence);
    return tight
        ? allMidSentence || (above.hasRowLabel() && wraps(above.first(), row.first()))
        : allMidSentence && !above.first().startsMidSentence();
  }

  /** Tells the first line of a long label from the name of a group of rows. */
  private boolean continuesLabel(Phrase line, Phrase next, boolean tight) {
    if (line.isBold() != next.isBold() || line.text().contains(":")) {
      return false;
    }
    if (next.startsMidSentence() && line.wordCount > 1) {
      return true;
    }
    boolean unfinished = line.endsWithOneOf(",-/") || line.startsMidSentence();
    return wraps(line, next)
        && (tight || unfinished || Math.abs(indent(line, next)) < LEAST_INDENT);
  }

  /** Whether the next line's first word had no room on the line before. */
  private boolean wraps(Phrase line, Phrase next) {
    boolean mayGoOn =
        !line.numeric && !line.beforeLeader && (line.wordCount > 1 || line.endsWithOneOf("-/"));
    return mayGoOn
        && line.isBold() == next.isBold()
        && line.lastColumn == 0
        && line.right + next.words()[0].width() > labelColumnRight;
  }

  private static float indent(Phrase line, Phrase next) {
    return (next.left - line.left) / next.size;
  }

  /** The median distance down to a row that has a label and more. */
  private static float usualPitch(List<PhraseRow> rows) {
    float[] pitches = new float[rows.size() + 1];
    int count = 0;
    for (int i = 1; i < rows.size(); i++) {
      PhraseRow row = rows.get(i);
      if (row.hasRowLabel() && !row.hasOnlyRowLabel()) {
        pitches[count++] = row.middle - rows.get(i - 1).middle;
      }
    }
    Arrays.sort(pitches, 0, count);
    return pitches[count / 2];
  }

  /**
   * Whether the rows between two rules are several records, and not one with long cells.
   *
   * @param fewRules whether the table rules off only its heading and its totals
   */
  public static boolean areSeveralRecords(List<PhraseRow> rows, boolean fewRules) {
    int labels = 0;
    int labelledNumbers = 0;
    int unlabelledNumbers = 0;
    int entries = 0;
    for (PhraseRow row : rows) {
      boolean opens = !row.first().startsMidSentence();
      if (!row.hasRowLabel() && !row.isTotal()) {
        unlabelledNumbers += opens && row.count() > 2 && row.hasNumber() ? 1 : 0;
        continue;
      }
      labels += opens ? 1 : 0;
      if (!row.hasOnlyRowLabel() && !row.first().words()[0].text.startsWith("(")) {
        boolean terse = row.count() > 2 && row.first().wordCount == 1;
        labelledNumbers += row.hasNumber() && (opens || fewRules) ? 1 : 0;
        entries += terse || (opens && !row.last().startsMidSentence()) ? 1 : 0;
      }
    }
    // Numbers that are centred on a label of two lines stand in a row without one.
    int numbers = labelledNumbers + unlabelledNumbers;
    int records = numbers > 2 && labels > 0 ? numbers : Math.min(numbers, labels);
    return (records >= 2 && records * 3 >= rows.size())
        || (fewRules && entries >= 3 && entries * 3 >= rows.size());
  }

  /**
   * Whether no later line has as many cells as the first, as in one record whose long cells wrap.
   */
  public static boolean thinsOut(List<PhraseRow> lines) {
    for (int i = 1; i < lines.size(); i++) {
      if (lines.get(i).count() >= lines.get(0).count()) {
        return false;
      }
    }
    return true;
  }
}
