package io.pdfingest.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.pdfingest.flow.ShownPage;
import io.pdfingest.format.json.PassageJson;
import io.pdfingest.index.embedding.EmbeddingService;
import io.pdfingest.index.target.IndexedPassage;
import io.pdfingest.passage.Passage;
import io.pdfingest.passage.PassageCutter;
import io.pdfingest.pdf.model.Page;
import io.pdfingest.store.Database;
import io.pdfingest.store.archive.SelectedDocuments;
import io.pdfingest.store.archive.Selection;
import io.pdfingest.store.document.StoredDocument;
import io.pdfingest.store.index.IndexWrite;
import io.pdfingest.store.index.Refusal;
import io.pdfingest.system.Spool;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The passages of some documents, cut from one snapshot of the store. They wait in a spool, so no
 * transaction stays open while the index is slow, and no document is too long for the heap.
 */
final class PassageSpool implements Closeable {
  /** A passage, and what an embedding is made from: the two things that its id depends on. */
  record Entry(IndexedPassage passage, EmbeddingService.Input input) {}

  private static final int MOST_IN_A_CHUNK = 500;
  private static final int MOST_CHUNK_CHARS = 2_000_000;

  private final Spool spool = new Spool();
  private final DataOutputStream out = new DataOutputStream(spool);
  private final Map<String, IndexWrite.Wanted> wanted = new LinkedHashMap<>();
  private final List<Refusal> refusals = new ArrayList<>();
  private final IndexSettings settings;
  private @Nullable DataInputStream in;
  private long unread;
  private long pages;

  PassageSpool(IndexSettings settings) {
    this.settings = settings;
  }

  /** Cuts the documents. One that the store does not have is wanted with no passages. */
  void cut(Database store, List<String> documentIds) throws IOException {
    documentIds.forEach(id -> wanted.put(id, new IndexWrite.Wanted(id, null, List.of())));
    Selection selection =
        new Selection(documentIds, null, Map.of(), null, List.of(), List.of(), false, false, null);
    SelectedDocuments.forEach(store, selection, SelectedDocuments.Detail.FLOW, this::cut);
  }

  private void cut(String documentId, long version, SelectedDocuments.Content content)
      throws IOException {
    List<String> passageIds = new ArrayList<>();
    try (PassageCutter cutter = new PassageCutter(settings.passages())) {
      Consumer<Page> flow = settings.includeHidden() ? ShownPage.revealingHidden(cutter) : cutter;
      StoredDocument stored = content.read(flow.andThen(page -> pages++));
      cutter.finish(
          stored.document(),
          stored.passageSource(),
          passage -> {
            add(passage);
            passageIds.add(passage.passageId());
          });
    } catch (RuntimeException e) {
      if (e instanceof UncheckedIOException || Database.isStatementFailure(e)) {
        throw e;
      }
      // One document that cannot be read back must not hold up all the others.
      refusals.add(new Refusal(documentId, null, Refusal.By.INDEXER, e.toString()));
    }
    wanted.put(documentId, new IndexWrite.Wanted(documentId, version, passageIds));
  }

  private void add(Passage passage) {
    ByteArrayOutputStream json = new ByteArrayOutputStream(4096);
    PassageJson.writeLine(passage, json);
    String headings = String.join(" > ", passage.headings());
    String input =
        settings.embeddings() == null
            ? ""
            : headings.isEmpty() ? passage.text() : headings + "\n\n" + passage.text();
    try {
      write(passage.passageId().getBytes(UTF_8));
      write(passage.source().documentId().getBytes(UTF_8));
      write(json.toByteArray());
      write(input.getBytes(UTF_8));
      out.writeInt(passage.tokens() + headings.length() / 3);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    unread++;
  }

  /** The next passages, as many as suit one request to an index; none at the end. */
  List<Entry> nextChunk() throws IOException {
    if (in == null) {
      in = new DataInputStream(spool.read());
    }
    List<Entry> chunk = new ArrayList<>();
    for (long chars = 0;
        unread > 0 && chunk.size() < MOST_IN_A_CHUNK && chars < MOST_CHUNK_CHARS;
        unread--) {
      IndexedPassage passage = new IndexedPassage(read(in), read(in), read(in), null, null);
      chunk.add(new Entry(passage, new EmbeddingService.Input(read(in), in.readInt())));
      chars += passage.json().length();
    }
    return chunk;
  }

  List<IndexWrite.Wanted> wanted() {
    return List.copyOf(wanted.values());
  }

  /** The documents that could not be cut. */
  List<Refusal> refusals() {
    return refusals;
  }

  long pages() {
    return pages;
  }

  private void write(byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static String read(DataInputStream from) throws IOException {
    return new String(from.readNBytes(from.readInt()), UTF_8);
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
