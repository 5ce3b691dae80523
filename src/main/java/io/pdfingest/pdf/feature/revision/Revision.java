package io.pdfingest.pdf.feature.revision;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.pdf.content.font.LostFont;
import io.pdfingest.pdf.content.interpreter.Interpreter;
import io.pdfingest.pdf.content.interpreter.PageMarks;
import io.pdfingest.pdf.content.interpreter.PlacedImage;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.context.Repairs;
import io.pdfingest.pdf.context.geometry.Matrix;
import io.pdfingest.pdf.feature.image.Canvas;
import io.pdfingest.pdf.feature.image.ImageRasterizer;
import io.pdfingest.pdf.feature.interactive.FieldNode;
import io.pdfingest.pdf.feature.interactive.InteractiveParts;
import io.pdfingest.pdf.file.OpenDocument;
import io.pdfingest.pdf.file.crypt.Decryptor;
import io.pdfingest.pdf.file.structure.CrossReference;
import io.pdfingest.pdf.file.structure.PageObject;
import io.pdfingest.pdf.file.syntax.PdfArray;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.PdfReference;
import io.pdfingest.pdf.file.syntax.PdfStream;
import io.pdfingest.pdf.layout.score.LayoutTrace;
import io.pdfingest.pdf.layout.text.TextLayout;
import io.pdfingest.pdf.layout.text.lines.PageText;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.RecoveryCode;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One revision, opened as a document of its own. Its repairs are its own too, so that comparing
 * adds nothing to the document's recovery log.
 */
final class Revision {
  /** The text of a page's content, and whether the reader met a fault in it. */
  record Drawing(List<Line> lines, boolean faulty) {
    List<String> texts() {
      return lines.stream().map(Line::text).toList();
    }
  }

  /**
   * All that a page's content or an annotation's appearance draws.
   *
   * @param fonts the entries of the fonts that it selects
   * @param faulty whether the reader met a fault, so that viewers may draw more
   */
  record Marks(PageMarks marks, List<Line> lines, Set<PdfObject> fonts, boolean faulty) {
    boolean isEmpty() {
      return marks.paths().count() == 0
          && marks.images().isEmpty()
          && !marks.paintLog().hasPaintedText();
    }
  }

  private static final Set<RecoveryCode> MALFORMED_OBJECT =
      Set.of(
          RecoveryCode.OBJECT_REPAIRED,
          RecoveryCode.OBJECT_LOST,
          RecoveryCode.STREAM_DAMAGED,
          RecoveryCode.BYTE_CORRECTED,
          RecoveryCode.DECRYPTION_FAILED);

  /** A page large enough for any annotation, for those that are looked at without their page. */
  private static final PageObject ANY_PAGE =
      new PageObject(
          1,
          PdfDictionary.EMPTY,
          PdfDictionary.EMPTY,
          new Matrix(1, 0, 0, -1, 5000, 15_000),
          20_000,
          20_000,
          0);

  private static final int CACHED_PAGES = 32;

  private final OpenDocument document;
  private final ComparisonBudget work;
  private final Map<Integer, Drawing> drawnPages = new HashMap<>();
  private final Map<Integer, List<String>> pageLines = new HashMap<>();
  private final PageMarks reusedMarks = new PageMarks(true);
  private final TextLayout layout;
  private final Map<Integer, String> shownTexts = new HashMap<>();
  private final Set<Integer> malformedObjects = new HashSet<>();
  private int losses;
  private @Nullable Interpreter interpreter;
  private @Nullable ImageRasterizer rasterizer;
  private @Nullable Ambiguities ambiguities;
  private @Nullable Map<String, FieldNode> fields;

  private Revision(ByteBuffer bytes, Credentials key, ReadContext context, ComparisonBudget work) {
    this.work = work;
    context.repairs().listen(this::noteFault);
    document = OpenDocument.open(bytes, key, context);
    layout = new TextLayout(context, null);
  }

  private void noteFault(RecoveryCode code, int object) {
    losses += code.lost() ? 1 : 0;
    if (MALFORMED_OBJECT.contains(code)) {
      malformedObjects.add(object);
    }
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
    Revision revision =
        new Revision(
            whole.bytes().slice(0, length),
            new Credentials(List.of(), List.of(), key == null ? List.of() : List.of(key)),
            context,
            work);
    OpenDocument document = revision.document;
    work.spend(
        document.pageCount()
            + document.revisions()
            + document.objectNumbers().length / ComparisonBudget.ENTRIES_PER_OBJECT);
    return revision;
  }

  OpenDocument document() {
    return document;
  }

  void spend(long objects) {
    work.spend(objects);
  }

  /** Whether the reader has met a fault in this object's syntax. */
  boolean isMalformed(int number) {
    return malformedObjects.contains(number);
  }

