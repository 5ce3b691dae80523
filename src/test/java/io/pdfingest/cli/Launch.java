package io.pdfingest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The command in a process of its own, with a data folder and no other settings. */
record Launch(Process process, Path out, Path err) {
  /** What a finished command printed. */
  record Ended(int status, String out, String err) {}

  static Launch start(Path folder, Map<String, String> variables, Object... arguments)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    Arrays.stream(arguments).map(Object::toString).forEach(command::add);
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(
            name ->
                name.startsWith("PDF_INGEST_")
                    || name.endsWith("JAVA_OPTIONS")
                    || name.equals("JAVA_TOOL_OPTIONS"));
    builder.environment().put("PDF_INGEST_DATA_DIR", folder.resolve("data").toString());
    builder.environment().putAll(variables);
    return new Launch(builder.start(), out, err);
  }

  static Ended run(Path folder, Object... arguments) throws Exception {
    return start(folder, Map.of(), arguments).await();
  }

  Ended await() throws Exception {
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("the command ended").isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Ended(process.exitValue(), Files.readString(out), Files.readString(err));
  }
}
