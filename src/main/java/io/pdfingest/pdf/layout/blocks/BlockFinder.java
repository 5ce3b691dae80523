package io.pdfingest.pdf.layout.blocks;

import io.pdfingest.pdf.content.interpreter.PageMarks;
import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.context.geometry.GlyphStyle;
import io.pdfingest.pdf.file.structure.PageObject;
import io.pdfingest.pdf.file.structure.PdfFile;
import io.pdfingest.pdf.layout.blocks.draft.DraftPage;
import io.pdfingest.pdf.layout.blocks.draft.PageGraphics;
import io.pdfingest.pdf.layout.blocks.draft.PlacedLine;
import io.pdfingest.pdf.layout.blocks.kinds.CodeFinder;
import io.pdfingest.pdf.layout.blocks.lists.MarkerFinder;
import io.pdfingest.pdf.layout.blocks.paragraphs.ColumnEdges;
import io.pdfingest.pdf.layout.blocks.paragraphs.ParagraphGrouper;
import io.pdfingest.pdf.layout.blocks.paragraphs.TableLines;
import io.pdfingest.pdf.layout.blocks.tags.TagReader;
import io.pdfingest.pdf.layout.score.LayoutTrace;
import io.pdfingest.pdf.layout.table.TableFinder;
import io.pdfingest.pdf.layout.table.ruled.OpenBorders;
import io.pdfingest.pdf.layout.text.lines.PageText;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.OutlineItem;
import io.pdfingest.pdf.model.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Gives the pages of one document their blocks and tables, and passes them on in order. */
public final class BlockFinder {
  private final Budget budget;
  private final LayoutTrace trace;
  private final TagReader tagReader;
  private final CodeFinder code = new CodeFinder();
  private final MarkerFinder markers = new MarkerFinder();
  private final ParagraphGrouper paragraphs = new ParagraphGrouper();
  private final OpenBorders openBorders = new OpenBorders();
  private final PageWindow window;

  public BlockFinder(
      PdfFile file, ReadContext context, List<OutlineItem> outline, Consumer<Page> next) {
    trace = context.layoutTrace();
    budget = context.budget();
    tagReader = new TagReader(file, context);
    window = new PageWindow(context.repairs(), outline, next);
  }

  /** Takes a page. The text and the marks are used only during the call. */
  public void accept(Page page, PageObject object, PageText text, PageMarks marks) {
    LayoutTrace pageTrace = trace.forPage(page.number());
    TagReader.PageTags tags = tagReader.read(object, text, marks.images());
    PageGraphics graphics = new PageGraphics(page, marks.paths(), marks.images());
    graphics.taggedFigures.addAll(tags.figures());
    List<PlacedLine> lines = new ArrayList<>(page.lines().size());
    List<GlyphStyle> styles = new ArrayList<>(page.lines().size());
    SetAsideLines aside = new SetAsideLines();
    for (Line line : page.lines()) {
      int index = lines.size();
      lines.add(new PlacedLine(text, index, line, tags.lines()[index]));
      styles.add(text.styleOfLine(index));
      aside.offer(lines.get(index), text);
    }
    TableLines tables =
        new TableLines(
            lines,
            TableFinder.complete(
                tags.tables(),
                new TableFinder.PageLines(page.lines(), styles, aside.lines()),
                marks.paths(),
                openBorders,
                budget,
                pageTrace));
    lines.removeIf(line -> tables.holds(line) || aside.lines().get(line.index));
    ColumnEdges.measure(lines);
    code.mark(lines, pageTrace);
    markers.mark(lines, graphics, pageTrace);
    window.accept(
        new DraftPage(
            page, paragraphs.group(lines, tables, pageTrace), aside.blocks(), graphics, pageTrace));
  }

  /** Takes a page that could not be analysed. Any lines that it has become one paragraph. */
  public void acceptBlank(Page page) {
    window.accept(DraftPage.blank(page));
  }

  /** Passes on the pages that are held back. */
  public void finish() {
    window.finish();
  }
}
