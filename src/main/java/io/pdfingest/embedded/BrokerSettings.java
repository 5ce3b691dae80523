package io.pdfingest.embedded;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Map;
import java.util.Properties;

/** The properties of a broker that is its own KRaft controller, and the only node. */
final class BrokerSettings {
  /**
   * broker.heartbeat.interval.ms keeps its default, since it is also a heartbeat's time limit. With
   * a shorter one, a busy machine has the broker fenced, and its clients time out.
   */
  private static final String FIXED =
      """
      process.roles=broker,controller
      node.id=1
      log.dirs=data
      controller.listener.names=CONTROLLER
      inter.broker.listener.name=CLIENTS
      listener.security.protocol.map=CLIENTS:PLAINTEXT,CONTROLLER:PLAINTEXT
      auto.create.topics.enable=false
      offsets.topic.replication.factor=1
      offsets.topic.num.partitions=1
      transaction.state.log.replication.factor=1
      transaction.state.log.min.isr=1
      share.coordinator.state.topic.replication.factor=1
      share.coordinator.state.topic.min.isr=1
      group.initial.rebalance.delay.ms=0
      group.coordinator.threads=1
      num.network.threads=1
      num.io.threads=2
      background.threads=2
      log.cleaner.dedupe.buffer.size=8388608
      log.segment.bytes=134217728
      log.segment.delete.delay.ms=1000
      metric.reporters=
      """;

  private BrokerSettings() {}

  static String text(int port, Map<String, String> overrides) throws IOException {
    int controllerPort = LoopbackPorts.findFree(0);
    while (controllerPort == port) {
      controllerPort = LoopbackPorts.findFree(0);
    }
    Properties settings = new Properties();
    settings.load(new StringReader(FIXED));
    String clients = "CLIENTS://" + LoopbackPorts.ADDRESS + ":" + port;
    settings.setProperty(
        "listeners", clients + ",CONTROLLER://" + LoopbackPorts.ADDRESS + ":" + controllerPort);
    settings.setProperty("advertised.listeners", clients);
    settings.setProperty(
        "controller.quorum.voters", "1@" + LoopbackPorts.ADDRESS + ":" + controllerPort);
    settings.putAll(overrides);
    StringWriter text = new StringWriter();
    settings.store(text, "Written at each start; changes are lost.");
    return text.toString();
  }
}
