package io.pdfingest.passage;

import io.pdfingest.flow.Flow;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.system.Sha256;
import io.pdfingest.text.WellFormed;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Cuts one document into passages. Give it the pages, and then call {@link #finish}. Passages wait
 * in a temporary file when they are many, because the title and the status are known only at the
 * end.
 */
public final class PassageCutter implements Consumer<Page>, Closeable {
  /** Titles that programs make up: a file's name, or a placeholder. */
  private static final Pattern NO_TITLE =
      Pattern.compile(
          "(?is)\\s*|untitled.{0,12}|\\(anonymous\\)|microsoft (word|powerpoint) - .*|powerpoint presentation|.*\\.(docx?|pdf|dvi|tex|indd|qxd|pptx?|xlsx?|rtf|odt)");

  private static final int ID_DIGITS = 32;

  private final PassageTrack text;
  private final PassageTrack values;
  private final PassageTrack comments;
  private final Flow flow;

  /** How often each passage has occurred, so that equal ones get different ids. */
  private final Map<String, Integer> occurrences = new HashMap<>();

  private int count;

  public PassageCutter(PassageOptions options) {
    text = new PassageTrack(options, null);
    values = new PassageTrack(options, Passage.Kind.FORM);
    comments = new PassageTrack(options, Passage.Kind.COMMENT);
    flow = new Flow(text::add);
  }

  @Override
  public void accept(Page page) {
    flow.accept(page);
    CommentsAndValues.comments(page).forEach(comments::add);
  }

  /**
   * Hands over the passages in order: the text's, then the form's, then the comments'. A failed
   * document has none. Call it once.
   */
  public void finish(Document document, PassageSource source, Consumer<Passage> passages)
      throws IOException {
    if (document.error() != null) {
      return;
    }
    flow.finish();
    for (int i = 0; i < document.formFields().size(); i++) {
      values.add(CommentsAndValues.value(document.formFields().get(i), i));
    }
    String declared = document.metadata().title();
    String title =
        declared == null || NO_TITLE.matcher(declared).matches()
            ? text.firstHeading()
            : WellFormed.text(declared.strip());
    for (PassageTrack track : List.of(text, values, comments)) {
      track.finish(
          content ->
              passages.accept(
                  new Passage(
                      id(source, content),
                      source,
                      ++count,
                      content.kind(),
                      title,
                      content.headings(),
                      content.text(),
                      content.tokens(),
                      content.boxes())));
    }
  }

  private String id(PassageSource source, PassageContent content) {
    String id =
        digest(
            source.documentId()
                + '\0'
                + String.join("\n", content.headings())
                + '\0'
                + content.text());
    int occurrence = occurrences.merge(id, 1, Integer::sum);
    return occurrence == 1 ? id : digest(id + occurrence);
  }

  private static String digest(String text) {
    return Sha256.hex(text.getBytes(StandardCharsets.UTF_8)).substring(0, ID_DIGITS);
  }

  @Override
  public void close() throws IOException {
    try (text;
        values) {
      comments.close();
    }
  }
}
