package io.pdfingest.cli.ingest;

import io.pdfingest.cli.output.CompletionSummary;
import io.pdfingest.cli.output.ExitException;
import io.pdfingest.cli.settings.CredentialFlags;
import io.pdfingest.cli.settings.DatabaseFlags;
import io.pdfingest.cli.settings.WorkerSetup;
import io.pdfingest.embedded.DataFolder;
import io.pdfingest.message.Request;
import io.pdfingest.service.OutgoingRequest;
import io.pdfingest.service.archive.ReadingOverrides;
import io.pdfingest.source.ListedFile;
import io.pdfingest.text.Printable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Sends PDFs through Kafka into the store, with a worker of its own. */
@Command(description = "Sends PDFs through Kafka into PostgreSQL, starting both if none are set.")
final class IngestCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "PATH|URI",
      description = "Files, folders, URIs, or s3://BUCKET/PREFIX/.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = "--label",
      paramLabel = "NAME=VALUE",
      description = "A label for each document. Repeatable.")
  private Map<String, String> labels = new LinkedHashMap<>();

  @Option(names = "--force", description = "Reads a document again though nothing has changed.")
  private boolean force;

  @Mixin private BackfillFlags backfill;
  @Mixin private CredentialFlags credentialFlags;
  @Mixin private WorkerSetup flags;

  @Override
  public Integer call() throws InterruptedException {
    try (JobServers servers = new JobServers(flags, credentialFlags.credentials())) {
      return backfill.sync ? sync(servers) : ingestOnce(servers);
    }
  }

  private int ingestOnce(JobServers servers) {
    List<OutgoingRequest> requests =
        backfill.find(inputs, flags.sources.lister()).stream().map(this::request).toList();
    if (backfill.dryRun) {
      return BackfillFlags.print(requests);
    }
    CompletionSummary summary = work(servers, requests);
    if (summary.storedAny()) {
      suggestNextCommands();
    }
    return summary.exitStatus();
  }

  private OutgoingRequest request(ListedFile file) {
    return OutgoingRequest.of(
        new Request(
            file.uri(),
            null,
            null,
            null,
            null,
            null,
            List.of(),
            labels,
            Map.of(),
            force,
            file.stamp(),
            false));
  }

  private int sync(JobServers servers) throws InterruptedException {
    if (force) {
      throw ExitException.usage(
          "--sync reads only what has changed; to read everything again, use reprocess");
    }
    return backfill.sync(
        inputs,
        flags.sources.lister(),
        () -> servers.store(!backfill.dryRun),
        labels,
        new ReadingOverrides(flags.givenOptions(), null),
        requests -> work(servers, requests).exitStatus());
  }

  private static CompletionSummary work(JobServers servers, List<OutgoingRequest> requests) {
    CompletionSummary summary = new CompletionSummary();
    servers.runOnOwnWorker(requests, summary, () -> summary.print(System.out));
    return summary;
  }

  private void suggestNextCommands() {
    DatabaseFlags database = flags.database;
    String command = shellQuoted(System.getProperty("pdfingest.command", "pdf-ingest"));
    String store =
        database.configuredUrl() != null
                || database.dataFolder().equals(DataFolder.defaultLocation(System.getenv()))
            ? ""
            : " --data-dir " + shellQuoted(database.dataFolder().toString());
    System.out.println(
        "\nTry next"
            + (database.configuredUrl() == null ? ":" : ", with the same --database-url:"));
    System.out.println(
        "  "
            + command
            + " sql"
            + store
            + " \"SELECT document_id, status, page_count, title FROM documents\"");
    System.out.println(
        "  "
            + command
            + " sql"
            + store
            + " \"SELECT code, lost, page, detail FROM recovery_events\"");
    System.out.println("  " + command + " search" + store + " WORDS");
  }

  private static String shellQuoted(String word) {
    return Printable.line(
        word.matches("[\\w./-]+") ? word : "'" + word.replace("'", "'\\''") + "'");
  }
}
