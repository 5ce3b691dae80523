package io.pdfingest.index.target;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pdfingest.index.http.JsonEndpoint;
import io.pdfingest.index.http.JsonEndpoint.Reply;
import io.pdfingest.message.kafka.ServerProblem;
import io.pdfingest.store.index.Refusal;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An index of OpenSearch or Elasticsearch. A passage's id is its {@code _id}, and the stamp its
 * external version.
 */
final class SearchEngineTarget implements IndexTarget {
  private static final Logger LOG = LoggerFactory.getLogger(SearchEngineTarget.class);
  private static final Pattern PATH = Pattern.compile("(.*?)(?:/([^/]+))?/*");

  private final JsonEndpoint server;
  private final String index;

  /** The index's UUID, and the length of the vectors that it is known to be mapped for. */
  private String uuid = "";

  private int mappedDimensions;

  SearchEngineTarget(IndexAddress address) {
    URI url = JsonEndpoint.parse(address.url());
    Matcher path = PATH.matcher(url.getRawPath());
    String name = path.matches() ? Objects.requireNonNullElse(path.group(2), "passages") : "";
    if (!name.matches("[a-z0-9][a-z0-9._+-]{0,200}")) {
      throw new IllegalArgumentException(
          "the URL must end in an index's name: lower-case letters, digits, '.', '_' and '-'");
    }
    index = path.group(1) + "/" + name;
    server = new JsonEndpoint(url, authorization(address, url), address.caFile());
  }

  private static @Nullable String authorization(IndexAddress address, URI url) {
    if (address.apiKey() != null) {
      return "ApiKey " + address.apiKey().strip();
    }
    String[] inUrl = Objects.requireNonNullElse(url.getUserInfo(), "").split(":", 2);
    String user = Objects.requireNonNullElse(address.user(), inUrl[0]);
    String password =
        Objects.requireNonNullElse(address.password(), inUrl.length > 1 ? inUrl[1] : "");
    if (user.isEmpty() && !password.isEmpty()) {
      throw new IllegalArgumentException("a password needs a user: give --index-user");
    }
    return user.isEmpty() ? null : JsonEndpoint.basic(user + ":" + password);
  }

  @Override
  public String open() throws InterruptedException {
    Reply reply = server.send("GET", index + "/_settings/index.uuid", null);
    if (reply.status() == 404) {
      create();
      reply = server.send("GET", index + "/_settings/index.uuid", null);
    }
    List<String> uuids = server.require(reply).findValuesAsText("uuid");
    if (uuids.size() != 1) {
      throw new ServerProblem(false, this + " is not one index of OpenSearch or Elasticsearch");
    }
    synchronized (this) {
      if (!uuid.equals(uuids.get(0))) {
        uuid = uuids.get(0);
        mappedDimensions = 0;
      }
      return uuid;
    }
  }

  private void create() throws InterruptedException {
    Reply reply = putFirstAccepted(index, SearchEngineMapping.definitions());
    if (!reply.reason().contains("resource_already_exists")) {
      server.require(reply);
      LOG.info("Created the index {}", this);
    }
  }

  @Override
  public long newestStamp() throws InterruptedException {
    refresh();
    ObjectNode query = JsonEndpoint.JSON.createObjectNode().put("size", 0);
    query.putObject("aggs").putObject("newest").putObject("max").put("field", "stamp");
    return server
        .require(server.send("POST", index + "/_search", query))
        .at("/aggregations/newest/value")
        .asLong();
  }

  @Override
  public Map<String, String> embeddings(List<String> passageIds, String model)
      throws InterruptedException {
    ObjectNode query = JsonEndpoint.JSON.createObjectNode();
    passageIds.forEach(query.putArray("ids")::add);
    Map<String, String> vectors = new HashMap<>();
    for (JsonNode found :
        server
            .require(
                server.send(
                    "POST", index + "/_mget?_source_includes=embedding,embedding_model", query))
            .path("docs")) {
      JsonNode source = found.path("_source");
      if (source.path("embedding").isArray()
          && source.path("embedding_model").asText().equals(model)) {
        vectors.put(found.path("_id").asText(), source.path("embedding").toString());
      }
    }
    return vectors;
  }

