package io.pdfingest.pdf;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.file.PdfFile;
import io.pdfingest.pdf.salvage.Opening;
import java.nio.ByteBuffer;

/** Opens a file by its cross-reference, with the salvage pass behind it. */
final class FileOpener {
  private FileOpener() {}

  static PdfFile open(ByteBuffer bytes, Credentials credentials, ReadContext context) {
    Opening opening = new Opening(bytes, context);
    opening.decrypt(credentials);
    return opening.file();
  }
}
