package io.pdfingest.format.report;

import io.pdfingest.pdf.model.Coded;
import io.pdfingest.pdf.model.Document;
import io.pdfingest.pdf.model.Encryption;
import io.pdfingest.pdf.model.LaterChange;
import io.pdfingest.pdf.model.RemovedText;
import io.pdfingest.pdf.model.Signature;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the evidence comes to, in plain words. The points are in order of severity, and quote no
 * content.
 */
record ReportVerdict(Level level, String summary, List<Point> points) {
  /** How much a point should worry its reader, from most to least. */
  enum Level implements Coded {
    PROBLEM,
    CAUTION,
    OK
  }

  record Point(Level level, String text) {}

  static ReportVerdict of(Evidence evidence) {
    Document document = evidence.document();
    if (document.error() != null) {
      return new ReportVerdict(
          Level.PROBLEM,
          "This file could not be read.",
          List.of(new Point(Level.PROBLEM, sentence(document.error().message()))));
    }
    List<Point> points = new ArrayList<>();
    points.add(reading(evidence));
    document.signatures().forEach(signature -> addSignature(signature, points));
    addEncryption(document.encryption(), points);
    addIf(
        !evidence.failedRedactions().isEmpty(),
        Level.PROBLEM,
        "Text that was blacked out can still be read, on "
            + pages(evidence.failedRedactions().stream().map(Evidence.Excerpt::page))
            + ".",
        points);
    addIf(
        !document.removedText().isEmpty(),
        Level.CAUTION,
        "Text that an update removed from "
            + pages(document.removedText().stream().map(RemovedText::page))
            + " is still in the file.",
        points);
    addIf(
        evidence.hiddenLines() > 0,
        Level.CAUTION,
        "The file has "
            + ReportWording.count(evidence.hiddenLines(), "line")
            + " of text that nobody sees on the page.",
        points);
    addIf(
        !document.actions().isEmpty(),
        Level.CAUTION,
        "A viewer would run "
            + ReportWording.count(document.actions().size(), "action")
            + " without a click.",
        points);
    points.sort(Comparator.comparing(Point::level));
    Level worst = points.get(0).level();
    return new ReportVerdict(
        worst,
        switch (worst) {
          case PROBLEM ->
              "Look into the problems below before you rely on this file or pass it on.";
          case CAUTION -> "No problem was found, but some points deserve a look.";
          case OK -> "Nothing was found wrong with this file.";
        },
        points);
  }

  private static Point reading(Evidence evidence) {
    List<Integer> lost = evidence.pagesWithLoss();
    return switch (evidence.document().status()) {
      case OK -> new Point(Level.OK, "The file is sound, and needed no repair.");
      case RECOVERED ->
          new Point(Level.CAUTION, "The file is damaged. It was repaired, and nothing was lost.");
      default ->
          new Point(
              Level.PROBLEM,
              "Some content was lost, or may have been"
                  + (lost.isEmpty() ? "." : ", on " + pages(lost.stream()) + "."));
    };
  }

  private static void addSignature(Signature signature, List<Point> points) {
    String name = "The " + nameOf(signature);
    switch (signature.integrity()) {
      case UNSIGNED ->
          points.add(
              new Point(Level.OK, "The signature field “" + signature.fieldName() + "” is empty."));
      case ALTERED ->
          points.add(
              new Point(
                  Level.PROBLEM, name + " is broken: the bytes are not those that were signed."));
      case UNSUPPORTED -> points.add(new Point(Level.CAUTION, name + " could not be checked."));
      case INTACT -> {
        points.add(
            switch (signature.trust()) {
              case TRUSTED ->
                  new Point(
                      Level.OK,
                      name
                          + (isTimestamp(signature)
                              ? " is intact, and its authority is trusted. It proves a time, and nobody's consent."
                              : " is intact, and its signer"
                                  + subjectOf(signature)
                                  + " is trusted."));
              case UNCHECKED ->
                  new Point(
                      Level.CAUTION,
                      name
                          + " is intact. Its signer was not checked, because no trust store was given.");
              case UNTRUSTED ->
                  new Point(Level.PROBLEM, name + " is intact, but its signer is not trusted.");
              case REVOKED ->
                  new Point(
                      Level.PROBLEM,
                      name
                          + " is intact, but its signer's certificate, or its issuer's, is revoked.");
              case EXPIRED ->
                  new Point(
                      Level.PROBLEM,
                      name
                          + " is intact, but nothing proves that it was made while its certificates were valid.");
            });
        addLaterChanges(signature, points);
        Signature.Algorithms algorithms = signature.algorithms();
        addIf(
            algorithms != null && (algorithms.weakDigest() || algorithms.shortKey()),
            Level.CAUTION,
            name + " uses a weak digest or a short key.",
            points);
        Signature.Timestamp stamp = signature.timestamp();
        addIf(
            stamp != null
                && !isTimestamp(signature)
                && (stamp.integrity() != Signature.Integrity.INTACT
                    || (stamp.trust() != Signature.Trust.TRUSTED
                        && stamp.trust() != Signature.Trust.UNCHECKED)),
            Level.CAUTION,
            name + " has a time stamp that cannot be relied on.",
            points);
      }
    }
  }

