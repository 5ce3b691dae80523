package io.pdfingest.pdf.content;

import io.pdfingest.pdf.geometry.Paths;
import io.pdfingest.pdf.syntax.PdfArray;
import io.pdfingest.pdf.syntax.PdfDictionary;
import io.pdfingest.pdf.syntax.PdfName;
import io.pdfingest.pdf.syntax.PdfObject;
import io.pdfingest.pdf.syntax.PdfStream;
import io.pdfingest.pdf.syntax.PdfString;
import io.pdfingest.pdf.syntax.PostfixScanner;
import java.util.Arrays;
import java.util.List;

/** Turns a colour's components into 0xRRGGBB, without colour management (ISO 32000-2 §8.6). */
record ColorSpace(int components, java.util.function.ToIntFunction<double[]> toRgb) {
  static final ColorSpace GRAY = new ColorSpace(1, c -> rgb(c[0], c[0], c[0]));
  static final ColorSpace RGB = new ColorSpace(3, c -> rgb(c[0], c[1], c[2]));
  static final ColorSpace CMYK =
      new ColorSpace(
          4, c -> rgb((1 - c[0]) * (1 - c[3]), (1 - c[1]) * (1 - c[3]), (1 - c[2]) * (1 - c[3])));
  static final ColorSpace UNKNOWN = unknown(0);

  /** Indexed over Separation over a device space is the longest chain that is allowed. */
  private static final int DEEPEST = 3;

  static ColorSpace of(PdfObject description) {
    return of(description, DEEPEST);
  }

  private static ColorSpace of(PdfObject description, int depthLeft) {
    PdfArray array =
        description instanceof PdfArray given ? given : new PdfArray(List.of(description));
    if (depthLeft == 0 || !(array.get(0) instanceof PdfName family)) {
      return UNKNOWN;
    }
    return switch (family.value()) {
      case "DeviceGray", "CalGray" -> GRAY;
      case "DeviceRGB", "CalRGB" -> RGB;
      case "DeviceCMYK" -> CMYK;
      case "Lab" -> unknown(3);
      case "DeviceN" -> unknown(array.get(1) instanceof PdfArray inks ? inks.size() : 0);
      case "ICCBased" ->
          device(
              array.get(1) instanceof PdfStream profile ? profile.dictionary().integer("N", 0) : 0);
      case "Indexed" -> indexed(of(array.get(1), depthLeft - 1), array.get(3));
      case "Separation" -> separation(array, of(array.get(2), depthLeft - 1));
      default -> UNKNOWN;
    };
  }

  private static ColorSpace unknown(int components) {
    return new ColorSpace(components, c -> Paths.UNKNOWN_COLOR);
  }

  private static ColorSpace device(int components) {
    return switch (components) {
      case 1 -> GRAY;
      case 3 -> RGB;
      case 4 -> CMYK;
      default -> UNKNOWN;
    };
  }

  private static ColorSpace indexed(ColorSpace base, PdfObject lookup) {
    byte[] table =
        lookup instanceof PdfStream stream
            ? stream.decoded()
            : lookup instanceof PdfString string ? string.bytes() : new byte[0];
    return new ColorSpace(
        1,
        index -> {
          double[] color = new double[base.components];
          long start = (long) (int) index[0] * color.length;
          if (start < 0 || start + color.length > table.length) {
            return Paths.UNKNOWN_COLOR;
          }
          Arrays.setAll(color, i -> (table[(int) start + i] & 0xFF) / 255.0);
          return base.toRgb.applyAsInt(color);
        });
  }

  /** Knows black, and the inks whose tints are an exponential function (§7.10.3). */
  private static ColorSpace separation(PdfArray array, ColorSpace alternate) {
    if (array.get(1) instanceof PdfName ink
        && (ink.value().equals("Black") || ink.value().equals("All"))) {
      return new ColorSpace(1, tint -> rgb(1 - tint[0], 1 - tint[0], 1 - tint[0]));
    }
    if (!(array.get(3) instanceof PdfDictionary function)
        || function.integer("FunctionType", 0) != 2) {
      return unknown(1);
    }
    return new ColorSpace(
        1,
        tint -> {
          double share = Math.pow(tint[0], function.number("N", 1));
          double[] color = new double[alternate.components];
          Arrays.setAll(
              color,
              i ->
                  function.arrayOrEmpty("C0").number(i, 0) * (1 - share)
                      + function.arrayOrEmpty("C1").number(i, 1) * share);
          return alternate.toRgb.applyAsInt(color);
        });
  }

  /** The colour that the last operands give. */
  int color(Operands operands) {
    if (operands.count() < components
        || operands.kind(operands.count() - 1) != PostfixScanner.NUMBER) {
      return Paths.UNKNOWN_COLOR;
    }
    double[] color = new double[components];
    for (int i = 0; i < components; i++) {
      color[i] = operands.last(components - i);
    }
    return toRgb.applyAsInt(color);
  }

  /**
   * The colour after the space is set: black in the device spaces, and not worked out in others.
   */
  int initialColor() {
    return equals(GRAY) || equals(RGB) || equals(CMYK) ? 0 : Paths.UNKNOWN_COLOR;
  }

  private static int rgb(double red, double green, double blue) {
    return level(red) << 16 | level(green) << 8 | level(blue);
  }

  private static int level(double component) {
    return Math.max(0, Math.min(255, (int) (component * 255 + 0.5)));
  }
}
