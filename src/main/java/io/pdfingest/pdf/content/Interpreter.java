package io.pdfingest.pdf.content;

import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.context.Repairs;
import io.pdfingest.pdf.file.PageObject;
import io.pdfingest.pdf.file.PdfFile;
import io.pdfingest.pdf.font.Fonts;
import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.pdf.syntax.PdfArray;
import io.pdfingest.pdf.syntax.PdfNull;
import io.pdfingest.pdf.syntax.PdfObject;
import io.pdfingest.pdf.syntax.PdfReference;
import io.pdfingest.pdf.syntax.PdfStream;

/** Runs the content of one document's pages. */
public final class Interpreter {
  private final ReadContext context;
  private final Fonts fonts;
  private final Forms forms = new Forms();
  private final Operands operands = new Operands();

  public Interpreter(PdfFile file, ReadContext context) {
    this.context = context;
    fonts = new Fonts(context);
  }

  /** Adds what the page draws to the marks. */
  public void run(PageObject page, PageMarks marks) {
    operands.clear();
    PageRun run = new PageRun(context, fonts, forms, operands, page, marks);
    try {
      PdfObject contents = page.dictionary().get("Contents");
      if (contents instanceof PdfArray parts) {
        for (int i = 0; i < parts.size(); i++) {
          runPart(run, parts.raw(i));
        }
      } else {
        runPart(run, contents == PdfNull.NULL ? page.dictionary().raw("Contents") : contents);
      }
      run.dropOperands();
    } catch (PageLimitReached limit) {
      context
          .repairs()
          .report(
              RecoveryCode.PAGE_LIMIT_REACHED,
              page.dictionary().objectNumber(),
              String.valueOf(limit.getMessage()));
    }
    run.finish();
  }

  /** The state and the operands carry over from one stream to the next (ISO 32000-2 §7.8.2). */
  private void runPart(PageRun run, PdfObject part) {
    if (part.resolve() instanceof PdfStream stream) {
      run.execute(stream.decoded(), stream.objectNumber());
    } else if (part != PdfNull.NULL) {
      context
          .repairs()
          .report(
              RecoveryCode.CONTENT_SKIPPED,
              part instanceof PdfReference reference ? reference.number() : Repairs.UNKNOWN,
              "a stream of the page's /Contents is missing");
    }
  }
}
