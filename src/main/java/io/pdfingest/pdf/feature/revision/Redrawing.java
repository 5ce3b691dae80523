package io.pdfingest.pdf.feature.revision;

import static java.util.Objects.requireNonNullElse;

import io.pdfingest.pdf.feature.interactive.FieldNode;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfNull;
import io.pdfingest.pdf.file.syntax.PdfObject;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Judges the new appearance of a field whose value is the same. Writers draw fields anew when they
 * save, which is no change if the field plainly shows what it did, or its value.
 */
final class Redrawing {
  private static final int PUSH_BUTTON = 1 << 16;
  private static final int COMBO_BOX = 1 << 17;

  /** In points, with a bevel. */
  private static final float WIDEST_BORDER = 3;

  private final Revision earlier;
  private final Revision later;
  private final ObjectComparer objects;

  Redrawing(Revision earlier, Revision later, ObjectComparer objects) {
    this.earlier = earlier;
    this.later = later;
    this.objects = objects;
  }

  boolean showsTheSame(FieldNode field, String value, PdfDictionary before, PdfDictionary after) {
    if (objects.same(
        requireNonNullElse(AnnotationLook.appearance(before), PdfNull.NULL),
        requireNonNullElse(AnnotationLook.appearance(after), PdfNull.NULL))) {
      return true;
    }
    AnnotationLook had = earlier.look(before);
    AnnotationLook has = later.look(after);
    PdfDictionary attributes = field.attributes();
    boolean button = attributes.isName("FT", "Btn");
    if (button && (attributes.integer("Ff", 0) & PUSH_BUTTON) == 0) {
      String state = requireNonNullElse(before.name("AS"), "Off");
      return state.equals(requireNonNullElse(after.name("AS"), "Off"))
          && isTicked(has) == (had == null ? !state.equals("Off") : isTicked(had))
          && (has == null || has.text().length() <= 1);
    }
    String expected =
        had != null
            ? had.text()
            : button ? requireNonNullElse(before.dictionaryOrEmpty("MK").text("CA"), "") : value;
    if (has == null) {
      return had != null && expected.isBlank() && !had.hasShapes(WIDEST_BORDER);
    }
    boolean listBox =
        attributes.isName("FT", "Ch") && (attributes.integer("Ff", 0) & COMBO_BOX) == 0;
    return sameLetters(has.text(), expected)
        && isPlainText(has, had)
        && ((listBox && had != null)
            ? has.shadedText().equals(had.shadedText()) && has.drawn().marks().images().isEmpty()
            : !has.hasShapes(WIDEST_BORDER) && (had == null || !had.hasShapes(WIDEST_BORDER)));
  }

  boolean hasSameStates(PdfDictionary before, PdfDictionary after) {
    return objects.same(before.raw("AP"), after.raw("AP"));
  }

  static boolean sameLetters(String first, String second) {
    return first.replaceAll("\\s", "").equals(second.replaceAll("\\s", ""));
  }

  /** A radio button's ring lies outside the middle half of its rectangle. */
  private static boolean isTicked(@Nullable AnnotationLook look) {
    return look != null
        && (!look.text().isBlank()
            || look.hasShapes(Math.min(look.box().width(), look.box().height()) / 4));
  }

  /** Whether the text that was read from an appearance is what a person sees in it. */
  private boolean isPlainText(AnnotationLook look, @Nullable AnnotationLook signed) {
    return !look.drawn().faulty()
        && !look.mayReplaceText()
        && (!look.hasTextOrPicture()
            || look.drawn().fonts().stream()
                .allMatch(font -> isViewersOwn(font) || wasSigned(font, signed)));
  }

  /** A font without a program or a ToUnicode map shows the characters that are read from it. */
  private static boolean isViewersOwn(PdfObject entry) {
    return entry.resolve() instanceof PdfDictionary font
        && (font.isName("Subtype", "Type1") || font.isName("Subtype", "TrueType"))
        && !font.has("ToUnicode")
        && Stream.of("FontFile", "FontFile2", "FontFile3")
            .noneMatch(font.dictionaryOrEmpty("FontDescriptor")::has);
  }

  private boolean wasSigned(PdfObject font, @Nullable AnnotationLook signed) {
    PdfDictionary shared =
        earlier
            .document()
            .catalog()
            .dictionaryOrEmpty("AcroForm")
            .dictionaryOrEmpty("DR")
            .dictionaryOrEmpty("Font");
    return Stream.concat(
            signed == null ? Stream.empty() : signed.drawn().fonts().stream(),
            shared.keys().stream().map(shared::raw))
        .anyMatch(known -> objects.same(known, font));
  }
}
