package io.pdfingest.cli.values;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads durations and amounts as people write them. */
public final class Quantities {
  private static final Pattern QUANTITY =
      Pattern.compile("(\\d{1,15}(?:\\.\\d{1,9})?)\\s*([a-z]*)");
  private static final Map<String, Long> MILLISECONDS =
      Map.of(
          "ms",
          1L,
          "",
          1000L,
          "s",
          1000L,
          "m",
          60_000L,
          "min",
          60_000L,
          "h",
          3_600_000L,
          "d",
          86_400_000L);
  private static final Map<String, Long> MULTIPLES =
      Map.of("", 1L, "k", 1L << 10, "m", 1L << 20, "g", 1L << 30, "t", 1L << 40);

  /** Converts a count or a size, which may end in K, M or G. */
  public static final class Amount implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      long amount =
          scaled(
              text.strip().toLowerCase(Locale.ROOT).replace("_", "").replaceFirst("i?b$", ""),
              MULTIPLES,
              "a number, which may end in K, M or G");
      if (amount < 1) {
        throw new TypeConversionException("expected a number above zero");
      }
      return amount;
    }
  }

  private Quantities() {}

  /** Seconds, a number with a unit, or ISO 8601. */
  public static Duration duration(String text) {
    String expected = "a duration such as 500ms, 30s, 5m, 12h or 7d";
    String word = text.strip().toLowerCase(Locale.ROOT);
    try {
      return word.startsWith("p")
          ? Duration.parse(word)
          : Duration.ofMillis(scaled(word, MILLISECONDS, expected));
    } catch (DateTimeParseException e) {
      throw new TypeConversionException("expected " + expected);
    }
  }

  /** An amount as {@link Amount} reads it, with M or G where that is exact. */
  public static String text(long amount) {
    if (amount % (1L << 30) == 0) {
      return (amount >> 30) + "G";
    }
    return amount % (1L << 20) == 0 ? (amount >> 20) + "M" : Long.toString(amount);
  }

  private static long scaled(String text, Map<String, Long> units, String expected) {
    Matcher quantity = QUANTITY.matcher(text);
    Long unit = quantity.matches() ? units.get(quantity.group(2)) : null;
    if (unit == null) {
      throw new TypeConversionException("expected " + expected);
    }
    return new BigDecimal(quantity.group(1))
        .multiply(BigDecimal.valueOf(unit))
        .min(BigDecimal.valueOf(Long.MAX_VALUE))
        .setScale(0, RoundingMode.CEILING)
        .longValue();
  }
}
