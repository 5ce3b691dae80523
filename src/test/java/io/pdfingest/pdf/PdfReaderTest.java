package io.pdfingest.pdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.Status;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PdfReaderTest {
  private static final String HELLO = "BT /Helvetica 12 Tf 72 700 Td (Hello there) Tj ET";
  private static final String IMAGE = " 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q ";

  @Test
  void onlyTheChosenPagesAreReadAndAllAreCounted() {
    var result = TestPdf.page(HELLO, HELLO, HELLO).option("pages", "2,9").readAll();
    assertThat(result.pages()).extracting(Page::number).containsExactly(2);
    assertThat(result.document().pageCount()).isEqualTo(3);
  }

  @Test
  void theCallersOwnExceptionIsNotTakenForABadDocument() {
    var diskFull = new UncheckedIOException(new IOException("disk full"));
    assertThatThrownBy(
            () ->
                new PdfReader()
                    .read(
                        ByteBuffer.wrap(TestPdf.page(HELLO).bytes()),
                        ReadOptions.DEFAULTS,
                        Credentials.NONE,
                        page -> {
                          throw diskFull;
                        }))
        .isSameAs(diskFull);
  }

  @Test
  void plainTextIsTheTextOfTheFullReading(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("rich.pdf"), RichPdf.bytes());
    List<String> texts = new ArrayList<>();
    new PdfReader().readText(file, ReadOptions.DEFAULTS, Credentials.NONE, texts::add);
    assertThat(String.join("\f", texts))
        .isNotBlank()
        .isEqualTo(TestPdf.read(RichPdf.bytes()).text());
  }

  @Test
  void aScanNeedsOcrEvenWithAStamp() {
    assertThat(TestPdf.page("q 612 0 0 792" + IMAGE).read().needsOcr()).isTrue();
    assertThat(
            TestPdf.page(
                    "q 612 0 0 792" + IMAGE + "BT /Helvetica 8 Tf 500 10 Td (ABC-000017) Tj ET")
                .read()
                .needsOcr())
        .isTrue();
  }

  @Test
  void aBlankPageALogoOrAScanWithAnOcrLayerNeedsNone() {
    assertThat(TestPdf.page("").read().needsOcr()).isFalse();
    assertThat(TestPdf.page("q 60 0 0 60" + IMAGE).read().needsOcr()).isFalse();
    assertThat(TestPdf.page("q 612 0 0 792" + IMAGE + "3 Tr " + HELLO).read().needsOcr()).isFalse();
  }

  @Test
  void textThatIsMostlyUnmappedNeedsOcrAndIsNoRepair() {
    var result =
        TestPdf.page("BT /F 12 Tf 72 700 Td <01020341> Tj ET")
            .font(
                "F",
                "<< /Type /Font /Subtype /Type1 /BaseFont /Odd /FirstChar 1 /LastChar 3 /Widths [500 500 500] /Encoding << /Differences [1 /blob /smudge /squiggle] >> >>")
            .readAll();
    assertThat(result.pages().get(0).unmappedGlyphs()).isEqualTo(3);
    assertThat(result.pages().get(0).needsOcr()).isTrue();
    assertThat(result.document().status()).isEqualTo(Status.OK);
  }
}
