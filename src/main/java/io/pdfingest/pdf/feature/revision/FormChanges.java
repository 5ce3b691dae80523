package io.pdfingest.pdf.feature.revision;

import static java.util.Objects.requireNonNullElse;

import io.pdfingest.pdf.feature.interactive.FieldNode;
import io.pdfingest.pdf.feature.interactive.common.SizeAllowance;
import io.pdfingest.pdf.file.syntax.PdfArray;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.model.LaterChange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the fields that were filled, signed, added, removed or otherwise changed. */
final class FormChanges {
  private static final int READ_ONLY = 1;

  /** The annotation flags ReadOnly, Locked and LockedContents, which signing sets. */
  private static final int LOCKS = 1 << 6 | 1 << 7 | 1 << 9;

  /** Entries that are compared one by one here, or that only link the tree. */
  private static final Set<String> IGNORED_KEYS =
      Set.of(
          "V",
          "I",
          "TI",
          "AP",
          "AS",
          "Ff",
          "F",
          "Kids",
          "Parent",
          "P",
          "M",
          "Type",
          "FT",
          "StructParent");

  /** Entries that say how a value is drawn, which writers set when they fill or sign the field. */
  private static final Set<String> STYLE_KEYS =
      Set.of("DA", "DR", "MK", "Q", "DS", "BS", "Border", "H", "RV");

  private final Revision earlier;
  private final Revision later;
  private final ObjectComparer objects;
  private final Redrawing redrawing;
  private final Map<Integer, Integer> pageOfWidget;
  private final List<Change> changes = new ArrayList<>();
  private final Set<Integer> newSignatureWidgets = new HashSet<>();
  private final Set<Integer> comparedWidgets = new HashSet<>();
  private final Set<Integer> filledWidgets = new HashSet<>();

  /** {@code pageOfWidget} has the later revision's page for each annotation's object number. */
  FormChanges(
      Revision earlier,
      Revision later,
      ObjectComparer objects,
      Redrawing redrawing,
      Map<Integer, Integer> pageOfWidget) {
    this.redrawing = redrawing;
    this.earlier = earlier;
    this.later = later;
    this.objects = objects;
    this.pageOfWidget = pageOfWidget;
    later
        .fields()
        .forEach(
            (key, field) -> {
              FieldNode old = earlier.fields().get(key);
              if (old == null) {
                added(field);
              } else {
                compare(old, field);
              }
            });
    earlier
        .fields()
        .forEach(
            (key, old) -> {
              if (!later.fields().containsKey(key)) {
                add(LaterChange.Kind.OTHER, old, "was removed");
              }
            });
  }

  List<Change> changes() {
    return changes;
  }

  /** Whether this object is the widget of a signature field that was added. */
  boolean isNewSignature(int widget) {
    return newSignatureWidgets.contains(widget);
  }

  /** Whether this object is a widget of the same field in both revisions, and so was compared. */
  boolean hasCompared(int widget) {
    return comparedWidgets.contains(widget);
  }

  /** Whether this widget's field was filled or signed. */
  boolean hasFilled(int widget) {
    return filledWidgets.contains(widget);
  }

  /** Whether two annotations' flags differ in more than their locks. */
  static boolean flagsDiffer(PdfDictionary before, PdfDictionary after) {
    return ((before.integer("F", 0) ^ after.integer("F", 0)) & ~LOCKS) != 0;
  }

  /**
   * Whether a text field's stored appearance, which no script formats, shows another text than its
   * value. Viewers then differ by whether they draw it anew.
   */
  boolean hasStaleAppearance() {
    return later.fields().values().stream()
        .filter(
            field -> field.attributes().isName("FT", "Tx") && !dictionaryOf(field, later).has("AA"))
        .anyMatch(
            field ->
                field.widgets().stream().noneMatch(widget -> hasFilled(widget.objectNumber()))
                    && !shownInstead(field).isEmpty());
  }

