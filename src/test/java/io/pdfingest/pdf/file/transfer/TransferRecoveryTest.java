package io.pdfingest.pdf.file.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.pdf.Samples;
import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.file.crypt.Fixtures;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.Failure;
import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.pdf.model.Status;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransferRecoveryTest {
  private static final byte[] PLAIN =
      Samples.compressed(Samples.lines(150, 1), Samples.lines(150, 2), Samples.lines(150, 3));
  private static final String TEXT = TestPdf.read(PLAIN).text();

  private static String gzip(String pdf) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(Samples.bytes(pdf));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Samples.text(bytes.toByteArray());
  }

  private static String base64(String pdf) {
    return Base64.getMimeEncoder().encodeToString(Samples.bytes(pdf));
  }

  private static String chunked(String pdf) {
    StringBuilder chunks = new StringBuilder();
    for (int at = 0; at < pdf.length(); at += 700) {
      String chunk = pdf.substring(at, Math.min(pdf.length(), at + 700));
      chunks
          .append(Integer.toHexString(chunk.length()))
          .append("\r\n")
          .append(chunk)
          .append("\r\n");
    }
    return chunks + "0\r\n\r\n";
  }

  private static String multipart(String pdf) {
    return "--x1\r\nContent-Disposition: form-data; name=note\r\n\r\nhello\r\n--x1\r\nContent-Type: application/pdf\r\n\r\n"
        + pdf
        + "\r\n--x1--\r\n";
  }

  private static String utf8(String pdf) {
    return Samples.text(pdf.getBytes(UTF_8));
  }

  private record Mishap(UnaryOperator<String> change, RecoveryCode... codes) {
    @Override
    public String toString() {
      return Arrays.toString(codes);
    }
  }

  static Stream<Mishap> mishaps() {
    return Stream.of(
        new Mishap(TransferRecoveryTest::gzip, RecoveryCode.GZIP_DECODED),
        new Mishap(TransferRecoveryTest::base64, RecoveryCode.BASE64_DECODED),
        new Mishap(
            pdf -> "\"data:application/pdf;base64," + base64(pdf).replace("\r\n", "\\n") + "\"\n",
            RecoveryCode.BASE64_DECODED),
        new Mishap(TransferRecoveryTest::chunked, RecoveryCode.HTTP_CHUNKS_JOINED),
        new Mishap(TransferRecoveryTest::multipart, RecoveryCode.MULTIPART_UNWRAPPED),
        new Mishap(
            pdf -> multipart(base64(pdf)),
            RecoveryCode.MULTIPART_UNWRAPPED,
            RecoveryCode.BASE64_DECODED),
        new Mishap(
            pdf -> "HTTP/1.1 200 OK\r\nA: b\r\n\r\n" + chunked(gzip(pdf)),
            RecoveryCode.HTTP_CHUNKS_JOINED,
            RecoveryCode.GZIP_DECODED),
        new Mishap(TransferRecoveryTest::utf8, RecoveryCode.UTF8_CONVERSION_UNDONE),
        new Mishap(
            pdf -> utf8("\uFEFF" + pdf.replace('\u0080', '€').replace('\u009C', 'œ')),
            RecoveryCode.UTF8_CONVERSION_UNDONE),
        new Mishap(pdf -> pdf.replace("\n", "\r\n"), RecoveryCode.CRLF_CONVERSION_UNDONE),
        new Mishap(
            pdf -> utf8(pdf.replace("\n", "\r\n")),
            RecoveryCode.UTF8_CONVERSION_UNDONE,
            RecoveryCode.CRLF_CONVERSION_UNDONE),
        new Mishap(
            pdf -> pdf.substring(0, 3000) + pdf.substring(2488),
            RecoveryCode.REPEATED_BLOCK_REMOVED),
        new Mishap(
            pdf -> pdf.substring(0, 900) + pdf.substring(0, 4000) + pdf,
            RecoveryCode.DOWNLOAD_RESTARTED),
        new Mishap(pdf -> pdf + pdf, RecoveryCode.DOWNLOAD_RESTARTED),
        new Mishap(pdf -> pdf + pdf.substring(0, 2000), RecoveryCode.DOWNLOAD_RESTARTED));
  }

  @ParameterizedTest
  @MethodSource("mishaps")
  void whatDestroysNothingIsUndoneAndNamed(Mishap mishap) {
    for (byte[] sound : List.of(PLAIN, Samples.encryptedWithObjectStreams(PLAIN))) {
      TestPdf.Result result = Samples.read(mishap.change().apply(Samples.text(sound)));

      assertThat(result.repairs()).containsExactly(mishap.codes());
      assertThat(result.document().status()).isEqualTo(Status.RECOVERED);
      assertThat(result.text()).isEqualTo(TEXT);
    }
  }

  @Test
  void twoPdfsAreBothReadEvenIfTheirOffsetsAreEqual() {
    TestPdf.Result result =
        Samples.read(
            Samples.pages("one", "two")
                + Samples.pages("uno", "dos")
                + "\r\n"
                + Samples.pages("drei"));

    assertThat(result.text()).isEqualTo("one\ftwo\funo\fdos\fdrei");
    assertThat(result.repairs()).containsExactly(RecoveryCode.PDFS_CONCATENATED);
    assertThat(Samples.read(Samples.pages("one") + Samples.pages("uno")).text())
        .isEqualTo("one\funo");
  }

  @Test
  void aCutPdfBeforeAnotherIsNoRestartedDownload() {
    String first = Samples.pages("one");
    TestPdf.Result result =
        Samples.read(first.substring(0, first.indexOf("xref")) + Samples.pages("uno"));

    assertThat(result.text()).isEqualTo("one\funo");
    assertThat(result.repairs())
        .contains(RecoveryCode.PDFS_CONCATENATED)
        .doesNotContain(RecoveryCode.DOWNLOAD_RESTARTED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "an archive's own header"})
  void anAttachedPdfIsNotTakenForASecondOne(String before) {
    String pdf =
        Samples.text(
            TestPdf.page(Samples.show("outer")).stream(9, "", before + Samples.pages("inner"))
                .bytes());

    assertThat(Samples.read(pdf.substring(0, pdf.lastIndexOf("startxref"))).text())
        .isEqualTo("outer");
  }

  @Test
  void aSignatureDoesNotCoverAPdfThatFollowsIt() {
    String signed = Samples.text(Fixtures.file("signed-rsa"));

    assertThat(Samples.read(signed).document().signatures().get(0).coversWholeFile()).isTrue();
    assertThat(
            Samples.read(signed + Samples.pages("added"))
                .document()
                .signatures()
                .get(0)
                .coversWholeFile())
        .isFalse();
  }

  @Test
  void aWrapperAroundSomethingElseIsStillNoPdf() {
    assertThat(Samples.read(gzip("a log file")).document().error().message())
        .contains("gzip-compressed");
  }

  @Test
  void aCutWrapperGivesWhatItStillHoldsAndAdmitsTheLoss() {
    String packed = gzip(Samples.text(PLAIN));
    TestPdf.Result result = Samples.read(packed.substring(0, packed.length() * 2 / 3));

    assertThat(result.document().status()).isEqualTo(Status.PARTIAL);
    assertThat(result.text()).startsWith(TEXT.substring(0, TEXT.indexOf('\f')));
  }

  @Test
  void aFileThatWasReadAsUtf8IsNotCalledEncrypted() {
    Failure error = TestPdf.read(new String(PLAIN, UTF_8).getBytes(UTF_8)).document().error();

    assertThat(error.code()).isEqualTo(ErrorCode.MALFORMED);
    assertThat(error.message()).contains("read as UTF-8 text");
  }

  @Test
  void aFileWrittenWithCrLfIsLeftAsItIs() {
    String pdf =
        Samples.pages("one")
            .replace("\n", "\r\n")
            .replaceAll("startxref\r\n\\d+", "startxref\r\n1")
            .replace("stream\r\nBT", "stream\r\n BT");

    assertThat(Samples.read(pdf).repairs())
        .contains(RecoveryCode.XREF_RECOVERED)
        .doesNotContain(RecoveryCode.CRLF_CONVERSION_UNDONE);
  }

  @Test
  void carriageReturnsThatATransferRemovedArePutBack() {
    String content =
        Samples.show("one") + "\r\n" + Samples.lines(9, 1) + "\r\n" + Samples.lines(1, 2);
    byte[] sound =
        TestPdf.page("").stream(
                2001, "/Filter /FlateDecode", Samples.deflate(content, Deflater.NO_COMPRESSION))
            .bytes();
    TestPdf.Result result = Samples.read(Samples.text(sound).replace("\r\n", "\n"));

    assertThat(result.repairs())
        .containsExactly(RecoveryCode.XREF_RECOVERED, RecoveryCode.BYTE_CORRECTED);
    assertThat(result.text()).isEqualTo(TestPdf.read(sound).text());
  }

  @Test
  void wrongChecksumsAreAHabitOnlyIfNearlyAllAreWrong() {
    byte[] all = PLAIN.clone();
    byte[] one = PLAIN.clone();
    Pattern.compile("\nendstream")
        .matcher(Samples.text(PLAIN))
        .results()
        .forEach(
            end -> {
              all[end.start() - 1] ^= 0x5A;
              all[end.start() - 3] ^= 0x21;
            });
    one[Samples.text(PLAIN).indexOf("\nendstream") - 1] ^= 0x5A;

    assertThat(TestPdf.read(all).repairs()).containsOnly(RecoveryCode.CHECKSUMS_IGNORED);
    assertThat(TestPdf.read(all).text()).isEqualTo(TEXT);
    assertThat(TestPdf.read(one).document().status()).isEqualTo(Status.PARTIAL);
    for (int keyBits : new int[] {40, 256}) {
      TestPdf.Result encrypted = TestPdf.read(Samples.encrypted(all, keyBits));
      assertThat(encrypted.repairs()).containsOnly(RecoveryCode.CHECKSUMS_IGNORED);
      assertThat(encrypted.text()).isEqualTo(TEXT);
    }
  }
}
