package io.pdfingest.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pdfingest.worker.Deployment;
import io.pdfingest.worker.TestWorker;
import io.pdfingest.worker.Worker;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the consumer that docs/search.md shows, as the page says to. */
class FollowIndexIT {
  @Test
  void theDocumentedConsumerFollowsReplacementsFailuresAndDeletes(@TempDir Path folder)
      throws Exception {
    Path index = Files.createDirectory(folder.resolve("index"));
    Path source =
        Files.writeString(
            folder.resolve("FollowIndex.java"), Docs.blocks("docs/search.md", "java").get(0));
    try (Deployment deployment = new Deployment(folder, 2);
        Worker worker = new TestWorker(deployment).start()) {
      URI database = URI.create(deployment.databaseUrl);
      String jdbc =
          "jdbc:postgresql://%s:%d%s?user=%s"
              .formatted(
                  database.getHost(),
                  database.getPort(),
                  database.getPath(),
                  database.getUserInfo().replace(":", "&password="));
      Process consumer =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-XX:TieredStopAtLevel=1",
                  "-cp",
                  System.getProperty("java.class.path"),
                  source.toString(),
                  deployment.cluster.bootstrapServers(),
                  deployment.topics.completions(),
                  jdbc,
                  index.toString())
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      try {
        deployment.send("not a request");
        deployment.ask("'document_id': 'a', 'uri': '%s'", deployment.file("first"));
        deployment.ask("'document_id': 'b', 'uri': '%s'", deployment.file("second"));
        awaitIndex(index, "a 1 first", "b 1 second");

        deployment.ask("'document_id': 'a', 'uri': '%s'", deployment.file("third"));
        deployment.ask("'document_id': 'a', 'uri': '%s'", deployment.file("bad.pdf", new byte[9]));
        deployment.ask("'document_id': 'b', 'action': 'delete'");
        awaitIndex(index, "a 2 third");
      } finally {
        consumer.destroyForcibly().waitFor();
      }
    }
  }

  private static void awaitIndex(Path index, String... expected) {
    Deployment.await()
        .ignoreException(NoSuchFileException.class)
        .untilAsserted(() -> assertThat(chunks(index)).containsExactlyInAnyOrder(expected));
  }

  private static List<String> chunks(Path index) throws IOException {
    List<String> chunks = new ArrayList<>();
    try (Stream<Path> files = Files.list(index)) {
      for (Path file : files.toList()) {
        for (String line : Files.readAllLines(file)) {
          JsonNode chunk = new ObjectMapper().readTree(line);
          chunks.add(
              chunk.get("document_id").asText()
                  + " "
                  + chunk.get("version")
                  + " "
                  + chunk.get("text").asText());
        }
      }
    }
    return chunks;
  }
}
