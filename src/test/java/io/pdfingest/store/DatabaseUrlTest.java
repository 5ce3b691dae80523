package io.pdfingest.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.postgresql.ds.PGSimpleDataSource;

class DatabaseUrlTest {
  @Test
  void aMisspeltSslModeIsRefused() {
    assertThatThrownBy(() -> DatabaseUrl.parse("postgresql://db/pdfs?sslmode=verify_full"))
        .hasMessageContaining("verify-full");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      postgresql://ann:p%40ss+w@db:6000/pdfs                   | db:6000/pdfs            | ann     | p@ss+w
      postgres://ann:p@s/s:#@db/pdfs                           | db:5432/pdfs            | ann     | p@s/s:#
      postgresql://[::1]/my%20pdfs?user=ann@srv&password=a+b   | [::1]:5432/my pdfs      | ann@srv | a+b
      postgresql://ann@one,two:6000/pdfs                       | one:5432,two:6000/pdfs  | ann     |
      postgresql:///?host=db&port=6000&dbname=pdfs             | db:6000/pdfs            |         |
      postgresql:///pdfs                                       | localhost:5432/pdfs     |         |
      jdbc:postgresql://db/pdfs?user=ann&password=a+b%26&ssl   | db:5432/pdfs            | ann     | a b&
      """)
  void readsBothForms(String url, String shown, String user, String password) {
    DatabaseUrl parsed = DatabaseUrl.parse(url);
    PGSimpleDataSource source = parsed.dataSource(Map.of());

    assertThat(parsed).hasToString(shown);
    assertThat(source.getDatabaseName()).isEqualTo(shown.substring(shown.indexOf('/') + 1));
    assertThat(source.getUser()).isEqualTo(user);
    assertThat(source.getPassword()).isEqualTo(password);
  }

  @Test
  void passesLibpqsParametersToTheDriver() {
    PGSimpleDataSource source =
        DatabaseUrl.parse(
                "postgresql://db/pdfs?sslmode=verify-full&sslrootcert=/tls/ca.pem&sslcert=/tls/me.pem"
                    + "&sslkey=/tls/me.pk8&connect_timeout=3&target_session_attrs=read-write"
                    + "&channel_binding=require")
            .dataSource(Map.of());

    assertThat(
            List.of(
                source.getSslMode(),
                source.getSslRootCert(),
                source.getSslCert(),
                source.getSslKey(),
                source.getConnectTimeout(),
                source.getTargetServerType(),
                source.getChannelBinding()))
        .isEqualTo(
            List.of(
                "verify-full",
                "/tls/ca.pem",
                "/tls/me.pem",
                "/tls/me.pk8",
                3,
                "primary",
                "require"));
  }

  @Test
  void theSystemsRootsImplyFullVerification() {
    PGSimpleDataSource source =
        DatabaseUrl.parse("postgresql://db/pdfs?sslrootcert=system").dataSource(Map.of());

    assertThat(source.getSslMode()).isEqualTo("verify-full");
    assertThat(source.getSslfactory()).endsWith("DefaultJavaSSLFactory");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      mysql://ann:hunter2@db/pdfs                     | must start with postgresql://
      host=db password=hunter2                        | must start with postgresql://
      postgresql://ann:hunter2%zz@db/pdfs             | %25
      postgresql://ann:hunter2?x@db/pdfs              | %3F
      postgresql://ann:12?hunter2=x@db/pdfs           | %3F
      postgresql://ann:hunter2@db:99999/pdfs          | host and port
      postgresql://ann:hunter2/pdfs                   | host and port
      postgresql://db/pdfs?password=a&hunter2         | %26
      postgresql://db/pdfs?password=a&hunter2=b       | %26
      postgresql://ann:hunter2@db/pdfs?sslmod=require | parameter sslmod
      """)
  void aMistakeIsNamedWithoutTheSecret(String url, String advice) {
    assertThatThrownBy(() -> DatabaseUrl.parse(url))
        .hasMessageContaining(advice)
        .hasMessageNotContaining("hunter2")
        .hasNoCause();
  }
}
