package io.pdfingest.format;

import io.pdfingest.pdf.model.Block;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.Token;
import io.pdfingest.text.Captions;
import io.pdfingest.text.ListMarkers;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes the pages of one document as Markdown, in UTF-8. */
public final class MarkdownPages implements Consumer<Page> {
  private static final int DEEPEST_HEADING = 6;

  /** The last line of a block that ends in the middle of a sentence. */
  private record OpenEnd(int page, Line line, boolean filled) {}

  /** The first and the last part of a table after which nothing has been written. */
  private record OpenTable(MarkdownTable first, MarkdownTable last) {}

  private final MarkdownFlow flow;
  private final Hyphens hyphens = new Hyphens();
  private final MarkdownListings listings = new MarkdownListings();

  /** For each open list level, the column at which its item's text begins. */
  private final List<Integer> listIndents = new ArrayList<>();

  private @Nullable OpenEnd openEnd;
  private @Nullable OpenTable openTable;

  public MarkdownPages(OutputStream out) {
    flow = new MarkdownFlow(out);
  }

  @Override
  public void accept(Page page) {
    Map<Integer, List<Line>> linesByBlock = linesByBlock(page);
    Map<Integer, MarkdownTable> tables = MarkdownTable.byBlock(page);
    hyphens.learn(page);
    listings.learn(page);
    MarkdownProse prose = new MarkdownProse(page, hyphens);
    if (openEnd != null && page.number() > openEnd.page() + 2) {
      openEnd = null;
    }
    List<Block> blocks =
        page.blocks().stream()
            .filter(
                block ->
                    tables.containsKey(block.number())
                        || isText(page, block, linesByBlock.get(block.number())))
            .toList();
    for (int start = 0, end; start < blocks.size(); start = end) {
      List<Line> listing = new ArrayList<>();
      for (end = start;
          end < blocks.size() && joinsListing(blocks.get(end), linesByBlock, listing);
          end++) {
        listing.addAll(linesByBlock.getOrDefault(blocks.get(end).number(), List.of()));
      }
      Block block = blocks.get(start);
      MarkdownTable table = tables.get(block.number());
      if (listing.size() > 1) {
        add(MarkdownListings.fenced(listing));
      } else if (table != null) {
        addTable(table);
      } else {
        addText(page.number(), block, linesByBlock.getOrDefault(block.number(), List.of()), prose);
      }
      end = Math.max(end, start + 1);
    }
  }

  private static Map<Integer, List<Line>> linesByBlock(Page page) {
    Map<Integer, List<Line>> linesByBlock = new HashMap<>();
    for (Line line : TabledWords.removedFrom(page)) {
      if (!line.tokens().isEmpty()) {
        linesByBlock.computeIfAbsent(line.block(), unused -> new ArrayList<>()).add(line);
      }
    }
    return linesByBlock;
  }

  /** Running text is left out, but the first page's header may be all that names the sender. */
  private static boolean isText(Page page, Block block, @Nullable List<Line> lines) {
    if (lines == null || block.role() == Block.Role.FOOTER) {
      return false;
    }
    return block.role() != Block.Role.HEADER
        || (page.number() == 1
            && lines.get(0).text().chars().filter(Character::isLetter).count() > 2);
  }

  /** A listing ends with its column. Its lines may look like list items. */
  private boolean joinsListing(
      Block block, Map<Integer, List<Line>> linesByBlock, List<Line> listing) {
    return (block.role() == Block.Role.PARAGRAPH || block.role() == Block.Role.LIST_ITEM)
        && (listing.isEmpty() || block.box().y() > listing.get(listing.size() - 1).box().y())
        && listings.mayHold(linesByBlock.getOrDefault(block.number(), List.of()));
  }

  /** Writes what is held back, and flushes. */
  public void finish() {
    flow.finish();
  }

