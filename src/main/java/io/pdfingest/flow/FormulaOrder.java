package io.pdfingest.flow;

import io.pdfingest.pdf.model.Box;
import io.pdfingest.pdf.model.Line;
import io.pdfingest.pdf.model.Token;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * Writes a displayed formula from left to right: a fraction as {@code (a + b)/c}, and the limits of
 * a sum as {@code ∑_(i = 1)^n}. A formula with any other stacked part, such as a matrix, is left as
 * it is.
 */
final class FormulaOrder {
  private static final String RELATIONS = "=≠≈≡≤≥<>∝∈⊂⊆→⇒⇔≔∼";
  private static final String LARGE_OPERATORS = "∑∏∫∮⋃⋂⨁⨂";
  private static final Set<String> NAMED_OPERATORS =
      Set.of("max", "min", "lim", "sup", "inf", "argmax", "argmin");
  private static final int MOST_WORDS = 200;

  /**
   * In ems: how far a word's middle may be from its row's, and the widest gap within a numerator or
   * a limit.
   */
  private static final float LEVEL = 0.42f;

  private static final float WIDEST_GAP = 0.6f;

  /** The spans of one token. */
  private record Word(List<Span> spans, String text, Box box) {}

  private final List<Word> level = new ArrayList<>();
  private final List<List<Word>> above = new ArrayList<>();
  private final List<List<Word>> below = new ArrayList<>();
  private final float em;

  private FormulaOrder(float em) {
    this.em = em;
  }

  /**
   * The spans in reading order; the list itself if the formula has several rows or is not
   * understood.
   */
  static List<Span> of(List<Span> spans, List<Line> lines) {
    Line main = null;
    Token relation = null;
    for (Line line : lines) {
      for (Token token : line.tokens()) {
        if (token.text().length() == 1
            && RELATIONS.contains(token.text())
            && (main == null || line.fontSize() > main.fontSize())) {
          main = line;
          relation = token;
        }
      }
    }
    if (main == null || relation == null || lines.size() == 1 || spans.size() > MOST_WORDS) {
      return spans;
    }
    FormulaOrder formula = new FormulaOrder(Math.max(1, main.fontSize()));
    for (Word word : wordsFromLeft(spans)) {
      formula.add(word, relation.box().centerY());
    }
    List<Span> ordered = formula.ordered();
    return ordered.isEmpty() ? spans : ordered;
  }

  private static List<Word> wordsFromLeft(List<Span> spans) {
    List<Word> words = new ArrayList<>();
    for (int start = 0, end; start < spans.size(); start = end) {
      end = start + 1;
      while (end < spans.size() && spans.get(end).gap() == Span.Gap.NONE) {
        end++;
      }
      List<Span> own = spans.subList(start, end);
      words.add(new Word(own, Span.plainText(own), own.get(0).box()));
    }
    words.sort(Comparator.comparingDouble(word -> word.box.x()));
    return words;
  }

  private void add(Word word, float middle) {
    float drop = (word.box.centerY() - middle) / em;
    if (Math.abs(drop) < LEVEL || isLarge(word)) {
      level.add(word);
      return;
    }
    List<List<Word>> groups = drop < 0 ? above : below;
    if (groups.isEmpty()
        || word.box.x() - boxOf(groups.get(groups.size() - 1)).right() > WIDEST_GAP * em) {
      groups.add(new ArrayList<>());
    }
    groups.get(groups.size() - 1).add(word);
  }

  private static boolean isLarge(Word word) {
    return word.text.length() <= 2 && LARGE_OPERATORS.indexOf(word.text.charAt(0)) >= 0;
  }

  /** Empty if a group above or below the row is neither a limit nor half of a fraction. */
  private List<Span> ordered() {
    List<Span> out = new ArrayList<>();
    String before = "";
    for (Word word : level) {
      if (!addFractionBefore(word.box.x(), before, word.text, out)) {
        return List.of();
      }
      append(List.of(word), Span.Gap.SPACE, out);
      if (isLarge(word) || NAMED_OPERATORS.contains(word.text)) {
        addLimit(below, "_", word, out);
        addLimit(above, "^", word, out);
      }
      before = word.text;
    }
    return addFractionBefore(Float.MAX_VALUE, before, "", out) && above.isEmpty() && below.isEmpty()
        ? out
        : List.of();
  }

  /**
   * Returns false for a stack that may be something else: one in brackets may be a vector or a
   * binomial.
   */
  private boolean addFractionBefore(float edge, String before, String after, List<Span> out) {
    if (above.isEmpty() || below.isEmpty()) {
      return true;
    }
    Box top = boxOf(above.get(0));
    Box bottom = boxOf(below.get(0));
    if (Math.max(top.right(), bottom.right()) > edge) {
      return true;
    }
    if (Math.abs(top.centerX() - bottom.centerX()) > 0.3f * em
        || Math.max(top.height(), bottom.height()) > 1.7f * em
        || before.endsWith("{")
        || ((before.endsWith("(") || before.endsWith("["))
            && (after.startsWith(")") || after.startsWith("]")))
        || hasRelation(above.get(0))
        || hasRelation(below.get(0))) {
      return false;
    }
    appendBracketed(above.remove(0), Span.Gap.SPACE, out);
    appendSign("/", Span.Gap.NONE, out.get(out.size() - 1), out);
    appendBracketed(below.remove(0), Span.Gap.NONE, out);
    return above.isEmpty() || boxOf(above.get(0)).right() > edge;
  }

  private static boolean hasRelation(List<Word> group) {
    return group.stream().anyMatch(word -> word.text.contains("="));
  }

  private void addLimit(List<List<Word>> groups, String sign, Word operator, List<Span> out) {
    if (!groups.isEmpty()
        && boxOf(groups.get(0)).x() < operator.box.right() + 0.2f * em
        && boxOf(groups.get(0)).right() > operator.box.x()) {
      appendSign(sign, Span.Gap.NONE, operator.spans.get(0), out);
      appendBracketed(groups.remove(0), Span.Gap.NONE, out);
    }
  }

  private static void appendBracketed(List<Word> group, Span.Gap gap, List<Span> out) {
    String text = group.get(0).text;
    if (group.size() == 1
        && (text.codePointCount(0, text.length()) == 1
            || text.chars().allMatch(Character::isDigit))) {
      append(group, gap, out);
      return;
    }
    Span first = group.get(0).spans.get(0);
    appendSign("(", gap, first, out);
    append(group, Span.Gap.NONE, out);
    appendSign(")", Span.Gap.NONE, first, out);
  }

  private static void appendSign(String sign, Span.Gap gap, Span beside, List<Span> out) {
    out.add(new Span(gap, sign, 0, null, beside.source(), beside.box()));
  }

  private static void append(List<Word> words, Span.Gap gap, List<Span> out) {
    for (int i = 0; i < words.size(); i++) {
      List<Span> spans = words.get(i).spans;
      out.add(spans.get(0).withGap(i == 0 ? gap : Span.Gap.SPACE));
      out.addAll(spans.subList(1, spans.size()));
    }
  }

  private static Box boxOf(List<Word> group) {
    return group.stream().map(Word::box).reduce(Box::union).orElseThrow();
  }
}
