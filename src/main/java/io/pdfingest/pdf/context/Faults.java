package io.pdfingest.pdf.context;

import io.pdfingest.pdf.model.RecoveryCode;

/** Hears of the faults in one object or stream, from code that does not know which one it reads. */
public interface Faults {
  /** For a trial reading, whose result is dropped, or read again with its faults reported. */
  Faults IGNORED = (code, detail) -> {};

  void report(RecoveryCode code, String detail);
}
