package io.pdfingest.cli;

import static io.pdfingest.worker.Deployment.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.TestWebServer;
import io.pdfingest.worker.Deployment;
import io.pdfingest.worker.kafka.Topics;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrivateTopicsIT {
  @TempDir Path folder;

  @Test
  void aLaterIngestRemovesWhatAKilledOneLeftAndNothingOfALiveOne() throws Exception {
    try (Deployment system = new Deployment(folder, 1);
        Admin admin = system.cluster.admin();
        TestWebServer silent = new TestWebServer(exchange -> {})) {
      // The shortest session that a broker allows, after which the dead member leaves its group.
      Path config =
          Files.writeString(folder.resolve("kafka.properties"), "session.timeout.ms=6000");
      Object[] arguments =
          Stream.concat(
                  Stream.of("ingest", silent.origin() + "/a.pdf", "--kafka-config", config),
                  system.flags().stream())
              .toArray();
      Callable<List<String>> privateNames =
          () ->
              Stream.concat(
                      admin.listTopics().names().get().stream(),
                      admin.listGroups().all().get().stream().map(GroupListing::groupId))
                  .filter(name -> name.startsWith(system.topics.group()) && Topics.isPrivate(name))
                  .toList();
      Runnable laterIngest =
          () ->
              new PrivateTopics(
                      folder.resolve("data"), system.cluster, system.topics.withPrivateRequests())
                  .close();

      Launch ingest = Launch.start(folder, Map.of(), arguments);
      try {
        await()
            .until(
                () ->
                    !system.sql("SELECT FROM pg_tables WHERE tablename = 'attempts'").isEmpty()
                        && !system.sql("SELECT FROM attempts").isEmpty());
        laterIngest.run();
        assertThat(privateNames.call()).hasSize(2);
      } finally {
        ingest.process().destroyForcibly().waitFor();
      }

      await()
          .pollInterval(Duration.ofMillis(500))
          .untilAsserted(
              () -> {
                laterIngest.run();
                assertThat(privateNames.call()).isEmpty();
                assertThat(folder.resolve("data/private-topics")).isEmptyDirectory();
              });
    }
  }
}
