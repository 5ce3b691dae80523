package io.pdfingest.format;

import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Token;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Sets footnote marks and exponents apart from their words. A token does not say which of its
 * characters are raised, so only digits that cannot be part of a number on the baseline count.
 */
final class RaisedDigits {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  /** Before a stop, only a unit counts: "md5." may be tall because it is in another font. */
  private static final Pattern MARK =
      Pattern.compile(
          "^\\d{1,2}(?=\\p{Lu}\\p{Ll})|(?<=(?:^|\\p{Ll})\\p{Ll}[.,;:)”\"]{0,2})\\d{1,2}(?:,\\d{1,2}){0,5}$|(?<=^\\(?[kcm]?m)[23](?=[.,;:)]{1,2}$)");

  private RaisedDigits() {}

  /** A token's text, with superscript digits if it reaches higher than its neighbour. */
  static String spell(Line line, int index) {
    List<Token> tokens = line.tokens();
    Token token = tokens.get(index);
    if (tokens.size() < 2) {
      return token.text();
    }
    Box beside = tokens.get(index == 0 ? 1 : index - 1).box();
    boolean raised =
        beside.y() - token.box().y() > 0.025f * line.fontSize()
            && Math.abs(beside.bottom() - token.box().bottom()) < 0.03f;
    return raised
        ? MARK.matcher(token.text()).replaceAll(mark -> superscript(mark.group()))
        : token.text();
  }

  private static String superscript(String mark) {
    char[] characters = mark.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      characters[i] = characters[i] == ',' ? ',' : SUPERSCRIPTS.charAt(characters[i] - '0');
    }
    return new String(characters);
  }
}
