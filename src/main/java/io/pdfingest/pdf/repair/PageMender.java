package io.pdfingest.pdf.repair;

import io.pdfingest.pdf.content.font.FontResource;
import io.pdfingest.pdf.content.font.LostFont;
import io.pdfingest.pdf.content.interpreter.Interpreter;
import io.pdfingest.pdf.content.interpreter.PageMarks;
import io.pdfingest.pdf.context.Repairs;
import io.pdfingest.pdf.file.OpenDocument;
import io.pdfingest.pdf.file.structure.PageObject;
import io.pdfingest.pdf.file.syntax.PdfArray;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfNull;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.PdfReference;
import io.pdfingest.pdf.file.syntax.PdfStream;
import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.pdf.write.PdfWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the pages of one document as the reader does, and gives each as a sound dictionary. A page
 * without faults keeps its content streams and its fonts.
 */
final class PageMender {
  private final OpenDocument document;
  private final PdfWriter writer;
  private final FallbackFonts fallbacks;
  private final Interpreter interpreter;
  private final Set<Integer> rewrittenForms = new HashSet<>();

  /** The object numbers of the fonts that the reader has found faults in. */
  private final Set<Integer> faultyFonts = new HashSet<>();

  /** Whether each font has all of its parts. A font is forgotten when the interpreter drops it. */
  private final Map<FontResource, Boolean> wholeFonts = new WeakHashMap<>();

  /** The fonts that the current page uses, with their entries, and their replacements so far. */
  private final Map<FontResource, PdfObject> pageFonts = new LinkedHashMap<>();

  private final Map<FontResource, FontReplacement> replacements = new LinkedHashMap<>();
  private final Set<RecoveryCode> pageFaults = EnumSet.noneOf(RecoveryCode.class);
  private final Set<Integer> underUnknownFilters = new HashSet<>();
  private boolean directFontsAreFaulty;
  private @Nullable ContentRewriter rewriter;

  PageMender(OpenDocument document, PdfWriter writer, FallbackFonts fallbacks) {
    this.document = document;
    this.writer = writer;
    this.fallbacks = fallbacks;
    interpreter = new Interpreter(document, document.context());
    interpreter.fonts().listen(pageFonts::put);
  }

  /** The page with this number, which inherits nothing. What it draws is left in the marks. */
  PdfDictionary mend(int number, PageMarks marks) throws IOException {
    Repairs repairs = document.context().repairs();
    pageFonts.clear();
    pageFaults.clear();
    underUnknownFilters.clear();
    replacements.clear();
    rewriter = null;
    repairs.listen(this::note);
    PageObject page = document.page(number);
    PdfDictionary dictionary = document.pageEntry(number).standaloneDictionary(page);
    for (PdfObject part : PdfArray.oneOrMany(dictionary.get("Contents"))) {
      // The remnant of a stream has no number, and its faults are not reported again.
      if (part instanceof PdfStream stream && stream.objectNumber() == 0) {
        pageFaults.add(RecoveryCode.STREAM_DAMAGED);
      }
    }
    try {
      interpreter.run(page, marks, this::rewriterIfNeeded);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (RuntimeException e) {
      repairs.reportFailure(
          RecoveryCode.PAGE_FAILED, page.dictionary().objectNumber(), "the content", e);
      rewriter = null;
    }
    for (FontReplacement font : replacements.values()) {
      writer.put(font.reference(), font.build(document, fallbacks));
    }
    return rewriter == null ? dictionary : rewriter.applyTo(dictionary);
  }

  private void note(RecoveryCode code, int object) {
    pageFaults.add(code);
    if (code == RecoveryCode.UNSUPPORTED_FILTER) {
      underUnknownFilters.add(object);
    }
    if (code == RecoveryCode.FONT_REPAIRED
        || code == RecoveryCode.FONT_GUESSED
        || code == RecoveryCode.FONT_SKIPPED) {
      faultyFonts.add(object);
      directFontsAreFaulty |= object <= 0;
    }
  }

  private @Nullable ContentRewriter rewriterIfNeeded() {
    boolean hasUndecodedStream =
        List.copyOf(underUnknownFilters).stream()
            .anyMatch(
                number ->
                    !(document.object(number) instanceof PdfStream stream
                        && stream.data().check() == PdfStream.Condition.DAMAGED));
    // What lies past a limit or under an unknown filter may be sound, and must not be dropped.
    if (hasUndecodedStream
        || Stream.of(RecoveryCode.PAGE_LIMIT_REACHED, RecoveryCode.STREAM_LIMIT_REACHED)
            .anyMatch(pageFaults::contains)) {
      return null;
    }
    if (Stream.of(
                RecoveryCode.CONTENT_REPAIRED,
                RecoveryCode.CONTENT_SKIPPED,
                RecoveryCode.STREAM_DAMAGED)
            .anyMatch(pageFaults::contains)
        || pageFonts.keySet().stream().anyMatch(this::isFaulty)) {
      rewriter = new ContentRewriter(document, writer, this::replacementFor, rewrittenForms);
    }
    return rewriter;
  }

  private boolean isFaulty(FontResource font) {
    if (font instanceof LostFont) {
      return true;
    }
    return pageFonts.get(font) instanceof PdfReference reference
        ? faultyFonts.contains(reference.number()) || !isWhole(font)
        : directFontsAreFaulty || !isWhole(font);
  }

  private @Nullable FontReplacement replacementFor(@Nullable FontResource selected) {
    FontResource font = selected != null ? selected : interpreter.fonts().get("", PdfNull.NULL);
    if (!replacements.containsKey(font) && isFaulty(font)) {
      replacements.put(font, new FontReplacement(font, dictionaryOf(font), writer.reserve()));
    }
    return replacements.get(font);
  }

  private boolean isWhole(FontResource font) {
    return wholeFonts.computeIfAbsent(font, key -> FontParts.isWhole(dictionaryOf(font)));
  }

  private PdfDictionary dictionaryOf(FontResource font) {
    return pageFonts.getOrDefault(font, PdfNull.NULL).resolve() instanceof PdfDictionary dictionary
        ? dictionary
        : PdfDictionary.EMPTY;
  }
}
