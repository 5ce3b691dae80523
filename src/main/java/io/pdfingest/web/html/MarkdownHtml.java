package io.pdfingest.web.html;

import static j2html.TagCreator.br;
import static j2html.TagCreator.code;
import static j2html.TagCreator.each;
import static j2html.TagCreator.pre;
import static j2html.TagCreator.span;
import static j2html.TagCreator.tag;
import static j2html.TagCreator.text;

import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.commonmark.ext.gfm.strikethrough.Strikethrough;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableBody;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TableHead;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.BulletList;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListItem;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

/**
 * Shows Markdown formatted. It builds the elements itself, so that whatever the Markdown holds, no
 * link can be followed, no image is loaded, and markup stays text.
 */
public final class MarkdownHtml {
  private static final Parser PARSER =
      Parser.builder()
          .extensions(List.of(TablesExtension.create(), StrikethroughExtension.create()))
          .build();

  private static final Map<Class<? extends Node>, String> TAGS =
      Map.ofEntries(
          Map.entry(Paragraph.class, "p"),
          Map.entry(BlockQuote.class, "blockquote"),
          Map.entry(BulletList.class, "ul"),
          Map.entry(ListItem.class, "li"),
          Map.entry(Emphasis.class, "em"),
          Map.entry(StrongEmphasis.class, "strong"),
          Map.entry(Strikethrough.class, "s"),
          Map.entry(TableHead.class, "thead"),
          Map.entry(TableBody.class, "tbody"),
          Map.entry(TableRow.class, "tr"));

  private MarkdownHtml() {}

  public static DomContent of(String markdown) {
    return tag("div").with(children(PARSER.parse(markdown))).withClass("prose");
  }

  private static DomContent children(Node parent) {
    List<DomContent> children = new ArrayList<>();
    for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
      children.add(element(child));
    }
    return each(children.stream());
  }

  private static DomContent element(Node node) {
    String name = TAGS.get(node.getClass());
    if (name != null) {
      return tag(name).with(children(node)).condAttr(node instanceof Paragraph, "dir", "auto");
    } else if (node instanceof Heading heading) {
      // The document's name is the page's h1.
      return tag("h" + Math.min(heading.getLevel() + 1, 6))
          .with(children(node))
          .attr("dir", "auto");
    } else if (node instanceof OrderedList list) {
      return tag("ol").with(children(node)).attr("start", list.getMarkerStartNumber());
    } else if (node instanceof TableBlock) {
      return Html.scrolling("Table", tag("table").with(children(node)).withClass("grid"));
    } else if (node instanceof TableCell cell) {
      return tag(cell.isHeader() ? "th" : "td").with(children(node)).attr("dir", "auto");
    } else if (node instanceof Link link) {
      return span(children(node)).withClass("link").withTitle(link.getDestination());
    }
    return leaf(node);
  }

  private static DomContent leaf(Node node) {
    if (node instanceof Text words) {
      return text(words.getLiteral());
    } else if (node instanceof Code words) {
      return code(words.getLiteral());
    } else if (node instanceof FencedCodeBlock listing) {
      return pre(listing.getLiteral());
    } else if (node instanceof IndentedCodeBlock listing) {
      return pre(listing.getLiteral());
    } else if (node instanceof HtmlBlock markup) {
      return pre(markup.getLiteral());
    } else if (node instanceof HtmlInline markup) {
      return text(markup.getLiteral());
    } else if (node instanceof SoftLineBreak) {
      return text(" ");
    } else if (node instanceof HardLineBreak) {
      return br();
    }
    return node instanceof Image
        ? span(text("Picture: "), children(node)).withClass("muted")
        : children(node);
  }
}
