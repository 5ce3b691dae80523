package io.pdfingest.cli.ingest;

import io.pdfingest.cli.output.CompletionProgress;
import io.pdfingest.cli.output.CompletionSummary;
import io.pdfingest.cli.output.ExitException;
import io.pdfingest.cli.servers.EnvFile;
import io.pdfingest.cli.servers.PrivateTopics;
import io.pdfingest.cli.servers.RunningServers;
import io.pdfingest.cli.settings.DatabaseFlags;
import io.pdfingest.cli.settings.WorkerSetup;
import io.pdfingest.embedded.DataFolder;
import io.pdfingest.message.kafka.Cluster;
import io.pdfingest.message.kafka.Topics;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.service.OutgoingRequest;
import io.pdfingest.service.RequestService;
import io.pdfingest.service.StoreClient;
import io.pdfingest.service.original.UploadService;
import io.pdfingest.text.Printable;
import io.pdfingest.worker.Worker;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The servers of a command that may run a worker of its own. Each is the configured one, or else
 * the embedded one, and is started only when it is needed.
 */
final class JobServers implements AutoCloseable {
  private final WorkerSetup flags;
  private final Credentials credentials;
  private final RunningServers running = RunningServers.stoppedOnSignal();
  private @Nullable StoreClient store;
  private RunningServers.@Nullable Addresses addresses;

  /** The command's own worker tries the credentials on every document. */
  JobServers(WorkerSetup flags, Credentials credentials) {
    this.flags = flags;
    this.credentials = credentials;
    flags.log.applyQuietly();
  }

  /**
   * The store. The embedded one is migrated.
   *
   * @param mayMigrate whether a configured one is migrated too, and not only checked
   */
  StoreClient store(boolean mayMigrate) {
    if (store == null) {
      String configured = flags.database.configuredUrl();
      StoreClient opened =
          StoreClient.open(
              configured != null
                  ? configured
                  : running.startPostgres(flags.database.dataFolder(), 0),
              1);
      running.onClose(opened::close);
      if (mayMigrate || configured == null) {
        opened.migrate();
      } else {
        opened.checkSchema();
      }
      store = opened;
    }
    return store;
  }

  /** For the embedded store, where no server may be running that would do it. */
  void removeUnneededUploads() {
    Path uploads = DataFolder.uploadsIn(flags.database.dataFolder());
    if (flags.database.configuredUrl() == null && Files.isDirectory(uploads)) {
      new UploadService(store(false), flags.sources.uploadPlace(uploads.toString())).sweep();
    }
  }

  /** Whether a {@code standalone} is running, and no other server is configured. */
  boolean usesStandalone() {
    return flags.kafka.configuredCluster() == null
        && flags.database.configuredUrl() == null
        && new EnvFile(flags.database.dataFolder()).isLive();
  }

  /** Publishes to the request topic that the running workers share. */
  RequestService sharedRequests() {
    RequestService service = new RequestService(addresses().cluster(), flags.kafka.topics());
    running.onClose(service::close);
    return service;
  }

  /**
   * Has the requests worked by a worker in this process, through a topic that no other knows.
   *
   * @param whenDone runs once every request has ended, before the worker is stopped
   */
  void runOnOwnWorker(
      List<OutgoingRequest> requests, CompletionSummary summary, Runnable whenDone) {
    RequestService.validate(requests);
    if (!flags.hasSecretsFolder()
        && requests.stream().anyMatch(one -> one.request().passwordRef() != null)) {
      throw ExitException.usage(
          "a document has a password_ref, and this command reads it itself: give --secrets-dir");
    }
    List<String> allowed =
        requests.stream()
            .filter(OutgoingRequest::sourceAllowed)
            .flatMap(one -> Stream.ofNullable(one.request().uri()))
            .toList();
    Topics topics = flags.kafka.topics().withPrivateRequests();
    var config = flags.check(topics, allowed, credentials);
    RunningServers.Addresses servers = addresses();
    running.runAndStop(
        () -> {
          running.onClose(
              new PrivateTopics(flags.database.dataFolder(), servers.cluster(), topics)::close);
          RequestService service = new RequestService(servers.cluster(), topics);
          running.onClose(service::close);
          Worker worker = running.startWorker(config.apply(servers), false);
          try (CompletionProgress progress =
              new CompletionProgress(topics, summary, () -> checkProgress(worker))) {
            service.publishAndWait(requests, RequestService.Priority.LIVE, progress);
          }
          whenDone.run();
        });
  }

  private void checkProgress(Worker worker) {
    if (running.isClosed()) {
      throw new ExitException(
          ExitException.DOCUMENT_FAILED, "stopped; run the command again to do the rest");
    }
    worker.checkProgress();
  }

  private RunningServers.Addresses addresses() {
    if (addresses == null) {
      DatabaseFlags database = flags.database;
      Cluster configured = flags.kafka.configuredCluster();
      if ((configured == null || database.configuredUrl() == null) && !usesStandalone()) {
        System.err.println(
            "Starting the embedded servers in " + Printable.line(database.dataFolder().toString()));
      }
      addresses =
          running.startForWorker(database.dataFolder(), configured, 0, database.configuredUrl(), 0);
    }
    return addresses;
  }

  @Override
  public void close() {
    running.close();
  }
}
