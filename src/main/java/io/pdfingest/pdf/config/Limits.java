package io.pdfingest.pdf.config;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** The value of every limit, and the time that one document may take. */
public record Limits(Map<Limit, Long> overrides, Duration timeout) {
  public static final Limits DEFAULTS = new Limits(Map.of(), Duration.ofMinutes(5));

  public Limits {
    overrides = Map.copyOf(overrides);
  }

  public long get(Limit limit) {
    Long value = overrides.get(limit);
    return value == null ? limit.defaultValue() : value;
  }

  public Limits with(Limit limit, long value) {
    Map<Limit, Long> changed = new HashMap<>(overrides);
    changed.put(limit, value);
    return new Limits(changed, timeout);
  }

  public Limits withTimeout(Duration newTimeout) {
    return new Limits(overrides, newTimeout);
  }
}
