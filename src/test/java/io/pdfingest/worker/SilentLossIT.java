package io.pdfingest.worker;

import static io.pdfingest.worker.Deployment.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.TestWebServer;
import io.pdfingest.pdf.config.Limit;
import io.pdfingest.pdf.config.Limits;
import io.pdfingest.source.TestObjectStore;
import io.pdfingest.source.uri.Locations;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

/** Nothing is lost without a trace, and no incomplete result is taken for final. */
@SuppressWarnings("try") // A worker is a resource that does its work unasked.
class SilentLossIT extends DeploymentPerTest {
  private static final String GAPS =
      "SELECT kafka_partition, first_offset, last_offset FROM request_gaps ORDER BY first_offset";

  @Test
  void requestsThatKafkaRemovedUnreadAreRecordedWithOrWithoutACommittedOffset() throws Exception {
    sendDeletes(3);
    removeRecordsBefore(2);
    TestWorker settings = settings();
    try (Worker worker = settings.start()) {
      system.events(1, event -> true);
      await().until(() -> system.committed() == 3);
    }
    sendDeletes(5);
    removeRecordsBefore(7);

    try (Worker worker = settings.start()) {
      await().until(() -> system.committed() == 8);
      assertThat(system.sql(GAPS)).containsExactly("0|0|1", "0|3|6");
      await().until(() -> settings.metric("pdf_ingest_lost_records") == 6);
    }
  }

  @Test
  void aGroupWithoutOffsetsFindsNoGapWhereTheStoreHasTheRequests() throws Exception {
    sendDeletes(2);
    try (Worker worker = settings().start()) {
      system.events(2, event -> true);
    }
    sendDeletes(1);
    removeRecordsBefore(2);
    try (Admin admin = system.cluster.admin()) {
      admin.deleteConsumerGroups(List.of(system.topics.group())).all().get();
    }

    try (Worker worker = settings().start()) {
      await().until(() -> system.committed() == 3);
    }
    assertThat(system.sql(GAPS)).isEmpty();
  }

  @Test
  void deletedTopicsAreCreatedAgain() throws Exception {
    try (Worker worker = settings().start();
        Admin admin = system.cluster.admin()) {
      sendDeletes(3);
      await().until(() -> system.committed() == 3);
      List<String> deleted = List.of(system.topics.deadLetters(), system.topics.requests());
      admin.deleteTopics(deleted).all().get();
      await().until(() -> admin.listTopics().names().get().containsAll(deleted));

      IntStream.range(0, 5).forEach(n -> system.send("{'request_id': 'after%d', 'uri': 7}", n));

      system.events(5, event -> event.key().startsWith("after")).forEach(system::deadLetter);
    }
  }

  @Test
  void aDocumentThatALimitCutShortIsReadAgainOnceTheLimitsHaveChanged() {
    String uri = system.file("many glyphs");
    TestWorker strict = settings();
    strict.limits = Limits.DEFAULTS.with(Limit.MAX_PAGE_GLYPHS, 4);
    try (Worker worker = strict.start()) {
      assertThat(system.ask("'uri': '%s'", uri).get("status")).isEqualTo("partial");
      assertThat(system.ask("'uri': '%s'", uri).get("unchanged")).isEqualTo("true");
    }

    try (Worker worker = settings().start()) {
      assertThat(system.ask("'uri': '%s'", uri).value())
          .contains("\"status\":\"ok\"", "\"unchanged\":false");
    }
  }

  @Test
  void aNotificationFindsItsObjectHoweverItsSenderSpellsKeysAndDeletesOnNoGuess() throws Exception {
    String ceph =
        "{'Records': [{'eventSource': 'ceph:s3', 'eventName': 'ObjectCreated:Put', 's3': {'bucket': {'name': 'inbox'}, 'object': {'key': '%s'}}}]}";
    String eventBridge =
        "{'source': 'aws.s3', 'detail-type': 'Object %s', 'detail': {'bucket': {'name': 'inbox'}, 'object': {'key': '%s'}}}";
    List<String> keys = List.of("C++ guide.pdf", "1+1.pdf", "a b.pdf", "c+d.pdf");
    TestWorker settings = settings();
    try (TestObjectStore store = new TestObjectStore()) {
      settings.source = store.source(folder);
      keys.forEach(key -> store.put("inbox", key, Deployment.pdf("text")));
      try (Worker worker = settings.start()) {
        system.send(ceph, "C++ guide.pdf");
        system.send(ceph, "1+1.pdf");
        system.send(eventBridge, "Created", "a+b.pdf");
        system.send(eventBridge, "Created", "c+d.pdf");
        assertThat(system.events(4, event -> true))
            .allMatch(event -> event.get("status").equals("ok"));

        store.delete("inbox", "a b.pdf");
        system.send(eventBridge, "Created", "a+b.pdf");
        system.send(eventBridge, "Deleted", "a+b.pdf");
        assertThat(system.events(2, event -> !event.get("status").equals("ok")))
            .extracting(event -> event.get("error/code"))
            .containsExactlyInAnyOrder("source_not_found", "invalid_request");
      }
    }
    assertThat(system.sql("SELECT document_id FROM documents"))
        .containsExactlyInAnyOrderElementsOf(
            keys.stream().map(key -> Locations.ofObject("inbox", key)).toList());
  }

  @Test
  void aTokenThatPicksTheDocumentIsWarnedAboutOrMadePartOfTheId() throws Exception {
    host.serve(
        "/",
        exchange ->
            TestWebServer.answer(
                exchange, 200, Deployment.pdf(exchange.getRequestURI().getQuery())));
    try (WorkerProcess worker =
        new WorkerProcess(
            system,
            List.of(),
            builder -> builder.environment().put("PDF_INGEST_ID_PARAMETER", "token"),
            "--allow-host",
            host.address())) {
      for (String query : List.of("token=Secret1", "token=Secret2", "jwt=Secret3", "jwt=Secret4")) {
        system.ask("'uri': '%s'", host.uri("download?" + query));
      }
      worker.terminate();

      assertThat(system.sql("SELECT document_id FROM documents"))
          .hasSize(3)
          .contains(host.uri("download"));
      assertThat(worker.log()).containsOnlyOnce("--id-parameter jwt").doesNotContain("Secret");
      assertThat(system.sql("SELECT i::text FROM ingestions i"))
          .noneMatch(row -> row.contains("Secret"));
    }
  }

  private void sendDeletes(int count) {
    IntStream.range(0, count)
        .forEach(n -> system.send("{'action': 'delete', 'document_id': 'd%d'}", n));
  }

  /** Has the same effect as the topic's retention. */
  private void removeRecordsBefore(long offset) throws Exception {
    try (Admin admin = system.cluster.admin()) {
      admin
          .deleteRecords(
              Map.of(
                  new TopicPartition(system.topics.requests(), 0),
                  RecordsToDelete.beforeOffset(offset)))
          .all()
          .get();
    }
  }
}
