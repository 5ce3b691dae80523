package io.pdfingest.source;

import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.model.Failure;
import java.time.Duration;

/** Says why a fetch failed, and whether another try may help. The message holds no secret. */
public final class SourceException extends Exception {
  private static final long serialVersionUID = 1L;

  /** What the caller should do next. */
  public enum Outlook {
    /** Fail the request. */
    FINAL,
    /** One host or bucket is failing: try a bounded number of times, then fail the request. */
    RETRY,
    /** The object store or the spool disk is away: wait it out, and blame no request. */
    OUTAGE
  }

  private final ErrorCode code;
  private final Outlook outlook;
  private final Duration retryAfter;

  SourceException(ErrorCode code, Outlook outlook, Duration retryAfter, String message) {
    super(message);
    this.code = code;
    this.outlook = outlook;
    this.retryAfter = retryAfter;
  }

  public Failure failure() {
    return new Failure(code, String.valueOf(getMessage()));
  }

  public Outlook outlook() {
    return outlook;
  }

  /** The least wait that the server asked for, or zero. */
  public Duration retryAfter() {
    return retryAfter;
  }
}
