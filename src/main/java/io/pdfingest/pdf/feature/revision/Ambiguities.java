package io.pdfingest.pdf.feature.revision;

import io.pdfingest.pdf.config.Limit;
import io.pdfingest.pdf.file.OpenDocument;
import io.pdfingest.pdf.file.structure.CrossReference;
import io.pdfingest.pdf.file.structure.FileMarkers;
import io.pdfingest.pdf.file.structure.ObjectStream;
import io.pdfingest.pdf.file.structure.PageTree;
import io.pdfingest.pdf.file.structure.XrefChain;
import io.pdfingest.pdf.file.syntax.PdfArray;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.PdfReference;
import io.pdfingest.pdf.file.syntax.PdfStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The faults of one revision that the reader passes over and other viewers do not. An update that
 * adds or removes one changes what those viewers show, though every object keeps its value.
 */
final class Ambiguities {
  private final Revision revision;
  private final OpenDocument document;
  private final CrossReference table;
  private final Set<String> found = new TreeSet<>();
  private final BitSet reachable = new BitSet();
  private final BitSet pageTreeNodes = new BitSet();
  private final List<PdfObject> foreignParents = new ArrayList<>();

  Ambiguities(Revision revision) {
    this.revision = revision;
    document = revision.document();
    table = document.objects().table();
    followReferences();
    countPages(document.catalog().dictionaryOrEmpty("Pages"), 0);
    if (document.lastSection() >= 0) {
      int base = Math.max(0, FileMarkers.header(document.bytes()));
      XrefChain chain =
          new XrefChain(
              document.objects().reader(), new CrossReference(), base, document.context());
      // The entries are checked afterwards, since that needs the parser which reads them.
      Map<Integer, Long> lastFields = new HashMap<>();
      chain.listen(lastFields::put);
      chain.read(document.lastSection());
      lastFields.forEach(this::checkEntry);
    }
  }

  /** One fault that only one of two revisions has, in words; null if they have the same. */
  @Nullable String differenceFrom(Ambiguities signed, ObjectComparer objects) {
    Optional<String> difference =
        Stream.concat(
                found.stream().filter(fault -> !signed.found.contains(fault)).map("Now, "::concat),
                signed.found.stream()
                    .filter(fault -> !found.contains(fault))
                    .map("When it was signed, "::concat))
            .findFirst();
    if (difference.isPresent()) {
      return difference.get();
    }
    if (!objects.same(new PdfArray(signed.foreignParents), new PdfArray(foreignParents))) {
      return "A page's /Parent outside the page tree changed";
    }
    for (int number : reachable.stream().toArray()) {
      if (!signed.revision.storesSameBytes(number, revision) && isMalformed(number)) {
        return "Object " + number + " of the update is malformed";
      }
    }
    return null;
  }

  /** A signature's own dictionary draws nothing, so its faults do not count. */
  private boolean isMalformed(int number) {
    if (document.object(number) instanceof PdfDictionary signature
        && signature.has("ByteRange")
        && !signature.has("Subtype")
        && signature.bytes("Contents") != null) {
      return false;
    }
    return revision.isMalformed(number)
        || (table.state(number) == CrossReference.State.IN_OBJECT_STREAM
            && revision.isMalformed(table.place(number)))
        || (document.object(number) instanceof PdfStream stream
            && stream.data().check() == PdfStream.Condition.DAMAGED);
  }

  /** Many viewers take a reference as null if its generation is wrong, or it is past /Size. */
  private void followReferences() {
    int size = document.trailer().integer("Size", Integer.MAX_VALUE);
    Deque<PdfObject> pending = new ArrayDeque<>(List.of(document.trailer().raw("Root")));
    Map<Integer, Integer> generations = new HashMap<>();
    while (!pending.isEmpty()) {
      PdfObject object = pending.pop();
      if (object instanceof PdfReference reference && table.inUse(reference.number())) {
        int number = reference.number();
        if (reference.generation()
            != generations.computeIfAbsent(number, key -> document.reference(key).generation())) {
          found.add("a reference to object " + number + " has the wrong generation");
        }
        if (!reachable.get(number)) {
          revision.spend(1);
          reachable.set(number);
          pending.push(reference.resolve());
          if (number >= size) {
            found.add("object " + number + " lies past the trailer's /Size");
          }
        }
      } else if (object instanceof PdfStream stream) {
        pending.push(stream.dictionary());
      } else if (object instanceof PdfDictionary dictionary) {
        dictionary.keys().forEach(key -> pending.push(dictionary.raw(key)));
      } else if (object instanceof PdfArray array) {
        IntStream.range(0, array.size()).mapToObj(array::raw).forEach(pending::push);
      }
    }
  }

  /** Viewers find a page by the nodes' /Count, and many inherit its attributes through /Parent. */
  private int countPages(PdfDictionary node, int depth) {
    if (PageTree.isPage(node)) {
      if (node.has("Type") && !node.isName("Type", "Page")) {
        found.add("the page in object " + node.objectNumber() + " has another /Type");
      }
      return 1;
    }
    if (depth > document.context().budget().limit(Limit.MAX_NESTING)
        || (node.objectNumber() > 0 && pageTreeNodes.get(node.objectNumber()))) {
      return 0;
    }
    pageTreeNodes.set(Math.max(0, node.objectNumber()));
    if (node.isName("Type", "Page") || (depth == 0 && node.has("Parent"))) {
      found.add("the page tree's object " + node.objectNumber() + " has a wrong /Type or /Parent");
      foreignParents.add(node.raw("Parent"));
    }
    int pages = 0;
    for (PdfObject entry : node.arrayOrEmpty("Kids")) {
      revision.spend(1);
      if (entry instanceof PdfDictionary kid) {
        if (kid.dictionaryOrEmpty("Parent").objectNumber() != node.objectNumber()) {
          found.add("the page tree's object " + kid.objectNumber() + " has the wrong /Parent");
          foreignParents.add(kid.raw("Parent"));
        }
        pages += countPages(kid, depth + 1);
      }
    }
    int declared = node.integer("Count", -1);
    if (declared != pages) {
      found.add("a node of the page tree counts " + declared + " of its " + pages + " pages");
    }
    return pages;
  }

  /** The last field of an entry is a generation, or an index in an object stream (§7.5.8.3). */
  private void checkEntry(int number, long lastField) {
    if (!reachable.get(number)) {
      return;
    }
    boolean right;
    if (table.state(number) == CrossReference.State.IN_OBJECT_STREAM) {
      ObjectStream container = document.objects().objectStream(table.place(number));
      right = container != null && container.isMemberAt(number, lastField);
    } else {
      right = lastField == document.reference(number).generation();
    }
    if (!right) {
      found.add("the cross-reference has a wrong generation or index for object " + number);
    }
  }
}
