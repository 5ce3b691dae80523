package io.pdfingest.cli.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.sun.net.httpserver.HttpServer;
import io.pdfingest.cli.Run;
import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.feature.signature.Dss;
import io.pdfingest.pdf.feature.signature.RevisedPdf;
import io.pdfingest.pdf.feature.signature.TestIdentity;
import io.pdfingest.pdf.feature.signature.TestIdentity.Role;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Encryption;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.LaterChange;
import io.pdfingest.pdf.model.Signature;
import io.pdfingest.pdf.model.Status;
import io.pdfingest.secrets.SecretFiles;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.bouncycastle.tsp.TimeStampRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WriteCommandsTest extends WritingTestBase {
  @Test
  void passwordsAndPermissionsAreAsGivenForUsPdfBoxAndQpdf() throws Exception {
    Path locked =
        writeWith(
            Map.of("PDF_INGEST_USER_PASSWORD", "Grüezi"),
            "encrypt",
            form(),
            "--owner-password-file",
            file("owner", "boss\r\n"),
            "--permissions",
            "print,copy",
            "--mac");

    assertThat(read(locked, "Grüezi").encryption())
        .isEqualTo(
            new Encryption(
                Encryption.Handler.STANDARD,
                Encryption.Cipher.AES_256,
                6,
                Encryption.OpenedWith.USER_PASSWORD,
                List.of("print", "copy", "accessibility"),
                Encryption.Mac.VALID));
    assertThat(TestPdf.read(Files.readAllBytes(locked)).document().error().code())
        .isEqualTo(ErrorCode.ENCRYPTED_PASSWORD_REQUIRED);
    try (PDDocument theirs = Loader.loadPDF(locked.toFile(), "Grüezi")) {
      assertThat(new PDFTextStripper().getText(theirs)).contains("Pay 100 francs");
      assertThat(theirs.getCurrentAccessPermission().canModify()).isFalse();
    }
    assertThat(program("qpdf", "--password=boss", "--check", locked))
        .contains("Supplied password is owner password", "No syntax or stream encoding errors");
  }

  @Test
  void eachRecipientOpensTheFile() throws Exception {
    Path locked =
        write(
            "encrypt",
            form(),
            "--recipient",
            file("a.crt", TestIdentity.pem("CERTIFICATE", RSA.der())),
            "--recipient",
            Files.write(folder.resolve("b.der"), EC.der()),
            "--permissions",
            "none");

    for (TestIdentity recipient : List.of(RSA, EC)) {
      Document document =
          RevisedPdf.read(
              Files.readAllBytes(locked),
              null,
              new Credentials(List.of(), SecretFiles.keys(key(recipient), List.of()), List.of()));
      assertThat(document.status()).isEqualTo(Status.OK);
      assertThat(document.encryption().permissions()).containsExactly("accessibility");
    }
    try (InputStream keys = Files.newInputStream(pkcs12(RSA));
        PDDocument theirs = Loader.loadPDF(locked.toFile(), "changeit", keys, "key")) {
      assertThat(new PDFTextStripper().getText(theirs)).contains("Pay 100 francs");
    }
    assertThat(write("sign", locked, "--keystore", key(RSA), "--input-keystore", key(EC))).exists();
  }

  @Test
  void everyLaterWritingKeepsGcmAndRenewsTheMac() throws IOException {
    Path locked = write("encrypt", form(), "--user-password", "pw", "--gcm", "--mac");
    Path stamped = write("stamp", locked, "--password", "pw", "--image", picture("png"));
    Path signed = write("sign", stamped, "--password", "pw", "--keystore", key(EC));
    Path repaired = folder.resolve("repaired.pdf");
    Run.of(Map.of(), "repair", stamped.toString(), "--password", "pw", "-o", repaired.toString());

    for (Path file : List.of(locked, stamped, signed, repaired)) {
      assertThat(read(file, "pw").encryption())
          .extracting(Encryption::cipher, Encryption::mac)
          .containsExactly(Encryption.Cipher.AES_256_GCM, Encryption.Mac.VALID);
    }
  }

  @Test
  void twoSignaturesOnAnEncryptedFilePassDssAndPdfsig() throws Exception {
    Path locked = write("encrypt", form(), "--user-password", "pw");
    Path once =
        write(
            "sign",
            locked,
            "--password",
            "pw",
            "--keystore",
            pkcs12(RSA),
            "--keystore-password",
            "changeit",
            "--reason",
            "Geprüft",
            "--location",
            "Bern",
            "--page",
            "1");
    Path twice =
        write(
            "sign",
            once,
            "--password",
            "pw",
            "--keystore",
            key(EC),
            "--field",
            "Customer",
            "--image",
            picture("jpeg"));

    assertThat(Files.readAllBytes(twice)).startsWith(Files.readAllBytes(once));
    assertThat(read(twice, "pw").signatures())
        .extracting(
            Signature::fieldName,
            Signature::trust,
            Signature::signerName,
            Signature::reason,
            signature -> signature.laterChanges().stream().map(LaterChange::kind).toList())
        .containsExactly(
            tuple("Customer", Signature.Trust.TRUSTED, "Audit", null, List.of()),
            tuple(
                "Signature1",
                Signature.Trust.TRUSTED,
                "Zoë Müller",
                "Geprüft",
                List.of(LaterChange.Kind.SIGNATURE)));
    assertThat(Dss.verdict(Files.readAllBytes(twice), STORE, "pw"))
        .isEqualTo("PAdES-BASELINE-B TOTAL_PASSED, PAdES-BASELINE-B TOTAL_PASSED");
    assertThat(
            program("pdfsig", "-nocert", "-no-ocsp", "-upw", "pw", twice)
                .split("Signature is Valid", -1))
        .hasSize(3);
  }

  @Test
  void aTimeStampServerMakesLevelTAndItsFailureLeavesNoFile() throws IOException {
    TestIdentity clock = ROOT.issue("Clock", Role.TIME_STAMPS);
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/stamp",
        exchange -> {
          byte[] answer =
              clock
                  .answer(
                      new TimeStampRequest(exchange.getRequestBody().readAllBytes()), Instant.now())
                  .getEncoded();
          exchange.sendResponseHeaders(
              "Basic bWU6aHVzaA==".equals(exchange.getRequestHeaders().getFirst("Authorization"))
                  ? 200
                  : 401,
              answer.length);
          exchange.getResponseBody().write(answer);
          exchange.close();
        });
    server.start();
    try {
      String address = "@127.0.0.1:" + server.getAddress().getPort() + "/stamp";
      Path signed =
          write(
              "sign", form(), "--keystore", key(EC), "--timestamp-url", "http://me:hush" + address);

      assertThat(read(signed, "").signatures().get(1).timestamp().trust())
          .isEqualTo(Signature.Trust.TRUSTED);
      assertThat(Dss.verdict(Files.readAllBytes(signed), STORE, null))
          .isEqualTo("PAdES-BASELINE-T TOTAL_PASSED");
      assertThat(
              refusal(
                  3,
                  "sign",
                  form(),
                  "--keystore",
                  key(EC),
                  "--timestamp-url",
                  "http://me:wrong" + address))
          .contains("HTTP status 401")
          .doesNotContain("wrong");
    } finally {
      server.stop(0);
    }
  }

  @Test
  void wrongRequestsAreRefusedWithTheirCause() throws IOException {
    Path certified =
        Files.write(
            folder.resolve("certified.pdf"),
            RevisedPdf.payment()
                .sign(
                    "/Reference [<< /TransformMethod /DocMDP /TransformParams << /P 1 >> >>]",
                    data -> EC.sign(data, "SHA256", null))
                .bytes());
    Path damaged =
        file("damaged.pdf", Files.readString(form(), ISO_8859_1).replace("startxref", "startxre"));

    assertThat(refusal(2, "sign", certified, "--keystore", key(EC)))
        .contains("forbids this change");
    assertThat(refusal(2, "sign", certified, "--keystore", key(EC), "--field", "Signature1"))
        .contains("signed already");
    assertThat(refusal(1, "sign", damaged, "--keystore", key(EC))).contains("run repair");
    assertThat(refusal(2, "sign", form(), "--keystore", pkcs12(RSA), "--keystore-password", "hush"))
        .contains("password is wrong")
        .doesNotContain("hush");
    assertThat(refusal(2, "encrypt", form(), "--user-password", "")).contains("not empty");
    assertThat(refusal(2, "stamp", form(), "--image", form())).contains("neither a PNG nor a JPEG");
    assertThat(refusal(2, "stamp", form(), "--image", picture("png"), "--box", "600,0,100,50"))
        .contains("does not lie on page 1");
    assertThat(
            Run.of(
                    Map.of(),
                    "write",
                    "encrypt",
                    form().toString(),
                    "--user-password",
                    "pw",
                    "-o",
                    form().toString())
                .err())
        .contains("would replace its input");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 90, 180, 270})
  void aStampIsUprightAndInItsBoxOnATurnedPageSignedOrNot(int rotation) throws IOException {
    Path page =
        Files.write(
            folder.resolve("turned.pdf"),
            TestPdf.page("2 0 0 2 0 0 cm q q")
                .pageEntries("/Rotate " + rotation + " /CropBox [20 30 420 330]")
                .bytes());

    for (Path input : List.of(page, write("sign", page, "--keystore", key(EC)))) {
      Path stamped = write("stamp", input, "--image", picture("png"), "--box", "100,50,80,40");
      read(stamped, "");
      try (PDDocument theirs = Loader.loadPDF(stamped.toFile())) {
        BufferedImage drawn = new PDFRenderer(theirs).renderImage(0);
        assertThat(List.of(drawn.getRGB(110, 55), drawn.getRGB(170, 55), drawn.getRGB(110, 85)))
            .containsExactly(0xFFFF0000, -1, -1);
      }
    }
  }

  @Test
  void aSignatureOverASignedNumberIsWarnedOf() throws IOException {
    Path signed = write("sign", form(), "--keystore", key(EC));

    assertThat(warnings("sign", signed, "--keystore", key(EC), "--box", "72,82,180,60"))
        .contains("covers what an earlier signature signed");
    assertThat(warnings("sign", signed, "--keystore", key(EC), "--page", "1")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"2, 3, 1", "3, 3, 3", "4, 1, 3", "5, 1, 1", "6, 3, 1", "7, 3, 3", "8, 1, 3"})
  void aPhotographIsTurnedAsItsExifDataSays(int orientation, int across, int down)
      throws IOException {
    byte[] jpeg = Files.readAllBytes(picture("jpeg"));
    String exif =
        "ffe100224578696600004d4d002a0000000800010112000300000001000"
            + orientation
            + "000000000000";
    Path photograph =
        Files.write(
            folder.resolve("photograph.jpg"),
            HexFormat.of()
                .parseHex("ffd8" + exif + HexFormat.of().formatHex(jpeg, 2, jpeg.length)));
    int width = orientation > 4 ? 40 : 80;
    int height = 120 - width;

    Path stamped =
        write("stamp", form(), "--image", photograph, "--box", "0,0," + width + "," + height);

    try (PDDocument theirs = Loader.loadPDF(stamped.toFile())) {
      int pixel =
          new PDFRenderer(theirs).renderImage(0).getRGB(width * across / 4, height * down / 4);
      assertThat(pixel & 0xE0E0E0).as("the red quarter").isEqualTo(0xE00000);
    }
  }

  @Test
  void aStampedFieldStaysUnsigned() throws IOException {
    Path stamped = write("stamp", form(), "--image", picture("jpeg"), "--field", "Customer");

    assertThat(read(stamped, "").signatures())
        .extracting(Signature::integrity)
        .containsExactly(Signature.Integrity.UNSIGNED);
    try (PDDocument theirs = Loader.loadPDF(stamped.toFile())) {
      assertThat(
              theirs
                  .getPage(0)
                  .getAnnotations()
                  .get(0)
                  .getNormalAppearanceStream()
                  .getResources()
                  .getXObjectNames())
          .hasSize(1);
    }
  }
}
