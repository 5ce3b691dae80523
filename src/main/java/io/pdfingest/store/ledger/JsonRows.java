package io.pdfingest.store.ledger;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.pdfingest.text.WellFormed;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jdbi.v3.core.mapper.RowMapper;

/** Carries records to and from PostgreSQL as JSON, so that a batch of any size is one statement. */
final class JsonRows {
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .addModule(
              new SimpleModule()
                  .addSerializer(Instant.class, ToStringSerializer.instance)
                  .addSerializer(String.class, new StorableText()))
          .build();

  private JsonRows() {}

  static String write(List<?> rows) {
    try {
      return JSON.writeValueAsString(rows);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Maps a result whose one column is a JSON object. */
  static <T> RowMapper<T> reader(Class<T> type) {
    return (row, context) -> {
      try {
        return JSON.readValue(row.getString(1), type);
      } catch (JsonProcessingException e) {
        throw new IllegalStateException(e);
      }
    };
  }

  private static final class StorableText extends JsonSerializer<String> {
    @Override
    public void serialize(String text, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      out.writeString(WellFormed.text(text));
    }
  }
}
