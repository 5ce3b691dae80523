package io.pdfingest.source;

import static io.pdfingest.pdf.model.ErrorCode.LIMIT_EXCEEDED;
import static io.pdfingest.pdf.model.ErrorCode.SOURCE_FORBIDDEN;
import static io.pdfingest.pdf.model.ErrorCode.SOURCE_NOT_FOUND;
import static io.pdfingest.source.SourceException.FailureKind.PERMANENT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.source.uri.Locations;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileSourceTest {
  private static final String SHA_OF_ABC =
      "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

  @TempDir Path folder;
  private Path root;
  private Source source;

  @BeforeEach
  void makeFiles() throws IOException {
    root = Files.createDirectory(folder.resolve("in"));
    Files.writeString(root.resolve("a #1.pdf"), "abc");
    Files.writeString(
        Files.createDirectory(folder.resolve("inbox")).resolve("private.pdf"), "secret");
    source = source(new AllowedSources(List.of(root), List.of(), List.of()));
  }

  private Source source(AllowedSources allowed) throws IOException {
    return new Sources(allowed, S3Settings.AWS, folder.resolve("spool"), 10, Duration.ofSeconds(5));
  }

  @Test
  void aFileUnderARootIsHashedAndLeftInPlace() throws Exception {
    try (FetchedFile fetched = source.fetch(Locations.of(root.resolve("a #1.pdf")), SHA_OF_ABC)) {
      assertThat(fetched.byteSize()).isEqualTo(3);
    }
    assertThat(root.resolve("a #1.pdf")).hasContent("abc");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/../inbox/private.pdf",
        "/%2E%2E/inbox/private.pdf",
        "box/private.pdf",
        "/file-link.pdf",
        "/folder-link/private.pdf",
        "/folder-link/absent.pdf",
        "/../absent.pdf"
      })
  void nothingOutsideTheRootsIsReadOrShownToExist(String rest) throws IOException {
    Files.createSymbolicLink(root.resolve("file-link.pdf"), folder.resolve("inbox/private.pdf"));
    Files.createSymbolicLink(root.resolve("folder-link"), folder.resolve("inbox"));
    assertThat(Fetching.refusal(source, Locations.of(root) + rest, SOURCE_FORBIDDEN, PERMANENT))
        .hasMessageContaining("--file-root");
  }

  @Test
  void aFileThatIsReplacedAfterItWasHashedSaysSo() throws Exception {
    Path file = root.resolve("a #1.pdf");
    try (FetchedFile fetched = source.fetch(Locations.of(file), null)) {
      assertThat(fetched.hasChanged()).isFalse();
      Files.move(
          Files.writeString(root.resolve("new"), "xyz"), file, StandardCopyOption.ATOMIC_MOVE);
      assertThat(fetched.hasChanged()).isTrue();
    }
  }

  @Test
  void aFileThatIsLargeEnoughToBeMappedIsReadFromACopyThatNobodyTruncates() throws Exception {
    Path file = Files.write(root.resolve("large.pdf"), new byte[9 << 20]);
    Source roomy =
        new Sources(
            new AllowedSources(List.of(root), List.of(), List.of()),
            S3Settings.AWS,
            folder.resolve("copies"),
            1 << 30,
            Duration.ofSeconds(20));
    try (FetchedFile fetched = roomy.fetch(Locations.of(file), null)) {
      Files.write(file, new byte[0]);

      assertThat(fetched.file()).hasSize(9 << 20);
      assertThat(fetched.hasChanged()).isTrue();
    }
    assertThat(folder.resolve("copies")).isEmptyDirectory();
  }

  @Test
  void aFullSpoolIsAnOutageUnlessOneDownloadFilledIt() {
    SpoolFolder spool = new SpoolFolder(folder);
    IOException full = new IOException("No space left on device");
    assertThat(spool.failure(full, 400, 1000).kind()).isEqualTo(SourceException.FailureKind.OUTAGE);
    assertThat(spool.failure(full, 600, 1000).failure().code()).isEqualTo(LIMIT_EXCEEDED);
  }

  @Test
  void aRootMayItselfBeALink() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("link"), root);
    assertThat(
            Fetching.text(
                source(new AllowedSources(List.of(link), List.of(), List.of())),
                Locations.of(link.resolve("a #1.pdf"))))
        .isEqualTo("abc");
  }

  @Test
  void aNamedFileIsAllowedWithoutItsNeighbours() throws Exception {
    String named = Locations.of(root.resolve("a #1.pdf"));
    Source narrow =
        source(new AllowedSources(List.of(), List.of(), List.of()).including(List.of(named)));
    assertThat(Fetching.text(narrow, named)).isEqualTo("abc");
    Fetching.refusal(narrow, Locations.of(root.resolve("b.pdf")), SOURCE_FORBIDDEN, PERMANENT);
  }

  @Test
  void anAbsentFileOrAFolderIsNotFound() {
    Fetching.refusal(source, Locations.of(root.resolve("absent.pdf")), SOURCE_NOT_FOUND, PERMANENT);
    Fetching.refusal(source, Locations.of(root), SOURCE_NOT_FOUND, PERMANENT);
  }

  @Test
  void aLargeFileNamesItsLimit() throws IOException {
    Path large = Files.writeString(root.resolve("large.pdf"), "x".repeat(11));
    assertThat(Fetching.refusal(source, Locations.of(large), LIMIT_EXCEEDED, PERMANENT))
        .hasMessageContaining("--max-file-bytes");
  }

  @Test
  void anotherHashIsAMismatch() {
    assertThatThrownBy(() -> source.fetch(Locations.of(root.resolve("a #1.pdf")), "0".repeat(64)))
        .isInstanceOfSatisfying(
            SourceException.class,
            e -> assertThat(e.failure().code()).isEqualTo(ErrorCode.CHECKSUM_MISMATCH));
  }

  @Test
  void theDownloadsOfDeadProcessesAreSweptAndThoseOfLiveOnesKept() throws Exception {
    SpoolFolder spool = new SpoolFolder(folder.resolve("spool"));
    Path dead =
        Files.writeString(
            folder.resolve("spool/pdf-ingest-" + ProcessHandle.current().pid() + "-5-1.download"),
            "old");
    try (FetchedFile live = spool.download(new ByteArrayInputStream(new byte[3]), 10)) {
      spool.sweep();
      assertThat(live.file()).exists();
      assertThat(dead).doesNotExist();
    }
  }
}
