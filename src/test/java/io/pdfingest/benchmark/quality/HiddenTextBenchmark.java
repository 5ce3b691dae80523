package io.pdfingest.benchmark.quality;

import io.pdfingest.pdf.PdfReader;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.Limits;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.content.interpreter.Interpreter;
import io.pdfingest.pdf.content.interpreter.PageMarks;
import io.pdfingest.pdf.content.visibility.HiddenText;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.context.geometry.Glyphs;
import io.pdfingest.pdf.file.OpenDocument;
import io.pdfingest.pdf.file.structure.PageObject;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.Token;
import io.pdfingest.text.Printable;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDVectorFont;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.apache.pdfbox.rendering.RenderDestination;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;

/**
 * Checks {@code hidden} against pixels. PDFBox draws each page whole, without the hidden glyphs,
 * and without any glyph. A line is unseen if leaving it out changes no pixel in its tokens' boxes.
 */
public final class HiddenTextBenchmark {
  /** The pictures' long side in pixels: about 100 dpi on A4. */
  private static final float PIXELS = 1200;

  /** A pixel has changed if a channel differs by more than this, of 255. */
  private static final int TOLERANCE = 8;

  /** In points: two readers' glyphs are the same if their origins are this close. */
  private static final float SAME_PLACE = 0.5f;

  private static final Duration LONGEST_DRAWING = Duration.ofSeconds(20);

  private final PrintStream out;
  private int called;
  private int confirmed;
  private int missed;
  private int pages;
  private int notDrawn;

  private HiddenTextBenchmark(PrintStream out) {
    this.out = out;
  }

  /** Prints each page on which the pixels disagree, and then the totals. */
  public static void measure(List<Path> files, PrintStream out) {
    HiddenTextBenchmark benchmark = new HiddenTextBenchmark(out);
    for (Path file : files) {
      try {
        benchmark.check(file);
      } catch (IOException | RuntimeException | StackOverflowError e) {
        benchmark.notDrawn++;
      }
    }
    out.printf(
        Locale.ROOT,
        "%d pages; %d files could not be drawn%ncalled hidden: %d lines, of which unseen: %.4f%nunseen: %d lines, of which called hidden: %.4f%n",
        benchmark.pages,
        benchmark.notDrawn,
        benchmark.called,
        (double) benchmark.confirmed / benchmark.called,
        benchmark.confirmed + benchmark.missed,
        (double) benchmark.confirmed / (benchmark.confirmed + benchmark.missed));
  }

  private void check(Path file) throws IOException {
    List<Page> read = new ArrayList<>();
    ReadOptions options = ReadOptions.DEFAULTS.with("embedded_documents", "off");
    if (new PdfReader().read(file, options, Credentials.NONE, read::add).error() != null) {
      return;
    }
    OpenDocument own =
        OpenDocument.open(
            file,
            Credentials.NONE,
            new ReadContext(options, Limits.DEFAULTS.withTimeout(Duration.ofHours(1))));
    Interpreter interpreter = new Interpreter(own, own.context());
    try (PDDocument theirs = Loader.loadPDF(file.toFile())) {
      for (Page page : read) {
        if (!page.lines().isEmpty() && theirs.getNumberOfPages() == read.size()) {
          PageMarks marks = new PageMarks(false);
          own.context().repairs().onPage(page.number());
          PageObject object = own.page(page.number());
          interpreter.run(object, marks);
          check(file, page, marks, new Drawing(theirs, object));
        }
      }
    }
  }

  private void check(Path file, Page page, PageMarks marks, Drawing drawing) throws IOException {
    pages++;
    List<HiddenText.Group> groups = marks.hiddenText().groups();
    BufferedImage shown =
        drawing.without(
            (x, y) ->
                groups.stream().anyMatch(group -> hasGlyphAt(group.glyphs(), x, y))
                    && !hasGlyphAt(marks.glyphs(), x, y));
    // A scan's words are unseen by design, and so are not counted as missed.
    List<Line> unseen = new ArrayList<>();
    if (!marks.hiddenText().hasScanText()) {
      BufferedImage bare = drawing.without((x, y) -> true);
      page.lines().stream()
          .filter(
              line ->
                  line.hidden() == null
                      && drawing.hasOutlineIn(line)
                      && !drawing.differs(shown, bare, line))
          .forEach(unseen::add);
    }
    List<Line> hidden =
        page.lines().stream()
            .filter(line -> line.hidden() != null && line.hidden() != Line.Hidden.TINY)
            .toList();
    BufferedImage whole = hidden.isEmpty() ? shown : drawing.without((x, y) -> false);
    List<Line> seen = hidden.stream().filter(line -> drawing.differs(whole, shown, line)).toList();
    called += hidden.size();
    confirmed += hidden.size() - seen.size();
    missed += unseen.size();
    report("seen, but called hidden", file, page, seen);
    report("unseen, but called visible", file, page, unseen);
  }

