package io.pdfingest;

import io.pdfingest.embedded.EmbeddedKafka;
import io.pdfingest.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.postgresql.PostgreSQLContainer;

/**
 * A real Kafka and a real PostgreSQL for all tests: containers where Docker answers, else embedded.
 */
public final class TestServers {
  private static final Deque<AutoCloseable> STARTED = new ArrayDeque<>();
  private static final AtomicInteger DATABASES = new AtomicInteger();
  private static final boolean DOCKER = dockerAnswers();

  private static Path folder;
  private static String kafka;
  private static String postgres;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(TestServers::stop));
  }

  private TestServers() {}

  /** The bootstrap servers. Tests share the broker, so each names topics and groups of its own. */
  public static synchronized String kafka() {
    if (kafka == null && DOCKER) {
      KafkaContainer container =
          new KafkaContainer("apache/kafka:4.1.0")
              .withEnv("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false");
      container.start();
      kafka = started(container).getBootstrapServers().replace("PLAINTEXT://", "");
    } else if (kafka == null) {
      kafka = started(EmbeddedKafka.start(folder(), 0)).bootstrapServers();
    }
    return kafka;
  }

  /** The URL of a new, empty database, as a superuser. */
  public static synchronized String newDatabase() {
    if (postgres == null && DOCKER) {
      PostgreSQLContainer container =
          new PostgreSQLContainer("postgres:17").withUsername("pdf_ingest");
      container.start();
      postgres =
          "postgresql://pdf_ingest:%s@%s:%d/%s"
              .formatted(
                  started(container).getPassword(),
                  container.getHost(),
                  container.getFirstMappedPort(),
                  container.getDatabaseName());
    } else if (postgres == null) {
      postgres = started(EmbeddedPostgres.start(folder(), 0)).url();
    }
    String name = "test_" + DATABASES.incrementAndGet();
    try (Connection connection = connect(postgres);
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE DATABASE " + name);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    return postgres.substring(0, postgres.lastIndexOf('/') + 1) + name;
  }

  /** A plain JDBC connection for a postgresql:// URL with a user and a password. */
  public static Connection connect(String url) throws SQLException {
    URI uri = URI.create(url);
    String[] user = uri.getUserInfo().split(":", 2);
    return DriverManager.getConnection(
        "jdbc:postgresql://" + uri.getHost() + ":" + uri.getPort() + uri.getPath(),
        user[0],
        user[1]);
  }

  private static boolean dockerAnswers() {
    String home = System.getProperty("user.home");
    boolean installed =
        System.getenv("DOCKER_HOST") != null
            || Stream.of(
                    "/var/run/docker.sock",
                    home + "/.docker/run/docker.sock",
                    System.getenv("XDG_RUNTIME_DIR") + "/docker.sock")
                .anyMatch(socket -> Files.exists(Path.of(socket)));
    return installed && DockerClientFactory.instance().isDockerAvailable();
  }

  private static <T extends AutoCloseable> T started(T server) {
    STARTED.push(server);
    return server;
  }

  private static Path folder() {
    try {
      if (folder == null) {
        Path made = Files.createTempDirectory("pdf-ingest-test");
        started(() -> org.apache.commons.io.file.PathUtils.deleteDirectory(made));
        folder = made;
      }
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void stop() {
    for (AutoCloseable server : STARTED) {
      try {
        server.close();
      } catch (Exception e) {
        System.err.println("cannot stop a test server: " + e);
      }
    }
  }
}
