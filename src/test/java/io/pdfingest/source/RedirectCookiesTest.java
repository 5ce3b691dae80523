package io.pdfingest.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.source.uri.Location;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RedirectCookiesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a=1                          | https://login.example.org/in/file | a=1
      a="1"; Max-Age=9             | https://login.example.org/in      | a="1"
      a=1                          | https://login.example.org/inbox   | ''
      a=1; Path=/                  | https://files.example.org/a       | ''
      a=1; Path=/; Domain=example.org | https://files.example.org      | a=1
      a=1; Path=/; Domain=example.net | https://example.net/a          | ''
      a=1; Path=/; Domain=org      | https://other.org/a               | ''
      a=1; Path=/; Secure          | http://login.example.org/a        | ''
      a=1; Path=/; Max-Age=0       | https://login.example.org/a       | ''
      no value                     | https://login.example.org/in/a    | ''
      """)
  void aCookieGoesOnlyWhereItsServerMeantItTo(String set, String next, String sent) {
    RedirectCookies cookies = new RedirectCookies();
    cookies.accept(Location.parse("https://login.example.org/in/start"), set);

    assertThat(cookies.headerFor(Location.parse(next))).isEqualTo(sent);
  }
}
