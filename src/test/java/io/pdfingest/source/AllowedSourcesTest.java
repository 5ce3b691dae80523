package io.pdfingest.source;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pdfingest.source.uri.Location;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Only the list is checked here: no connection is made. */
class AllowedSourcesTest {
  /** An address that is reserved for documentation (RFC 5737), and neither private nor local. */
  private static final String HOST = "203.0.113.5";

  @Test
  void theWildcardAllowsOnlyTheDefaultPort() {
    AllowedSources any = new AllowedSources(List.of(), List.of(), List.of("*"));

    assertThatCode(() -> any.checkHost(Location.parse("https://" + HOST + ":443/a.pdf")))
        .doesNotThrowAnyException();
    assertThatThrownBy(() -> any.checkHost(Location.parse("https://" + HOST + ":8443/a.pdf")))
        .hasMessageContainingAll(HOST + ":8443", "--allow-host");
  }
}
