package io.pdfingest.text;

import java.util.Locale;
import java.util.Set;

/** Recognises the words that begin the caption of a table or a figure. */
public final class Captions {
  private static final int LONGEST_WORD = 10;
  private static final Set<String> TABLE_WORDS =
      Set.of(
          "table", "tab.", "tabelle", "tableau", "tabla", "tabella", "tabela", "tabel", "cuadro",
          "таблица", "表");
  private static final Set<String> OTHER_WORDS =
      Set.of(
          "exhibit",
          "figure",
          "fig.",
          "figura",
          "abbildung",
          "abb.",
          "chart",
          "listing",
          "рис.",
          "图",
          "図");

  private Captions() {}

  /** Whether the text begins like "Table 3" or "Figure A.1". */
  public static boolean begins(String text) {
    int space = text.indexOf(' ');
    if (space < 1 || space > LONGEST_WORD) {
      return false;
    }
    if (Character.isLowerCase(text.charAt(0)) || !mayBeginNumber(text, space + 1)) {
      return false;
    }
    int end = text.indexOf(' ', space + 1);
    return begins(
        text.substring(0, space), text.substring(space + 1, end < 0 ? text.length() : end));
  }

  /** Whether these first two words of a text begin a caption. */
  public static boolean begins(String word, String number) {
    if (word.length() > LONGEST_WORD || Character.isLowerCase(word.charAt(0))) {
      return false;
    }
    boolean digit = false;
    boolean roman = true;
    for (int i = 0; i < number.length(); i++) {
      digit |= Character.isDigit(number.charAt(i));
      roman &= "IVX.:".indexOf(number.charAt(i)) >= 0;
    }
    return (digit || roman)
        && (namesTable(word) || OTHER_WORDS.contains(word.toLowerCase(Locale.ROOT)));
  }

  /** Whether a caption's first word means "table". */
  public static boolean namesTable(String word) {
    return TABLE_WORDS.contains(word.toLowerCase(Locale.ROOT));
  }

  /** A quick test that spares most lines the look-up: a number has a digit, or is Roman. */
  private static boolean mayBeginNumber(String text, int start) {
    for (int i = start; i < text.length() && text.charAt(i) != ' '; i++) {
      if (Character.isDigit(text.charAt(i))) {
        return true;
      }
    }
    return start == text.length() || "IVX.:".indexOf(text.charAt(start)) >= 0;
  }
}
