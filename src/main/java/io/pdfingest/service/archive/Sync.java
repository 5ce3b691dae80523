package io.pdfingest.service.archive;

import io.pdfingest.message.Digest;
import io.pdfingest.message.Request;
import io.pdfingest.message.RetryHeader;
import io.pdfingest.pdf.model.ErrorCode;
import io.pdfingest.service.OutgoingRequest;
import io.pdfingest.service.ServiceException;
import io.pdfingest.service.StoreClient;
import io.pdfingest.source.FileLister;
import io.pdfingest.source.ListedFile;
import io.pdfingest.source.uri.Locations;
import io.pdfingest.store.archive.EndedRequest;
import io.pdfingest.store.archive.SelectedDocument;
import io.pdfingest.store.archive.Selection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Compares one folder or prefix with the store, by the files' stamps. It looks after the documents
 * whose id is their URI under that prefix, and no others.
 */
public final class Sync {
  /**
   * What a sync gives the files that it sends. A changed file keeps whatever else it had.
   *
   * @param allowsMassDelete whether to believe a source that has lost all or most of its files
   */
  public record Settings(
      Map<String, String> labels, ReadingOverrides reading, boolean allowsMassDelete) {}

  /** How a document was last sent. Documents share equal ones, to save memory. */
  private record Sent(
      Map<String, String> labels, Map<String, String> options, @Nullable String passwordRef) {}

  /** What the store knows of a file. The stamp is null if the file is to be fetched in any case. */
  private record Known(
      @Nullable String stamp, Sent sent, boolean failed, @Nullable RetryHeader guard) {}

  /** These failures say nothing about the file's content, so the next sync tries again. */
  private static final Set<String> FAILURES_OF_THE_SOURCE =
      Set.of(
          ErrorCode.IO_ERROR.code(),
          ErrorCode.SOURCE_NOT_FOUND.code(),
          ErrorCode.SOURCE_FORBIDDEN.code());

  private static final Sent NEVER_SENT = new Sent(Map.of(), Map.of(), null);
  private static final int MOST_DELETES_UNCHECKED = 100;

  private final String prefix;
  private final Backfill backfill;
  private final Settings settings;
  private final Map<Sent, Sent> sharedSent = new HashMap<>();
  private final Map<String, Known> notListed = new HashMap<>();
  private final List<OutgoingRequest> requests = new ArrayList<>();
  private final List<ListedFile> newFiles = new ArrayList<>();
  private final List<String> brokenLinks = new ArrayList<>();
  private long unchanged;
  private long failedBefore;

  private Sync(String prefix, Backfill backfill, Settings settings) {
    this.prefix = prefix;
    this.backfill = backfill;
    this.settings = settings;
  }

  /** The canonical prefix of a folder or a bucket. Fails if the argument names neither. */
  public static String prefixOf(String pathOrUri) {
    if (pathOrUri.isBlank() || !FileLister.isListable(Locations.fromArgument(pathOrUri))) {
      throw ServiceException.invalid(
          "--sync takes a folder that exists, or s3://BUCKET/PREFIX/ with its final slash; nothing was changed");
    }
    try {
      return Locations.canonicalPrefix(pathOrUri);
    } catch (IllegalArgumentException e) {
      throw ServiceException.invalid(String.valueOf(e.getMessage()));
    }
  }

  /** Lists the source and reads the store. It changes nothing. */
  public static SyncPlan plan(
      StoreClient store, String pathOrUri, Backfill backfill, Settings settings) {
    return new Sync(prefixOf(pathOrUri), backfill, settings).compare(store);
  }

  private SyncPlan compare(StoreClient store) {
    // The store is read first, so that a document that arrives during the listing is never deleted.
    Selection underPrefix = Selection.matching(Map.of(), prefix, prefix);
    store.run(database -> SelectedDocument.forEach(database, underPrefix, false, this::remember));
    Map<String, Long> deleted =
        store.call(database -> SelectedDocument.deletedVersions(database, prefix));
    int known = notListed.size();
    Map<String, String> unreadable = new TreeMap<>();
    long listed = backfill.list(prefix, this::compare, unreadable);

    long changed = requests.size();
    newFiles.sort(Comparator.comparing(ListedFile::uri));
    for (ListedFile file : backfill.keepPdfs(newFiles)) {
      requests.add(send(file, null, deleted.get(file.uri())));
    }
    long added = requests.size() - changed;
    long pdfs = added + changed + unchanged + failedBefore;
    List<String> gone = unreadable.isEmpty() ? gone() : List.of();
    checkDeletes(gone.size(), known, pdfs);
    gone.forEach(uri -> requests.add(delete(uri, Objects.requireNonNull(notListed.get(uri)))));
    String incomplete =
        unreadable.entrySet().stream()
            .findFirst()
            .map(
                path ->
                    "cannot list "
                        + path.getKey()
                        + " ("
                        + path.getValue()
                        + "), so nothing is deleted")
            .orElse(null);
    return new SyncPlan(
        requests, added, changed, gone.size(), unchanged, failedBefore, listed - pdfs, incomplete);
  }

