package io.pdfingest.pdf.feature.revision;

import io.pdfingest.pdf.context.ReadFailure;
import io.pdfingest.pdf.feature.signature.ChangePolicy;
import io.pdfingest.pdf.feature.signature.CheckedSignature;
import io.pdfingest.pdf.file.OpenDocument;
import io.pdfingest.pdf.model.LaterChange;
import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.pdf.model.RemovedText;
import io.pdfingest.pdf.model.Signature;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Compares a file's earlier revisions with its last, for changes after signing and removed text.
 */
public final class RevisionAudit {
  /** The signatures with their later changes, and the text that updates removed. */
  public record Result(List<Signature> signatures, List<RemovedText> removedText) {}

  /** The most changes of one kind that a signature lists. One more entry counts the rest. */
  private static final int MOST_CHANGES_OF_A_KIND = 100;

  private final OpenDocument file;
  private final List<CheckedSignature> signatures;
  private final ComparisonBudget work;
  private final List<Integer> lengths;
  private final Map<Integer, List<LaterChange>> changesByLength = new HashMap<>();
  private final List<RemovedText> removedText = new ArrayList<>();

  /**
   * What pages draw with and is equal in the last revision. It spares each revision a full walk.
   */
  private final Set<Long> knownEqual = new HashSet<>();

  private @Nullable Revision last;
  private @Nullable RemovedTextFinder removedTextFinder;

  /** The signed revision that was compared before this one. */
  private @Nullable Revision previous;

  private RevisionAudit(OpenDocument file, List<CheckedSignature> signatures) {
    this.file = file;
    this.signatures = signatures;
    work = new ComparisonBudget(file.context().budget());
    lengths = Revisions.lengths(file.bytes(), file.context().budget());
  }

  public static Result of(OpenDocument file, List<CheckedSignature> signatures) {
    return signatures.isEmpty() && file.revisions() <= 1
        ? new Result(List.of(), List.of())
        : new RevisionAudit(file, signatures).run();
  }

  private Result run() {
    NavigableSet<Integer> toCompare = new TreeSet<>(lengths);
    Set<Integer> signed =
        signatures.stream().map(CheckedSignature::signedLength).collect(Collectors.toSet());
    // A signed length may differ from its revision's by a line end. It then takes that one's place.
    signed.stream()
        .filter(length -> length > 0)
        .forEach(length -> toCompare.subSet(length, true, length + 2, true).clear());
    toCompare.addAll(signed);
    for (int length : toCompare.subSet(0, false, file.bytes().limit(), false).descendingSet()) {
      List<Change> changes = compareOrExplain(length, signed.contains(length));
      if (signed.contains(length)) {
        changesByLength.put(length, judged(changes, length));
      }
    }
    return new Result(
        signatures.stream().map(this::withChanges).toList(), List.copyOf(removedText));
  }

  private List<Change> compareOrExplain(int length, boolean signed) {
    try {
      return compare(length, signed);
    } catch (RuntimeException | StackOverflowError failure) {
      file.context().budget().checkTime();
      String cause = ReadFailure.explain(failure).message();
      if (work.isSpent()) {
        cause = String.valueOf(failure.getMessage());
        file.context().repairs().report(RecoveryCode.PART_SKIPPED, "an earlier revision: " + cause);
      }
      previous = null;
      return List.of(
          Change.inDocument(
              LaterChange.Kind.OTHER,
              "The signed revision could not be compared with the last: " + cause));
    }
  }

  private List<Change> compare(int length, boolean signed) {
    work.spend(0);
    if (last == null) {
      last = Revision.open(file, file.bytes().limit(), work);
    }
    if (removedTextFinder == null) {
      removedTextFinder = new RemovedTextFinder(last, work);
    }
    Revision earlier = Revision.open(file, length, work);
    removedText.addAll(
        0,
        removedTextFinder.in(earlier, revisionAt(length)).stream()
            .filter(removed -> file.context().options().includesPage(removed.page()))
            .toList());
    return signed ? changesSince(earlier, last) : List.of();
  }

  private List<Change> changesSince(Revision earlier, Revision latest) {
    Revision newer = previous;
    work.spend(knownEqual.size() / ComparisonBudget.ENTRIES_PER_OBJECT);
    if (newer == null
        || !knownEqual.stream()
            .allMatch(pair -> earlier.storesSameBytes(ObjectComparer.earlierNumber(pair), newer))) {
      knownEqual.clear();
    }
    previous = earlier;
    return DocumentChanges.between(
        earlier, latest, new PageChanges(earlier, latest, knownEqual, work), work);
  }

  /** Checks the changes against this signature's policy and those of the signatures before it. */
  private List<LaterChange> judged(List<Change> changes, int length) {
    ChangePolicy policy =
        signatures.stream()
            .filter(signature -> signature.signedLength() > 0 && signature.signedLength() <= length)
            .map(CheckedSignature::policy)
            .reduce(ChangePolicy.NONE, ChangePolicy::and);
    List<LaterChange> listed = new ArrayList<>();
    Map<LaterChange, Integer> counts = new LinkedHashMap<>();
    for (Change change : changes) {
      LaterChange judged = change.under(policy);
      if (counts.merge(new LaterChange(judged.kind(), null, judged.allowed(), ""), 1, Integer::sum)
          <= MOST_CHANGES_OF_A_KIND) {
        listed.add(judged);
      }
    }
    counts.forEach(
        (group, count) -> {
          if (count > MOST_CHANGES_OF_A_KIND) {
            listed.add(
                new LaterChange(
                    group.kind(),
                    null,
                    group.allowed(),
                    (count - MOST_CHANGES_OF_A_KIND)
                        + " more changes of this kind are not listed."));
          }
        });
    return listed;
  }

  private Signature withChanges(CheckedSignature checked) {
    Signature signature = checked.signature();
    if (signature.integrity() != Signature.Integrity.INTACT) {
      return signature;
    }
    if (checked.signedLength() == 0) {
      return signature.withLaterChanges(
          null,
          List.of(
              new LaterChange(
                  LaterChange.Kind.OTHER,
                  null,
                  false,
                  "The signature leaves out more bytes than its own value, and those may have changed.")));
    }
    List<LaterChange> changes =
        new ArrayList<>(changesByLength.getOrDefault(checked.signedLength(), List.of()));
    if (!file.following().isEmpty()) {
      changes.add(
          new LaterChange(
              LaterChange.Kind.PAGE_ADDED,
              file.pageCount() + 1,
              false,
              "Another PDF follows the signed one in the file. Viewers may show either of them."));
    } else if (file.wasRestored()) {
      changes.add(
          new LaterChange(
              LaterChange.Kind.OTHER,
              null,
              false,
              "The signed PDF had to be restored from what a transfer made of it. Viewers that open the file as it is may show something else."));
    }
    return signature.withLaterChanges(revisionAt(checked.signedLength()), changes);
  }

  /** The number of the revision that ends at this length, give or take the white space after it. */
  private int revisionAt(int length) {
    int index = Collections.binarySearch(lengths, length + 2);
    return length == file.bytes().limit()
        ? lengths.size()
        : Math.max(1, index >= 0 ? index + 1 : -index - 1);
  }
}
