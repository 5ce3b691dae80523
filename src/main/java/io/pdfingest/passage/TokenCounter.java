package io.pdfingest.passage;

import com.knuddels.jtokkit.Encodings;
import com.knuddels.jtokkit.api.Encoding;
import com.knuddels.jtokkit.api.EncodingType;
import org.jspecify.annotations.Nullable;

/** Counts tokens in the {@code cl100k_base} encoding. The vocabulary is loaded on first use. */
final class TokenCounter {
  private static final Encoding CL100K =
      Encodings.newLazyEncodingRegistry().getEncoding(EncodingType.CL100K_BASE);

  private static final int LONGEST_REMEMBERED = 32;

  private record CountedWord(String word, int tokens) {}

  /**
   * Recent words by their hash, as looking a word up in the vocabulary is slow and most recur.
   * Threads may overwrite each other's entries, which are immutable.
   */
  private static final @Nullable CountedWord[] RECENT = new CountedWord[1 << 16];

  private TokenCounter() {}

  /** Text that spells a special token, such as {@code <|endoftext|>}, counts as ordinary text. */
  static int count(String text) {
    int tokens = 0;
    int start = 0;
    int hash = 0;
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      // The encoding splits its input before every space that follows a visible character.
      if (c == ' ' && at > start && isVisible(text.charAt(at - 1))) {
        tokens += countWord(text, start, at, hash);
        start = at;
        hash = 0;
      }
      hash = 31 * hash + c;
    }
    return tokens + countWord(text, start, text.length(), hash);
  }

  private static boolean isVisible(char c) {
    return c < 0x7F ? c > ' ' : Character.isLetterOrDigit(c);
  }

  private static int countWord(String text, int start, int end, int hash) {
    int slot = (hash ^ hash >>> 16) & (RECENT.length - 1);
    CountedWord known = RECENT[slot];
    if (known != null && known.word.length() == end - start && text.startsWith(known.word, start)) {
      return known.tokens;
    }
    String word = text.substring(start, end);
    int tokens = CL100K.countTokensOrdinary(word);
    if (word.length() <= LONGEST_REMEMBERED) {
      RECENT[slot] = new CountedWord(word, tokens);
    }
    return tokens;
  }
}
