package io.pdfingest.pdf.feature.revision;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import io.pdfingest.pdf.feature.interactive.common.VisitedObjects;
import io.pdfingest.pdf.feature.metadata.DocumentMetadata;
import io.pdfingest.pdf.file.syntax.PdfArray;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfNull;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.PdfStream;
import io.pdfingest.pdf.file.syntax.PdfString;
import io.pdfingest.pdf.model.LaterChange;
import io.pdfingest.pdf.model.Metadata;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists all that differs between a signed revision and the last one. Whatever no rule explains is
 * reported as {@code other}, which counts as a change of content.
 */
final class DocumentChanges {
  /** The catalog's entries that have a comparison of their own, or that only name versions. */
  private static final Set<String> IGNORED_CATALOG_KEYS =
      Set.of(
          "Type",
          "Pages",
          "AcroForm",
          "DSS",
          "Metadata",
          "Perms",
          "StructTreeRoot",
          "OCProperties",
          "Version",
          "Extensions",
          "PieceInfo");

  /** The packets of an XFA form that hold its values and its state. */
  private static final Set<String> XFA_DATA = Set.of("datasets", "form", "xmpmeta");

  private final Revision earlier;
  private final Revision later;
  private final PageChanges pages;
  private final ObjectComparer objects;

  /** For what is drawn with. It follows every reference, as one object may serve two purposes. */
  private final ObjectComparer drawing;

  /**
   * Annotations, fields and the catalog. They are compared by themselves, not where they are
   * referred to.
   */
  private final Set<Integer> ownParts = new HashSet<>();

  private final List<Change> changes = new ArrayList<>();

  private DocumentChanges(
      Revision earlier, Revision later, PageChanges pages, ComparisonBudget work) {
    this.earlier = earlier;
    this.later = later;
    this.pages = pages;
    drawing = new ObjectComparer(earlier, later, pages.pairs()::isSamePage, new HashSet<>(), work);
    objects =
        new ObjectComparer(
            earlier,
            later,
            (before, after) ->
                (before == after && ownParts.contains(before))
                    || pages.pairs().isSamePage(before, after),
            new HashSet<>(),
            work);
  }

  static List<Change> between(
      Revision earlier, Revision later, PageChanges pages, ComparisonBudget work) {
    DocumentChanges found = new DocumentChanges(earlier, later, pages, work);
    found.changes.addAll(pages.changes());
    found.compareCatalogs(found.compareFormAndAnnotations());
    found.compareMetadata();
    if (later.document().salvaged() && !earlier.document().salvaged()) {
      found.other(
          "The update's cross-reference is damaged, so viewers may differ in what they show.");
    } else {
      String fault = later.ambiguities().differenceFrom(earlier.ambiguities(), found.objects);
      if (fault != null) {
        found.other(fault + ", so viewers may differ in what they show.");
      }
    }
    return found.changes;
  }

  private FormChanges compareFormAndAnnotations() {
    ownParts.add(earlier.document().catalog().objectNumber());
    for (int page = 1; page <= earlier.document().pageCount(); page++) {
      ownParts.addAll(earlier.annotations(page).keySet());
    }
    earlier.fields().values().forEach(field -> ownParts.add(field.attributes().objectNumber()));
    Map<Integer, Integer> pageOfWidget = new HashMap<>();
    for (int page = 1; page <= later.document().pageCount(); page++) {
      for (int number : later.annotations(page).keySet()) {
        pageOfWidget.putIfAbsent(number, page);
      }
    }
    FormChanges form =
        new FormChanges(
            earlier, later, objects, new Redrawing(earlier, later, drawing), pageOfWidget);
    changes.addAll(form.changes());
    for (int page = 1; page <= earlier.document().pageCount(); page++) {
      if (pages.pairs().laterNumber(page) > 0) {
        changes.addAll(
            new AnnotationChanges(
                    earlier, later, objects, form, page, pages.pairs().laterNumber(page))
                .find());
      }
    }
    return form;
  }

