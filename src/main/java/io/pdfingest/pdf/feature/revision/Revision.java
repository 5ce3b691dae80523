package io.pdfingest.pdf.feature.revision;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.content.interpreter.Interpreter;
import io.pdfingest.pdf.content.interpreter.PageMarks;
import io.pdfingest.pdf.content.interpreter.PlacedImage;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.context.Repairs;
import io.pdfingest.pdf.context.geometry.Matrix;
import io.pdfingest.pdf.context.geometry.Paths;
import io.pdfingest.pdf.feature.interactive.FieldNode;
import io.pdfingest.pdf.feature.interactive.InteractiveParts;
import io.pdfingest.pdf.file.OpenDocument;
import io.pdfingest.pdf.file.crypt.Decryptor;
import io.pdfingest.pdf.file.structure.CrossReference;
import io.pdfingest.pdf.file.structure.PageObject;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfNull;
import io.pdfingest.pdf.file.syntax.PdfStream;
import io.pdfingest.pdf.layout.score.LayoutTrace;
import io.pdfingest.pdf.layout.text.TextLayout;
import io.pdfingest.pdf.layout.text.lines.PageText;
import io.pdfingest.pdf.model.Line;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One revision, opened as a document of its own. Its repairs are its own too, so that comparing
 * adds nothing to the document's recovery log.
 */
final class Revision {
  /** What a page's content or an annotation's appearance draws. */
  record Drawing(List<Line> lines, int glyphs, List<PlacedImage> images, List<Paths.Paint> paints) {
    List<String> texts() {
      return lines.stream().map(Line::text).toList();
    }
  }

  private static final int CACHED_PAGES = 32;

  private final OpenDocument document;
  private final ComparisonBudget work;
  private final Map<Integer, Drawing> drawnPages = new HashMap<>();
  private final Map<Integer, List<String>> pageLines = new HashMap<>();
  private final PageMarks marks = new PageMarks(true);
  private final TextLayout layout;
  private @Nullable Interpreter interpreter;
  private @Nullable Map<String, FieldNode> fields;

  private Revision(OpenDocument document, ComparisonBudget work) {
    this.document = document;
    this.work = work;
    layout = new TextLayout(document.context(), null);
  }

  /** Opens the first bytes of an open document, with the key that opened it. */
  static Revision open(OpenDocument whole, int length, ComparisonBudget work) {
    Decryptor decryptor = whole.decryptor();
    byte[] key = decryptor == null ? null : decryptor.fileKey();
    ReadContext context =
        new ReadContext(
            ReadOptions.DEFAULTS,
            new Repairs(false),
            whole.context().budget().forTimeLeft(),
            LayoutTrace.OFF);
    OpenDocument document =
        OpenDocument.open(
            whole.bytes().slice(0, length),
            new Credentials(List.of(), List.of(), key == null ? List.of() : List.of(key)),
            context);
    work.spend(
        document.pageCount()
            + document.revisions()
            + document.objectNumbers().length / ComparisonBudget.ENTRIES_PER_OBJECT);
    return new Revision(document, work);
  }

  OpenDocument document() {
    return document;
  }

  /** Whether an object is the same stored bytes here and in a longer revision of the file. */
  boolean storesSameBytes(int number, Revision later) {
    CrossReference mine = document.objects().table();
    CrossReference theirs = later.document.objects().table();
    if (mine.state(number) != theirs.state(number) || mine.place(number) != theirs.place(number)) {
      return false;
    }
    return switch (mine.state(number)) {
      case IN_FILE -> mine.place(number) < document.bytes().limit();
      case IN_OBJECT_STREAM ->
          mine.state(mine.place(number)) == CrossReference.State.IN_FILE
              && storesSameBytes(mine.place(number), later);
      case FREE, UNLISTED -> true;
    };
  }

  /** The terminal fields by name. A repeated name gets a NUL and a count appended. */
  Map<String, FieldNode> fields() {
    if (fields == null) {
      fields = new LinkedHashMap<>();
      Map<String, Integer> repeats = new HashMap<>();
      for (FieldNode field : new InteractiveParts(document, document.context()).fields()) {
        work.spend(1);
        int count = repeats.merge(field.name(), 1, Integer::sum);
        fields.put(count == 1 ? field.name() : field.name() + '\0' + count, field);
      }
    }
    return fields;
  }

  /** What the page draws without its annotations. */
  Drawing drawPage(int number) {
    if (drawnPages.size() > CACHED_PAGES) {
      drawnPages.clear();
    }
    return drawnPages.computeIfAbsent(
        number,
        unused -> {
          PageObject page = document.page(number);
          return draw(page, page.dictionary().with("Annots", PdfNull.NULL), page.resources());
        });
  }

  /** The lines of the page's content, hidden ones too. It is cheaper than a drawing. */
  List<String> pageLines(int number) {
    if (pageLines.size() > CACHED_PAGES) {
      pageLines.clear();
    }
    return pageLines.computeIfAbsent(
        number,
        unused -> {
          PageObject page = document.page(number);
          interpreter()
              .run(
                  withContent(
                      page, page.dictionary().with("Annots", PdfNull.NULL), page.resources()),
                  emptyMarks(),
                  () -> null);
          return layOut(page).text().lines().toList();
        });
  }

  /** What an appearance stream draws. Its positions are its own, not those on the page. */
  Drawing drawAppearance(PdfStream form) {
    PdfDictionary resources = form.dictionary().dictionary("Resources");
    return draw(
        new PageObject(
            1,
            PdfDictionary.EMPTY,
            PdfDictionary.EMPTY,
            new Matrix(1, 0, 0, -1, 5000, 5000),
            20_000,
            20_000,
            0),
        PdfDictionary.EMPTY.with("Contents", form),
        resources != null
            ? resources
            : document.catalog().dictionaryOrEmpty("AcroForm").dictionaryOrEmpty("DR"));
  }

  private Drawing draw(PageObject page, PdfDictionary dictionary, PdfDictionary resources) {
    interpreter().run(withContent(page, dictionary, resources), emptyMarks());
    return new Drawing(
        layOut(page).lines(),
        marks.glyphs().count(),
        List.copyOf(marks.images()),
        IntStream.range(0, marks.paths().count()).mapToObj(marks.paths()::paintOf).toList());
  }

  private Interpreter interpreter() {
    if (interpreter == null) {
      interpreter = new Interpreter(document, document.context());
    }
    return interpreter;
  }

  private PageMarks emptyMarks() {
    marks.clear();
    return marks;
  }

  private PageText layOut(PageObject page) {
    work.spend(
        ComparisonBudget.OBJECTS_PER_DRAWING
            + (marks.glyphs().count() + marks.paths().count())
                / ComparisonBudget.ENTRIES_PER_OBJECT);
    return layout.layOut(marks.glyphs(), page.width(), page.height());
  }

  private static PageObject withContent(
      PageObject page, PdfDictionary dictionary, PdfDictionary resources) {
    return new PageObject(
        page.number(),
        dictionary,
        resources,
        page.toDisplay(),
        page.width(),
        page.height(),
        page.rotation());
  }
}