  private void remember(SelectedDocument document) {
    SelectedDocument.Stored stored = document.stored();
    EndedRequest failure = document.lastRequest();
    String uri = stored != null ? stored.uri() : Objects.requireNonNull(failure).target().uri();
    // A question mark starts the version of an object, which no listing shows.
    if (!document.documentId().equals(uri) || document.documentId().contains("?")) {
      return;
    }
    String stamp = null;
    Sent sent = NEVER_SENT;
    if (failure != null && failure.request() != null) {
      Request request = Request.ofStored(failure.request());
      stamp = FAILURES_OF_THE_SOURCE.contains(failure.errorCode()) ? null : request.sourceStamp();
      sent = new Sent(request.labels(), failure.options(), request.passwordRef());
    } else if (stored != null) {
      stamp = stored.sourceStamp();
      sent = new Sent(document.labels(), stored.options(), stored.passwordRef());
    }
    notListed.put(
        document.documentId(),
        new Known(
            stamp,
            sharedSent.computeIfAbsent(sent, same -> same),
            failure != null,
            ArchiveService.guard(document)));
  }

  private void compare(ListedFile file) {
    Known known = notListed.remove(file.uri());
    if (file.stamp() == null) {
      brokenLinks.add(file.uri() + "/");
    }
    if (known == null) {
      if (backfill.mayBePdf(file)) {
        newFiles.add(file);
      }
    } else if (file.stamp() == null
        || !file.stamp().equals(known.stamp())
        || asksForMore(known.sent())) {
      // A known document is kept current, whatever its name or content.
      requests.add(send(file, known, null));
    } else if (known.failed()) {
      failedBefore++;
    } else {
      unchanged++;
    }
  }

  /** Whether this sync gives labels, options or a password that the document was not sent with. */
  private boolean asksForMore(Sent sent) {
    ReadingOverrides reading = settings.reading();
    return !sent.labels().entrySet().containsAll(settings.labels().entrySet())
        || reading.options().entrySet().stream()
            .anyMatch(
                option ->
                    !option.getValue().isEmpty()
                        && !option.getValue().equals(sent.options().get(option.getKey())))
        || (reading.passwordRef() != null && !reading.passwordRef().equals(sent.passwordRef()));
  }

  /**
   * A link that leads nowhere may lead to a disk that is not mounted, so what was below it stays.
   */
  private List<String> gone() {
    Set<String> links = new HashSet<>(brokenLinks);
    return notListed.keySet().stream().filter(uri -> !isBelowAny(uri, links)).sorted().toList();
  }

  private static boolean isBelowAny(String uri, Set<String> folders) {
    for (int slash = uri.indexOf('/'); slash >= 0; slash = uri.indexOf('/', slash + 1)) {
      if (folders.contains(uri.substring(0, slash + 1))) {
        return true;
      }
    }
    return false;
  }

  private void checkDeletes(int gone, int known, long pdfs) {
    boolean most = gone > MOST_DELETES_UNCHECKED && gone > known / 2;
    if (gone > 0 && (pdfs == 0 || most) && !settings.allowsMassDelete()) {
      throw ServiceException.invalid(
          prefix
              + (pdfs == 0 ? " holds no PDF" : " has lost most of its files")
              + ", so a sync would delete "
              + gone
              + " of its "
              + known
              + " documents. Nothing was changed: check that it is mounted, or give --allow-mass-delete");
    }
  }

  private OutgoingRequest send(
      ListedFile file, @Nullable Known known, @Nullable Long deletedVersion) {
    Sent before = known == null ? NEVER_SENT : known.sent();
    Map<String, String> labels = new TreeMap<>(before.labels());
    labels.putAll(settings.labels());
    Request kept =
        new Request(
            file.uri(),
            null,
            null,
            null,
            null,
            before.passwordRef(),
            List.of(),
            Map.copyOf(labels),
            Map.of(),
            false,
            file.stamp(),
            false);
    Request request = settings.reading().applyTo(kept, before.options(), false);
    String id =
        idOf(
            file.uri(),
            file.stamp(),
            labels,
            request.options(),
            request.passwordRef(),
            known == null ? deletedVersion : known.guard());
    return OutgoingRequest.of(request.withRequestId(id));
  }

  private static OutgoingRequest delete(String uri, Known known) {
    Request request =
        Request.delete(uri, known.sent().labels(), false).withRequestId(idOf(uri, known.guard()));
    return new OutgoingRequest(request, known.guard(), false, true);
  }

  /**
   * The id follows from the request and from the document's state. So if a sync runs again while
   * the request is still queued, the second copy is a duplicate and fetches nothing.
   */
  private static String idOf(@Nullable Object... parts) {
    return "sync-" + Digest.of(parts).substring(0, 32);
  }
}
