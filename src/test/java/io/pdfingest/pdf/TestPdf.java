package io.pdfingest.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.Limits;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.pdf.model.RecoveryEvent;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Builds a small PDF from objects written as text, in which each character is one byte. */
public final class TestPdf {
  /** A document with its pages. */
  public record Result(Document document, List<Page> pages) {
    public String text() {
      return pages.stream().map(Page::text).collect(Collectors.joining("\f"));
    }

    public List<RecoveryCode> repairs() {
      return document.recoveryLog().stream().map(RecoveryEvent::code).toList();
    }
  }

  private final TreeMap<Integer, String> objects = new TreeMap<>();
  private final List<String> contents;
  private String catalog = "";
  private String pageEntries = "";
  private String resources = "";
  private String fonts = "";
  private String trailer = "";
  private ReadOptions options = ReadOptions.DEFAULTS;
  private Limits limits = Limits.DEFAULTS;

  private TestPdf(List<String> contents) {
    this.contents = contents;
  }

  /**
   * A US Letter page for each content. The catalog is object 1, the page tree 2, page n is 1000 + n
   * and its content 2000 + n. The fonts /Helvetica, /Helvetica-Bold, /Times-Roman and /Courier are
   * there, in WinAnsiEncoding.
   */
  public static TestPdf page(String... contents) {
    return new TestPdf(List.of(contents));
  }

  /** Adds an object, or replaces a built-in one. */
  public TestPdf object(int number, String body) {
    objects.put(number, body);
    return this;
  }

  public TestPdf stream(int number, String entries, String data) {
    return object(number, streamBody(entries, data));
  }

  public TestPdf stream(int number, String entries, byte[] data) {
    return stream(number, entries, new String(data, ISO_8859_1));
  }

  public TestPdf catalog(String entries) {
    catalog += " " + entries;
    return this;
  }

  /** Adds entries to every page's dictionary. */
  public TestPdf pageEntries(String entries) {
    pageEntries += " " + entries;
    return this;
  }

  public TestPdf resources(String entries) {
    resources += " " + entries;
    return this;
  }

  /** Adds a font, as a dictionary or a reference, under a name given without its slash. */
  public TestPdf font(String name, String font) {
    fonts += " /" + name + " " + font;
    return this;
  }

  public TestPdf trailer(String entries) {
    trailer += " " + entries;
    return this;
  }

  public TestPdf option(String name, String value) {
    options = options.with(name, value);
    return this;
  }

  public TestPdf limits(Limits newLimits) {
    limits = newLimits;
    return this;
  }

  /** The first page. */
  public Page read() {
    Result result = readAll();
    assertThat(result.document().error()).isNull();
    return result.pages().get(0);
  }

  public Result readAll() {
    return read(bytes(), options, limits, Credentials.NONE);
  }

  public static Result read(byte[] pdf) {
    return read(pdf, ReadOptions.DEFAULTS, Limits.DEFAULTS, Credentials.NONE);
  }

  public static Result read(
      byte[] pdf, ReadOptions options, Limits limits, Credentials credentials) {
    List<Page> pages = new ArrayList<>();
    Document document =
        new PdfReader(limits, null).read(ByteBuffer.wrap(pdf), options, credentials, pages::add);
    return new Result(document, pages);
  }

  public byte[] bytes() {
    TreeMap<Integer, String> all = builtInObjects();
    all.putAll(objects);
    StringBuilder file = new StringBuilder("%PDF-1.7\n");
    StringBuilder xref = new StringBuilder("xref\n0 1\n0000000000 65535 f \n");
    all.forEach(
        (number, body) -> {
          xref.append(String.format("%d 1\n%010d 00000 n \n", number, file.length()));
          file.append(number).append(" 0 obj\n").append(body).append("\nendobj\n");
        });
    int start = file.length();
    file.append(xref)
        .append(
            String.format(
                "trailer\n<< /Size %d /Root 1 0 R%s >>\nstartxref\n%d\n%%%%EOF\n",
                all.lastKey() + 1, trailer, start));
    return file.toString().getBytes(ISO_8859_1);
  }

  private TreeMap<Integer, String> builtInObjects() {
    TreeMap<Integer, String> all = new TreeMap<>();
    int firstContent = 1000 + Math.max(1000, contents.size());
    StringJoiner kids = new StringJoiner(" ");
    for (int n = 1; n <= contents.size(); n++) {
      kids.add((1000 + n) + " 0 R");
      String own =
          pageEntries.contains("/Contents ") ? "" : " /Contents " + (firstContent + n) + " 0 R";
      all.put(1000 + n, "<< /Type /Page /Parent 2 0 R" + own + pageEntries + " >>");
      all.put(firstContent + n, streamBody("", contents.get(n - 1)));
    }
    StringBuilder allFonts = new StringBuilder(fonts);
    for (String name : List.of("Helvetica", "Helvetica-Bold", "Times-Roman", "Courier")) {
      allFonts.append(
          String.format(
              " /%s << /Type /Font /Subtype /Type1 /BaseFont /%1$s /Encoding /WinAnsiEncoding >>",
              name));
    }
    all.put(1, "<< /Type /Catalog /Pages 2 0 R" + catalog + " >>");
    all.put(
        2,
        String.format(
            "<< /Type /Pages /Kids [%s] /Count %d /MediaBox [0 0 612 792] /Resources << /Font <<%s >>%s >> >>",
            kids, contents.size(), allFonts, resources));
    return all;
  }

  private static String streamBody(String entries, String data) {
    return "<< /Length " + data.length() + " " + entries + " >>\nstream\n" + data + "\nendstream";
  }
}
