package io.pdfingest.pdf.repair;

import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.feature.interactive.common.KeyedTree;
import io.pdfingest.pdf.file.syntax.PdfArray;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfNull;
import io.pdfingest.pdf.file.syntax.PdfNumber;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.PdfReference;
import io.pdfingest.pdf.file.syntax.PdfString;
import io.pdfingest.pdf.file.syntax.string.TextString;
import io.pdfingest.pdf.write.PdfObjects;
import io.pdfingest.pdf.write.PdfWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes one catalog for several PDFs that stood in one file. It is the first one's, with the
 * outline items, fields, layers, attachments and named destinations of the others added.
 */
final class JoinedCatalogs {
  private JoinedCatalogs() {}

  static PdfDictionary join(List<PdfDictionary> catalogs, PdfWriter writer, ReadContext context)
      throws IOException {
    PdfDictionary joined = catalogs.get(0);
    if (catalogs.size() == 1) {
      return joined;
    }
    for (PdfDictionary other : catalogs.subList(1, catalogs.size())) {
      joined = withListsOf(joined, other, "AcroForm", List.of("Fields"));
      joined = withListsOf(joined, other, "OCProperties", List.of("OCGs"));
      PdfDictionary layers = joined.dictionary("OCProperties");
      if (layers != null && catalogs.get(0).has("OCProperties")) {
        joined =
            joined.with(
                "OCProperties",
                withListsOf(
                    layers,
                    other.dictionaryOrEmpty("OCProperties"),
                    "D",
                    List.of("ON", "OFF", "Order")));
      }
    }
    PdfDictionary names =
        joined
            .dictionaryOrEmpty("Names")
            .with("Dests", joinedNames(catalogs, "Dests", context))
            .with("EmbeddedFiles", joinedNames(catalogs, "EmbeddedFiles", context));
    // Each PDF numbers its tagged pages from zero, so only one structure tree could be kept, and it
    // would claim the other PDFs' content.
    return joined
        .without("StructTreeRoot", "MarkInfo")
        .with("Names", names)
        .with("Outlines", joinedOutline(catalogs, writer, context));
  }

  /**
   * A holder whose dictionary under this key has the elements of the other's arrays added to its
   * own.
   */
  private static PdfDictionary withListsOf(
      PdfDictionary holder, PdfDictionary other, String key, List<String> arrays) {
    PdfDictionary own = holder.dictionary(key);
    if (own == null) {
      return holder.with(key, other.raw(key));
    }
    for (String array : arrays) {
      List<PdfObject> both =
          Stream.of(own, other.dictionaryOrEmpty(key))
              .map(dictionary -> dictionary.arrayOrEmpty(array))
              .flatMap(list -> IntStream.range(0, list.size()).mapToObj(list::raw))
              .toList();
      own = both.isEmpty() ? own : own.with(array, new PdfArray(both));
    }
    return holder.with(key, own);
  }

  /**
   * One name tree. Of equal names the first destination wins, and a later attachment is renamed.
   */
  private static PdfObject joinedNames(
      List<PdfDictionary> catalogs, String tree, ReadContext context) {
    SortedMap<byte[], PdfObject> entries = new TreeMap<>(Arrays::compareUnsigned);
    for (int i = 0; i < catalogs.size(); i++) {
      for (KeyedTree.Named entry :
          KeyedTree.names(
              catalogs.get(i).dictionaryOrEmpty("Names").dictionaryOrEmpty(tree), context)) {
        PdfObject earlier = entries.putIfAbsent(entry.key().bytes(), entry.value());
        if (earlier != null && tree.equals("EmbeddedFiles")) {
          entries.put(
              PdfObjects.text(TextString.decode(entry.key().bytes()) + " (" + (i + 1) + ")")
                  .bytes(),
              entry.value());
        }
      }
    }
    List<PdfObject> pairs = new ArrayList<>();
    entries.forEach((name, value) -> pairs.addAll(List.of(new PdfString(name), value)));
    return pairs.isEmpty()
        ? PdfNull.NULL
        : PdfObjects.dictionary().with("Names", new PdfArray(pairs));
  }

  /** An outline whose top level is that of each PDF in turn. */
  private static PdfObject joinedOutline(
      List<PdfDictionary> catalogs, PdfWriter writer, ReadContext context) throws IOException {
    List<PdfReference> items = new ArrayList<>();
    for (PdfDictionary catalog : catalogs) {
      Set<Integer> visited = new HashSet<>();
      PdfObject link = catalog.dictionaryOrEmpty("Outlines").raw("First");
      while (link instanceof PdfReference reference
          && visited.add(reference.number())
          && link.resolve() instanceof PdfDictionary item) {
        context.budget().tick();
        items.add(reference);
        link = item.raw("Next");
      }
    }
    if (items.isEmpty()) {
      return PdfNull.NULL;
    }
    PdfReference root = writer.reserve();
    for (int i = 0; i < items.size(); i++) {
      writer.put(
          items.get(i),
          ((PdfDictionary) items.get(i).resolve())
              .with("Parent", root)
              .with("Prev", i == 0 ? PdfNull.NULL : items.get(i - 1))
              .with("Next", i + 1 == items.size() ? PdfNull.NULL : items.get(i + 1)));
    }
    writer.put(
        root,
        PdfObjects.dictionary("Outlines")
            .with("First", items.get(0))
            .with("Last", items.get(items.size() - 1))
            .with("Count", new PdfNumber(items.size())));
    return root;
  }
}
