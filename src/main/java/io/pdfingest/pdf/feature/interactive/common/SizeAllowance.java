package io.pdfingest.pdf.feature.interactive.common;

import io.pdfingest.pdf.config.Limit;
import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.context.Damage;
import io.pdfingest.pdf.file.syntax.PdfName;
import io.pdfingest.pdf.file.syntax.PdfNumber;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.PdfStream;
import io.pdfingest.pdf.file.syntax.PdfString;
import io.pdfingest.pdf.file.syntax.string.TextString;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Limits the total size of the values read for one part of a document, such as its outline. Objects
 * can be shared, so a small file could otherwise have one huge string repeated in every annotation.
 */
public final class SizeAllowance {
  /** What a value costs in memory besides its characters. */
  private static final int BYTES_PER_VALUE = 24;

  private final Budget budget;
  private long left;

  public SizeAllowance(Budget budget) {
    this.budget = budget;
    this.left = budget.limit(Limit.MAX_PART_BYTES);
  }

  /** Counts a value of this length, or throws {@link Damage} if it does not fit. */
  public void spend(long bytes) {
    budget.tick();
    if (bytes + BYTES_PER_VALUE > left) {
      throw new Damage("its size is " + budget.exceeded(Limit.MAX_PART_BYTES));
    }
    left -= bytes + BYTES_PER_VALUE;
  }

  public void spendValues(long count) {
    spend(count * BYTES_PER_VALUE);
  }

  /**
   * Counts text that was already built. If it does not fit, the allowance is used up, so later
   * values fail early.
   */
  public String take(String text) {
    left = text.length() > left ? 0 : left;
    spend(text.length());
    return text;
  }

  /** A string, a name, a number or a text stream (ISO 32000-2 §7.9.3) as text; else null. */
  public @Nullable String text(PdfObject value) {
    if (value instanceof PdfString string) {
      spend(string.bytes().length);
      return string.text();
    } else if (value instanceof PdfName name) {
      return take(name.value());
    } else if (value instanceof PdfNumber number) {
      return take(BigDecimal.valueOf(number.value()).stripTrailingZeros().toPlainString());
    } else if (value instanceof PdfStream stream) {
      spend(stream.data().storedLength());
      return take(TextString.decode(stream.decoded()));
    }
    return null;
  }
}
