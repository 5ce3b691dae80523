package io.pdfingest.system;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The JVM's archive of the classes that the embedded broker and the commands on the store load. It
 * halves their start-up. These need servers to run, so their classes cannot be listed in advance:
 * the first run of each writes a list, and the archive is made from all the lists in the
 * background. The launcher names the folder, and empties it for a new build.
 */
public final class ClassArchive {
  private static final String ARCHIVE = "classes.jsa";

  /** All lists in one. It exists while the archive is being made, or after that has failed. */
  private static final String MERGED = "merged";

  private static final Pattern VERSIONED_CLASS =
      Pattern.compile("META-INF/versions/\\d+/(.+)\\.class");
  private static final Duration PAUSE_AFTER_FAILURE = Duration.ofMinutes(10);

  /**
   * Runs a JVM that writes a draft, and gives that the time of the merged list, so that a list that
   * has come since is newer.
   */
  private static final String MAKE =
      """
      folder=$1 && shift && draft=$folder/$$.jsa &&
      nice "$@" -Xshare:dump -XX:SharedClassListFile="$folder/merged" -XX:SharedArchiveFile="$draft" &&
      touch -r "$folder/merged" "$draft" && mv -f "$draft" "$folder/classes.jsa" && rm "$folder/merged" ||
      rm -f "$draft"
      """;

  private final Path folder;
  private final String classPath;

  ClassArchive(Path folder, String classPath) {
    this.folder = folder;
    this.classPath = classPath;
  }

  /** Empty unless the launcher has started this process with a cache that can be written. */
  public static Optional<ClassArchive> ofLauncher() {
    String folder = System.getProperty("pdfingest.classes");
    return folder == null
        ? Optional.empty()
        : Optional.of(new ClassArchive(Path.of(folder), System.getProperty("java.class.path")));
  }

  /** The flags with which a child JVM uses the archive, and lists its classes if none has yet. */
  public List<String> flagsFor(String program) {
    List<String> flags = new ArrayList<>();
    if (Files.exists(folder.resolve(ARCHIVE))) {
      flags.add("-XX:SharedArchiveFile=" + folder.resolve(ARCHIVE));
    }
    if (!Files.exists(folder.resolve(program + ".list"))) {
      flags.add("-XX:DumpLoadedClassList=" + draftList(program));
    }
    return flags;
  }

  /** Keeps the list that a program has written if it did its usual work, and else drops it. */
  public void endList(String program, boolean usualWork) {
    try {
      if (usualWork && Files.exists(draftList(program))) {
        Files.move(
            draftList(program), folder.resolve(program + ".list"), StandardCopyOption.ATOMIC_MOVE);
      }
      Files.deleteIfExists(draftList(program));
    } catch (IOException noCache) {
      // The next run writes the list again.
    }
  }

  /** Starts to make the archive if a list is newer, and returns the process that makes it. */
  public Optional<Process> update() {
    try {
      long sinceAttempt = System.currentTimeMillis() - modified(folder.resolve(MERGED));
      List<Path> lists = lists();
      if (sinceAttempt < PAUSE_AFTER_FAILURE.toMillis() || !anyIsNewer(lists)) {
        return Optional.empty();
      }
      Files.write(folder.resolve(MERGED), merge(lists));
      return Optional.of(
          ChildProcess.withoutSecrets(makeCommand())
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start());
    } catch (IOException noCache) {
      return Optional.empty();
    }
  }

  private List<String> makeCommand() {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return List.of("/bin/sh", "-c", MAKE, "sh", folder.toString(), java, "-cp", classPath);
  }

  private List<Path> lists() throws IOException {
    List<Path> lists = new ArrayList<>();
    try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, "*.list")) {
      found.forEach(lists::add);
    }
    return lists;
  }

  private boolean anyIsNewer(List<Path> lists) {
    long made = modified(folder.resolve(ARCHIVE));
    for (Path list : lists) {
      if (modified(list) > made) {
        return true;
      }
    }
    return false;
  }

  /**
   * From Java 18 on a list numbers its classes, and the numbers of two lists would clash. Only the
   * classes of other class loaders need them, and those are left out.
   */
  Set<String> merge(List<Path> lists) throws IOException {
    Set<String> versioned = versionedClasses();
    Set<String> lines = new LinkedHashSet<>();
    for (Path list : lists) {
      String text = new String(Files.readAllBytes(list), StandardCharsets.UTF_8);
      // A JVM that is still running may be in the middle of the last line.
      for (String line : text.substring(0, text.lastIndexOf('\n') + 1).split("\n")) {
        int id = line.indexOf(" id: ");
        // A species of method handle is generated, so it has no file either.
        if (!line.contains(" source: ")
            && !line.contains("[SPECIES_RESOLVE]")
            && Collections.disjoint(versioned, List.of(line.split(" ")))) {
          lines.add(id < 0 ? line : line.substring(0, id));
        }
      }
    }
    return lines;
  }

  /**
   * The classes that multi-release jars have for newer JVMs. With an agent or a flight recording,
   * Java 17 looks for an archived one at the jar's root, and crashes if it is not there.
   */
  private Set<String> versionedClasses() throws IOException {
    Set<String> names = new HashSet<>();
    for (String entry : classPath.split(File.pathSeparator)) {
      if (Files.isRegularFile(Path.of(entry))) {
        try (JarFile jar = new JarFile(entry, false)) {
          if (jar.isMultiRelease()) {
            jar.stream()
                .map(file -> VERSIONED_CLASS.matcher(file.getName()))
                .filter(Matcher::matches)
                .forEach(name -> names.add(name.group(1)));
          }
        }
      }
    }
    return names;
  }

  private Path draftList(String program) {
    return folder.resolve(program + "." + ProcessHandle.current().pid() + ".draft");
  }

  /** In milliseconds, and 0 for a missing file. */
  private static long modified(Path file) {
    return file.toFile().lastModified();
  }
}
