package io.pdfingest.format;

import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.pdf.model.Token;
import io.pdfingest.text.Printable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds text in a font of fixed pitch, and fences it with its indents. */
final class MarkdownListings {
  /** In ems. The figures and half the letters of other fonts have such a width too. */
  private static final float NARROWEST_PITCH = 0.45f;

  private static final float WIDEST_PITCH = 0.7f;
  private static final String NARROW_LETTERS = "fijlrt";
  private static final int WIDEST_GAP = 120;

  private final Set<String> fixedFonts = new HashSet<>();
  private long fixedCharacters;
  private long otherCharacters;

  /** What a page's words say of a font. */
  private static final class Pitches {
    private float first;
    private int words;
    private int alike;
    private int narrow;

    void add(Token token, float size) {
      float pitch = pitch(token) / size;
      boolean plausible = pitch > NARROWEST_PITCH && pitch < WIDEST_PITCH;
      first = first == 0 && plausible ? pitch : first;
      words++;
      if (Math.abs(pitch - first) < 0.02f * first) {
        alike++;
        narrow +=
            NARROW_LETTERS.indexOf(token.text().charAt(token.text().length() / 2)) >= 0
                    || NARROW_LETTERS.indexOf(token.text().charAt(0)) >= 0
                ? 1
                : 0;
      }
    }

    boolean areFixed() {
      return narrow >= 2 && alike >= 0.8f * words;
    }
  }

  /** Measures the fonts of the next page. */
  void learn(Page page) {
    Map<String, Pitches> fonts = new HashMap<>();
    for (Line line : page.lines()) {
      if (line.font() != null) {
        Pitches pitches = fonts.computeIfAbsent(line.font(), unused -> new Pitches());
        line.tokens().forEach(token -> pitches.add(token, line.fontSize()));
      }
    }
    fonts.values().removeIf(pitches -> !pitches.areFixed());
    fixedFonts.clear();
    fixedFonts.addAll(fonts.keySet());
    for (Line line : page.lines()) {
      if (fixedFonts.contains(line.font())) {
        fixedCharacters += line.text().length();
      } else {
        otherCharacters += line.text().length();
      }
    }
  }

  /**
   * Whether a block may be part of a listing. A typewritten document has none, and links are none.
   */
  boolean mayHold(List<Line> lines) {
    int links = 0;
    for (Line line : lines) {
      if (!fixedFonts.contains(line.font())) {
        return false;
      }
      links += line.tokens().get(0).shape() != null ? 1 : 0;
    }
    return links * 2 < lines.size() && otherCharacters * 3 > fixedCharacters;
  }

  /** A fenced code block. Its fence is longer than any run of backticks in it. */
  static String fenced(List<Line> lines) {
    StringBuilder code = new StringBuilder();
    float left = (float) lines.stream().mapToDouble(line -> line.box().x()).min().orElseThrow();
    Line above = lines.get(0);
    for (Line line : lines) {
      code.append(line.box().y() - above.box().y() > 1.8f * line.fontSize() ? "\n\n" : "\n");
      float pitch = Math.max(1, pitch(line.tokens().get(0)));
      float end = left;
      int least = 0;
      for (Token token : line.tokens()) {
        int gap = Math.min(WIDEST_GAP, Math.round((token.box().x() - end) / pitch));
        code.append(" ".repeat(Math.max(least, gap))).append(Printable.line(token.text()));
        end = token.box().right();
        least = 1;
      }
      above = line;
    }
    int longest = 2;
    for (int i = 0, run = 0; i < code.length(); i++) {
      run = code.charAt(i) == '`' ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    String fence = "`".repeat(longest + 1);
    return fence + code + "\n" + fence;
  }

  private static float pitch(Token token) {
    return token.box().width() / token.text().length();
  }
}
