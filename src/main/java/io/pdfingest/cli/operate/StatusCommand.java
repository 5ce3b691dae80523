package io.pdfingest.cli.operate;

import io.pdfingest.cli.output.ExitException;
import io.pdfingest.cli.output.StandardError;
import io.pdfingest.cli.servers.RunningServers;
import io.pdfingest.cli.settings.KafkaFlags;
import io.pdfingest.cli.settings.SelectionFlags;
import io.pdfingest.cli.settings.StoreFlags;
import io.pdfingest.embedded.EmbeddedKafka;
import io.pdfingest.message.kafka.Cluster;
import io.pdfingest.service.archive.ArchiveStatus;
import io.pdfingest.service.archive.StatusService;
import io.pdfingest.store.archive.Selection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Says whether the installation is working, and when it will be done. */
@Command(description = "Shows the backlog, the workers, the failures and the store's size.")
final class StatusCommand implements Callable<Integer> {
  /** The forms in which the status can be printed. */
  enum Format {
    TEXT,
    JSON
  }

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (default) or json.")
  private Format format = Format.TEXT;

  @Mixin private SelectionFlags selectionFlags;
  @Mixin private StoreFlags store;
  @Mixin private KafkaFlags kafka;

  @Override
  public Integer call() throws IOException {
    Selection selection = selectionFlags.orAll();
    return store.withStore(
        client -> {
          try (RunningServers servers = RunningServers.stoppedOnSignal();
              StatusService service =
                  new StatusService(
                      client, selection.isAll() ? cluster(servers) : null, kafka.topics())) {
            ArchiveStatus status = service.status(selection);
            System.out.print(
                format == Format.JSON ? status.toJson() + "\n" : StatusText.of(status));
            if (status.kafkaProblem() != null) {
              throw new ExitException(ExitException.UNREACHABLE, status.kafkaProblem());
            }
            return ExitException.OK;
          }
        });
  }

  /** The embedded broker is slow to start, so it is asked only if it has the request topic. */
  private @Nullable Cluster cluster(RunningServers servers) {
    Cluster configured = kafka.configuredCluster();
    if (configured != null) {
      return configured;
    }
    if (store.database().configuredUrl() != null) {
      StandardError.report("no --kafka is set, so the backlog is only what running workers report");
      return null;
    }
    Path folder = store.database().dataFolder();
    if (!EmbeddedKafka.hasTopic(folder, kafka.topics().requests())) {
      return null;
    }
    // This broker is known to run, so a late answer only means that the machine is busy.
    return new Cluster(
        servers.startKafka(folder, 0).bootstrapServers(), Map.of("request.timeout.ms", "60000"));
  }
}
