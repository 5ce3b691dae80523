package io.pdfingest.pdf.file.syntax.string;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PdfDateTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      D:20240229133005+01'00'              | 2024-02-29T12:30:05Z
      D:20240229133005-05'30               | 2024-02-29T19:00:05Z
      D:20240229133005Z                    | 2024-02-29T13:30:05Z
      D:20240229133005Z00'00'              | 2024-02-29T13:30:05Z
      D:20240229133005Z'                   | 2024-02-29T13:30:05Z
      D:20240229133005                     | 2024-02-29T13:30:05Z
      D:202402291330+01'00'                | 2024-02-29T12:30:00Z
      D:202402                             | 2024-02-01T00:00:00Z
      D:2024                               | 2024-01-01T00:00:00Z
      20240229133005+0100                  | 2024-02-29T12:30:05Z
      D:20240229133005+1'00'               | 2024-02-29T12:30:05Z
      D:20240229133005--5'00'              | 2024-02-29T18:30:05Z
      D:20240229133005+-5'00'              | 2024-02-29T18:30:05Z
      D:20240229133005-03'-30'             | 2024-02-29T17:00:05Z
      D:20240229133005 +01:00              | 2024-02-29T12:30:05Z
      D:20240229133005+99'00'              | 2024-02-29T13:30:05Z
      D:20240229133005+00'112'             | 2024-02-29T13:30:05Z
          D:191000229133005                    | 2000-02-29T13:30:05Z
      D:19100228133005                     | 1910-02-28T13:30:05Z
      D:20161231235960Z                    | 2017-01-01T00:00:00Z
      2024-02-29T13:30:05.123456+01:00     | 2024-02-29T12:30:05.123Z
      2024-02-29T13:30Z                    | 2024-02-29T13:30:00Z
      2024-02                              | 2024-02-01T00:00:00Z
      D:2024-02-29 13:30:05                | 2024-02-29T13:30:05Z
      2024/2/29 3:30:05                    | 2024-02-29T03:30:05Z
      2/3/2024 1:30:05 PM                  | 2024-02-03T13:30:05Z
      2/3/99 12:30 AM                      | 1999-02-03T00:30:00Z
      29/02/2024                           | 2024-02-29T00:00:00Z
      3.2.2024 13:30                       | 2024-02-03T13:30:00Z
      Thu Feb 29 13:30:05 2024             | 2024-02-29T13:30:05Z
      Thu Feb 29 13:30:05 EST 2024         | 2024-02-29T18:30:05Z
      Thu, 29 Feb 2024 13:30:05 GMT+0100   | 2024-02-29T12:30:05Z
      Thursday, February 29, 2024 1:30 PM  | 2024-02-29T13:30:00Z
      """)
  void datesAreReadAsWritersSpellThem(String written, Instant meant) {
    assertThat(PdfDate.parse(written)).isEqualTo(meant);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "D:",
        "yesterday",
        "D:00000000000000Z",
        "D:20230229",
        "D:20241301",
        "D:20240229256100",
        "D:2024022",
        "D:99991231235959-05'00'",
        "D:00010101000000+01'00'",
        "Foo 3, 2024"
      })
  void whatIsNoPossibleDateGivesNone(String written) {
    assertThat(PdfDate.parse(written)).isNull();
  }
}
