package io.pdfingest.format;

import io.pdfingest.pdf.model.Shape;
import io.pdfingest.text.Printable;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Keeps a PDF's text from being read as Markdown or HTML. */
final class MarkdownText {
  private static final String ALWAYS_ESCAPED = "\\`*_[]<>|~$";
  private static final String ESCAPED_IN_TARGETS = " <>()\\\"`|[]";
  private static final List<String> SAFE_SCHEMES =
      List.of("http://", "https://", "ftp://", "mailto:", "tel:");

  private static final int LONGEST_ENTITY = 34;

  private MarkdownText() {}

  /** Text for the middle of a line. */
  static String inline(String raw) {
    String text = Printable.line(raw);
    StringBuilder escaped = new StringBuilder(text.length() + 4);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean entity =
          c == '&' && text.substring(i, Math.min(text.length(), i + LONGEST_ENTITY)).contains(";");
      if (entity || ALWAYS_ESCAPED.indexOf(c) >= 0 || (c == '#' && i == 0 && text.endsWith("#"))) {
        escaped.append('\\');
      }
      escaped.append(c);
    }
    return escaped.toString();
  }

  /** Escaped inline text for the start of a line, where it could begin a list or a rule. */
  static String atLineStart(String inline) {
    int digits = 0;
    while (digits < inline.length()
        && inline.charAt(digits) >= '0'
        && inline.charAt(digits) <= '9') {
      digits++;
    }
    if (digits == inline.length()) {
      return inline;
    }
    char c = inline.charAt(digits);
    boolean alone = digits + 1 == inline.length() || inline.charAt(digits + 1) == ' ';
    boolean acts = digits == 0 ? "-+=:#".indexOf(c) >= 0 : alone && (c == '.' || c == ')');
    return acts ? inline.substring(0, digits) + '\\' + inline.substring(digits) : inline;
  }

  /** The target of a link as a Markdown destination; null unless it is safe to follow. */
  static @Nullable String destination(Shape shape) {
    Shape.Link link = shape.link();
    String target = link == null ? null : link.target();
    if (target == null || (shape.type() != Shape.Type.URI && shape.type() != Shape.Type.EMAIL)) {
      return null;
    }
    target = target.strip();
    if (target.startsWith("www.")) {
      target = "http://" + target;
    }
    String lowerCase = target.toLowerCase(Locale.ROOT);
    if (SAFE_SCHEMES.stream().noneMatch(lowerCase::startsWith)) {
      return null;
    }
    StringBuilder encoded = new StringBuilder();
    for (byte b : target.getBytes(StandardCharsets.UTF_8)) {
      if (b < 0x20 || b == 0x7F || ESCAPED_IN_TARGETS.indexOf(b) >= 0) {
        encoded.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
      } else {
        encoded.append((char) b);
      }
    }
    return encoded.toString();
  }
}
