package io.pdfingest.text;

import java.util.Locale;
import java.util.Set;

/** Knows the words that begin the caption of a table or a figure. */
public final class Captions {
  private static final int LONGEST_WORD = 10;
  private static final Set<String> WORDS =
      Set.of(
          "table",
          "tab.",
          "tabelle",
          "tableau",
          "tabla",
          "tabella",
          "tabela",
          "tabel",
          "cuadro",
          "таблица",
          "表",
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
    if (space < 1 || space > LONGEST_WORD || Character.isLowerCase(text.charAt(0))) {
      return false;
    }
    int end = space + 1;
    boolean digit = false;
    boolean roman = true;
    for (; end < text.length() && text.charAt(end) != ' '; end++) {
      digit |= Character.isDigit(text.charAt(end));
      roman &= "IVX.:".indexOf(text.charAt(end)) >= 0;
    }
    return (digit || roman) && WORDS.contains(text.substring(0, space).toLowerCase(Locale.ROOT));
  }
}