  private void added(FieldNode field) {
    if (!field.attributes().isName("FT", "Sig")) {
      add(
          LaterChange.Kind.OTHER,
          field,
          "was added, with the value " + Change.quoted(valueOf(field, later)));
      return;
    }
    field.widgets().stream()
        .map(PdfDictionary::objectNumber)
        .filter(number -> number > 0)
        .forEach(newSignatureWidgets::add);
    String shown = shownText(field);
    if (isSigned(field)) {
      changes.add(signed(field, null, "was added and signed"));
    } else if (shown.isBlank()) {
      changes.add(
          new Change(
              LaterChange.Kind.SIGNATURE,
              pageOf(field),
              null,
              subject(field) + "was added, for a signature to come."));
    } else {
      add(
          LaterChange.Kind.OVERLAY,
          field,
          "was added without a signature, and shows " + Change.quoted(shown));
    }
  }

  /** {@code existing} is the field's name if it was there before, so that a lock may bind it. */
  private Change signed(FieldNode field, @Nullable String existing, String what) {
    double[] range = field.attributes().dictionaryOrEmpty("V").numbers("ByteRange", 2);
    // A copy of a real signature's value verifies, under a name and a reason that nobody signed.
    if (range != null
        && range[range.length - 2] + range[range.length - 1]
            <= earlier.document().bytes().limit()) {
      return new Change(
          LaterChange.Kind.OTHER,
          pageOf(field),
          existing,
          subject(field)
              + "was given a copy of an earlier signature. What it claims was not signed.");
    }
    String shown = shownText(field);
    return new Change(
        signatureKind(field),
        pageOf(field),
        existing,
        subject(field)
            + what
            + (shown.isBlank() ? "" : ", and shows " + Change.quoted(shown))
            + ".");
  }

  private void compare(FieldNode old, FieldNode field) {
    boolean signature = old.attributes().isName("FT", "Sig");
    boolean filled =
        !objects.same(old.attributes().raw("V"), field.attributes().raw("V"))
            && (signature || !valueOf(old, earlier).equals(valueOf(field, later)));
    if (filled && signature && !isSigned(old) && isSigned(field)) {
      changes.add(signed(field, field.name(), "was signed"));
    } else if (filled && signature) {
      add(LaterChange.Kind.OTHER, field, "had its signature replaced or removed");
    } else if (filled) {
      add(
          LaterChange.Kind.FIELD_FILLED,
          field,
          "changed from "
              + Change.quoted(valueOf(old, earlier))
              + " to "
              + Change.quoted(valueOf(field, later))
              + shownInstead(field));
    }
    Set<String> keys =
        new TreeSet<>(
            objects.differingKeys(old.attributes(), field.attributes(), Set.of("V", "Ff")));
    if (((old.attributes().integer("Ff", 0) ^ field.attributes().integer("Ff", 0)) & ~READ_ONLY)
        != 0) {
      keys.add("Ff");
    }
    keys.addAll(
        objects.differingKeys(
            dictionaryOf(old, earlier), dictionaryOf(field, later), IGNORED_KEYS));
    if (old.widgets().size() != field.widgets().size()) {
      keys.add("Kids");
    }
    for (int i = 0; i < Math.min(old.widgets().size(), field.widgets().size()); i++) {
      PdfDictionary before = old.widgets().get(i);
      PdfDictionary after = field.widgets().get(i);
      keys.addAll(objects.differingKeys(before, after, IGNORED_KEYS));
      // Signing may set the widget's flags, as when it makes the signature print.
      if (!(filled && signature) && flagsDiffer(before, after)) {
        keys.add("F");
      }
      if (before.objectNumber() > 0 && before.objectNumber() == after.objectNumber()) {
        comparedWidgets.add(after.objectNumber());
      }
      if (filled) {
        filledWidgets.add(after.objectNumber());
      } else if (isSwitched(field, before, after)) {
        add(
            LaterChange.Kind.FIELD_FILLED,
            field,
            "was switched from /" + before.name("AS") + " to /" + after.name("AS"));
      } else {
        compareAppearance(field, before, after);
      }
    }
    if (filled) {
      keys.removeAll(STYLE_KEYS);
      keys.removeAll(signature ? Set.of("Lock", "SV") : Set.of());
    }
    if (!keys.isEmpty()) {
      add(LaterChange.Kind.OTHER, field, "had its /" + String.join(", /", keys) + " changed");
    }
  }

