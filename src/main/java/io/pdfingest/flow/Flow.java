package io.pdfingest.flow;

import io.pdfingest.pdf.layout.table.ContinuedTables;
import io.pdfingest.pdf.model.Block;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns the pages of one document into its flow: a stream of {@link Part}s in the order in which a
 * person reads them. It uses only what a {@link Page} holds, so a fresh read and stored rows give
 * the same flow.
 *
 * <p>A paragraph that ends in mid-sentence is held back until its rest has come. The footnotes,
 * captions and tables that interrupt it are held too, and follow it. A table that ends a page is
 * held in the same way.
 */
public final class Flow implements Consumer<Page> {
  /** A paragraph stops waiting for its rest after so many characters of interruptions. */
  private static final int MOST_CHARACTERS_HELD = 50_000;

  /** How many pages later a paragraph may go on. A full-page figure may lie between. */
  private static final int MOST_PAGES_AHEAD = 2;

  /**
   * A table that the next page may continue: its first page, and where its latest rows are held.
   */
  private record OpenTable(PageTable first, int index) {}

  private final Consumer<Part> parts;
  private final Hyphenation hyphenation = new Hyphenation();

  /** Links the tables of pages that were stored without their links. */
  private final ContinuedTables continuedTables = new ContinuedTables();

  /** The latest part, and after it the parts that interrupt it. */
  private final List<Part> held = new ArrayList<>();

  private int interruptingCharacters;
  private @Nullable String embeddedFile;
  private @Nullable OpenParagraph openParagraph;
  private @Nullable OpenTable openTable;

  public Flow(Consumer<Part> parts) {
    this.parts = parts;
  }

  @Override
  public void accept(Page asRead) {
    Page page = ShownPage.of(asRead);
    if (!Objects.equals(embeddedFile, page.embeddedFile())) {
      // Nothing goes on from one file of a portfolio into the next.
      finish();
      embeddedFile = page.embeddedFile();
    }
    hyphenation.learn(page);
    if (openParagraph != null && page.number() > openParagraph.page() + MOST_PAGES_AHEAD) {
      openParagraph = null;
    }
    SpanBuilder spans = new SpanBuilder(page, hyphenation);
    List<TextBlock> blocks = PageBody.of(continuedTables.link(page));
    for (int start = 0, end; start < blocks.size(); start = Math.max(end, start + 1)) {
      end = CodeListing.end(blocks, start);
      if (end > start) {
        add(CodeListing.of(blocks.subList(start, end)));
      } else {
        addBlock(blocks.get(start), spans);
      }
    }
  }

  /** Passes on the parts that are held back. Call it after the last page. */
  public void finish() {
    held.forEach(parts);
    held.clear();
    interruptingCharacters = 0;
    openParagraph = null;
    openTable = null;
  }

  private void addBlock(TextBlock block, SpanBuilder spans) {
    Table table = block.table();
    Block.Kind kind = block.block().kind();
    if (table != null) {
      addTable(table, block.source(), spans);
    } else if (kind == Block.Kind.FIGURE || block.lines().isEmpty()) {
      KindedBlocks.figure(block, spans).forEach(this::addInterruption);
    } else if (kind == Block.Kind.FORMULA) {
      KindedBlocks.figure(block, spans).forEach(this::add);
    } else if (kind == Block.Kind.CONTENTS) {
      add(KindedBlocks.contentsEntry(block, spans));
    } else if (openTable != null && ContinuedTables.mayInterrupt(block.block(), block.lines())) {
      addInterruption(new Part.Paragraph(spans.paragraph(block)));
    } else {
      openTable = null;
      addText(block, spans);
    }
  }

  private void addText(TextBlock block, SpanBuilder spans) {
    OpenParagraph open = openParagraph;
    boolean runIn = block.block().kind() == Block.Kind.RUN_IN_HEADING;
    if (block.block().role() == Block.Role.HEADING) {
      add(new Part.Heading(block.level(), spans.oneLine(block, 0)));
    } else if (runIn && block.block().level() != null) {
      List<Span> all = spans.oneLine(block, 0);
      int length = KindedBlocks.runInHeadingLength(all);
      if (length > 0) {
        add(new Part.Heading(block.level(), all.subList(0, length)));
      }
      addOpen(new Part.Paragraph(new ArrayList<>(all.subList(length, all.size()))), block);
    } else if (open != null && canHoldMore() && open.isInterruptedBy(block)) {
      addInterruption(new Part.Paragraph(spans.paragraph(block)));
    } else if (block.block().role() == Block.Role.LIST_ITEM) {
      addOpen(ListItems.of(block, spans), block);
    } else if (runIn) {
      addOpen(new Part.Paragraph(spans.paragraph(block)), block);
    } else if (block.block().kind() != null || block.block().role() == Block.Role.HEADER) {
      add(new Part.Paragraph(spans.paragraph(block)));
    } else if (open != null && open.isContinuedBy(block)) {
      spans.append(open.spans(), spans.paragraph(block));
      openParagraph = OpenParagraph.endingWith(block, open.spans());
    } else {
      addOpen(new Part.Paragraph(spans.paragraph(block)), block);
    }
  }

  private void addTable(Table table, Span.Source source, SpanBuilder spans) {
    PageTable rows = new PageTable(table, source, spans);
    OpenTable open = openTable;
    if (open != null
        && !Objects.equals(table.firstPage(), source.page())
        && rows.columns() <= open.first().columns()) {
      Part.TableRows earlier = (Part.TableRows) held.get(open.index());
      List<Part.Row> later = rows.rowsAfter(open.first());
      CutRows.join(earlier.rows(), later, spans);
      held.subList(0, open.index() + 1).forEach(parts);
      held.subList(0, open.index() + 1).clear();
      held.add(0, new Part.TableRows(earlier.header(), later, true));
      openParagraph = null;
      openTable = new OpenTable(open.first(), 0);
      return;
    }
    if (openParagraph != null && openParagraph.wrapped()) {
      addInterruption(rows.asStart());
    } else {
      add(rows.asStart());
    }
    openTable = new OpenTable(rows, held.size() - 1);
  }

  /** Adds a part that ends whatever was open. */
  private void add(Part part) {
    finish();
    held.add(part);
  }

  /** Adds a paragraph or an item that a later block may continue. */
  private void addOpen(Part part, TextBlock block) {
    add(part);
    openParagraph = OpenParagraph.endingWith(block, part.spans());
  }

  /** Adds a part that leaves the open paragraph or table open, and is to follow it. */
  private void addInterruption(Part part) {
    if ((openParagraph == null && openTable == null) || !canHoldMore()) {
      finish();
    } else {
      part.spans().forEach(span -> interruptingCharacters += span.text().length() + 1);
    }
    held.add(part);
  }

  private boolean canHoldMore() {
    return interruptingCharacters < MOST_CHARACTERS_HELD;
  }
}
