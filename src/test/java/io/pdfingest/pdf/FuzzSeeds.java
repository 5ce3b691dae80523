package io.pdfingest.pdf;

import static io.pdfingest.pdf.Samples.bytes;
import static io.pdfingest.pdf.Samples.deflate;
import static io.pdfingest.pdf.Samples.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Writes the first inputs of a Jazzer target: {@code FuzzSeeds TARGET FOLDER}. */
public final class FuzzSeeds {
  private static final String CONTENT =
      "q 1 0 0 1 5 5 cm /P << /MCID 0 /ActualText (fi) >> BDC BT /Helvetica 9 Tf 2 Tc 90 Tz 11 TL 72 700 Td [(one) -300 (two)] TJ (www.example.org) ' /Wide 9 Tf 0 1 -1 0 99 99 Tm <30423044> Tj ET EMC 0 0 9 9 re W n 1 0 0 rg 0 0 m 9 9 l 1 2 3 4 5 6 c S BI /W 2 /H 1 /BPC 8 /CS /G /F /AHx ID 4142> EI /Self Do Q";

  private FuzzSeeds() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createDirectories(Path.of(arguments[1]));
    List<String> seeds = seeds(arguments[0]);
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(folder.resolve("seed-" + i), bytes(seeds.get(i)));
    }
  }

  private static List<String> seeds(String target) {
    return switch (target) {
      case "lexer", "parser" ->
          List.of(
              "<< /A#20b [1 -2.5 +.5 1 0 R true null] /S (a(b)\\051\\\n) /H <4a 5> % note\n /D << >> >> endobj");
      case "filter" ->
          List.of(
              "<</Filter/Fl>>" + text(deflate(Samples.lines(6, 1))),
              "<</Filter/Fl>>" + text(deflate("BT (a) Tj ET", 0)),
              "<</Filter/Fl/DecodeParms<</Predictor 12/Columns 2>>>>" + text(deflate("\1ab\4cd")),
              "<</Filter/Fl/DecodeParms<</Predictor 2/Colors 3/BitsPerComponent 4/Columns 2>>>>"
                  + text(deflate("abcdef")),
              "<</Filter[/AHx/LZW]>>800B6050220C0C8501>",
              "<</Filter/A85>>5sdq,z70~>",
              "<</Filter/RL>>\1ab\u00FEc\u0080");
      case "cmap" ->
          List.of(
              "/Identity-H usecmap /WMode 1 def /Ordering (Japan1) def 2 begincodespacerange <00> <80> <8140> <FFFF> endcodespacerange 1 begincidrange <8140> <81FF> 633 endcidrange 1 begincidchar <41> 34 endcidchar 2 beginbfchar <41> <00660069> <20> /space endbfchar 2 beginbfrange <00> <10> <D835DC00> <8140> <8141> [<0041> <0042>] endbfrange");
      case "content" -> List.of(CONTENT, Samples.lines(6, 1));
      default -> files();
    };
  }

  private static List<String> files() {
    byte[] rich =
        TestPdf.page(CONTENT, Samples.show("two"))
            .catalog(
                "/Outlines << /First 7 0 R >> /AcroForm << /Fields [8 0 R] >> /PageLabels << /Nums [0 << /S /r >>] >> /StructTreeRoot << /K << /S /P /Pg 1001 0 R /K 0 >> >>")
            .pageEntries(
                "/Annots [8 0 R << /Subtype /Link /Rect [0 0 9 9] /A << /S /URI /URI (x:y) >> >>]")
            .object(7, "<< /Title (a) /Dest [1001 0 R /Fit] >>")
            .object(8, "<< /Subtype /Widget /FT /Tx /T (f) /V (v) /Rect [0 0 9 9] >>")
            .bytes();
    byte[] compressed = Samples.compressed(Samples.lines(4, 1), Samples.show("two"));
    String plain = Samples.pages("one", "two");
    return List.of(
        text(rich),
        text(Samples.withObjectStreams(compressed)),
        text(Samples.encrypted(compressed, 128)),
        Samples.updated(plain, Map.of(2001, Samples.stream(Samples.show("new")))),
        Samples.overwritten(plain, "1002 0 obj.*?endobj|xref", '\0'));
  }
}
