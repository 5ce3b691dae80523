package io.pdfingest.store.document;

import io.pdfingest.format.Origin;
import io.pdfingest.pdf.model.Annotation;
import io.pdfingest.pdf.model.Attachment;
import io.pdfingest.pdf.model.AutomaticAction;
import io.pdfingest.pdf.model.Block;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.FailedRedaction;
import io.pdfingest.pdf.model.FormField;
import io.pdfingest.pdf.model.FormValue;
import io.pdfingest.pdf.model.LaterChange;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Metadata;
import io.pdfingest.pdf.model.OutlineItem;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.QrBill;
import io.pdfingest.pdf.model.RemovedText;
import io.pdfingest.pdf.model.Shape;
import io.pdfingest.pdf.model.Signature;
import io.pdfingest.pdf.model.Status;
import io.pdfingest.pdf.model.Table;
import io.pdfingest.pdf.model.Token;
import io.pdfingest.store.table.RowEncoder;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Handle;

/**
 * A small document with a row for every content table. A worker stores it to learn whether the
 * database accepts writes.
 */
public final class ProbeDocument {
  private static final String WORD = "rehearsal";
  private static final String SHA256 = "0".repeat(64);
  private static final Box BOX = new Box(0, 0, 1, 1);

  private ProbeDocument() {}

  /** Stores it and deletes it again, inside the caller's transaction. */
  public static void storeAndDelete(Handle handle, String documentId) {
    try (ContentRows rows = new ContentRows()) {
      rows.accept(page(1));
      new RowEncoder(rows.rows()).addLeanPage(page(2));
      rows.finish(document(), null);
      Origin origin = new Origin("file:///" + WORD, SHA256, 1L);
      Documents.replace(
          handle, List.of(new Documents.Version(documentId, 1, origin, Map.of(), 0, rows)));
      Documents.delete(handle, List.of(documentId));
    }
  }

  private static Page page(int number) {
    Line line =
        new Line(1, 1, WORD, BOX, null, 1, false, false, null, List.of(new Token(WORD, BOX)));
    Block block = new Block(1, Block.Role.TABLE, null, BOX);
    Shape shape =
        new Shape(
            1,
            Shape.Type.RECT,
            Shape.Source.DRAWN,
            BOX,
            null,
            null,
            new Shape.Paint(null, null, null));
    Annotation note =
        new Annotation(
            1, "Text", BOX, null, null, null, null, null, List.of(), null, null, Map.of());
    Table table = new Table(1, BOX, List.of(new Table.Cell(0, 0, 1, 1, WORD)));
    return new Page(
        number,
        null,
        1,
        1,
        0,
        false,
        0,
        WORD,
        List.of(line),
        List.of(block),
        List.of(shape),
        List.of(note),
        List.of(table),
        null,
        List.of(new FormValue(FormValue.Kind.FIELD, BOX, WORD, null)),
        List.of(new FailedRedaction(FailedRedaction.Kind.OPAQUE_BOX, BOX, WORD)));
  }

  private static Document document() {
    Metadata metadata =
        new Metadata(null, null, null, null, null, null, null, null, null, Map.of());
    OutlineItem item = new OutlineItem(0, WORD, null, null, null, false, false, false, null);
    FormField field =
        new FormField(
            WORD,
            FormField.Type.TEXT,
            null,
            List.of(),
            null,
            null,
            List.of(),
            List.of(),
            List.of());
    Signature signature =
        new Signature(
                WORD, Signature.Integrity.UNSIGNED, false, null, null, null, null, null, null, null)
            .withLaterChanges(
                null, List.of(new LaterChange(LaterChange.Kind.OTHER, null, false, WORD)));
    Attachment file = new Attachment(WORD, null, null, 0, SHA256, null, null);
    QrBill bill =
        new QrBill(1, null, null, null, null, null, null, null, null, null, List.of(), false, null);
    return new Document(
        Status.OK,
        null,
        null,
        1,
        false,
        1,
        metadata,
        null,
        List.of(),
        List.of(item),
        List.of(field),
        false,
        List.of(signature),
        List.of(file),
        List.of(bill),
        List.of(new AutomaticAction(AutomaticAction.Trigger.FIELD, WORD, null, null, null)),
        List.of(new RemovedText(1, 1, WORD)));
  }
}
