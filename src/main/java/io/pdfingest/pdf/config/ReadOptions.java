package io.pdfingest.pdf.config;

import io.pdfingest.pdf.model.Coded;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The options for reading one document, set by the names that they have in a request. Immutable.
 */
public final class ReadOptions {
  public static final ReadOptions DEFAULTS = new ReadOptions(Map.of());

  /** Every option's name. */
  public static final List<String> NAMES =
      List.of(
          "mode",
          "pages",
          "line_tolerance",
          "gap_factor",
          "split_words",
          "image_data",
          "attachment_data",
          "vector_shapes",
          "ocr",
          "embedded_documents",
          "store",
          "language");

  /** Which drawn paths become shapes: none, the largest of each page, or all. */
  public enum VectorShapes implements Coded {
    OFF,
    AUTO,
    ALL
  }

  /** The options that are not at their defaults, each value of the type that its getter has. */
  private final Map<String, Object> values;

  private ReadOptions(Map<String, Object> values) {
    this.values = values;
  }

  /**
   * A copy in which one option has another value.
   *
   * @throws IllegalArgumentException naming the option, if it is unknown or the value does not fit
   */
  public ReadOptions with(String name, String value) {
    if (!NAMES.contains(name)) {
      throw new IllegalArgumentException(
          "unknown option \"" + name + "\": the options are " + String.join(", ", NAMES));
    }
    Map<String, Object> changed = new TreeMap<>(values);
    try {
      changed.compute(name, (unused, old) -> parse(name, value.strip()));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "wrong value for option " + name + ": " + e.getMessage(), e);
    }
    return new ReadOptions(changed);
  }

  /** Parses an option's value into the type of its getter. Returns null for the default value. */
  private static @Nullable Object parse(String name, String value) {
    String word = value.toLowerCase(Locale.ROOT);
    return switch (name) {
      case "mode" -> switchedOn(word, "recover", "strict");
      case "store" -> switchedOn(word, "full", "lean");
      case "ocr" -> choice(word, "off", "auto", "force");
      case "embedded_documents" -> choice(word, "portfolio", "all", "off");
      case "image_data", "attachment_data" -> switchedOn(word, "false", "true");
      case "pages" -> word.isEmpty() || word.equals("all") ? null : new PageRanges(word);
      case "line_tolerance", "gap_factor" -> nonNegativeNumber(word);
      case "vector_shapes" -> vectorShapes(word);
      case "split_words" -> splitWords(value, word);
      default ->
          word.isEmpty()
              ? null
              : matching(
                  word.replace('_', '-'),
                  "[a-z]{2,16}(-[a-z0-9]{1,8}){0,4}",
                  "a language tag such as de or pt-BR");
    };
  }

  private static @Nullable Boolean switchedOn(String word, String off, String on) {
    if (!word.equals(off) && !word.equals(on)) {
      throw new IllegalArgumentException("expected " + off + " or " + on);
    }
    return word.equals(on) ? Boolean.TRUE : null;
  }

  private static Float nonNegativeNumber(String word) {
    return Float.valueOf(
        matching(word, "(\\d{1,6}(\\.\\d*)?|\\.\\d+)(e-?\\d)?", "a number that is not negative"));
  }

  private static @Nullable VectorShapes vectorShapes(String word) {
    return switch (word) {
      case "auto" -> null;
      case "true" -> VectorShapes.ALL;
      case "false" -> VectorShapes.OFF;
      default -> Coded.parse(VectorShapes.class, word);
    };
  }

  private static @Nullable String splitWords(String value, String word) {
    return switch (word) {
      case "off", "false" -> null;
      case "rules", "true" -> "rules";
      default ->
          matching(value, "[\\p{L}\\d][\\p{L}\\d_.-]{0,63}", "off, rules or a word list's name");
    };
  }

  private static @Nullable String choice(String word, String usual, String second, String third) {
    matching(word, usual + "|" + second + "|" + third, usual + ", " + second + " or " + third);
    return word.equals(usual) ? null : word;
  }

  private static String matching(String value, String pattern, String expected) {
    if (!value.matches(pattern)) {
      throw new IllegalArgumentException("expected " + expected);
    }
    return value;
  }

  /** Whether the first recovery event fails the document. */
  public boolean strict() {
    return values.containsKey("mode");
  }

  public boolean includesPage(int number) {
    return !(values.get("pages") instanceof PageRanges ranges) || ranges.includes(number);
  }

  /** How many points two baselines of one line may differ by; null lets the font size decide. */
  public @Nullable Float lineTolerance() {
    return (Float) values.get("line_tolerance");
  }

  /**
   * The least gap between two words, as a share of the font size; null derives it from each line's
   * spacing.
   */
  public @Nullable Float gapFactor() {
    return (Float) values.get("gap_factor");
  }

  /** {@code rules}, a word list's name, or null for off. */
  public @Nullable String splitWords() {
    return (String) values.get("split_words");
  }

  public boolean imageData() {
    return values.containsKey("image_data");
  }

  public boolean attachmentData() {
    return values.containsKey("attachment_data");
  }

  public VectorShapes vectorShapes() {
    return (VectorShapes) values.getOrDefault("vector_shapes", VectorShapes.AUTO);
  }

  public boolean ocr() {
    return values.containsKey("ocr");
  }

  /** Whether OCR reads every page, and not only those that need it. */
  public boolean forcesOcr() {
    return "force".equals(values.get("ocr"));
  }

  /**
   * Which attached PDFs are read as further pages: {@code portfolio}, {@code all} or {@code off}.
   */
  public String embeddedDocuments() {
    return (String) values.getOrDefault("embedded_documents", "portfolio");
  }

  /** The language tag in lower case, which overrides the document's own. */
  public @Nullable String language() {
    return (String) values.get("language");
  }

  /** Whether a worker packs each page's lines, blocks, shapes and tables. It changes no reading. */
  public boolean storesLean() {
    return values.containsKey("store");
  }

  /** The options that are not at their defaults, in one spelling that {@link #with} accepts. */
  public Map<String, String> asMap() {
    Map<String, String> spelled = new TreeMap<>();
    values.forEach(
        (name, value) ->
            spelled.put(
                name,
                switch (name) {
                  case "mode" -> "strict";
                  case "store" -> "lean";
                  default -> value instanceof Coded coded ? coded.code() : value.toString();
                }));
    return spelled;
  }

  @Override
  public String toString() {
    return asMap().toString();
  }
}
