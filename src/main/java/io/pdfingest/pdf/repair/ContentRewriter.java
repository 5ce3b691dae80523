package io.pdfingest.pdf.repair;

import io.pdfingest.pdf.content.font.FontResource;
import io.pdfingest.pdf.content.interpreter.ContentRecorder;
import io.pdfingest.pdf.content.interpreter.parser.Operands;
import io.pdfingest.pdf.content.interpreter.resource.Resources;
import io.pdfingest.pdf.file.OpenDocument;
import io.pdfingest.pdf.file.syntax.Operator;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfStream;
import io.pdfingest.pdf.file.syntax.PostfixScanner;
import io.pdfingest.pdf.write.PdfObjects;
import io.pdfingest.pdf.write.PdfWriter;
import io.pdfingest.pdf.write.TokenOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Writes a page's content again from the operators that the reader accepted. What it skipped is
 * left out, and text in a faulty font is set in that font's replacement. A form that changes
 * replaces the original for the whole copy.
 */
final class ContentRewriter implements ContentRecorder {
  /** Work that writes to the copy, whose failure must pass through the interpreter. */
  private interface Writing {
    void run() throws IOException;
  }

  /** The page, or a form that is being drawn. */
  private final class Frame {
    final RewrittenContent content =
        new RewrittenContent(document.objects().reader().parser().lexer()::isLatin1Name);
    final Set<FontReplacement> fonts = new LinkedHashSet<>();
    Operator operator = Operator.IGNORED;
    int operatorEnd;
    String objectName = "";
    boolean operatorFailed;
    boolean drewForm;
    boolean changed;

    /**
     * The replacement that the last Tf of the new content names, until the font may have changed.
     */
    @Nullable FontReplacement selected;
  }

  private final OpenDocument document;
  private final PdfWriter writer;
  private final Function<@Nullable FontResource, @Nullable FontReplacement> replacements;
  private final Set<Integer> rewrittenForms;
  private final Deque<Frame> callers = new ArrayDeque<>();
  private Frame frame;

  /**
   * A rewriter for one page.
   *
   * @param replacements takes null for text that has no font, and gives null for a font that stays
   *     as it is
   * @param rewrittenForms the forms that the copy has replaced, to which this page's are added
   */
  ContentRewriter(
      OpenDocument document,
      PdfWriter writer,
      Function<@Nullable FontResource, @Nullable FontReplacement> replacements,
      Set<Integer> rewrittenForms) {
    this.document = document;
    this.writer = writer;
    this.replacements = replacements;
    this.rewrittenForms = rewrittenForms;
    frame = new Frame();
  }

  /** The page with its new content, and with the new fonts among its resources. */
  PdfDictionary applyTo(PdfDictionary page) throws IOException {
    return page.with(
            "Contents", PdfObjects.flateStream(PdfDictionary.EMPTY, frame.content.finish()))
        .with(
            "Resources",
            frame.fonts.isEmpty()
                ? page.raw("Resources")
                : withFonts(page.dictionaryOrEmpty("Resources")));
  }

  @Override
  public void before(
      Operator operator,
      PostfixScanner scanner,
      Operands operands,
      @Nullable FontResource font,
      double fontSize) {
    frame.operator = operator;
    frame.operatorEnd = scanner.position();
    frame.operatorFailed = false;
    frame.drewForm = false;
    if (operator == Operator.EXTERNAL_OBJECT) {
      frame.objectName = operands.name(operands.count() - 1);
    }
    unchecked(
        () -> {
          frame.content.beginOperator();
          if (operator.showsText()) {
            show(operator, operands, font, fontSize);
          } else {
            int first = operator.variadic() ? 0 : operands.count() - operator.operandCount();
            frame.operatorFailed = !frame.content.write(operands, first, scanner.spelling());
          }
        });
  }

