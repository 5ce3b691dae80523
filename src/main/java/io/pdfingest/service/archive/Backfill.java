package io.pdfingest.service.archive;

import io.pdfingest.service.ServiceException;
import io.pdfingest.source.FileLister;
import io.pdfingest.source.ListedFile;
import io.pdfingest.source.SourceException;
import io.pdfingest.source.uri.Locations;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;

/** Finds the PDFs in folders and buckets, by their names or by their content. */
public final class Backfill {
  /**
   * The files that some paths and URIs stand for.
   *
   * @param passedOver the listed files that are no PDFs
   */
  public record Found(List<ListedFile> files, long passedOver) {}

  /** Looking into an object mostly waits for the network. */
  private static final int PARALLEL_LOOKS = 16;

  private static final int LOOKS_IN_A_BATCH = 1000;

  private final FileLister lister;
  private final boolean byContent;
  private final ObjLongConsumer<String> progress;

  /** {@code progress} gets the name of the step, and the number of files that it has done. */
  public Backfill(FileLister lister, boolean byContent, ObjLongConsumer<String> progress) {
    this.lister = lister;
    this.byContent = byContent;
    this.progress = progress;
  }

  /** Each file once, in the order given. What is no folder or prefix stands for itself. */
  public Found find(List<String> pathsOrUris) {
    Map<String, ListedFile> files = new LinkedHashMap<>();
    long passedOver = 0;
    for (String argument : pathsOrUris) {
      String uri = Locations.fromArgument(argument);
      if (FileLister.isListable(uri)) {
        Found listed = findUnder(argument, uri);
        listed.files().forEach(file -> files.put(file.uri(), file));
        passedOver += listed.passedOver();
      } else {
        Path local = Locations.localPath(uri);
        String spelled = local == null ? uri : Locations.of(local);
        files.putIfAbsent(spelled, new ListedFile(spelled, null));
      }
    }
    return new Found(List.copyOf(files.values()), passedOver);
  }

  private Found findUnder(String argument, String uri) {
    List<ListedFile> candidates = new ArrayList<>();
    Map<String, String> unreadable = new TreeMap<>();
    long listed =
        list(
            uri,
            file -> {
              if (mayBePdf(file)) {
                candidates.add(file);
              }
            },
            unreadable);
    List<ListedFile> files = new ArrayList<>(keepPdfs(candidates));
    long passedOver = listed - files.size();
    // A path that cannot be listed is sent too, so that the user sees it fail.
    unreadable.keySet().forEach(path -> files.add(new ListedFile(path, null)));
    if (files.isEmpty()) {
      throw ServiceException.invalid(
          byContent
              ? "there is no PDF in " + argument
              : "there is no .pdf file in "
                  + argument
                  + (passedOver == 0
                      ? ""
                      : "; it has "
                          + passedOver
                          + " with other names, which --by-content looks into"));
    }
    files.sort(Comparator.comparing(ListedFile::uri));
    return new Found(files, passedOver);
  }

  /**
   * Reports every file under the URI, and returns how many there were.
   *
   * @param unreadable gets the URI of each path that could not be looked at, with the reason
   */
  long list(String uri, Consumer<ListedFile> files, Map<String, String> unreadable) {
    AtomicLong count = new AtomicLong();
    try {
      lister.list(
          uri,
          new FileLister.Visitor() {
            @Override
            public void file(ListedFile file) {
              files.accept(file);
              progress.accept("Listing", count.incrementAndGet());
            }

            @Override
            public void unreadable(String path, String reason) {
              unreadable.put(path, reason);
            }
          });
    } catch (SourceException e) {
      throw new ServiceException(
          e.kind() == SourceException.FailureKind.OUTAGE
              ? ServiceException.Kind.UNAVAILABLE
              : ServiceException.Kind.INVALID,
          "cannot list " + Locations.canonicalPrefix(uri) + ": " + e.getMessage());
    } catch (IllegalArgumentException e) {
      throw ServiceException.invalid(String.valueOf(e.getMessage()));
    }
    return count.get();
  }

  /** The test that needs no look into the file. */
  boolean mayBePdf(ListedFile file) {
    return byContent || file.hasPdfName();
  }

  /** Those of the candidates that are PDFs. */
  List<ListedFile> keepPdfs(List<ListedFile> candidates) {
    if (!byContent) {
      return candidates;
    }
    List<ListedFile> pdfs = new ArrayList<>();
    ExecutorService pool = Executors.newFixedThreadPool(PARALLEL_LOOKS);
    try {
      for (int from = 0; from < candidates.size(); from += LOOKS_IN_A_BATCH) {
        List<ListedFile> batch =
            candidates.subList(from, Math.min(from + LOOKS_IN_A_BATCH, candidates.size()));
        List<CompletableFuture<Boolean>> answers =
            batch.stream()
                .map(file -> CompletableFuture.supplyAsync(() -> lister.hasPdfHeader(file), pool))
                .toList();
        for (int i = 0; i < batch.size(); i++) {
          if (answers.get(i).join()) {
            pdfs.add(batch.get(i));
          }
          progress.accept("Looking into", from + i + 1L);
        }
      }
    } finally {
      pool.shutdownNow();
    }
    return pdfs;
  }
}
