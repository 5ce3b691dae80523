package io.pdfingest.web;

import io.pdfingest.message.kafka.Cluster;
import io.pdfingest.message.kafka.Topics;
import io.pdfingest.pdf.render.RenderLimits;
import io.pdfingest.source.Source;
import io.pdfingest.source.UploadPlace;
import io.pdfingest.worker.config.WorkerConfig;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The settings of one server.
 *
 * @param source fetches originals again
 * @param uploads null if the server takes none
 */
public record WebConfig(
    Cluster cluster,
    Topics topics,
    String databaseUrl,
    Listener listener,
    Source source,
    @Nullable UploadPlace uploads,
    Path spoolFolder,
    WorkerConfig.Reader reader,
    Bounds bounds) {
  /**
   * Where the server listens.
   *
   * @param orAnyPort whether another port will do if that one is taken
   * @param tlsKey null for plain HTTP
   */
  public record Listener(
      String address, int port, boolean orAnyPort, KeyStore.@Nullable PrivateKeyEntry tlsKey) {}

  /**
   * The limits on what callers may ask.
   *
   * @param readings how many PDFs may be fetched, read, drawn or repaired at once
   * @param clientTimeout how long a client may be silent
   */
  public record Bounds(
      long uploadBytes,
      int readings,
      long pictureCacheBytes,
      RenderLimits rendering,
      Duration queryTimeout,
      Duration clientTimeout) {}

  @Override
  public String toString() {
    return listener.address() + ":" + listener.port();
  }
}
