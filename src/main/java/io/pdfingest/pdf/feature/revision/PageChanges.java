package io.pdfingest.pdf.feature.revision;

import io.pdfingest.pdf.context.geometry.Matrix;
import io.pdfingest.pdf.file.structure.PageObject;
import io.pdfingest.pdf.file.syntax.PdfArray;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.model.LaterChange;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;

/** Pairs the pages of two revisions, and finds those that were changed, added or removed. */
final class PageChanges {
  /** Entries that are compared another way, or that do not bear on what the page shows. */
  private static final Set<String> IGNORED_KEYS =
      Set.of(
          "Type",
          "Parent",
          "Annots",
          "Contents",
          "Resources",
          "MediaBox",
          "CropBox",
          "Rotate",
          "StructParents",
          "Tabs",
          "Thumb",
          "PieceInfo",
          "LastModified",
          "Metadata");

  /** Signers add fonts and forms to resources that a page shares with the form. */
  private static final Set<String> EXTENSIBLE_RESOURCES = Set.of("Font", "XObject", "Encoding");

  private final Revision earlier;
  private final Revision later;
  private final ObjectComparer objects;

  private final PagePairs pairs;
  private final List<Change> changes = new ArrayList<>();

  /** {@code knownEqual} is as for {@link ObjectComparer}. */
  PageChanges(Revision earlier, Revision later, Set<Long> knownEqual, ComparisonBudget work) {
    this.earlier = earlier;
    this.later = later;
    pairs = new PagePairs(earlier.document(), later.document());
    objects = new ObjectComparer(earlier, later, pairs::isSamePage, knownEqual, work);
    int highest = 0;
    for (int page = 1; page <= earlier.document().pageCount(); page++) {
      int laterPage = pairs.laterNumber(page);
      if (laterPage == 0) {
        List<String> lines = earlier.drawPage(page).texts();

        changes.add(
            Change.onPage(
                LaterChange.Kind.PAGE_REMOVED,
                page,
                "The page was removed" + textPart(". It had ", lines) + "."));
      } else {
        compare(page, laterPage, laterPage < highest);
        highest = Math.max(highest, laterPage);
      }
    }
    for (int page : pairs.addedPages()) {
      List<String> lines = later.drawPage(page).texts();

      changes.add(
          Change.onPage(
              LaterChange.Kind.PAGE_ADDED,
              page,
              "The page was added" + textPart(", with ", lines) + "."));
    }
  }

  List<Change> changes() {
    return changes;
  }

  PagePairs pairs() {
    return pairs;
  }

  private void compare(int earlierPage, int laterPage, boolean moved) {
    PageObject before = earlier.document().page(earlierPage);
    PageObject after = later.document().page(laterPage);
    List<String> parts = new ArrayList<>();
    if (!objects.same(
        PdfArray.oneOrMany(contentsOf(before)), PdfArray.oneOrMany(contentsOf(after)))) {
      parts.add("content");
    }
    if (!isDisplayedAlike(before, after)) {
      parts.add("size or rotation");
    }
    changedResources(before, after).forEach(category -> parts.add("/" + category + " resources"));
    objects
        .differingKeys(before.dictionary(), after.dictionary(), IGNORED_KEYS)
        .forEach(key -> parts.add("/" + key));
    String text = parts.isEmpty() ? "" : differingText(earlierPage, laterPage);
    if (moved) {
      parts.add("place (it was page " + earlierPage + ")");
    }
    if (!parts.isEmpty()) {
      changes.add(
          Change.onPage(
              LaterChange.Kind.PAGE_CHANGED,
              laterPage,
              "The page's " + String.join(", ", parts) + " changed" + text + "."));
    }
  }

  private static boolean isDisplayedAlike(PageObject before, PageObject after) {
    Matrix a = before.toDisplay();
    Matrix b = after.toDisplay();
    return before.rotation() == after.rotation()
        && a.a() == b.a()
        && a.b() == b.b()
        && DoubleStream.of(
                a.e() - b.e(),
                a.f() - b.f(),
                before.width() - after.width(),
                before.height() - after.height())
            .allMatch(shift -> Math.abs(shift) <= 2 * ObjectComparer.ROUNDING_OF_CORNERS);
  }

  private static PdfObject contentsOf(PageObject page) {
    return page.dictionary().get("Contents") instanceof PdfArray parts
        ? parts
        : page.dictionary().raw("Contents");
  }

  private List<String> changedResources(PageObject before, PageObject after) {
    List<String> changed = new ArrayList<>();
    for (String category :
        objects.differingKeys(before.resources(), after.resources(), Set.of("ProcSet"))) {
      PdfDictionary had = before.resources().dictionaryOrEmpty(category);
      List<String> names =
          objects.differingKeys(had, after.resources().dictionaryOrEmpty(category), Set.of());
      boolean onlyAdded =
          EXTENSIBLE_RESOURCES.contains(category) && names.stream().noneMatch(had::has);
      // An addition counts if the content lacks a resource, and so may be waiting for that name.
      if (!names.isEmpty() && (!onlyAdded || earlier.drawPage(before.number()).faulty())) {
        changed.add(category);
      }
    }
    return changed;
  }

  private String differingText(int earlierPage, int laterPage) {
    List<String> before = earlier.drawPage(earlierPage).texts();
    List<String> after = later.drawPage(laterPage).texts();
    return textPart(". Removed: ", RemovedTextFinder.without(before, after))
        + textPart(". Added: ", RemovedTextFinder.without(after, before));
  }

  private static String textPart(String lead, List<String> lines) {
    return lines.isEmpty() ? "" : lead + Change.quoted(String.join("\n", lines));
  }
}