  private void addText(int page, Block block, List<Line> lines, MarkdownProse prose) {
    int level = Math.max(1, Objects.requireNonNullElse(block.level(), 1));
    OpenEnd end = openEnd;
    openTable = null;
    if (block.role() == Block.Role.HEADING) {
      add("#".repeat(Math.min(level, DEEPEST_HEADING)) + " " + prose.oneLine(lines, 0));
      return;
    }
    Line first = lines.get(0);
    if (end != null && end.filled() && flow.hasRoomAside() && interrupts(first, end.line())) {
      flow.addAside(prose.paragraph(lines, block.box()));
      return;
    }
    if (block.role() == Block.Role.LIST_ITEM) {
      addItem(level, lines, prose);
    } else if (end != null && resumes(page, block, first, end)) {
      Token word = end.line().tokens().get(end.line().tokens().size() - 1);
      flow.resume(
          held ->
              word.shape() != null
                  ? " "
                  : prose.atWrap(held, word.text(), first.tokens().get(0).text(), false),
          prose.paragraph(lines, block.box()));
    } else {
      add(prose.paragraph(lines, block.box()));
    }
    Line last = lines.get(lines.size() - 1);
    char c = last.text().charAt(last.text().length() - 1);
    boolean wide =
        last.box().width() > 10 * last.fontSize()
            && last.box().right() > block.box().right() - 4 * last.fontSize();
    openEnd =
        wide && (Character.isLetterOrDigit(c) || ",-".indexOf(c) >= 0)
            ? new OpenEnd(page, last, lines.size() > 1)
            : null;
  }

  /** Footnotes and the text of figures are smaller than the paragraph, and captions say so. */
  private static boolean interrupts(Line first, Line open) {
    return first.fontSize() < open.fontSize() - 0.5f || Captions.begins(first.text());
  }

  private static boolean resumes(int page, Block block, Line first, OpenEnd end) {
    if (Math.abs(end.line().fontSize() - first.fontSize()) > 0.5f) {
      return false;
    }
    boolean newColumn = page != end.page() || first.box().y() < end.line().box().y();
    boolean sameMeasure =
        Math.abs(first.box().width() - end.line().box().width()) < first.fontSize()
            && first.box().x() - block.box().x() < 1
            && Objects.equals(first.font(), end.line().font());
    return Character.isLowerCase(first.text().charAt(0))
        || (newColumn && sameMeasure && end.filled());
  }

  private void addTable(MarkdownTable table) {
    OpenTable open = openTable;
    if (open != null && table.continues(open.first(), open.last())) {
      flow.extend(table.textAfter(open.first()));
      openTable = new OpenTable(open.first(), table);
      openEnd = null;
      return;
    }
    if (openEnd != null && openEnd.filled() && flow.hasRoomAside()) {
      flow.addAside(table.text());
    } else {
      add(table.text());
    }
    openTable = new OpenTable(table, table);
  }

  private void add(String text) {
    flow.add(text, false);
    listIndents.clear();
    openTable = null;
    openEnd = null;
  }

  private static int bareNumber(Line line) {
    List<Token> tokens = line.tokens();
    return tokens.size() < 2
        ? 0
        : ListMarkers.bareNumber(
            tokens.get(0).text(),
            (tokens.get(1).box().x() - tokens.get(0).box().right()) / line.fontSize());
  }

  private void addItem(int level, List<Line> lines, MarkdownProse prose) {
    String first = lines.get(0).tokens().get(0).text();
    String marker = "-";
    int markerLength = 0;
    if (ListMarkers.isUnordered(first) || ListMarkers.isBullet(first.charAt(0))) {
      markerLength = 1;
    } else if (ListMarkers.isEnumerator(first) && Character.isDigit(first.charAt(0))) {
      marker = first;
      markerLength = first.length();
    } else if (bareNumber(lines.get(0)) > 0) {
      marker = first + ".";
      markerLength = first.length();
    }
    while (listIndents.size() >= level) {
      listIndents.remove(listIndents.size() - 1);
    }
    int indent = listIndents.isEmpty() ? 0 : listIndents.get(listIndents.size() - 1);
    flow.add(
        " ".repeat(indent)
            + marker
            + " "
            + MarkdownText.atLineStart(prose.oneLine(lines, markerLength)),
        true);
    listIndents.add(indent + marker.length() + 1);
  }
}
