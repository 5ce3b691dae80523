package io.pdfingest.pdf;

/** Jazzer target: a page's content, which may draw itself as the form /Self. */
public final class ContentFuzzer {
  private ContentFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    FileFuzzer.fuzzerTestOneInput(
        TestPdf.page(Samples.text(input))
            .font(
                "Wide",
                "<< /Subtype /Type0 /Encoding /UniJIS-UCS2-V /DescendantFonts [<< /Subtype /CIDFontType0 >>] >>")
            .resources("/XObject << /Self 9 0 R >>")
            .stream(9, "/Subtype /Form /BBox [0 0 99 99]", input)
            .bytes());
  }
}
