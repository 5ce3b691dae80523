package io.pdfingest.pdf.bill;

import io.pdfingest.pdf.content.PageMarks;
import io.pdfingest.pdf.content.PlacedImage;
import io.pdfingest.pdf.context.ReadContext;
import io.pdfingest.pdf.file.PageObject;
import io.pdfingest.pdf.image.Canvas;
import io.pdfingest.pdf.image.ImagePainter;
import io.pdfingest.pdf.image.Layers;
import io.pdfingest.pdf.image.PathPainter;
import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.QrBill;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Finds the QR bills on the pages of one document. Only a page with a sign of one is painted. */
public final class QrBillFinder {
  private final ReadContext context;

  /** The images that hold no code, by object number, so that a logo is looked at once. */
  private final Set<Integer> barren = new HashSet<>();

  public QrBillFinder(ReadContext context) {
    this.context = context;
  }

  public List<QrBill> find(PageObject page, PageMarks marks, String pageText) {
    boolean announced = Signs.inText(pageText);
    Box whole = new Box(0, 0, page.width(), page.height());
    Set<String> codes = new LinkedHashSet<>();
    if (announced || Signs.inPaths(marks.paths())) {
      codes.addAll(
          CodeSearch.within(
              whole, canvas -> new PathPainter(canvas, context.budget()).paint(marks.paths())));
    }
    if (!marks.images().isEmpty()) {
      codes.addAll(inImages(marks.images(), whole, announced, marks.glyphs().count()));
    }
    return codes.isEmpty() ? List.of() : bills(codes, page.number());
  }

  private List<String> inImages(List<PlacedImage> images, Box page, boolean announced, int glyphs) {
    List<String> codes = new ArrayList<>();
    List<PlacedImage> others = new ArrayList<>();
    for (PlacedImage placed : images) {
      PlacedImage image = Layers.paintable(placed);
      int number = placed.stream().objectNumber();
      if (image == null || barren.contains(number)) {
        continue;
      }
      if (!Signs.isCodeShaped(image)) {
        others.add(image);
        continue;
      }
      String code = CodeSearch.at(image.matrix().bounds(0, 0, 1, 1), painting(List.of(image)));
      if (code != null) {
        codes.add(code);
      } else if (number > 0) {
        barren.add(number);
      }
    }
    if (!others.isEmpty() && (announced || Signs.isScan(others, page, glyphs))) {
      codes.addAll(CodeSearch.within(page, painting(others)));
    }
    return codes;
  }

  private Consumer<Canvas> painting(List<PlacedImage> images) {
    ImagePainter painter = new ImagePainter(context);
    return canvas -> images.forEach(image -> painter.paint(image, canvas));
  }

  private static List<QrBill> bills(Set<String> codes, int page) {
    return codes.stream()
        .filter(PaymentCode::isOne)
        .map(code -> new PaymentCode(code).bill(page))
        .toList();
  }
}
