package io.pdfingest.message.kafka;

import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.protocol.ApiKeys;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * A Kafka cluster's address and properties, and a factory for its clients. The user's properties
 * override our defaults, but not the few settings that the guarantees rest on.
 */
public record Cluster(String bootstrapServers, Map<String, String> properties) {
  /** Ends the client id of the consumer with which a worker reads the bulk topic. */
  static final String BULK_CLIENT = "-bulk";

  /** How long a call waits for the cluster. */
  public static final Duration PATIENCE = Duration.ofSeconds(10);

  /** This cluster, with the names for a worker's second member of its group. */
  public Cluster forBulkConsumer() {
    Map<String, String> renamed = new HashMap<>(properties);
    renamed.put("client.id", properties.getOrDefault("client.id", "pdf-ingest") + BULK_CLIENT);
    renamed.computeIfPresent("group.instance.id", (name, id) -> id + BULK_CLIENT);
    return new Cluster(bootstrapServers, renamed);
  }

  /**
   * Loads the clients' classes and tables, which takes about half a second. It connects nowhere.
   */
  public static void loadClients() {
    // A consumer connects only when it is polled.
    new Cluster("127.0.0.1:9092", Map.of())
        .consumer("unused", 1)
        .close(CloseOptions.timeout(Duration.ZERO));
    ApiKeys.values();
    Errors.values();
    AdminClientConfig.configNames();
    ProducerConfig.configNames();
  }

  public Admin admin() {
    Map<String, Object> defaults =
        Map.of("request.timeout.ms", patienceMillis(), "default.api.timeout.ms", patienceMillis());
    return client(() -> Admin.create(settings(defaults, Map.of())));
  }

  public KafkaProducer<String, String> producer() {
    int request = patienceMillis();
    Map<String, Object> defaults =
        new HashMap<>(
            Map.of(
                "linger.ms",
                1,
                "batch.size",
                64 * 1024,
                "max.block.ms",
                request,
                "request.timeout.ms",
                request));
    defaults.put("delivery.timeout.ms", 2 * request);
    return client(
        () ->
            new KafkaProducer<>(
                settings(defaults, Map.of("acks", "all")),
                new StringSerializer(),
                new StringSerializer()));
  }

  /** A member of the group, which commits only when it is told to. */
  public KafkaConsumer<byte[], byte[]> consumer(String group, int recordsPerPoll) {
    Map<String, Object> defaults = new HashMap<>();

    defaults.put("isolation.level", "read_committed");
    // A partition that is resumed waits for the fetch that is under way for the others.
    defaults.put("fetch.max.wait.ms", 100);
    defaults.put("fetch.max.bytes", 4 << 20);
    // Under the newer protocol these three belong to the broker, and a client may not set them.
    if (!"consumer".equalsIgnoreCase(properties.get("group.protocol"))) {
      defaults.put("session.timeout.ms", 10_000);
      defaults.put("heartbeat.interval.ms", 1_000);
      defaults.put("partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
    }
    Map<String, Object> settings =
        settings(defaults, Map.of("group.id", group, "max.poll.records", recordsPerPoll));
    // The client would skip removed records in silence, so the worker resets offsets itself.
    if (!offsetReset().startsWith("by_duration")) {
      settings.put("auto.offset.reset", "none");
    }
    return consumer(settings);
  }

  /** Whether the user wants a new group to skip the records that are already there. */
  public boolean newGroupsStartAtTheEnd() {
    return offsetReset().equals("latest");
  }

  private String offsetReset() {
    return properties.getOrDefault("auto.offset.reset", "").strip().toLowerCase(Locale.ROOT);
  }

  /** A consumer in no group. */
  public KafkaConsumer<byte[], byte[]> reader() {
    Map<String, Object> settings =
        settings(
            Map.of("default.api.timeout.ms", patienceMillis(), "auto.offset.reset", "earliest"),
            Map.of());
    settings.remove("group.id");
    settings.remove("group.instance.id");
    return consumer(settings);
  }

  private KafkaConsumer<byte[], byte[]> consumer(Map<String, Object> settings) {
    settings.put("enable.auto.commit", false);
    // An automatically created topic would have the wrong partition count and timestamp type.
    settings.put("allow.auto.create.topics", false);
    return client(
        () ->
            new KafkaConsumer<>(
                settings, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
  }

  /**
   * The user's request.timeout.ms, or our default. Kafka requires other time-outs to be as long.
   */
  private int patienceMillis() {
    String given = properties.getOrDefault("request.timeout.ms", "").strip();
    return given.matches("\\d{1,9}") ? Integer.parseInt(given) : (int) PATIENCE.toMillis();
  }

  private Map<String, Object> settings(Map<String, Object> defaults, Map<String, Object> fixed) {
    Map<String, Object> settings = new HashMap<>(defaults);
    settings.put("enable.metrics.push", false);
    settings.put("metric.reporters", "");
    settings.putAll(properties);
    settings.putAll(fixed);
    settings.put("bootstrap.servers", bootstrapServers);
    return settings;
  }

  private <T> T client(Supplier<T> maker) {
    try {
      return maker.get();
    } catch (KafkaException e) {
      throw ServerProblem.ofKafka(this, e);
    }
  }

  /**
   * Replaces Kafka's error about a JAAS line, since that quotes the line and so maybe a password.
   */
  String withoutSecrets(String message) {
    return properties.containsKey("sasl.jaas.config")
            && message.toLowerCase(Locale.ROOT).matches("(?s).*(jaas|for key '|control flag).*")
        ? "sasl.jaas.config is not of the form LoginModule required name=\"value\" ...;"
        : message;
  }

  @Override
  public String toString() {
    return bootstrapServers;
  }
}
