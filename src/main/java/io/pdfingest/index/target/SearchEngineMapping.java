package io.pdfingest.index.target;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pdfingest.index.http.JsonEndpoint;
import java.util.List;
import java.util.stream.Stream;

/** The settings and mappings of an index, in which OpenSearch and Elasticsearch differ a little. */
final class SearchEngineMapping {
  /** A delete's version is remembered for this long, and so long a late write cannot undo it. */
  private static final String REMEMBER_DELETES = "1h";

  private static final String PASSAGE_FIELDS =
      """
      {"passage_id": {"type": "keyword"}, "document_id": {"type": "keyword"}, "version": {"type": "long"},
       "uri": {"type": "keyword"}, "number": {"type": "integer"}, "kind": {"type": "keyword"},
       "title": {"type": "text"}, "headings": {"type": "text"}, "text": {"type": "text"},
       "tokens": {"type": "integer"}, "pages": {"type": "integer"}, "boxes": {"type": "object", "enabled": false},
       "stamp": {"type": "long"}, "embedding_model": {"type": "keyword"}}""";

  private SearchEngineMapping() {}

  /**
   * The definitions to try for a new index, the best first. A server refuses one that needs a
   * plugin or a field type that it lacks. Labels are one flat field where possible, so that their
   * names add no fields: OpenSearch calls its type flat_object, and Elasticsearch flattened.
   */
  static List<JsonNode> definitions() {
    return List.of(
        definition("flat_object", true),
        definition("flat_object", false),
        definition("flattened", false),
        definition("object", true),
        definition("object", false));
  }

  /**
   * The mappings to try for the vectors, the best first. Without a vector type they are only
   * stored.
   */
  static List<JsonNode> vectorMappings(int dimensions) {
    String openSearch =
        """
              {"type": "knn_vector", "dimension": %s,
               "method": {"name": "hnsw", "engine": "lucene", "space_type": "cosinesimil"}}""";
    String elasticsearch =
        """
              {"type": "dense_vector", "dims": %s, "index": true, "similarity": "cosine"}""";
    return Stream.of(
            openSearch.formatted(dimensions),
            elasticsearch.formatted(dimensions),
            "{\"type\": \"float\", \"index\": false, \"doc_values\": false}")
        .<JsonNode>map(field -> parse("{\"properties\": {\"embedding\": " + field + "}}"))
        .toList();
  }

  private static JsonNode definition(String labelType, boolean nearestNeighbours) {
    ObjectNode index = JsonEndpoint.JSON.createObjectNode();
    ObjectNode settings = index.putObject("settings").put("index.gc_deletes", REMEMBER_DELETES);
    if (nearestNeighbours) {
      settings.put("index.knn", true);
    }
    ObjectNode mappings = index.putObject("mappings").put("date_detection", false);
    mappings
        .putArray("dynamic_templates")
        .add(
            parse(
                "{\"labels\": {\"path_match\": \"labels.*\", \"match_mapping_type\": \"string\", \"mapping\": {\"type\": \"keyword\"}}}"));
    ObjectNode fields = parse(PASSAGE_FIELDS);
    fields.putObject("labels").put("type", labelType);
    mappings.set("properties", fields);
    return index;
  }

  private static ObjectNode parse(String json) {
    try {
      return (ObjectNode) JsonEndpoint.JSON.readTree(json);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }
}
