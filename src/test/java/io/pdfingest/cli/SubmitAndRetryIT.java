package io.pdfingest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.message.kafka.Topics;
import io.pdfingest.source.uri.Locations;
import io.pdfingest.worker.Deployment;
import io.pdfingest.worker.TestWorker;
import io.pdfingest.worker.Worker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SubmitAndRetryIT {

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
  void submitWaitsAndSumsUpWithEachFailuresCause() throws IOException {
    Path inbox = Files.createDirectory(folder.resolve("in box"));
    Files.write(inbox.resolve("good #1.PDF"), Deployment.pdf("good"));
    Files.writeString(inbox.resolve("bad.pdf"), "no PDF");

    Run run = run("submit", "--wait", "--label", "tenant=north", inbox.toString());

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .contains("2 documents, 1 page in", "1 ok, 1 failed", "in%20box/bad.pdf\n    not_a_pdf: ");
    assertThat(system.sql("SELECT labels ->> 'tenant' FROM documents WHERE uri LIKE '%%good%%'"))
        .containsExactly("north");
  }

  @Test
  void submitPrintsTheIdThatTheEventWillHave() {
    Run run = run("submit", "--delete", "--document-id", "gone");

    assertThat(run.out()).endsWith("\tgone\n");
    assertThat(system.event(run.out().split("\t")[0]).get("status")).isEqualTo("deleted");
  }

  @Test
  void submitRefusesWhatAWorkerWould() {
    Run run = run("submit", "--option", "colour=red", "s3://inbox/a.pdf");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("unknown option \"colour\"");
  }

  @Test
  void aServerOutOfReachIsStatusThree() throws IOException {
    Path impatient =
        Files.writeString(
            folder.resolve("kafka.properties"), "\uFEFFrequest.timeout.ms = 200 \r\n");
    String nobody = "127.0.0.1:" + TestWorker.freePort();

    Run submit =
        run(
            "submit",
            "--kafka",
            nobody,
            "--kafka-config",
            impatient.toString(),
            "s3://inbox/a.pdf");
    Run retry = run("retry", "--database-url", "postgresql://user:secret@" + nobody + "/db");

    assertThat(submit.status()).isEqualTo(3);
    assertThat(submit.err()).contains("Kafka at " + nobody + " is out of reach").hasLineCount(1);
    assertThat(retry.status()).isEqualTo(3);
  }

  @Test
  void aRetryKeepsItsFirstPlaceAndSkipsWhatNeedsASecret() {
    String late = Locations.of(folder.resolve("late.pdf"));
    system.ask("'document_id': 'mended', 'uri': '%s', 'labels': {'a': 'b'}", late);
    system.ask("'document_id': 'overtaken', 'uri': '%s'", late);
    system.ask("'document_id': 'overtaken', 'uri': '%s'", system.file("newer"));
    system.ask("'document_id': 'locked', 'uri': '%s', 'passwords': ['secret']", late);
    system.file("late");
    assertThat(run("retry", "--code", "source_not_found", "--until", "1h").out()).isEmpty();
    assertThat(
            run("retry", "--document", "mended", "--since", "2020-01-01 10:00:00+02", "--dry-run")
                .out())
        .hasLineCount(1);

    Run run = run("retry", "--code", "source_not_found", "--since", "1h");

    assertThat(run.status()).isZero();
    assertThat(run.err())
        .contains("(locked): its password or signed URL was not kept", "2 published, 1 skipped");
    assertThat(
            run.out()
                .lines()
                .map(line -> system.event(line.split("\t")[0]))
                .map(
                    event -> event.key() + " " + event.get("status") + " " + event.get("labels/a")))
        .containsExactly("mended ok b", "overtaken superseded ");
    assertThat(system.stored("overtaken")).containsExactly("1|newer");
    assertThat(run("retry", "--code", "source_not_found").out()).isEmpty();
  }

  @Test
  void aFailureFromAnotherTopicIsNotHandedToTheseWorkers() {
    system.ask("'document_id': 'foreign', 'uri': 's3://elsewhere/a.pdf'");

    Run run = run("retry", "--document", "foreign", "--requests-topic", "other", "--dry-run");
    system.sql(
        "UPDATE ingestions SET kafka_topic = '%s' WHERE document_id = 'foreign'",
        system.topics.withPrivateRequests().requests());

    assertThat(run.err())
        .contains("give --requests-topic " + system.topics.requests(), "1 skipped");
    assertThat(run("retry", "--document", "foreign").err()).contains("1 published");
  }

  @Test
  void aRequestTopicWithTheSendersTimestampsIsWarnedOf() throws Exception {
    Topics topics =
        new Topics(
            system.topics.requests() + ".own",
            system.topics.completions(),
            system.topics.deadLetters(),
            "unused",
            1);
    try (Admin admin = system.cluster.admin()) {
      admin.createTopics(List.of(new NewTopic(topics.requests(), 1, (short) 1))).all().get();
      Deployment.await().until(() -> admin.listTopics().names().get().contains(topics.requests()));
    }

    assertThat(prepare(topics).err())
        .contains("message.timestamp.type=CreateTime", "set it to LogAppendTime");
    assertThat(prepare(system.topics).err()).doesNotContain("LogAppendTime");
  }

  private static Run prepare(Topics topics) {
    return Run.capture(
        () -> {
          Worker.prepare(system.cluster, topics, system.databaseUrl);
          return 0;
        });
  }

  private static Run run(String command, String... arguments) {
    String[] line =
        Stream.of(List.of(command), system.flags(), List.of(arguments))
            .flatMap(List::stream)
            .toArray(String[]::new);
    return Run.of(Map.of(), line);
  }
}
