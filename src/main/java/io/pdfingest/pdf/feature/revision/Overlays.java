package io.pdfingest.pdf.feature.revision;

import io.pdfingest.pdf.content.interpreter.PageMarks;
import io.pdfingest.pdf.file.structure.PageObject;
import io.pdfingest.pdf.file.syntax.PdfArray;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.PdfStream;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether an annotation hides a part of what was signed on one page: the page's content,
 * and its annotations and fields.
 */
final class Overlays {
  private static final int HIDDEN = 1 << 1;
  private static final int PRINTED = 1 << 2;
  private static final int NOT_VIEWED = 1 << 5;

  /** The side, in points, of the largest icon that viewers draw for a note or an attachment. */
  private static final float LARGEST_ICON = 32;

  /** In points. A wider line can strike a word out of sight. */
  private static final float WIDEST_PEN = 3;

  /** Viewers draw these with text or a picture even if they have no appearance stream. */
  private static final Set<String> DRAWN_BY_VIEWERS =
      Set.of("FreeText", "Stamp", "Widget", "Watermark", "Text", "FileAttachment", "Sound");

  /** A line to write on. */
  private static final Pattern LEADER = Pattern.compile("_[_.…]*|[.…]{3,}");

  private final Revision signed;
  private final PageObject page;

  Overlays(Revision signed, int page) {
    this.signed = signed;
    this.page = signed.document().page(page);
  }

  static boolean isVisible(PdfDictionary annotation) {
    int flags = annotation.integer("F", 0);
    return (flags & HIDDEN) == 0 && (flags & (NOT_VIEWED | PRINTED)) != NOT_VIEWED;
  }

  /** What an annotation of either revision draws on this page; null if it has no appearance. */
  @Nullable AnnotationLook lookOf(PdfDictionary annotation, Revision revision) {
    PdfStream form = AnnotationLook.appearance(annotation);
    return form == null ? null : new AnnotationLook(revision, annotation, form, page);
  }

  /**
   * What an annotation of this revision covers, in words; null if nothing.
   *
   * @param field whether it shows a signature or a field's value. Those often touch their labels,
   *     so dark text counts only on a number, and a picture only where it is opaque.
   */
  @Nullable String covered(PdfDictionary annotation, Revision revision, boolean field) {
    if (!isVisible(annotation)) {
      return null;
    }
    AnnotationLook look = lookOf(annotation, revision);
    Box box = look == null ? extent(annotation) : look.box();
    if (box.width() * box.height() == 0 || (look == null && !viewersObscure(annotation, field))) {
      return null;
    }
    // A font can draw anywhere in the rectangle, whatever widths it states.
    boolean wholeBox = look == null || (field ? look.hasErasingText() : look.hasTextOrPicture());
    Predicate<Box> hides =
        place ->
            meet(box, place) && (wholeBox || (look != null && look.conceals(clipped(place, box))));
    List<AnnotationLook> others = signedLooks(annotation, box);
    String words =
        Stream.concat(
                signed.drawPage(page.number()).lines().stream()
                    .flatMap(line -> line.tokens().stream()),
                others.stream().flatMap(other -> other.words().stream()))
            .filter(word -> !LEADER.matcher(word.text()).matches())
            .filter(word -> hides.test(core(word.box())) || overprintsNumber(look, word))
            .map(Token::text)
            .collect(Collectors.joining(" "));
    if (!words.isEmpty()) {
      return Change.quoted(words);
    }
    return wholeBox || (look != null && look.conceals(box))
        ? coveredPicture(box, others, hides, field)
        : null;
  }

  private @Nullable String coveredPicture(
      Box box, List<AnnotationLook> others, Predicate<Box> hides, boolean field) {
    PageMarks marks = signed.markPage(page.number()).marks();
    boolean onImage =
        !field
            && marks.images().stream()
                .map(image -> image.matrix().bounds(0, 0, 1, 1))
                .anyMatch(image -> meet(image, box) && hides.test(clipped(image, box)));
    Box area = clipped(box, new Box(0, 0, page.width(), page.height()));
    return onImage
            || Stream.concat(Stream.of(marks), others.stream().map(other -> other.drawn().marks()))
                .flatMap(each -> InkedPlaces.within(area, each, signed).stream())
                .anyMatch(hides)
        ? "a part of a picture or a drawing"
        : null;
  }

