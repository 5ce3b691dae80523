package io.pdfingest.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.pdfingest.cli.servers.EnvFile;
import io.pdfingest.pdf.RichPdf;
import io.pdfingest.pdf.file.crypt.Fixtures;
import io.pdfingest.source.uri.Locations;
import io.pdfingest.web.ApiClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A stranger's first hour, on one data folder. */
class EmbeddedStackIT {
  @TempDir Path folder;

  @Test
  void rowsOutliveTheirCommandServersAreSharedAndNoneIsLeftBehind() throws Exception {
    Path inbox = Files.createDirectories(folder.resolve("inbox/a b"));
    Path rich = Files.write(inbox.resolve("#1 50%20.PDF"), RichPdf.bytes());
    Path env = folder.resolve("data/env");

    Launch standalone = Launch.start(folder, Map.of(), "standalone", "--file-root", inbox);
    try {
      await()
          .atMost(Duration.ofMinutes(3))
          .until(() -> Files.exists(env) || !standalone.process().isAlive());
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(env)))
          .isEqualTo("rw-------");
      Launch.Ended submitted = Launch.run(folder, "submit", "--wait", inbox);
      assertThat(submitted.out()).as(submitted.err()).contains("1 document, 2 pages");

      Map<String, String> variables = new EnvFile(folder.resolve("data")).read();
      ApiClient api =
          new ApiClient(variables.get("PDF_INGEST_API_URL"), variables.get("PDF_INGEST_API_TOKEN"));
      assertThat(api.upload(RichPdf.bytes(), "document_id=uploaded").at("/status")).isEqualTo("ok");
      String link =
          Files.readString(standalone.out())
              .strip()
              .replace("Open the console at " + api.url(), "");
      assertThat(api.get(link).header("Set-Cookie")).startsWith("pdf_ingest_session=");
      assertThat(link + Files.readString(standalone.err())).doesNotContain(api.token());

      for (String pidFile : List.of("kafka/pid", "postgres/cluster/postmaster.pid")) {
        long pid = Long.parseLong(Files.readAllLines(folder.resolve("data/" + pidFile)).get(0));
        ProcessHandle.of(pid).orElseThrow().destroyForcibly();
      }
      await()
          .atMost(Duration.ofMinutes(1))
          .until(
              () -> Files.readString(standalone.err()).split("is running again", -1).length == 3);
      assertThat(Launch.run(folder, "submit", "--wait", inbox).status()).isZero();
    } finally {
      standalone.process().destroyForcibly().waitFor();
    }

    assertThat(Launch.run(folder, "delete", "--purge", "--document-id", "uploaded").status())
        .isZero();
    assertThat(folder.resolve("data/uploads")).isDirectoryNotContaining("glob:**.pdf");

    Path locked = Files.write(folder.resolve("locked.pdf"), Fixtures.file("r6-aes-256"));
    Path text = Files.writeString(folder.resolve("notes.pdf"), "These are notes.");
    Launch.Ended ingested =
        Launch.run(folder, "ingest", "--password", "user", "ops/samples", text, locked);
    assertThat(ingested.out())
        .as(ingested.err())
        .contains("3 ok, 1 recovered, 1 failed", "notes.pdf", "not_a_pdf", "SELECT");
    assertThat(ingested.err().lines().filter(line -> !line.contains("passed over"))).hasSize(1);
    assertThat(ingested.status()).isEqualTo(1);
    assertThat(folder.resolve("data/private-topics")).isEmptyDirectory();
    assertThat(folder.resolve("data/postgres/cluster/postmaster.pid")).doesNotExist();
    long broker = Long.parseLong(Files.readString(folder.resolve("data/kafka/pid")).strip());
    assertThat(ProcessHandle.of(broker).flatMap(process -> process.info().command())).isEmpty();

    assertThat(Launch.run(folder, "show", Locations.of(rich)).out())
        .contains("\"qr_bills\":[{")
        .isEqualTo(Launch.run(folder, "extract", rich).out());
    assertThat(
            Launch.run(folder, "sql", "--format", "json", "SELECT count(*) FROM documents").out())
        .isEqualTo("{\"count\":5}\n");
  }
}
