package io.pdfingest.pdf.filter;

import io.pdfingest.pdf.context.Faults;
import io.pdfingest.pdf.model.RecoveryCode;
import java.nio.ByteBuffer;

/** FlateDecode (ISO 32000-2 §7.4.4). */
final class Flate {
  private Flate() {}

  static byte[] decode(ByteBuffer input, int limit, Faults faults) {
    Inflation plain = Inflation.of(input, true, limit);
    if (plain.ending() != Inflation.Ending.FINISHED && input.hasRemaining()) {
      faults.report(RecoveryCode.STREAM_DAMAGED, "the Flate data is damaged");
    }
    return plain.output();
  }
}
