package io.pdfingest.worker;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.source.uri.Locations;
import io.pdfingest.worker.Deployment.Published;
import java.util.HexFormat;
import java.util.Random;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

/** The rules for requests and events, through one worker. */
class RequestRulesIT extends WorkerPerClass {

  @Test
  void aRequestBecomesRowsAnIngestionAndAnEvent() {
    String uri = system.file("plain");
    String traceparent = "00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01";
    var record =
        new ProducerRecord<String, String>(
            system.topics.requests(),
            "{\"uri\": \""
                + uri
                + "\", \"request_id\": \"r1\", \"labels\": {\"tenant\": \"north\"}}");
    record.headers().add("traceparent", traceparent.getBytes(UTF_8));
    system.send(record);

    Published event = system.event("r1");

    assertThat(system.stored(uri)).containsExactly("1|plain");
    assertThat(event.key()).isEqualTo(uri);
    assertThat(event.value())
        .contains(
            "\"version\":1,",
            "\"status\":\"ok\",\"unchanged\":false,\"page_count\":1,\"pages_needing_ocr\":0,\"recovery\":{},\"error\":null,\"labels\":{\"tenant\":\"north\"}");
    assertThat(Schemas.violations("completion", event.value())).isEmpty();
    assertThat(event.headers())
        .containsEntry("ce_specversion", "1.0")
        .containsEntry("ce_id", event.get("event_id"))
        .containsEntry("content-type", "application/json")
        .containsEntry("traceparent", traceparent)
        .containsKeys("ce_source", "ce_type");
    assertThat(
            system.sql(
                "SELECT action, status, attempts, page_count, labels ->> 'tenant', kafka_topic, sha256 FROM ingestions WHERE request_id = 'r1'"))
        .containsExactly(
            "ingest|ok|1|1|north|" + system.topics.requests() + "|" + event.get("sha256"));
    assertThat(system.sql("SELECT FROM attempts WHERE request_id = 'r1'")).isEmpty();
  }

  @Test
  void replacementAndDeleteRaiseTheVersionWhichNeverGoesBack() {
    system.ask("'document_id': 'versions', 'uri': '%s'", system.file("first"));
    system.ask("'document_id': 'versions', 'uri': '%s'", system.file("second"));
    assertThat(system.stored("versions")).containsExactly("2|second");

    Published deleted = system.ask("'document_id': 'versions', 'action': 'delete'");
    assertThat(deleted.value()).contains("\"version\":3", "\"status\":\"deleted\"");
    assertThat(Schemas.violations("completion", deleted.value())).isEmpty();
    assertThat(system.stored("versions")).isEmpty();

    system.ask("'document_id': 'versions', 'uri': '%s'", system.file("second"));
    assertThat(system.stored("versions")).containsExactly("4|second");
  }

  @Test
  void aDeleteMayNameTheUriInAnySpelling() {
    String uri = system.file("by uri");
    system.ask("'uri': '%s'", uri);

    system.ask(
        "'action': 'delete', 'uri': '%s'", uri.replace("file:///", "file:/").replace("%20", " "));

    assertThat(
            system.sql(
                "SELECT version, fingerprint FROM document_states WHERE document_id = '%s'", uri))
        .containsExactly("2|null");
  }

  @Test
  void aFailureLeavesEarlierContentStandingAndGoesToTheDeadLetters() {
    system.ask("'document_id': 'known', 'uri': '%s'", system.file("kept"));
    String junk = system.file("junk.pdf", "no PDF at all".getBytes(UTF_8));

    Published event = system.ask("'document_id': 'known', 'uri': '%s'", junk);

    assertThat(event.value())
        .contains("\"version\":1", "\"status\":\"failed\"", "\"code\":\"not_a_pdf\"");
    assertThat(Schemas.violations("completion", event.value())).isEmpty();
    assertThat(system.stored("known")).containsExactly("1|kept");
    Published letter = system.deadLetter(event);
    assertThat(letter.get("uri")).isEqualTo(junk);
    assertThat(letter.headers())
        .containsEntry("error_code", "not_a_pdf")
        .containsEntry("error_message", event.get("error/message"));
  }

  @Test
  void theSameBytesAndOptionsAreUnchangedAndRepeatTheStoredStatus() {
    byte[] damaged =
        new String(Deployment.pdf("mended"), ISO_8859_1).replace("%%EOF", "").getBytes(ISO_8859_1);
    String uri = system.file("damaged.pdf", damaged);
    Published first = system.ask("'document_id': 'same', 'uri': '%s'", uri);

    Published again =
        system.ask("'document_id': 'same', 'uri': '%s', 'options': {'mode': 'recover'}", uri);

    assertThat(first.value())
        .contains(
            "\"status\":\"recovered\",\"unchanged\":false,\"page_count\":1",
            "{\"eof_marker_missing\":1}");
    assertThat(again.value())
        .contains(
            "\"version\":1,",
            "\"status\":\"recovered\",\"unchanged\":true,\"page_count\":1",
            "{\"eof_marker_missing\":1}");
    assertThat(
            system.sql("SELECT read_ms FROM ingestions WHERE document_id = 'same' AND unchanged"))
        .containsExactly("null");

    system.ask("'document_id': 'same', 'action': 'delete'");
    assertThat(
            system.sql(
                "SELECT code, lost FROM recovery_events JOIN ingestions i ON i.id = ingestion_id WHERE document_id = 'same'"))
        .containsExactly("eof_marker_missing|f");
  }

