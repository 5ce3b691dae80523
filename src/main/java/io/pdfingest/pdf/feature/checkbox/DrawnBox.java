package io.pdfingest.pdf.feature.checkbox;

import io.pdfingest.pdf.context.geometry.Paths;
import io.pdfingest.pdf.context.geometry.RowIndex;
import io.pdfingest.pdf.model.Box;
import java.util.ArrayList;
import java.util.List;

/** A small square or circle that may be a check box, with the shapes that are drawn in it. */
final class DrawnBox {
  final SmallShape frame;

  /** The colour inside the frame, or {@link Paths#NOT_PAINTED}. */
  private int ground;

  private boolean framed;
  private boolean marked;

  private DrawnBox(SmallShape frame) {
    this.frame = frame;
    ground = frame.fill();
    framed = !isPale(frame.ink());
  }

  /** Groups shapes: each frame takes the later shapes that lie in it. */
  static List<DrawnBox> allIn(List<SmallShape> shapes) {
    List<DrawnBox> boxes = new ArrayList<>();
    RowIndex<DrawnBox> rows = new RowIndex<>(List.of(), box -> box.frame.box());
    for (SmallShape shape : shapes) {
      DrawnBox holder = null;
      for (DrawnBox box : rows.at(shape.box().centerY())) {
        holder = box.holds(shape.box()) ? box : holder;
      }
      if (holder != null) {
        holder.add(shape);
      } else if (shape.form() != SmallShape.Form.OTHER) {
        DrawnBox box = new DrawnBox(shape);
        boxes.add(box);
        rows.add(box);
      }
    }
    return boxes;
  }

  /** A tick may stick out of its box. */
  boolean holds(Box other) {
    Box box = frame.box();
    return box.contains(other.centerX(), other.centerY())
        && other.width() < 1.8f * box.width()
        && other.height() < 1.8f * box.height();
  }

  private void add(SmallShape shape) {
    if (shape.form() != SmallShape.Form.OTHER && shape.coincidesWith(frame)) {
      // A second outline in the frame's own colour is the inner edge of a ring.
      boolean ring = shape.fill() == ground && shape.box().width() != frame.box().width();
      ground = ring ? Paths.NOT_PAINTED : shape.fill() == Paths.NOT_PAINTED ? ground : shape.fill();
      framed |= !isPale(shape.ink());
    } else if (Math.min(shape.box().width(), shape.box().height()) > 0.2f * frame.box().width()) {
      marked |= isPale(ground) ? !isPale(shape.ink()) : shape.ink() != ground;
    }
  }

  void mark() {
    marked = true;
  }

  boolean isTicked() {
    return marked;
  }

  boolean isEmpty() {
    return !marked && framed && isPale(ground);
  }

  /** Whether it is filled with a colour and has no mark, as in a chart's legend. */
  boolean isSwatch() {
    return !marked && !isPale(ground);
  }

  boolean isRound() {
    return frame.form() == SmallShape.Form.CIRCLE;
  }

  /** Boxes with equal looks are judged together. */
  record Look(boolean round, int halfPoints) {}

  Look look() {
    return new Look(isRound(), Math.round(2 * frame.box().width()));
  }

  boolean looksLike(DrawnBox other) {
    return isRound() == other.isRound()
        && Math.abs(frame.box().width() - other.frame.box().width()) < 0.2f * frame.box().width();
  }

  private static boolean isPale(int color) {
    return color == Paths.NOT_PAINTED || (color >= 0 && (color & 0xE0E0E0) == 0xE0E0E0);
  }
}