  private void report(String fault, Path file, Page page, List<Line> lines) {
    if (!lines.isEmpty()) {
      out.println(
          Printable.line(
              fault
                  + ": "
                  + lines.size()
                  + " on page "
                  + page.number()
                  + " of "
                  + file
                  + ", as in: "
                  + lines.get(0).text()));
    }
  }

  private static boolean hasGlyphAt(Glyphs glyphs, float x, float y) {
    for (int i = 0; i < glyphs.count(); i++) {
      if (Math.abs(glyphs.x(i) - x) < SAME_PLACE
          && Math.abs(glyphs.y(i) - y) < SAME_PLACE
          && !glyphs.text(i).isBlank()) {
        return true;
      }
    }
    return false;
  }

  /** Draws one page, leaving out the glyphs whose origins pass a test. */
  private static final class Drawing extends PDFRenderer {
    private final PageObject page;
    private final float scale;
    private final Map<List<Object>, Boolean> hasOutline = new HashMap<>();

    /** The origins of the glyphs that have any outline. */
    private final List<float[]> outlined = new ArrayList<>();

    private BiPredicate<Float, Float> leftOut = (x, y) -> false;

    Drawing(PDDocument document, PageObject page) {
      super(document);
      this.page = page;
      scale = PIXELS / Math.max(page.width(), page.height());
      setSubsamplingAllowed(true);
      setDefaultDestination(RenderDestination.VIEW);
    }

    BufferedImage without(BiPredicate<Float, Float> test) throws IOException {
      leftOut = test;
      outlined.clear();
      return renderImage(
          page.number() - 1,
          scale * (float) Math.hypot(page.toDisplay().a(), page.toDisplay().b()));
    }

    @Override
    protected PageDrawer createPageDrawer(PageDrawerParameters parameters) throws IOException {
      long start = System.nanoTime();
      return new PageDrawer(parameters) {
        @Override
        public void drawImage(PDImage image) throws IOException {
          if (System.nanoTime() - start > LONGEST_DRAWING.toNanos()) {
            throw new IllegalStateException("the page's images take too long to draw");
          }
          super.drawImage(image);
        }

        @Override
        protected void showGlyph(Matrix at, PDFont font, int code, Vector advance)
            throws IOException {
          float x = (float) page.toDisplay().x(at.getTranslateX(), at.getTranslateY());
          float y = (float) page.toDisplay().y(at.getTranslateX(), at.getTranslateY());
          if (!(font instanceof PDVectorFont vector)
              || hasOutline.computeIfAbsent(List.of(font, code), key -> hasOutline(vector, code))) {
            outlined.add(new float[] {x, y});
          }
          if (!leftOut.test(x, y)) {
            super.showGlyph(at, font, code, advance);
          }
        }
      };
    }

    private static boolean hasOutline(PDVectorFont font, int code) {
      try {
        return !font.getNormalizedPath(code).getBounds2D().isEmpty();
      } catch (IOException broken) {
        return false;
      }
    }

    /** False for a line whose glyphs are blank, or whose font PDFBox lacks. */
    boolean hasOutlineIn(Line line) {
      return outlined.stream().anyMatch(origin -> line.box().contains(origin[0], origin[1]));
    }

    boolean differs(BufferedImage one, BufferedImage other, Line line) {
      for (Token token : line.tokens()) {
        Box box = token.box();
        for (int y = Math.max(0, (int) (box.y() * scale));
            y < Math.min(one.getHeight(), box.bottom() * scale);
            y++) {
          for (int x = Math.max(0, (int) (box.x() * scale));
              x < Math.min(one.getWidth(), box.right() * scale);
              x++) {
            if (differ(one.getRGB(x, y), other.getRGB(x, y))) {
              return true;
            }
          }
        }
      }
      return false;
    }

    private static boolean differ(int one, int other) {
      return one != other
          && IntStream.of(0, 8, 16)
              .anyMatch(
                  shift -> Math.abs((one >> shift & 0xFF) - (other >> shift & 0xFF)) > TOLERANCE);
    }
  }
}