  /** Whether a button shows another of its signed states. Some writers fill one by that alone. */
  private boolean isSwitched(FieldNode field, PdfDictionary before, PdfDictionary after) {
    return field.attributes().isName("FT", "Btn")
        && before.dictionaryOrEmpty("AP").get("N") instanceof PdfDictionary
        && !Objects.equals(before.name("AS"), after.name("AS"))
        && redrawing.hasSameStates(before, after);
  }

  private void compareAppearance(FieldNode field, PdfDictionary before, PdfDictionary after) {
    if (!redrawing.showsTheSame(field, valueOf(field, later), before, after)) {
      add(
          LaterChange.Kind.OVERLAY,
          field,
          "looks different, though its value is the same. It showed "
              + Change.quoted(earlier.shownText(before))
              + ", and shows "
              + Change.quoted(later.shownText(after)));
    }
  }

  /** A script may format a value, so an appearance that differs from it is only mentioned. */
  private String shownInstead(FieldNode field) {
    String shown = field.attributes().isName("FT", "Btn") ? "" : shownText(field);
    return shown.isBlank() || Redrawing.sameLetters(shown, valueOf(field, later))
        ? ""
        : ", and shows " + Change.quoted(shown);
  }

  /** The different texts that the field's widgets show in the later revision. */
  private String shownText(FieldNode field) {
    return field.widgets().stream()
        .map(later::shownText)
        .distinct()
        .collect(Collectors.joining(" "));
  }

  private static String valueOf(FieldNode field, Revision revision) {
    SizeAllowance allowance = new SizeAllowance(revision.document().context().budget());
    StringJoiner values = new StringJoiner(", ");
    for (PdfObject value : PdfArray.oneOrMany(field.attributes().get("V"))) {
      values.add(requireNonNullElse(allowance.text(value), ""));
    }
    return values.length() == 0 && field.attributes().isName("FT", "Btn")
        ? "Off"
        : values.toString();
  }

  private static PdfDictionary dictionaryOf(FieldNode field, Revision revision) {
    return revision.document().object(field.attributes().objectNumber())
            instanceof PdfDictionary own
        ? own
        : PdfDictionary.EMPTY;
  }

  private static boolean isSigned(FieldNode field) {
    byte[] contents = field.attributes().dictionaryOrEmpty("V").bytes("Contents");
    return contents != null && !Arrays.equals(contents, new byte[contents.length]);
  }

  private static LaterChange.Kind signatureKind(FieldNode field) {
    boolean invisible =
        field.widgets().stream()
            .map(widget -> widget.numbers("Rect", 4))
            .allMatch(rect -> rect == null || rect[0] == rect[2] || rect[1] == rect[3]);
    return invisible
            && field.attributes().dictionaryOrEmpty("V").isName("SubFilter", "ETSI.RFC3161")
        ? LaterChange.Kind.TIMESTAMP
        : LaterChange.Kind.SIGNATURE;
  }

  private void add(LaterChange.Kind kind, FieldNode field, String what) {
    changes.add(new Change(kind, pageOf(field), field.name(), subject(field) + what + "."));
  }

  private static String subject(FieldNode field) {
    return "The field " + Change.quoted(field.name()) + " ";
  }

  private @Nullable Integer pageOf(FieldNode field) {
    return field.widgets().isEmpty()
        ? null
        : pageOfWidget.get(field.widgets().get(0).objectNumber());
  }
}
