package io.pdfingest.pdf.layout.text.runs;

import io.pdfingest.pdf.layout.text.letters.LetterRuns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * Finds the numbers that count the lines of a manuscript, a bill or a court filing. They stand
 * alone in a strip of the page, rise by a fixed step, and have running text beside them. The row
 * numbers of a table have cells beside them instead.
 */
final class MarginNumbers {
  private static final int MOST_DIGITS = 5;
  private static final int FEWEST = 4;

  /** With a step above 1, fewer numbers are evidence enough. */
  private static final int FEWEST_WITH_STEP = 3;

  /** Two are enough if they are multiples of five. */
  private static final int FEWEST_BY_FIVES = 2;

  /**
   * A court's pleading paper has at least so many numbers at an even pitch, whatever the text does.
   */
  private static final int FEWEST_ON_RULED_PAPER = 20;

  /** In ems: the shortest line of running text. */
  private static final float LONG_LINE = 12;

  /** The most strips that are tried on a page, since each costs some passes over all runs. */
  private static final int MOST_TRIED = 6;

  private final LetterRuns runs;

  private MarginNumbers(LetterRuns runs) {
    this.runs = runs;
  }

  /** Sets the layer kind of the runs that are line numbers. */
  static void mark(LetterRuns runs, OrientationLayers.Kind[] kinds) {
    MarginNumbers finder = new MarginNumbers(runs);
    List<Integer> numbers = new ArrayList<>();
    int longLines = 0;
    for (int run = 0; run < runs.count; run++) {
      if (runs.axes[run] == 0 && finder.valueOf(run) >= 0) {
        numbers.add(run);
      }
      longLines += runs.width(run) > LONG_LINE * runs.size[run] ? 1 : 0;
    }
    if (numbers.size() < FEWEST_BY_FIVES || longLines == 0) {
      return;
    }
    numbers.sort(Comparator.comparingDouble(run -> runs.start[run]));
    int tried = 0;
    for (int from = 0, to; from < numbers.size() && tried < MOST_TRIED; from = to) {
      to = finder.endOfStrip(numbers, from);
      List<Integer> strip = new ArrayList<>(numbers.subList(from, to));
      strip.sort(Comparator.comparingDouble(run -> runs.baseline[run]));
      int step = finder.stepOf(strip);
      if (step > 0 && tried++ < MOST_TRIED && finder.countsLines(strip, step)) {
        strip.forEach(run -> kinds[run] = OrientationLayers.Kind.LINE_NUMBERS);
      }
    }
  }

  /** The number that a run spells, or -1. */
  private int valueOf(int run) {
    if (runs.length(run) > MOST_DIGITS) {
      return -1;
    }
    int value = 0;
    for (int letter = runs.from[run]; letter < runs.to[run]; letter++) {
      char symbol = runs.letters.symbol[letter];
      if (symbol < '0' || symbol > '9') {
        return -1;
      }
      value = value * 10 + symbol - '0';
    }
    return value;
  }

  /** The index after the numbers that lie above and below the one at {@code from}. */
  private int endOfStrip(List<Integer> numbers, int from) {
    float right = runs.end[numbers.get(from)];
    int to = from + 1;
    while (to < numbers.size() && runs.start[numbers.get(to)] < right) {
      right = Math.max(right, runs.end[numbers.get(to++)]);
    }
    return to;
  }

  /** The step of 1 to 10 by which nearly all the numbers rise, or 0. */
  private int stepOf(List<Integer> strip) {
    int[] votes = new int[11];
    int step = 0;
    for (int i = 1; i < strip.size(); i++) {
      int rise = valueOf(strip.get(i)) - valueOf(strip.get(i - 1));
      if (rise > 0 && rise < votes.length && ++votes[rise] > votes[step]) {
        step = rise;
      }
    }
    boolean byFives = step == 5 && valueOf(strip.get(0)) % 5 == 0;
    return strip.size() >= (byFives ? FEWEST_BY_FIVES : step > 1 ? FEWEST_WITH_STEP : FEWEST)
            && votes[step] * 5 >= (strip.size() - 1) * 4
        ? step
        : 0;
  }

