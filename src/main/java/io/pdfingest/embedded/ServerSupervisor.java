package io.pdfingest.embedded;

import io.pdfingest.text.Printable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts an embedded server again when it has died, and gives up on one that keeps dying. */
public final class ServerSupervisor implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ServerSupervisor.class);
  private static final Duration INTERVAL = Duration.ofSeconds(1);
  private static final int MOST_RESTARTS = 5;
  private static final Duration WINDOW = Duration.ofMinutes(10);

  private final EmbeddedServer server;
  private final Duration interval;
  private final Consumer<String> onGivingUp;
  private final Deque<Long> restarts = new ArrayDeque<>();
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread thread = new Thread(this::supervise, "supervisor");

  /** {@code onGivingUp} gets the reason. */
  public ServerSupervisor(EmbeddedServer server, Consumer<String> onGivingUp) {
    this(server, INTERVAL, onGivingUp);
  }

  ServerSupervisor(EmbeddedServer server, Duration interval, Consumer<String> onGivingUp) {
    this.interval = interval;
    this.server = server;
    this.onGivingUp = onGivingUp;
    thread.setDaemon(true);
    thread.start();
  }

  private void supervise() {
    String cause = "it keeps dying";
    try {
      while (!closed.await(interval.toMillis(), TimeUnit.MILLISECONDS)) {
        try {
          if (server.isRunning()) {
            continue;
          }
          restarts.removeIf(time -> System.nanoTime() - time > WINDOW.toNanos());
          if (restarts.size() == MOST_RESTARTS) {
            onGivingUp.accept(
                "the embedded " + server.name() + " is down (" + cause + "); see " + server.log());
            return;
          }
          restarts.add(System.nanoTime());
          restart();
        } catch (IOException | EmbeddedException e) {
          cause = String.valueOf(e.getMessage());
          LOG.warn("Could not start the embedded {}: {}", server.name(), Printable.line(cause));
        }
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private void restart() throws IOException {
    Path kept = Path.of(server.log() + ".previous");
    if (Files.exists(server.log())) {
      Files.copy(server.log(), kept, StandardCopyOption.REPLACE_EXISTING);
    }
    LOG.error(
        "The embedded {} has died, and is started again; its log is in {}", server.name(), kept);
    server.restart();
    LOG.info("The embedded {} is running again", server.name());
  }

  /** Waits for a restart that is under way, so that the server can then be stopped. */
  @Override
  public void close() {
    closed.countDown();
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