  private void compareCatalogs(FormChanges form) {
    PdfDictionary before = earlier.document().catalog();
    PdfDictionary after = later.document().catalog();
    compareTags(before.raw("StructTreeRoot"), after.raw("StructTreeRoot"));
    compareFormSettings(
        before.dictionaryOrEmpty("AcroForm"), after.dictionaryOrEmpty("AcroForm"), form);
    if (!objects.same(before.raw("DSS"), after.raw("DSS"))) {
      changes.add(
          Change.inDocument(
              LaterChange.Kind.VALIDATION_DATA,
              "Certificates or revocation data were added or changed."));
    }
    // UR and UR3 hold usage rights, which only switch on features of a viewer.
    if (!objects
        .differingKeys(
            before.dictionaryOrEmpty("Perms"),
            after.dictionaryOrEmpty("Perms"),
            Set.of("UR", "UR3"))
        .isEmpty()) {
      other("The document's certification (/Perms) changed.");
    }
    for (String key : objects.differingKeys(before, after, IGNORED_CATALOG_KEYS)) {
      other("The catalog's /" + key + " changed.");
    }
    if (!drawing.same(before.raw("OCProperties"), after.raw("OCProperties"))) {
      other("The catalog's /OCProperties changed, which shows or hides layers.");
    }
    if (!objects.same(
        earlier.document().trailer().raw("Encrypt"), later.document().trailer().raw("Encrypt"))) {
      other("The encryption changed.");
    }
  }

  private void compareFormSettings(PdfDictionary before, PdfDictionary after, FormChanges form) {
    for (String key :
        objects.differingKeys(
            before, after, Set.of("Fields", "SigFlags", "DR", "XFA", "NeedAppearances"))) {
      // A signer sets a default appearance and alignment in a form that lacks them.
      if (before.has(key) || !Set.of("DA", "Q").contains(key)) {
        other("The form's /" + key + " changed.");
      }
    }
    boolean filled =
        changes.stream().anyMatch(change -> change.kind() == LaterChange.Kind.FIELD_FILLED);
    if (!filled && !before.flag("NeedAppearances", false) && after.flag("NeedAppearances", false)) {
      other("Viewers are now told to draw the form's fields anew.");
    } else if (before.flag("NeedAppearances", false) != after.flag("NeedAppearances", false)
        && form.hasStaleAppearance()) {
      other("/NeedAppearances changed, and a field's appearance differs from its value.");
    }
    PdfDictionary fonts = before.dictionaryOrEmpty("DR").dictionaryOrEmpty("Font");
    PdfDictionary laterFonts = after.dictionaryOrEmpty("DR").dictionaryOrEmpty("Font");
    // Stored appearances have fonts of their own. The form's matter when viewers draw the fields.
    boolean drawnByViewers =
        after.flag("NeedAppearances", false)
            || later.fields().values().stream()
                .anyMatch(
                    field ->
                        field.attributes().has("V")
                            && !field.attributes().isName("FT", "Sig")
                            && field.widgets().stream().anyMatch(widget -> !widget.has("AP")));
    if (drawnByViewers
        && objects.differingKeys(fonts, laterFonts, Set.of()).stream().anyMatch(fonts::has)) {
      other("A font of the form changed.");
    }
    for (String packet : objects.differingKeys(xfaPackets(before), xfaPackets(after), Set.of())) {
      if (!XFA_DATA.contains(packet)) {
        other("The XFA form changed, in its packet " + Change.quoted(packet) + ".");
      } else if (packet.equals("datasets") && !filled) {
        changes.add(
            Change.inDocument(LaterChange.Kind.FIELD_FILLED, "The XFA form's values changed."));
      }
    }
  }

