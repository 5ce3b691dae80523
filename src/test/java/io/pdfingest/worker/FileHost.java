package io.pdfingest.worker;

import io.pdfingest.TestWebServer;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;

/** A web server on the loopback address, whose answers a test can hold back or spoil. */
final class FileHost extends TestWebServer {
  /** A file whose downloads wait until it is released. */
  record Held(String uri, Semaphore arrivals, CountDownLatch gate) {
    void awaitFetch() {
      Deployment.await().until(arrivals::tryAcquire);
    }

    void release() {
      gate.countDown();
    }
  }

  FileHost() throws IOException {}

  Held hold(String text) {
    Held held = new Held(uri(text), new Semaphore(0), new CountDownLatch(1));
    serve(
        "/" + text,
        exchange -> {
          held.arrivals().release();
          try {
            held.gate().await();
            answer(exchange, 200, Deployment.pdf(text));
          } catch (InterruptedException stopped) {
            exchange.close();
          }
        });
    return held;
  }

  /** Answers 503 so many times, and then with a PDF that shows the text. */
  String failing(String text, int times) {
    AtomicInteger failures = new AtomicInteger();
    serve(
        "/" + text,
        exchange ->
            answer(
                exchange, failures.incrementAndGet() <= times ? 503 : 200, Deployment.pdf(text)));
    return uri(text);
  }

  String uri(String name) {
    return origin() + "/" + name;
  }
}
