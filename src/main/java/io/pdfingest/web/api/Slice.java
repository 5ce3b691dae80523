package io.pdfingest.web.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One page of a list.
 *
 * @param next the cursor of the following page; null on the last
 */
public record Slice<T>(List<T> items, @Nullable String next) {
  Map<String, @Nullable Object> toJson(String name, Function<T, Object> item) {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put(name, items.stream().map(item).toList());
    json.put("next", next);
    return json;
  }
}
