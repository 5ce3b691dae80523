package io.pdfingest.pdf.feature.ocr;

import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.pdf.Sheet;
import java.util.Collections;
import org.junit.jupiter.api.Test;

class TextCoverageTest {
  private static final String FULL_PAGE = "q 612 0 0 792 0 0 cm /Image Do Q";
  private static final String STAMP = "Case 1:24-cv-00000 Document 12 Filed 03/04/24 Page 1 of 1";

  private static boolean needsOcr(Sheet sheet, int bits) {
    return sheet.pdf().resources("/XObject << /Image 10 0 R >>").stream(
            10,
            "/Subtype /Image /Width 1700 /Height 2200 /ColorSpace /DeviceGray /BitsPerComponent "
                + bits,
            "")
        .read()
        .needsOcr();
  }

  @Test
  void aScanWithAStampOrAFooterNeedsOcr() {
    assertThat(needsOcr(new Sheet().raw(FULL_PAGE).text(72, 20, STAMP).prose(740), 8)).isTrue();
    assertThat(needsOcr(new Sheet().raw(FULL_PAGE).text(72, 400, STAMP), 8)).isTrue();
    assertThat(
            needsOcr(new Sheet().raw("q 520 0 0 670 46 60 cm /Image Do Q").text(72, 20, STAMP), 8))
        .isTrue();
  }

  @Test
  void aScanWithALongFooterOrSetIntoAPageNeedsOcr() {
    Sheet certified = new Sheet().raw(FULL_PAGE);
    for (int baseline = 620; baseline < 700; baseline += 10) {
      certified.text("Helvetica", 8, 72, baseline, Sheet.PROSE);
    }
    Sheet annex = new Sheet().raw("q 420 0 0 540 96 130 cm /Image Do Q").text(72, 50, "Annex 4");

    assertThat(needsOcr(certified, 8)).isTrue();
    assertThat(needsOcr(annex, 8)).isTrue();
    assertThat(needsOcr(annex.text(96, 680, "Figure 4: The harbour, seen from the north"), 8))
        .isFalse();
  }

  @Test
  void aCoverALetterOnStationeryAndASearchableScanDoNot() {
    assertThat(
            needsOcr(
                new Sheet()
                    .raw(FULL_PAGE)
                    .bold(30, 72, 300, "The harbour in the past hundred years"),
                8))
        .isFalse();
    assertThat(needsOcr(new Sheet().raw(FULL_PAGE).prose(200).prose(300), 8)).isFalse();
    assertThat(needsOcr(new Sheet().raw(FULL_PAGE + " 3 Tr").text(72, 400, STAMP), 1)).isFalse();
  }

  @Test
  void lettersThatFormNoWordsNeedOcr() {
    String shifted =
        "7KH KDUERXU RIILFH NHHSV D UHFRUG RI HYHU_ YHVVHO WKDW HQWHUV WKH EDVLQ DQG FKDUJHV";

    assertThat(
            needsOcr(
                new Sheet()
                    .lines(
                        72,
                        200,
                        shifted,
                        "WZR KRXUV DIWHU DUULYDO ZLWK FDUJR IURP RWKHU SRUWV PXVW SDB GXWB"),
                8))
        .isTrue();
    assertThat(
            needsOcr(
                new Sheet()
                    .lines(
                        72,
                        200,
                        Collections.nCopies(30, "4.2 VC xq 0.5 a8 VC").toArray(String[]::new)),
                8))
        .isFalse();
    assertThat(
            needsOcr(
                new Sheet()
                    .lines(
                        72,
                        200,
                        "W Szczebrzeszynie chrzaszcz brzmi w trzcinie i Szczebrzeszyn z tego slynie. Wszyscy ludzie rodza sie wolni i rowni"),
                8))
        .isFalse();
  }
}
