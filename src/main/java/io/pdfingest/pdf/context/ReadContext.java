package io.pdfingest.pdf.context;

import io.pdfingest.pdf.config.Limits;
import io.pdfingest.pdf.config.ReadOptions;

/** The state of one reading. It is used by one thread, and never outlives its document. */
public record ReadContext(ReadOptions options, Repairs repairs, Budget budget) {
  public ReadContext(ReadOptions options, Limits limits) {
    this(options, new Repairs(options.strict()), new Budget(limits));
  }
}
