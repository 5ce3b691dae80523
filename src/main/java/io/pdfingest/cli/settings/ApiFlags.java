package io.pdfingest.cli.settings;

import static java.util.Objects.requireNonNullElse;

import io.pdfingest.cli.output.ExitException;
import io.pdfingest.cli.servers.RunningServers;
import io.pdfingest.cli.values.Quantities;
import io.pdfingest.message.kafka.Topics;
import io.pdfingest.pdf.config.Limit;
import io.pdfingest.secrets.SecretFiles;
import io.pdfingest.source.Source;
import io.pdfingest.source.UploadPlace;
import io.pdfingest.source.uri.Locations;
import io.pdfingest.system.FileFailures;
import io.pdfingest.web.WebConfig;
import io.pdfingest.web.WebServer;
import io.pdfingest.worker.config.WorkerConfig;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of the HTTP API and the console. */
public final class ApiFlags {
  private static final int DEFAULT_PORT = 8420;

  @Option(
      names = "--api-port",
      paramLabel = "PORT",
      description = "The port of the API and the console; 0 for any. Default: 8420.")
  private @Nullable Integer port;

  @Option(
      names = "--api-address",
      paramLabel = "ADDRESS",
      description = "The address to listen on; 0.0.0.0 for all. Default: 127.0.0.1.")
  private String address = "127.0.0.1";

  @Option(
      names = "--tls-key",
      paramLabel = "FILE",
      description = "Serves HTTPS with this key and its certificates, in PEM or PKCS #12.")
  private @Nullable Path tlsKey;

  @Option(
      names = "--tls-key-password",
      paramLabel = "PASSWORD",
      description = "The password of --tls-key. Prefer the variable.")
  private @Nullable String tlsKeyPassword;

  @Option(
      names = "--upload-to",
      paramLabel = "DIR|URI",
      description =
          "The folder or s3://BUCKET/PREFIX/ for uploads, which workers must be able to read.")
  private @Nullable String uploadTo;

  @Option(
      names = "--max-upload-bytes",
      paramLabel = "N",
      converter = Quantities.Amount.class,
      description = "The largest PDF in a request's body. Default: --max-file-bytes.")
  private @Nullable Long uploadBytes;

  @Option(
      names = "--max-readings",
      paramLabel = "N",
      description = "PDFs that are fetched, read, drawn or repaired at once. Default: the cores.")
  private int readings = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--picture-cache-bytes",
      paramLabel = "N",
      converter = Quantities.Amount.class,
      description = "Memory for pictures of pages. Default: 32M.")
  private long pictureCacheBytes = 32 << 20;

  @Mixin private RenderFlags rendering = new RenderFlags();

  @Option(
      names = "--query-timeout",
      paramLabel = "TIME",
      description = "The time for one database query. Default: 15s.")
  private Duration queryTimeout = Duration.ofSeconds(15);

  @Option(
      names = "--client-timeout",
      paramLabel = "TIME",
      description = "How long a client may be silent. Default: 30s.")
  private Duration clientTimeout = Duration.ofSeconds(30);

  /** Where uploads go, as it was given. */
  public @Nullable String uploadTo() {
    return uploadTo;
  }

  /**
   * Checks the settings, so that a wrong one is refused before any server is started.
   *
   * @param uploads the folder or bucket for uploads, or null to take none
   * @param local whether the server belongs to {@code standalone}. Then another port will do if the
   *     default is taken, and the original of any stored local file may be shown, since {@code
   *     ingest} takes files from anywhere.
   */
  public Function<RunningServers.Addresses, WebConfig> check(
      Topics topics,
      SourceFlags sources,
      WorkerConfig.Reader reader,
      @Nullable String uploads,
      boolean local) {
    if (port != null && (port < 0 || port > 65_535)) {
      throw ExitException.usage("--api-port must be from 0 to 65535");
    }
    if (readings < 1 || queryTimeout.toMillis() < 1 || clientTimeout.toMillis() < 1) {
      throw ExitException.usage(
          "--max-readings, --query-timeout and --client-timeout must be above zero");
    }
    WebConfig.Listener listener =
        new WebConfig.Listener(
            address, requireNonNullElse(port, DEFAULT_PORT), local && port == null, key());
    WebConfig.Bounds bounds =
        new WebConfig.Bounds(
            requireNonNullElse(uploadBytes, reader.limits().get(Limit.MAX_FILE_BYTES)),
            readings,
            pictureCacheBytes,
            rendering.limits(),
            queryTimeout,
            clientTimeout);
    UploadPlace place = uploads == null ? null : sources.uploadPlace(uploads);
    List<String> allowed = new ArrayList<>(local ? List.of("file:///") : List.of());
    if (uploads != null) {
      allowed.add(Locations.fromArgument(uploads));
    }
    Source source = sources.source(reader.limits(), allowed);
    return servers ->
        new WebConfig(
            servers.cluster(),
            topics,
            servers.databaseUrl(),
            listener,
            source,
            place,
            sources.spoolFolder(),
            reader,
            bounds);
  }

  private KeyStore.@Nullable PrivateKeyEntry key() {
    try {
      return tlsKey == null
          ? null
          : SecretFiles.keys(tlsKey, tlsKeyPassword == null ? List.of() : List.of(tlsKeyPassword))
              .get(0);
    } catch (IllegalArgumentException e) {
      throw ExitException.usage("--tls-key: " + e.getMessage());
    }
  }

  public static WebServer start(WebConfig config) {
    try {
      return new WebServer(config);
    } catch (IOException | java.nio.channels.UnresolvedAddressException e) {
      throw ExitException.usage(
          e instanceof FileSystemException file
              ? "--upload-to: " + FileFailures.reason(file)
              : "cannot serve on "
                  + config
                  + ": "
                  + requireNonNullElse(e.getCause(), e).getMessage()
                  + "; check --api-address and --api-port");
    }
  }
}
