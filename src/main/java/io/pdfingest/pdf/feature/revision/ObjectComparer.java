package io.pdfingest.pdf.feature.revision;

import io.pdfingest.pdf.file.syntax.PdfArray;
import io.pdfingest.pdf.file.syntax.PdfDictionary;
import io.pdfingest.pdf.file.syntax.PdfNumber;
import io.pdfingest.pdf.file.syntax.PdfObject;
import io.pdfingest.pdf.file.syntax.PdfReference;
import io.pdfingest.pdf.file.syntax.PdfStream;
import io.pdfingest.pdf.file.syntax.PdfString;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares objects of two revisions by value, with all that they refer to. So it finds a change
 * however it was made, and does not count an object that was only written again.
 */
final class ObjectComparer {
  /** Whether two references are taken as equal without being followed. */
  interface Boundary {
    boolean matches(int earlierNumber, int laterNumber);
  }

  private record Pair(PdfObject earlier, PdfObject later) {}

  private static final Set<String> STREAM_ENCODING =
      Set.of("Length", "Filter", "DecodeParms", "DL");

  /** Writers round numbers to five or six digits when they write an object again. */
  private static final double RELATIVE_ROUNDING = 1e-5;

  /** The most, in points, that they move a corner of a rectangle by. */
  static final double ROUNDING_OF_CORNERS = 0.011;

  /** The most bytes that an empty stream takes, compressed and encrypted. */
  private static final int LONGEST_EMPTY_STREAM = 48;

  private final Revision earlier;
  private final Revision later;
  private final Boundary boundary;
  private final ComparisonBudget work;
  private final Set<Long> equal;
  private final Set<Long> different = new HashSet<>();

  /** {@code equal} holds pairs of object numbers that are known to be equal, and is added to. */
  ObjectComparer(
      Revision earlier, Revision later, Boundary boundary, Set<Long> equal, ComparisonBudget work) {
    this.earlier = earlier;
    this.later = later;
    this.boundary = boundary;
    this.equal = equal;
    this.work = work;
  }

  /** The earlier revision's object number in a member of the set of equal pairs. */
  static int earlierNumber(long pair) {
    return (int) (pair >> Integer.SIZE);
  }

  static Set<String> keysOf(PdfDictionary first, PdfDictionary second) {
    Set<String> keys = new LinkedHashSet<>(first.keys());
    keys.addAll(second.keys());
    return keys;
  }

  /** The keys whose values differ, apart from the ignored ones. */
  List<String> differingKeys(PdfDictionary before, PdfDictionary after, Set<String> ignored) {
    return keysOf(before, after).stream()
        .filter(
            key ->
                !ignored.contains(key)
                    && !sameRectangle(key, before, after)
                    && !sameText(key, before, after)
                    && !same(before.raw(key), after.raw(key)))
        .toList();
  }

  /** Whether the values are equal. It uses no recursion, since an outline is one long chain. */
  boolean same(PdfObject before, PdfObject after) {
    Long root = key(before, after);
    Set<Long> assumed = new HashSet<>();
    Deque<Pair> pending = new ArrayDeque<>(List.of(new Pair(before, after)));
    while (!pending.isEmpty()) {
      Pair pair = pending.pop();
      Long key = key(pair.earlier(), pair.later());
      if (key != null
          && (equal.contains(key)
              || !assumed.add(key)
              || boundary.matches(earlierNumber(key), key.intValue()))) {
        continue;
      }
      work.spend(key == null ? 0 : 1);
      if (different.contains(key)
          || !sameAtTop(pair.earlier().resolve(), pair.later().resolve(), pending)) {
        Stream.of(root, key).filter(Objects::nonNull).forEach(different::add);
        return false;
      }
    }
    equal.addAll(assumed);
    return true;
  }

  /** Writers change a text string's encoding. Binary strings, such as palettes, stand in arrays. */
  private static boolean sameText(String key, PdfDictionary before, PdfDictionary after) {
    return before.raw(key) instanceof PdfString a
        && after.raw(key) instanceof PdfString b
        && isUtf16(a) != isUtf16(b)
        && a.text().equals(b.text());
  }

  private static boolean isUtf16(PdfString string) {
    byte[] bytes = string.bytes();
    return bytes.length >= 2 && bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF;
  }

