package io.pdfingest.flow;

import io.pdfingest.pdf.layout.text.words.EnglishWords;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.Token;
import java.util.Set;

/**
 * Decides what a hyphen at a line's end means. The document's own spelling elsewhere decides first,
 * then the shape of the two halves, and then an English word list.
 */
final class Hyphenation {
  /** What a hyphen at a line's end is. */
  enum Meaning {
    /** It only divides a word, as in "exam-ined". */
    DIVISION,
    /** It belongs to a compound, as in "third-party". */
    COMPOUND,
    /** It stands for the end of a later word, as in "short- and long-term". */
    SUSPENDED
  }

  private static final int LONGEST_WORD = 40;

  /** Shorter halves are words by chance. */
  private static final int SHORTEST_SEEN_HALF = 4;

  private static final int SHORTEST_ENGLISH_HALF = 3;

  /** A document with so many compounds at line ends, and no divided word, does not hyphenate. */
  private static final int COMPOUNDS_AS_PROOF = 2;

  private static final Set<String> CONJUNCTIONS =
      Set.of("and", "or", "andor", "to", "und", "oder", "bzw", "sowie", "och", "eller", "og");

  /** Words of the English list that more often end a longer word than a compound. */
  private static final Set<String> ENDINGS =
      Set.of(
          "able", "ability", "ally", "ant", "ants", "ate", "ates", "age", "ages", "ion", "ions",
          "ism", "less", "ness", "ship", "ships", "hood", "wise", "ting", "ted", "red", "ring",
          "led", "ling", "sing", "ding", "king", "ping", "ties", "den", "ten", "gen", "men");

  /** The same for beginnings. */
  private static final Set<String> PREFIXES =
      Set.of(
          "con", "com", "pro", "per", "pre", "sub", "dis", "mis", "inter", "over", "under", "super",
          "hyper", "micro", "macro", "meta", "multi", "auto", "bio", "para", "trans", "ver");

  /** Short words that end a compound, as in "follow-up", and beginnings that keep their hyphen. */
  private static final Set<String> PARTICLES = Set.of("up", "off");

  private static final Set<String> HYPHENATED_PREFIXES = Set.of("ex", "co");

  private final SeenWords words = new SeenWords();
  private int divisions;
  private int compounds;

  /** Learns a page's words, except those that follow a hyphen. */
  void learn(Page page) {
    words.forgetIfFull();
    boolean divided = false;
    for (Line line : page.lines()) {
      for (Token token : line.tokens()) {
        String text = token.text();
        if (!divided && text.length() <= LONGEST_WORD) {
          words.add(text);
        }
        divided = text.endsWith("-");
      }
    }
  }

  /** The meaning of the hyphen that ends {@code before}, which has at least one more character. */
  Meaning between(String before, String after) {
    String head = lettersOf(before.substring(0, before.length() - 1));
    String tail = lettersOf(after);
    char last = before.charAt(before.length() - 2);
    if (CONJUNCTIONS.contains(tail)
        && Character.isLetter(after.charAt(after.length() - 1))
        && !words.contains(head + tail)
        && !isEnglish(head + tail, head)) {
      return Meaning.SUSPENDED;
    }
    if (!Character.isLetter(last) || !Character.isLetter(after.charAt(0))) {
      return Meaning.COMPOUND;
    }
    boolean divides =
        !words.contains(head + "-" + tail)
            && (words.contains(head + tail) || seemsDivided(head, tail, last, after.charAt(0)));
    divisions += divides ? 1 : 0;
    compounds += divides ? 0 : 1;
    return divides ? Meaning.DIVISION : Meaning.COMPOUND;
  }

  /** Decides for a word that the document has nowhere else. */
  private boolean seemsDivided(String head, String tail, char last, char first) {
    // In "state-of-the-" or "-to-date", only the parts beside the hyphen can be halves of a word.
    String left = head.substring(head.lastIndexOf('-') + 1);
    String right = tail.indexOf('-') < 0 ? tail : tail.substring(0, tail.indexOf('-'));
    if (left.length() < 2 || Character.isUpperCase(last) != Character.isUpperCase(first)) {
      return false;
    }
    if ((PARTICLES.contains(right)
            && left.length() > 2
            && EnglishWords.contains(left)
            && !words.contains(left + right))
        || (HYPHENATED_PREFIXES.contains(left)
            && isHalf(right, ENDINGS)
            && !EnglishWords.contains(left + right))) {
      return false;
    }
    boolean hyphenates = divisions > 0 || compounds < COMPOUNDS_AS_PROOF;
    if (words.contains(left + right) || EnglishWords.contains(left + right)) {
      return hyphenates || !EnglishWords.contains(right);
    }
    boolean twoWords =
        (isSeen(left) && isSeen(right)) || (isHalf(left, PREFIXES) && isHalf(right, ENDINGS));
    return hyphenates
        && !twoWords
        && !Character.isUpperCase(last)
        && left.length() == head.length();
  }

  private boolean isSeen(String half) {
    return half.length() >= SHORTEST_SEEN_HALF && words.contains(half);
  }

  private static boolean isHalf(String half, Set<String> affixes) {
    return half.length() >= SHORTEST_ENGLISH_HALF
        && !affixes.contains(half)
        && EnglishWords.contains(half);
  }

  private static boolean isEnglish(String word, String head) {
    return !head.isEmpty() && EnglishWords.contains(word);
  }

  /** The word's letters in lower case and its hyphens, up to an apostrophe. */
  private static String lettersOf(String word) {
    StringBuilder letters = new StringBuilder(word.length());
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      if ((c == '\'' || c == '’') && !letters.isEmpty() && word.length() - i <= 3) {
        break;
      }
      if (c == '-' || Character.isLetter(c)) {
        letters.append(Character.toLowerCase(c));
      }
    }
    return letters.toString();
  }
}
