package io.pdfingest.cli;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.worker.Worker;
import io.pdfingest.worker.WorkerConfig;
import java.util.concurrent.Callable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The production process. */
@Command(description = "Works requests from Kafka into PostgreSQL, until it is stopped.")
final class WorkerCommand implements Callable<Integer> {
  @Mixin private KafkaSettings kafka;
  @Mixin private DatabaseSettings database;
  @Mixin private SourceSettings sources;
  @Mixin private WorkerSettings settings;
  @Mixin private ReaderSettings reader;
  @Mixin private LogSettings log;

  @Override
  public Integer call() {
    log.apply();
    return Servers.call(this::work);
  }

  private int work() {
    reader.check();
    Logger logger = LoggerFactory.getLogger(WorkerCommand.class);
    WorkerConfig config =
        settings.config(
            kafka.cluster(),
            kafka.topics(),
            Servers.databaseUrl(database),
            reader,
            sources.source(reader.limits()),
            Credentials.NONE);
    sources.warnIfNothingIsAllowed();
    try (Worker worker = Worker.start(config, true)) {
      Runtime.getRuntime().addShutdownHook(new Thread(worker::close, "stop"));
      logger.error("Exiting, to be started again: {}", worker.awaitRestartReason());
      return ExitException.DOCUMENT_FAILED;
    }
  }
}
