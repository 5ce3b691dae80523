package io.pdfingest.worker;

import static io.pdfingest.worker.Deployment.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.message.kafka.Topics;
import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.config.Limit;
import io.pdfingest.pdf.config.Limits;
import io.pdfingest.source.Source;
import io.pdfingest.source.TestObjectStore;
import io.pdfingest.source.uri.Locations;
import io.pdfingest.store.Database;
import io.pdfingest.store.ledger.Retention;
import io.pdfingest.store.ledger.Transactions;
import io.pdfingest.worker.Deployment.Published;
import io.pdfingest.worker.config.WorkerConfig;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The guarantees of docs/guarantees.md that workers in this JVM can show. */
@SuppressWarnings("try") // A worker is a resource that does its work unasked.
class GuaranteesIT {
  @TempDir Path folder;
  private Deployment system;
  private FileHost host;

  @BeforeEach
  void start() throws IOException {
    system = new Deployment(folder, 1);
    host = new FileHost();
  }

  @AfterEach
  void stop() {
    host.close();
    system.close();
  }

  private TestWorker settings() {
    return new TestWorker(system, List.of(host.address()));
  }

  @Test
  void aReplayFromOffsetZeroChangesNothingAndRepeatsEachEvent() {
    system.send("{'document_id': 'a', 'uri': '%s'}", system.file("one"));
    system.send("{'request_id': 'x', 'document_id': 'b', 'uri': '%s'}", system.file("two"));
    system.send("{'request_id': 'x', 'document_id': 'c', 'action': 'delete'}");
    system.send("not a request");
    try (Worker worker = settings().start()) {
      system.events(4, event -> true);
    }
    List<String> history = system.sql("SELECT * FROM ingestions ORDER BY id");

    TestWorker newGroup = settings();
    newGroup.topics = inAnotherGroup();
    try (Worker worker = newGroup.start()) {
      assertThat(Set.copyOf(system.events(8, event -> true))).hasSize(4);
    }

    assertThat(system.sql("SELECT * FROM ingestions ORDER BY id")).isEqualTo(history);
    assertThat(system.sql("SELECT document_id, version FROM documents"))
        .containsExactlyInAnyOrder("a|1", "b|1");
    assertThat(system.sql("SELECT FROM attempts")).isEmpty();
  }

  @Test
  void twoWorkersThatStartAtOnceAndHoldTheSameRequestEndItOnce() {
    FileHost.Held file = host.hold("shared");
    system.send(file.uri());
    TestWorker rival = settings();
    rival.topics = inAnotherGroup();

    CompletableFuture<Worker> second = CompletableFuture.supplyAsync(rival::start);
    try (Worker one = settings().start();
        Worker other = second.join()) {
      file.awaitFetch();
      file.awaitFetch();
      file.release();

      assertThat(Set.copyOf(system.events(2, event -> true))).hasSize(1);
    }
    assertThat(system.sql("SELECT status FROM ingestions")).containsExactly("ok");
    assertThat(system.stored(file.uri())).containsExactly("1|shared");
  }

  @Test
  void aSlowRequestBlocksNoOtherAndHoldsBackOnlyTheOffset() {
    TestWorker settings = settings();
    try (Worker worker = settings.start()) {
      system.ask("'uri': '%s'", system.file("before"));
      FileHost.Held slow = host.hold("slow");
      system.send(slow.uri());
      IntStream.range(0, 100)
          .forEach(
              n ->
                  system.send(
                      "{'document_id': 'quick%d', 'uri': '%s'}",
                      n, Locations.of(folder.resolve("before.pdf"))));

      system.events(101, event -> true);
      await()
          .until(
              () ->
                  system.committed() == 1
                      && settings.metric("pdf_ingest_lag{partition=\"0\"}") == 101);

      slow.release();
      await().until(() -> system.committed() == 102);
    }
  }

  @Test
  void workInFlightIsBoundedInCount() {
    FileHost.Held slow = host.hold("slow");
    IntStream.range(0, 20)
        .forEach(n -> system.send("{'document_id': 'd%d', 'uri': '%s'}", n, slow.uri()));
    TestWorker settings = settings();
    settings.bounds = new WorkerConfig.Bounds(2, 4, 1 << 30, 1, Duration.ofSeconds(25));

    try (Worker worker = settings.start()) {
      await()
          .during(Duration.ofMillis(500))
          .until(() -> settings.metric("pdf_ingest_in_flight") == 4);
      slow.release();

      assertThat(system.events(20, event -> true))
          .allMatch(event -> event.get("status").equals("ok"));
    }
  }

