package io.pdfingest.cli.ingest;

import static io.pdfingest.cli.ingest.ArchiveCommands.run;
import static io.pdfingest.cli.ingest.ArchiveCommands.succeed;
import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.cli.Run;
import io.pdfingest.message.RequestOrder;
import io.pdfingest.message.RetryHeader;
import io.pdfingest.pdf.file.crypt.Fixtures;
import io.pdfingest.service.OutgoingRequest;
import io.pdfingest.service.RequestService;
import io.pdfingest.service.StoreClient;
import io.pdfingest.service.archive.ArchiveService;
import io.pdfingest.service.archive.ReadingOverrides;
import io.pdfingest.service.archive.StatusService;
import io.pdfingest.source.uri.Locations;
import io.pdfingest.store.archive.Selection;
import io.pdfingest.store.archive.StandingFailure;
import io.pdfingest.store.ledger.FailedRequests;
import io.pdfingest.worker.Deployment;
import io.pdfingest.worker.TestWorker;
import io.pdfingest.worker.Worker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReprocessAndDeleteIT {
  @TempDir static Path folder;
  private static Deployment system;
  private static Worker worker;

  @BeforeAll
  static void start() {
    system = new Deployment(folder, 2);
    worker = new TestWorker(system).start();
  }

  @AfterAll
  static void stop() {
    worker.close();
    system.close();
  }

  @Test
  void reprocessKeepsLabelsOptionsAndPasswordRefAfterHistoryHasExpired() throws IOException {
    Files.writeString(folder.resolve("payroll"), "user\n");
    String uri = system.file("kept.pdf", Fixtures.file("r6-aes-256"));
    system.ask(
        "'document_id': 'kept', 'uri': '%s', 'labels': {'t': 'kept'}, 'options': {'pages': '1'}, 'password_ref': 'payroll'",
        uri);
    system.sql("DELETE FROM ingestions WHERE document_id = 'kept'");

    Run run =
        succeed(system, "reprocess", "--label", "t=kept", "--option", "language=de", "--wait");

    assertThat(run.out()).contains("1 ok").doesNotContain("Unchanged");
    assertThat(
            system.sql(
                "SELECT version, labels, request_options, password_ref FROM documents WHERE document_id = 'kept'"))
        .containsExactly("2|{\"t\": \"kept\"}|{\"pages\": \"1\", \"language\": \"de\"}|payroll");
  }

  @Test
  void reprocessTurnsALeanDocumentIntoAFullOneAndBack() {
    system.ask(
        "'document_id': 'lean', 'uri': '%s', 'options': {'store': 'lean'}", system.file("lean"));
    String kind =
        """
        SELECT (SELECT count(*) FROM page_layouts WHERE document_key = id),
               (SELECT count(*) FROM lines WHERE document_key = id)
        FROM documents WHERE document_id = 'lean'
        """;
    assertThat(system.sql(kind)).containsExactly("1|0");

    succeed(system, "reprocess", "--document-id", "lean", "--option", "store=full", "--wait");
    assertThat(system.sql(kind)).containsExactly("0|1");

    succeed(system, "reprocess", "--document-id", "lean", "--option", "store=lean", "--wait");
    assertThat(system.sql(kind)).containsExactly("1|0");
  }

  @Test
  void outdatedMeansAnOlderOrAnUnknownReader() {
    for (String id : List.of("older", "unknown", "current", "newer")) {
      system.ask("'document_id': '%s', 'uri': '%s', 'labels': {'t': 'age'}", id, system.file(id));
    }
    system.sql("UPDATE documents SET read_by_version = '1' WHERE document_id = 'older'");
    system.sql("UPDATE documents SET read_by_version = NULL WHERE document_id = 'unknown'");
    system.sql("UPDATE documents SET read_by_version = '100' WHERE document_id = 'newer'");

    assertThat(
            succeed(system, "reprocess", "--outdated", "--label", "t=age", "--dry-run")
                .out()
                .lines())
        .containsExactly("older", "unknown");
    assertThat(succeed(system, "status", "--label", "t=age").out())
        .contains("Outdated   2 documents");
    succeed(system, "reprocess", "--outdated", "--wait");
    assertThat(succeed(system, "reprocess", "--outdated").err()).contains("no document matches");
  }

  @Test
  void aPasswordThatTurnsUpEndsAStandingFailure() throws IOException {
    String uri = system.file("locked.pdf", Fixtures.file("r6-aes-256"));
    system.ask("'document_id': 'by-reprocess', 'uri': '%s', 'labels': {'t': 'locked'}", uri);
    system.ask(
        "'document_id': 'by-retry', 'uri': '%s', 'labels': {'t': 'locked'}, 'passwords': ['wrong']",
        uri);
    Files.writeString(folder.resolve("found"), "user\n");

    succeed(
        system,
        "retry",
        "--document",
        "by-retry",
        "--password-ref",
        "found",
        "--option",
        "pages=1",
        "--wait");
    succeed(
        system,
        "reprocess",
        "--status",
        "failed",
        "--label",
        "t=locked",
        "--password-ref",
        "found",
        "--wait");

    assertThat(
            system.sql(
                "SELECT document_id, request_options FROM documents WHERE labels ->> 't' = 'locked' ORDER BY 1"))
        .containsExactly("by-reprocess|{}", "by-retry|{\"pages\": \"1\"}");
    assertThat(system.sql("SELECT FROM standing_failures WHERE labels ->> 't' = 'locked'"))
        .isEmpty();
  }

  @Test
  void aReprocessUndoesNoNewerReplacementDeleteOrReprocess() {
    for (String id : List.of("race-replaced", "race-deleted", "race-reread")) {
      system.ask("'document_id': '%s', 'uri': '%s'", id, system.file("first"));
    }
    try (StoreClient store = StoreClient.open(system.databaseUrl, 1);
        RequestService requests = new RequestService(system.cluster, system.topics)) {
      List<OutgoingRequest> stale =
          new ArchiveService(store)
              .reprocess(
                  Selection.matching(Map.of(), "race-", null),
                  ReadingOverrides.NONE,
                  (failure, reason) -> {});
      system.ask("'document_id': 'race-replaced', 'uri': '%s'", system.file("second"));
      system.ask("'document_id': 'race-deleted', 'action': 'delete'");
      succeed(system, "reprocess", "--document-id", "race-reread", "--language", "fr", "--wait");

      assertThat(requests.publish(stale))
          .extracting(sent -> system.event(sent.requestId()).get("status"))
          .containsExactly("superseded", "superseded", "superseded");
    }
    assertThat(system.stored("race-replaced")).containsExactly("2|second");
    assertThat(system.stored("race-deleted")).isEmpty();
    assertThat(
            system.sql(
                "SELECT request_options ->> 'language' FROM documents WHERE document_id = 'race-reread'"))
        .containsExactly("fr");
  }

  @Test
  void aReprocessDoesNotOvertakeAReplacementThatWasSentBeforeItAndEndsAfterIt() {
    system.ask("'document_id': 'queued', 'uri': '%s'", system.file("first"));
    // A retry keeps its place, so it stands for a request that was slow.
    system.ask("'document_id': 'queued', 'uri': '%s'", Locations.of(folder.resolve("slow.pdf")));
    succeed(system, "reprocess", "--document-id", "queued", "--wait");
    system.file("slow");

    succeed(system, "retry", "--document", "queued", "--wait");

    assertThat(system.stored("queued")).containsExactly("3|slow");
  }

  @Test
  void deleteTakesInFailuresAndItsEventsCarryTheLabels() {
    system.ask(
        "'document_id': 'd1', 'uri': '%s', 'labels': {'t': 'gone', 'n': '1'}", system.file("d1"));
    system.ask(
        "'document_id': 'd2', 'uri': '%s.absent', 'labels': {'t': 'gone', 'n': '2'}",
        system.file("d2"));
    system.ask("'document_id': 'd3', 'uri': '%s', 'labels': {'t': 'stays'}", system.file("d3"));

    assertThat(succeed(system, "delete", "--label", "t=gone", "--dry-run").out())
        .isEqualTo("d1\nd2\n");
    assertThat(succeed(system, "delete", "--label", "t=gone").out().lines())
        .map(line -> system.event(line.split("\t")[0]))
        .map(event -> event.key() + " " + event.get("status") + " " + event.get("labels/n"))
        .containsExactly("d1 deleted 1", "d2 deleted 2");
    assertThat(system.sql("SELECT FROM standing_failures WHERE document_id = 'd2'")).isEmpty();
    assertThat(system.ask("'document_id': 'd3', 'action': 'delete'").get("labels/t"))
        .isEqualTo("stays");
  }

  @Test
  void aPurgeLeavesOnlyTheIdEvenIfAnOldRequestIsReplayed() {
    String uri = system.file("telltale");
    String labels = "'labels': {'person': 'telltale', 't': 'erase'}";
    String first = "{'request_id': 'first', 'document_id': 'p1', 'uri': '%s', " + labels + "}";
    RequestOrder place =
        system.send(
            new ProducerRecord<>(
                system.topics.requests(), first.replace('\'', '"').formatted(uri)));
    system.event("first");
    system.ask("'document_id': 'p1', 'uri': '%s.absent', " + labels, uri);
    system.ask("'document_id': 'p2', 'uri': '%s', " + labels, uri);
    system.ask("'document_id': 'p2', 'action': 'delete'");
    Deployment.await()
        .until(() -> system.sql("SELECT FROM outbox WHERE published_at IS NULL").isEmpty());

    Run run = succeed(system, "delete", "--purge", "--label", "t=erase");

    assertThat(run.out().lines())
        .map(line -> system.event(line.split("\t")[0]).get("labels/person"))
        .containsExactly("telltale", "telltale");
    assertThat(
            system.sql(
                "SELECT key, value::jsonb ->> 'status' FROM outbox WHERE value LIKE '%%telltale%%'"))
        .containsExactlyInAnyOrder("p1|deleted", "p2|deleted");
    for (int replay = 1; replay <= 2; replay++) {
      var copy =
          new ProducerRecord<String, String>(
              system.topics.requests(), first.replace('\'', '"').formatted(uri));
      new RetryHeader("", place, false).addTo(copy.headers());
      system.send(copy);
      system.events(
          replay,
          event ->
              event.get("request_id").equals("first") && event.get("status").equals("superseded"));
    }
    assertThat(
            system.sql(
                "SELECT document_id, status FROM ingestions WHERE document_id IN ('p1', 'p2')"))
        .containsExactlyInAnyOrder("p1|deleted", "p2|deleted", "p1|superseded");
    var invalid =
        new ProducerRecord<String, String>(
            system.topics.requests(),
            first.replace("'first'", "'bad', 'force': 3").replace('\'', '"').formatted(uri));
    new RetryHeader("", place, false).addTo(invalid.headers());
    system.send(invalid);
    assertThat(system.event("bad").get("error/code")).isEqualTo("invalid_request");
    assertThat(system.sql("SELECT FROM ingestions i WHERE i::text LIKE '%%telltale%%'")).isEmpty();
    assertThat(run(system, "delete", "--purge", "--document-id", "p1").status()).isEqualTo(1);
  }

  @Test
  void aScopeHidesEverythingOutsideIt() {
    system.ask(
        "'document_id': 'north/a', 'uri': '%s', 'labels': {'tenant': 'north'}", system.file("a"));
    system.ask(
        "'document_id': 'north/b', 'uri': 's3://closed/b.pdf', 'labels': {'tenant': 'north'}");
    system.ask(
        "'document_id': 'north/c', 'uri': 's3://closed/c.pdf', 'labels': {'tenant': 'south'}");
    system.ask(
        "'document_id': 'south/d', 'uri': '%s', 'labels': {'tenant': 'north'}", system.file("d"));
    Selection north =
        Selection.ALL.within(Selection.matching(Map.of("tenant", "north"), "north/", null));

    try (StoreClient store = StoreClient.open(system.databaseUrl, 1);
        StatusService status = new StatusService(store, system.cluster, system.topics)) {
      ArchiveService archive = new ArchiveService(store);
      var failures = new FailedRequests(List.of(), List.of(), null, null, north);

      assertThat(archive.delete(north, true))
          .extracting(one -> one.request().documentId())
          .containsExactly("north/a", "north/b");
      assertThat(
              archive.retry(
                  failures, ReadingOverrides.NONE, system.topics, false, (failure, reason) -> {}))
          .extracting(one -> one.request().documentId() + " " + one.sourceAllowed())
          .containsExactly("north/b false");
      assertThat(status.failures(north, List.of(), null, 10))
          .extracting(StandingFailure::documentId)
          .containsExactly("north/b");
      assertThat(status.status(north).toJson())
          .contains("\"queue\":null", "\"workers\":[]", "\"total\":1,", "{\"source_forbidden\":1}");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          delete                                  | 2 | or give --all
          delete --all --outdated                 | 2 | not both
          delete --uri-prefix=                    | 2 | must not be empty
          delete --label tenant                   | 2 | NAME=VALUE
          delete --status broken                  | 2 | expected one of ok,
          delete --recovery-code nothing          | 2 | --recovery-code: expected one of
          delete --document-id nobody             | 1 | no document matches the id nobody
          reprocess --all --option colour=red     | 2 | unknown option
          reprocess --all --password hunter2      | 2 | give --password-ref
          """)
  void aWrongSelectionGetsAClearError(String line, int status, String message) {
    String[] words = line.split(" ");

    Run run = run(system, words[0], (Object[]) Arrays.copyOfRange(words, 1, words.length));

    assertThat(run.status()).isEqualTo(status);
    assertThat(run.err()).contains(message).doesNotContain("hunter2");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void aConfiguredStoreWithoutItsKafkaIsLeftAlone() {
    system.ask("'document_id': 'shared', 'uri': '%s'", system.file("shared"));
    system.ask("'document_id': 'shared', 'uri': '%s.absent'", system.file("shared"));
    Path data = folder.resolve("unused-data");
    Map<String, String> variables =
        Map.of(
            "PDF_INGEST_DATABASE_URL",
            system.databaseUrl,
            "PDF_INGEST_DATA_DIR",
            data.toString(),
            "PDF_INGEST_REQUESTS_TOPIC",
            system.topics.requests());

    for (Run run :
        List.of(
            Run.of(variables, "retry", "--document", "shared"),
            Run.of(variables, "reprocess", "--document-id", "shared"),
            Run.of(variables, "delete", "--document-id", "shared"))) {
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("no Kafka is set");
    }
    assertThat(data).doesNotExist();
    assertThat(system.stored("shared")).containsExactly("1|shared");
  }

  @Test
  void noVariableSelects() {
    assertThat(Run.of(Map.of("PDF_INGEST_ALL", "true", "PDF_INGEST_LABEL", "a=b"), "delete").err())
        .contains("or give --all");
  }
}