  Ambiguities ambiguities() {
    if (ambiguities == null) {
      ambiguities = new Ambiguities(this);
    }
    return ambiguities;
  }

  /** A page's annotations by object number. Direct ones get negative keys, in their order. */
  Map<Integer, PdfDictionary> annotations(int page) {
    Map<Integer, PdfDictionary> annotations = new LinkedHashMap<>();
    int direct = 0;
    for (PdfObject element : PdfArray.oneOrMany(document.page(page).dictionary().get("Annots"))) {
      if (element instanceof PdfDictionary annotation) {
        int key = annotation.objectNumber() > 0 ? annotation.objectNumber() : --direct;
        // An annotation that is listed twice is drawn last at its second place.
        annotations.remove(key);
        annotations.put(key, annotation);
      }
    }
    work.spend(annotations.size() / ComparisonBudget.ENTRIES_PER_OBJECT);
    return annotations;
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
              && storesSameBytes(mine.place(number), later)
              && decodesAlike(mine.place(number), later);
      case FREE, UNLISTED -> true;
    };
  }

  /** An object stream's dictionary may refer to objects that an update replaces. */
  private boolean decodesAlike(int container, Revision later) {
    return document.object(container) instanceof PdfStream stream
        && stream.dictionary().keys().stream()
            .allMatch(
                key ->
                    !(stream.dictionary().raw(key) instanceof PdfReference reference)
                        || (document.objects().table().state(reference.number())
                                == CrossReference.State.IN_FILE
                            && storesSameBytes(reference.number(), later)));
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

  /** The text of the page without its annotations. */
  Drawing drawPage(int number) {
    if (drawnPages.size() > CACHED_PAGES) {
      drawnPages.clear();
    }
    return drawnPages.computeIfAbsent(
        number,
        unused -> {
          Marks marks = markPage(number);
          return new Drawing(marks.lines(), marks.faulty());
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
          PageObject page = withoutAnnotations(number);
          reusedMarks.clear();
          interpreter().run(page, reusedMarks, () -> null);
          return layOut(page, reusedMarks).text().lines().toList();
        });
  }

  /** What the page draws without its annotations. */
  Marks markPage(int number) {
    return mark(withoutAnnotations(number));
  }

  /** What an annotation draws, apart from its page; null if it has no appearance. */
  @Nullable AnnotationLook look(PdfDictionary annotation) {
    PdfStream form = AnnotationLook.appearance(annotation);
    return form == null ? null : new AnnotationLook(this, annotation, form, ANY_PAGE);
  }

  /** The text of an annotation's appearance. */
  String shownText(PdfDictionary annotation) {
    String text = shownTexts.get(annotation.objectNumber());
    if (text == null) {
      AnnotationLook look = look(annotation);
      text = look == null ? "" : look.text();
      if (annotation.objectNumber() > 0) {
        shownTexts.put(annotation.objectNumber(), text);
      }
    }
    return text;
  }

  Marks mark(PageObject page) {
    Set<PdfObject> fonts = new HashSet<>();
    int lossesBefore = losses;
    interpreter()
        .fonts()
        .listen(
            (font, entry) -> {
              fonts.add(entry);
              losses += font instanceof LostFont ? 1 : 0;
            });
    PageMarks marks = new PageMarks(true);
    interpreter().run(page, marks);
    interpreter().fonts().listen((font, entry) -> {});
    return new Marks(marks, layOut(page, marks).lines(), fonts, losses > lossesBefore);
  }

  /** Paints the images that show on the canvas, and says whether all of them could be decoded. */
  boolean paintImages(PageMarks marks, Canvas canvas) {
    if (rasterizer == null) {
      rasterizer = new ImageRasterizer(document.context());
    }
    work.spend(canvas.levels().length / ComparisonBudget.BYTES_PER_OBJECT + marks.images().size());
    boolean decoded = true;
    for (PlacedImage image : marks.images()) {
      decoded &= rasterizer.paint(image, canvas);
    }
    return decoded;
  }

  private Interpreter interpreter() {
    if (interpreter == null) {
      interpreter = new Interpreter(document, document.context());
    }
    return interpreter;
  }

  private PageText layOut(PageObject page, PageMarks marks) {
    work.spend(
        ComparisonBudget.OBJECTS_PER_DRAWING
            + (marks.glyphs().count() + marks.paths().count())
                / ComparisonBudget.ENTRIES_PER_OBJECT);
    return layout.layOut(marks.glyphs(), page.width(), page.height());
  }

  private PageObject withoutAnnotations(int number) {
    PageObject page = document.page(number);
    return new PageObject(
        number,
        page.dictionary().without("Annots"),
        page.resources(),
        page.toDisplay(),
        page.width(),
        page.height(),
        page.rotation());
  }
}