  @Test
  void aWorkerThatStopsHandsBackWhatItCannotFinish() {
    FileHost.Held slow = host.hold("slow");
    system.send("{'request_id': 'slow', 'uri': '%s'}", slow.uri());
    TestWorker hasty = settings();
    hasty.bounds = new WorkerConfig.Bounds(2, 64, 1 << 30, 1, Duration.ZERO);
    try (Worker worker = hasty.start()) {
      slow.awaitFetch();
    }
    assertThat(system.sql("SELECT count, holders FROM attempts")).containsExactly("1|{}");

    slow.release();
    try (Worker worker = settings().start()) {
      assertThat(system.event("slow").get("status")).isEqualTo("ok");
    }
    assertThat(system.sql("SELECT attempts FROM ingestions")).containsExactly("2");
  }

  @Test
  void aFileThatIsRewrittenAfterItWasHashedIsFetchedAgain() {
    TestWorker settings = settings();
    Source real = settings.source;
    settings.source =
        (uri, sha256) -> {
          var fetched = real.fetch(uri, sha256);
          if (fetched.byteSize() == Deployment.pdf("draft").length) {
            system.file("moving.pdf", Deployment.pdf("final version"));
          }
          return fetched;
        };

    try (Worker worker = settings.start()) {
      system.ask("'uri': '%s'", system.file("moving.pdf", Deployment.pdf("draft")));
    }

    assertThat(system.sql("SELECT status, attempts, byte_size FROM ingestions"))
        .containsExactly("ok|2|" + Deployment.pdf("final version").length);
  }

  @Test
  void theTimeoutEndsAReading() {
    String form =
        "/Type /XObject /Subtype /Form /BBox [0 0 1 1] /Resources << /XObject << /F %d 0 R >> >>";
    TestPdf endless =
        TestPdf.page("/F Do").resources("/XObject << /F 10 0 R >>").stream(
            50, "/Subtype /Form /BBox [0 0 1 1]", "BT /Helvetica 1 Tf () Tj ET");
    IntStream.range(10, 50).forEach(n -> endless.stream(n, form.formatted(n + 1), "/F Do /F Do"));
    TestWorker settings = settings();
    settings.limits =
        Limits.DEFAULTS
            .withTimeout(Duration.ofMillis(300))
            .with(Limit.MAX_PAGE_OPERATIONS, Long.MAX_VALUE)
            .with(Limit.MAX_DECODED_BYTES, Long.MAX_VALUE);

    try (Worker worker = settings.start()) {
      assertThat(
              system
                  .ask("'uri': '%s'", system.file("endless.pdf", endless.bytes()))
                  .get("error/code"))
          .isEqualTo("timeout");
    }
  }

  @Test
  void aDatabaseOutageBlamesNoDocument() throws Exception {
    TestWorker settings = settings();
    FileHost.Held during = host.hold("during");
    try (Worker worker = settings.start()) {
      system.send("{'request_id': 'during', 'uri': '%s'}", during.uri());
      during.awaitFetch();
      system.acceptConnections(false);
      during.release();
      system.send("{'request_id': 'later', 'uri': '%s'}", system.file("later"));

      await().until(() -> settings.get("/health/ready").startsWith("503"));
      assertThat(settings.get("/health/live")).isEqualTo("200 ok");
      assertThat(system.soFar(system.topics.completions())).isEmpty();
      system.acceptConnections(true);

      assertThat(system.events(2, event -> true))
          .allMatch(event -> event.get("status").equals("ok"));
      await().until(() -> settings.get("/health/ready").equals("200 ok"));
    }
  }

  @Test
  void neitherAnObjectStoreOutageNorWrongCredentialsBlameADocument() throws Exception {
    TestObjectStore stopped = new TestObjectStore();
    AtomicReference<Source> source = new AtomicReference<>(stopped.source(folder));
    stopped.close();
    TestWorker settings = settings();
    settings.source = (uri, sha256) -> source.get().fetch(uri, sha256);
    settings.bounds = new WorkerConfig.Bounds(2, 64, 1 << 30, 1, Duration.ofSeconds(25));

    try (Worker worker = settings.start();
        TestObjectStore back = new TestObjectStore()) {
      system.send("{'request_id': 'patient', 'uri': 's3://inbox/a.pdf'}");
      await().until(() -> settings.get("/health/ready").startsWith("503 source"));
      back.put("inbox", "a.pdf", Deployment.pdf("patient"));
      source.set(back.source(folder, TestObjectStore.ACCESS_KEY, "wrong"));
      await().until(() -> settings.get("/health/ready").contains("SignatureDoesNotMatch"));
      source.set(back.source(folder));

      assertThat(system.event("patient").get("status")).isEqualTo("ok");
      await().until(() -> settings.get("/health/ready").equals("200 ok"));
    }
  }

