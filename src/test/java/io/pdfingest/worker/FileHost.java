package io.pdfingest.worker;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;

/** A web server on the loopback address, whose answers a test can hold back or spoil. */
final class FileHost implements AutoCloseable {
  /** A file whose downloads wait until it is released. */
  record Held(String uri, Semaphore arrivals, CountDownLatch gate) {
    void awaitFetch() {
      Deployment.await().until(arrivals::tryAcquire);
    }

    void release() {
      gate.countDown();
    }
  }

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();

  FileHost() throws IOException {
    server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.setExecutor(threads);
    server.start();
  }

  Held hold(String text) {
    Held held = new Held(uri(text), new Semaphore(0), new CountDownLatch(1));
    server.createContext(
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
    server.createContext(
        "/" + text,
        exchange ->
            answer(
                exchange, failures.incrementAndGet() <= times ? 503 : 200, Deployment.pdf(text)));
    return uri(text);
  }

  String uri(String name) {
    return "http://" + address() + "/" + name;
  }

  String address() {
    return "127.0.0.1:" + server.getAddress().getPort();
  }

  private static void answer(HttpExchange exchange, int status, byte[] body) throws IOException {
    try (exchange) {
      exchange.sendResponseHeaders(status, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
