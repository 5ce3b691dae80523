package io.pdfingest.pdf.feature.interactive;

import static java.util.Map.entry;

import io.pdfingest.pdf.content.visibility.OptionalContent;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.feature.interactive.common.FlagNames;
import io.pdfingest.pdf.feature.interactive.common.SizeAllowance;
import io.pdfingest.pdf.feature.shape.LinkArea;
import io.pdfingest.pdf.feature.shape.Rgb;
import io.pdfingest.pdf.file.structure.PageObject;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.string.PdfDate;
import io.pdfingest.pdf.layout.text.lines.PageText;
import io.pdfingest.pdf.model.Annotation;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.FormValue;
import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.pdf.model.Shape;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the annotations of one page, and the links that they make (ISO 32000-2 §12.5). */
public final class PageAnnotations {
  private static final FlagNames FLAGS =
      new FlagNames(
          Map.ofEntries(
              entry(1, "invisible"),
              entry(2, "hidden"),
              entry(3, "print"),
              entry(4, "no_zoom"),
              entry(5, "no_rotate"),
              entry(6, "no_view"),
              entry(7, "read_only"),
              entry(8, "locked"),
              entry(9, "toggle_no_view"),
              entry(10, "locked_contents")));
  private static final Set<String> MARKING_TEXT =
      Set.of("Highlight", "Underline", "StrikeOut", "Squiggly", "Redact");

  private final PageObject page;
  private final PageText text;
  private final LinkTargets targets;
  private final ReadContext context;
  private final SizeAllowance allowance;
  private final List<Annotation> annotations = new ArrayList<>();
  private final List<FormValue> formValues = new ArrayList<>();
  private final ShownValues shownValues;
  private final List<LinkArea> links = new ArrayList<>();

  PageAnnotations(
      List<PdfDictionary> dictionaries,
      PageObject page,
      PageText text,
      LinkTargets targets,
      OptionalContent layers,
      ReadContext context) {
    this.page = page;
    this.text = text;
    this.targets = targets;
    this.context = context;
    this.allowance = new SizeAllowance(context.budget());
    shownValues = new ShownValues(page, layers, new SizeAllowance(context.budget()));
    List<PdfDictionary> read = new ArrayList<>();
    for (PdfDictionary dictionary : dictionaries) {
      Annotation annotation =
          context
              .repairs()
              .isolate(
                  RecoveryCode.PART_SKIPPED,
                  dictionary.objectNumber(),
                  "an annotation",
                  () -> read(dictionary));
      if (annotation != null) {
        annotations.add(annotation);
        read.add(dictionary);
      }
    }
    Replies.link(annotations, read);
  }

  public List<Annotation> annotations() {
    return annotations;
  }

  public List<LinkArea> links() {
    return links;
  }

  /** What the widgets and the FreeText annotations show. */
  public List<FormValue> formValues() {
    return formValues;
  }

  private Annotation read(PdfDictionary dictionary) {
    String subtype = subtype(dictionary);
    Box box = AnnotationAreas.box(dictionary, page);
    // A missing /Rect means no area, so only a malformed one is reported as a repair.
    if (box.equals(Box.EMPTY) && dictionary.has("Rect") && dictionary.numbers("Rect", 4) == null) {
      context
          .repairs()
          .report(
              RecoveryCode.PART_REPAIRED,
              dictionary.objectNumber(),
              "an annotation's /Rect is not four numbers");
    }
    List<Box> quads = AnnotationAreas.quads(dictionary, page, allowance);
    DetailsBuilder details = new DetailsBuilder(page.toDisplay(), allowance);
    AnnotationDetails.fill(details, subtype, dictionary);
    String markedText = null;
    if (MARKING_TEXT.contains(subtype)) {
      details.boxes("quads", quads);
      markedText = textWithin(quads.isEmpty() ? List.of(box) : quads);
    }
    boolean widget = subtype.equals("Widget");
    String contents = allowance.text(dictionary.get("Contents"));
    // A widget's /T is its field's name.
    String author = widget ? null : allowance.text(dictionary.get("T"));
    Instant created = date(dictionary.get("CreationDate"), "created", details);
    Instant modified = date(dictionary.get("M"), "modified", details);
    String color = Rgb.hex(dictionary.numbers("C", 1));
    List<String> flags = FLAGS.of(FlagNames.word(dictionary, "F"));
    if (widget || subtype.equals("Link")) {
      addLink(dictionary, box, quads, details);
    }
    FormValue shown = shownValues.of(dictionary, subtype, box, contents);
    if (shown != null) {
      formValues.add(shown);
    }
    return new Annotation(
        annotations.size() + 1,
        subtype,
        box,
        contents,
        author,
        created,
        modified,
        color,
        flags,
        markedText,
        null,
        details.entries());
  }

  private String subtype(PdfDictionary dictionary) {
    String subtype = allowance.text(dictionary.get("Subtype"));
    if (subtype != null) {
      return subtype;
    }
    context
        .repairs()
        .report(
            RecoveryCode.PART_REPAIRED, dictionary.objectNumber(), "an annotation has no /Subtype");
    return apparentSubtype(dictionary);
  }

  /** The subtype that an annotation's other entries suggest. */
  public static String apparentSubtype(PdfDictionary dictionary) {
    if (dictionary.has("FT")) {
      return "Widget";
    }
    return dictionary.has("A") || dictionary.has("Dest") ? "Link" : "Unknown";
  }

  /** The standard allows any text for a date here (§12.5.2); such text goes into the details. */
  private @Nullable Instant date(PdfObject value, String detail, DetailsBuilder details) {
    String written = allowance.text(value);
    Instant date = PdfDate.parse(written);
    if (date == null && written != null && !written.isBlank()) {
      details.put(detail, written);
    }
    return date;
  }

  private void addLink(PdfDictionary dictionary, Box box, List<Box> quads, DetailsBuilder details) {
    LinkTargets.Target target = targets.of(dictionary, allowance);
    if (target != null) {
      List<Box> covered = AnnotationAreas.activeIn(box, quads);
      Shape.Link link =
          new Shape.Link(
              textWithin(covered),
              target.address(),
              target.destination().page(),
              target.destination().view());
      links.add(new LinkArea(target.type(), box, covered, link));
      details.put("shape", links.size());
    }
  }

  private @Nullable String textWithin(List<Box> boxes) {
    context.budget().checkTime();
    String within = allowance.take(text.textWithin(boxes));
    return within.isEmpty() ? null : within;
  }
}
