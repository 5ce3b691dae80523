package io.pdfingest.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.source.uri.Locations;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReceivedRequestTest {
  private static final String OBJECT =
      "{'eventName': '%s', 's3': {'bucket': {'name': 'inbox'}, 'object': {'key': '%s'}}}";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "s3://inbox/a.pdf",
        " s3://inbox/a.pdf\r\n",
        "\uFEFFs3://inbox/a.pdf",
        "'s3://inbox/a.pdf'",
        "'s3:\\/\\/inbox\\/a.pdf'",
        "\uFEFF\n {'uri': 's3://inbox/a.pdf'} \n",
        "{'uri': 's3://inbox/a.pdf', 'action': 'INGEST', 'request_id': '', 'sha256': '', 'options': {'mode': ''}, 'unknown': [{}]}",
        "{'uri': 's3://inbox/a.pdf', 'action': null, 'request_id': null, 'document_id': null, 'sha256': null, 'password_ref': null, 'passwords': null, 'labels': {'a': null}, 'options': {'mode': null}, 'force': null}"
      })
  void everySpellingOfAPlainRequestIsRead(String value) {
    assertThat(one(value).problem()).isNull();
    assertThat(one(value).request()).isEqualTo(Request.of(Action.INGEST, "s3://inbox/a.pdf"));
  }

  @Test
  void utf16IsRead() {
    assertThat(
            from("{\"uri\": \"s3://inbox/a.pdf\"}".getBytes(StandardCharsets.UTF_16), 0)
                .get(0)
                .target()
                .uri())
        .isEqualTo("s3://inbox/a.pdf");
  }

  @Test
  void everyFieldIsRead() {
    Request request =
        one("{'uri': 's3://inbox/a.pdf', 'request_id': 'r', 'document_id': 'd', 'sha256': '"
                + "AB".repeat(32)
                + "', 'password_ref': 'payroll', 'passwords': [' a '], 'labels': {'year': 2026, 'rate': 1.50, 'paid': true}, 'options': {'gap_factor': 0.25, 'image_data': true}, 'force': true}")
            .request();

    assertThat(request)
        .isEqualTo(
            new Request(
                "s3://inbox/a.pdf",
                "ingest",
                "r",
                "d",
                "ab".repeat(32),
                "payroll",
                List.of(" a "),
                Map.of("year", "2026", "rate", "1.50", "paid", "true"),
                Map.of("gap_factor", "0.25", "image_data", "true"),
                true));
    assertThat(Request.ofStored(request.toJson())).isEqualTo(request);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ` `                                                    | is empty
      data/a.pdf                                             | neither JSON nor a URI
      42                                                     | neither JSON nor a URI
      {'uri': 's3://inbox/a.pdf'                             | not valid JSON
      {'uri': 's3://inbox/a.pdf'} {}                         | not valid JSON
      {'uri': 's3://inbox/a.pdf', 'uri': 's3://inbox/b.pdf'} | repeats a field
      ['s3://inbox/a.pdf']                                   | a JSON array
      {}                                                     | "uri" is missing
      {'action': 'delete'}                                   | a delete needs
      {'uri': 7}                                             | "uri" must be a string
      {'uri': 'a.pdf'}                                       | "uri" is wrong
      {'uri': 's3://inbox/a', 'action': 'notification'}      | "action" must be
      {'uri': 's3://inbox/a', 'document_id': 7}              | "document_id" must be a string
      {'uri': 's3://inbox/a', 'document_id': 'a\\u0000'}     | holds a NUL
      {'uri': 's3://inbox/a', 'sha256': 'abc'}               | 64 hexadecimal digits
      {'uri': 's3://inbox/a', 'passwords': [1234]}           | an array of strings
      {'uri': 's3://inbox/a', 'labels': {'a': []}}           | each value in "labels"
      {'uri': 's3://inbox/a', 'options': {'colour': 'red'}}  | unknown option "colour"
      {'uri': 's3://inbox/a', 'options': {'colour': null}}   | unknown option "colour"
      {'uri': 's3://inbox/a', 'options': {'pages': '3-1'}}   | option pages
      {'uri': 's3://inbox/a', 'force': 'yes'}                | true or false
      {'Records': [{'eventName': 'ObjectCreated:Put'}]}      | record 1 of the notification
      """)
  void aBadMessageIsToldWhatIsWrong(String value, String problem) {
    assertThat(one(value).problem()).contains(problem);
  }

  @Test
  void whatIsTooLargeIsRefusedAndNotCarriedOn() {
    assertThat(from(new byte[RequestParser.MAX_VALUE_BYTES + 1], 0).get(0).problem())
        .contains("the limit is 262144");
    assertThat(one("[".repeat(100_000)).problem()).contains("not valid JSON");

    ReceivedRequest received =
        one(
            "{'uri': 's3://inbox/a', 'request_id': '"
                + "é".repeat(4097)
                + "', 'labels': {'a': '"
                + "x".repeat(20_000)
                + "'}}");

    assertThat(received.problem())
        .contains("\"request_id\" is longer than 8192 bytes", "\"labels\" is longer");
    assertThat(received.hasOwnId()).isFalse();
    assertThat(received.request().labels()).isEmpty();
  }

  @Test
  void theDefaultIdFollowsFromTheRecordAlone() {
    byte[] value = "s3://inbox/a.pdf".getBytes(UTF_8);

    assertThat(from(value, 7).get(0).requestId())
        .isEqualTo(from(value, 7).get(0).requestId())
        .isNotEqualTo(from(value, 8).get(0).requestId());
  }

  @Test
  void theDefaultDocumentIdHoldsNoSecret() {
    ReceivedRequest received =
        one("https://user:secret@files.example/a.pdf?X-Amz-Signature=secret&v=2");

    assertThat(received.target())
        .isEqualTo(
            new RequestTarget(
                "ingest", "https://files.example/a.pdf?v=2", "https://files.example/a.pdf?v=2"));
    assertThat(received.toString()).doesNotContain("secret");
  }

  @Test
  void aNotificationGivesARequestForEachChangedObject() {
    List<ReceivedRequest> requests =
        all(
            "{'EventName': 's3:ObjectCreated:Put', 'Records': ["
                + String.join(
                    ", ",
                    OBJECT.formatted("s3:ObjectCreated:Put", "2026%2Fa+b%2B.pdf"),
                    OBJECT.formatted("s3:ObjectAccessed:Get", "read.pdf"),
                    OBJECT.formatted("ObjectCreated:Put", "folder/"),
                    OBJECT.formatted("LifecycleExpiration:Delete", "old.pdf"))
                + "]}");

    assertThat(requests)
        .extracting(request -> request.target().uri())
        .containsExactly(Locations.ofObject("inbox", "2026/a b+.pdf"), "s3://inbox/old.pdf");
    assertThat(requests)
        .allMatch(request -> request.is(Action.NOTIFICATION))
        .extracting(ReceivedRequest::requestId)
        .doesNotHaveDuplicates();
  }

  @Test
  void aTestEventGivesNoRequest() {
    assertThat(all("{'Service': 'Amazon S3', 'Event': 's3:TestEvent', 'Bucket': 'inbox'}"))
        .isEmpty();
  }

  @Test
  void aRetryMovesARequestBackAndNeverForward() {
    assertThat(retried(new RequestOrder(-5, 0, 0)).delivery().place())
        .isEqualTo(new RequestOrder(-5, 0, 0));
    assertThat(retried(new RequestOrder(Long.MAX_VALUE, 0, 0)).delivery().place())
        .isEqualTo(new RequestOrder(-1, 0, 9));
    assertThat(retried(new RequestOrder(-5, 0, 0)).is(Action.NOTIFICATION)).isTrue();
  }

  private static ReceivedRequest retried(RequestOrder place) {
    var record =
        new ConsumerRecord<byte[], byte[]>(
            "requests", 0, 9, null, "s3://inbox/a.pdf".getBytes(UTF_8));
    new RetryHeader("first", place, true).addTo(record.headers());
    return ReceivedRequest.from(record).get(0);
  }

  private static ReceivedRequest one(String value) {
    List<ReceivedRequest> requests = all(value);
    assertThat(requests).hasSize(1);
    return requests.get(0);
  }

  /** Single quotes stand for double ones. */
  private static List<ReceivedRequest> all(String value) {
    return from(value.replace('\'', '"').getBytes(UTF_8), 0);
  }

  private static List<ReceivedRequest> from(byte[] value, long offset) {
    return ReceivedRequest.from(new ConsumerRecord<>("requests", 0, offset, null, value));
  }
}
