package io.pdfingest.worker;

import static io.pdfingest.worker.Deployment.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pdfingest.TestServers;
import io.pdfingest.embedded.EmbeddedKafka;
import io.pdfingest.worker.kafka.Cluster;
import io.pdfingest.worker.kafka.ServerProblem;
import io.pdfingest.worker.kafka.Topics;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A broker of its own with SASL and ACLs, and a database role that may not migrate. */
@SuppressWarnings("try") // A worker is a resource that does its work unasked.
class SecuredServersIT {
  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required username=\"%s\" password=\"%s\"";
  private static final Map<String, String> SECURED =
      Map.of(
          "listener.security.protocol.map", "CLIENTS:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
          "sasl.enabled.mechanisms", "PLAIN",
          "sasl.mechanism.inter.broker.protocol", "PLAIN",
          "listener.name.clients.plain.sasl.jaas.config",
              LOGIN.formatted("admin", "admin-secret")
                  + " user_admin=\"admin-secret\" user_worker=\"worker-secret\";",
          "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
          "super.users", "User:admin;User:ANONYMOUS");

  @TempDir static Path folder;
  private static EmbeddedKafka kafka;
  private static Deployment system;

  @BeforeAll
  static void start() {
    kafka = EmbeddedKafka.start(folder.resolve("data"), 0, SECURED);
    system = new Deployment(as("admin", "admin-secret"), TestServers.newDatabase(), folder, 1);
    Worker.prepare(system.cluster, system.topics, system.databaseUrl);
  }

  @AfterAll
  static void stop() {
    Stream.of(system, kafka).filter(Objects::nonNull).forEach(Discard::close);
  }

  @Test
  void aWorkerRunsWithTheDocumentedGrantsAndWaitsOutAKafkaOutage() throws Exception {
    try (Admin admin = system.cluster.admin()) {
      admin
          .createAcls(
              List.of(
                  grant(ResourceType.TOPIC, system.topics.requests(), AclOperation.READ),
                  grant(ResourceType.GROUP, system.topics.group(), AclOperation.READ),
                  grant(ResourceType.TOPIC, system.topics.completions(), AclOperation.WRITE),
                  grant(ResourceType.TOPIC, system.topics.deadLetters(), AclOperation.WRITE)))
          .all()
          .get();
      await().until(() -> admin.describeAcls(AclBindingFilter.ANY).values().get().size() == 4);
    }
    system.sql("%s", Files.readString(Path.of("ops/worker-grants.sql")));
    system.sql("CREATE ROLE secured_worker LOGIN PASSWORD 'role-secret' IN ROLE pdf_ingest_worker");
    try (FileHost host = new FileHost()) {
      TestWorker settings = new TestWorker(system, List.of(host.address()));
      settings.cluster = as("worker", "worker-secret");
      settings.databaseUrl =
          system.databaseUrl.replaceFirst("//.*@", "//secured_worker:role-secret@")
              + "?sslmode=prefer";
      FileHost.Held during = host.hold("during");

      try (Worker worker = settings.start()) {
        system.deadLetter(system.ask("'uri': 7"));
        system.send("{'request_id': 'during', 'uri': '%s'}", during.uri());
        during.awaitFetch();
        kafka.close();
        during.release();
        await()
            .until(
                () ->
                    settings.get("/health/ready").startsWith("503")
                        && !system.stored(during.uri()).isEmpty());
        kafka = EmbeddedKafka.start(folder.resolve("data"), kafka.port(), SECURED);

        assertThat(system.event("during").get("status")).isEqualTo("ok");
        await().until(() -> settings.get("/health/ready").equals("200 ok"));
      }
    }
  }

  @Test
  void theWorkerCommandLogsInThroughKafkaConfig() throws Exception {
    Path config =
        Files.write(
            folder.resolve("kafka.properties"),
            system.cluster.properties().entrySet().stream().map(Object::toString).toList());
    try (WorkerProcess worker =
        new WorkerProcess(system, List.of(), "--kafka-config", config.toString())) {
      assertThat(system.ask("'uri': '%s'", system.file("sasl")).get("status")).isEqualTo("ok");
      worker.terminate();
      assertThat(worker.log()).doesNotContain("admin-secret");
    }
  }

  @Test
  void aWorkerThatMayNotCreateTopicsNamesThoseItNeeds() {
    Topics missing = new Topics("in", "out", "dead", "group", 1);

    assertThatThrownBy(
            () -> Worker.prepare(as("worker", "worker-secret"), missing, system.databaseUrl))
        .isInstanceOfSatisfying(
            ServerProblem.class, problem -> assertThat(problem.outOfReach()).isFalse())
        .hasMessageContaining("dead, in (with message.timestamp.type=LogAppendTime), out");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Tell7ale", "a\" Tell7ale \""})
  void aWrongLoginIsASettingToMendAndIsNotRepeated(String password) {
    assertThatThrownBy(
            () -> Worker.prepare(as("worker", password), system.topics, system.databaseUrl))
        .isInstanceOfSatisfying(
            ServerProblem.class, problem -> assertThat(problem.outOfReach()).isFalse())
        .hasMessageContaining("--kafka-config")
        .hasMessageNotContaining("Tell7ale");
  }

  private static Cluster as(String user, String password) {
    return new Cluster(
        kafka.bootstrapServers(),
        Map.of(
            "security.protocol",
            "SASL_PLAINTEXT",
            "sasl.mechanism",
            "PLAIN",
            "sasl.jaas.config",
            LOGIN.formatted(user, password) + ";",
            "request.timeout.ms",
            "3000"));
  }

  private static AclBinding grant(ResourceType type, String name, AclOperation operation) {
    return new AclBinding(
        new ResourcePattern(type, name, PatternType.LITERAL),
        new AccessControlEntry("User:worker", "*", operation, AclPermissionType.ALLOW));
  }
}
