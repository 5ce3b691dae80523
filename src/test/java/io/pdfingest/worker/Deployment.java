package io.pdfingest.worker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pdfingest.TestServers;
import io.pdfingest.message.RequestOrder;
import io.pdfingest.message.kafka.Cluster;
import io.pdfingest.message.kafka.TopicAdmin;
import io.pdfingest.message.kafka.Topics;
import io.pdfingest.pdf.TestPdf;
import io.pdfingest.source.uri.Locations;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/**
 * Topics and a group of a test's own, a database and a folder of files, as their users see them.
 */
public final class Deployment implements AutoCloseable {
  /** A record that a worker published. */
  public record Published(String topic, String key, String value, Map<String, String> headers) {
    public JsonNode json() {
      try {
        return JSON.readTree(value);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    /** The text at a path such as {@code error/code}. */
    public String get(String path) {
      return json().at("/" + path).asText();
    }
  }

  private static final ObjectMapper JSON = new ObjectMapper();

  public final Cluster cluster;
  public final Topics topics;
  public final String databaseUrl;
  public final Path folder;

  private final KafkaProducer<String, String> producer;
  private final KafkaConsumer<byte[], byte[]> consumer;
  private final List<Published> published = new ArrayList<>();

  /** On the servers that all tests share. */
  public Deployment(Path folder, int partitions) {
    this(new Cluster(TestServers.kafka(), Map.of()), TestServers.newDatabase(), folder, partitions);
  }

  public Deployment(Cluster cluster, String databaseUrl, Path folder, int partitions) {
    this(cluster, newTopics(partitions), databaseUrl, folder);
  }

  /** The same topics and group, with another database. */
  public Deployment withDatabase(String url) {
    return new Deployment(cluster, topics, url, folder);
  }

  private static Topics newTopics(int partitions) {
    String name = "test-" + UUID.randomUUID();
    return new Topics(
        name + ".requests", name + ".completions", name + ".dead-letters", name, partitions);
  }

  private Deployment(Cluster cluster, Topics topics, String databaseUrl, Path folder) {
    this.cluster = cluster;
    this.topics = topics;
    this.databaseUrl = databaseUrl;
    this.folder = folder;
    try (TopicAdmin admin = new TopicAdmin(cluster, topics)) {
      admin.ensure(topics.all());
    }
    producer = cluster.producer();
    consumer = cluster.reader();
    List<TopicPartition> watched =
        new ArrayList<>(List.of(new TopicPartition(topics.deadLetters(), 0)));
    IntStream.range(0, topics.partitions())
        .forEach(partition -> watched.add(new TopicPartition(topics.completions(), partition)));
    consumer.assign(watched);
  }

  public static ConditionFactory await() {
    return Awaitility.await()
        .atMost(Duration.ofMinutes(1))
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(20))
        .pollInSameThread();
  }

  /** A one-page PDF that shows the text. */
  public static byte[] pdf(String text) {
    return TestPdf.page("BT /Helvetica 12 Tf 72 700 Td (" + text + ") Tj ET").bytes();
  }

  /** Writes a file into the folder, and returns its URI. */
  public String file(String name, byte[] bytes) {
    try {
      return Locations.of(Files.write(folder.resolve(name), bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The URI of a new PDF that shows the text. */
  public String file(String text) {
    return file(text + ".pdf", pdf(text));
  }

  /** Publishes a value on the first partition. Single quotes stand for double ones. */
  public void send(String value, Object... arguments) {
    send(
        new ProducerRecord<>(
            topics.requests(), 0, null, value.replace('\'', '"').formatted(arguments)));
  }

  public RequestOrder send(ProducerRecord<String, String> record) {
    try {
      var sent = producer.send(record).get();
      return new RequestOrder(sent.timestamp(), sent.partition(), sent.offset());
    } catch (InterruptedException | ExecutionException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Publishes a request with these fields under a new id, and waits for its event. */
  public Published ask(String fields, Object... arguments) {
    String id = UUID.randomUUID().toString();
    send("{'request_id': '" + id + "', " + fields + "}", arguments);
    return event(id);
  }

  public Published event(String requestId) {
    return events(1, event -> event.get("request_id").equals(requestId)).get(0);
  }

  /** Waits until so many events of a kind have come, and returns all that have. */
  public List<Published> events(int count, Predicate<Published> wanted) {
    return await()
        .until(
            () -> soFar(topics.completions()).stream().filter(wanted).toList(),
            found -> found.size() >= count);
  }

  public Published deadLetter(Published event) {
    return await()
        .until(
            () ->
                soFar(topics.deadLetters()).stream()
                    .filter(
                        letter -> event.get("event_id").equals(letter.headers().get("event_id")))
                    .findFirst(),
            Optional::isPresent)
        .orElseThrow();
  }

  public List<Published> soFar(String topic) {
    news();
    return published.stream().filter(record -> record.topic().equals(topic)).toList();
  }

  /** The records of any topic that no earlier call has seen. */
  List<Published> news() {
    int seen = published.size();
    for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(10))) {
      Map<String, String> headers = new HashMap<>();
      record
          .headers()
          .forEach(header -> headers.put(header.key(), new String(header.value(), UTF_8)));
      published.add(
          new Published(
              record.topic(),
              new String(record.key(), UTF_8),
              new String(record.value(), UTF_8),
              headers));
    }
    return List.copyOf(published.subList(seen, published.size()));
  }

  /** The sum of the group's committed offsets. */
  public long committed() {
    try (Admin admin = cluster.admin()) {
      return admin
          .listConsumerGroupOffsets(topics.group())
          .partitionsToOffsetAndMetadata()
          .get()
          .values()
          .stream()
          .mapToLong(offset -> offset.offset())
          .sum();
    } catch (InterruptedException | ExecutionException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Runs a statement, and returns each row's columns joined by a bar. */
  public List<String> sql(String statement, Object... arguments) {
    try (Connection connection = TestServers.connect(databaseUrl);
        Statement running = connection.createStatement()) {
      running.execute("SET search_path = pdf_ingest");
      List<String> rows = new ArrayList<>();
      if (running.execute(statement.formatted(arguments))) {
        ResultSet result = running.getResultSet();
        while (result.next()) {
          StringJoiner row = new StringJoiner("|");
          for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
            row.add(result.getString(column));
          }
          rows.add(row.toString());
        }
      }
      return rows;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Shuts everyone out of the database, as a server that is away does, or lets them in again. */
  void acceptConnections(boolean accepts) throws SQLException {
    int slash = databaseUrl.lastIndexOf('/') + 1;
    String name = databaseUrl.substring(slash);
    try (Connection connection = TestServers.connect(databaseUrl.substring(0, slash) + "postgres");
        Statement statement = connection.createStatement()) {
      statement.execute("ALTER DATABASE " + name + " ALLOW_CONNECTIONS " + accepts);
      statement.execute(
          "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '" + name + "'");
    }
  }

  /** A document's version and text, or nothing if it is not stored. */
  public List<String> stored(String documentId) {
    return sql(
        "SELECT version, text FROM documents d JOIN pages ON document_key = d.id WHERE document_id = '%s' ORDER BY number",
        documentId);
  }

  /** The flags that point a command at this deployment. */
  public List<String> flags() {
    return List.of(
        "--kafka",
        cluster.bootstrapServers(),
        "--database-url",
        databaseUrl,
        "--requests-topic",
        topics.requests(),
        "--completions-topic",
        topics.completions(),
        "--dead-letters-topic",
        topics.deadLetters(),
        "--group",
        topics.group());
  }

  @Override
  public void close() {
    producer.close(Duration.ZERO);
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
