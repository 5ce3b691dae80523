package io.pdfingest.cli.settings;

import io.pdfingest.cli.output.ExitException;
import io.pdfingest.pdf.model.Coded;
import io.pdfingest.pdf.model.RecoveryCode;
import io.pdfingest.pdf.model.Status;
import io.pdfingest.source.uri.Locations;
import io.pdfingest.store.archive.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Option;

/** The flags that choose documents. No variable sets them, so that none can widen a delete. */
public final class SelectionFlags {
  @Option(names = "--document-id", paramLabel = "ID", description = "This document. Repeatable.")
  private List<String> documentIds = new ArrayList<>();

  @Option(
      names = "--label",
      paramLabel = "NAME=VALUE",
      description = "Documents with this label. Repeatable: they must have all.")
  private List<String> labels = new ArrayList<>();

  @Option(
      names = "--uri-prefix",
      paramLabel = "PREFIX",
      description = "Documents whose URI starts so. A path stands for its file: URI.")
  private List<String> uriPrefixes = new ArrayList<>();

  @Option(
      names = "--status",
      paramLabel = "STATUS",
      split = ",",
      description = "ok, recovered, partial, or failed (never stored). Repeatable.")
  private List<String> statuses = new ArrayList<>();

  @Option(
      names = "--recovery-code",
      paramLabel = "CODE",
      split = ",",
      description = "Documents that needed this repair. Repeatable.")
  private List<String> recoveryCodes = new ArrayList<>();

  @Option(names = "--needs-ocr", description = "Documents with a page that needs OCR.")
  private boolean needsOcr;

  @Option(names = "--outdated", description = "Documents that an older reader has read.")
  private boolean outdated;

  @Option(names = "--all", description = "Every document.")
  private boolean all;

  /** The selection, which is everything if no flag is given. */
  public Selection orAll() {
    Selection selection =
        new Selection(
            documentIds,
            null,
            Map.of(),
            null,
            codes("--status", Status.class, statuses),
            codes("--recovery-code", RecoveryCode.class, recoveryCodes),
            needsOcr,
            outdated,
            null);
    // Each label and prefix narrows the selection, and none replaces an earlier one.
    for (String label : labels) {
      String[] parts = label.split("=", 2);
      if (parts.length < 2 || parts[0].isEmpty()) {
        throw ExitException.usage("--label takes NAME=VALUE, as in tenant=north");
      }
      selection = selection.within(Selection.matching(Map.of(parts[0], parts[1]), null, null));
    }
    for (String prefix : uriPrefixes) {
      selection = selection.within(Selection.matching(Map.of(), null, canonical(prefix)));
    }
    if (documentIds.contains("")) {
      throw ExitException.usage("--document-id must not be empty");
    }
    if (all && !selection.isAll()) {
      throw ExitException.usage(
          "--all selects every document; give it or other selections, not both");
    }
    return selection;
  }

  /** The selection, for a command that changes things: everything takes {@code --all}. */
  public Selection required() {
    Selection selection = orAll();
    if (selection.isAll() && !all) {
      throw ExitException.usage(
          "select documents with --document-id, --label, --uri-prefix, --status, --recovery-code, --needs-ocr or --outdated, or give --all");
    }
    return selection;
  }

  /** The value of {@code --uri-prefix}, spelled as URIs are stored. */
  public static String canonical(String prefix) {
    // An unset shell variable must not select the whole of the current folder.
    if (prefix.isBlank()) {
      throw ExitException.usage("--uri-prefix must not be empty");
    }
    try {
      return Locations.canonicalPrefix(prefix);
    } catch (IllegalArgumentException e) {
      throw ExitException.usage("--uri-prefix: " + e.getMessage());
    }
  }

  private static <E extends Enum<E> & Coded> List<E> codes(
      String flag, Class<E> type, List<String> texts) {
    try {
      return texts.stream().map(text -> Coded.parse(type, text.strip())).toList();
    } catch (IllegalArgumentException e) {
      throw ExitException.usage(flag + ": " + e.getMessage());
    }
  }
}
