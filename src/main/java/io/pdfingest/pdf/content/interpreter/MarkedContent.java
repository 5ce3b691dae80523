package io.pdfingest.pdf.content.interpreter;

import io.pdfingest.pdf.content.interpreter.parser.Operands;
import io.pdfingest.pdf.content.interpreter.resource.Resources;
import io.pdfingest.pdf.content.visibility.OptionalContent;
import io.pdfingest.pdf.content.visibility.PaintLog;
import io.pdfingest.pdf.context.Faults;
import io.pdfingest.pdf.context.geometry.Glyphs;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PostfixScanner;
import io.pdfingest.pdf.file.syntax.string.TextString;
import io.pdfingest.pdf.model.RecoveryCode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The marked-content sequences that are open (ISO 32000-2 §14.6), and what they say of text. */
final class MarkedContent {
  /**
   * Sequences deeper than this are only counted. Only content that never closes them gets so deep.
   */
  private static final int MOST_KEPT = 1024;

  private record Sequence(
      int id, boolean artifact, boolean layerOff, @Nullable String actualText, int firstGlyph) {}

  private static final Sequence NONE = new Sequence(-1, false, false, null, 0);

  private final Glyphs glyphs;
  private final PaintLog log;
  private final OptionalContent layers;
  private final Faults faults;
  private final List<Sequence> open = new ArrayList<>();
  private Sequence innermost = NONE;
  private int depth;

  /** The first glyph of the latest sequence that was replaced by a shorter text. */
  private int lastShortened = -1;

  MarkedContent(PageMarks marks, OptionalContent layers, Faults faults) {
    this.layers = layers;
    this.faults = faults;
    glyphs = marks.glyphs();
    log = marks.paintLog();
  }

  int id() {
    return innermost.id;
  }

  boolean artifact() {
    return innermost.artifact;
  }

  /** Whether an open sequence belongs to a layer that is off. */
  boolean layerOff() {
    return innermost.layerOff;
  }

  int depth() {
    return depth;
  }

  /**
   * Opens a sequence. An MCID inside a form XObject is ignored, because it is numbered within that
   * form.
   *
   * @return the length of its replacement text
   */
  int begin(Operands operands, Resources resources, boolean inForm) {
    if (++depth > MOST_KEPT) {
      if (operands.count() > 1) {
        faults.report(
            RecoveryCode.CONTENT_REPAIRED, "a tag within " + MOST_KEPT + " others was ignored");
      }
      return 0;
    }
    int id = -1;
    boolean layerOff = layerOff();
    String actualText = null;
    if (operands.count() == 2
        && operands.kind(0) == PostfixScanner.NAME
        && operands.kind(1) == PostfixScanner.NAME) {
      if (resources.find("Properties", operands.name(1)).resolve()
          instanceof PdfDictionary properties) {
        id = properties.integer("MCID", -1);
        actualText = properties.text("ActualText");
        layerOff |= isName(operands, 0, "OC") && layers.isOff(properties);
      } else {
        faults.report(
            RecoveryCode.CONTENT_REPAIRED, "the properties " + operands.name(1) + " are missing");
      }
    }
    for (int i = 2; i < operands.count(); i++) {
      if (operands.kind(i) == PostfixScanner.NUMBER && isName(operands, i - 1, "MCID")) {
        id = (int) operands.number(i);
      } else if (operands.kind(i) == PostfixScanner.STRING
          && isName(operands, i - 1, "ActualText")) {
        actualText = TextString.decode(operands.string(i));
      }
    }
    open.add(innermost);
    innermost =
        new Sequence(
            id < 0 || inForm ? id() : id,
            artifact() || isName(operands, 0, "Artifact"),
            layerOff,
            actualText,
            glyphs.count());
    return actualText == null ? 0 : actualText.length();
  }

  /** Closes the innermost sequence. */
  void end() {
    if (depth <= MOST_KEPT && innermost.actualText != null) {
      if (glyphs.count() - innermost.firstGlyph > innermost.actualText.length()) {
        lastShortened = innermost.firstGlyph;
      }
      log.replaceTextFrom(ActualText.replace(glyphs, innermost.firstGlyph, innermost.actualText));
    }
    leave();
  }

  /**
   * Drops the sequences above this depth, which have no EMC. Their ActualText is not applied, as
   * its extent is unknown.
   */
  void abandonTo(int targetDepth) {
    while (depth > targetDepth) {
      if (innermost.actualText != null) {
        faults.report(RecoveryCode.CONTENT_REPAIRED, "an ActualText has no EMC, and was ignored");
      } else if (lastShortened >= innermost.firstGlyph) {
        faults.report(
            RecoveryCode.CONTENT_SKIPPED,
            "an EMC is missing, so an ActualText may have replaced too much");
      }
      leave();
    }
  }

  private void leave() {
    if (--depth < MOST_KEPT) {
      innermost = open.remove(depth);
    }
  }

  private static boolean isName(Operands operands, int index, String name) {
    return operands.kind(index) == PostfixScanner.NAME && operands.name(index).equals(name);
  }
}
