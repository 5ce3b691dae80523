package io.pdfingest.cli.values;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads an age, a date or a time. */
public final class TimeConverter implements ITypeConverter<Instant> {
  @Override
  public Instant convert(String argument) {
    String text = argument.strip();
    try {
      if (!text.matches("\\d{4}-.*")) {
        return Instant.now().minus(Quantities.duration(text));
      }
      // psql prints a space for the T, and an offset without minutes.
      String iso = text.replace(' ', 'T').toUpperCase(Locale.ROOT);
      if (!iso.contains("T")) {
        return LocalDate.parse(iso).atStartOfDay().toInstant(ZoneOffset.UTC);
      }
      return iso.matches(".*T.*[Z+-].*")
          ? OffsetDateTime.parse(iso).toInstant()
          : LocalDateTime.parse(iso).toInstant(ZoneOffset.UTC);
    } catch (DateTimeException | TypeConversionException e) {
      throw new TypeConversionException(
          "expected an age such as 2h, a date such as 2026-03-01, or a time such as 2026-03-01T09:30:00Z");
    }
  }
}
