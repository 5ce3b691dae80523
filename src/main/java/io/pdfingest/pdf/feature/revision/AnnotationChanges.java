package io.pdfingest.pdf.feature.revision;

import static java.util.Objects.requireNonNullElse;

import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.model.LaterChange;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the annotations that were added, changed or removed on a page that two revisions share. */
final class AnnotationChanges {
  private static final Set<String> IGNORED_KEYS = Set.of("P", "M", "StructParent");

  /** Entries that only a comment's pop-up window shows. */
  private static final Set<String> COMMENT_KEYS =
      Set.of("Contents", "RC", "T", "Popup", "Subj", "NM", "Open");

  /** Actions that only lead somewhere. Others can run scripts, or show and hide content. */
  private static final Set<String> PLAIN_ACTIONS = Set.of("GoTo", "GoToR", "URI", "Named");

  private final Revision earlier;
  private final Revision later;
  private final ObjectComparer objects;
  private final FormChanges form;
  private final int earlierPage;
  private final int laterPage;
  private final Overlays overlays;
  private final List<Change> changes = new ArrayList<>();

  AnnotationChanges(
      Revision earlier,
      Revision later,
      ObjectComparer objects,
      FormChanges form,
      int earlierPage,
      int laterPage) {
    this.earlier = earlier;
    this.later = later;
    this.objects = objects;
    this.form = form;
    this.earlierPage = earlierPage;
    this.laterPage = laterPage;
    overlays = new Overlays(earlier, earlierPage);
  }

  List<Change> find() {
    Map<Integer, PdfDictionary> before = earlier.annotations(earlierPage);
    Map<Integer, PdfDictionary> after = later.annotations(laterPage);
    after.forEach(
        (number, annotation) -> {
          PdfDictionary old = before.get(number);
          if (old == null) {
            added(annotation);
          } else if (!form.hasCompared(number)) {
            compare(old, annotation);
          } else if (form.hasFilled(number)) {
            filled(old, annotation);
          }
        });
    before.forEach(
        (number, old) -> {
          if (!after.containsKey(number)) {
            removed(old);
          }
        });
    compareOrder(
        before.keySet().stream().filter(after::containsKey).toList(),
        after.keySet().stream().filter(before::containsKey).toList(),
        after);
    return changes;
  }

  private void added(PdfDictionary annotation) {
    boolean signature = form.isNewSignature(annotation.objectNumber());
    String covered = overlays.covered(annotation, later, signature);
    String what =
        (signature ? "A signature's appearance" : describe(annotation))
            + " was added"
            + textOf(annotation, later, ". It says ");
    if (covered != null) {
      add(LaterChange.Kind.OVERLAY, what + ". It covers " + covered);
    } else if (acts(annotation)) {
      add(LaterChange.Kind.OTHER, what + ". It has an action that can change what is shown");
    } else if (!signature && !annotation.isName("Subtype", "Popup")) {
      add(kindOf(annotation), what);
    }
  }

  private void filled(PdfDictionary old, PdfDictionary widget) {
    String covered = overlays.covered(widget, later, true);
    if (covered != null && !covered.equals(overlays.covered(old, earlier, true))) {
      add(LaterChange.Kind.OVERLAY, "A field's new appearance covers " + covered);
    }
  }

  private void compare(PdfDictionary old, PdfDictionary annotation) {
    List<String> keys = objects.differingKeys(old, annotation, IGNORED_KEYS);
    if (keys.isEmpty()) {
      return;
    }
    String what =
        describe(old)
            + " was changed (/"
            + String.join(", /", keys)
            + ")"
            + textOf(old, earlier, ". It said ")
            + textOf(annotation, later, ". It says ");
    boolean looksTheSame =
        keys.stream()
            .allMatch(
                key ->
                    key.equals("F")
                        ? !FormChanges.flagsDiffer(old, annotation)
                        : COMMENT_KEYS.contains(key) && !isShownText(key, annotation));
    String covered = looksTheSame ? null : overlays.covered(annotation, later, false);
    if (covered != null) {
      add(LaterChange.Kind.OVERLAY, what + ". It covers " + covered);
    } else if (!looksTheSame && showsOrHidesContent(old)) {
      add(LaterChange.Kind.OVERLAY, what);
    } else {
      add(!looksTheSame && acts(annotation) ? LaterChange.Kind.OTHER : kindOf(old), what);
    }
  }

  private static boolean isShownText(String key, PdfDictionary annotation) {
    return annotation.isName("Subtype", "FreeText") && (key.equals("Contents") || key.equals("RC"));
  }

  private void removed(PdfDictionary old) {
    add(
        !isWidget(old) && showsOrHidesContent(old) ? LaterChange.Kind.OVERLAY : kindOf(old),
        describe(old) + " was removed" + textOf(old, earlier, ". It said "));
  }

  /** Whether the signer saw text or a picture in the annotation, or could not see what it hid. */
  private boolean showsOrHidesContent(PdfDictionary signed) {
    AnnotationLook look = overlays.lookOf(signed, earlier);
    return Overlays.isVisible(signed)
        && ((look == null ? signed.isName("Subtype", "FreeText") : look.hasTextOrPicture())
            || overlays.covered(signed, earlier, false) != null);
  }

  /** Annotations are drawn in their order, so a new order can bring a hidden one to the front. */
  private void compareOrder(
      List<Integer> before, List<Integer> after, Map<Integer, PdfDictionary> all) {
    if (before.equals(after)) {
      return;
    }
    Set<Integer> drawn = new HashSet<>();
    Map<Integer, Integer> ranks = new HashMap<>();
    before.forEach(number -> ranks.put(number, ranks.size()));
    for (int number : after) {
      PdfDictionary annotation = all.getOrDefault(number, PdfDictionary.EMPTY);
      later.spend(drawn.size() / ComparisonBudget.ENTRIES_PER_OBJECT);
      if (drawn.stream()
              .anyMatch(
                  under ->
                      ranks.getOrDefault(under, 0) > ranks.getOrDefault(number, 0)
                          && overlays.overlap(
                              annotation, all.getOrDefault(under, PdfDictionary.EMPTY)))
          && overlays.covered(annotation, later, isWidget(annotation)) != null) {
        add(LaterChange.Kind.OVERLAY, describe(annotation) + " was brought in front of another");
      }
      drawn.add(number);
    }
  }

  private void add(LaterChange.Kind kind, String what) {
    changes.add(Change.onPage(kind, laterPage, what + "."));
  }

  private static LaterChange.Kind kindOf(PdfDictionary annotation) {
    return isWidget(annotation) ? LaterChange.Kind.OTHER : LaterChange.Kind.ANNOTATION;
  }

  private static boolean isWidget(PdfDictionary annotation) {
    return annotation.isName("Subtype", "Widget") || annotation.has("FT");
  }

  private static boolean acts(PdfDictionary annotation) {
    PdfDictionary action = annotation.dictionary("A");
    return !annotation.dictionaryOrEmpty("AA").keys().isEmpty()
        || (action != null
            && (action.has("Next") || !PLAIN_ACTIONS.contains(String.valueOf(action.name("S")))));
  }

  private static String describe(PdfDictionary annotation) {
    return "An annotation of type " + requireNonNullElse(annotation.name("Subtype"), "Unknown");
  }

  /** The text that the annotation draws, or else its contents. */
  private static String textOf(PdfDictionary annotation, Revision revision, String lead) {
    String drawn = revision.shownText(annotation);
    String text = drawn.isBlank() ? requireNonNullElse(annotation.text("Contents"), "") : drawn;
    return text.isBlank() ? "" : lead + Change.quoted(text);
  }
}
