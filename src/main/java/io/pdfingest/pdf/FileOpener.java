package io.pdfingest.pdf;

import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.context.Damage;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.context.ReadFailure;
import io.pdfingest.pdf.crypt.SecurityHandlers;
import io.pdfingest.pdf.file.FileEnds;
import io.pdfingest.pdf.file.ObjectStore;
import io.pdfingest.pdf.file.OpenedFile;
import io.pdfingest.pdf.file.PageTree;
import io.pdfingest.pdf.file.PdfFile;
import io.pdfingest.pdf.file.XrefChain;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.pdf.syntax.PdfDictionary;
import io.pdfingest.pdf.syntax.PdfString;
import java.nio.ByteBuffer;

/** Opens a file by its cross-reference, with the salvage pass behind it. */
final class FileOpener {
  private FileOpener() {}

  static PdfFile open(ByteBuffer bytes, Credentials credentials, ReadContext context) {
    int header = FileEnds.header(bytes);
    if (header < 0) {
      throw new ReadFailure(ErrorCode.NOT_A_PDF, "the file has no %PDF header");
    }
    ObjectStore objects = new ObjectStore(bytes, context);
    XrefChain chain = new XrefChain(objects.reader(), objects.table(), header, context);
    try {
      PdfDictionary trailer = chain.read(FileEnds.startxref(bytes, context.repairs()));
      if (trailer.get("Encrypt") instanceof PdfDictionary encrypt) {
        byte[] id =
            trailer.arrayOrEmpty("ID").get(0) instanceof PdfString first ? first.bytes() : null;
        objects.decryptWith(SecurityHandlers.open(encrypt, id, credentials, context));
      }
      PageTree tree = new PageTree(trailer.dictionaryOrEmpty("Root"), context);
      if (tree.fault() != null) {
        throw new Damage(tree.fault());
      }
      return new OpenedFile(objects, trailer, tree.pages(), chain.revisions(), context.repairs());
    } catch (Damage damage) {
      throw new ReadFailure(ErrorCode.MALFORMED, String.valueOf(damage.getMessage()));
    }
  }
}
