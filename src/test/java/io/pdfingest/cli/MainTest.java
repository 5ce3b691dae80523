package io.pdfingest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  @Test
  void helpListsACommandsOwnFlagsFirstAndTheOthersUnderHeadings() {
    Run run = Run.of(Map.of(), "help", "ingest");

    assertThat(run.status()).isZero();
    assertThat(run.out())
        .containsSubsequence(
            "--force",
            "Reading:",
            "--ocr",
            "Kafka:",
            "--group",
            "Limits",
            "--max-stream-bytes",
            "128M")
        .containsOnlyOnce("--timeout=");
  }

  @Test
  void helpGroupsTheCommandsByJob() {
    assertThat(Run.of(Map.of(), "--help").out())
        .containsSubsequence(
            "\nIngest:\n  ingest ",
            "\nRead the store:",
            "  sql ",
            "\nOperate:",
            "  worker ",
            "\nWork on a file:\n  extract ");
  }

  @Test
  void aCommandOffersNoFlagThatItWouldIgnore() {
    assertThat(Run.of(Map.of(), "inspect", "--help").out())
        .contains("--max-nesting")
        .doesNotContain("--ocr");
    assertThat(Run.of(Map.of(), "standalone", "--help").out())
        .contains("--data-dir")
        .doesNotContain("--database-url");
    assertThat(Run.of(Map.of(), "delete", "--help").out())
        .contains("--purge")
        .doesNotContain("Health", "--http-port", "--ocr");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ingets                                  | unknown command ingets; did you mean ingest?
      submit --kafka broker a.pdf             | --kafka takes HOST:PORT
      --data-dir here sql x                   | name a command first, and give --data-dir after it
      extract --pasword=hunter2 a.pdf         | unknown flag --pasword; did you mean --password?
      extract --pages --password=hunter2 a    | --pages needs a value
      extract https://u:hunter2@a.test/a.pdf  | extract reads local files
      """)
  void aMistakeIsNamedWithoutTheSecretBesideIt(String line, String message) {
    Run run = Run.of(Map.of(), line.split(" "));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message).doesNotContain("hunter2");
  }

  @Test
  void aValueMayStartLikeAShortFlag() {
    Run run =
        Run.of(
            Map.of("PDF_INGEST_PASSWORD", "-Vhunter2"),
            "inspect",
            "--keystore-password",
            "-hunter2",
            "ops/samples/report.pdf");

    assertThat(run.out()).contains("trailer");
    assertThat(Run.of(Map.of(), "inspect", "-h").out()).contains("Usage:");
  }

  @Test
  void aWrongValueInAVariableIsTracedToIt() {
    assertThat(Run.of(Map.of("PDF_INGEST_THREADS", "many"), "extract", "a.pdf").err())
        .contains("not a whole number (from PDF_INGEST_THREADS)");
  }
}
