package io.pdfingest.cli.operate;

import io.pdfingest.cli.help.HiddenFlags;
import io.pdfingest.cli.servers.RunningServers;
import io.pdfingest.cli.settings.ApiFlags;
import io.pdfingest.cli.settings.DatabaseFlags;
import io.pdfingest.cli.settings.KafkaFlags;
import io.pdfingest.cli.settings.LogFlags;
import io.pdfingest.cli.settings.ReaderFlags;
import io.pdfingest.cli.settings.SourceFlags;
import io.pdfingest.cli.settings.UsesRunningStandalone;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.service.StoreClient;
import io.pdfingest.web.WebConfig;
import io.pdfingest.web.WebServer;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs the HTTP API and the console. */
@Command(description = "Serves the HTTP API and the console, until it is stopped.")
@HiddenFlags({"--threads"})
final class ServeCommand implements Callable<Integer>, UsesRunningStandalone {
  @Option(
      names = "--secrets-dir",
      paramLabel = "DIR",
      description = "The workers' folder of keys and password files, to show encrypted documents.")
  private @Nullable Path secrets;

  @Mixin private ApiFlags api;
  @Mixin private DatabaseFlags database;
  @Mixin private KafkaFlags kafka;
  @Mixin private SourceFlags sources;
  @Mixin private ReaderFlags reader;
  @Mixin private LogFlags log;

  @Override
  public Integer call() {
    log.apply();
    Logger logger = LoggerFactory.getLogger(ServeCommand.class);
    WebConfig config =
        api.check(
                kafka.topics(),
                sources,
                reader.settings(secrets, Credentials.NONE),
                api.uploadTo(),
                false)
            .apply(new RunningServers.Addresses(kafka.cluster(), database.requiredUrl()));
    try (StoreClient store = StoreClient.open(config.databaseUrl(), 1)) {
      store.migrate();
    }
    WebServer server = ApiFlags.start(config);
    Runtime.getRuntime().addShutdownHook(new Thread(server::close, "stop"));
    logger.info(
        "Serving at {}. Every request needs a token: see 'pdf-ingest token create'", server.url());
    return new CompletableFuture<Integer>().join();
  }
}
