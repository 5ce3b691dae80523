package io.pdfingest.pdf.filter;

import io.pdfingest.pdf.syntax.Characters;
import io.pdfingest.pdf.syntax.Lexer;
import io.pdfingest.pdf.syntax.Lexer.Kind;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Set;

/**
 * Finds where content operators turn into noise. A corrupted byte seldom stops inflation at once:
 * it makes later copies fetch the wrong bytes, which spell words that were never in the file.
 */
final class GarbledContent {
  /** The operators of ISO 32000-2 Annex A, and the keywords that may be their operands. */
  private static final Set<String> WORDS =
      Set.of(
"""
b B b* B* BDC BI BMC BT BX c cm CS cs d d0 d1 Do DP EI EMC ET EX f F f* G g gs h i ID j J
K k l m M MP n q Q re RG rg ri s S SC sc SCN scn sh T* Tc Td TD Tf Tj TJ TL Tm Tr Ts Tw Tz
v w W W* y ' " true false null
"""
              .split("\\s"));

  private GarbledContent() {}

  /**
   * The data up to the last operator before its first syntax error; all if it is not text content.
   */
  static byte[] cut(byte[] data) {
    ByteBuffer bytes = ByteBuffer.wrap(data);
    Lexer lexer = new Lexer(bytes);
    int sound = 0;
    int operators = 0;
    boolean inArray = false;
    for (Kind kind = lexer.next(); kind != Kind.END; kind = lexer.next()) {
      String word = kind == Kind.WORD ? lexer.text() : "";
      if ((kind == Kind.WORD && (inArray || !WORDS.contains(word)))
          || (kind == Kind.ARRAY_CLOSE && !inArray)
          || (kind == Kind.ARRAY_OPEN && inArray)) {
        return operators > 0 ? Arrays.copyOf(data, sound) : data;
      }
      inArray = kind == Kind.ARRAY_OPEN || (inArray && kind != Kind.ARRAY_CLOSE);
      if (word.equals("ID")) {
        int end = Characters.indexOf(bytes, "\nEI", lexer.position(), data.length);
        lexer.seek(end < 0 ? data.length : end);
      } else if (kind == Kind.WORD) {
        operators++;
        sound = lexer.position();
      }
    }
    return data;
  }
}
