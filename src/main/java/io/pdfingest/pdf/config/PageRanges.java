package io.pdfingest.pdf.config;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A choice of pages, as in {@code 1-3,7,10-}. */
final class PageRanges {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?:\\s*([-–])\\s*(\\d{1,9})?)?");

  private record Range(int first, int last) {}

  private final List<Range> ranges = new ArrayList<>();

  PageRanges(String text) {
    for (String part : text.split(",", -1)) {
      Matcher range = RANGE.matcher(part.strip());
      if (!range.matches()) {
        throw new IllegalArgumentException("expected pages such as 1-3,7,10-");
      }
      int first = Integer.parseInt(range.group(1));
      int openEnd = range.group(2) == null ? first : Integer.MAX_VALUE;
      int last = range.group(3) == null ? openEnd : Integer.parseInt(range.group(3));
      if (first < 1 || last < first) {
        throw new IllegalArgumentException("pages count from 1, and a range goes upwards");
      }
      ranges.add(new Range(first, last));
    }
  }

  boolean includes(int page) {
    return ranges.stream().anyMatch(range -> page >= range.first() && page <= range.last());
  }

  @Override
  public String toString() {
    return ranges.stream()
        .map(range -> range.first() + "-" + (range.last() == Integer.MAX_VALUE ? "" : range.last()))
        .collect(Collectors.joining(","));
  }
}
