package io.pdfingest.pdf.layout.blocks.kinds;

import io.pdfingest.pdf.layout.blocks.draft.PlacedLine;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Recognises a line of a programming language. */
final class CodeSyntax {
  private static final int LONGEST_LINE = 160;

  private static final Set<String> KEYWORDS =
      Set.of(
          ("def class elif else for while if try except with return import from #include #define"
                  + " public private static void int var let const func function fn"
                  + " SELECT FROM WHERE INSERT CREATE GROUP ORDER")
              .split(" "));

  /** A statement, which may follow its line's number. */
  private static final Pattern STATEMENT =
      Pattern.compile(
          "(\\d+ )?((def|class|elif|else|for|while|if|try|except|with) .*:$|(else|try) ?:$|return\\b[^.]*$|import [\\w.]+;?$"
              + "|from \\S+ import |#include|#define|(public|private|static|void|int|var|let|const|func|function|fn) .*[;{=(]"
              + "|(SELECT|FROM|WHERE|INSERT INTO|CREATE TABLE|GROUP BY|ORDER BY) |</?\\w+[ >].*>$|</?\\w+>$|// |[\\w.\\[\\]]+ ?[-+*:]?= ?\\S+( [-+*/] \\S+)*;?$)");

  private static final List<String> ENDINGS =
      List.of("{", "}", ");", ") ;", "};", "},", "} ;", "} ,");
  private static final List<String> OPERATORS = List.of(" -= ", " += ", " == ", " != ");

  private CodeSyntax() {}

  static boolean isIn(PlacedLine line) {
    // Nearly every line is prose, and is ruled out without the pattern.
    String text = line.text();
    boolean assigns = text.indexOf('=') >= 0;
    boolean mayBeCode =
        assigns
            || line.endsWithOneOf("{};:>")
            || (line.tokenCount() < 9 && !line.endsWithOneOf("."));
    if (!mayBeCode || text.length() > LONGEST_LINE) {
      return false;
    }
    return (line.endsWithOneOf("{};,") && ENDINGS.stream().anyMatch(text::endsWith))
        || (assigns && OPERATORS.stream().anyMatch(text::contains))
        || text.contains("&&")
        || ((assigns || beginsLikeCode(text)) && STATEMENT.matcher(text).lookingAt());
  }

  private static boolean beginsLikeCode(String text) {
    int start = 0;
    while (start < text.length()
        && (text.charAt(start) == ' ' || Character.isDigit(text.charAt(start)))) {
      start++;
    }
    if (text.startsWith("<", start) || text.startsWith("//", start)) {
      return true;
    }
    int end = text.startsWith("#", start) ? start + 1 : start;
    while (end < text.length() && Character.isLetter(text.charAt(end))) {
      end++;
    }
    return KEYWORDS.contains(text.substring(start, end));
  }
}