  private static PdfDictionary xfaPackets(PdfDictionary form) {
    Map<String, PdfObject> packets = new LinkedHashMap<>();
    PdfArray parts = form.arrayOrEmpty("XFA");
    for (int i = 0; i < parts.size(); i += 2) {
      String name = parts.get(i) instanceof PdfString string ? string.text() : "";
      if (!isXfaWrapper(parts.get(i + 1))) {
        packets.put(packets.containsKey(name) ? name + " " + i : name, parts.raw(i + 1));
      }
    }
    packets.put("all", form.stream("XFA") == null ? PdfNull.NULL : form.raw("XFA"));
    return new PdfDictionary(packets, 0);
  }

  /**
   * The first and last packets hold only the outer element's tags, which have the time of saving.
   */
  private static boolean isXfaWrapper(PdfObject packet) {
    return packet instanceof PdfStream stream
        && stream.data().storedLength() < 1024
        && new String(stream.decoded(), ISO_8859_1)
            .matches("\\s*+(?:<\\?[^<>]*+>\\s*+){0,4}</?xdp:xdp[^<>]*+>\\s*+");
  }

  /**
   * Tags gain elements, and are regrouped, when annotations or signatures are added. Then only the
   * text that they put in the place of the content must stay the same.
   */
  private void compareTags(PdfObject root, PdfObject laterRoot) {
    boolean regrouped =
        changes.stream().anyMatch(change -> change.kind() != LaterChange.Kind.FIELD_FILLED);
    if (!objects.same(root, laterRoot)
        && !(regrouped && replacementTexts(root).equals(replacementTexts(laterRoot)))) {
      other("The tags, which screen readers follow, changed.");
    }
  }

  /** Every /ActualText and /Alt, except those that describe an annotation. */
  private static List<String> replacementTexts(PdfObject root) {
    List<String> texts = new ArrayList<>();
    VisitedObjects visited = new VisitedObjects();
    for (Deque<PdfObject> pending = new ArrayDeque<>(List.of(root)); !pending.isEmpty(); ) {
      PdfObject raw = pending.pop();
      PdfObject node = visited.add(raw) ? raw.resolve() : PdfNull.NULL;
      if (node instanceof PdfArray array) {
        IntStream.range(0, array.size()).mapToObj(array::raw).forEach(pending::push);
      } else if (node instanceof PdfDictionary element) {
        PdfArray kids = PdfArray.oneOrMany(element.get("K"));
        boolean ofAnnotation =
            Set.of("Form", "Annot").contains(String.valueOf(element.name("S")))
                || (kids.size() == 1 && kids.get(0) instanceof PdfDictionary kid && kid.has("Obj"));
        Stream.of(element.text("ActualText"), ofAnnotation ? null : element.text("Alt"))
            .filter(Objects::nonNull)
            .forEach(texts::add);
        pending.push(element.raw("K"));
      }
    }
    return texts.stream().sorted().toList();
  }

  /** Every save sets the date and the producer, so only what describes the document counts. */
  private void compareMetadata() {
    Metadata before = DocumentMetadata.read(earlier.document(), earlier.document().context());
    Metadata after = DocumentMetadata.read(later.document(), later.document().context());
    compareEntry("title", before.title(), after.title());
    compareEntry("author", before.author(), after.author());
    compareEntry("subject", before.subject(), after.subject());
    compareEntry("keywords", before.keywords(), after.keywords());
  }

  private void compareEntry(String name, @Nullable String before, @Nullable String after) {
    if (!Objects.equals(before, after)) {
      changes.add(
          Change.inDocument(
              LaterChange.Kind.METADATA,
              "The "
                  + name
                  + " changed from "
                  + Change.quoted(requireNonNullElse(before, ""))
                  + " to "
                  + Change.quoted(requireNonNullElse(after, ""))
                  + "."));
    }
  }

  private void other(String detail) {
    changes.add(Change.inDocument(LaterChange.Kind.OTHER, detail));
  }
}
