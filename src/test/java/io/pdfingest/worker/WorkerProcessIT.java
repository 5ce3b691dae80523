package io.pdfingest.worker;

import static io.pdfingest.worker.Deployment.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.junit.jupiter.api.Test;

/**
 * The guarantees that take a real process: signals, a small heap, and everything that it prints.
 */
@SuppressWarnings("try") // A worker is a resource that does its work unasked.
class WorkerProcessIT extends DeploymentPerTest {
  private static final String TELLTALE = "Tell7ale";

  @Test
  void aPoisonousFileFailsAloneAndSigtermFinishesWhatIsInFlight() throws Exception {
    system.send(
        "{'request_id': 'poison', 'uri': '%s'}", system.file("poison.pdf", WorkerProcess.poison()));
    IntStream.range(0, 5).forEach(n -> system.send(system.file("neighbour" + n)));
    FileHost.Held slow = host.hold("slow");
    system.send("{'request_id': 'slow', 'uri': '%s'}", slow.uri());

    try (WorkerProcess worker =
        new WorkerProcess(system, List.of(), "--allow-host", host.address())) {
      assertThat(system.event("poison").value()).contains("\"code\":\"crashed\"", "raise -Xmx");
      system.events(5, event -> event.get("status").equals("ok"));

      CompletableFuture<Integer> status = CompletableFuture.supplyAsync(worker::terminate);
      await().until(() -> worker.log().contains("Stopping"));
      slow.release();

      assertThat(status.join()).isEqualTo(143);
    }
    assertThat(system.event("slow").get("status")).isEqualTo("ok");
    assertThat(system.committed()).isEqualTo(7);
    try (var admin = system.cluster.admin()) {
      assertThat(
              admin
                  .describeConsumerGroups(List.of(system.topics.group()))
                  .all()
                  .get()
                  .get(system.topics.group())
                  .members())
          .isEmpty();
    }
  }

  @Test
  void afterKill9ThePartitionsAreTakenOverAndARepeatedVictimIsReadInAChild() throws Exception {
    FileHost.Held slow = host.hold("slow");
    system.send("{'request_id': 'slow', 'uri': '%s'}", slow.uri());
    try (WorkerProcess worker =
        new WorkerProcess(system, List.of(), "--allow-host", host.address())) {
      slow.awaitFetch();
    }
    long killed = System.nanoTime();
    system.sql("UPDATE attempts SET holders = holders || '{one that died earlier}', count = 2");
    TestWorker heir = settings();

    try (Worker worker = heir.start()) {
      slow.awaitFetch();
      Duration takeover = Duration.ofNanos(System.nanoTime() - killed);
      System.out.println("takeover after kill -9: " + takeover.toMillis() + " ms");
      assertThat(takeover).as("Kafka's default session").isLessThan(Duration.ofSeconds(40));
      slow.release();

      assertThat(system.event("slow").get("status")).isEqualTo("ok");
      assertThat(heir.metric("pdf_ingest_isolated_reads_total")).isEqualTo(1);
    }
    assertThat(system.stored(slow.uri())).containsExactly("1|slow");
    assertThat(system.sql("SELECT attempts FROM ingestions")).containsExactly("3");
  }

