package io.pdfingest.pdf.syntax;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates (ISO 32000-2 §7.9.4). */
public final class PdfDate {
  private static final Pattern DATE =
      Pattern.compile(
          "(?:D:)?(\\d{4})(\\d\\d)?(\\d\\d)?(\\d\\d)?(\\d\\d)?(\\d\\d)?(?:([-+Z])(?:(\\d\\d)'?(\\d\\d)?'?)?)?");

  private PdfDate() {}

  /** The instant, or null if the text is no possible date. A time without a zone is in UTC. */
  public static @Nullable Instant parse(@Nullable String text) {
    Matcher date = DATE.matcher(text == null ? "" : text.strip());
    if (!date.matches()) {
      return null;
    }
    try {
      int sign = "-".equals(date.group(7)) ? -1 : 1;
      return LocalDateTime.of(
              part(date, 1, 0),
              part(date, 2, 1),
              part(date, 3, 1),
              part(date, 4, 0),
              part(date, 5, 0),
              part(date, 6, 0))
          .toInstant(ZoneOffset.ofHoursMinutes(sign * part(date, 8, 0), sign * part(date, 9, 0)));
    } catch (DateTimeException impossible) {
      return null;
    }
  }

  private static int part(Matcher date, int group, int absent) {
    return date.group(group) == null ? absent : Integer.parseInt(date.group(group));
  }
}
