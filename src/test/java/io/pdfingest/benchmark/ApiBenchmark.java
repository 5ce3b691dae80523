package io.pdfingest.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.pdfingest.store.Database;
import io.pdfingest.store.table.ContentTable;
import io.pdfingest.web.http.Parameters;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLConnection;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.jdbi.v3.core.Handle;

/**
 * The latency of lists and document views under 16 clients, and an upload of 1 GB, with a heap of
 * 256 MB.
 */
final class ApiBenchmark {
  private static final int PAGES_A_DOCUMENT = 5;
  private static final int DOCUMENTS_READ = 200;
  private static final int CLIENTS = 16;
  private static final int CALLS = Integer.getInteger("api.calls", 3000);

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Pipeline pipeline;

  private ApiBenchmark(Pipeline pipeline) {
    this.pipeline = pipeline;
  }

  static void measure(int pages) throws Exception {
    // Each client keeps its connection.
    System.setProperty("http.maxConnections", Integer.toString(CLIENTS));
    Path folder = Files.createTempDirectory("pdf-ingest-api");
    try {
      Path file =
          Files.write(folder.resolve("prose.pdf"), Prose.document(PAGES_A_DOCUMENT).bytes());

      try (Pipeline pipeline = new Pipeline(folder, "-Xmx256m")) {
        int documents = pages / PAGES_A_DOCUMENT;
        pipeline.seconds(Collections.nCopies(Math.min(documents, DOCUMENTS_READ), file));
        ApiBenchmark benchmark = new ApiBenchmark(pipeline);
        benchmark.views(benchmark.multiply(documents / DOCUMENTS_READ - 1));
        benchmark.upload(LargeDocuments.writeGigabyte(folder.resolve("gigabyte.pdf")));
      }
    } finally {
      PathUtils.deleteDirectory(folder);
    }
  }

  /**
   * Copies the stored documents so many times, which is much quicker than reading as many. Search's
   * index is left out, since no view here uses it. Returns all ids, shuffled.
   */
  private List<String> multiply(int copies) {
    try (Database database = Database.open(pipeline.databaseUrl(), 1);
        Handle handle = database.jdbi().open()) {
      long step = handle.select("SELECT max(id) FROM documents").mapTo(long.class).one();
      String key = " + copy * " + step;
      copy(
          handle,
          "documents",
          copies,
          Map.of("id", "id" + key, "document_id", "document_id || '-' || copy"));
      for (ContentTable table : ContentTable.all()) {
        copy(handle, table.name(), copies, Map.of("document_key", "document_key" + key));
      }
      handle.execute("SELECT setval('documents_id_seq', max(id)) FROM documents");
      // The server would otherwise do both while it is being timed.
      handle.execute("VACUUM ANALYZE");
      handle.execute("CHECKPOINT");
      System.out.printf(
          "%,d pages are stored%n",
          handle.select("SELECT count(*) FROM pages").mapTo(long.class).one());
      return handle
          .select("SELECT document_id FROM documents ORDER BY md5(document_id)")
          .mapTo(String.class)
          .list();
    }
  }

  private static void copy(Handle handle, String table, int copies, Map<String, String> changed) {
    List<String> columns =
        handle
            .select(
                "SELECT attname FROM pg_attribute WHERE attrelid = CAST(? AS regclass) AND attnum > 0 AND NOT attisdropped AND attgenerated = ''",
                table)
            .mapTo(String.class)
            .list();
    handle.execute(
        ("WITH originals AS MATERIALIZED (SELECT * FROM %1$s) INSERT INTO %1$s (%2$s) SELECT %3$s "
                + "FROM generate_series(1, %4$d) copy, LATERAL (SELECT * FROM originals WHERE copy > 0 OFFSET 0) original")
            .formatted(
                table,
                columns.stream().map(name -> '"' + name + '"').collect(joining(", ")),
                columns.stream()
                    .map(name -> changed.getOrDefault(name, '"' + name + '"'))
                    .collect(joining(", ")),
                copies));
  }

  private void views(List<String> ids) {
    List<String> views =
        List.of(
            "/v1/documents",
            "/v1/documents/ID",
            "/v1/documents/ID/pages/2",
            "/v1/documents/ID/markdown",
            "/documents",
            "/document?id=ID&page=2");
    // The first round warms the compiler. Each timed one asks for other documents.
    views.forEach(view -> milliseconds(view, ids));
    for (String view : views) {
      Collections.rotate(ids, CALLS);
      List<Double> times = milliseconds(view, ids);
      System.out.printf(
          "%-28s median %5.1f ms, 95th percentile %5.1f ms%n",
          view, times.get(CALLS / 2), times.get(CALLS * 95 / 100));
    }
  }

  /**
   * The times of all calls, in ascending order. Each client calls again as soon as it has its
   * answer.
   */
  private List<Double> milliseconds(String view, List<String> ids) {
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    try {
      return IntStream.range(0, CALLS)
          .mapToObj(
              n ->
                  CompletableFuture.supplyAsync(
                      () -> {
                        long start = System.nanoTime();
                        fetch(view.replace("ID", Parameters.encode(ids.get(n % ids.size()))));
                        return (System.nanoTime() - start) / 1e6;
                      },
                      clients))
          .toList()
          .stream()
          .map(CompletableFuture::join)
          .sorted()
          .toList();
    } finally {
      clients.shutdown();
    }
  }

  /** Reads a whole reply. The clients share the server's cores, so they use the lightest means. */
  private void fetch(String path) {
    try {
      URLConnection connection =
          URI.create(pipeline.variable("PDF_INGEST_API_URL") + path).toURL().openConnection();
      connection.setRequestProperty(
          "Authorization", "Bearer " + pipeline.variable("PDF_INGEST_API_TOKEN"));
      // An error's status is thrown here.
      try (InputStream body = connection.getInputStream()) {
        byte[] buffer = new byte[64 << 10];
        long length = 0;
        for (int read; (read = body.read(buffer)) >= 0; ) {
          length += read;
        }
        if (length != connection.getContentLengthLong()) {
          throw new IOException("the reply to " + path + " is cut short");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void upload(Path file) throws IOException {
    long start = System.nanoTime();
    byte[] event =
        call(
            request("/v1/documents?wait=300")
                .header("Content-Type", "application/pdf")
                .POST(HttpRequest.BodyPublishers.ofFile(file)));
    System.out.printf(
        "an upload of %,d bytes is %s after %.1f s%n",
        Files.size(file),
        new ObjectMapper().readTree(event).get("status"),
        (System.nanoTime() - start) / 1e9);
  }

  private HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(pipeline.variable("PDF_INGEST_API_URL") + path))
        .header("Authorization", "Bearer " + pipeline.variable("PDF_INGEST_API_TOKEN"));
  }

  private byte[] call(HttpRequest.Builder request) {
    try {
      HttpResponse<byte[]> reply =
          http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
      if (reply.statusCode() != 200) {
        throw new IllegalStateException(reply.statusCode() + " " + new String(reply.body(), UTF_8));
      }
      return reply.body();
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
