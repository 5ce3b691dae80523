package io.pdfingest.pdf.file.filter;

import static io.pdfingest.pdf.Samples.bytes;
import static io.pdfingest.pdf.Samples.deflate;
import static io.pdfingest.pdf.Samples.text;
import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.pdf.Samples;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.Limit;
import io.pdfingest.pdf.config.Limits;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.context.Faults;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.context.RepairTrials;
import io.pdfingest.pdf.file.OpenDocument;
import io.pdfingest.pdf.file.syntax.Parser;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfName;
import io.pdfingest.pdf.file.syntax.PdfNull;
import io.pdfingest.pdf.file.syntax.PdfNumber;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.PdfStream;
import io.pdfingest.pdf.model.RecoveryCode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.filter.FilterFactory;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FiltersTest {
  private static final String FLATE = "/Filter /FlateDecode";
  private static final String CONTENT = Samples.lines(40, 1);

  private final List<RecoveryCode> faults = new ArrayList<>();
  private Limits limits = Limits.DEFAULTS;

  private String decode(String entries, byte[] data) {
    return decode(entries, data, new Budget(limits));
  }

  private String decode(String entries, byte[] data, Budget budget) {
    PdfObject dictionary =
        new Parser(number -> PdfNull.NULL, budget)
            .at(ByteBuffer.wrap(bytes("<<" + entries + ">>")), 0, Faults.IGNORED)
            .object();
    return text(
        new Filters(budget)
            .decode(
                ByteBuffer.wrap(data),
                (PdfDictionary) dictionary,
                (code, detail) -> faults.add(code)));
  }

  private static byte[] encode(String filter, byte[] data) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    FilterFactory.INSTANCE
        .getFilter(filter)
        .encode(new ByteArrayInputStream(data), out, new COSDictionary(), 0);
    return out.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({
    "FlateDecode,Fl",
    "LZWDecode,LZW",
    "ASCII85Decode,A85",
    "ASCIIHexDecode,AHx",
    "RunLengthDecode,RL"
  })
  void undoesWhatAnotherLibraryEncodes(String name, String shortName) throws IOException {
    String data = Samples.lines(900, 2) + "\0".repeat(999) + "\u00FF\u0080!";
    byte[] encoded = encode(name, bytes(data));
    assertThat(decode("/Filter /" + name, encoded)).isEqualTo(data);
    assertThat(decode("/Filter [/A85 /" + shortName + "]", encode("ASCII85Decode", encoded)))
        .isEqualTo(data);
    assertThat(faults).isEmpty();
  }

  @Test
  void aChainStopsAtAnImageCodec() {
    assertThat(decode("/Filter [/AHx /DCTDecode]", bytes("4142>"))).isEqualTo("AB");
    assertThat(faults).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "/Predictor 15 /Columns 2, 000a14 010101 020101 030101 040101, 0a14 0102 0203 0203 0304",
    "/Predictor 2 /Columns 2 /Colors 2, 01020101 ff000201, 01020203 ff000101",
    "/Predictor 2 /Columns 2 /BitsPerComponent 16, 00ff0002, 00ff0101",
    "/Predictor 2 /Columns 8 /BitsPerComponent 1, 90, e0"
  })
  void undoesPredictors(String parameters, String predicted, String expected) {
    byte[] data = deflate(text(HexFormat.of().parseHex(predicted.replace(" ", ""))));
    assertThat(bytes(decode(FLATE + " /DecodeParms <<" + parameters + ">>", data)))
        .asHexString()
        .isEqualToIgnoringCase(expected.replace(" ", ""));
  }

  @Test
  void outputLargerThanAnyGuessIsExact() {
    String data = "0123456789".repeat(900_000);
    assertThat(decode(FLATE, deflate(data)).equals(data)).isTrue();
  }

  @Test
  void dataAfterAnEndMarkIsALoss() {
    String more = "4142434445464748";
    decode("/Filter /AHx", bytes("41>" + more));
    decode("/Filter /A85", bytes("5l~>" + more));
    decode("/Filter /RL", bytes("\0A\u0080" + more));
    decode("/Filter /LZW", bytes("\u0080\u0080" + more));
    decode(FLATE, bytes(text(deflate(more)).repeat(2)));
    assertThat(faults).hasSize(5).containsOnly(RecoveryCode.STREAM_DAMAGED);
  }

  @Test
  void anUnknownFilterGivesNothing() {
    assertThat(decode("/Filter /Rot13Decode", bytes("abc"))).isEmpty();
    assertThat(faults).containsExactly(RecoveryCode.UNSUPPORTED_FILTER);
  }

  @Test
  void faultsAroundWholeFlateDataLoseNothing() {
    String data = text(deflate(Samples.lines(140, 3)));
    assertThat(data).contains("\n");
    for (String faulty :
        List.of(
            "??" + data.substring(2),
            data.substring(2),
            "\n" + data,
            data.substring(0, data.length() - 4),
            data.replace("\n", "\r\n"))) {
      assertThat(decode(FLATE, bytes(faulty))).isEqualTo(Samples.lines(140, 3));
    }
    assertThat(faults).hasSize(5).containsOnly(RecoveryCode.STREAM_REPAIRED);
  }

  @Test
  void aWrongChecksumKeepsTheDataAndAdmitsDoubt() {
    byte[] data = deflate(CONTENT);
    Arrays.fill(data, data.length - 4, data.length, (byte) 7);
    assertThat(decode(FLATE, data)).isEqualTo(CONTENT);
    assertThat(faults).containsExactly(RecoveryCode.STREAM_DAMAGED);
  }

  @Test
  void cutDataKeepsItsStart() {
    byte[] data = deflate(CONTENT);
    String kept = decode(FLATE, Arrays.copyOf(data, data.length / 2));
    assertThat(kept).hasSizeGreaterThan(CONTENT.length() / 4);
    assertThat(CONTENT).startsWith(kept);
    assertThat(faults).containsExactly(RecoveryCode.STREAM_DAMAGED);
  }

  @ParameterizedTest
  @ValueSource(ints = {Deflater.NO_COMPRESSION, Deflater.DEFAULT_COMPRESSION})
  void oneCorruptedByteIsPutRightWhereverItIs(int level) {
    String content = Samples.lines(level == Deflater.NO_COMPRESSION ? 4 : 20, 4);
    Random random = new Random(5);
    for (int at = 2; at < deflate(content, level).length - 4; at += 17) {
      byte[] data = deflate(content, level);
      data[at] ^= (byte) (1 + random.nextInt(255));
      assertThat(decode(FLATE, data, new Budget(limits.with(Limit.MAX_REPAIR_EFFORT, 5))))
          .as("byte %d", at)
          .isEqualTo(content);
    }
    assertThat(faults)
        .contains(RecoveryCode.BYTE_CORRECTED)
        .doesNotContain(RecoveryCode.STREAM_DAMAGED);
  }

  @Test
  void aWrongLiteralIsFoundByArithmeticHoweverLongTheStreamIs() {
    String content = Samples.lines(900, 4);
    byte[] data =
        bytes(text(deflate(content, Deflater.NO_COMPRESSION)).replace("line77)", "lune77)"));
    // Trying each value of each byte would take ten million trials.
    assertThat(decode(FLATE, data, new Budget(limits.with(Limit.MAX_REPAIR_TRIALS, 20_000))))
        .isEqualTo(content);
    assertThat(faults).containsExactly(RecoveryCode.BYTE_CORRECTED);
  }

  @Test
  void aSearchThatIsCutShortNamesTheFlagForADeeperOne() {
    // Data that is no content gives no hint of where its damage is.
    String program = Samples.lines(200, 4);
    byte[] data = deflate(program, Deflater.DEFAULT_COMPRESSION);
    data[data.length - 300] ^= 0x55;
    PdfDictionary font = PdfDictionary.EMPTY.with("Length1", new PdfNumber(1));
    List<String> details = new ArrayList<>();

    new Filters(new Budget(limits))
        .decode(
            ByteBuffer.wrap(data),
            font.with("Filter", new PdfName("FlateDecode")),
            (code, detail) -> details.add(detail));
    byte[] mended =
        new Flate(1 << 20, new Budget(limits.with(Limit.MAX_REPAIR_EFFORT, 50)), () -> false)
            .decode(ByteBuffer.wrap(data), font, false, Faults.IGNORED);

    assertThat(details).singleElement().asString().endsWith("raise --max-repair-effort");
    assertThat(text(mended)).isEqualTo(program);
  }

  @Test
  void noTrialIsSpentOnAStreamThatTheFileEndsIn() {
    String pdf = text(Samples.compressed(CONTENT, CONTENT));
    ByteBuffer cut = ByteBuffer.wrap(bytes(pdf.substring(0, pdf.lastIndexOf("endstream") - 20)));
    ReadContext context = new ReadContext(ReadOptions.DEFAULTS, limits);
    OpenDocument document = OpenDocument.open(cut, Credentials.NONE, context);

    IntStream.of(document.objectNumbers())
        .mapToObj(document::object)
        .filter(PdfStream.class::isInstance)
        .forEach(stream -> ((PdfStream) stream).decoded());

    assertThat(context.repairs().events())
        .anyMatch(event -> event.code() == RecoveryCode.STREAM_DAMAGED);
    assertThat(context.budget().repairTrials().allow(RepairTrials.Purpose.TEXT, 1).left())
        .isEqualTo(new Budget(limits).repairTrials().allow(RepairTrials.Purpose.TEXT, 1).left());
  }

  @Test
  void anEarlierRevisionGetsNoTrialsOfItsOwn() {
    assertThat(
            new Budget(limits)
                .forTimeLeft()
                .repairTrials()
                .allow(RepairTrials.Purpose.TEXT, 1)
                .spend(255))
        .isFalse();
  }

  @Test
  void searchesInFontsLeaveTheTrialsForText() {
    RepairTrials trials = new Budget(limits).repairTrials();
    long forText = trials.allow(RepairTrials.Purpose.TEXT, 1).left();
    RepairTrials.Allowance fonts = trials.allow(RepairTrials.Purpose.FONTS_AND_IMAGES, 1);

    assertThat(fonts.spend(fonts.left())).isTrue();
    assertThat(trials.allow(RepairTrials.Purpose.FONTS_AND_IMAGES, 1).left()).isZero();
    assertThat(trials.allow(RepairTrials.Purpose.TEXT, 1).left())
        .isEqualTo(forText)
        .isLessThan(1_000_000);
  }

  @Test
  void aLonePredictorInAChainIsApplied() throws IOException {
    assertThat(
            decode(
                "/Filter [/AHx /Fl] /DecodeParms << /Predictor 12 /Columns 2 >>",
                encode("ASCIIHexDecode", deflate("\0ab\2\2\2"))))
        .isEqualTo("abcd");
    assertThat(faults).containsExactly(RecoveryCode.OBJECT_REPAIRED);
  }

  @Test
  void withNoTrialsLeftGarbledContentIsCutOff() {
    limits = limits.with(Limit.MAX_REPAIR_TRIALS, 0);
    String content = "BT (one) Tj ET\nBT (two) Tj ET\nBT (three) Tj ET\n";
    byte[] data =
        bytes(text(deflate(content, Deflater.NO_COMPRESSION)).replace("BT (two", "Bx (two"));
    assertThat(decode(FLATE, data)).isEqualTo("BT (one) Tj ET");
    assertThat(faults).containsExactly(RecoveryCode.STREAM_DAMAGED);
  }

  @ParameterizedTest
  @ValueSource(ints = {Deflater.FULL_FLUSH, Deflater.SYNC_FLUSH})
  void afterAWipedBlockOnlyLinesOfTheOriginalComeOut(int flush) {
    String later =
        IntStream.range(0, 60)
            .mapToObj(i -> "[<" + Integer.toHexString(i * 0x9E3779B1) + ">" + i * 7 + "<AF>]TJ\n")
            .collect(Collectors.joining());
    Deflater deflater = new Deflater();
    byte[] data = new byte[4000];
    deflater.setInput(bytes(CONTENT));
    int size = deflater.deflate(data, 0, data.length, flush);
    deflater.setInput(bytes("\n" + later + CONTENT));
    deflater.finish();
    size += deflater.deflate(data, size, data.length - size);
    deflater.end();
    Arrays.fill(data, 200, 300, (byte) 0);

    List<String> lines =
        decode(FLATE, Arrays.copyOf(data, size)).lines().filter(line -> !line.isEmpty()).toList();

    assertThat(lines).isSubsetOf((CONTENT + later).lines().toList());
    assertThat(lines).filteredOn(line -> line.endsWith("TJ")).hasSizeGreaterThan(30);
    assertThat(lines.get(lines.size() - 1).contains("line39"))
        .isEqualTo(flush == Deflater.FULL_FLUSH);
    assertThat(faults).containsExactly(RecoveryCode.STREAM_DAMAGED);
  }

  @ParameterizedTest
  @CsvSource({"AHx, 4142x43, AB", "A85, 5sdq\u007F70~>, ", "RL, '\u0005AB', AB"})
  void otherFiltersReportDamage(String filter, String data, @Nullable String kept) {
    assertThat(decode("/Filter /" + filter, bytes(data))).startsWith(kept == null ? "ABC" : kept);
    assertThat(faults).containsOnly(RecoveryCode.STREAM_DAMAGED);
  }
}
