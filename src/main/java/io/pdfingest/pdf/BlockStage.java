package io.pdfingest.pdf;

import io.pdfingest.pdf.blocks.BlockFinder;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.file.PageObject;
import io.pdfingest.pdf.file.PdfFile;
import io.pdfingest.pdf.geometry.Paths;
import io.pdfingest.pdf.layout.PageText;
import io.pdfingest.pdf.model.Page;
import java.util.function.Consumer;

/** Gives pages their blocks and tables. It may hold a few pages back, to compare them. */
final class BlockStage {
  private final BlockFinder finder;

  BlockStage(PdfFile file, ReadContext context, Consumer<Page> next) {
    finder = new BlockFinder(file, context, next);
  }

  /** The text and the paths are valid only during the call. */
  void accept(Page page, PageObject object, PageText text, Paths paths) {
    finder.accept(page, object.dictionary(), text, paths);
  }

  /** Hands over a page that could not be read, in its turn. */
  void acceptBlank(Page page) {
    finder.acceptBlank(page);
  }

  void finish() {
    finder.finish();
  }
}
