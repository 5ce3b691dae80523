package io.pdfingest.pdf.context;

import io.pdfingest.pdf.config.Limit;
import io.pdfingest.pdf.config.Limits;
import io.pdfingest.pdf.model.ErrorCode;
import java.time.Duration;

/**
 * The time, bytes and operations that one document may still use. Every loop whose length the file
 * decides must call it.
 */
public final class Budget {
  private static final int TICKS_PER_CLOCK_READING = 4096;

  private final Limits limits;
  private final long start = System.nanoTime();
  private int ticks;
  private long decodedBytes;
  private double expansionAllowed = Double.MAX_VALUE;
  private double operationsLeft = Double.MAX_VALUE;

  private final RepairTrials repairTrials = new RepairTrials(this);

  public Budget(Limits limits) {
    this.limits = limits;
  }

  public Limits limits() {
    return limits;
  }

  public long limit(Limit limit) {
    return limits.get(limit);
  }

  /** Counts one small step of a loop, and looks at the clock now and then. */
  public void tick() {
    if (++ticks >= TICKS_PER_CLOCK_READING) {
      ticks = 0;
      checkTime();
    }
  }

  /** Fails the document if its time is up, or its thread was interrupted. */
  public void checkTime() {
    if (timeLeft().isNegative() || Thread.currentThread().isInterrupted()) {
      throw new ReadFailure(
          ErrorCode.TIMEOUT,
          "reading took longer than "
              + limits.timeout().toMillis() / 1000.0
              + " s; raise --timeout to allow more");
    }
  }

  public Duration timeLeft() {
    return limits.timeout().minusNanos(System.nanoTime() - start);
  }

  /**
   * A budget for a second reading within this one, which has the time that is left. It searches for
   * no corrupted bytes, since the bound on that is for the whole document.
   */
  public Budget forTimeLeft() {
    return new Budget(limits.withTimeout(timeLeft()).with(Limit.MAX_REPAIR_TRIALS, 1));
  }

  /** Scales the limits on work to the file's size, so that a tiny file cannot take minutes. */
  public void scaleToFile(int fileBytes) {
    if (expansionAllowed != Double.MAX_VALUE) {
      // An attached PDF shares the allowance of the file that holds it.
      return;
    }
    double earned = (double) fileBytes * limit(Limit.MAX_EXPANSION);
    expansionAllowed = 4.0 * limit(Limit.MAX_STREAM_BYTES) + earned;
    operationsLeft = 2.0 * limit(Limit.MAX_PAGE_OPERATIONS) + earned;
  }

  /** What may still be spent on searching damaged streams. */
  public RepairTrials repairTrials() {
    return repairTrials;
  }

  long decodedBytes() {
    return decodedBytes;
  }

  /**
   * Counts the content operators that a page ran. Decoded bytes do not bound them, because a form
   * is decoded once and may be run many times.
   */
  public void spendOperations(long operations) {
    operationsLeft -= operations;
    if (operationsLeft < 0) {
      throw failure(Limit.MAX_EXPANSION);
    }
  }

  public void spendDecodedBytes(long bytes) {
    decodedBytes += bytes;
    require(Limit.MAX_DECODED_BYTES, decodedBytes);
    if (decodedBytes > expansionAllowed) {
      throw failure(Limit.MAX_EXPANSION);
    }
    checkTime();
  }

  /** Fails the document if the value is past the limit. */
  public void require(Limit limit, long value) {
    if (value > limits.get(limit)) {
      throw failure(limit);
    }
  }

  private ReadFailure failure(Limit limit) {
    return new ReadFailure(ErrorCode.LIMIT_EXCEEDED, "the document is " + exceeded(limit));
  }

  /** The end of a message about a limit that was passed, which names the flag that raises it. */
  public String exceeded(Limit limit) {
    return "past the limit of " + limits.get(limit) + "; raise " + limit.flag() + " to allow more";
  }
}