  @Override
  public List<Refusal> write(long stamp, List<IndexedPassage> passages, Map<String, String> removed)
      throws InterruptedException {
    requireVectors(IndexedPassage.dimensions(passages));
    StringBuilder body = new StringBuilder();
    for (IndexedPassage passage : passages) {
      body.append(action("index", passage.passageId(), stamp))
          .append(passage.stamped(stamp))
          .append('\n');
    }
    removed.keySet().forEach(passageId -> body.append(action("delete", passageId, stamp)));
    Reply reply =
        server.send(
            "POST",
            index + "/_bulk?filter_path=items.*.status,items.*.error",
            "application/x-ndjson",
            body.toString().getBytes(UTF_8));
    if (reply.status() == 413 && !passages.isEmpty()) {
      return writeInHalves(stamp, passages, removed);
    }
    JsonNode items = server.require(reply).path("items");
    if (items.size() != passages.size() + removed.size()) {
      throw new ServerProblem(true, this + " did not answer for every item of a bulk request");
    }
    List<Refusal> refusals = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      JsonNode item = items.get(i).path(i < passages.size() ? "index" : "delete");
      int status = item.path("status").asInt();
      // A conflict means that a later write has come first.
      if (!item.has("error") || status == 409) {
        continue;
      }
      String reason = server.reason(item.path("error"));
      if (status == 400 && i < passages.size() && !isPassing(reason)) {
        refusals.add(refusal(passages.get(i), reason));
      } else {
        throw isPassing(reason)
            ? new ServerProblem(true, this + " takes no writes: " + reason)
            : server.problem(status, reason);
      }
    }
    return refusals;
  }

  /** A full disk blocks an index, and an operator may block, close or replace it. */
  private static boolean isPassing(String reason) {
    return reason.matches("(cluster_block|index_closed|index_not_found)_exception.*");
  }

  private List<Refusal> writeInHalves(
      long stamp, List<IndexedPassage> passages, Map<String, String> removed)
      throws InterruptedException {
    if (passages.size() == 1 && removed.isEmpty()) {
      return List.of(refusal(passages.get(0), "the passage is larger than the server takes"));
    }
    int half = (passages.size() + 1) / 2;
    List<Refusal> refusals = new ArrayList<>(write(stamp, passages.subList(0, half), Map.of()));
    refusals.addAll(write(stamp, passages.subList(half, passages.size()), removed));
    return refusals;
  }

  private synchronized void requireVectors(int dimensions) throws InterruptedException {
    if (dimensions == 0 || dimensions == mappedDimensions) {
      return;
    }
    JsonNode field = vectorField();
    if (field.isMissingNode()) {
      server.require(
          putFirstAccepted(index + "/_mapping", SearchEngineMapping.vectorMappings(dimensions)));
      field = vectorField();
    }
    int mapped = field.path("dimension").asInt(field.path("dims").asInt(dimensions));
    if (mapped != dimensions) {
      throw new ServerProblem(
          false,
          this
              + " holds vectors of length "
              + mapped
              + ", and this model's have "
              + dimensions
              + "; a mapping cannot change, so delete the index or name a new one");
    }
    if (!field.path("type").asText().endsWith("_vector")) {
      LOG.warn(
          "{} has no field type for these vectors, so they are stored and cannot be searched",
          this);
    }
    mappedDimensions = dimensions;
  }

  private JsonNode vectorField() throws InterruptedException {
    return server
        .require(server.send("GET", index + "/_mapping/field/embedding", null))
        .findPath("mapping")
        .path("embedding");
  }

  @Override
  public void removeOlderThan(long stamp) throws InterruptedException {
    refresh();
    ObjectNode query = JsonEndpoint.JSON.createObjectNode();
    query.putObject("query").putObject("range").putObject("stamp").put("lt", stamp);
    JsonNode result =
        server.require(server.send("POST", index + "/_delete_by_query?conflicts=proceed", query));
    if (result.path("timed_out").asBoolean() || !result.path("failures").isEmpty()) {
      throw new ServerProblem(true, this + " did not remove all of its old passages");
    }
  }

  @Override
  public void refresh() throws InterruptedException {
    server.require(server.send("POST", index + "/_refresh", null));
  }

  /**
   * Sends the alternatives until one is not refused as a bad request, and returns the last reply.
   */
  private Reply putFirstAccepted(String path, List<JsonNode> alternatives)
      throws InterruptedException {
    Reply reply = server.send("PUT", path, alternatives.get(0));
    for (int i = 1; i < alternatives.size() && reply.status() == 400; i++) {
      reply = server.send("PUT", path, alternatives.get(i));
    }
    return reply;
  }

  /** A passage's id is hexadecimal, so it needs no escape. */
  private static String action(String verb, String passageId, long stamp) {
    return "{\""
        + verb
        + "\":{\"_id\":\""
        + passageId
        + "\",\"version\":"
        + stamp
        + ",\"version_type\":\"external_gte\"}}\n";
  }

  private static Refusal refusal(IndexedPassage passage, String reason) {
    return new Refusal(passage.documentId(), passage.passageId(), Refusal.By.INDEX, reason);
  }

  @Override
  public String toString() {
    return server + index;
  }
}
