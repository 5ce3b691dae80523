package io.pdfingest.source;

import io.pdfingest.pdf.config.Limit;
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

  static SourceException refused(ErrorCode code, String message) {
    return new SourceException(code, Outlook.FINAL, Duration.ZERO, message);
  }

  static SourceException passing(String message) {
    return new SourceException(ErrorCode.IO_ERROR, Outlook.RETRY, Duration.ZERO, message);
  }

  static SourceException outage(String message) {
    return new SourceException(ErrorCode.IO_ERROR, Outlook.OUTAGE, Duration.ZERO, message);
  }

  static SourceException tooLarge(long largest) {
    return refused(
        ErrorCode.LIMIT_EXCEEDED,
        "the file is past the limit of "
            + largest
            + " bytes; raise "
            + Limit.MAX_FILE_BYTES.flag()
            + " to allow more");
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
