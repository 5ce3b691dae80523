package io.pdfingest.pdf.feature.revision;

import io.pdfingest.pdf.file.structure.PageObject;
import io.pdfingest.pdf.file.syntax.PdfArray;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.PdfStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Tells whether a later revision still has all the content streams of an earlier page. Such a page
 * has lost no text, and need not be read again.
 */
final class KeptContent {
  private record Resources(PdfDictionary earlier, PdfDictionary later) {}

  private final Revision earlier;
  private final Revision later;
  private final ComparisonBudget work;

  /** Pairs of object numbers of forms that are kept, with all the forms that they can draw. */
  private final Set<Long> keptForms = new HashSet<>();

  KeptContent(Revision earlier, Revision later, ComparisonBudget work) {
    this.earlier = earlier;
    this.later = later;
    this.work = work;
  }

  boolean onPage(int earlierPage) {
    PageObject before = earlier.document().page(earlierPage);
    int laterPage = later.document().pageNumberOf(before.dictionary().objectNumber());
    if (laterPage <= 0) {
      return false;
    }
    PageObject after = later.document().page(laterPage);
    return keepsStreams(before, after) && keepsForms(before.resources(), after.resources());
  }

  /** Stamps and overlays add streams before and after the page's own. */
  private boolean keepsStreams(PageObject before, PageObject after) {
    PdfArray had = PdfArray.oneOrMany(before.dictionary().get("Contents"));
    PdfArray has = PdfArray.oneOrMany(after.dictionary().get("Contents"));
    int kept = 0;
    for (int i = 0; i < has.size() && kept < had.size(); i++) {
      kept += isKept(had.get(kept), has.get(i)) ? 1 : 0;
    }
    return kept == had.size();
  }

  private boolean keepsForms(PdfDictionary before, PdfDictionary after) {
    Set<Long> assumed = new HashSet<>();
    Deque<Resources> pending = new ArrayDeque<>(List.of(new Resources(before, after)));
    while (!pending.isEmpty()) {
      Resources resources = pending.pop();
      PdfDictionary had = resources.earlier().dictionaryOrEmpty("XObject");
      PdfDictionary has = resources.later().dictionaryOrEmpty("XObject");
      work.spend(had.keys().size() / ComparisonBudget.ENTRIES_PER_OBJECT);
      for (String name : had.keys()) {
        Long pair = ObjectComparer.key(had.raw(name), has.raw(name));
        if ((pair != null && (keptForms.contains(pair) || !assumed.add(pair)))
            || !(had.get(name) instanceof PdfStream form)
            || form.dictionary().isName("Subtype", "Image")) {
          continue;
        }
        if (!(has.get(name) instanceof PdfStream laterForm) || !isKept(form, laterForm)) {
          return false;
        }
        pending.push(
            new Resources(
                form.dictionary().dictionaryOrEmpty("Resources"),
                laterForm.dictionary().dictionaryOrEmpty("Resources")));
      }
    }
    keptForms.addAll(assumed);
    return true;
  }

  private boolean isKept(PdfObject before, PdfObject after) {
    work.spend(1);
    if (!(before instanceof PdfStream had)) {
      return true;
    }
    if (!(after instanceof PdfStream has)) {
      return false;
    }
    int number = had.objectNumber();
    if (number == has.objectNumber() && earlier.storesSameBytes(number, later)) {
      return had.data().storedLength() <= has.data().storedLength();
    }
    // A stream that was only written again is nearly always compressed to the same length.
    if (had.data().storedLength() != has.data().storedLength()) {
      return false;
    }
    byte[] data = had.decoded();
    work.spend(data.length / ComparisonBudget.BYTES_PER_OBJECT);
    return Arrays.equals(data, has.decoded());
  }
}
