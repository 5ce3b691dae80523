package io.pdfingest.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassArchiveTest {
  @TempDir Path temporary;

  @Test
  void theListsOfUsualRunsBecomeOneArchiveOnce() throws Exception {
    Path folder = Files.createDirectory(temporary.resolve("a $cache"));
    ClassArchive archive = new ClassArchive(folder, folder.resolve("absent.jar").toString());
    list(archive, "helped", "java/lang/Thread\n", false);
    assertThat(folder).isEmptyDirectory();
    assertThat(archive.update()).isEmpty();

    list(archive, "one", "java/lang/Object id: 0\njava/lang/String id: 1\n", true);
    list(archive, "two", "java/lang/Object id: 0\njava/util/BitSet id: 1\njava/ut", true);
    Process making = archive.update().orElseThrow();
    assertThat(archive.update()).as("while it is being made").isEmpty();
    making.waitFor();

    assertThat(archive.flagsFor("one"))
        .containsExactly("-XX:SharedArchiveFile=" + folder.resolve("classes.jsa"));
    assertThat(archive.update()).as("once it is made").isEmpty();
    assertThat(folder.toFile().list()).containsOnly("one.list", "two.list", "classes.jsa");
  }

  @Test
  void classesOfAMultiReleaseJarsVersionsAreLeftOut() throws Exception {
    Path jar = temporary.resolve("library.jar");
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Multi-Release", "true");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
      out.putNextEntry(new JarEntry("a/Plain.class"));
      out.putNextEntry(new JarEntry("META-INF/versions/11/a/Newer.class"));
    }
    Path list =
        Files.writeString(
            temporary.resolve("one.list"),
            "a/Plain id: 1\na/Newer\n@lambda-proxy a/Newer run\n@lambda-form-invoker [SPECIES_RESOLVE] b\na/Cut");

    assertThat(new ClassArchive(temporary, jar.toString()).merge(List.of(list)))
        .containsExactly("a/Plain");
  }

  private static void list(ClassArchive archive, String program, String classes, boolean usual)
      throws Exception {
    Path draft = Path.of(archive.flagsFor(program).get(0).replace("-XX:DumpLoadedClassList=", ""));
    Files.writeString(draft, classes);
    Files.setLastModifiedTime(draft, FileTime.from(Instant.now().minusSeconds(5)));
    archive.endList(program, usual);
  }
}
