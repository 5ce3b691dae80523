package io.pdfingest.pdf.content.interpreter;

import io.pdfingest.pdf.content.visibility.HiddenText;
import io.pdfingest.pdf.content.visibility.PaintLog;
import io.pdfingest.pdf.context.geometry.Glyphs;
import io.pdfingest.pdf.context.geometry.Paths;
import java.util.ArrayList;
import java.util.List;

/**
 * The glyphs, paths and images that a page draws. One instance serves all the pages of a document,
 * in turn.
 */
public final class PageMarks {
  private final Glyphs glyphs = new Glyphs();
  private final Paths paths = new Paths();
  private final List<PlacedImage> images = new ArrayList<>();
  private final PaintLog paintLog = new PaintLog();
  private final boolean wantsImages;
  private HiddenText hiddenText = HiddenText.NONE;

  /** Plain text needs no list of the images, and the interpreter then leaves it empty. */
  public PageMarks(boolean wantsImages) {
    this.wantsImages = wantsImages;
  }

  public boolean wantsImages() {
    return wantsImages;
  }

  public PaintLog paintLog() {
    return paintLog;
  }

  public HiddenText hiddenText() {
    return hiddenText;
  }

  void setHiddenText(HiddenText found) {
    hiddenText = found;
  }

  /** The visible glyphs. */
  public Glyphs glyphs() {
    return glyphs;
  }

  public Paths paths() {
    return paths;
  }

  public List<PlacedImage> images() {
    return images;
  }

  public void clear() {
    glyphs.truncate(0);
    paths.clear();
    images.clear();
    paintLog.clear();
    hiddenText = HiddenText.NONE;
  }
}
