package io.pdfingest.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.source.uri.Locations;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a request. Those of an invalid one are the fields that could be read.
 *
 * @param uri as the sender spelled it, with any secrets
 * @param sourceStamp the file's size, with its time or ETag, as a listing gave them
 * @param purge whether a delete also erases the document's history
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Request(
    @Nullable String uri,
    @Nullable String action,
    @Nullable String requestId,
    @Nullable String documentId,
    @Nullable String sha256,
    @Nullable String passwordRef,
    List<String> passwords,
    Map<String, String> labels,
    Map<String, String> options,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean force,
    @Nullable String sourceStamp,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean purge) {
  static final Request BLANK = of(null, null);

  /** A request with no stamp, and no purge. */
  public Request(
      @Nullable String uri,
      @Nullable String action,
      @Nullable String requestId,
      @Nullable String documentId,
      @Nullable String sha256,
      @Nullable String passwordRef,
      List<String> passwords,
      Map<String, String> labels,
      Map<String, String> options,
      boolean force) {
    this(
        uri,
        action,
        requestId,
        documentId,
        sha256,
        passwordRef,
        passwords,
        labels,
        options,
        force,
        null,
        false);
  }

  /** A delete, whose event carries these labels. */
  public static Request delete(String documentId, Map<String, String> labels, boolean purge) {
    return new Request(
        null,
        Action.DELETE.code(),
        null,
        documentId,
        null,
        null,
        List.of(),
        labels,
        Map.of(),
        false,
        null,
        purge);
  }

  /** A request with no other fields. */
  public static Request of(@Nullable Action action, @Nullable String uri) {
    return new Request(
        uri,
        action == null ? null : action.code(),
        null,
        null,
        null,
        null,
        List.of(),
        Map.of(),
        Map.of(),
        false);
  }

  /** Parses a request as the ledger stored it. */
  public static Request ofStored(String json) {
    return RequestParser.parse(json.getBytes(UTF_8)).get(0).request();
  }

  /**
   * Parses one ingest or delete, as a worker would.
   *
   * @throws IllegalArgumentException if it is anything else; the message quotes none of it
   */
  public static Request parse(byte[] value) {
    List<ParsedRequest> parsed = RequestParser.parse(value);
    if (parsed.size() == 1 && parsed.get(0).problem() != null) {
      throw new IllegalArgumentException(parsed.get(0).problem());
    }
    if (parsed.size() != 1 || parsed.get(0).request().is(Action.NOTIFICATION)) {
      throw new IllegalArgumentException(
          "send one request; a bucket's notifications go to the request topic");
    }
    return parsed.get(0).request();
  }

  /** Why a worker would find this request invalid, or null. */
  public @Nullable String problem() {
    return RequestParser.parse(toJson().getBytes(UTF_8)).get(0).problem();
  }

  boolean is(Action candidate) {
    return candidate.code().equals(action);
  }

  public Request withRequestId(String id) {
    return new Request(
        uri,
        action,
        id,
        documentId,
        sha256,
        passwordRef,
        passwords,
        labels,
        options,
        force,
        sourceStamp,
        purge);
  }

  /** This request, for another document or with other labels. */
  public Request withDocument(String id, Map<String, String> newLabels) {
    return new Request(
        uri,
        action,
        requestId,
        id,
        sha256,
        passwordRef,
        passwords,
        newLabels,
        options,
        force,
        sourceStamp,
        purge);
  }

  /** This request, for another file. */
  public Request withFile(String newUri, String newSha256) {
    return new Request(
        newUri,
        action,
        requestId,
        documentId,
        newSha256,
        passwordRef,
        passwords,
        labels,
        options,
        force,
        sourceStamp,
        purge);
  }

  /** This request, to be read in another way. */
  public Request withReading(
      Map<String, String> newOptions, @Nullable String newPasswordRef, boolean forced) {
    return new Request(
        uri,
        action,
        requestId,
        documentId,
        sha256,
        newPasswordRef,
        passwords,
        labels,
        newOptions,
        forced,
        sourceStamp,
        purge);
  }

  Request withDocumentId(String id) {
    return new Request(
        uri, action, requestId, id, sha256, passwordRef, passwords, labels, options, force);
  }

  Request withUri(String newUri) {
    return new Request(
        newUri,
        action,
        requestId,
        documentId,
        sha256,
        passwordRef,
        passwords,
        labels,
        options,
        force);
  }

  /** The defaults, overridden by this request's options. */
  public ReadOptions optionsOver(ReadOptions defaults) {
    ReadOptions inEffect = defaults;
    for (Map.Entry<String, String> option : options.entrySet()) {
      inEffect = inEffect.with(option.getKey(), option.getValue());
    }
    return inEffect;
  }

  /** The id of the document: the given one, else the URI in its one spelling. */
  public @Nullable String documentIdOrDefault() {
    return documentId != null || uri == null ? documentId : Locations.canonical(uri);
  }

  public boolean holdsSecret() {
    return !passwords.isEmpty() || (uri != null && Locations.holdsSecret(uri));
  }

  /** This request as it may be stored. A notification is stored as the ingest that it led to. */
  Request withoutSecrets() {
    return new Request(
        uri == null ? null : Locations.canonical(uri),
        is(Action.NOTIFICATION) ? Action.INGEST.code() : action,
        requestId,
        documentId,
        sha256,
        passwordRef,
        List.of(),
        labels,
        options,
        force,
        sourceStamp,
        purge);
  }

  public String toJson() {
    return MessageJson.write(this);
  }

  @Override
  public String toString() {
    return withoutSecrets().toJson();
  }
}