  /** The other signed annotations that show within this box. */
  private List<AnnotationLook> signedLooks(PdfDictionary annotation, Box box) {
    return signed.annotations(page.number()).values().stream()
        .filter(
            other ->
                (other.objectNumber() == 0
                        ? !other.equals(annotation)
                        : other.objectNumber() != annotation.objectNumber())
                    && isVisible(other)
                    && meet(box, AnnotationLook.rectangle(other, page)))
        .flatMap(other -> Stream.ofNullable(lookOf(other, signed)))
        .toList();
  }

  private static boolean overprintsNumber(@Nullable AnnotationLook look, Token word) {
    return look != null
        && word.text().chars().anyMatch(Character::isDigit)
        && !LEADER.matcher(word.text()).find()
        && look.words().stream().anyMatch(own -> meet(core(own.box()), core(word.box())));
  }

  /** A word's box without the margins that its neighbours' boxes reach into. */
  private static Box core(Box word) {
    float side = Math.min(0.5f, word.width() / 4);
    return Box.between(
        word.x() + side,
        word.y() + word.height() / 4,
        word.right() - side,
        word.bottom() - word.height() / 4);
  }

  boolean overlap(PdfDictionary first, PdfDictionary second) {
    return meet(AnnotationLook.rectangle(first, page), AnnotationLook.rectangle(second, page));
  }

  private static boolean meet(Box a, Box b) {
    return a.x() < b.right() && b.x() < a.right() && a.y() < b.bottom() && b.y() < a.bottom();
  }

  private static Box clipped(Box box, Box clip) {
    return new Box(
        Math.max(box.x(), clip.x()),
        Math.max(box.y(), clip.y()),
        Math.max(0, Math.min(box.right(), clip.right()) - Math.max(box.x(), clip.x())),
        Math.max(0, Math.min(box.bottom(), clip.bottom()) - Math.max(box.y(), clip.y())));
  }

  /** Where viewers draw an annotation without an appearance, which may be outside its /Rect. */
  private Box extent(PdfDictionary annotation) {
    List<PdfObject> lists = new ArrayList<>();
    Stream.of("QuadPoints", "Vertices", "L").map(annotation::get).forEach(lists::add);
    annotation.arrayOrEmpty("InkList").forEach(lists::add);
    Box extent = AnnotationLook.rectangle(annotation, page);
    double pen = lineWidth(annotation) / 2;
    for (PdfObject list : lists) {
      PdfArray points = PdfArray.oneOrMany(list);
      for (int i = 0; i + 1 < points.size(); i += 2) {
        double x = points.number(i, 0);
        double y = points.number(i + 1, 0);
        extent = extent.union(page.toDisplay().bounds(x - pen, y - pen, x + pen, y + pen));
      }
    }
    return extent;
  }

  /** Whether what viewers draw for an annotation without an appearance can hide words. */
  private boolean viewersObscure(PdfDictionary annotation, boolean field) {
    String subtype = String.valueOf(annotation.name("Subtype"));
    Box box = AnnotationLook.rectangle(annotation, page);
    if (field) {
      return annotation.dictionaryOrEmpty("MK").arrayOrEmpty("BG").size() > 0
          || lineWidth(annotation) > WIDEST_PEN;
    }
    if (DRAWN_BY_VIEWERS.contains(subtype)) {
      return !Set.of("Text", "FileAttachment", "Sound").contains(subtype)
          || Math.max(box.width(), box.height()) > LARGEST_ICON;
    }
    double brightness = brightness(annotation.numbers("C", 1));
    if (subtype.equals("Highlight")) {
      return brightness < 0.15;
    }
    return !subtype.equals("Popup")
        && annotation.number("CA", 1) > 0.5
        && (annotation.arrayOrEmpty("IC").size() > 0
            || lineWidth(annotation) > WIDEST_PEN
            || (brightness > 0.9 && lineWidth(annotation) > 0));
  }

  /** ISO 32000-2 §12.5.4. */
  private static double lineWidth(PdfDictionary annotation) {
    return annotation
        .dictionaryOrEmpty("BS")
        .number("W", annotation.arrayOrEmpty("Border").number(2, 1));
  }

  /** From 0 to 1, for gray, RGB or CMYK; NaN if there is no colour. */
  private static double brightness(double @Nullable [] color) {
    if (color == null) {
      return Double.NaN;
    }
    double mean = color.length < 3 ? color[0] : 0.3 * color[0] + 0.59 * color[1] + 0.11 * color[2];
    return color.length == 4 ? 1 - Math.min(1, mean + color[3]) : mean;
  }
}