  private static boolean sameRectangle(String key, PdfDictionary before, PdfDictionary after) {
    double[] a = key.equals("Rect") || key.endsWith("Box") ? before.numbers(key, 4) : null;
    double[] b = a == null ? null : after.numbers(key, 4);
    return a != null
        && b != null
        && IntStream.range(0, 2)
            .allMatch(
                i ->
                    Math.abs(Math.min(a[i], a[i + 2]) - Math.min(b[i], b[i + 2]))
                            <= ROUNDING_OF_CORNERS
                        && Math.abs(Math.max(a[i], a[i + 2]) - Math.max(b[i], b[i + 2]))
                            <= ROUNDING_OF_CORNERS);
  }

  /** The pair of object numbers as one value, or null unless both are references. */
  static @Nullable Long key(PdfObject before, PdfObject after) {
    return before instanceof PdfReference a && after instanceof PdfReference b
        ? (long) a.number() << Integer.SIZE | b.number()
        : null;
  }

  /** Compares two values one level deep, and queues their elements. */
  private boolean sameAtTop(PdfObject before, PdfObject after, Deque<Pair> pending) {
    if (before instanceof PdfDictionary a && after instanceof PdfDictionary b) {
      queueEntries(a, b, Set.of(), pending);
      return true;
    } else if (before instanceof PdfArray a && after instanceof PdfArray b) {
      work.spend(a.size() / ComparisonBudget.ENTRIES_PER_OBJECT);
      for (int i = 0; a.size() == b.size() && i < a.size(); i++) {
        if (!(a.raw(i) instanceof PdfNumber number && number.equals(b.raw(i)))) {
          pending.push(new Pair(a.raw(i), b.raw(i)));
        }
      }
      return a.size() == b.size();
    } else if (before instanceof PdfStream a && after instanceof PdfStream b) {
      return sameStream(a, b, pending);
    } else if (before instanceof PdfString a && after instanceof PdfString b) {
      return Arrays.equals(a.bytes(), b.bytes());
    } else if (before instanceof PdfNumber a && after instanceof PdfNumber b) {
      // Whole numbers are flags, codes and counts, in which every digit matters.
      boolean whole = a.value() == Math.rint(a.value()) && b.value() == Math.rint(b.value());
      return Math.abs(a.value() - b.value())
          <= (whole ? 0 : RELATIVE_ROUNDING * Math.min(1000, Math.max(1, Math.abs(a.value()))));
    }
    return before.equals(after);
  }

  private boolean sameStream(PdfStream a, PdfStream b, Deque<Pair> pending) {
    int number = a.objectNumber();
    if (number == b.objectNumber() && earlier.storesSameBytes(number, later)) {
      queueEntries(a.dictionary(), b.dictionary(), Set.of(), pending);
      return !a.dictionary().has("Length") || a.data().storedLength() == b.data().storedLength();
    }
    // Decoding stops at an image codec, so an image's filters and parameters must match too.
    boolean image = a.dictionary().isName("Subtype", "Image");
    queueEntries(
        a.dictionary(), b.dictionary(), image ? Set.of("Length") : STREAM_ENCODING, pending);
    byte[] data = a.decoded();
    work.spend(data.length / ComparisonBudget.BYTES_PER_OBJECT);
    if (data.length == 0) {
      // Data under an unknown filter, or past a limit, decodes to nothing.
      return b.decoded().length == 0 && isEmpty(a) && isEmpty(b);
    }
    // The reader mends faulty data, where viewers show it as it is.
    return Arrays.equals(data, b.decoded())
        && ((isSound(a) && isSound(b)) || Arrays.equals(a.data().raw(), b.data().raw()));
  }

  private static boolean isSound(PdfStream stream) {
    return stream.data().check() == PdfStream.Condition.SOUND;
  }

  private static boolean isEmpty(PdfStream stream) {
    return stream.data().storedLength() <= LONGEST_EMPTY_STREAM;
  }

  private static void queueEntries(
      PdfDictionary a, PdfDictionary b, Set<String> ignored, Deque<Pair> pending) {
    for (String key : keysOf(a, b)) {
      if (!ignored.contains(key) && !sameText(key, a, b)) {
        pending.push(new Pair(a.raw(key), b.raw(key)));
      }
    }
  }
}
