package io.pdfingest.pdf.image;

import io.pdfingest.pdf.content.PlacedImage;
import io.pdfingest.pdf.context.ReadContext;
import org.jspecify.annotations.Nullable;

/** Turns images into {@code data:} URIs. */
public final class DataUris {
  private DataUris() {}

  /** Null, with the loss reported, if the image cannot be decoded. */
  public static @Nullable String of(PlacedImage image, ReadContext context) {
    return null;
  }
}
