package io.pdfingest.cli.servers;

import io.pdfingest.cli.output.StandardError;
import io.pdfingest.embedded.EmbeddedException;
import io.pdfingest.embedded.EmbeddedKafka;
import io.pdfingest.embedded.EmbeddedPostgres;
import io.pdfingest.embedded.EmbeddedServer;
import io.pdfingest.embedded.ServerSupervisor;
import io.pdfingest.message.kafka.Cluster;
import io.pdfingest.worker.WarmUp;
import io.pdfingest.worker.Worker;
import io.pdfingest.worker.config.WorkerConfig;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The servers and the worker of one command. On a signal too, the worker stops before its servers.
 */
public final class RunningServers implements AutoCloseable {
  private final Deque<Runnable> stops = new ArrayDeque<>();
  private final List<EmbeddedServer> embeddedServers = new CopyOnWriteArrayList<>();
  private volatile boolean closed;

  /** Where the servers are. */
  public record Addresses(Cluster cluster, String databaseUrl) {
    @Override
    public String toString() {
      return cluster.toString();
    }
  }

  private RunningServers() {}

  public static RunningServers stoppedOnSignal() {
    RunningServers servers = new RunningServers();
    Runtime.getRuntime().addShutdownHook(new Thread(servers::close, "stop"));
    return servers;
  }

  /** Starts, in parallel, an embedded server for each of the two that is not given. */
  public Addresses start(Path folder, @Nullable Cluster cluster, @Nullable String databaseUrl) {
    return start(folder, cluster, 0, databaseUrl, 0, false);
  }

  /** The same for a command that will run a worker, which warms up while the broker starts. */
  public Addresses startForWorker(
      Path folder,
      @Nullable Cluster cluster,
      int kafkaPort,
      @Nullable String databaseUrl,
      int databasePort) {
    return start(folder, cluster, kafkaPort, databaseUrl, databasePort, true);
  }

  private synchronized Addresses start(
      Path folder,
      @Nullable Cluster cluster,
      int kafkaPort,
      @Nullable String databaseUrl,
      int databasePort,
      boolean warmsUp) {
    CompletableFuture<Cluster> kafka =
        cluster != null
            ? CompletableFuture.completedFuture(cluster)
            : CompletableFuture.supplyAsync(() -> startKafka(folder, kafkaPort));
    String url = databaseUrl;
    try {
      if (url == null) {
        url = startPostgres(folder, databasePort);
      }
      if (warmsUp && !kafka.isDone()) {
        WarmUp.until(kafka::isDone, url);
      }
    } finally {
      kafka.handle((started, failure) -> true).join();
    }
    try {
      return new Addresses(kafka.join(), url);
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Starts the embedded PostgreSQL, or joins the running one, and returns its URL. */
  public String startPostgres(Path folder, int port) {
    EmbeddedPostgres embedded = EmbeddedPostgres.start(folder, port);
    onClose(embedded::close);
    embeddedServers.add(embedded);
    return embedded.url();
  }

  /** Starts the embedded broker, or joins the running one. Port 0 is the last one used. */
  public Cluster startKafka(Path folder, int port) {
    EmbeddedKafka embedded = EmbeddedKafka.start(folder, port);
    onClose(embedded::close);
    embeddedServers.add(embedded);
    return new Cluster(embedded.bootstrapServers(), Map.of());
  }

  /** From now on, restarts an embedded server that dies. The future says why one stays down. */
  public CompletableFuture<String> supervise() {
    CompletableFuture<String> down = new CompletableFuture<>();
    embeddedServers.forEach(server -> onClose(new ServerSupervisor(server, down::complete)::close));
    return down;
  }

  public Worker startWorker(WorkerConfig config, boolean waitsOutOutages) {
    Worker worker = Worker.start(config, waitsOutOutages);
    onClose(worker::close);
    return worker;
  }

  /** Adds a step to {@link #close}, which runs the steps in reverse order. */
  public void onClose(Runnable stop) {
    synchronized (stops) {
      stops.push(stop);
    }
  }

  /** Runs the work, and then stops what it has started. What was started before runs on. */
  public void runAndStop(Runnable work) {
    int before;
    synchronized (stops) {
      before = stops.size();
    }
    try {
      work.run();
    } finally {
      stopDownTo(before);
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    stopDownTo(0);
  }

  private void stopDownTo(int remaining) {
    synchronized (stops) {
      while (stops.size() > remaining) {
        try {
          stops.pop().run();
        } catch (EmbeddedException e) {
          StandardError.report(String.valueOf(e.getMessage()));
        }
      }
    }
  }

  public boolean isClosed() {
    return closed;
  }
}
