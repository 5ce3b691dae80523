package io.pdfingest.index;

import io.micrometer.core.instrument.Counter;
import io.pdfingest.index.embedding.EmbeddingService;
import io.pdfingest.index.embedding.EmbeddingSettings;
import io.pdfingest.index.target.IndexTarget;
import io.pdfingest.message.kafka.Cluster;
import io.pdfingest.message.kafka.ServerProblem;
import io.pdfingest.message.kafka.Topics;
import io.pdfingest.store.Database;
import io.pdfingest.store.index.IndexLedger;
import io.pdfingest.worker.health.Health;
import io.pdfingest.worker.health.HttpEndpoint;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps an outside index equal to the store. Events and comparisons name the documents that may
 * differ, and a few threads write them. An indexer runs once, by {@link #catchUp} or {@link
 * #follow}. Both throw a {@link ServerProblem} if a setting is wrong.
 */
public final class Indexer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Indexer.class);
  private static final int DOCUMENTS_A_BATCH = 32;

  /** How often an idle indexer checks that its index is still there. */
  private static final Duration CHECK_INTERVAL = Duration.ofSeconds(15);

  /** Comparing also finds the changes that have no event, such as a delete in SQL. */
  private static final Duration COMPARISON_INTERVAL = Duration.ofHours(1);

  private static final Duration WAIT_FOR_OTHER_INDEXER = Duration.ofMillis(200);

  /**
   * What a run did.
   *
   * @param refusals that stand for the index, from this run or another
   */
  public record Summary(
      String address,
      long documents,
      long pages,
      long written,
      long removed,
      long embedded,
      long refusals) {}

  private interface Task {
    void run() throws InterruptedException;
  }

  private final IndexSettings settings;
  private final Health health = new Health();
  private final DocumentQueue queue = new DocumentQueue();
  private final IndexMetrics metrics = new IndexMetrics(health, queue);
  private final Semaphore comparisonsWanted = new Semaphore(0);

  /**
   * Completes when the run ends: with a summary if it has caught up, and empty if it was stopped.
   */
  private final CompletableFuture<Optional<Summary>> ended = new CompletableFuture<>();

  private final List<Thread> threads = new CopyOnWriteArrayList<>();
  private final IndexTarget target;
  private final Database store;
  private final Outages outages;
  private final BatchWriter writer;
  private volatile @Nullable HttpEndpoint http;
  private @Nullable IndexLedger ledger;

  /**
   * Connects to nothing yet.
   *
   * @param patience how long an outage is waited out, or null for ever
   */
  public Indexer(IndexSettings settings, String databaseUrl, @Nullable Duration patience) {
    this.settings = settings;
    target = checked("--to", () -> settings.address().target(settings.threads() + 1));
    EmbeddingSettings embeddingSettings = settings.embeddings();
    EmbeddingService embeddings =
        embeddingSettings == null
            ? null
            : checked("--embeddings-url", () -> new EmbeddingService(embeddingSettings, health));
    // Each thread holds its locks in one session, and reads in another.
    store = checked("--database-url", () -> Database.open(databaseUrl, 2 * settings.threads() + 1));
    outages = new Outages(health, store, patience);
    writer = new BatchWriter(settings, store, target, embeddings, outages, metrics);
  }

  /**
   * Runs until the index is equal to the store. The result is empty if the indexer is closed first.
   */
  public Optional<Summary> catchUp() {
    return run(
        () -> {
          // Workers may be storing meanwhile, so the comparison is repeated while it finds fewer.
          long before = Long.MAX_VALUE;
          for (long differing = compare();
              differing > 0 && differing < before;
              differing = compare()) {
            before = differing;
          }
          outages.waitOut(
              Health.Part.INDEX,
              () -> {
                target.refresh();
                return true;
              });
          long refusals = outages.waitOutStore(() -> ledger().refusals());
          ended.complete(
              Optional.of(
                  new Summary(
                      target.toString(),
                      count(metrics.documents),
                      count(metrics.pages),
                      count(metrics.written),
                      count(metrics.removed),
                      count(metrics.embedded),
                      refusals)));
        });
  }

  /** Runs until it is closed. */
  public void follow(Cluster cluster, Topics topics) {
    health.enter(Health.Part.CONSUMER, "connecting");
    start(
        "index-events",
        new EventFollower(cluster, topics, queue, health, this::askForComparison)::follow);
    run(
        () -> {
          long lastComparison = System.nanoTime();
          while (true) {
            if (comparisonsWanted.tryAcquire(CHECK_INTERVAL.toSeconds(), TimeUnit.SECONDS)
                || System.nanoTime() - lastComparison > COMPARISON_INTERVAL.toNanos()) {
              long differing = compare();
              if (differing > 0) {
                LOG.info("Brought {} documents up to date in {}", differing, target);
              }
              lastComparison = System.nanoTime();
            } else {
              outages.waitOutStore(this::ledger);
            }
          }
        });
  }

  private Optional<Summary> run(Task main) {
    health.enter(Health.Part.STARTUP, "starting");
    serveHealth();
    start(
        "index",
        () -> {
          outages.waitOutStore(
              () -> {
                store.checkSchema();
                return ledger();
              });
          health.leave(Health.Part.STARTUP);
          LOG.info("Keeping {} equal to the store at {}", target, store);
          for (int i = 0; i < settings.threads(); i++) {
            start("index-writer-" + i, this::writeBatches);
          }
          main.run();
        });
    try {
      return ended.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /**
   * Queues every document that differs, waits until they are written, and returns how many they
   * were.
   */
  private long compare() throws InterruptedException {
    return outages.waitOutStore(
        () -> {
          IndexLedger current = ledger();
          comparisonsWanted.drainPermits();
          Optional<IndexLedger.Leftovers> leftovers = current.leftovers();
          long differing = current.compare(queue::addCompared);
          queue.awaitCompared();
          if (leftovers.isPresent()) {
            outages.waitOut(
                Health.Part.INDEX,
                () -> {
                  target.removeOlderThan(leftovers.get().before());
                  return true;
                });
            current.removed(leftovers.get());
          }
          return differing;
        });
  }

  private void writeBatches() throws InterruptedException {
    while (true) {

      DocumentQueue.Batch batch = queue.take(DOCUMENTS_A_BATCH, settings.threads());
      List<String> unfinished =
          outages.waitOutStore(() -> writer.write(ledger(), batch.documentIds()));
      if (unfinished.size() == batch.documentIds().size()) {
        Thread.sleep(WAIT_FOR_OTHER_INDEXER.toMillis());
      }
      queue.finish(batch, unfinished);
    }
  }

  /**
   * The record of the index as it is now. An index that was made anew gets a new record, and is
   * filled.
   */
  private synchronized IndexLedger ledger() throws InterruptedException {
    String identity = outages.waitOut(Health.Part.INDEX, target::open);
    if (ledger == null || !ledger.identity().equals(identity)) {
      long newest = outages.waitOut(Health.Part.INDEX, target::newestStamp);
      ledger =
          IndexLedger.register(
              store,
              identity,
              target.toString(),
              settings.fingerprint(),
              newest,
              settings.refill());
      askForComparison();
    }
    return ledger;
  }

  private void askForComparison() {
    if (comparisonsWanted.availablePermits() == 0) {
      comparisonsWanted.release();
    }
  }

  /** A task that fails ends the run. */
  private void start(String name, Task task) {
    Thread thread =
        new Thread(
            () -> {
              try {
                task.run();
              } catch (InterruptedException stopped) {
                Thread.currentThread().interrupt();
              }
            },
            name);
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((failed, failure) -> ended.completeExceptionally(failure));
    threads.add(thread);
    if (!ended.isDone()) {
      thread.start();
    }
  }

  private void serveHealth() {
    InetSocketAddress address = settings.http();
    try {
      http = address == null ? null : new HttpEndpoint(address, health, metrics::scrape);
    } catch (IOException e) {
      throw new ServerProblem(
          false, "--http-port: cannot listen on " + address + ": " + e.getMessage());
    }
  }

  private static <T> T checked(String flag, Supplier<T> setting) {
    try {
      return setting.get();
    } catch (IllegalArgumentException e) {
      throw new ServerProblem(false, flag + ": " + e.getMessage());
    }
  }

  private static long count(Counter counter) {
    return (long) counter.count();
  }

  /** Stops at once. A write that is cut short is done again by the next indexer. */
  @Override
  public void close() {
    ended.complete(Optional.empty());
    threads.forEach(Thread::interrupt);
    HttpEndpoint endpoint = http;
    if (endpoint != null) {
      endpoint.close();
    }
    target.close();
    store.close();
  }
}