  @Test
  void newLabelsOrANewUriAreStoredWithoutReading() {
    system.ask(
        "'document_id': 'moved', 'uri': '%s'", system.file("here.pdf", Deployment.pdf("moved")));
    String there = system.file("there.pdf", Deployment.pdf("moved"));

    assertThat(system.ask("'document_id': 'moved', 'uri': '%s'", there).value())
        .contains("\"version\":2", "\"unchanged\":true");
    assertThat(
            system.ask("'document_id': 'moved', 'uri': '%s', 'labels': {'a': 'b'}", there).value())
        .contains("\"version\":3", "\"unchanged\":true");
    assertThat(
            system.sql(
                "SELECT version, uri, labels ->> 'a' FROM documents WHERE document_id = 'moved'"))
        .containsExactly("3|" + there + "|b");
  }

  @Test
  void forceOrOtherOptionsOrMissingRowsReadAgain() {
    String uri = system.file("forced");
    system.ask("'uri': '%s'", uri);

    assertThat(system.ask("'uri': '%s', 'force': true", uri).value())
        .contains("\"version\":2", "\"unchanged\":false");
    assertThat(system.ask("'uri': '%s', 'options': {'pages': 1}", uri).value())
        .contains("\"version\":3", "\"unchanged\":false");
    system.sql("DELETE FROM documents WHERE document_id = '%s'", uri);
    system.ask("'uri': '%s', 'options': {'pages': 1}", uri);
    assertThat(system.stored(uri)).containsExactly("4|forced");
  }

  @Test
  void aRequestThatSeemedUnchangedIsReadIfAnEarlierOneReplacedTheContentMeanwhile() {
    FileHost.Held other = host.hold("other");
    FileHost.Held original = host.hold("original");
    system.ask("'document_id': 'raced', 'uri': '%s'", system.file("original"));
    system.send("{'request_id': 'raced-2', 'document_id': 'raced', 'uri': '%s'}", other.uri());
    system.send("{'request_id': 'raced-3', 'document_id': 'raced', 'uri': '%s'}", original.uri());
    original.awaitFetch();

    other.release();
    system.event("raced-2");
    original.release();

    assertThat(system.event("raced-3").get("unchanged")).isEqualTo("false");
    assertThat(system.stored("raced")).containsExactly("3|original");
  }

  @Test
  void anOldIngestThatFinishesAfterADeleteIsSuperseded() {
    FileHost.Held old = host.hold("old");
    system.send("{'request_id': 'old', 'document_id': 'overtaken', 'uri': '%s'}", old.uri());
    system.ask("'document_id': 'overtaken', 'action': 'delete'");

    old.release();

    assertThat(system.event("old").value()).contains("\"version\":1", "\"status\":\"superseded\"");
    assertThat(system.stored("overtaken")).isEmpty();
  }

  @Test
  void aLaterRequestThatFailsSupersedesNothing() {
    FileHost.Held good = host.hold("good");
    system.send("{'request_id': 'good', 'document_id': 'outlasting', 'uri': '%s'}", good.uri());
    Published failed =
        system.ask(
            "'document_id': 'outlasting', 'uri': '%s'", Locations.of(folder.resolve("absent.pdf")));

    good.release();

    assertThat(failed.value()).contains("\"version\":null", "source_not_found");
    assertThat(system.event("good").get("status")).isEqualTo("ok");
  }

  @Test
  void anIdThatHasEndedDoesNoWorkAndRepeatsItsEvent() {
    String uri = Locations.of(folder.resolve("late.pdf"));
    system.send("{'request_id': 'twice', 'uri': '%s'}", uri);
    Published first = system.event("twice");
    system.file("late");

    system.send("{'request_id': 'twice', 'uri': '%s'}", uri);

    assertThat(first.get("error/code")).isEqualTo("source_not_found");
    assertThat(system.events(2, event -> event.get("request_id").equals("twice")))
        .containsOnly(first);
    assertThat(system.stored(uri)).isEmpty();
  }

  @Test
  void aDuplicateKeepsThePlaceOfItsFirstCopy() {
    FileHost.Held first = host.hold("copied");
    system.send("{'request_id': 'copied', 'document_id': 'ordered', 'uri': '%s'}", first.uri());
    system.ask("'document_id': 'ordered', 'uri': '%s'", system.file("between"));

    system.send("{'request_id': 'copied', 'document_id': 'ordered', 'uri': '%s'}", first.uri());

    assertThat(system.event("copied").get("status")).isEqualTo("superseded");
    first.release();
    assertThat(system.events(2, event -> event.get("request_id").equals("copied")))
        .containsOnly(system.event("copied"));
    assertThat(system.stored("ordered")).containsExactly("1|between");
  }

