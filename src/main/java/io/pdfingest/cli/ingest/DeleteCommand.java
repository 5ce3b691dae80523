package io.pdfingest.cli.ingest;

import io.pdfingest.cli.help.HiddenFlags;
import io.pdfingest.cli.output.ExitException;
import io.pdfingest.cli.settings.SelectionFlags;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.service.OutgoingRequest;
import io.pdfingest.service.archive.ArchiveService;
import io.pdfingest.store.archive.Selection;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Deletes selected documents. */
@Command(description = "Deletes selected documents, with an event for each.")
@HiddenFlags(ofWorker = true)
final class DeleteCommand implements Callable<Integer> {
  @Option(
      names = "--purge",
      description =
          "Also erases their history, and that of selected documents that were deleted before.")
  private boolean purge;

  @Mixin private SelectionFlags selectionFlags;
  @Mixin private JobFlags job;

  @Override
  public Integer call() {
    Selection selection = selectionFlags.required();
    try (JobServers servers = new JobServers(job.worker, Credentials.NONE)) {
      List<OutgoingRequest> requests =
          new ArchiveService(servers.store(false)).delete(selection, purge);
      job.reportSelection(requests, purge ? "purged" : "deleted");
      if (job.dryRun) {
        return ExitException.OK;
      }
      int status = job.run(servers, requests, one -> true, true);
      servers.removeUnneededUploads();
      return status;
    }
  }
}
