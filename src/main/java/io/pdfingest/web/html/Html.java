package io.pdfingest.web.html;

import static j2html.TagCreator.a;
import static j2html.TagCreator.dd;
import static j2html.TagCreator.div;
import static j2html.TagCreator.dl;
import static j2html.TagCreator.dt;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h1;
import static j2html.TagCreator.h2;
import static j2html.TagCreator.nav;
import static j2html.TagCreator.p;
import static j2html.TagCreator.section;
import static j2html.TagCreator.small;
import static j2html.TagCreator.span;
import static j2html.TagCreator.table;
import static j2html.TagCreator.tbody;
import static j2html.TagCreator.td;
import static j2html.TagCreator.text;
import static j2html.TagCreator.th;
import static j2html.TagCreator.thead;
import static j2html.TagCreator.time;
import static j2html.TagCreator.tr;

import io.pdfingest.pdf.model.Coded;
import io.pdfingest.web.api.FileNames;
import io.pdfingest.web.http.Parameters;
import j2html.tags.DomContent;
import j2html.tags.specialized.NavTag;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The small parts that pages are made of. All text passes through j2html, which escapes it. */
public final class Html {
  /** A link among several, of which one may be the present page. */
  public record Tab(String name, String url, boolean current, long count) {
    /** A count of zero is not shown. */
    public Tab(String name, String url, boolean current) {
      this(name, url, current, 0);
    }
  }

  /** Nothing, for a part that is left out. */
  public static final DomContent NONE = text("");

  private Html() {}

  public static DomContent when(boolean shown, Supplier<DomContent> content) {
    return shown ? content.get() : NONE;
  }

  public static DomContent heading(String title, DomContent subtitle, DomContent... actions) {
    return div(
            div(h1(title).attr("dir", "auto"), p(subtitle).withClass("muted")),
            div(actions).withClass("row"))
        .withClass("heading");
  }

  public static DomContent card(DomContent... content) {
    return div(content).withClass("card");
  }

  public static DomContent card(String title, DomContent... content) {
    return section(h2(title)).with(content).withClass("card");
  }

  /** Says why there is nothing to show, and what to do. */
  public static DomContent empty(String title, String advice, DomContent... actions) {
    return section(h2(title), p(advice), div(actions).withClass("row")).withClass("card empty");
  }

  public static DomContent notice(String text) {
    return p(text).withClass("notice");
  }

  /** A notice with a link to what can be done about it. */
  public static DomContent notice(String text, String url, String linkText) {
    return p(text(text + " "), linkTo(url, linkText)).withClass("notice");
  }

  public static DomContent linkTo(String url, String text) {
    return a(text).withHref(url).attr("dir", "auto");
  }

  public static DomContent buttonTo(String url, String text) {
    return a(text).withHref(url).withClass("button");
  }

  public static DomContent note(@Nullable String text) {
    return text == null || text.isEmpty() ? NONE : small(text).withClass("block");
  }

  /** The tone is a status, whose colour the badge takes. */
  public static DomContent badge(String tone, String text) {
    return span(text).withClass("badge " + tone);
  }

  public static DomContent status(String status) {
    return badge(status, status);
  }

  /** Each leads to the documents that have it. Null if there are none to show. */
  public static @Nullable DomContent labels(Map<String, String> labels) {
    List<String> shown =
        new TreeMap<>(labels)
            .entrySet().stream()
                .filter(label -> !label.getKey().equals(FileNames.LABEL))
                .map(label -> label.getKey() + "=" + label.getValue())
                .toList();
    return shown.isEmpty()
        ? null
        : each(
            shown,
            label ->
                a(label)
                    .withHref("/documents?label=" + Parameters.encode(label))
                    .withClass("badge label"));
  }

  /** A time in UTC, which the page's script turns into the reader's own. */
  public static DomContent moment(@Nullable Instant time) {
    return time == null
        ? NONE
        : time(Words.time(time)).withDatetime(time.truncatedTo(ChronoUnit.SECONDS).toString());
  }

  public static DomContent tabs(String name, List<Tab> tabs) {
    return choices(name, tabs).withClass("tabs");
  }

  /** Small links, each of which narrows a list or changes a view. */
  public static DomContent chips(String name, List<Tab> chips) {
    return choices(name, chips).withClass("chips");
  }

  private static NavTag choices(String name, List<Tab> tabs) {
    return nav(each(
            tabs,
            tab ->
                a(
                        text(tab.name()),
                        when(
                            tab.count() > 0,
                            () ->
                                each(
                                    text(" "), span(Words.number(tab.count())).withClass("count"))))
                    .withHref(tab.url())
                    .condAttr(tab.current(), "aria-current", "page")))
        .attr("aria-label", name);
  }

  /**
   * A table. A cell is markup, or any value, which is shown as text. A column of nothing but nulls
   * is left out.
   */
  public static <T> DomContent list(
      String name, List<String> columns, List<T> items, Function<T, @Nullable Object[]> cells) {
    List<@Nullable Object[]> rows = items.stream().map(cells).toList();
    List<Integer> shown =
        IntStream.range(0, columns.size())
            .filter(column -> rows.stream().anyMatch(row -> row[column] != null))
            .boxed()
            .toList();
    // Each cell names its column, for a narrow screen that shows the cells one below another.
    return scrolling(
        name,
        table(
                thead(tr(each(shown, column -> th(columns.get(column)).withScope("col")))),
                tbody(
                    each(
                        rows,
                        row ->
                            tr(
                                each(
                                    shown,
                                    column ->
                                        td(content(row[column]))
                                            .withData("column", columns.get(column)))))))
            .withClass("list"));
  }

  public static @Nullable Object[] cells(@Nullable Object... cells) {
    return cells;
  }

  /** Lets wide content scroll sideways, by keyboard too. */
  public static DomContent scrolling(String name, DomContent content) {
    return div(content)
        .withClass("scroll")
        .withTabindex(0)
        .attr("role", "group")
        .attr("aria-label", name);
  }

  /** Names and values in turn. A name whose value is null is left out. */
  public static DomContent facts(@Nullable Object... namesAndValues) {
    List<DomContent> items = new ArrayList<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      if (namesAndValues[i + 1] != null) {
        items.add(dt(content(namesAndValues[i])));
        items.add(dd(content(namesAndValues[i + 1])));
      }
    }
    return dl().with(items).withClass("facts");
  }

  private static DomContent content(@Nullable Object value) {
    if (value instanceof DomContent markup) {
      return markup;
    }
    if (value instanceof Instant time) {
      return moment(time);
    }
    if (value instanceof Coded coded) {
      return text(coded.code());
    }
    if (value instanceof Number number) {
      return span(Words.number(number.longValue())).withClass("number");
    }
    return text(value == null ? "" : value.toString());
  }

  /** Links to the start and to the next part of a long list. A null leaves a link out. */
  public static DomContent pager(@Nullable String firstUrl, @Nullable String nextUrl) {
    if (firstUrl == null && nextUrl == null) {
      return NONE;
    }
    return nav(
            firstUrl == null ? span() : buttonTo(firstUrl, "Back to the start"),
            nextUrl == null
                ? span()
                : a("Next").withHref(nextUrl).withRel("next").withClass("button"))
        .withClass("row spread pager")
        .attr("aria-label", "More of the list");
  }
}
