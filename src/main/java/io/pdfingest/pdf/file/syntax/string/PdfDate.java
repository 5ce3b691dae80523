package io.pdfingest.pdf.file.syntax.string;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates: those of ISO 32000-2 §7.9.4, of ISO 8601, and the others that writers use. */
public final class PdfDate {
  private static final int LONGEST = 80;
  private static final Instant EARLIEST = Instant.ofEpochSecond(-62_135_596_800L);
  private static final Instant LATEST = Instant.ofEpochSecond(253_402_300_800L);
  private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";

  private static final String ZONE =
      " *(?:z|utc?|gmt|(?<named>[ecmp][sd]t|ces?t))? *(?:(?<sign>[-+]*) *(?<zoneHours>\\d\\d?)[':]*(?:-?(?<zoneMinutes>\\d{1,3}))?)?'*";
  private static final String FRACTION = "(?:[.,](?<fraction>\\d++))?+";
  private static final String CLOCK =
      "(?<hour>\\d\\d?+):(?<minute>\\d\\d?+)(?::(?<second>\\d\\d?+))?+"
          + FRACTION
          + " *(?<half>[ap]m)?";
  private static final String TIME = "(?:(?:t|,? +(?:at )?)" + CLOCK + ZONE + "|z)?";
  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +)?";
  private static final String MONTH = "(?<month>[a-z]{3})[a-z]*\\.?";

  /** The year 191xx is 1900 plus a count of years that passed 99, as old Distillers wrote it. */
  private static final Pattern STANDARD =
      Pattern.compile(
          "(?<year>191\\d\\d(?=\\d{10}(?!\\d))|\\d{4})(?=$|\\d\\d|z)(?<month>\\d\\d)?+(?<day>\\d\\d)?+[t ]?(?<hour>\\d\\d)?+(?<minute>\\d\\d)?+(?<second>\\d\\d)?+"
              + FRACTION
              + "(?<half>[ap]m)?(?!\\d)"
              + ZONE);

  /** Compiled only when a date is not in the standard's form. */
  private static final class OtherForms {
    static final List<Pattern> FORMS =
        List.of(
            Pattern.compile(
                "(?<year>\\d{4})[-/.:](?<month>\\d\\d?)(?:[-/.:](?<day>\\d\\d?))?" + TIME),
            Pattern.compile("(?<month>0?\\d|1[012])/(?<day>\\d\\d?)/(?<year>\\d{4}|\\d\\d)" + TIME),
            Pattern.compile("(?<day>\\d\\d?)[-/.](?<month>\\d\\d?)[-/.](?<year>\\d{4})" + TIME),
            Pattern.compile(WEEKDAY + MONTH + " +(?<day>\\d\\d?),? +(?<year>\\d{4})" + TIME),
            Pattern.compile(
                WEEKDAY + "(?<day>\\d\\d?)[-. ]+" + MONTH + "[-, ]+(?<year>\\d{4})" + TIME),
            Pattern.compile(
                WEEKDAY + MONTH + " +(?<day>\\d\\d?) +" + CLOCK + ZONE + " +(?<year>\\d{4})"));
  }

  private PdfDate() {}

  /**
   * The instant, to the millisecond and in the years 1 to 9999, or null if the text is no possible
   * date. A time without a zone is in UTC.
   */
  public static @Nullable Instant parse(@Nullable String text) {
    if (text == null || text.length() > LONGEST) {
      return null;
    }
    String plain = text.strip().toLowerCase(Locale.ROOT);
    plain = plain.startsWith("d:") ? plain.substring(2).strip() : plain;
    Matcher date = STANDARD.matcher(plain);
    if (date.matches()) {
      return instant(date);
    }
    for (Pattern form : OtherForms.FORMS) {
      if (date.usePattern(form).matches()) {
        return instant(date);
      }
    }
    return null;
  }

  private static @Nullable Instant instant(Matcher date) {
    int hour = number(date, "hour", 0);
    if (date.group("half") != null && hour <= 12) {
      hour = hour % 12 + (date.group("half").equals("pm") ? 12 : 0);
    }
    int minute = number(date, "minute", 0);
    int second = number(date, "second", 0);
    if (hour > 24 || minute > 59 || second > 60) {
      return null;
    }
    String fraction = Objects.requireNonNullElse(date.group("fraction"), "") + "000";
    try {
      Instant instant =
          LocalDate.of(year(date.group("year")), month(date.group("month")), number(date, "day", 1))
              .atStartOfDay()
              .toInstant(ZoneOffset.UTC)
              .plusSeconds((hour * 60L + minute - zoneMinutes(date)) * 60 + second)
              .plusMillis(Integer.parseInt(fraction.substring(0, 3)));
      return instant.isBefore(EARLIEST) || !instant.isBefore(LATEST) ? null : instant;
    } catch (DateTimeException impossible) {
      return null;
    }
  }

  private static int year(String digits) {
    int year = Integer.parseInt(digits);
    return switch (digits.length()) {
      case 2 -> year + (year < 70 ? 2000 : 1900);
      case 5 -> year - 19_000 + 1900;
      default -> year;
    };
  }

  /** From 1; 0 for a word that is no month. */
  private static int month(@Nullable String written) {
    if (written == null) {
      return 1;
    }
    if (Character.isDigit(written.charAt(0))) {
      return Integer.parseInt(written);
    }
    int at = MONTHS.indexOf(written);
    return at % 3 == 0 ? at / 3 + 1 : 0;
  }

  /** Minutes east of UTC. An offset that no place has counts as none. */
  private static int zoneMinutes(Matcher date) {
    String sign = date.group("sign");
    if (sign != null && !sign.isEmpty()) {
      int hours = number(date, "zoneHours", 0);
      int minutes = number(date, "zoneMinutes", 0);
      return hours > 14 || minutes > 59
          ? 0
          : (hours * 60 + minutes) * (sign.contains("-") ? -1 : 1);
    }
    return 60
        * switch (Objects.requireNonNullElse(date.group("named"), "")) {
          case "cest" -> 2;
          case "cet" -> 1;
          case "edt" -> -4;
          case "est", "cdt" -> -5;
          case "cst", "mdt" -> -6;
          case "mst", "pdt" -> -7;
          case "pst" -> -8;
          default -> 0;
        };
  }

  private static int number(Matcher date, String group, int absent) {
    String digits = date.group(group);
    return digits == null ? absent : Integer.parseInt(digits);
  }
}
