package io.pdfingest.embedded;

import io.pdfingest.system.ChildProcess;
import io.pdfingest.system.ClassArchive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/**
 * A handle on the data folder's Kafka broker, which runs for as long as any process uses it. It has
 * a JVM of its own, so that it outlives a worker and takes none of its heap.
 */
public final class EmbeddedKafka implements EmbeddedServer, AutoCloseable {
  private static final Duration START_TIMEOUT = Duration.ofMinutes(5);
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(30);
  private static final int POLL_MILLIS = 10;
  private static final String CLASS_LIST = "broker";

  private final Path folder;
  private final int port;
  private final Map<String, String> overrides;
  private final ServerLease.Share share;

  private EmbeddedKafka(Path folder, int askedPort, Map<String, String> overrides)
      throws IOException {
    this.folder = folder;
    this.overrides = overrides;
    share =
        ServerLease.of(folder).acquire(() -> startUnlessRunning(askedPort, overrides), this::stop);
    port = LoopbackPorts.lastUsed(folder);
  }

  /** Starts the broker, or joins the running one. Port 0 is the last one used, or any free one. */
  public static EmbeddedKafka start(Path dataFolder, int port) {
    return start(dataFolder, port, Map.of());
  }

  /** The same, with broker properties that replace the defaults. The listener is CLIENTS. */
  public static EmbeddedKafka start(Path dataFolder, int port, Map<String, String> overrides) {
    try {
      return new EmbeddedKafka(DataFolder.prepare(dataFolder, "kafka"), port, overrides);
    } catch (IOException e) {
      throw DataFolder.cannotWrite(dataFolder, e);
    }
  }

  /** Whether any process is using the folder's broker. */
  public static boolean isUsedIn(Path dataFolder) throws IOException {
    return ServerLease.of(DataFolder.prepare(dataFolder, "kafka")).isUsed();
  }

  /** Whether the folder's broker has the topic. This does not start the broker. */
  public static boolean hasTopic(Path dataFolder, String topic) {
    return Files.isDirectory(dataFolder.resolve("kafka/data/" + topic + "-0"));
  }

  public String bootstrapServers() {
    return LoopbackPorts.ADDRESS + ":" + port;
  }

  public int port() {
    return port;
  }

  @Override
  public String name() {
    return "Kafka";
  }

  @Override
  public Path log() {
    return folder.resolve("kafka.log");
  }

  @Override
  public boolean isRunning() throws IOException {
    return runningBroker().isPresent();
  }

  @Override
  public void restart() throws IOException {
    ServerLease.of(folder).inTurn(() -> startUnlessRunning(port, overrides));
  }

  /** Stops the broker, unless it has other users. */
  @Override
  public void close() {
    share.close();
  }

  private void startUnlessRunning(int askedPort, Map<String, String> overrides) throws IOException {
    int lastUsed = LoopbackPorts.lastUsed(folder);
    if (runningBroker().isPresent()
        && Files.exists(folder.resolve(BrokerProcess.READY))
        && LoopbackPorts.acceptsConnections(lastUsed)) {
      LoopbackPorts.requireSame(askedPort, lastUsed, "--kafka-port");
      return;
    }
    stop();
    int chosen = LoopbackPorts.choose(askedPort, lastUsed, "--kafka-port");
    LoopbackPorts.saveLastUsed(folder, chosen);
    DataFolder.writePrivately(
        folder.resolve(BrokerProcess.SETTINGS), BrokerSettings.text(chosen, overrides));
    Files.deleteIfExists(folder.resolve(BrokerProcess.READY));
    Path log = log();
    ProcessBuilder builder =
        ChildProcess.withoutSecrets(command())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());

    Process broker = builder.start();
    DataFolder.writePrivately(folder.resolve("pid"), broker.pid() + "\n");
    boolean started =
        waitUntil(
                START_TIMEOUT,
                () -> Files.exists(folder.resolve(BrokerProcess.READY)) || !broker.isAlive())
            && broker.isAlive();
    // The broker goes on writing its list under the new name.
    ClassArchive.ofLauncher().ifPresent(archive -> archive.endList(CLASS_LIST, started));
    if (!started) {
      broker.destroyForcibly();
      throw new EmbeddedException("the embedded Kafka did not start; " + log + " says why");
    }
  }

  private List<String> command() {
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(":"))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(":"));
    // Ctrl-C reaches a terminal's whole process group, and the broker must outlast its clients.
    List<String> command =
        new ArrayList<>(
            List.of(
                "/bin/sh",
                "-c",
                "trap '' INT HUP; exec \"$@\"",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dpdfingest.broker=" + folder.hashCode(),
                "-Xmx768m",
                "-Xmn96m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-XX:+ExitOnOutOfMemoryError"));
    ClassArchive.ofLauncher().ifPresent(archive -> command.addAll(archive.flagsFor(CLASS_LIST)));
    command.addAll(List.of("-cp", classPath, BrokerProcess.class.getName()));
    return command;
  }

  /** The broker's process, unless its process id has been reused. */
  private Optional<ProcessHandle> runningBroker() throws IOException {
    Path file = folder.resolve("pid");
    return Files.exists(file)
        ? ProcessHandle.of(Long.parseLong(Files.readString(file).strip())).filter(this::isBroker)
        : Optional.empty();
  }

  private boolean isBroker(ProcessHandle process) {
    return process
        .info()
        .commandLine()
        .orElse("")
        .contains("-Dpdfingest.broker=" + folder.hashCode());
  }

  private void stop() throws IOException {
    runningBroker()
        .ifPresent(
            broker -> {
              broker.destroy();
              if (!waitUntil(STOP_TIMEOUT, () -> !isBroker(broker))) {
                broker.destroyForcibly();
                waitUntil(STOP_TIMEOUT, () -> !isBroker(broker));
              }
            });
  }

  private static boolean waitUntil(Duration timeout, BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - start > timeout.toNanos()) {
        return false;
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
    }
    return true;
  }
}
