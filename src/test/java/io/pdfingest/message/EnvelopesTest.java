package io.pdfingest.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.source.uri.Locations;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Notifications and requests as the services that carry them spell them. */
class EnvelopesTest {
  private static final String RECORDS =
      "{'Records': [{'eventSource': '%s', 'eventName': 'ObjectCreated:Put', 's3': {'bucket': {'name': 'inbox'}, 'object': {'key': '%s'}}}]}";
  private static final String NOTIFICATION = json(RECORDS.formatted("aws:s3", "a+b.pdf"));
  private static final String SNS =
      json("{'Type': 'Notification', 'TopicArn': 't', 'Message': %s}")
          .formatted(quoted(NOTIFICATION));

  static Stream<byte[]> wrappedNotifications() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(NOTIFICATION.getBytes(UTF_8));
    }
    String schemaId = "00".repeat(15) + "7b";
    return Stream.concat(
        Stream.of(
                SNS,
                quoted(NOTIFICATION),
                json(
                    "{'source': 'aws.s3', 'detail-type': 'Object Created', 'detail': {'bucket': {'name': 'inbox'}, 'object': {'key': 'a b.pdf'}}}"),
                json("{'source': 'my.app', 'detail-type': 'Upload', 'detail': %s}")
                    .formatted(NOTIFICATION),
                json("{'schema': null, 'payload': %s}").formatted(NOTIFICATION),
                json("{'schema': {'type': 'string'}, 'payload': %s}").formatted(quoted(SNS)),
                json("{'MessageId': 'm', 'Body': %s}").formatted(quoted(SNS)),
                json("{'Records': [{'eventSource': 'aws:sqs', 'messageId': 'm', 'body': %s}]}")
                    .formatted(quoted(NOTIFICATION)),
                json("{'Records': [{'EventSource': 'aws:sns', 'Sns': %s}]}").formatted(SNS))
            .map(text -> text.getBytes(UTF_8)),
        Stream.of(
            framed("000000007b", NOTIFICATION.getBytes(UTF_8)),
            framed("00000000000000007b", NOTIFICATION.getBytes(UTF_8)),
            framed("01" + schemaId, NOTIFICATION.getBytes(UTF_8)),
            framed("0300" + schemaId, NOTIFICATION.getBytes(UTF_8)),
            framed("0305" + schemaId, packed.toByteArray())));
  }

  @ParameterizedTest
  @MethodSource("wrappedNotifications")
  void aWrappedNotificationIsRead(byte[] value) {
    assertThat(received(value))
        .singleElement()
        .extracting(ReceivedRequest::target)
        .isEqualTo(
            new RequestTarget("notification", "s3://inbox/a%20b.pdf", "s3://inbox/a%20b.pdf"));
  }

  @ParameterizedTest
  @CsvSource({
    "ceph:s3, C++ guide.pdf, C++ guide.pdf",
    "ceph:s3, 1+1%20.pdf, 1+1%20.pdf",
    "aws:s3, C%2B%2B+guide.pdf, C++ guide.pdf",
    "minio:s3, 2026%2Fa+b.pdf, 2026/a b.pdf",
    "other, C++ guide.pdf, C++ guide.pdf",
    "other, 100%+x.pdf, 100%+x.pdf",
    "other, caf%E9+x.pdf, caf%E9+x.pdf"
  })
  void aKeyIsReadAsItsSenderSpellsIt(String sender, String written, String key) {
    assertThat(
            received(json(RECORDS.formatted(sender, written)).getBytes(UTF_8))
                .get(0)
                .target()
                .uri())
        .isEqualTo(Locations.ofObject("inbox", key));
  }

  @Test
  void aRequestInAnEnvelopeIsReadAndOneWithAnEnvelopesFieldsIsNotUnwrapped() {
    String request =
        json("{'uri': 's3://inbox/a.pdf', 'schema': null, 'payload': 's3://inbox/b.pdf'}");
    for (byte[] value :
        List.of(
            request.getBytes(UTF_8),
            framed("0000000001", request.getBytes(UTF_8)),
            request.getBytes(StandardCharsets.UTF_16BE))) {
      assertThat(received(value).get(0).target().uri()).isEqualTo("s3://inbox/a.pdf");
    }
  }

  @Test
  void avroIsRefusedByName() {
    assertThat(
            received(framed("0000000001", HexFormat.of().parseHex("0220733320"))).get(0).problem())
        .contains("Avro");
  }

  private static List<ReceivedRequest> received(byte[] value) {
    return ReceivedRequest.from(new ConsumerRecord<>("requests", 0, 0, null, value));
  }

  private static byte[] framed(String header, byte[] body) {
    return HexFormat.of().parseHex(header + HexFormat.of().formatHex(body));
  }

  private static String json(String text) {
    return text.replace('\'', '"');
  }

  private static String quoted(String text) {
    return MessageJson.write(text);
  }
}
