package io.pdfingest.pdf.content;

import io.pdfingest.pdf.font.Fonts;
import io.pdfingest.pdf.font.LostFont;
import io.pdfingest.pdf.font.Specimen;
import io.pdfingest.pdf.geometry.Matrix;
import io.pdfingest.pdf.syntax.PostfixScanner;
import java.util.LinkedHashMap;
import java.util.Map;

/** What one page shows in each of its lost fonts. */
final class Specimens {
  /** No sound page has more fonts; the text of further ones is reported as skipped. */
  private static final int MOST_FONTS = 256;

  private final Map<LostFont, Specimen> byFont = new LinkedHashMap<>();

  /** Notes the strings among the operands from this index on. Gives false if there is no room. */
  boolean add(LostFont font, Operands operands, int first, Matrix placing, GraphicsState state) {
    if (byFont.size() == MOST_FONTS && !byFont.containsKey(font)) {
      return false;
    }
    Specimen specimen = byFont.computeIfAbsent(font, key -> new Specimen());
    specimen.beginRun(
        placing, state.characterSpacing / state.fontSize, state.wordSpacing / state.fontSize);
    for (int i = first; i < operands.count(); i++) {
      if (operands.kind(i) == PostfixScanner.STRING) {
        specimen.addString(
            operands.strings().bytes(), operands.stringStart(i), operands.stringEnd(i));
      } else if (operands.kind(i) == PostfixScanner.NUMBER) {
        specimen.addMove(-operands.number(i) / 1000);
      }
    }
    specimen.endRun();
    return true;
  }

  /** Gives true if any font has got a substitute. */
  boolean findSubstitutes(Fonts fonts) {
    boolean found = false;
    for (Map.Entry<LostFont, Specimen> entry : byFont.entrySet()) {
      fonts.substitute(entry.getKey(), entry.getValue());
      found |= entry.getKey().substitute() != null;
    }
    return found;
  }
}
