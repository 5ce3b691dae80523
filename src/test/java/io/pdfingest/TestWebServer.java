package io.pdfingest;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A web server on the loopback address, with a thread for each exchange. */
public class TestWebServer implements AutoCloseable {
  private final HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
  private final ExecutorService threads = Executors.newCachedThreadPool();

  /** One that has nothing yet. */
  public TestWebServer() throws IOException {
    server.setExecutor(threads);
    server.start();
  }

  /** One that answers every path so. */
  public TestWebServer(HttpHandler handler) throws IOException {
    this();
    serve("/", handler);
  }

  public static void answer(HttpExchange exchange, int status, byte[] body) throws IOException {
    try (exchange) {
      exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
      exchange.getResponseBody().write(body);
    }
  }

  public final void serve(String path, HttpHandler handler) {
    server.createContext(path, handler);
  }

  public final String address() {
    return "127.0.0.1:" + server.getAddress().getPort();
  }

  public final String origin() {
    return "http://" + address();
  }

  @Override
  public final void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
