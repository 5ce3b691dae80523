package io.pdfingest;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the command in a JVM of its own. */
public final class TestJvm {
  private TestJvm() {}

  /** No setting of the machine that runs the tests reaches it. */
  public static ProcessBuilder command(List<String> jvmFlags, List<String> arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC"));
    command.addAll(jvmFlags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), "io.pdfingest.cli.Main"));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command);
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("PDF_INGEST_.*|.*JAVA(_TOOL)?_OPTIONS"));
    return builder;
  }
}
