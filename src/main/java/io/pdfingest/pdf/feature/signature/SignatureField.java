package io.pdfingest.pdf.feature.signature;

import io.pdfingest.pdf.context.Budget;
import io.pdfingest.pdf.feature.interactive.FieldNode;
import io.pdfingest.pdf.feature.signature.trust.TrustVerdict;
import io.pdfingest.pdf.file.structure.PdfFile;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.string.PdfDate;
import io.pdfingest.pdf.model.Signature;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A signature field whose integrity was checked (ISO 32000-2 §12.7.5.5, §12.8.1).
 *
 * @param value the signature dictionary
 * @param signedLength as in {@link CheckedSignature}
 */
record SignatureField(
    String name,
    PdfDictionary value,
    SignatureResult result,
    int signedLength,
    boolean coversWholeFile,
    ChangePolicy policy) {

  static SignatureField read(FieldNode field, PdfFile file, Budget budget) {
    PdfDictionary value = field.attributes().dictionaryOrEmpty("V");
    byte[] contents = value.bytes("Contents");
    if (contents == null || isPlaceholder(contents)) {
      return new SignatureField(
          field.name(),
          value,
          SignatureResult.of(Signature.Integrity.UNSIGNED),
          0,
          false,
          ChangePolicy.NONE);
    }
    ByteRange range = ByteRange.of(value, file.bytes(), budget);
    SignatureResult result = SignatureCheck.of(value, contents, range);
    int covered = range == null ? 0 : range.lengthCoveredExcept(contents);
    boolean intact = result.integrity() == Signature.Integrity.INTACT;
    return new SignatureField(
        field.name(),
        value,
        result,
        intact ? covered : 0,
        covered == file.bytes().limit(),
        intact ? ChangePolicy.of(field, file) : ChangePolicy.NONE);
  }

  /** A file that is prepared for signing has zeros where the signature will go. */
  private static boolean isPlaceholder(byte[] contents) {
    return Arrays.equals(contents, new byte[contents.length]);
  }

  boolean isDocumentTimestamp() {
    return value.isName("SubFilter", CmsSignature.TIME_STAMP);
  }

  CheckedSignature with(TrustVerdict trust, Signature.@Nullable Timestamp timestamp) {
    Instant claimed = PdfDate.parse(value.text("M"));
    boolean stamped = isDocumentTimestamp() && result.time() != null;
    return new CheckedSignature(
        new Signature(
            name,
            result.integrity(),
            coversWholeFile,
            value.text("Name"),
            value.text("Reason"),
            value.text("Location"),
            value.text("ContactInfo"),
            stamped || claimed == null ? result.time() : claimed,
            value.name("SubFilter"),
            result.certificate(),
            result.algorithms(),
            trust.trust(),
            trust.notes(),
            timestamp,
            null,
            policy.level(),
            List.of()),
        signedLength,
        policy);
  }
}
