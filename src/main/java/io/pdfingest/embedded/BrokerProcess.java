package io.pdfingest.embedded;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.StringReader;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.message.ApiMessageType;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.slf4j.LoggerFactory;

/** The broker's JVM, run in its folder. It ends by itself once no process uses it. */
final class BrokerProcess {
  static final String SETTINGS = "server.properties";
  static final String READY = "ready";

  private static final int WATCH_MILLIS = 1000;

  private BrokerProcess() {}

  public static void main(String[] arguments) {
    // Kafka asks for Log4j's API once, which would complain that it has no provider.
    System.setProperty("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
    new Thread(BrokerProcess::loadAhead, "load-ahead").start();
    try {
      serve();
    } catch (Exception | LinkageError e) {
      LoggerFactory.getLogger(BrokerProcess.class).error("The broker cannot go on", e);
      Runtime.getRuntime().halt(1);
    }
  }

  /** The broker starts on one thread. This loads on another what it will need a little later. */
  private static void loadAhead() {
    ManagementFactory.getPlatformMBeanServer();
    ApiMessageType.values();
    new ObjectMapper().valueToTree(List.of(1));
  }

  private static void serve() throws Exception {
    Properties settings = new Properties();
    settings.load(new StringReader(Files.readString(Path.of(SETTINGS))));
    if (!Files.exists(Path.of("data"))) {
      format();
    }
    KafkaRaftServer server =
        new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
    server.startup();
    Runtime.getRuntime().addShutdownHook(new Thread(server::shutdown));
    Files.writeString(Path.of(READY), "");
    ServerLease lease = ServerLease.of(Path.of("").toAbsolutePath());
    while (true) {
      Thread.sleep(WATCH_MILLIS);
      lease.ifUnused(() -> System.exit(0));
    }
  }

  private static void format() throws Exception {
    Path draft = Path.of("data.draft").toAbsolutePath();
    DataFolder.deleteTree(draft);
    new Formatter()
        .setPrintStream(System.out)
        .setClusterId(Uuid.randomUuid().toString())
        .setNodeId(1)
        .setControllerListenerName("CONTROLLER")
        .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
        .setMetadataLogDirectory(draft.toString())
        .addDirectory(draft.toString())
        .run();
    Files.move(draft, Path.of("data"), StandardCopyOption.ATOMIC_MOVE);
  }
}
