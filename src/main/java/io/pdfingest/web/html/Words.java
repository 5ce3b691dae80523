package io.pdfingest.web.html;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Numbers, sizes and times as people read them. */
public final class Words {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("d MMM yyyy, HH:mm 'UTC'", Locale.ENGLISH)
          .withZone(ZoneOffset.UTC);

  private Words() {}

  public static String number(long number) {
    return String.format(Locale.ENGLISH, "%,d", number);
  }

  /** As in "1 page" and "2 pages". */
  public static String count(long number, String noun) {
    return number(number) + " " + noun + (number == 1 ? "" : "s");
  }

  public static String size(long bytes) {
    if (bytes < 1000) {
      return count(bytes, "byte");
    }
    int power = (int) (Math.log10((double) bytes) / 3);
    return String.format(
        Locale.ENGLISH, "%.1f %cB", bytes / Math.pow(1000, power), "kMGTPE".charAt(power - 1));
  }

  public static String duration(long seconds) {
    if (seconds < 120) {
      return count(seconds, "second");
    }
    return seconds < 7200 ? count(seconds / 60, "minute") : count(seconds / 3600, "hour");
  }

  public static String milliseconds(long milliseconds) {
    return milliseconds < 1000
        ? milliseconds + " ms"
        : String.format(Locale.ENGLISH, "%,.1f s", milliseconds / 1000.0);
  }

  public static String time(Instant time) {
    return TIME.format(time);
  }

  /** A message or a code with a capital and a full stop. */
  public static String sentence(String message) {
    return message.isEmpty()
        ? ""
        : Character.toUpperCase(message.charAt(0))
            + message.substring(1)
            + (message.endsWith(".") ? "" : ".");
  }
}
