package io.pdfingest.pdf.content.visibility;

import io.pdfingest.pdf.file.syntax.PdfArray;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfName;
import io.pdfingest.pdf.file.syntax.PdfObject;

/**
 * The transparency parameters of the graphics state (ISO 32000-2 §11.6.4).
 *
 * @param masked whether a soft mask is set
 * @param groupAlpha the product of the alphas of the enclosing transparency groups
 * @param groupBlend the least predictable blending among those groups
 */
public record Transparency(
    float fillAlpha,
    float strokeAlpha,
    Blend blend,
    boolean masked,
    float groupAlpha,
    Blend groupBlend) {
  /** Blend modes, from the most predictable to the least. */
  public enum Blend {
    NORMAL,
    /** Multiply and Darken: black still paints black, and white changes nothing. */
    DARKENING,
    OTHER
  }

  public static final Transparency OPAQUE =
      new Transparency(1, 1, Blend.NORMAL, false, 1, Blend.NORMAL);

  /** Up to this alpha nothing can be seen, and within it of 1 nothing shows through. */
  private static final float FAINT = 0.015f;

  private static final int NEAR_BLACK = 40;

  /** These parameters, changed by a graphics state parameter dictionary. */
  public Transparency with(PdfDictionary parameters) {
    Transparency changed =
        new Transparency(
            (float) parameters.number("ca", fillAlpha),
            (float) parameters.number("CA", strokeAlpha),
            parameters.has("BM") ? blendOf(PdfArray.oneOrMany(parameters.get("BM")).get(0)) : blend,
            parameters.has("SMask") ? !parameters.isName("SMask", "None") : masked,
            groupAlpha,
            groupBlend);
    boolean same =
        changed.fillAlpha == fillAlpha
            && changed.strokeAlpha == strokeAlpha
            && changed.blend == blend
            && changed.masked == masked;
    return same ? this : changed;
  }

  /** The parameters at the start of a transparency group that is painted with these. */
  public Transparency insideGroup() {
    return new Transparency(1, 1, Blend.NORMAL, false, groupAlpha * fillAlpha, effectiveBlend());
  }

  /** The parameters after a graphics state that is missing, and so may have set anything. */
  public Transparency unknown() {
    return new Transparency(1, 1, Blend.OTHER, false, groupAlpha, groupBlend);
  }

  private static Blend blendOf(PdfObject mode) {
    return switch (mode instanceof PdfName name ? name.value() : "") {
      case "Normal", "Compatible" -> Blend.NORMAL;
      case "Multiply", "Darken" -> Blend.DARKENING;
      default -> Blend.OTHER;
    };
  }

  Blend effectiveBlend() {
    if (masked) {
      return Blend.OTHER;
    }
    return blend.compareTo(groupBlend) > 0 ? blend : groupBlend;
  }

  boolean isClear(boolean stroke) {
    return alpha(stroke) <= FAINT;
  }

  /** Whether paint of this colour leaves nothing of what lies under it. */
  boolean isOpaque(boolean stroke, int color) {
    return alpha(stroke) >= 1 - FAINT
        && (effectiveBlend() == Blend.NORMAL
            || (effectiveBlend() == Blend.DARKENING && color == 0));
  }

  /**
   * The colour that a fill of this colour has on white paper. An unknown, negative one is
   * unchanged.
   */
  public int onWhite(int color) {
    float alpha = Math.max(0, alpha(false));
    if (alpha >= 1 || color < 0) {
      return color;
    }
    int blended = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      blended |= (255 - Math.round(alpha * (255 - ((color >> shift) & 0xFF)))) << shift;
    }
    return blended;
  }

  /** The share of the contrast of what lies under it that paint of this colour takes away. */
  float concealment(boolean stroke, int color) {
    boolean onlyTints =
        effectiveBlend() == Blend.DARKENING
            && color >= 0
            && PaintLog.brightness(color) > NEAR_BLACK;
    return onlyTints ? 0 : Math.min(1, alpha(stroke));
  }

  private float alpha(boolean stroke) {
    return groupAlpha * (stroke ? strokeAlpha : fillAlpha);
  }
}
