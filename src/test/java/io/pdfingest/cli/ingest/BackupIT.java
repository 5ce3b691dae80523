package io.pdfingest.cli.ingest;

import static io.pdfingest.cli.ingest.ArchiveCommands.run;
import static io.pdfingest.cli.ingest.ArchiveCommands.succeed;
import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.TestServers;
import io.pdfingest.cli.Run;
import io.pdfingest.message.kafka.Cluster;
import io.pdfingest.pdf.RichPdf;
import io.pdfingest.service.StoreClient;
import io.pdfingest.service.archive.BackupService;
import io.pdfingest.store.ReleasedStore;
import io.pdfingest.worker.Deployment;
import io.pdfingest.worker.TestWorker;
import io.pdfingest.worker.Worker;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupIT {
  private static final String TABLES =
      """
      SELECT tablename FROM pg_tables WHERE schemaname = 'pdf_ingest'
        AND tablename NOT IN ('outbox', 'attempts', 'workers', 'flyway_schema_history', 'api_cursor_key')
      ORDER BY 1""";

  @TempDir Path folder;

  @Test
  void afterARestoreToAnEarlierMomentTheDocumentedStepsBringBackEveryRequest() throws Exception {
    Path file = folder.resolve("store.zip");
    try (Deployment system = new Deployment(folder, 2);
        Deployment restored = system.withDatabase(TestServers.newDatabase())) {
      List<String> atBackup;
      Worker worker = new TestWorker(system).start();
      try (worker) {
        system.ask(
            "'document_id': 'rich\\t\\\\', 'uri': '%s'", system.file("rich.pdf", RichPdf.bytes()));
        system.ask(
            "'document_id': 'repaired', 'uri': '%s'",
            system.file("broken.pdf", Files.readAllBytes(Path.of("ops/samples/broken-xref.pdf"))));
        system.ask("'document_id': 'replaced', 'uri': '%s'", system.file("old"));
        succeed(system, "backup", file);
        atBackup = digests(system);
        system.ask("'document_id': 'replaced', 'uri': '%s'", system.file("new"));
        system.ask("'document_id': 'added', 'uri': '%s'", system.file("added"));
        system.ask("'document_id': 'repaired', 'action': 'delete'");
        assertThat(run(system, "rewind").err()).contains("stop them first");
      }

      assertThat(succeed(restored, "restore", file).out()).startsWith("Restored 3 documents");
      assertThat(digests(restored)).isEqualTo(atBackup);
      assertThat(succeed(restored, "rewind", "--since", "2999-01-01").out())
          .contains(" 0 requests");
      assertThat(succeed(restored, "rewind").out()).contains(" 6 requests");
      assertThat(succeed(restored, "status").out()).contains("no worker is running", "6 requests");
      Worker restarted = new TestWorker(restored).start();
      try (restarted) {
        Deployment.await().until(() -> restored.committed() == 6);
      }

      String documents = "SELECT document_id, version, sha256 FROM documents ORDER BY 1";
      assertThat(restored.sql(documents)).hasSize(3).isEqualTo(system.sql(documents));
      assertThat(restored.sql("SELECT FROM ingestions")).hasSize(6);
      assertThat(run(restored, "restore", file).err()).contains("already has documents");
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
          .isEqualTo("rw-------");
    }
  }

  @Test
  void aBackupIsOfOneMomentThoughTheStoreChangesWhileItIsWritten() throws Exception {
    Path file = folder.resolve("store.zip");
    String url = ReleasedStore.create();
    try (Deployment released =
            new Deployment(new Cluster(TestServers.kafka(), Map.of()), url, folder, 1);
        Deployment restored = released.withDatabase(TestServers.newDatabase());
        StoreClient store = StoreClient.open(url, 1)) {
      List<String> pages = released.sql("SELECT text FROM pages ORDER BY 1");

      BackupService.backup(
          store,
          file,
          (step, rows) -> {
            if (step.endsWith(" documents") && rows == 1) {
              released.sql("DELETE FROM documents");
            }
          });
      succeed(restored, "restore", file);

      assertThat(released.sql("SELECT FROM pages")).isEmpty();
      assertThat(restored.sql("SELECT text FROM pages ORDER BY 1")).isNotEmpty().isEqualTo(pages);
      // The release's rows went through the later migrations.
      assertThat(restored.sql("SELECT DISTINCT read_by_version FROM documents"))
          .containsExactly("1");
      assertDamageIsFound(restored, file);
    }
  }

  private void assertDamageIsFound(Deployment system, Path file) throws IOException {
    byte[] sound = Files.readAllBytes(file);
    byte[] flipped = sound.clone();
    flipped[new String(sound, StandardCharsets.ISO_8859_1).indexOf("lines.tsv") + 500] ^= 1;
    for (byte[] damaged :
        List.of(flipped, Arrays.copyOf(sound, sound.length - 100), Deployment.pdf("a"))) {
      Run run = run(system, "restore", "--dry-run", Files.write(folder.resolve("other"), damaged));

      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("is damaged, or is no backup");
    }
    assertThat(run(system, "backup", folder.resolve("other")).err()).contains("is no backup");
    succeed(system, "backup", file);
  }

  private static List<String> digests(Deployment system) {
    return system.sql(TABLES).stream()
        .map(
            table ->
                table
                    + system.sql(
                        "SELECT md5(string_agg(t::text, '' ORDER BY t::text)) FROM %s t", table))
        .toList();
  }
}
