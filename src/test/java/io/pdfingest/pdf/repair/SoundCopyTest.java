package io.pdfingest.pdf.repair;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.pdf.Copies;
import io.pdfingest.pdf.CopyFuzzer;
import io.pdfingest.pdf.RichPdf;
import io.pdfingest.pdf.Samples;
import io.pdfingest.pdf.TestPdf;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.Limit;
import io.pdfingest.pdf.config.Limits;
import io.pdfingest.pdf.file.OpenDocument;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.pdf.model.Status;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.zip.Deflater;
import javax.imageio.ImageIO;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SoundCopyTest {
  private static final String PROSE =
      "The quick brown fox jumps over the lazy dog and then rests in the shade";
  private static final byte[] COMPRESSED =
      Samples.compressed(Samples.lines(12, 1), Samples.lines(12, 2), Samples.show(PROSE));
  private static final List<byte[]> FILES =
      List.of(
          COMPRESSED,
          Samples.withObjectStreams(COMPRESSED),
          Samples.bytes(Samples.pages(PROSE, "two", "three")));

  private static OpenDocument open(byte[] pdf) {
    return Copies.open(pdf, Credentials.NONE, Limits.DEFAULTS);
  }

  private static String content(byte[] copy) {
    return Samples.text(open(copy).page(1).dictionary().stream("Contents").decoded());
  }

  private static PdfDictionary repairedFont(byte[] copy) {
    PdfDictionary fonts = open(copy).page(1).resources().dictionaryOrEmpty("Font");
    return fonts.dictionaryOrEmpty(
        fonts.keys().stream()
            .filter(name -> name.startsWith("Repaired"))
            .findFirst()
            .orElseThrow());
  }

  @Property(seed = "15", tries = 200, shrinking = ShrinkingMode.OFF)
  void aCopyHasTheDamagedFilesTextAndAnEmptyLog(
      @ForAll @IntRange(max = 2) int file, @ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder pdf = new StringBuilder(Samples.text(FILES.get(file)));
    for (int changes = 1 + random.nextInt(3); changes > 0 && pdf.length() > 400; changes--) {
      int at = random.nextInt(pdf.length() - 200);
      int length = 1 + random.nextInt(200);
      switch (random.nextInt(5)) {
        case 0 -> pdf.setLength(pdf.length() / 2 + at / 2);
        case 1 -> pdf.replace(at, at + length, "\0".repeat(length));
        case 2 -> pdf.delete(at, at + length);
        case 3 -> pdf.insert(at, pdf.substring(at, at + length));
        default -> pdf.setCharAt(at, (char) random.nextInt(256));
      }
    }
    byte[] damaged = Samples.bytes(pdf.toString());
    TestPdf.Result read = TestPdf.read(damaged);
    if (read.document().error() == null) {
      Copies.checked(damaged);
    } else {
      CopyFuzzer.fuzzerTestOneInput(damaged);
    }
  }

  @Test
  void soundStreamsAreCopiedByteForByte() {
    byte[] stored = Samples.deflate(Samples.lines(30, 1), Deflater.BEST_SPEED);
    byte[] pdf = TestPdf.page("").stream(2001, "/Filter /FlateDecode", stored).bytes();

    assertThat(Samples.text(Copies.checked(pdf))).contains(Samples.text(stored));
  }

  @Test
  void everyPartOfARichFileSurvivesTheLossOfItsCrossReference() {
    byte[] sound = RichPdf.bytes();
    TestPdf.Result original = TestPdf.read(sound);
    TestPdf.Result copy =
        TestPdf.read(Copies.checked(Samples.bytes(Samples.text(sound).replace("startxref", ""))));

    assertThat(original.document().outline()).isNotEmpty();
    assertThat(copy.pages()).usingRecursiveComparison().isEqualTo(original.pages());
    assertThat(copy.document())
        .usingRecursiveComparison()
        .ignoringFields("pdfVersion", "version")
        .isEqualTo(original.document());
  }

  @Test
  void faultyOperatorsAreLeftOutAndBracketsAreClosed() {
    byte[] copy =
        Copies.checked(
            TestPdf.page(
                    "Q EMC q junk 1 2 3 w /Gone Do /Gone gs BT /Helvetica 9 Tf 72 700 Td (a)(b) Tj")
                .bytes());

    assertThat(content(copy))
        .isEqualTo("q\n3 w\nBT\n/Helvetica 9 Tf\n72 700 Td\n[(a)(b)] TJ\nET\nQ\n");
  }

  @Test
  void aPagePastALimitIsCopiedWhole() {
    byte[] pdf = TestPdf.page("junk " + Samples.lines(50, 1)).bytes();

    assertThat(
            content(
                Copies.of(
                    pdf, Credentials.NONE, Limits.DEFAULTS.with(Limit.MAX_PAGE_OPERATIONS, 20))))
        .contains("line49");
  }

  @Test
  void aLostFontBecomesAStandardOneInPagesAndForms() {
    String text = Samples.show(PROSE).replace("/Helvetica", "/Gone");
    byte[] pdf =
        TestPdf.page(text + " /Form Do").resources("/XObject << /Form 9 0 R >>").stream(
                9, "/Subtype /Form /BBox [0 0 612 792]", text.replace("700", "600"))
            .bytes();

    byte[] copy = Copies.checked(pdf);

    assertThat(TestPdf.read(copy).text()).isEqualTo(PROSE + "\n" + PROSE);
    assertThat(repairedFont(copy).name("Subtype")).isEqualTo("Type1");
  }

  @Test
  void aLostFontOfTwoByteCodesGetsAnEmbeddedProgram() {
    String codes = HexFormat.of().formatHex(PROSE.getBytes(UTF_16BE));
    byte[] copy =
        Copies.checked(TestPdf.page("BT /Gone 9 Tf 72 700 Td <" + codes + "> Tj ET").bytes());

    assertThat(TestPdf.read(copy).text()).isEqualTo(PROSE);
    assertThat(
            FontParts.described(repairedFont(copy)).dictionaryOrEmpty("FontDescriptor").stream(
                "FontFile2"))
        .isNotNull();
  }

  @Test
  void aFontUnderADamagedKeyIsFoundAndKept() {
    byte[] pdf = Samples.bytes(Samples.pages("Zq xK").replace("/Font <<", "/Fo#t <<"));

    assertThat(TestPdf.read(pdf).document().status()).isEqualTo(Status.RECOVERED);
    assertThat(repairedFont(Copies.checked(pdf)).name("BaseFont")).isEqualTo("Helvetica");
  }

  @Test
  void theLostRowsOfAnImageAreBlank() {
    byte[] rows = Samples.deflate("\0".repeat(40), Deflater.NO_COMPRESSION);
    byte[] pdf =
        TestPdf.page("/Im Do").resources("/XObject << /Im 9 0 R >>").stream(
                9,
                "/Subtype /Image /Width 4 /Height 10 /BitsPerComponent 8 /ColorSpace /DeviceGray /Filter /FlateDecode",
                Arrays.copyOf(rows, 15))
            .bytes();

    assertThat(
            Samples.text(
                open(Copies.checked(pdf)).page(1).resources().dictionaryOrEmpty("XObject").stream(
                        "Im")
                    .decoded()))
        .isEqualTo("\0".repeat(8) + "\u00FF".repeat(32));
  }

  @Test
  void aCutJpegIsEndedAndOneWithoutItsTablesIsBlank() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageIO.write(new BufferedImage(64, 64, BufferedImage.TYPE_BYTE_GRAY), "jpeg", out);
    byte[] jpeg = out.toByteArray();
    String entries =
        "/Subtype /Image /Width 64 /Height 64 /BitsPerComponent 8 /ColorSpace /DeviceGray /Filter /DCTDecode";
    byte[] pdf =
        TestPdf.page("junk").resources("/XObject << /Cut 8 0 R /Bare 9 0 R >>").stream(
                8, entries, Arrays.copyOf(jpeg, jpeg.length - 10))
            .stream(9, entries, Arrays.copyOf(jpeg, 40))
            .bytes();

    PdfDictionary images =
        open(Copies.checked(pdf)).page(1).resources().dictionaryOrEmpty("XObject");

    assertThat(images.stream("Cut").decoded()).hasSize(jpeg.length - 8).endsWith(0xFF, 0xD9);
    assertThat(images.stream("Bare").dictionary().integer("Width", 0)).isEqualTo(1);
  }

  @Test
  void aFaultyEncryptionDictionaryIsCorrected() {
    String pdf = Samples.text(Samples.encrypted(COMPRESSED, 128));

    assertThat(
            open(Copies.checked(Samples.bytes(pdf.replace("/R 4", "    ").replace("/CF", "/XX"))))
                .decryptor())
        .isNotNull();
  }

  @ParameterizedTest
  @CsvSource({"128, U", "256, U", "256, Perms"})
  void aCorruptedPasswordEntryIsCorrected(int keyBits, String key) {
    StringBuilder pdf = new StringBuilder(Samples.text(Samples.encrypted(COMPRESSED, keyBits)));
    int digit = pdf.indexOf("/" + key + " <") + key.length() + 6;
    pdf.setCharAt(digit, pdf.charAt(digit) == '0' ? '1' : '0');
    byte[] damaged = Samples.bytes(pdf.toString());

    assertThat(TestPdf.read(damaged).document().status()).isEqualTo(Status.RECOVERED);
    assertThat(open(Copies.checked(damaged)).decryptor()).isNotNull();
  }

  @Test
  void tagsThatLoopAreLeftOut() {
    byte[] pdf =
        TestPdf.page("/P <</MCID 0>> BDC " + Samples.show("one") + " EMC")
            .pageEntries("/StructParents 0")
            .catalog("/StructTreeRoot << /K 8 0 R /ParentTree << /Nums [0 [8 0 R]] >> >>")
            .object(8, "<< /S /P /P 8 0 R /K 0 >>")
            .bytes();

    assertThat(TestPdf.read(pdf).repairs()).containsExactly(RecoveryCode.STRUCTURE_TREE_IGNORED);
    assertThat(open(Copies.checked(pdf)).catalog().has("StructTreeRoot")).isFalse();
  }

  @Test
  void dataUnderAGarbledFilterIsLostAndUnderAnUnknownOneIsKept() {
    Function<String, byte[]> under =
        name -> TestPdf.page("").stream(2001, "/Filter /" + name, "opaque").bytes();

    assertThat(content(Copies.checked(under.apply("FlateDec0de")))).isEmpty();
    assertThat(
            Samples.text(Copies.of(under.apply("BrotliDecode"), Credentials.NONE, Limits.DEFAULTS)))
        .contains("/BrotliDecode", "opaque");
  }

  @Test
  void anXmpPacketWithABareAmpersandIsMended() {
    String packet = "<rdf:RDF><rdf:Description dc:title='R&D'/></rdf:RDF>";
    byte[] pdf = TestPdf.page("").catalog("/Metadata 9 0 R").stream(9, "", packet).bytes();

    assertThat(TestPdf.read(Copies.checked(pdf)).document().metadata().title()).isEqualTo("R&D");
  }

  @Test
  void aSurvivingFontsDefaultWidthIsNotTakenForALostFonts() {
    byte[] pdf =
        TestPdf.page(Samples.show(PROSE).replace("/Helvetica", "/Gone"))
            .object(8, "<< /Font << /Gone 9 0 R >> >>")
            .object(
                9,
                "<< /Type /Font /Subtype /TrueType /BaseFont /Book /Encoding /WinAnsiEncoding /FirstChar 32 /Widths [250] /FontDescriptor << /MissingWidth 950 >> >>")
            .bytes();

    assertThat(TestPdf.read(Copies.checked(pdf)).pages().get(0).lines().get(0).box().right())
        .isLessThan(500);
  }

  @Test
  void aLigatureThatNoFallbackFontHasIsDrawnAsItsLetters() {
    byte[] pdf =
        TestPdf.page("BT /Own 12 Tf 72 700 Td (a di\\013erent o\\013er) Tj ET")
            .resources("/Font << /Own 9 0 R >>")
            .object(
                9,
                "<< /Type /Font /Subtype /Type1 /BaseFont /Book /FontDescriptor << /Flags 32 /FontFile 8 0 R >> /Encoding << /BaseEncoding /WinAnsiEncoding /Differences [11 /ff] >> >>")
            .stream(8, "/Filter /FlateDecode", Arrays.copyOf(Samples.deflate(PROSE), 20))
            .bytes();

    byte[] copy = Copies.checked(pdf);

    assertThat(TestPdf.read(copy).text()).isEqualTo("a different offer");
    assertThat(content(copy)).containsPattern("\\(f\\)[-\\d. ]+\\(f\\)");
  }

  @Test
  void aLigatureFarWiderThanItsLettersStaysOneGlyph() {
    byte[] pdf =
        TestPdf.page("BT /Own 12 Tf 72 700 Td (fgf) Tj ET")
            .resources("/Font << /Own 9 0 R >>")
            .object(
                9,
                "<< /Type /Font /Subtype /Type1 /BaseFont /Book /FirstChar 102 /Widths [200 900] /FontDescriptor << /Flags 32 /FontFile 8 0 R >> /Encoding << /Differences [102 /f /ff] >> >>")
            .stream(8, "/Filter /FlateDecode", Arrays.copyOf(Samples.deflate(PROSE), 20))
            .bytes();

    assertThat(TestPdf.read(Copies.checked(pdf)).text()).isEqualTo("ffff");
  }

  @Test
  void widthsThatAreCutOffAreNotTakenAsTheDefault() {
    byte[] pdf =
        TestPdf.page(Samples.show(PROSE).replace("/Helvetica", "/Own"))
            .resources("/Font << /Own 9 0 R >>")
            .object(
                9,
                "<< /Type /Font /Subtype /TrueType /BaseFont /Book /Encoding /WinAnsiEncoding /FontDescriptor << /MissingWidth 950 >> /FirstChar 32 /LastChar 126 /Widths [250] >>")
            .bytes();

    assertThat(TestPdf.read(pdf).pages().get(0).lines().get(0).box().right()).isLessThan(500);
  }

  @Test
  void anAttachmentWhoseDataIsLostIsLeftOut() {
    byte[] pdf =
        TestPdf.page("")
            .catalog(
                "/Names << /EmbeddedFiles << /Names [(a) << /F (a) /EF << /F 77 0 R >> >>] >> >>")
            .bytes();

    assertThat(TestPdf.read(Copies.checked(pdf)).document().attachments()).isEmpty();
  }

  @Test
  void aFieldThatIsItsOwnParentIsKept() {
    byte[] pdf =
        TestPdf.page("")
            .catalog("/AcroForm << /Fields [8 0 R] >>")
            .object(8, "<< /T (name) /FT /Tx /V (Ada) /Parent 8 0 R >>")
            .bytes();

    assertThat(TestPdf.read(Copies.checked(pdf)).document().formFields()).hasSize(1);
  }

  @Test
  void faultyAnnotationsOutlinesAndMetadataAreMended() {
    byte[] pdf =
        TestPdf.page(Samples.show("one"))
            .pageEntries("/Annots [(text) 8 0 R 77 0 R]")
            .object(8, "<< /Rect [1 2] /Dest [1001 0 R /Fit] >>")
            .catalog("/Outlines 5 0 R /Metadata 9 0 R")
            .object(5, "<< /First 6 0 R >>")
            .object(6, "<< /Title (Loop) /Next 6 0 R >>")
            .stream(9, "/Type /Metadata", "<x:xmpmeta><")
            .bytes();

    TestPdf.Result copy = TestPdf.read(Copies.checked(pdf));

    assertThat(copy.document().outline()).hasSize(1);
    assertThat(copy.pages().get(0).annotations()).hasSize(1);
  }

  @Test
  void twoPdfsBecomeOneWithTheirOutlinesAndTheSecondsEncryption() {
    Function<String, byte[]> titled =
        title ->
            TestPdf.page(Samples.show(title))
                .catalog("/Outlines 5 0 R")
                .object(5, "<< /First 6 0 R /Last 6 0 R >>")
                .object(6, "<< /Title (" + title + ") /Parent 5 0 R /Dest [1001 0 R /Fit] >>")
                .bytes();

    Document copy =
        TestPdf.read(
                Copies.checked(
                    Samples.bytes(
                        Samples.text(titled.apply("one"))
                            + Samples.text(Samples.encrypted(titled.apply("two"), 128)))))
            .document();

    assertThat(copy.outline())
        .map(item -> item.title() + item.page())
        .containsExactly("one1", "two2");
    assertThat(copy.encryption()).isNotNull();
  }
}
