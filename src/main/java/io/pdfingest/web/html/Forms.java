package io.pdfingest.web.html;

import static j2html.TagCreator.button;
import static j2html.TagCreator.details;
import static j2html.TagCreator.div;
import static j2html.TagCreator.form;
import static j2html.TagCreator.input;
import static j2html.TagCreator.label;
import static j2html.TagCreator.option;
import static j2html.TagCreator.select;
import static j2html.TagCreator.span;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.text;

import io.pdfingest.web.http.Authenticator;
import io.pdfingest.web.http.Exchange;
import io.pdfingest.web.http.Parameters;
import j2html.tags.DomContent;
import j2html.tags.specialized.FormTag;
import j2html.tags.specialized.InputTag;
import j2html.tags.specialized.LabelTag;
import java.util.ArrayList;
import java.util.List;

/** Forms and their controls. */
public final class Forms {
  private Forms() {}

  /** A form that changes something, with the proof that it comes from the console. */
  public static FormTag post(Exchange exchange, String action, DomContent... content) {
    return form(hidden(Authenticator.CSRF_FIELD, Authenticator.csrfToken(exchange)))
        .with(content)
        .withMethod("post")
        .withAction(action);
  }

  public static DomContent hidden(String name, String value) {
    return input().withType("hidden").withName(name).withValue(value);
  }

  public static LabelTag field(String caption, DomContent control) {
    return label(span(caption), control).withClass("field");
  }

  /** A text box that holds the value of the request's parameter. */
  public static InputTag textBox(Parameters given, String name, String example) {
    return input()
        .withType("text")
        .withName(name)
        .withValue(given.text(name, ""))
        .withPlaceholder(example);
  }

  /** A list of values and their captions in turn. */
  public static DomContent choice(Parameters given, String name, String... valuesAndCaptions) {
    List<DomContent> options = new ArrayList<>();
    for (int i = 0; i < valuesAndCaptions.length; i += 2) {
      String value = valuesAndCaptions[i];
      options.add(
          option(valuesAndCaptions[i + 1])
              .withValue(value)
              .withCondSelected(value.equals(given.text(name))));
    }
    return select().with(options).withName(name);
  }

  public static LabelTag checkBox(String name, String value, boolean checked, String caption) {
    return label(
            input().withType("checkbox").withName(name).withValue(value).withCondChecked(checked),
            text(caption))
        .withClass("check");
  }

  /** For the name of a file of passwords, which a request keeps in place of a password. */
  public static DomContent passwordFile() {
    return field(
        "Password file, in the workers' secrets folder",
        textBox(new Parameters(), "password_ref", ""));
  }

  public static DomContent submit(String caption) {
    return button(caption).withClass("primary");
  }

  /** A button that opens a small panel. */
  public static DomContent menu(String caption, DomContent... content) {
    return details(summary(caption).withClass("button"), div(content).withClass("card stack"))
        .withClass("menu");
  }

  /** The same inside a table, whose frame would cut off a panel that floats. */
  public static DomContent fold(String caption, DomContent content) {
    return details(summary(caption).withClass("button"), content).withClass("fold");
  }
}