  private boolean countsLines(List<Integer> strip, int step) {
    Beside left = new Beside();
    Beside right = new Beside();
    float[] baselines = new float[strip.size()];
    float start = Float.MAX_VALUE;
    float end = -Float.MAX_VALUE;
    for (int i = 0; i < baselines.length; i++) {
      baselines[i] = runs.baseline[strip.get(i)];
      start = Math.min(start, runs.start[strip.get(i)]);
      end = Math.max(end, runs.end[strip.get(i)]);
    }
    float slack = 0.4f * runs.size[strip.get(0)];
    int crossing = -strip.size();
    for (int run = 0; run < runs.count; run++) {
      float baseline = runs.baseline[run];
      if (runs.axes[run] != 0
          || baseline < baselines[0] - slack
          || baseline > baselines[baselines.length - 1] + slack) {
        continue;
      }
      int found = Arrays.binarySearch(baselines, baseline - slack);
      int row = Math.min(found < 0 ? -found - 1 : found, baselines.length - 1);
      if (runs.end[run] > start && runs.start[run] < end) {
        crossing++;
      } else {
        (runs.start[run] >= end ? right : left)
            .add(run, Math.abs(baselines[row] - baseline) <= slack ? row : -1);
      }
    }
    int lines = (strip.size() - 1) * step + 1;
    boolean ruledPaper =
        strip.size() >= FEWEST_ON_RULED_PAPER
            && left.members.size() * 10 <= strip.size()
            && valueOf(strip.get(0)) == 1
            && hasEvenPitch(baselines);
    boolean hasBlankLines = right.rowsWithText.cardinality() * 6 <= strip.size() * 5;
    return crossing * 10 <= strip.size()
        && ((ruledPaper && hasBlankLines)
            || right.isRunningText(lines, step)
            || (right.members.isEmpty() && left.isRunningText(lines, step)));
  }

  private static boolean hasEvenPitch(float[] baselines) {
    float pitch = (baselines[baselines.length - 1] - baselines[0]) / (baselines.length - 1);
    for (int i = 1; i < baselines.length; i++) {
      if (Math.abs(baselines[i] - baselines[i - 1] - pitch) > 0.1f * pitch) {
        return false;
      }
    }
    return true;
  }

  /** The text on one side of a strip of numbers, from its first number to its last. */
  private final class Beside {
    /** In drawing order, without bullets. */
    private final List<Integer> members = new ArrayList<>();

    /** The members that are level with a number, and the numbers that have such a member. */
    private final BitSet numbered = new BitSet();

    private final BitSet rowsWithText = new BitSet();
    private float rightEdge = -Float.MAX_VALUE;

    /**
     * Adds a run that is level with the number at {@code row}, or with none if that is negative.
     */
    void add(int run, int row) {
      if (row >= 0) {
        rowsWithText.set(row);
      }
      if (runs.length(run) > 1) {
        numbered.set(members.size(), row >= 0);
        members.add(run);
        rightEdge = Math.max(rightEdge, runs.end[run]);
      }
    }

    /**
     * Whether it is mostly long lines, and sentences go on from a full line to a numbered one. In a
     * list they go on to a line without a number.
     */
    boolean isRunningText(int lines, int step) {
      int longLines = 0;
      int continued = 0;
      boolean afterFullLine = false;
      for (int i = 0; i < members.size(); i++) {
        int run = members.get(i);
        continued +=
            afterFullLine
                    && (step > 1 || numbered.get(i))
                    && Character.isLowerCase(runs.firstSymbol(run))
                ? 1
                : 0;
        boolean isLong = runs.width(run) > LONG_LINE * runs.size[run];
        longLines += isLong ? 1 : 0;
        afterFullLine = isLong && rightEdge - runs.end[run] < 0.2f * runs.width(run);
      }
      boolean asMany = step == 1 || (members.size() * 2 >= lines && members.size() <= 2.5f * lines);
      return asMany && longLines * 2 >= members.size() && continued >= 2 && continued * 7 >= lines;
    }
  }
}
