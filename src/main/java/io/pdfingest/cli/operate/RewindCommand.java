package io.pdfingest.cli.operate;

import io.pdfingest.cli.help.HiddenFlags;
import io.pdfingest.cli.output.ExitException;
import io.pdfingest.cli.output.Wording;
import io.pdfingest.cli.servers.RunningServers;
import io.pdfingest.cli.settings.DatabaseFlags;
import io.pdfingest.cli.settings.KafkaFlags;
import io.pdfingest.cli.settings.LogFlags;
import io.pdfingest.cli.values.TimeConverter;
import io.pdfingest.embedded.EmbeddedKafka;
import io.pdfingest.message.kafka.Cluster;
import io.pdfingest.service.RequestService;
import java.time.Instant;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Moves the workers' offsets back. */
@Command(description = "Has the workers read the requests again, after the store was restored.")
@HiddenFlags("--database-url")
final class RewindCommand implements Callable<Integer> {
  @Option(
      names = "--since",
      paramLabel = "TIME",
      converter = TimeConverter.class,
      description =
          "Only requests from then on: an age, a date or a time. Default: all that Kafka has.")
  private @Nullable Instant since;

  @Option(names = "--dry-run", description = "Says how many requests that is, and changes nothing.")
  private boolean dryRun;

  @Mixin private KafkaFlags kafka;
  @Mixin private DatabaseFlags database;
  @Mixin private LogFlags log;

  @Override
  public Integer call() {
    log.applyQuietly();
    try (RunningServers servers = RunningServers.stoppedOnSignal();
        RequestService requests = new RequestService(cluster(servers), kafka.topics())) {
      long records = requests.rewind(since, dryRun);
      System.out.println(
          "The workers "
              + (dryRun ? "would" : "will")
              + " read "
              + Wording.count(records, "request")
              + " again.");
      return ExitException.OK;
    }
  }

  private Cluster cluster(RunningServers servers) {
    return kafka.configuredCluster() == null
            && database.configuredUrl() == null
            && EmbeddedKafka.hasTopic(database.dataFolder(), kafka.topics().requests())
        ? servers.startKafka(database.dataFolder(), 0)
        : kafka.cluster();
  }
}
