package io.pdfingest.pdf;

/** Jazzer target: a CMap, as a font's encoding and as its ToUnicode. */
public final class CmapFuzzer {
  private CmapFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    FileFuzzer.fuzzerTestOneInput(
        TestPdf.page("BT /F 9 Tf 9 9 Td <00 41 0041 8140 FFFF 010203 20> Tj ET")
            .font(
                "F",
                "<< /Subtype /Type0 /Encoding 9 0 R /ToUnicode 9 0 R /DescendantFonts [<< /Subtype /CIDFontType2 >>] >>")
            .stream(9, "", input)
            .bytes());
  }
}
