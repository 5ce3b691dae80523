package io.pdfingest.cli.ingest;

import io.pdfingest.cli.output.ExitException;
import io.pdfingest.cli.output.StandardError;
import io.pdfingest.cli.values.TimeConverter;
import io.pdfingest.pdf.model.Coded;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.service.OutgoingRequest;
import io.pdfingest.service.archive.ArchiveService;
import io.pdfingest.service.archive.ReadingOverrides;
import io.pdfingest.store.archive.EndedRequest;
import io.pdfingest.store.archive.Selection;
import io.pdfingest.store.ledger.FailedRequests;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** Publishes failed requests again. */
@Command(
    description =
        "Publishes failed requests again: all that were not retried yet, or those chosen.")
final class RetryCommand implements Callable<Integer> {
  @Option(
      names = "--code",
      converter = ErrorCodeConverter.class,
      paramLabel = "CODE",
      split = ",",
      description = "Only failures with this error code. Repeatable.")
  private List<ErrorCode> codes = new ArrayList<>();

  @Option(
      names = "--document",
      paramLabel = "ID",
      description = "Only this document's failures. Repeatable.")
  private List<String> documentIds = new ArrayList<>();

  @Option(
      names = "--since",
      paramLabel = "TIME",
      converter = TimeConverter.class,
      description =
          "Only failures from then on: an age such as 2h, a date, or an ISO 8601 time (UTC unless it says otherwise).")
  private @Nullable Instant since;

  @Option(
      names = "--until",
      paramLabel = "TIME",
      converter = TimeConverter.class,
      description = "Only failures before then.")
  private @Nullable Instant until;

  @Mixin private RereadFlags reading;
  @Mixin private JobFlags job;

  private int skipped;

  @Override
  public Integer call() {
    var chosen =
        new FailedRequests(
            codes.stream().map(ErrorCode::code).toList(), documentIds, since, until, Selection.ALL);
    ReadingOverrides overrides = reading.overrides(job.worker);
    try (JobServers servers = new JobServers(job.worker, reading.credentials.credentials())) {
      boolean hasCredentials = reading.checkCredentials(job, servers);
      List<OutgoingRequest> requests =
          new ArchiveService(servers.store(false))
              .retry(chosen, overrides, job.worker.kafka.topics(), hasCredentials, this::skip);
      int status = ExitException.OK;
      if (job.dryRun) {
        requests.forEach(
            one ->
                PublishFlags.printLine(String.valueOf(one.request().requestId()), one.request()));
      } else {
        status = job.run(servers, requests, one -> hasCredentials || one.fromIngest(), false);
      }
      StandardError.report(
          requests.size()
              + (job.dryRun ? " would be published, " : " published, ")
              + skipped
              + " skipped");
      return status;
    }
  }

  private void skip(EndedRequest failure, String reason) {
    skipped++;
    RereadFlags.reportSkipped(failure, reason);
  }

  /** Reads an error code, and lists the codes as events spell them. */
  static final class ErrorCodeConverter implements ITypeConverter<ErrorCode> {
    @Override
    public ErrorCode convert(String text) {
      try {
        return Coded.parse(ErrorCode.class, text.strip());
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }
}
