package io.pdfingest.pdf.salvage;

import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.syntax.Characters;
import io.pdfingest.pdf.syntax.Lexer;
import io.pdfingest.pdf.syntax.Lexer.Kind;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;

/**
 * What a glance at a stream's operators tells, without running them.
 *
 * @param showsText whether it is content, and shows text
 * @param opened the saved states and text objects that it leaves open; negative if it closes more
 */
record ContentSketch(
    boolean showsText,
    int opened,
    Set<String> fonts,
    Set<String> externalObjects,
    TextReach reach) {
  private static final int MOST_NAMES = 1000;

  static ContentSketch of(byte[] data, Budget budget) {
    Lexer lexer = new Lexer(ByteBuffer.wrap(data));
    Set<String> fonts = new HashSet<>();
    Set<String> externalObjects = new HashSet<>();
    TextReach reach = new TextReach();
    int opened = 0;
    int shows = 0;
    int words = 0;
    int strangeWords = 0;
    String name = "";
    Kind previous = Kind.END;
    for (Kind kind = lexer.next(); kind != Kind.END; previous = kind, kind = lexer.next()) {
      budget.tick();
      if (kind == Kind.NAME) {
        name = lexer.name().value();
      } else if (kind == Kind.INTEGER || kind == Kind.REAL) {
        reach.operand(lexer.number());
      } else if (kind == Kind.WORD) {
        String word = lexer.text();
        words++;
        reach.operator(word);
        switch (word) {
          case "q", "BT" -> opened++;
          case "Q", "ET" -> opened--;
          case "Tf" -> add(fonts, name);
          case "Do" -> add(externalObjects, name);
          case "Tj", "TJ", "'", "\"" ->
              shows += previous == Kind.STRING || previous == Kind.ARRAY_CLOSE ? 1 : 0;
          case "ID" -> {
            int end =
                Characters.indexOf(ByteBuffer.wrap(data), "EI", lexer.position(), data.length);
            lexer.seek(end < 0 ? data.length : end);
          }
          // These start a glyph of a Type 3 font.
          case "d0", "d1" -> {
            return new ContentSketch(false, 0, Set.of(), Set.of(), reach);
          }
          default ->
              strangeWords +=
                  word.length() <= 3 && word.chars().allMatch(c -> c > ' ' && c <= 'z') ? 0 : 1;
        }
      }
    }
    return strangeWords * 2 < words
        ? new ContentSketch(shows > 0, opened, fonts, externalObjects, reach)
        : new ContentSketch(false, 0, Set.of(), Set.of(), new TextReach());
  }

  boolean draws() {
    return showsText || !externalObjects.isEmpty();
  }

  /** This content, followed by more. */
  ContentSketch then(ContentSketch next) {
    Set<String> allFonts = new HashSet<>(fonts);
    Set<String> allObjects = new HashSet<>(externalObjects);
    next.fonts.forEach(font -> add(allFonts, font));
    next.externalObjects.forEach(object -> add(allObjects, object));
    TextReach both = new TextReach();
    both.include(reach);
    both.include(next.reach);
    return new ContentSketch(
        showsText || next.showsText, opened + next.opened, allFonts, allObjects, both);
  }

  private static void add(Set<String> names, String name) {
    if (names.size() < MOST_NAMES) {
      names.add(name);
    }
  }
}