  private static boolean isTimestamp(Signature signature) {
    return "ETSI.RFC3161".equals(signature.subFilter());
  }

  private static String subjectOf(Signature signature) {
    return signature.certificate() == null ? "" : " (" + signature.certificate().subject() + ")";
  }

  private static String nameOf(Signature signature) {
    return (isTimestamp(signature) ? "time stamp “" : "signature “") + signature.fieldName() + "”";
  }

  private static void addLaterChanges(Signature signature, List<Point> points) {
    String after = "After the " + nameOf(signature) + ", ";
    List<LaterChange> changes = signature.laterChanges();
    List<LaterChange> content =
        changes.stream().filter(change -> change.kind().changesContent()).toList();
    if (!content.isEmpty()) {
      points.add(
          new Point(Level.PROBLEM, after + "the content was changed: " + kinds(content) + "."));
    } else if (changes.stream().anyMatch(change -> !change.allowed())) {
      points.add(
          new Point(
              Level.PROBLEM,
              after
                  + "changes were made that it forbids: "
                  + kinds(changes.stream().filter(change -> !change.allowed()).toList())
                  + "."));
    } else if (!changes.isEmpty()) {
      boolean visible =
          changes.stream()
              .anyMatch(
                  change ->
                      change.kind() == LaterChange.Kind.FIELD_FILLED
                          || change.kind() == LaterChange.Kind.ANNOTATION);
      points.add(
          new Point(
              visible ? Level.CAUTION : Level.OK,
              after + "only permitted changes were made: " + kinds(changes) + "."));
    } else if (signature.signedRevision() == null && !signature.coversWholeFile()) {
      points.add(
          new Point(
              Level.CAUTION,
              after
                  + "the file grew. An older reader stored it, so reprocess it to learn what changed."));
    }
  }

  private static void addEncryption(@Nullable Encryption encryption, List<Point> points) {
    if (encryption != null) {
      addIf(
          encryption.mac() == Encryption.Mac.INVALID,
          Level.PROBLEM,
          "The file's authentication code is wrong: it may have been changed by someone without its key.",
          points);
      addIf(
          encryption.cipher().name().startsWith("RC4") || Objects.equals(encryption.revision(), 5),
          Level.CAUTION,
          "The file's encryption is weak.",
          points);
    }
  }

  private static void addIf(boolean applies, Level level, String text, List<Point> points) {
    if (applies) {
      points.add(new Point(level, text));
    }
  }

  private static String kinds(List<LaterChange> changes) {
    return changes.stream()
        .map(change -> ReportWording.of(change.kind()))
        .distinct()
        .collect(Collectors.joining(", "));
  }

  private static String pages(Stream<Integer> numbers) {
    return ReportWording.pages(numbers.distinct().sorted().toList());
  }

  private static String sentence(String message) {
    return message.isEmpty()
        ? message
        : message.substring(0, 1).toUpperCase(Locale.ROOT)
            + message.substring(1)
            + (message.endsWith(".") ? "" : ".");
  }
}
