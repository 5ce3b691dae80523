package io.pdfingest.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.source.uri.Locations;
import io.pdfingest.text.WellFormed;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a request object. It goes on past a wrong field, so that the event can carry the ids and
 * labels.
 */
final class RequestFields {
  static final int MAX_ID_BYTES = 8192;
  static final int MAX_LABEL_BYTES = 16 * 1024;
  static final int MAX_PASSWORDS = 100;

  private static final int MAX_SETTING_CHARS = 4096;
  private static final int MAX_QUOTED_NAME_CHARS = 64;
  private static final Pattern SHA256 = Pattern.compile("[0-9a-fA-F]{64}");

  private final JsonNode json;
  private final Set<String> problems = new LinkedHashSet<>();

  RequestFields(JsonNode json) {
    this.json = json;
  }

  static ParsedRequest ofUri(String uri) {
    return new RequestFields(MessageJson.MAPPER.createObjectNode().put("uri", uri)).read();
  }

  ParsedRequest read() {
    Request request =
        new Request(
            uri(),
            action(),
            id("request_id"),
            id("document_id"),
            sha256(),
            id("password_ref"),
            passwords(),
            labels(),
            options(),
            force(),
            sourceStamp(),
            json.path("purge").booleanValue());
    if (problems.isEmpty() && request.uri() == null) {
      if (!request.is(Action.DELETE)) {
        problems.add("\"uri\" is missing");
      } else if (request.documentId() == null) {
        problems.add("a delete needs a \"document_id\" or a \"uri\"");
      }
    }
    return new ParsedRequest(0, request, problems.isEmpty() ? null : String.join("; ", problems));
  }

  private @Nullable String uri() {
    String text = text("uri");
    if (text == null) {
      return null;
    }
    String uri = text.strip();
    try {
      return fitsAsId("uri", Locations.canonical(uri)) ? uri : null;
    } catch (IllegalArgumentException e) {
      problems.add("\"uri\" is wrong: " + e.getMessage());
      return null;
    }
  }

  private @Nullable String action() {
    String text = text("action");
    String action = text == null ? Action.INGEST.code() : text.strip().toLowerCase(Locale.ROOT);
    if (action.equals(Action.INGEST.code()) || action.equals(Action.DELETE.code())) {
      return action;
    }
    problems.add("\"action\" must be \"ingest\" or \"delete\"");
    return null;
  }

  private @Nullable String id(String name) {
    String id = text(name);
    return id != null && fitsAsId(name, id) ? id : null;
  }

  /** A bad id is refused, because correcting it could give two different ids the same value. */
  private boolean fitsAsId(String name, String id) {
    if (id.getBytes(UTF_8).length > MAX_ID_BYTES) {
      problems.add('"' + name + "\" is longer than " + MAX_ID_BYTES + " bytes");
      return false;
    }
    if (!WellFormed.text(id).equals(id)) {
      problems.add('"' + name + "\" holds a NUL or half of a surrogate pair");
      return false;
    }
    return true;
  }

  private @Nullable String sha256() {
    String hash = text("sha256");
    if (hash == null) {
      return null;
    }
    if (!SHA256.matcher(hash.strip()).matches()) {
      problems.add("\"sha256\" must be 64 hexadecimal digits");
      return null;
    }
    return hash.strip().toLowerCase(Locale.ROOT);
  }

  private List<String> passwords() {
    List<String> passwords = new ArrayList<>();
    for (JsonNode password : field("passwords", JsonNode::isArray, "an array of strings")) {
      if (password.isTextual()) {
        passwords.add(password.textValue());
      } else if (!password.isNull()) {
        problems.add("\"passwords\" must be an array of strings");
      }
    }
    if (passwords.size() > MAX_PASSWORDS) {
      problems.add(
          "\"passwords\" has more than " + MAX_PASSWORDS + " entries; use \"password_ref\"");
    }
    return passwords;
  }

  private Map<String, String> labels() {
    Map<String, String> labels = scalars("labels");
    if (MessageJson.write(labels).getBytes(UTF_8).length > MAX_LABEL_BYTES) {
      problems.add("\"labels\" is longer than " + MAX_LABEL_BYTES + " bytes as JSON");
      return Map.of();
    }
    return labels;
  }

  private Map<String, String> options() {
    Map<String, String> options = scalars("options");
    options.values().removeIf(String::isEmpty);
    ReadOptions checked = ReadOptions.DEFAULTS;
    for (Map.Entry<String, JsonNode> field : json.path("options").properties()) {
      String name =
          field.getKey().substring(0, Math.min(field.getKey().length(), MAX_QUOTED_NAME_CHARS));
      String value = options.getOrDefault(name, "");
      try {
        if (options.containsKey(name) || !ReadOptions.NAMES.contains(name)) {
          checked = checked.with(name, value);
        }
      } catch (IllegalArgumentException e) {
        problems.add(String.valueOf(e.getMessage()));
        return Map.of();
      }
      if (value.length() > MAX_SETTING_CHARS) {
        problems.add("option " + name + " is longer than " + MAX_SETTING_CHARS + " characters");
        return Map.of();
      }
    }
    return options;
  }

  /** The first release ignored this field, so a value of another kind is still no error. */
  private @Nullable String sourceStamp() {
    String stamp = json.path("source_stamp").textValue();
    return stamp == null || stamp.length() > MAX_SETTING_CHARS ? null : WellFormed.text(stamp);
  }

  private boolean force() {
    return field("force", JsonNode::isBoolean, "true or false").booleanValue();
  }

  /** An object's entries as text, in the order of their names. */
  private Map<String, String> scalars(String name) {
    Map<String, String> entries = new TreeMap<>();
    for (Map.Entry<String, JsonNode> entry :
        field(name, JsonNode::isObject, "an object").properties()) {
      if (entry.getValue().isContainerNode()) {
        problems.add("each value in \"" + name + "\" must be a string, a number or a boolean");
      } else if (!entry.getValue().isNull()) {
        entries.put(WellFormed.text(entry.getKey()), WellFormed.text(entry.getValue().asText()));
      }
    }
    return entries;
  }

  /** An empty string is how many serializers spell a field that is not set. */
  private @Nullable String text(String name) {
    String text = field(name, JsonNode::isTextual, "a string").textValue();
    return text == null || text.isEmpty() ? null : text;
  }

  /** The field if it has the right type, else a node that is empty in every way. */
  private JsonNode field(String name, Predicate<JsonNode> hasType, String type) {
    JsonNode field = json.path(name);
    if (hasType.test(field)) {
      return field;
    }
    if (json.hasNonNull(name)) {
      problems.add('"' + name + "\" must be " + type);
    }
    return MessageJson.MAPPER.missingNode();
  }
}
