package io.pdfingest.pdf.bill;

import io.pdfingest.pdf.content.PageMarks;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.file.PageObject;
import io.pdfingest.pdf.model.QrBill;
import java.util.List;

/** Finds the QR bills on the pages of one document. */
public final class QrBillFinder {
  public QrBillFinder(ReadContext context) {}

  public List<QrBill> find(PageObject page, PageMarks marks, String pageText) {
    return List.of();
  }
}