  @Test
  void aNotificationIngestsWhatIsThereNowAndDeletesWhatIsNot() throws Exception {
    String record =
        "{'eventName': '%s', 's3': {'bucket': {'name': 'inbox'}, 'object': {'key': '%s'}}}";
    TestWorker settings = settings();
    try (TestObjectStore store = new TestObjectStore()) {
      settings.source = store.source(folder);
      store.put("inbox", "my report+ü.pdf", Deployment.pdf("report"));
      store.put("inbox", "b.pdf", Deployment.pdf("b"));
      try (Worker worker = settings.start()) {
        system.send("{'Service': 'Amazon S3', 'Event': 's3:TestEvent', 'Bucket': 'inbox'}");
        system.send(
            "{'Records': [" + record + ", " + record + "]}",
            "ObjectRemoved:Delete",
            "my+report%2B%C3%BC.pdf",
            "s3:ObjectCreated:Put",
            "b.pdf");
        system.events(2, event -> event.get("status").equals("ok"));
        store.delete("inbox", "b.pdf");
        system.send("{'Records': [" + record + "]}", "ObjectCreated:Put", "b.pdf");
        system.events(1, event -> event.get("status").equals("deleted"));
      }
    }

    assertThat(system.sql("SELECT uri FROM documents"))
        .containsExactly(Locations.ofObject("inbox", "my report+ü.pdf"));
    assertThat(system.sql("SELECT action FROM ingestions"))
        .containsExactly("notification", "notification", "notification");
    assertThat(system.committed()).isEqualTo(3);
  }

  @Test
  void anEventAlwaysFitsTheBrokersMessageSize() throws Exception {
    try (Admin admin = system.cluster.admin()) {
      var topic = new ConfigResource(ConfigResource.Type.TOPIC, system.topics.completions());
      admin
          .incrementalAlterConfigs(
              Map.of(
                  topic,
                  List.of(
                      new AlterConfigOp(
                          new ConfigEntry("max.message.bytes", "4000"), AlterConfigOp.OpType.SET))))
          .all()
          .get();
    }
    try (Worker worker = settings().start()) {
      Published event =
          system.ask(
              "'uri': '%s', 'labels': {'note': '%s'}", system.file("wordy"), "x".repeat(10_000));

      assertThat(event.value())
          .contains("\"status\":\"ok\"", "\"labels\":{}", "\"shortened\":true");
      assertThat(Schemas.violations("completion", event.value())).isEmpty();
    }
  }

  @Test
  void eventsThatADeadWorkerLeftInTheOutboxArePublished() {
    try (Worker worker = settings().start()) {
      system.ask("'uri': '%s'", system.file("left"));
    }
    system.sql("UPDATE outbox SET published_at = NULL");

    try (Worker worker = settings().start()) {
      assertThat(Set.copyOf(system.events(2, event -> true))).hasSize(1);
    }
  }

  @Test
  void retentionSparesDocumentsVersionsAndUnpublishedEvents() {
    try (Worker worker = settings().start()) {
      system.ask("'document_id': 'a', 'uri': '%s'", system.file("first"));
      system.ask("'document_id': 'a', 'uri': '%s'", system.file("second"));
      system.ask("'document_id': 'b', 'action': 'delete'");
    }
    system.sql("UPDATE outbox SET published_at = NULL WHERE key = 'b'");

    try (Database database = Database.open(system.databaseUrl, 1)) {
      new Retention(Duration.ofHours(1), Duration.ofHours(1)).sweep(new Transactions(database));
      assertThat(system.sql("SELECT (SELECT count(*) FROM ingestions), count(*) FROM outbox"))
          .containsExactly("3|3");
      new Retention(Duration.ofMillis(1), Duration.ZERO).sweep(new Transactions(database));
    }

    assertThat(system.sql("SELECT FROM ingestions")).isEmpty();
    assertThat(system.stored("a")).containsExactly("2|second");
    assertThat(system.sql("SELECT key FROM outbox")).containsExactly("b");
    assertThat(system.sql("SELECT document_id, version FROM document_states"))
        .containsExactlyInAnyOrder("a|2", "b|1");
  }

  private Topics inAnotherGroup() {
    Topics topics = system.topics;
    return new Topics(
        topics.requests(),
        topics.completions(),
        topics.deadLetters(),
        topics.group() + "-other",
        1);
  }
}
