package io.pdfingest.pdf.feature.revision;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.pdfingest.pdf.content.interpreter.resource.AnnotationAppearance;
import io.pdfingest.pdf.content.interpreter.resource.FormXObject;
import io.pdfingest.pdf.context.Repairs;
import io.pdfingest.pdf.context.geometry.Matrix;
import io.pdfingest.pdf.feature.image.Canvas;
import io.pdfingest.pdf.file.structure.PageObject;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfName;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.PdfStream;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Token;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What an annotation's appearance stream draws within the annotation's rectangle. */
final class AnnotationLook {
  private static final int SAMPLE_PIXELS = 24;
  private static final int PALE = 200;

  /** A picture hides a place if it is opaque on half of it, or paints a twentieth of it pale. */
  private static final float OPAQUE_SHARE = 0.5f;

  private static final float PALE_SHARE = 0.05f;

  private final Revision revision;
  private final PdfStream form;
  private final Box box;
  private final Revision.Marks drawn;

  /** Draws the annotation's appearance at its place on this page. */
  AnnotationLook(Revision revision, PdfDictionary annotation, PdfStream form, PageObject page) {
    this.revision = revision;
    this.form = form;
    box = rectangle(annotation, page);
    AnnotationAppearance placed =
        AnnotationAppearance.of(
            PdfDictionary.EMPTY
                .with("Subtype", new PdfName("Stamp"))
                .with("Rect", annotation.raw("Rect"))
                .with("AP", PdfDictionary.EMPTY.with("N", form)),
            new Repairs(false));
    Matrix toDisplay =
        placed == null
            ? page.toDisplay()
            : FormXObject.matrixOf(form).then(placed.placement()).then(page.toDisplay());
    Revision.Marks marks =
        revision.mark(
            new PageObject(
                page.number(),
                PdfDictionary.EMPTY.with("Contents", form),
                resources(),
                toDisplay,
                page.width(),
                page.height(),
                page.rotation()));
    // Viewers differ in where they put an appearance that has no box.
    boolean misplaced = placed == null && box.width() * box.height() > 0 && !marks.isEmpty();
    drawn =
        new Revision.Marks(
            marks.marks(), marks.lines(), marks.fonts(), marks.faulty() || misplaced);
  }

  /** The appearance stream that the annotation shows in its present state, or null. */
  static @Nullable PdfStream appearance(PdfDictionary annotation) {
    PdfObject normal = annotation.dictionaryOrEmpty("AP").get("N");
    if (!(normal instanceof PdfDictionary states)) {
      return normal instanceof PdfStream form ? form : null;
    }
    // Without /AS, some viewers take the only state there is.
    String unnamed =
        states.keys().size() == 1 && !annotation.isName("Subtype", "Widget")
            ? states.keys().iterator().next()
            : "Off";
    return states.stream(Objects.requireNonNullElse(annotation.name("AS"), unnamed));
  }

  static Box rectangle(PdfDictionary annotation, PageObject page) {
    double[] rect = annotation.numbers("Rect", 4);
    return rect == null ? Box.EMPTY : page.toDisplay().bounds(rect[0], rect[1], rect[2], rect[3]);
  }

  /** The appearance's resources, with the form's fonts where it names none of its own. */
  private PdfDictionary resources() {
    PdfDictionary shared =
        revision.document().catalog().dictionaryOrEmpty("AcroForm").dictionaryOrEmpty("DR");
    PdfDictionary own = form.dictionary().dictionary("Resources");
    return own == null ? shared : own.has("Font") ? own : own.with("Font", shared.raw("Font"));
  }

  Revision.Marks drawn() {
    return drawn;
  }

  /** The words that lie within the rectangle, in reading order. */
  List<Token> words() {
    return drawn.lines().stream()
        .flatMap(line -> line.tokens().stream())
        .filter(token -> box.contains(token.box().centerX(), token.box().centerY()))
        .toList();
  }

  String text() {
    return words().stream().map(Token::text).collect(Collectors.joining(" "));
  }

  /** The words that have a shape at their middle, as the chosen entries of a list box do. */
  List<String> shadedText() {
    return words().stream()
        .filter(
            word ->
                drawn
                    .marks()
                    .paintLog()
                    .hasShapeIn(new Box(word.box().centerX(), word.box().centerY(), 1, 1)))
        .map(Token::text)
        .toList();
  }

  /** Whether it draws glyphs or images, whether or not they can be seen and read. */
  boolean hasTextOrPicture() {
    return drawn.marks().paintLog().hasPaintedText() || !drawn.marks().images().isEmpty();
  }

  /** Whether its glyphs could erase: pale ones, and Type 3 glyphs, which set their own colours. */
  boolean hasErasingText() {
    return drawn.marks().paintLog().hasPaleText()
        || drawn.fonts().stream()
            .anyMatch(
                font ->
                    font.resolve() instanceof PdfDictionary dictionary
                        && dictionary.isName("Subtype", "Type3"));
  }

  /** Whether its content may give other text to a reader than its glyphs show (§14.9.4). */
  boolean mayReplaceText() {
    String content = new String(form.decoded(), ISO_8859_1);
    return content.contains("BDC") || (content.contains("Do") && resources().has("XObject"));
  }

  /** Whether it draws more than text on a pale background within a border. */
  boolean hasShapes(float border) {
    Box inside =
        Box.between(
            box.x() + border, box.y() + border, box.right() - border, box.bottom() - border);
    return drawn.faulty()
        || !drawn.marks().images().isEmpty()
        || drawn.marks().paintLog().hasShapeIn(inside);
  }

  Box box() {
    return box;
  }

  /** Whether its paths, shadings or images hide a part of this place. */
  boolean conceals(Box place) {
    if (drawn.faulty() || drawn.marks().paintLog().conceals(place)) {
      return true;
    }
    int squares =
        drawn.marks().images().isEmpty()
            ? 0
            : (int) Math.ceil(place.width() / Math.max(1, place.height() / 2));
    for (int i = 0; i < squares; i++) {
      float width = place.width() / squares;
      if (picturesConceal(new Box(place.x() + i * width, place.y(), width, place.height()))) {
        return true;
      }
    }
    return false;
  }

  /** Paints the images on black and on white. An opaque pixel is the same on both. */
  private boolean picturesConceal(Box place) {
    Canvas white = new Canvas(place, SAMPLE_PIXELS);
    Canvas black = new Canvas(place, SAMPLE_PIXELS);
    Arrays.fill(black.levels(), (byte) 0);
    if (!revision.paintImages(drawn.marks(), white)
        || !revision.paintImages(drawn.marks(), black)) {
      return true;
    }
    int opaque = 0;
    int pale = 0;
    for (int i = 0; i < white.levels().length; i++) {
      int onBlack = black.levels()[i] & 0xFF;
      opaque += (white.levels()[i] & 0xFF) - onBlack < 0x80 ? 1 : 0;
      pale += onBlack > PALE ? 1 : 0;
    }
    return opaque > OPAQUE_SHARE * white.levels().length
        || pale > PALE_SHARE * white.levels().length;
  }
}
