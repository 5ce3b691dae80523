package io.pdfingest.pdf.filter;

import io.pdfingest.pdf.config.Limit;
import io.pdfingest.pdf.context.Budget;

/** What one document may still spend on searching for corrupted bytes. */
final class Trials {
  private final Budget budget;
  private long left;

  Trials(Budget budget) {
    this.budget = budget;
    left = budget.limit(Limit.MAX_REPAIR_TRIALS);
  }

  /** Takes this many trials, if as many are left. */
  boolean spend(long count) {
    budget.checkTime();
    if (count > left) {
      return false;
    }
    left -= count;
    return true;
  }

  long left() {
    return left;
  }
}
