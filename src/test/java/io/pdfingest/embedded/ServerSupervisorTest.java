package io.pdfingest.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServerSupervisorTest {
  private record DeadServer(String name, Path log, AtomicInteger starts) implements EmbeddedServer {
    @Override
    public boolean isRunning() {
      return false;
    }

    @Override
    public void restart() throws IOException {
      starts.incrementAndGet();
      throw new IOException("the disk is full");
    }
  }

  @Test
  void aServerThatWillNotStartIsGivenUpWithItsCause(@TempDir Path folder) throws Exception {
    DeadServer server = new DeadServer("Kafka", folder.resolve("log"), new AtomicInteger());
    CompletableFuture<String> reason = new CompletableFuture<>();

    ServerSupervisor supervisor =
        new ServerSupervisor(server, Duration.ofMillis(1), reason::complete);
    try (supervisor) {
      assertThat(reason.get(30, TimeUnit.SECONDS))
          .contains("Kafka is down (the disk is full)", server.log().toString());
    }
    assertThat(server.starts()).hasValue(5);
  }
}
