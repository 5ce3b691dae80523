package io.pdfingest.pdf.font;

import io.pdfingest.pdf.context.Damage;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import org.apache.fontbox.FontBoxFont;
import org.jspecify.annotations.Nullable;

/** The widths in the glyph descriptions of a Type 1 or CFF program. */
final class OutlineWidths {
  private final FontBoxFont font;
  private final Map<String, String> namesByText = new HashMap<>();

  OutlineWidths(FontBoxFont font, Collection<String> names) {
    this.font = font;
    for (String name : names) {
      String text = GlyphNames.text(name);
      if (text != null) {
        namesByText.putIfAbsent(text, name);
      }
    }
  }

  /** The width in ems of the glyph with this name, else with this text; NaN if there is none. */
  float of(@Nullable String name, @Nullable String text) {
    String glyph = name != null ? name : namesByText.get(text);
    try {
      return glyph != null && font.hasGlyph(glyph)
          ? font.getWidth(glyph) * font.getFontMatrix().get(0).floatValue()
          : Float.NaN;
    } catch (IOException e) {
      throw new Damage("glyph " + glyph + " is unreadable: " + e.getMessage());
    }
  }
}
