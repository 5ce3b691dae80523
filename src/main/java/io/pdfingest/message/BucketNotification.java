package io.pdfingest.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.pdfingest.message.MessageSettings.KeySpelling;
import io.pdfingest.source.uri.Locations;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads the event notifications of S3, MinIO and Ceph, and the events of S3 in EventBridge. */
final class BucketNotification {
  private static final Pattern BUCKET = Pattern.compile("[A-Za-z0-9._-]{1,255}");

  /** Form encoding leaves only printable ASCII, and each % starts an escape. */
  private static final Pattern FORM_ENCODED = Pattern.compile("(?:[!-$&-~]++|%\\p{XDigit}{2})*+");

  /** The spelling of keys, by eventSource. A record without one is in the format of S3. */
  private static final Map<String, KeySpelling> KNOWN_SENDERS =
      Map.of(
          "",
          KeySpelling.ENCODED,
          "aws:s3",
          KeySpelling.ENCODED,
          "minio:s3",
          KeySpelling.ENCODED,
          "ceph:s3",
          KeySpelling.LITERAL);

  private static final Pattern REMOVAL = Pattern.compile("Removed|Delete|Expiration");

  /** One change to an object. {@code s3} has its bucket and its key. */
  private record ObjectEvent(int index, String sender, String name, JsonNode s3) {}

  private BucketNotification() {}

  static boolean is(JsonNode json) {
    return !json.hasNonNull("uri")
        && (json.path("Records").isArray()
            || json.path("Event").asText().equals("s3:TestEvent")
            || isFromEventBridge(json));
  }

  private static boolean isFromEventBridge(JsonNode json) {
    return json.path("source").asText().equals("aws.s3") && json.has("detail-type");
  }

  static List<ParsedRequest> requests(JsonNode json, KeySpelling spelling) {
    List<ObjectEvent> events = new ArrayList<>();
    if (isFromEventBridge(json)) {
      events.add(
          new ObjectEvent(0, "aws.s3", json.path("detail-type").asText(), json.path("detail")));
    }
    for (JsonNode record : json.path("Records")) {
      events.add(
          new ObjectEvent(
              events.size(),
              record.path("eventSource").asText(""),
              record.path("eventName").asText(),
              record.path("s3")));
    }
    return events.stream()
        .filter(event -> mayChangeAnObject(event.name()))
        .flatMap(event -> request(event, spelling).stream())
        .toList();
  }

  /** MinIO can report reads. Each fetch would then cause another notification, without end. */
  private static boolean mayChangeAnObject(String eventName) {
    return !eventName.contains("ObjectAccessed") && !eventName.startsWith("s3:Bucket");
  }

  private static Optional<ParsedRequest> request(ObjectEvent event, KeySpelling configured) {
    String bucket = event.s3().path("bucket").path("name").asText("");
    String written = event.s3().path("object").path("key").asText("");
    if (!BUCKET.matcher(bucket).matches() || written.isEmpty()) {
      return Optional.of(
          ParsedRequest.unreadable(
              event.index(),
              "record "
                  + (event.index() + 1)
                  + " of the notification lacks s3.bucket.name or s3.object.key"));
    }
    KeySpelling spelling =
        configured == KeySpelling.AUTO
            ? KNOWN_SENDERS.getOrDefault(event.sender(), KeySpelling.AUTO)
            : configured;
    String decoded = decoded(written);
    String key = spelling == KeySpelling.ENCODED ? decoded : written;
    if (key.endsWith("/")) {
      return Optional.empty(); // Web consoles create such objects to show empty folders.
    }
    ParsedRequest parsed = RequestFields.ofUri(Locations.ofObject(bucket, key));
    String uri = parsed.request().uri();
    if (spelling != KeySpelling.AUTO || decoded.equals(written) || parsed.problem() != null) {
      return Optional.of(
          new ParsedRequest(event.index(), Request.of(Action.NOTIFICATION, uri), parsed.problem()));
    }
    // The key has two readings. Either object may be ingested, but neither document is deleted.
    return Optional.of(
        REMOVAL.matcher(event.name()).find()
            ? new ParsedRequest(
                event.index(),
                Request.of(Action.DELETE, uri),
                "an object was removed, but its key may or may not be URL-encoded, so nothing was deleted; set --notification-keys, and send a delete for the document")
            : new ParsedRequest(
                event.index(),
                Request.of(Action.INGEST, uri),
                null,
                Locations.ofObject(bucket, decoded)));
  }

  /** The key that form encoding would have spelled so; the text itself if there is none. */
  private static String decoded(String written) {
    String decoded =
        FORM_ENCODED.matcher(written).matches() ? URLDecoder.decode(written, UTF_8) : written;
    return decoded.indexOf('\uFFFD') < 0 && decoded.indexOf(0) < 0 ? decoded : written;
  }
}
