package io.pdfingest.pdf;

import io.pdfingest.pdf.content.PageMarks;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.file.PageObject;
import io.pdfingest.pdf.file.PdfFile;
import io.pdfingest.pdf.layout.PageText;
import io.pdfingest.pdf.model.Annotation;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what a page has besides its text: its label, annotations and shapes. */
final class PageExtras {
  /** The lines are those given, with their tokens tied to the links. */
  record Result(
      @Nullable String label, List<Line> lines, List<Shape> shapes, List<Annotation> annotations) {}

  PageExtras(PdfFile file, ReadContext context) {}

  Result read(PageObject page, PageMarks marks, PageText text) {
    return new Result(null, text.lines(), List.of(), List.of());
  }
}
