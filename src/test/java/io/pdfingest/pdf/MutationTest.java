package io.pdfingest.pdf;

import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.Limit;
import io.pdfingest.pdf.config.Limits;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class MutationTest {
  private static final byte[] COMPRESSED =
      Samples.compressed(Samples.lines(8, 1), Samples.lines(8, 2));
  private static final List<byte[]> FILES =
      List.of(
          COMPRESSED,
          Samples.withObjectStreams(COMPRESSED),
          Samples.bytes(
              Samples.updated(
                  Samples.pages("old", "two"), Map.of(2001, Samples.stream(Samples.show("new"))))));
  private static final Limits LIMITS = Limits.DEFAULTS.with(Limit.MAX_REPAIR_TRIALS, 100_000);

  private static TestPdf.Result read(byte[] pdf) {
    TestPdf.Result result = TestPdf.read(pdf, ReadOptions.DEFAULTS, LIMITS, Credentials.NONE);
    FileFuzzer.requireNoAccident(result.document());
    return result;
  }

  private static void assertLossIsAdmitted(byte[] sound, byte[] damaged) {
    TestPdf.Result result = read(damaged);
    if (!result.text().equals(read(sound).text())) {
      assertThat(result.document().status())
          .as("%s", result.document().recoveryLog())
          .isIn(Status.PARTIAL, Status.FAILED);
    }
  }

  @Property(seed = "1", tries = 400)
  void anyChangeGivesADocumentOrACodedError(
      @ForAll @IntRange(max = 2) int file, @ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder pdf = new StringBuilder(Samples.text(FILES.get(file)));
    for (int changes = 1 + random.nextInt(6); changes > 0; changes--) {
      int at = random.nextInt(pdf.length() - 50);
      int from = random.nextInt(pdf.length() - 50);
      pdf.replace(
          at,
          at + random.nextInt(40),
          random.nextBoolean()
              ? String.valueOf((char) random.nextInt(256))
              : pdf.substring(from, from + random.nextInt(50)));
    }
    Document document = read(Samples.bytes(pdf.toString())).document();
    assertThat(document.error() != null).isEqualTo(document.status() == Status.FAILED);
  }

  @Property(seed = "2", tries = 200)
  void textLostToACutIsAdmitted(@ForAll @IntRange(max = 2) int file, @ForAll long seed) {
    byte[] sound = FILES.get(file);
    byte[] cut = Arrays.copyOf(sound, new Random(seed).nextInt(sound.length));
    // A cut between two revisions leaves a file that is sound.
    if (file != 2
        || !Samples.pages("old", "two").startsWith(Samples.text(cut))
        || cut.length < Samples.pages("old", "two").indexOf("2002 0 obj")) {
      assertLossIsAdmitted(sound, cut);
    }
  }

  @Property(seed = "3", tries = 200)
  void textLostToAWipedBlockIsAdmitted(@ForAll @IntRange(max = 1) int file, @ForAll long seed) {
    Random random = new Random(seed);
    byte[] wiped = FILES.get(file).clone();
    int at = random.nextInt(wiped.length);
    Arrays.fill(wiped, at, Math.min(wiped.length, at + 64 + random.nextInt(200)), (byte) 0);
    assertLossIsAdmitted(FILES.get(file), wiped);
  }

  @Property(seed = "4", tries = 100)
  void textLostToAByteUnderAChecksumIsAdmitted(@ForAll long seed) {
    Random random = new Random(seed);
    String text = Samples.text(COMPRESSED);
    int start = text.indexOf("stream\n") + 7;
    byte[] flipped = COMPRESSED.clone();
    flipped[start + random.nextInt(text.indexOf("\nendstream") - start)] ^=
        (byte) (1 + random.nextInt(255));
    assertLossIsAdmitted(COMPRESSED, flipped);
  }
}
