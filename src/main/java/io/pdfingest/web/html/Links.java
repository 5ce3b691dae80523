package io.pdfingest.web.html;

import static j2html.TagCreator.each;

import io.pdfingest.web.api.FileNames;
import io.pdfingest.web.http.Parameters;
import j2html.tags.DomContent;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The console's addresses. An id stands in the query, where no browser takes it for a path. */
public final class Links {

  /** What programs write as the title of a document that has none. */
  private static final Pattern NO_TITLE =
      Pattern.compile("(?i)|(untitled|unknown|(microsoft word - )?document)[-\\s\\d]*( - \\w+)?");

  private Links() {}

  public static String document(String id) {
    return "/document?id=" + Parameters.encode(id);
  }

  public static String page(String id, int page) {
    return document(id) + "&page=" + page;
  }

  public static String tab(String id, String tab) {
    return document(id) + "&tab=" + tab;
  }

  /** A route of the API below one document. */
  public static String api(String id, String rest) {
    return "/v1/documents/" + Parameters.encode(id) + rest;
  }

  /** A document's title, else the name of its file, else the end of its id. */
  public static String name(String id, @Nullable String title, Map<String, String> labels) {
    return title == null || NO_TITLE.matcher(title.strip()).matches()
        ? FileNames.of(id, labels)
        : title.substring(0, Math.min(title.length(), 200));
  }

  /** A link to a document by its name, with its id or file name beneath where that differs. */
  public static DomContent named(String id, @Nullable String title, Map<String, String> labels) {
    String name = name(id, title, labels);
    String fileName = FileNames.of(id, labels);
    return each(
        Html.linkTo(document(id), name), Html.note(name.equals(fileName) ? null : fileName));
  }
}
