package io.pdfingest.pdf.content.interpreter.resource;

import io.pdfingest.pdf.content.interpreter.parser.ContentBytes;
import io.pdfingest.pdf.context.geometry.Matrix;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.PdfStream;
import org.jspecify.annotations.Nullable;

/**
 * A form XObject with its content decoded (ISO 32000-2 §8.10).
 *
 * @param box the /BBox that clips it
 * @param layer its optional content group or membership dictionary, or the null object
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are never changed or compared.
public record FormXObject(
    int objectNumber,
    byte[] content,
    Matrix matrix,
    @Nullable PdfDictionary resources,
    double @Nullable [] box,
    boolean transparencyGroup,
    PdfObject layer) {
  static FormXObject of(PdfStream stream) {
    return new FormXObject(
        stream.objectNumber(),
        ContentBytes.of(stream),
        matrixOf(stream),
        stream.dictionary().dictionary("Resources"),
        stream.dictionary().numbers("BBox", 4),
        stream.dictionary().has("Group"),
        stream.dictionary().raw("OC"));
  }

  public static boolean hasInvalidMatrix(PdfStream stream) {
    return stream.dictionary().has("Matrix") && stream.dictionary().numbers("Matrix", 6) == null;
  }

  public static Matrix matrixOf(PdfStream stream) {
    double[] m = stream.dictionary().numbers("Matrix", 6);
    return m == null ? Matrix.IDENTITY : new Matrix(m[0], m[1], m[2], m[3], m[4], m[5]);
  }
}
