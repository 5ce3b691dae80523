package io.pdfingest.cli.settings;

import io.pdfingest.cli.output.ExitException;
import io.pdfingest.cli.values.Quantities;
import io.pdfingest.message.MessageSettings;
import io.pdfingest.message.kafka.Topics;
import io.pdfingest.store.ledger.Retention;
import io.pdfingest.worker.config.WorkerConfig;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of a worker, besides those of the reader, the sources and the servers. */
public final class WorkerFlags {
  private static final int REQUESTS_PER_THREAD = 32;

  @Option(
      names = "--secrets-dir",
      paramLabel = "DIR",
      description = "The folder of keys, and of the password files that password_ref names.")
  private @Nullable Path secrets;

  @Option(
      names = "--max-in-flight",
      paramLabel = "N",
      description = "Requests held at once. Default: 32 for each of --threads.")
  private @Nullable Integer requests;

  @Option(
      names = "--max-in-flight-bytes",
      paramLabel = "N",
      converter = Quantities.Amount.class,
      description = "Bytes of files and rows at which no new fetch starts. Default: 1G.")
  private long bytes = 1L << 30;

  @Option(
      names = "--fetch-attempts",
      paramLabel = "N",
      description = "Tries at a failing host or bucket before io_error. Default: 5.")
  private int fetchAttempts = 5;

  @Option(
      names = "--stall-timeout",
      paramLabel = "TIME",
      description =
          "How long a frozen worker or a dead connection may hold a transaction. Default: 1m.")
  private Duration stallTimeout = Duration.ofMinutes(1);

  @Option(
      names = "--id-parameter",
      paramLabel = "NAME[@HOST]",
      split = ",",
      description = "A secret URL parameter, such as token, that picks the document. Repeatable.")
  private List<String> idParameters = new ArrayList<>();

  @Option(
      names = "--notification-keys",
      paramLabel = "SPELLING",
      description =
          "How bucket notifications spell keys: encoded or literal. Default: auto, by sender.")
  private String notificationKeys = "auto";

  @Option(
      names = "--grace-period",
      paramLabel = "TIME",
      description = "The time to stop in. Default: 25s, and 5s for ingest.")
  private @Nullable Duration gracePeriod;

  @Option(
      names = "--history-retention",
      paramLabel = "TIME",
      description = "How long ingestions are kept, as in 90d. Default: for ever.")
  private @Nullable Duration history;

  @Option(
      names = "--outbox-retention",
      paramLabel = "TIME",
      description = "How long published events stay in the outbox. Default: 10m.")
  private Duration outbox = Duration.ofMinutes(10);

  @Mixin private HealthFlags health;

  boolean hasSecrets() {
    return secrets != null;
  }

  @Nullable Path secretsFolder() {
    return secrets;
  }

  WorkerConfig.Bounds bounds(int threads, Topics topics) {
    // The ingest command stops sooner: its user is waiting, and its private topic is removed
    // anyway.
    Duration grace =
        Objects.requireNonNullElse(
            gracePeriod, Duration.ofSeconds(topics.hasPrivateRequests() ? 5 : 25));
    int inFlight = Objects.requireNonNullElse(requests, REQUESTS_PER_THREAD * threads);
    if (inFlight < 1 || fetchAttempts < 1) {
      throw ExitException.usage("--max-in-flight and --fetch-attempts must be 1 or more");
    }
    if (grace.isNegative() || grace.toDays() > 0) {
      throw ExitException.usage("--grace-period must be from zero to less than a day");
    }
    if (stallTimeout.toSeconds() < 1 || stallTimeout.toDays() > 0) {
      throw ExitException.usage("--stall-timeout must be from a second to less than a day");
    }
    return new WorkerConfig.Bounds(threads, inFlight, bytes, fetchAttempts, grace, stallTimeout);
  }

  MessageSettings messages() {
    try {
      return new MessageSettings(
          List.copyOf(idParameters),
          MessageSettings.KeySpelling.valueOf(notificationKeys.toUpperCase(Locale.ROOT)));
    } catch (IllegalArgumentException e) {
      throw ExitException.usage("--notification-keys must be auto, encoded or literal");
    }
  }

  Retention retention() {
    if (history != null && (history.isNegative() || history.isZero())) {
      throw ExitException.usage(
          "--history-retention must be above zero; leave it out to keep all history");
    }
    return new Retention(history, outbox);
  }

  @Nullable InetSocketAddress http() {
    return health.address();
  }
}