  @Override
  public void after(PostfixScanner scanner, @Nullable FontResource font, Resources resources) {
    Operator operator = frame.operator;
    if (operator == Operator.FONT
        || operator == Operator.RESTORE
        || operator == Operator.PARAMETERS) {
      frame.selected = null;
    }
    unchecked(
        () -> {
          if (operator == Operator.FONT && font != null && replacements.apply(font) != null) {
            frame.changed = true;
            frame.content.dropOperator();
          } else if (frame.operatorFailed && !hadItsEffect(resources)) {
            frame.content.dropOperator();
            // Its EMC still follows.
            frame.content.out().put(operator == Operator.BEGIN_MARKED ? "/Span BMC\n" : "");
          } else if (operator == Operator.INLINE_IMAGE) {
            frame
                .content
                .out()
                .put(
                    ByteBuffer.wrap(
                            scanner.data(),
                            frame.operatorEnd,
                            scanner.position() - frame.operatorEnd)
                        .slice())
                .put('\n');
          }
          frame.content.balance(operator);
        });
  }

  /** Whether the running operator did its work in spite of a fault. */
  private boolean hadItsEffect(Resources resources) {
    return frame.operator == Operator.EXTERNAL_OBJECT
        ? frame.drewForm
            || (resources.find("XObject", frame.objectName).resolve() instanceof PdfStream image
                && image.dictionary().has("Width"))
        : frame.operator == Operator.RESTORE || frame.operator.showsText();
  }

  /**
   * Writes any of the four operators that show text as a TJ, which takes whatever strings it had.
   */
  private void show(
      Operator operator, Operands operands, @Nullable FontResource font, double fontSize)
      throws IOException {
    TokenOutput out = frame.content.out();
    if (operator == Operator.SPACED_NEXT_LINE_SHOW) {
      out.number(operands.last(3)).put(" Tw ").number(operands.last(2)).put(" Tc ");
    }
    out.put(operator == Operator.SHOW || operator == Operator.SHOW_POSITIONED ? "" : "T* ");
    FontReplacement replacement = replacements.apply(font);
    if (replacement != null) {
      frame.changed = true;
      if (!replacement.isVisible()) {
        return;
      }
      frame.fonts.add(replacement);
      if (!replacement.equals(frame.selected)) {
        out.name(replacement.name()).put(' ').number(fontSize).put(" Tf ");
        frame.selected = replacement;
      }
    }
    // Glyphs that can be drawn but not read stay on the page, and stand for no text.
    boolean unreadable = replacement != null && !replacement.givesText();
    out.put(unreadable ? "/Span <</ActualText ()>> BDC [" : "[");
    for (int i = operands.firstShown(); i < operands.count(); i++) {
      if (operands.kind(i) == PostfixScanner.NUMBER) {
        out.number(operands.number(i)).put(' ');
      } else if (operands.kind(i) == PostfixScanner.STRING && replacement != null) {
        replacement.show(operands.string(i), out);
      } else if (operands.kind(i) == PostfixScanner.STRING) {
        out.string(operands.string(i));
      }
    }
    out.put(unreadable ? "] TJ EMC\n" : "] TJ\n");
  }

  @Override
  public void beginForm() {
    frame.drewForm = true;
    callers.push(frame);
    frame = new Frame();
  }

  @Override
  public void endForm(int objectNumber, Resources resources) {
    if (document.object(objectNumber) instanceof PdfStream form
        && (frame.changed || form.data().check() == PdfStream.Condition.DAMAGED)
        && rewrittenForms.add(objectNumber)) {
      PdfDictionary dictionary = StreamMender.withSoundEntries(form.dictionary());
      PdfDictionary withFonts =
          frame.fonts.isEmpty()
              ? dictionary
              : dictionary.with("Resources", withFonts(resources.dictionary()));
      unchecked(
          () ->
              writer.put(
                  document.reference(objectNumber),
                  StreamMender.reencoded(withFonts, frame.content.finish())));
    }
    frame = callers.pop();
  }

  @Override
  public void fault() {
    frame.operatorFailed = true;
    frame.changed = true;
  }

  private PdfDictionary withFonts(PdfDictionary resources) {
    PdfDictionary fonts = resources.dictionaryOrEmpty("Font");
    for (FontReplacement font : frame.fonts) {
      fonts = fonts.with(font.name(), font.reference());
    }
    return resources.with("Font", fonts);
  }

  private static void unchecked(Writing writing) {
    try {
      writing.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
