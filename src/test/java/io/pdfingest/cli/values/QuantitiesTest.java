package io.pdfingest.cli.values;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantitiesTest {
  @ParameterizedTest
  @CsvSource({"30,PT30S", "1.5s,PT1.5S", "500ms,PT0.5S", "5 M,PT5M", "7d,PT168H", "PT2H,PT2H"})
  void durations(String written, Duration meant) {
    assertThat(Quantities.duration(written)).isEqualTo(meant);
  }

  @ParameterizedTest
  @CsvSource({"1_000,1000", "64k,65536", "1.5 MiB,1572864", "2GB,2147483648"})
  void amounts(String written, long meant) {
    assertThat(new Quantities.Amount().convert(written)).isEqualTo(meant);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0", "-1", "1,000", "many"})
  void whatIsNoAmountIsRefused(String written) {
    assertThatThrownBy(() -> new Quantities.Amount().convert(written))
        .hasMessageContaining("expected");
  }
}
