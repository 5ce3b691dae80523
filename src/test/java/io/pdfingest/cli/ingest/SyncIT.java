package io.pdfingest.cli.ingest;

import static io.pdfingest.cli.ingest.ArchiveCommands.run;
import static io.pdfingest.cli.ingest.ArchiveCommands.succeed;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.TestWebServer;
import io.pdfingest.cli.Launch;
import io.pdfingest.cli.Run;
import io.pdfingest.source.Source;
import io.pdfingest.source.TestObjectStore;
import io.pdfingest.source.uri.Locations;
import io.pdfingest.worker.Deployment;
import io.pdfingest.worker.TestWorker;
import io.pdfingest.worker.Worker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SyncIT {
  private static final List<String> ODD_NAMES =
      List.of("a b.pdf", "C++ guide.pdf", "100%.pdf", "50%20.pdf", "图书/отчёт?.PDF");
  private static final AtomicInteger FETCHES = new AtomicInteger();

  @TempDir static Path folder;
  private static Deployment system;
  private static TestObjectStore bucket;
  private static Worker worker;

  @BeforeAll
  static void start() throws Exception {
    System.setProperty("aws.accessKeyId", TestObjectStore.ACCESS_KEY);
    System.setProperty("aws.secretAccessKey", TestObjectStore.SECRET_KEY);
    system = new Deployment(folder, 2);
    bucket = new TestObjectStore();
    Source objects = bucket.source(folder);
    worker =
        new TestWorker(system)
            .fetchingThrough(
                files ->
                    (uri, sha256) -> {
                      FETCHES.incrementAndGet();
                      return (uri.startsWith("s3:") ? objects : files).fetch(uri, sha256);
                    })
            .start();
  }

  @AfterAll
  static void stop() throws Exception {
    worker.close();
    system.close();
    bucket.close();
    System.clearProperty("aws.accessKeyId");
    System.clearProperty("aws.secretAccessKey");
  }

  @Test
  void aFolderIsMatchedAndItsUnchangedFilesAreNotFetched() throws IOException {
    Path inbox = folderOf("inbox", "same.pdf", "changes.pdf", "a b/goes.pdf");
    Files.writeString(inbox.resolve("bad.pdf"), "no PDF");
    Files.writeString(inbox.resolve("notes.txt"), "notes");
    Path sibling = folderOf("inbox-2", "other.pdf");
    assertThat(run(system, "submit", "--wait", "--label", "t=1", inbox, sibling).err())
        .contains("passed over 1 file");
    system.ask("'document_id': 'named', 'uri': '%s'", Locations.of(inbox.resolve("a b/goes.pdf")));
    Files.write(inbox.resolve("changes.pdf"), Deployment.pdf("changed"));
    Files.write(inbox.resolve("new.pdf"), Deployment.pdf("new"));
    Files.delete(inbox.resolve("a b/goes.pdf"));
    FETCHES.set(0);

    assertThat(
            succeed(system, "submit", "--sync", "--dry-run", inbox)
                .out()
                .replace(Locations.of(inbox), ""))
        .isEqualTo("ingest\t/changes.pdf\ningest\t/new.pdf\ndelete\t/a%20b/goes.pdf\n");
    assertThat(succeed(system, "submit", "--sync", "--wait", inbox).err())
        .contains("1 new, 1 changed, 1 gone, 1 unchanged", "1 unchanged file that failed before");

    assertThat(FETCHES).hasValue(2);
    assertThat(documents(Locations.of(inbox)))
        .containsExactly(
            "-2/other.pdf|1|1", "/changes.pdf|2|1", "/new.pdf|1|null", "/same.pdf|1|1");
    assertThat(system.stored("named")).hasSize(1);
    assertThat(succeed(system, "submit", "--sync", inbox).out()).isEmpty();
  }

  @Test
  void aFileThatIsTouchedRelabelledOrDeletedByHandIsSentOnce() throws IOException {
    Path inbox = folderOf("again", "a.pdf");
    succeed(system, "submit", "--sync", "--wait", inbox);

    succeed(system, "delete", "--uri-prefix", inbox, "--wait");
    assertThat(succeed(system, "submit", "--sync", "--wait", inbox).out()).contains("1 ok");
    Files.setLastModifiedTime(inbox.resolve("a.pdf"), FileTime.fromMillis(0));
    assertThat(succeed(system, "submit", "--sync", "--wait", inbox).out()).contains("Unchanged");
    succeed(
        system, "submit", "--sync", "--wait", "--label", "t=2", "--option", "mode=RECOVER", inbox);

    assertThat(documents(Locations.of(inbox))).containsExactly("/a.pdf|4|2");
    assertThat(
            succeed(system, "submit", "--sync", "--label", "t=2", "--option", "mode=RECOVER", inbox)
                .out())
        .isEmpty();
  }

  @Test
  void anEmptyOrUnmountedSourceDeletesNothingUnlessToldTo() throws IOException {
    Path disk = folderOf("disk", "linked.pdf");
    Path inbox = folderOf("mount", "a.pdf");
    Files.createSymbolicLink(inbox.resolve("link"), disk);
    succeed(system, "submit", "--sync", "--wait", inbox);

    Files.move(disk, folder.resolve("unplugged"));
    assertThat(succeed(system, "submit", "--sync", inbox).out()).isEmpty();
    Files.move(inbox, folder.resolve("unmounted"));
    assertThat(run(system, "submit", "--sync", "--allow-mass-delete", inbox).err())
        .contains("a folder that exists");
    Files.createDirectory(inbox);
    Run empty = run(system, "submit", "--sync", inbox);

    assertThat(empty.status()).isEqualTo(2);
    assertThat(empty.err()).contains("would delete 2 of its 2 documents");
    assertThat(documents(Locations.of(inbox))).hasSize(2);
    succeed(system, "submit", "--sync", "--wait", "--allow-mass-delete", inbox);
    assertThat(documents(Locations.of(inbox))).isEmpty();
  }

  @Test
  void aSourceThatHasLostMostOfItsFilesIsNotBelieved() throws IOException {
    Path inbox =
        folderOf(
            "most",
            IntStream.range(0, 101).mapToObj(n -> "disk/" + n + ".pdf").toArray(String[]::new));
    folderOf("most", "stays.pdf");
    succeed(system, "submit", "--sync", "--wait", inbox);
    Files.move(inbox.resolve("disk"), folder.resolve("lost"));

    assertThat(run(system, "submit", "--sync", inbox).err())
        .contains("would delete 101 of its 102 documents");
  }

  @Test
  void aBucketIsMatchedWhateverItsKeys() {
    ODD_NAMES.forEach(name -> bucket.put("inbox", "odd +%/" + name, Deployment.pdf("first")));
    bucket.put("inbox", "odd +%/scan-0001", Deployment.pdf("no suffix"));
    bucket.put("inbox", "odd +%/notes", "notes".getBytes(UTF_8));
    bucket.put("inbox", "odd +%-2/other.pdf", Deployment.pdf("other"));
    String prefix = "s3://inbox/odd +%/";

    Run first = onBucket("submit", "--wait", prefix);
    assertThat(first.out()).as(first.err()).contains("5 ok");
    assertThat(first.err()).contains("passed over 2 files");
    bucket.put("inbox", "odd +%/C++ guide.pdf", Deployment.pdf("second"));
    bucket.delete("inbox", "odd +%/50%20.pdf");
    FETCHES.set(0);

    assertThat(onBucket("submit", "--sync", "--wait", "--by-content", prefix).err())
        .contains("1 new, 1 changed, 1 gone, 3 unchanged", "passed over 1 file with no PDF header");
    assertThat(FETCHES).hasValue(2);
    assertThat(system.stored(Locations.ofObject("inbox", "odd +%/C++ guide.pdf")))
        .containsExactly("2|second");
    assertThat(onBucket("ingest", "--sync", prefix).err())
        .contains("0 new, 0 changed, 0 gone, 5 unchanged");
  }

  @Test
  void aListingGoesOnPastItsFirstPage() {
    IntStream.range(0, 1003)
        .forEach(n -> bucket.put("gone", "é +%04d.pdf".formatted(n), new byte[1]));

    assertThat(onBucket("ingest", "--dry-run", "s3://gone").out().lines())
        .hasSize(1003)
        .endsWith("ingest\ts3://gone/%C3%A9%20+1002.pdf");
  }

  @Test
  void aListingThatBreaksOffDeletesNothing() throws IOException {
    bucket.put("inbox", "cut/a.pdf", Deployment.pdf("a"));
    bucket.put("inbox", "cut/b.pdf", Deployment.pdf("b"));
    assertThat(onBucket("ingest", "--sync", "s3://inbox/cut/").out()).contains("2 ok");
    byte[] firstPage =
        """
        <ListBucketResult><IsTruncated>true</IsTruncated><NextContinuationToken>2</NextContinuationToken>
        <Contents><Key>cut/a.pdf</Key><Size>1</Size><ETag>x</ETag></Contents></ListBucketResult>"""
            .getBytes(UTF_8);

    try (TestWebServer failing =
        new TestWebServer(
            exchange -> {
              boolean second = exchange.getRequestURI().getQuery().contains("continuation-token");
              exchange.sendResponseHeaders(second ? 403 : 200, firstPage.length);
              exchange.getResponseBody().write(firstPage);
              exchange.close();
            })) {
      Run run =
          onBucket(
              "submit",
              "--sync",
              "--allow-mass-delete",
              "--s3-endpoint",
              failing.origin(),
              "s3://inbox/cut/");

      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("cannot list s3://inbox/cut/");
      assertThat(run.out()).isEmpty();
    }
  }

  @Test
  void everyKeepsASyncRunningThroughAFailedRound() throws Exception {
    Path inbox = folderOf("watched", "a.pdf");
    Object[] line =
        Stream.concat(
                Stream.of("submit", "--sync", "--every", "1s", inbox), system.flags().stream())
            .toArray();
    Launch sync = Launch.start(folder, Map.of(), line);
    try {
      Deployment.await().until(() -> documents(Locations.of(inbox)).size() == 1);
      Path away = Files.move(inbox, folder.resolve("away"));
      Deployment.await().until(() -> Files.readString(sync.err()).contains("trying again"));
      Files.write(away.resolve("b.pdf"), Deployment.pdf("b"));
      Files.move(away, inbox);

      Deployment.await().until(() -> documents(Locations.of(inbox)).size() == 2);
    } finally {
      sync.process().destroyForcibly().waitFor();
    }
  }

  private static Run onBucket(String command, Object... arguments) {
    Stream<Object> store =
        Stream.of("--s3-endpoint", bucket.endpoint(), "--s3-region", "us-east-1");
    return run(system, command, Stream.concat(store, Stream.of(arguments)).toArray());
  }

  private static Path folderOf(String name, String... files) throws IOException {
    for (String file : files) {
      Path path = folder.resolve(name).resolve(file);
      Files.createDirectories(path.getParent());
      Files.write(path, Deployment.pdf(file));
    }
    return folder.resolve(name);
  }

  /** The rest of the id, the version and the label t of each document whose id starts so. */
  private static List<String> documents(String prefix) {
    return system.sql(
        "SELECT substr(document_id, %d), version, labels ->> 't' FROM documents WHERE starts_with(document_id, '%s') ORDER BY document_id COLLATE \"C\"",
        prefix.length() + 1, prefix);
  }
}
