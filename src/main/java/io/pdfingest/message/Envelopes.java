package io.pdfingest.message;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.InflaterInputStream;

/**
 * Takes a request or a notification out of what the services that carried it have put around it.
 */
final class Envelopes {
  /** A zero and a schema id: of four bytes (Confluent, Apicurio 3), or of eight (Apicurio 2). */
  private static final List<Integer> REGISTRY_HEADER_BYTES = List.of(5, 9);

  /** Confluent's other header: a one, and a schema's GUID. */
  private static final int GUID_HEADER_BYTES = 17;

  private static final int GUID_VERSION = 1;

  /** AWS Glue's header: the version 3, a byte for the compression, and a schema's UUID. */
  private static final int GLUE_HEADER_BYTES = 18;

  private static final int GLUE_VERSION = 3;
  private static final int GLUE_ZLIB = 5;

  private Envelopes() {}

  /**
   * The JSON after a schema registry's header, of which at most {@code most} bytes are inflated.
   */
  static byte[] withoutRegistryHeader(byte[] value, int most) {
    if (value.length > GLUE_HEADER_BYTES && value[0] == GLUE_VERSION) {
      byte[] body = Arrays.copyOfRange(value, GLUE_HEADER_BYTES, value.length);
      return value[1] == GLUE_ZLIB ? inflate(body, most) : body;
    }
    if (value.length > GUID_HEADER_BYTES && value[0] == GUID_VERSION) {
      return Arrays.copyOfRange(value, GUID_HEADER_BYTES, value.length);
    }
    for (int header : REGISTRY_HEADER_BYTES) {
      // UTF-16 and UTF-32 text can start with a zero too, but it has more of them further on.
      if (value.length > header + 2
          && value[0] == 0
          && (value[header] == '{' || value[header] == '"')
          && value[header + 1] != 0) {
        return Arrays.copyOfRange(value, header, value.length);
      }
    }
    return value;
  }

  /** Whether the value starts as a schema registry's records do. */
  static boolean hasRegistryHeader(byte[] value) {
    return value.length > 0
        && (value[0] == 0 || value[0] == GUID_VERSION || value[0] == GLUE_VERSION);
  }

  private static byte[] inflate(byte[] packed, int most) {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
      return in.readNBytes(most);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The messages inside an envelope, each as JSON or as text. Empty if the object is none. */
  static List<JsonNode> contents(JsonNode json) {
    if (json.hasNonNull("uri") || json.hasNonNull("action")) {
      return List.of();
    }
    if (json.has("schema") && json.hasNonNull("payload")) {
      return List.of(json.path("payload")); // Kafka Connect's JSON converter
    }
    if (json.path("Type").asText().equals("Notification") && json.hasNonNull("Message")) {
      return List.of(json.path("Message")); // SNS
    }
    if (json.has("MessageId") && json.hasNonNull("Body")) {
      return List.of(json.path("Body")); // SQS
    }
    if (json.has("detail-type") && json.hasNonNull("detail") && !BucketNotification.is(json)) {
      return List.of(json.path("detail")); // EventBridge
    }
    // A Lambda function or an EventBridge pipe passes on a message, or a batch, of SNS or SQS.
    List<JsonNode> contents = new ArrayList<>();
    for (JsonNode record : json.has("Records") ? json.path("Records") : List.of(json)) {
      if (record.hasNonNull("Sns")) {
        contents.add(record.path("Sns").path("Message"));
      } else if (record.path("eventSource").asText().equals("aws:sqs")) {
        contents.add(record.path("body"));
      }
    }
    return contents;
  }
}
