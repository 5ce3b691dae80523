package io.pdfingest.worker.health;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.pdfingest.pdf.model.Coded;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.worker.message.Completion;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A worker's Prometheus metrics. docs/operations.md lists them. */
public final class Metrics {
  /** The steps whose time is measured. */
  public enum Stage implements Coded {
    FETCH,
    READ,
    STORE,
    PUBLISH,
    TOTAL
  }

  private static final String DOCUMENTS = "pdf_ingest.documents";
  private static final String ERRORS = "pdf_ingest.errors";
  private static final String REPAIRS = "pdf_ingest.repairs";
  private static final Duration[] BUCKETS =
      Stream.of(5, 10, 25, 50, 100, 250, 500, 1000, 2500, 10_000, 60_000, 300_000)
          .map(Duration::ofMillis)
          .toArray(Duration[]::new);

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Map<Stage, Timer> stages = new EnumMap<>(Stage.class);
  private final Counter pages = registry.counter("pdf_ingest.pages");
  private final Counter unchanged = registry.counter("pdf_ingest.unchanged");
  private final Counter duplicates = registry.counter("pdf_ingest.duplicates");
  private final Counter isolatedReads = registry.counter("pdf_ingest.isolated_reads");
  private final MultiGauge lag = MultiGauge.builder("pdf_ingest.lag").register(registry);
  private volatile double outboxAge;

  public Metrics(Health health) {
    // Every series starts at zero, or increase() would miss its first event.
    Completion.STATUSES.forEach(status -> registry.counter(DOCUMENTS, "status", status));
    Stream.of(ErrorCode.values()).forEach(code -> registry.counter(ERRORS, "code", code.code()));
    Stream.of(RecoveryCode.values())
        .forEach(code -> registry.counter(REPAIRS, "code", code.code()));
    for (Stage stage : Stage.values()) {
      stages.put(
          stage,
          Timer.builder("pdf_ingest.stage")
              .tag("stage", stage.code())
              .serviceLevelObjectives(BUCKETS)
              .register(registry));
    }
    gauge("ready", () -> health.ready() ? 1 : 0);
    gauge("outbox_age_seconds", () -> outboxAge);
    new JvmMemoryMetrics().bindTo(registry);
  }

  public void gauge(String name, Supplier<Number> value) {
    Gauge.builder("pdf_ingest." + name, value).register(registry);
  }

  /** Counts a request whose transaction has committed. */
  public void ended(Completion event, int pagesStored) {
    registry.counter(DOCUMENTS, "status", event.status()).increment();
    pages.increment(pagesStored);
    Completion.Cause error = event.error();
    if (error != null) {
      registry.counter(ERRORS, "code", error.code()).increment();
    }
    if (event.unchanged()) {
      unchanged.increment();
    } else {
      event
          .recovery()
          .forEach(
              (code, count) ->
                  registry.counter(REPAIRS, "code", code).increment(count.doubleValue()));
    }
  }

  public void duplicate() {
    duplicates.increment();
  }

  public void isolatedRead() {
    isolatedReads.increment();
  }

  /** Records the time since a reading of {@link System#nanoTime}, and returns it. */
  public Duration took(Stage stage, long startNanos) {
    Duration time = Duration.ofNanos(System.nanoTime() - startNanos);
    Objects.requireNonNull(stages.get(stage)).record(time);
    return time;
  }

  /** Replaces the lag of this worker's partitions. */
  public void lag(Map<Integer, Long> byPartition) {
    List<MultiGauge.Row<?>> rows = new ArrayList<>();
    byPartition.forEach(
        (partition, records) ->
            rows.add(MultiGauge.Row.of(Tags.of("partition", partition.toString()), records)));
    lag.register(rows, true);
  }

  public void outboxAge(double seconds) {
    outboxAge = seconds;
  }

  String scrape() {
    return registry.scrape();
  }
}
