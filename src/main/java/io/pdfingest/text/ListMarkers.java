package io.pdfingest.text;

/** Recognises the tokens that begin a list item. */
public final class ListMarkers {
  private static final String BULLETS = "•◦‣⁃∙·●○■□▪▫◆◇♦❖►▶▸➢➣➤➔✓✔❑❒❏❐☐・⦁⬤⚫◾◼◻▷▹►➜➡⇨";
  private static final String DASHES = "-–—−*∗";
  private static final String NEVER_BULLETS = "()[]{}<\"'“”‘’„«,.:;?!/\\&%#@=|©®†‡☑☒";
  private static final int LONGEST_ENUMERATOR = 6;

  private ListMarkers() {}

  /** Whether a character is only ever a bullet. Symbol fonts give theirs private-use codes. */
  public static boolean isBullet(char c) {
    return c > 0x7F && (BULLETS.indexOf(c) >= 0 || (c >= 0xF020 && c <= 0xF0FF));
  }

  /** Whether a token is a bullet, or a dash or star that may stand for one. */
  public static boolean isUnordered(String token) {
    return token.length() == 1
        && (isBullet(token.charAt(0)) || DASHES.indexOf(token.charAt(0)) >= 0);
  }

  /**
   * Whether a token is one sign, or the letter o. A symbol font's bullet may be read as any of
   * these.
   */
  public static boolean mayBeBullet(String token) {
    char c = token.charAt(0);
    return token.length() == 1
        && (c == 'o'
            || c == 'Ø'
            || c == 'ü'
            || (!Character.isLetterOrDigit(c)
                && NEVER_BULLETS.indexOf(c) < 0
                && Character.getType(c) != Character.CURRENCY_SYMBOL));
  }

  /** Whether a token is like "1.", "b)", "(iv)" or "[12]". */
  public static boolean isEnumerator(String token) {
    int end = token.length() - 1;
    if (end < 1 || end >= LONGEST_ENUMERATOR) {
      return false;
    }
    char first = token.charAt(0);
    char last = token.charAt(end);
    boolean bracketed = (first == '(' && last == ')') || (first == '[' && last == ']');
    if (!bracketed && last != '.' && last != ')') {
      return false;
    }
    String count = token.substring(bracketed ? 1 : 0, end);
    return (count.length() <= 3 && consistsOf(count, "0123456789"))
        || (count.length() == 1 && count.charAt(0) < 0x80 && Character.isLetter(count.charAt(0)))
        || consistsOf(count, "ivx")
        || consistsOf(count, "IVX");
  }

  private static boolean consistsOf(String text, String alphabet) {
    for (int i = 0; i < text.length(); i++) {
      if (alphabet.indexOf(text.charAt(i)) < 0) {
        return false;
      }
    }
    return !text.isEmpty();
  }

  /**
   * The value of a list number that has no full stop or bracket, and is known by the wide gap after
   * it. Returns 0 for any other token.
   *
   * @param gap the space after it, in ems
   */
  public static int bareNumber(String token, float gap) {
    return gap > 0.7f && gap < 4 && token.length() <= 2 && consistsOf(token, "0123456789")
        ? Integer.parseInt(token)
        : 0;
  }

  /** The length of the enumerator in a token such as "10.The" or "b)Fees"; 0 if it is none such. */
  public static int joinedEnumeratorLength(String token) {
    for (int end = 2; end <= LONGEST_ENUMERATOR && end + 1 < token.length(); end++) {
      char stop = token.charAt(end - 1);
      if (stop == '.' || stop == ')') {
        boolean beforeWord =
            Character.isUpperCase(token.charAt(end)) && Character.isLetter(token.charAt(end + 1));
        return beforeWord
                && !Character.isUpperCase(token.charAt(0))
                && isEnumerator(token.substring(0, end))
            ? end
            : 0;
      }
    }
    return 0;
  }

  /**
   * Whether a token is one letter of an Asian script that stands off before a Latin word. A bullet
   * is read so where its font has a wrong character map.
   *
   * @param gap the space after it, in ems
   */
  public static boolean isForeignLetter(String token, String next, float gap) {
    return token.length() == 1
        && token.charAt(0) >= 0x3000
        && next.charAt(0) < 0x250
        && Character.isLetter(next.charAt(0))
        && gap > 0.45f;
  }
}