  @Test
  void aPasswordIsInNoLogRowEventDeadLetterOrError() throws Exception {
    String locked = system.file("locked.pdf", encrypted(TELLTALE));
    Path secrets = Files.createDirectory(folder.resolve("secrets"));
    Files.writeString(secrets.resolve("right"), TELLTALE);
    Files.writeString(secrets.resolve("wrong"), TELLTALE + "x");
    Map<String, String> expected = requestsWithASecret();
    expected
        .keySet()
        .forEach(
            template -> {
              String value =
                  template.replace('\'', '"').replace("LOCKED", locked).replace("SECRET", TELLTALE);
              system.send(new ProducerRecord<>(system.topics.requests(), value, value));
            });

    String log;
    try (WorkerProcess worker =
        new WorkerProcess(
            system,
            List.of(),
            "--allow-host",
            host.address(),
            "--secrets-dir",
            secrets.toString(),
            "--fetch-attempts",
            "2",
            "--log-level",
            "debug",
            "--log-format",
            "json")) {
      system.events(expected.size(), event -> true).stream()
          .filter(event -> event.get("status").equals("failed"))
          .forEach(system::deadLetter);
      worker.terminate();
      log = worker.log();
    }

    assertThat(
            system.sql("SELECT coalesce(error_code, status) FROM ingestions ORDER BY kafka_offset"))
        .containsExactlyElementsOf(expected.values());
    assertThat(log)
        .contains("\"document_id\":\"a\"", "\"request_id\":")
        .doesNotContainIgnoringCase(TELLTALE);
    assertThat(system.soFar(system.topics.completions()).toString())
        .doesNotContainIgnoringCase(TELLTALE);
    assertThat(system.soFar(system.topics.deadLetters()).toString())
        .doesNotContainIgnoringCase(TELLTALE);
    for (String table :
        system.sql("SELECT tablename FROM pg_tables WHERE schemaname = 'pdf_ingest'")) {
      assertThat(system.sql("SELECT t::text FROM %s t", table).toString())
          .as(table)
          .doesNotContainIgnoringCase(TELLTALE);
    }
  }

  /** Each request with its status or error code. */
  private Map<String, String> requestsWithASecret() {
    String served = host.failing("served", 0);
    Map<String, String> expected = new LinkedHashMap<>();
    expected.put("{'document_id': 'a', 'uri': 'LOCKED', 'passwords': ['SECRET']}", "ok");
    expected.put("{'document_id': 'b', 'uri': 'LOCKED', 'password_ref': 'right'}", "ok");
    expected.put(
        "{'uri': 'LOCKED', 'passwords': ['SECRETx'], 'note': 'SECRET'}",
        "encrypted_wrong_password");
    expected.put("{'uri': 'LOCKED', 'password_ref': 'wrong'}", "encrypted_wrong_password");
    expected.put("{'uri': 'LOCKED', 'password': 'SECRET'}", "encrypted_password_required");
    expected.put(served.replace("//", "//user:SECRET@"), "ok");
    expected.put(
        host.uri("absent?X-Amz-Signature=SECRET&X-Amz-Credential=SECRET"), "source_not_found");
    expected.put(
        host.failing("down", 9).replace("//", "//user:SECRET@") + "?X-Amz-Signature=SECRET",
        "io_error");
    expected.put("s3://key:SECRET@inbox/a.pdf", "source_forbidden");
    for (String malformed :
        List.of(
            "{'uri': 'LOCKED', 'passwords': [SECRET]}",
            "{'uri': 'LOCKED', 'passwords': ['SECRET'",
            "{'uri': 'LOCKED', 'passwords': 'SECRET'}",
            "{'uri': 'LOCKED', 'passwords': {'SECRET': 1}}",
            "{'uri': 'LOCKED', 'passwords': ['SECRET'], 'options': {'password': 'SECRET'}}",
            "{'uri': 'LOCKED', 'action': 'SECRET', 'sha256': 'SECRET', 'options': {'mode': 'SECRET'}}",
            "{'SECRET': 1, 'SECRET': 2}",
            "{'passwords': ['SECRET']}",
            "['SECRET']",
            "password: SECRET",
            "ftp://user:SECRET@127.0.0.1/a.pdf",
            "http://user:SECRET@[/a.pdf")) {
      expected.put(malformed, "invalid_request");
    }
    return expected;
  }

  private static byte[] encrypted(String password) throws IOException {
    try (PDDocument document = Loader.loadPDF(Deployment.pdf("payslip"))) {
      StandardProtectionPolicy policy =
          new StandardProtectionPolicy("owner", password, new AccessPermission());
      policy.setEncryptionKeyLength(128);
      document.protect(policy);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return bytes.toByteArray();
    }
  }
}
