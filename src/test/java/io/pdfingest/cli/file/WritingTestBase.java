package io.pdfingest.cli.file;

import static io.pdfingest.pdf.feature.signature.TestIdentity.daysAgo;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.pdfingest.cli.Run;
import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.TrustStore;
import io.pdfingest.pdf.feature.signature.RevisedPdf;
import io.pdfingest.pdf.feature.signature.TestIdentity;
import io.pdfingest.pdf.feature.signature.TestIdentity.Role;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Status;
import io.pdfingest.secrets.SecretFiles;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.io.TempDir;

/** Runs the write commands on files of its own, and other programs on what they wrote. */
abstract class WritingTestBase {
  static final TestIdentity ROOT = TestIdentity.root("Root");
  static final TestIdentity OFFICE = ROOT.issue("Office", Role.AUTHORITY);
  static final TestIdentity RSA =
      OFFICE.issue("Zoë Müller", Role.SIGNER, TestIdentity.newKeys("RSA", 2048), 10, -10);
  static final TestIdentity EC = OFFICE.issue("Audit", Role.SIGNER);
  static final TrustStore STORE = ROOT.asTrustStore(ROOT.crl(daysAgo(1)), OFFICE.crl(daysAgo(1)));
  @TempDir Path folder;
  private int outputs;

  Path form() throws IOException {
    return Files.write(
        folder.resolve("form.pdf"),
        TestPdf.page(RevisedPdf.PAY_100)
            .catalog("/AcroForm << /Fields [5 0 R] >>")
            .pageEntries("/Annots [5 0 R]")
            .object(
                5,
                "<< /Type /Annot /Subtype /Widget /FT /Sig /T (Customer) /Rect [72 400 272 460] /F 4 >>")
            .bytes());
  }

  /** Red in its top left quarter, and else transparent, or black in a JPEG. */
  Path picture(String format) throws IOException {
    BufferedImage image =
        new BufferedImage(
            80,
            40,
            format.equals("png") ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB);
    IntStream.range(0, 800).forEach(i -> image.setRGB(i % 40, i / 40, 0xFFFF0000));
    ImageIO.write(image, format, folder.resolve("picture." + format).toFile());
    return folder.resolve("picture." + format);
  }

  Path key(TestIdentity identity) throws IOException {
    return file(identity.certificate().getSerialNumber() + ".pem", identity.pem());
  }

  Path pkcs12(TestIdentity identity) throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve("keys.p12"))) {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      store.setEntry(
          "key",
          SecretFiles.keys(key(identity), List.of()).get(0),
          new KeyStore.PasswordProtection("changeit".toCharArray()));
      store.store(out, "changeit".toCharArray());
      return folder.resolve("keys.p12");
    } catch (GeneralSecurityException e) {
      throw new IOException(e);
    }
  }

  Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  static Document read(Path file, String password) throws IOException {
    Document document =
        RevisedPdf.read(
            Files.readAllBytes(file), STORE, Credentials.ofPasswords(List.of(password)));
    assertThat(document.recoveryLog()).isEmpty();
    assertThat(document.status()).isEqualTo(Status.OK);
    return document;
  }

  Path write(Object... arguments) {
    return writeWith(Map.of(), arguments);
  }

  Path writeWith(Map<String, String> variables, Object... arguments) {
    Path output = folder.resolve(++outputs + ".pdf");
    Run run = run(variables, output, arguments);
    assertThat(run.status()).as(run.err()).isZero();
    return output;
  }

  String warnings(Object... arguments) {
    Run run = run(Map.of(), folder.resolve(++outputs + ".pdf"), arguments);
    assertThat(run.status()).as(run.err()).isZero();
    return run.err();
  }

  String refusal(int status, Object... arguments) {
    Run run = run(Map.of(), folder.resolve("refused.pdf"), arguments);
    assertThat(run.status()).as(run.err()).isEqualTo(status);
    assertThat(folder).isDirectoryNotContaining("glob:**{refused.pdf,.tmp}");
    return run.err();
  }

  private static Run run(Map<String, String> variables, Path output, Object... arguments) {
    return Run.of(
        variables,
        Stream.of(Stream.of("write"), Stream.of(arguments), Stream.of("-o", output))
            .flatMap(part -> part.map(Object::toString))
            .toArray(String[]::new));
  }

  /** What another program prints. The rest of the test is skipped if it is not installed. */
  static String program(Object... command) throws IOException, InterruptedException {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .anyMatch(bin -> Files.isExecutable(Path.of(bin, command[0].toString()))),
        command[0] + " is not installed");
    Process process =
        new ProcessBuilder(Stream.of(command).map(Object::toString).toList())
            .redirectErrorStream(true)
            .start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    process.waitFor();
    return printed;
  }
}
