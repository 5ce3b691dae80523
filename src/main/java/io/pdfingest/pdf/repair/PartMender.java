package io.pdfingest.pdf.repair;

import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.context.Repairs;
import io.pdfingest.pdf.feature.interactive.FieldNode;
import io.pdfingest.pdf.feature.interactive.InteractiveParts;
import io.pdfingest.pdf.feature.interactive.PageAnnotations;
import io.pdfingest.pdf.feature.metadata.DocumentMetadata;
import io.pdfingest.pdf.feature.metadata.XmpPacket;
import io.pdfingest.pdf.feature.tagged.StructureTree;
import io.pdfingest.pdf.file.OpenDocument;
import io.pdfingest.pdf.file.syntax.PdfArray;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfName;
import io.pdfingest.pdf.file.syntax.PdfNull;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.PdfReference;
import io.pdfingest.pdf.file.syntax.PdfStream;
import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.pdf.write.PdfObjects;
import io.pdfingest.pdf.write.PdfWriter;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Mends what a document has besides its pages' content: annotations, outline and metadata. */
final class PartMender {
  private final OpenDocument document;
  private final ReadContext context;
  private final PdfWriter writer;

  PartMender(OpenDocument document, PdfWriter writer) {
    this.document = document;
    this.writer = writer;
    context = document.context();
  }

  /** The page with an /Annots array that lists nothing but annotations. */
  PdfDictionary withSoundAnnotations(PdfDictionary page) throws IOException {
    if (!page.has("Annots")) {
      return page;
    }
    PdfArray listed =
        page.get("Annots") instanceof PdfArray array
            ? array
            : PdfArray.oneOrMany(page.raw("Annots"));
    List<PdfObject> kept = new ArrayList<>();
    for (int i = 0; i < listed.size(); i++) {
      context.budget().tick();
      if (listed.get(i) instanceof PdfDictionary annotation) {
        kept.add(sound(listed.raw(i), annotation));
      } else if (listed.get(i) != PdfNull.NULL) {
        context
            .repairs()
            .report(
                RecoveryCode.PART_SKIPPED, page.objectNumber(), "an annotation is no dictionary");
      }
    }
    return page.with("Annots", kept.isEmpty() ? PdfNull.NULL : new PdfArray(kept));
  }

  private PdfObject sound(PdfObject entry, PdfDictionary annotation) throws IOException {
    boolean badBox = annotation.has("Rect") && annotation.numbers("Rect", 4) == null;
    if (!badBox && annotation.get("Subtype") != PdfNull.NULL) {
      return entry;
    }
    context
        .repairs()
        .report(
            RecoveryCode.PART_REPAIRED,
            annotation.objectNumber(),
            badBox ? "an annotation's /Rect is not four numbers" : "an annotation has no /Subtype");
    PdfDictionary mended =
        badBox ? annotation.with("Rect", PdfObjects.numbers(0, 0, 0, 0)) : annotation;
    if (annotation.get("Subtype") == PdfNull.NULL) {
      mended = mended.with("Subtype", new PdfName(PageAnnotations.apparentSubtype(annotation)));
    }
    if (entry instanceof PdfReference reference) {
      writer.put(reference, mended);
      return reference;
    }
    return mended;
  }

  /**
   * The catalog without tags or a metadata packet that cannot be read, and without outline loops.
   */
  PdfDictionary soundCatalog() throws IOException {
    PdfDictionary catalog =
        hasSoundTags()
            ? document.catalog()
            : document.catalog().without("StructTreeRoot", "MarkInfo");
    cutLoops(catalog.dictionaryOrEmpty("Outlines"));
    Set<RecoveryCode> faults = EnumSet.noneOf(RecoveryCode.class);
    context.repairs().listen((code, object) -> faults.add(code));
    context
        .repairs()
        .isolate(
            RecoveryCode.PART_SKIPPED,
            Repairs.UNKNOWN,
            "the metadata",
            () -> DocumentMetadata.read(document, context));
    if (faults.contains(RecoveryCode.METADATA_SKIPPED)) {
      return catalog.without("Metadata");
    }
    return faults.contains(RecoveryCode.PART_REPAIRED)
            && catalog.get("Metadata") instanceof PdfStream packet
        ? catalog.with(
            "Metadata",
            PdfObjects.stream(
                packet.dictionary().without("Filter", "DecodeParms"),
                XmpPacket.mended(packet.decoded())))
        : catalog;
  }

  /** Whether the reader can follow the tags from every page's content up to their root. */
  private boolean hasSoundTags() {
    Supplier<Boolean> walk =
        () -> {
          StructureTree tree = new StructureTree(document, context.budget());
          for (int number = 1; number <= document.pageCount(); number++) {
            if (document.object(document.pageEntry(number).objectNumber())
                instanceof PdfDictionary page) {
              tree.figuresOf(page);
            }
          }
          return true;
        };
    return !document.catalog().has("StructTreeRoot")
        || context
                .repairs()
                .isolate(
                    RecoveryCode.STRUCTURE_TREE_IGNORED,
                    Repairs.UNKNOWN,
                    "the structure tree",
                    walk)
            != null;
  }

  private void cutLoops(PdfDictionary outline) throws IOException {
    record Link(PdfDictionary from, String key) {}
    Set<Integer> visited = new HashSet<>(Set.of(outline.objectNumber()));
    Map<Integer, PdfDictionary> cut = new TreeMap<>();
    Deque<Link> pending = new ArrayDeque<>(List.of(new Link(outline, "First")));
    while (!pending.isEmpty()) {
      context.budget().tick();
      Link link = pending.pop();
      int from = link.from().objectNumber();
      if (!(link.from().get(link.key()) instanceof PdfDictionary item)) {
        continue;
      }
      if (item.objectNumber() == 0 || visited.add(item.objectNumber())) {
        pending.push(new Link(item, "Next"));
        pending.push(new Link(item, "First"));
      } else if (from > 0) {
        context
            .repairs()
            .report(
                RecoveryCode.PART_REPAIRED,
                item.objectNumber(),
                "the outline leads back to an earlier item");
        cut.put(from, cut.getOrDefault(from, link.from()).without(link.key()));
      }
    }
    for (Map.Entry<Integer, PdfDictionary> item : cut.entrySet()) {
      writer.put(document.reference(item.getKey()), item.getValue());
    }
  }

  int signatureCount() {
    if (!document.catalog().has("AcroForm")) {
      return 0;
    }
    List<FieldNode> fields =
        context
            .repairs()
            .isolate(
                RecoveryCode.PART_SKIPPED,
                Repairs.UNKNOWN,
                "the form",
                new InteractiveParts(document, context)::fields);
    return fields == null
        ? 0
        : (int)
            fields.stream()
                .filter(field -> field.attributes().dictionaryOrEmpty("V").has("ByteRange"))
                .count();
  }
}
