package io.pdfingest.web;

import io.pdfingest.message.kafka.Cluster;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.Limits;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.render.RenderLimits;
import io.pdfingest.secrets.SecretsFolder;
import io.pdfingest.secrets.TrustFolder;
import io.pdfingest.source.AllowedSources;
import io.pdfingest.source.S3Settings;
import io.pdfingest.source.Sources;
import io.pdfingest.source.UploadPlace;
import io.pdfingest.store.access.Role;
import io.pdfingest.store.access.Tenant;
import io.pdfingest.worker.Deployment;
import io.pdfingest.worker.TestWorker;
import io.pdfingest.worker.Worker;
import io.pdfingest.worker.config.WorkerConfig;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;

/** A worker and a web server in this JVM, on real servers. */
final class TestSite implements AutoCloseable {
  static final long MAX_UPLOAD_BYTES = 2 << 20;

  final Deployment deployment;
  final Path uploads;
  final WebServer server;
  final ApiClient writer;
  private final Worker worker;

  TestSite(Path folder) throws IOException {
    deployment = new Deployment(folder, 1);
    uploads = deployment.folder.resolve("uploads");
    worker = new TestWorker(deployment).start();
    server =
        new WebServer(config(deployment.cluster, deployment.databaseUrl, Duration.ofSeconds(30)));
    writer = client("writer", Role.WRITE, Tenant.ALL);
  }

  WebConfig config(Cluster cluster, String databaseUrl, Duration timeouts) throws IOException {
    Path spool = Files.createDirectories(deployment.folder.resolve("web-spool"));
    S3Settings noStore =
        new S3Settings("http://127.0.0.1:" + TestWorker.freePort(), "us-east-1", true);
    return new WebConfig(
        cluster,
        deployment.topics,
        databaseUrl,
        new WebConfig.Listener("127.0.0.1", 0, false, null),
        new Sources(
            new AllowedSources(List.of(deployment.folder), List.of(), List.of()),
            noStore,
            spool,
            1 << 30,
            Duration.ofMinutes(1)),
        UploadPlace.open(uploads.toString(), noStore, spool),
        spool,
        new WorkerConfig.Reader(
            ReadOptions.DEFAULTS,
            Limits.DEFAULTS,
            null,
            new TrustFolder(null),
            new SecretsFolder(deployment.folder),
            Credentials.NONE),
        new WebConfig.Bounds(
            MAX_UPLOAD_BYTES, 2, 1 << 20, RenderLimits.DEFAULTS, timeouts, timeouts));
  }

  ApiClient client(String name, Role role, Tenant tenant) {
    return new ApiClient(server.url(), server.tokens().create(name, role, tenant));
  }

  static byte[] sample(String name) {
    return ApiClient.read(Path.of("ops/samples", name));
  }

  /** A file that opens with the password "secret", and shows the text. */
  static byte[] encrypted(String text) throws IOException {
    try (PDDocument document = Loader.loadPDF(Deployment.pdf(text))) {
      var policy =
          new org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy(
              "owner", "secret", new org.apache.pdfbox.pdmodel.encryption.AccessPermission());
      policy.setEncryptionKeyLength(256);
      document.protect(policy);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      document.save(out);
      return out.toByteArray();
    }
  }

  @Override
  public void close() {
    server.close();
    worker.close();
    deployment.close();
  }
}
