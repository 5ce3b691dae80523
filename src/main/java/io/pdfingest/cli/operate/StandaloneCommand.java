package io.pdfingest.cli.operate;

import static java.util.Objects.requireNonNullElse;

import io.pdfingest.cli.help.HiddenFlags;
import io.pdfingest.cli.output.ExitException;
import io.pdfingest.cli.servers.EnvFile;
import io.pdfingest.cli.servers.RunningServers;
import io.pdfingest.cli.settings.ApiFlags;
import io.pdfingest.cli.settings.DatabaseFlags;
import io.pdfingest.cli.settings.WorkerSetup;
import io.pdfingest.embedded.DataFolder;
import io.pdfingest.message.kafka.Topics;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.service.ServiceException;
import io.pdfingest.source.uri.Locations;
import io.pdfingest.store.access.Role;
import io.pdfingest.store.access.Tenant;
import io.pdfingest.web.WebServer;
import io.pdfingest.worker.Worker;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Embedded Kafka and PostgreSQL, a worker, the API and the console, until stopped. */
@Command(
    description =
        "Runs the embedded Kafka and PostgreSQL, a worker and the console, until stopped.")
@HiddenFlags({"--kafka", "--kafka-config", "--database-url"})
final class StandaloneCommand implements Callable<Integer> {
  @Option(names = "--no-worker", description = "Runs the servers alone.")
  private boolean noWorker;

  @Option(
      names = "--kafka-port",
      paramLabel = "PORT",
      description = "Default: the one used last, else any free one.")
  private int kafkaPort;

  @Option(
      names = "--database-port",
      paramLabel = "PORT",
      description = "Default: the one used last, else any free one.")
  private int databasePort;

  @Mixin private ApiFlags api;
  @Mixin private WorkerSetup flags;

  @Override
  public Integer call() {
    flags.log.apply();
    return serve();
  }

  private static boolean differs(@Nullable String configured, String own) {
    return configured != null && !configured.equals(own);
  }

  private int serve() {
    Logger logger = LoggerFactory.getLogger(StandaloneCommand.class);
    Topics topics = flags.kafka.topics();
    DatabaseFlags database = flags.database;
    Path folder = database.dataFolder();
    String uploads = requireNonNullElse(api.uploadTo(), DataFolder.uploadsIn(folder).toString());
    var webConfig =
        api.check(topics, flags.sources, flags.reading(Credentials.NONE), uploads, true);
    var config = flags.check(topics, List.of(Locations.fromArgument(uploads)), Credentials.NONE);
    EnvFile env = new EnvFile(folder);
    env.removeIfStale();
    try (RunningServers running = RunningServers.stoppedOnSignal()) {
      running.onClose(env::removeIfStale);
      // Configured servers are ignored: a shell that has read the env file names the embedded ones.
      RunningServers.Addresses servers =
          running.startForWorker(folder, null, kafkaPort, null, databasePort);
      if (differs(database.configuredUrl(), servers.databaseUrl())
          || differs(flags.kafka.configuredServers(), servers.cluster().bootstrapServers())) {
        logger.warn(
            "The configured servers are not used: standalone runs its own, and worker uses those");
      }
      Worker.prepare(servers.cluster(), topics, servers.databaseUrl());
      Worker worker = noWorker ? null : running.startWorker(config.apply(servers), true);
      WebServer web = ApiFlags.start(webConfig.apply(servers));
      running.onClose(web::close);
      String token = issueToken(web, running);
      env.write(servers.cluster().bootstrapServers(), servers.databaseUrl(), web.url(), token);
      logger.info(
          "Ready. Kafka is at {}; {} has that, the database's URL, and the API's URL and token",
          servers.cluster(),
          env.path());
      System.out.println("Open the console at " + web.signInLink(token));
      CompletableFuture<String> end = running.supervise();
      if (worker != null) {
        flags.sources.warnIfNothingIsAllowed();
        worker.whenRestartIsNeeded(end::complete);
      }
      logger.error("Exiting, to be started again: {}", end.join());
      return ExitException.DOCUMENT_FAILED;
    }
  }

  /** A token with all rights, which lasts as long as this process. */
  private static String issueToken(WebServer web, RunningServers running) {
    String name = "standalone:" + URI.create(web.url()).getPort();
    // A process that was killed has left its token.
    web.tokens().forget(name);
    running.onClose(
        () -> {
          try {
            web.tokens().forget(name);
          } catch (ServiceException storeIsGone) {
            // The next start removes it.
          }
        });
    return web.tokens().create(name, Role.WRITE, Tenant.ALL);
  }
}
