package io.pdfingest.source.uri;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LocationsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      file:/data/a.pdf | file:///data/a.pdf
      FILE://localhost/data/x/../a.pdf | file:///data/a.pdf
      /data/50%25 #1.pdf | file:///data/50%2525%20%231.pdf
      file:///data/a b#1?.pdf | file:///data/a%20b%231%3F.pdf
      file:///data/100%.pdf | file:///data/100%25.pdf
      s3://inbox/caf%c3%a9+1.pdf | s3://inbox/caf%C3%A9+1.pdf
      s3a://inbox/café+1.pdf | s3://inbox/caf%C3%A9+1.pdf
      s3://inbox/a//../b?.pdf?versionId=7 | s3://inbox/a//../b%3F.pdf?versionId=7
      HTTPS://me:p@ss@Example.COM:443/%7ea%2fb c#top | https://example.com/~a%2Fb%20c
      http://example.com:8080 | http://example.com:8080/
      https://h.test/a?X-Amz-Signature=1&versionId=2&X-Amz-Date=3 | https://h.test/a?versionId=2
      https://h.test/a?Expires=1&Signature=2&Key-Pair-Id=3 | https://h.test/a
      https://h.test/a?sv=1&se=2&sp=r&sig=3 | https://h.test/a
      https://h.test/a?policy=home&se=2 | https://h.test/a?policy=home&se=2
      """)
  void aUriHasOneSpellingAndNoSecret(String written, String canonical) {
    assertThat(Locations.canonical(written)).isEqualTo(canonical);
    assertThat(Locations.canonical(canonical)).isEqualTo(canonical);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hunter2",
        "hunter2:x",
        "ftp://u:hunter2@h/a",
        "file:hunter2",
        "file://hunter2/a",
        "s3://hunter2",
        "http://u:hunter2@/a",
        "http://h:hunter2/",
        "file:///hunter2%00"
      })
  void aBadUriIsRefusedWithoutBeingRepeated(String uri) {
    assertThatThrownBy(() -> Locations.canonical(uri))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void aPathComesBackFromItsUri() {
    Path path = Path.of("/data/a b/#1 50%25?.PDF");
    assertThat(Locations.localPath(Locations.fromArgument(path.toString()))).isEqualTo(path);
  }

  @Test
  void userInfoAndSignaturesAreSecrets() {
    assertThat(Locations.holdsSecret("https://u:p@h.test/a")).isTrue();
    assertThat(Locations.holdsSecret("https://h.test/a?X-Goog-Signature=1")).isTrue();
    assertThat(Locations.holdsSecret("https://h.test/a?id=1")).isFalse();
  }
}