  @Test
  void anIdUsedForAnotherSubjectIsInvalidWhetherItsOwnerIsInFlightOrHasEnded() {
    FileHost.Held owner = host.hold("owner");
    system.send("{'request_id': 'taken', 'document_id': 'owner', 'uri': '%s'}", owner.uri());
    system.send(
        "{'request_id': 'taken', 'document_id': 'intruder', 'uri': '%s'}", system.file("intruder"));
    system.events(1, event -> event.key().equals("intruder"));
    owner.release();
    assertThat(system.event("taken").get("status")).isEqualTo("ok");
    system.send("{'request_id': 'taken', 'document_id': 'intruder', 'action': 'delete'}");

    assertThat(system.events(2, event -> event.key().equals("intruder")))
        .allSatisfy(
            event -> {
              assertThat(event.get("request_id")).matches("[0-9a-f]{32}");
              assertThat(event.get("error/code")).isEqualTo("invalid_request");
              assertThat(event.get("error/message")).contains("already used", "taken");
            });
  }

  @Test
  void badMessagesGetAClearInvalidRequestAndTheQueueGoesOn() {
    system.send(new ProducerRecord<>(system.topics.requests(), null));
    system.send("{'uri': 'file:///a.pdf', ");
    Published unknownOption =
        system.ask(
            "'uri': '%s', 'labels': {'a': 'b'}, 'options': {'colour': 'red'}",
            system.file("options"));

    assertThat(unknownOption.value())
        .contains("invalid_request", "colour", "\"labels\":{\"a\":\"b\"}");
    assertThat(system.events(1, event -> event.value().contains("tombstone")).get(0).key())
        .matches("[0-9a-f]{32}");
    Published unparsed = system.events(1, event -> event.value().contains("not valid JSON")).get(0);
    assertThat(Schemas.violations("completion", unparsed.value())).isEmpty();
    assertThat(system.deadLetter(unparsed).value())
        .matches("\\{\"topic\":\"[^\"]+\",\"partition\":0,\"offset\":\\d+,\"length\":25}");
    assertThat(system.ask("'uri': '%s'", system.file("afterwards")).get("status")).isEqualTo("ok");
  }

  @Test
  void aWrongChecksumOrAnUnknownPasswordRefFailsTheRequest() {
    String uri = system.file("checked");

    assertThat(system.ask("'uri': '%s', 'sha256': '%s'", uri, "AB".repeat(32)).get("error/code"))
        .isEqualTo("checksum_mismatch");
    assertThat(system.ask("'uri': '%s', 'password_ref': 'nobody'", uri).get("error/code"))
        .isEqualTo("invalid_request");
  }

  @Test
  void idsOfEightKilobytesAndAwkwardLabelsWork() {
    byte[] noise = new byte[4096];
    new Random(1).nextBytes(noise);
    String id = HexFormat.of().formatHex(noise);
    system.send(
        "{'request_id': '%s', 'document_id': '%1$s', 'uri': '%s', 'labels': {'nul\\u0000': '\\ud800 :name ?'}}",
        id, system.file("long"));

    assertThat(system.event(id).json().get("labels").toString())
        .isEqualTo("{\"nul\uFFFD\":\"\uFFFD :name ?\"}");
    assertThat(system.stored(id)).containsExactly("1|long");
  }

  @Test
  void aFailingHostIsTriedABoundedNumberOfTimes() {
    system.send("{'request_id': 'flaky', 'uri': '%s'}", host.failing("flaky", 1));
    system.send("{'request_id': 'down', 'uri': '%s'}", host.failing("down", 2));

    assertThat(system.event("flaky").get("status")).isEqualTo("ok");
    assertThat(system.event("down").get("error/code")).isEqualTo("io_error");
    assertThat(system.sql("SELECT attempts FROM ingestions WHERE request_id IN ('flaky', 'down')"))
        .containsExactly("2", "2");
    Deployment.await()
        .untilAsserted(
            () -> assertThat(folder.resolve("spool")).isDirectoryNotContaining("glob:**.download"));
  }

  @Test
  void healthAndMetricsAreServed() {
    double before = settings.metric("pdf_ingest_pages_total");
    system.ask("'uri': '%s'", system.file("counted"));

    assertThat(settings.get("/health/live")).isEqualTo("200 ok");
    assertThat(settings.get("/health/ready")).isEqualTo("200 ok");
    assertThat(settings.metric("pdf_ingest_pages_total")).isGreaterThan(before);
    assertThat(settings.get("/metrics"))
        .contains(
            "pdf_ingest_documents_total{status=\"superseded\"}",
            "pdf_ingest_errors_total{code=\"crashed\"} 0",
            "pdf_ingest_repairs_total{code=\"xref_recovered\"} 0",
            "pdf_ingest_stage_seconds_bucket{stage=\"read\"",
            "pdf_ingest_outbox_age_seconds ",
            "pdf_ingest_ready 1",
            "pdf_ingest_in_flight ");
  }
}
