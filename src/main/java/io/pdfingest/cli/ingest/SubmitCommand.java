package io.pdfingest.cli.ingest;

import io.pdfingest.cli.help.HiddenFlags;
import io.pdfingest.cli.output.CompletionSummary;
import io.pdfingest.cli.output.ExitException;
import io.pdfingest.cli.settings.DatabaseFlags;
import io.pdfingest.cli.settings.KafkaFlags;
import io.pdfingest.cli.settings.LogFlags;
import io.pdfingest.cli.settings.SourceFlags;
import io.pdfingest.cli.settings.UsesRunningStandalone;
import io.pdfingest.message.Action;
import io.pdfingest.message.Request;
import io.pdfingest.service.OutgoingRequest;
import io.pdfingest.service.RequestService;
import io.pdfingest.service.StoreClient;
import io.pdfingest.service.archive.ReadingOverrides;
import io.pdfingest.source.ListedFile;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Publishes requests for the workers. */
@Command(description = "Publishes a request for each PDF, and prints its id.")
@HiddenFlags({"--file-root", "--allow-bucket", "--allow-host", "--fetch-timeout", "--spool-dir"})
final class SubmitCommand implements Callable<Integer>, UsesRunningStandalone {
  @Parameters(
      paramLabel = "PATH|URI",
      description =
          "Files, folders, URIs, or s3://BUCKET/PREFIX/. A worker must be allowed to read them.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = "--document-id",
      paramLabel = "ID",
      description = "For one document. Default: its URI.")
  private @Nullable String documentId;

  @Option(
      names = "--label",
      paramLabel = "NAME=VALUE",
      description = "A label for each document. Repeatable.")
  private Map<String, String> labels = new LinkedHashMap<>();

  @Option(
      names = "--option",
      paramLabel = "NAME=VALUE",
      description = "A reading option, such as pages=1-3. Repeatable.")
  private Map<String, String> options = new LinkedHashMap<>();

  @Option(
      names = "--password-ref",
      paramLabel = "NAME",
      description = "A password file in the workers' --secrets-dir.")
  private @Nullable String passwordRef;

  @Option(names = "--force", description = "Reads a document again though nothing has changed.")
  private boolean force;

  @Option(
      names = "--delete",
      description = "Deletes the documents from the store. With --document-id, needs no path.")
  private boolean delete;

  @Mixin private BackfillFlags backfill;
  @Mixin private PublishFlags publishing;
  @Mixin private KafkaFlags kafka;
  @Mixin private SourceFlags sources;
  @Mixin private DatabaseFlags database;
  @Mixin private LogFlags log;

  /** The ids of the last round of a sync. One that is planned again is still in the queue. */
  private Set<@Nullable String> queued = new HashSet<>();

  @Override
  public Integer call() throws InterruptedException {
    log.applyQuietly();
    if (inputs.isEmpty() && (backfill.sync || !delete || documentId == null)) {
      throw ExitException.usage("name a file, a folder or a URI");
    }
    if (backfill.sync) {
      return sync();
    }
    List<OutgoingRequest> requests = requests();
    if (backfill.dryRun) {
      return BackfillFlags.print(requests);
    }
    try (RequestService service = new RequestService(kafka.cluster(), kafka.topics())) {
      return send(service, requests);
    }
  }

  private int sync() throws InterruptedException {
    if (delete || force || documentId != null) {
      throw ExitException.usage("--sync does not go with --delete, --force or --document-id");
    }
    if (kafka.configuredCluster() == null) {
      throw ExitException.usage(
          "no Kafka is set: give --kafka, start 'pdf-ingest standalone' first, or use 'ingest --sync'");
    }
    ReadingOverrides reading = new ReadingOverrides(options, passwordRef);
    try (StoreClient store = StoreClient.open(database.requiredUrl(), 1);
        RequestService service = new RequestService(kafka.cluster(), kafka.topics())) {
      store.checkSchema();
      return backfill.sync(
          inputs,
          sources.lister(),
          () -> store,
          labels,
          reading,
          requests -> sendUnlessQueued(service, requests));
    }
  }

  private int sendUnlessQueued(RequestService service, List<OutgoingRequest> requests) {
    List<OutgoingRequest> fresh =
        requests.stream().filter(one -> !queued.contains(one.request().requestId())).toList();
    int status = fresh.isEmpty() ? ExitException.OK : send(service, fresh);
    queued = new HashSet<>();
    requests.forEach(one -> queued.add(one.request().requestId()));
    return status;
  }

  private int send(RequestService service, List<OutgoingRequest> requests) {
    if (!publishing.waits) {
      publishing.publish(service, requests);
      return ExitException.OK;
    }
    CompletionSummary summary = new CompletionSummary();
    publishing.publishAndWait(service, requests, summary);
    summary.print(System.out);
    return summary.exitStatus();
  }

  private List<OutgoingRequest> requests() {
    if (inputs.isEmpty()) {
      return List.of(request(null, null));
    }
    List<ListedFile> files = backfill.find(inputs, sources.lister());
    if (documentId != null && files.size() > 1) {
      throw ExitException.usage(
          "--document-id names one document, and " + files.size() + " were given");
    }
    return files.stream().map(file -> request(file.uri(), delete ? null : file.stamp())).toList();
  }

  private OutgoingRequest request(@Nullable String uri, @Nullable String stamp) {
    String action = delete ? Action.DELETE.code() : null;
    return OutgoingRequest.of(
        new Request(
            uri,
            action,
            null,
            documentId,
            null,
            passwordRef,
            List.of(),
            labels,
            options,
            force,
            stamp,
            false));
  }
}
