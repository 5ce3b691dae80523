package io.pdfingest.pdf.font;

import io.pdfingest.pdf.context.Damage;
import io.pdfingest.pdf.context.ReadFailure;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A font program that is opened only when it is first asked. It reports its first fault; a question
 * that meets one has no answer.
 */
final class GuardedProgram implements FontProgram {
  private final Supplier<FontProgram> opening;
  private final Consumer<String> faults;
  private @Nullable FontProgram opened;
  private boolean faulty;

  GuardedProgram(Supplier<FontProgram> opening, Consumer<String> faults) {
    this.opening = opening;
    this.faults = faults;
  }

  @Override
  public @Nullable String nameOfCode(int code) {
    return ask(program -> program.nameOfCode(code));
  }

  @Override
  public @Nullable String textOfCode(int code) {
    return ask(program -> program.textOfCode(code));
  }

  @Override
  public @Nullable String textOfGlyph(int glyph) {
    return ask(program -> program.textOfGlyph(glyph));
  }

  @Override
  public float width(int code, @Nullable String name, @Nullable String text) {
    // Widths take the whole program to be parsed, which is not worth trying twice.
    return faulty
        ? Float.NaN
        : Objects.requireNonNullElse(ask(program -> program.width(code, name, text)), Float.NaN);
  }

  @Override
  public float widthOfGlyph(int glyph) {
    return Objects.requireNonNullElse(ask(program -> program.widthOfGlyph(glyph)), Float.NaN);
  }

  private <T> @Nullable T ask(Function<FontProgram, @Nullable T> question) {
    try {
      if (opened == null) {
        opened = opening.get();
      }
      return question.apply(opened);
    } catch (ReadFailure failure) {
      throw failure;
    } catch (RuntimeException | StackOverflowError e) {
      // FontBox follows a glyph's subroutines without a bound on their depth.
      opened = opened == null ? NONE : opened;
      if (!faulty) {
        faulty = true;
        faults.accept(e instanceof Damage ? String.valueOf(e.getMessage()) : e.toString());
      }
      return null;
    }
  }
}
