package io.pdfingest.format.markdown;

import java.util.regex.Pattern;

/** Spells raised text with Unicode's superscript characters, so that 10³ never reads as 103. */
final class Superscripts {
  private static final String PLAIN = "0123456789+-−–=()abcdefghijklmnoprstuvwxyz";
  private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ";

  /** Marks and separators, which mean the same at any height. */
  private static final String UNCHANGED = ",.;:*∗†‡§¶#[]®™©′'’";

  /** Raised letters that are a mark or an exponent. Longer ones, as in 1st and Mme, end a word. */
  private static final Pattern WORD_ENDING = Pattern.compile(".*\\p{L}{2}.*");

  private Superscripts() {}

  /**
   * The spelling of raised text.
   *
   * @param afterDigit whether it directly follows a digit
   */
  static String of(String text, boolean afterDigit) {
    if (WORD_ENDING.matcher(text).matches() && text.chars().noneMatch(Character::isDigit)) {
      return text;
    }
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      int index = PLAIN.indexOf(characters[i]);
      if (index >= 0) {
        characters[i] = RAISED.charAt(index);
      } else if (UNCHANGED.indexOf(characters[i]) < 0) {
        // Unicode has no superscript for it, so the usual notation for a power keeps the number
        // apart.
        boolean changesNumber = afterDigit && text.chars().anyMatch(Character::isLetterOrDigit);
        return !changesNumber ? text : text.length() == 1 ? "^" + text : "^(" + text + ")";
      }
    }
    return new String(characters);
  }

  /** Lowered text with subscript digits, so that 101₂ never reads as 1012. */
  static String lowered(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      if (characters[i] >= '0' && characters[i] <= '9') {
        characters[i] = (char) ('₀' + characters[i] - '0');
      }
    }
    return new String(characters);
  }
}
