package io.pdfingest.cli.settings;

import io.pdfingest.cli.output.ExitException;
import io.pdfingest.cli.values.Quantities;
import io.pdfingest.pdf.render.RenderLimits;
import java.time.Duration;
import picocli.CommandLine.Option;

/** The limits on drawing a page. */
public final class RenderFlags {
  private static final long LEAST_MEMORY = 32 << 20;

  @Option(
      names = "--render-timeout",
      paramLabel = "TIME",
      description = "The time to draw a page. Default: 1m.")
  private Duration timeout = RenderLimits.DEFAULTS.timeout();

  @Option(
      names = "--render-memory",
      paramLabel = "N",
      converter = Quantities.Amount.class,
      description = "Bytes of memory to draw a page in. Default: 1G.")
  private long memory = RenderLimits.DEFAULTS.memoryBytes();

  @Option(
      names = "--render-pixels",
      paramLabel = "N",
      converter = Quantities.Amount.class,
      description = "The most pixels in a picture. Default: 50000000.")
  private long pixels = RenderLimits.DEFAULTS.maxPixels();

  public RenderLimits limits() {
    if (timeout.isZero() || timeout.isNegative() || memory < LEAST_MEMORY) {
      throw ExitException.usage(
          "--render-timeout must be above zero, and --render-memory at least 32M");
    }
    return new RenderLimits(timeout, memory, pixels);
  }
}
