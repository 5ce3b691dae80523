package io.pdfingest.pdf.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadOptionsTest {
  @Test
  void pagesAreRangesThatMayBeOpen() {
    ReadOptions options = ReadOptions.DEFAULTS.with("pages", " 1-2, 5 ,8-");
    assertThat(IntStream.rangeClosed(1, 9).filter(options::includesPage))
        .containsExactly(1, 2, 5, 8, 9);
  }

  @Test
  void spellingOutADefaultChangesNothing() {
    assertThat(
            ReadOptions.DEFAULTS
                .with("mode", "strict")
                .with("mode", "Recover")
                .with("image_data", "false")
                .with("vector_shapes", "auto")
                .asMap())
        .isEmpty();
  }

  @Test
  void optionsComeBackFromTheirOwnSpelling() {
    Map<String, String> spelled =
        ReadOptions.DEFAULTS
            .with("mode", "STRICT")
            .with("pages", "3,7-")
            .with("gap_factor", ".0005")
            .with("ocr", "auto")
            .with("language", "pt_BR")
            .with("vector_shapes", "true")
            .asMap();
    ReadOptions again = ReadOptions.DEFAULTS;
    for (var option : spelled.entrySet()) {
      again = again.with(option.getKey(), option.getValue());
    }
    assertThat(again.asMap())
        .isEqualTo(spelled)
        .containsEntry("language", "pt-br")
        .containsEntry("vector_shapes", "all");
  }

  @ParameterizedTest
  @CsvSource({
    "colour,red",
    "mode,fast",
    "pages,3-1",
    "pages,0",
    "gap_factor,NaN",
    "line_tolerance,-1",
    "split_words,../secret",
    "language,en;rm"
  })
  void aWrongOptionIsNamed(String name, String value) {
    assertThatThrownBy(() -> ReadOptions.DEFAULTS.with(name, value))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(name);
  }
}
