package io.pdfingest.worker;

import io.pdfingest.message.Completion;
import io.pdfingest.message.Request;
import io.pdfingest.message.kafka.Cluster;
import io.pdfingest.pdf.PdfReader;
import io.pdfingest.pdf.config.Credentials;
import io.pdfingest.pdf.config.ReadOptions;
import io.pdfingest.store.Database;
import io.pdfingest.store.document.ContentRows;
import io.pdfingest.store.ledger.Outbox;
import io.pdfingest.store.ledger.Transactions;
import io.pdfingest.worker.health.Health;
import io.pdfingest.worker.health.Metrics;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.slf4j.LoggerFactory;

/**
 * Uses the time in which the embedded broker starts. It migrates the store, and runs once what a
 * worker's first request would otherwise wait to have loaded.
 */
public final class WarmUp {
  private static final String ONE_PAGE =
      """
      %PDF-1.4
      1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
      2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
      3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 200 200]/Contents 4 0 R
      /Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>> endobj
      4 0 obj <</Length 47>> stream
      BT /F 9 Tf 20 99 Td (The first of pages.) Tj ET
      endstream endobj
      trailer <</Root 1 0 R>>
      """;

  private WarmUp() {}

  /** Takes the steps in turn until the broker is ready. The worker reports whatever fails here. */
  public static void until(BooleanSupplier brokerIsReady, String databaseUrl) {
    try (Database database = Database.open(databaseUrl, 1)) {
      List<Runnable> steps =
          List.of(
              database::migrate,
              Cluster::loadClients,
              () -> new Outbox(new Transactions(database), "").oldestAgeSeconds(),
              WarmUp::readOnePage,
              () -> new Metrics(new Health()),
              () -> Completion.parse("{}"));
      for (int i = 0; i < steps.size() && !brokerIsReady.getAsBoolean(); i++) {
        steps.get(i).run();
      }
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(WarmUp.class)
          .debug("The warm-up ended early: {}", Database.reason(e));
    }
  }

  /**
   * Loads the check of a request on another core, while the flags are parsed. The broker is started
   * only after that check.
   */
  public static void startRequestCheck() {
    Thread thread = new Thread(() -> Request.of(null, "file:///a.pdf").problem(), "warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  private static void readOnePage() {
    ByteBuffer file = ByteBuffer.wrap(ONE_PAGE.getBytes(StandardCharsets.US_ASCII));
    try (ContentRows rows = new ContentRows()) {
      rows.finish(new PdfReader().read(file, ReadOptions.DEFAULTS, Credentials.NONE, rows), "en");
    }
  }
}
