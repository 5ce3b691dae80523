package io.pdfingest.cli.settings;

import io.pdfingest.cli.output.ExitException;
import io.pdfingest.cli.values.Quantities;
import io.pdfingest.pdf.config.Limit;
import io.pdfingest.pdf.config.Limits;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that bound the work on one document. */
public final class LimitFlags {
  private final Map<Limit, OptionSpec> flags = new EnumMap<>(Limit.class);

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "The time to read one document, as in 30s or 5m. Default: 5m.")
  private Duration timeout = Limits.DEFAULTS.timeout();

  /** Adds a flag for each limit, so that none can be forgotten. */
  @Spec
  void addFlags(CommandSpec spec) {
    for (Limit limit : Limit.values()) {
      flags.put(
          limit,
          OptionSpec.builder(limit.flag())
              .type(Long.class)
              .converters(new Quantities.Amount())
              .paramLabel("N")
              .description(
                  limit.description() + " Default: " + Quantities.text(limit.defaultValue()) + ".")
              .build());
    }
    flags.values().forEach(spec::addOption);
  }

  public Limits limits() {
    if (timeout.isZero() || timeout.isNegative()) {
      throw ExitException.usage("--timeout must be above zero");
    }
    Limits limits = Limits.DEFAULTS.withTimeout(timeout);
    for (Map.Entry<Limit, OptionSpec> flag : flags.entrySet()) {
      Long value = flag.getValue().getValue();
      limits = value == null ? limits : limits.with(flag.getKey(), value);
    }
    return limits;
  }
}
