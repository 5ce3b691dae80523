package io.pdfingest.cli.ingest;

import io.pdfingest.cli.output.CompletionSummary;
import io.pdfingest.cli.output.ExitException;
import io.pdfingest.cli.output.StandardError;
import io.pdfingest.cli.output.Wording;
import io.pdfingest.cli.settings.WorkerSetup;
import io.pdfingest.service.OutgoingRequest;
import io.pdfingest.service.RequestService;
import io.pdfingest.text.Printable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that reprocess, retry and delete share, and the choice of who works their requests. */
final class JobFlags {
  @Option(
      names = "--dry-run",
      description = "Prints what would be published, and publishes nothing.")
  boolean dryRun;

  @Option(
      names = "--own-worker",
      description =
          "Works the requests in this process, as ingest does. This is the default where no server is set.")
  private boolean ownWorker;

  @Mixin private PublishFlags publishing;
  @Mixin WorkerSetup worker;

  /** Whether every request will go to a worker in this process. */
  boolean usesOwnWorker(JobServers servers) {
    return ownWorker || (worker.kafka.configuredCluster() == null && !servers.usesStandalone());
  }

  /**
   * Has the requests worked. A configured Kafka has its own workers. A running {@code standalone}
   * gets all but those that {@code local} picks, since it may not be allowed to read their files.
   *
   * @param waitsForStandalone whether to wait for a standalone's worker without {@code --wait}
   * @return the exit status
   */
  int run(
      JobServers servers,
      List<OutgoingRequest> requests,
      Predicate<OutgoingRequest> local,
      boolean waitsForStandalone) {
    requireKafkaOfConfiguredStore(requests);
    boolean allLocal = usesOwnWorker(servers);
    boolean standalone = servers.usesStandalone();
    Map<Boolean, List<OutgoingRequest>> byLocal =
        requests.stream()
            .collect(Collectors.partitioningBy(one -> allLocal || (standalone && local.test(one))));
    List<OutgoingRequest> own = Objects.requireNonNull(byLocal.get(true));
    List<OutgoingRequest> shared = Objects.requireNonNull(byLocal.get(false));
    RequestService.validate(requests);
    CompletionSummary summary = new CompletionSummary();
    if (!own.isEmpty()) {
      servers.runOnOwnWorker(own, summary, () -> {});
    }
    if (!shared.isEmpty()) {
      if (publishing.waits || (standalone && waitsForStandalone)) {
        publishing.publishAndWait(servers.sharedRequests(), shared, summary);
      } else {
        publishing.publish(servers.sharedRequests(), shared);
      }
    }
    if (!summary.isEmpty()) {
      summary.print(System.out);
    }
    return summary.exitStatus();
  }

  /**
   * Documents that came through a shared topic have consumers on that Kafka, and events on the
   * embedded broker would never reach them.
   */
  private void requireKafkaOfConfiguredStore(List<OutgoingRequest> requests) {
    if (!ownWorker
        && worker.database.configuredUrl() != null
        && worker.kafka.configuredCluster() == null
        && !requests.stream().allMatch(OutgoingRequest::fromIngest)) {
      throw ExitException.usage(
          "no Kafka is set, and these documents came through one: give --kafka HOST:PORT or PDF_INGEST_KAFKA, or --own-worker to do the work here with events on the embedded broker");
    }
  }

  /** Says how many documents were selected. For a dry run, it also prints their ids. */
  void reportSelection(List<OutgoingRequest> requests, String verb) {
    if (dryRun) {
      requests.forEach(
          one ->
              System.out.println(
                  Printable.line(String.valueOf(one.request().documentIdOrDefault()))));
    }
    StandardError.report(
        requests.isEmpty()
            ? "no document matches"
            : Wording.count(requests.size(), "document")
                + (dryRun ? " would be " : " to be ")
                + verb);
  }
}
