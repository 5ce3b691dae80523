package io.pdfingest.format;

import io.pdfingest.pdf.model.Block;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.Shape;
import io.pdfingest.pdf.model.Table;
import io.pdfingest.pdf.model.Token;
import io.pdfingest.text.ListMarkers;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes the pages of one document as Markdown, in UTF-8, without running headers and footers. */
public final class MarkdownPages implements Consumer<Page> {
  private static final int DEEPEST_HEADING = 6;

  private final Writer out;

  /** The last block. It is held back, since the next column or page may go on with it. */
  private final StringBuilder held = new StringBuilder();

  private Block.@Nullable Role heldRole;

  /** The held block's last line, if that ends in the middle of a sentence. */
  private @Nullable Line unfinished;

  /** For each open list level, the column at which its item's text begins. */
  private final List<Integer> listIndents = new ArrayList<>();

  public MarkdownPages(OutputStream out) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
  }

  @Override
  public void accept(Page page) {
    Map<Integer, List<Line>> linesByBlock = new HashMap<>();
    for (Line line : page.lines()) {
      if (!line.tokens().isEmpty()) {
        linesByBlock.computeIfAbsent(line.block(), unused -> new ArrayList<>()).add(line);
      }
    }
    Map<Integer, Table> tables = new HashMap<>();
    for (Table table : page.tables()) {
      tables.put(table.block(), table);
    }
    MarkdownProse prose = new MarkdownProse(page);
    Map<String, String> links = tables.isEmpty() ? Map.of() : linksByText(page);
    for (Block block : page.blocks()) {
      List<Line> lines = linesByBlock.get(block.number());
      Table table = tables.get(block.number());
      if (table != null) {
        begin(Block.Role.TABLE, MarkdownTable.of(table, links));
      } else if (lines != null
          && block.role() != Block.Role.HEADER
          && block.role() != Block.Role.FOOTER) {
        add(block, lines, prose);
      }
    }
  }

  /** Writes what is held back, and flushes. */
  public void finish() {
    writeHeld("\n");
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void add(Block block, List<Line> lines, MarkdownProse prose) {
    int level = Objects.requireNonNullElse(block.level(), 1);
    if (block.role() == Block.Role.HEADING) {
      begin(
          block.role(),
          "#".repeat(Math.min(level, DEEPEST_HEADING))
              + " "
              + prose.join(lines, 0, Float.NEGATIVE_INFINITY));
      return;
    }
    if (block.role() == Block.Role.LIST_ITEM) {
      addItem(level, lines, prose);
    } else {
      addParagraph(lines, prose.join(lines, 0, block.box().right()), prose);
    }
    Line last = lines.get(lines.size() - 1);
    char end = last.text().charAt(last.text().length() - 1);
    boolean full =
        last.box().width() > 10 * last.fontSize()
            && last.box().right() > block.box().right() - 4 * last.fontSize();
    unfinished = full && (Character.isLetter(end) || end == ',' || end == '-') ? last : null;
  }

  private void addParagraph(List<Line> lines, String text, MarkdownProse prose) {
    Line first = lines.get(0);
    Line before = unfinished;
    if (before == null
        || !Character.isLowerCase(text.charAt(0))
        || Math.abs(before.fontSize() - first.fontSize()) > 0.5f) {
      begin(Block.Role.PARAGRAPH, text);
      return;
    }
    Token word = before.tokens().get(before.tokens().size() - 1);
    String separator =
        word.shape() != null
            ? " "
            : prose.atWrap(held, word.text(), first.tokens().get(0).text(), false);
    // The start of the paragraph can no longer change.
    writeHeld(separator);
    held.append(text);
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
    }
    while (listIndents.size() >= Math.max(level, 1)) {
      listIndents.remove(listIndents.size() - 1);
    }
    int indent = listIndents.isEmpty() ? 0 : listIndents.get(listIndents.size() - 1);
    begin(
        Block.Role.LIST_ITEM,
        " ".repeat(indent)
            + marker
            + " "
            + prose.join(lines, markerLength, Float.NEGATIVE_INFINITY));
    listIndents.add(indent + marker.length() + 1);
  }

  private void begin(Block.Role role, String text) {
    boolean item = role == Block.Role.LIST_ITEM;
    writeHeld(item && heldRole == role ? "\n" : "\n\n");
    if (!item) {
      listIndents.clear();
    }
    held.append(text);
    heldRole = role;
    unfinished = null;
  }

  private void writeHeld(String end) {
    if (held.isEmpty()) {
      return;
    }
    try {
      out.append(held).append(end);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    held.setLength(0);
  }

  private static Map<String, String> linksByText(Page page) {
    Map<String, String> links = new HashMap<>();
    Set<String> ambiguous = new HashSet<>();
    for (Shape shape : page.shapes()) {
      Shape.Link link = shape.link();
      String destination = MarkdownText.destination(shape);
      if (link != null && link.text() != null && destination != null) {
        String other = links.put(link.text(), destination);
        if (other != null && !other.equals(destination)) {
          ambiguous.add(link.text());
        }
      }
    }
    links.keySet().removeAll(ambiguous);
    return links;
  }
}
