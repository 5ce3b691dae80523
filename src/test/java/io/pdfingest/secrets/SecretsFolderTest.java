package io.pdfingest.secrets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.file.crypt.TestKeys;
import io.pdfingest.pdf.file.crypt.cipher.BouncyCastle;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore.PrivateKeyEntry;
import java.util.HexFormat;
import java.util.List;
import org.bouncycastle.openssl.PKCS8Generator;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.openssl.jcajce.JceOpenSSLPKCS8EncryptorBuilder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretsFolderTest {
  @TempDir Path parent;
  private Path folder;
  private SecretsFolder secrets;

  @BeforeEach
  void makeFolder() throws IOException {
    folder = Files.createDirectory(parent.resolve("secrets"));
    secrets = new SecretsFolder(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16LE, false",
    "UTF-16BE, true",
    "windows-1252, false"
  })
  void passwordsAreReadAsPeopleSaveThem(String charset, boolean marked) throws IOException {
    Files.writeString(
        folder.resolve("payroll"),
        (marked ? "\uFEFF" : "") + " two words \r\n\r\nBär\n# last",
        Charset.forName(charset));
    assertThat(secrets.credentials("payroll").passwords())
        .containsExactly(" two words ", "Bär", "# last");
  }

  @Test
  void aRefCannotLeaveTheFolder() throws IOException {
    Path outside = Files.writeString(parent.resolve("outside"), "secret");
    Files.createSymbolicLink(folder.resolve("link"), outside);
    for (String ref :
        List.of("../outside", outside.toString(), "link", "", ".", "missing", "a\0b")) {
      assertThatThrownBy(() -> secrets.credentials(ref))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessage("password_ref names no file in the secrets folder");
    }
    assertThatThrownBy(() -> new SecretsFolder(null).credentials("payroll"))
        .hasMessageContaining("--secrets-dir");
  }

  @Test
  void linksWithinTheFolderAreFollowed() throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("..data")).resolve("payroll"), "secret");
    Files.createSymbolicLink(folder.resolve("payroll"), Path.of("..data/payroll"));
    assertThat(secrets.credentials("payroll").passwords()).containsExactly("secret");
  }

  @Test
  void changedSecretsArePickedUp() throws IOException {
    for (String value : List.of("0102030405", "a1a2a3a4a5")) {
      Files.writeString(folder.resolve("payroll"), value);
      Files.writeString(folder.resolve("archive.filekey"), value + "\n");
      Credentials now = secrets.credentials("payroll");
      assertThat(now.passwords()).containsExactly(value);
      assertThat(now.fileKeys()).containsExactly(HexFormat.of().parseHex(value));
    }
    Files.delete(folder.resolve("archive.filekey"));
    assertThat(secrets.credentials(null).fileKeys()).isEmpty();
  }

  @Test
  void aKeyStoreCostsOnlyItselfUntilItsPasswordIsBesideIt() throws Exception {
    Files.write(folder.resolve("a.P12"), TestKeys.store("payroll"));
    pem(
        "b.pem",
        TestKeys.EC.getCertificate(),
        new JcaPKCS8Generator(TestKeys.EC.getPrivateKey(), null));
    assertThat(secrets.credentials(null).keys())
        .extracting(PrivateKeyEntry::getCertificate)
        .containsExactly(TestKeys.EC.getCertificate());

    Files.writeString(folder.resolve("a.P12.password"), "throwaway\r\n");
    assertThat(secrets.credentials(null).keys())
        .extracting(PrivateKeyEntry::getCertificate)
        .containsExactly(TestKeys.RSA.getCertificate(), TestKeys.EC.getCertificate());
  }

  @Test
  void aPemKeyFindsItsOwnCertificateAndMayBeEncrypted() throws Exception {
    var encryptor =
        new JceOpenSSLPKCS8EncryptorBuilder(PKCS8Generator.AES_256_CBC)
            .setProvider(BouncyCastle.PROVIDER)
            .setPassword("phrase".toCharArray())
            .build();
    Path file =
        pem(
            "key.pem",
            TestKeys.OTHER_RSA.getCertificate(),
            new JcaPKCS8Generator(TestKeys.RSA.getPrivateKey(), encryptor),
            TestKeys.EC.getCertificate(),
            TestKeys.RSA.getCertificate());
    assertThat(SecretFiles.keys(file, List.of("wrong", "phrase")))
        .extracting(PrivateKeyEntry::getCertificate)
        .containsExactly(TestKeys.RSA.getCertificate());
    assertThatThrownBy(() -> SecretFiles.keys(file, List.of("wrong")))
        .hasMessage("its password is missing or wrong");
  }

  @ParameterizedTest
  @CsvSource({"'', CERTIFICATE", "'\n\uFEFF', CERTIFICATE", "'\n', TRUSTED CERTIFICATE"})
  void aKeyAndItsCertificateMayBeJoinedCarelessly(String between, String label) throws IOException {
    String key = Files.readString(pem("key", TestKeys.RSA.getPrivateKey())).strip();
    String certificate = Files.readString(pem("crt", TestKeys.RSA.getCertificate()));
    Path joined =
        Files.writeString(
            folder.resolve("both.pem"), key + between + certificate.replace("CERTIFICATE", label));
    assertThat(SecretFiles.keys(joined, List.of())).hasSize(1);
  }

  @Test
  void aKeyStoreNeedNotBeEncrypted() throws IOException {
    Path file = Files.write(folder.resolve("a.p12"), TestKeys.store("legal-in-clear"));
    assertThat(SecretFiles.keys(file, List.of()))
        .extracting(PrivateKeyEntry::getCertificate)
        .containsExactly(TestKeys.EC.getCertificate());
  }

  @Test
  void anUnusableKeyFileSaysWhatItLacks() throws IOException {
    assertThatThrownBy(
            () -> SecretFiles.keys(pem("key.pem", TestKeys.RSA.getPrivateKey()), List.of()))
        .hasMessageContaining("lacks the certificate");
    assertThatThrownBy(
            () -> SecretFiles.keys(pem("ca.pem", TestKeys.RSA.getCertificate()), List.of()))
        .hasMessage("it holds no private key");
    assertThatThrownBy(() -> SecretFiles.keys(pem("empty.pem"), List.of()))
        .hasMessage("it is neither PKCS#12 nor PEM");
  }

  private Path pem(String name, Object... items) throws IOException {
    try (JcaPEMWriter out = new JcaPEMWriter(Files.newBufferedWriter(folder.resolve(name)))) {
      for (Object item : items) {
        out.writeObject(item);
      }
    }
    return folder.resolve(name);
  }
}
