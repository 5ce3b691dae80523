package io.pdfingest.pdf.font;

import io.pdfingest.pdf.context.Damage;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A font program that is opened when it is first asked. An unreadable one says why, and tells
 * nothing.
 */
final class LazyProgram implements FontProgram {
  private final Supplier<FontProgram> opening;
  private final Consumer<String> faults;
  private @Nullable FontProgram opened;

  LazyProgram(Supplier<FontProgram> opening, Consumer<String> faults) {
    this.opening = opening;
    this.faults = faults;
  }

  @Override
  public @Nullable String nameOfCode(int code) {
    return opened().nameOfCode(code);
  }

  @Override
  public @Nullable String textOfCode(int code) {
    return opened().textOfCode(code);
  }

  @Override
  public @Nullable String textOfGlyph(int glyph) {
    return opened().textOfGlyph(glyph);
  }

  @Override
  public float width(int code, @Nullable String name, @Nullable String text) {
    return opened().width(code, name, text);
  }

  @Override
  public float widthOfGlyph(int glyph) {
    return opened().widthOfGlyph(glyph);
  }

  private FontProgram opened() {
    if (opened == null) {
      try {
        opened = opening.get();
      } catch (Damage damage) {
        opened = NONE;
        faults.accept(String.valueOf(damage.getMessage()));
      }
    }
    return opened;
  }
}
