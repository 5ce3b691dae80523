package io.pdfingest.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void aFileIsReadHoweverItWasSaved(String charset, boolean mark) {
    assertThat(
            UserText.decode(
                ((mark ? "\uFEFF" : "") + " café €\r\n").getBytes(Charset.forName(charset))))
        .isEqualTo(" café €\r\n");
  }

  @Test
  void controlsCannotReachATerminal() {
    assertThat(Printable.line("a\u001b[2J\n\u009bé")).isEqualTo("a\\u001b[2J\\n\\u009bé");
  }

  @Test
  void nulAndLoneSurrogatesAreReplacedAndPairsKept() {
    assertThat(WellFormed.text("a\0\uD800b😀")).isEqualTo("a\uFFFD\uFFFDb😀");
  }
}
