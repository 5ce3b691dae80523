package io.pdfingest.pdf;

import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.file.PdfFile;
import io.pdfingest.pdf.model.Attachment;
import io.pdfingest.pdf.model.FormField;
import io.pdfingest.pdf.model.Metadata;
import io.pdfingest.pdf.model.OutlineItem;
import java.util.List;

/** Reads what a document has besides its pages. */
final class DocumentExtras {
  record Result(
      Metadata metadata,
      List<OutlineItem> outline,
      List<FormField> formFields,
      boolean xfaOnly,
      List<Attachment> attachments) {}

  private DocumentExtras() {}

  /** Called after the pages. */
  static Result read(PdfFile file, ReadContext context) {
    return new Result(Metadata.NONE, List.of(), List.of(), false, List.of());
  }
}
