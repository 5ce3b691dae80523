package io.pdfingest.web;

import io.pdfingest.web.http.Router;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.util.UUID;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Jetty, set up with the limits on connections and slow clients. */
final class JettyServer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(JettyServer.class);
  private static final int MAX_THREADS = 200;
  private static final int MAX_CONNECTIONS = 2000;

  /** An id may be 8 KiB long, and three times that when it is percent-encoded. */
  private static final int MAX_HEADER_BYTES = 64 << 10;

  private static final Duration TIME_TO_STOP = Duration.ofSeconds(10);

  private final Server server;
  private final ServerConnector connector;
  private final String scheme;

  JettyServer(WebConfig.Listener listener, Duration clientTimeout, Router router)
      throws IOException {
    QueuedThreadPool threads = new QueuedThreadPool(MAX_THREADS, 4);
    threads.setName("http");
    server = new Server(threads);
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.setRequestHeaderSize(MAX_HEADER_BYTES);
    http.setMaxResponseHeaderSize(MAX_HEADER_BYTES);
    http.setInputBufferSize(64 << 10);
    // A path never names a file here. The router splits it as it was sent, so %2F is part of an id.
    http.setUriCompliance(UriCompliance.UNSAFE);
    KeyStore.PrivateKeyEntry key = listener.tlsKey();
    scheme = key == null ? "http" : "https";
    if (key != null) {
      http.addCustomizer(new SecureRequestCustomizer(false));
    }
    // A client may be silent for one time-out between requests, and has another for the next head.
    HeaderDeadline deadline =
        new HeaderDeadline(
            new GracefulHandler(router), server.getScheduler(), clientTimeout.multipliedBy(2));
    HttpConnectionFactory connections = new HttpConnectionFactory(http);
    connections.addBean(deadline, false);
    connector = new ServerConnector(server, key == null ? null : tls(key), connections);
    connector.setHost(listener.address());
    connector.setIdleTimeout(clientTimeout.toMillis());
    connector.setShutdownIdleTimeout(100);
    bind(listener);
    server.addConnector(connector);
    server.addBean(new NetworkConnectionLimit(MAX_CONNECTIONS, server));
    server.setHandler(deadline);
    server.setErrorHandler(Router::answerJettyError);
    server.setStopTimeout(TIME_TO_STOP.toMillis());
    try {
      server.start();
    } catch (Exception e) {
      close();
      throw new IOException(e.getMessage(), e);
    }
  }

  private void bind(WebConfig.Listener listener) throws IOException {
    connector.setPort(listener.port());
    try {
      connector.open();
    } catch (IOException taken) {
      if (!listener.orAnyPort()) {
        throw taken;
      }
      connector.setPort(0);
      connector.open();
    }
  }

  private static SslContextFactory.Server tls(KeyStore.PrivateKeyEntry key) throws IOException {
    // The store is in memory only, but its format insists on a password.
    String password = UUID.randomUUID().toString();
    SslContextFactory.Server tls = new SslContextFactory.Server();
    try {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      store.setEntry("server", key, new KeyStore.PasswordProtection(password.toCharArray()));
      tls.setKeyStore(store);
    } catch (GeneralSecurityException e) {
      throw new IOException("the TLS key cannot be used: " + e.getMessage(), e);
    }
    tls.setKeyStorePassword(password);
    return tls;
  }

  /** The address by which this machine reaches the server. */
  String url() {
    String host = connector.getHost();
    String reachable =
        host.equals("0.0.0.0") || host.equals("::")
            ? "127.0.0.1"
            : host.contains(":") ? "[" + host + "]" : host;
    return scheme + "://" + reachable + ":" + connector.getLocalPort();
  }

  @Override
  public void close() {
    try {
      server.stop();
    } catch (Exception e) {
      LOG.warn("Some HTTP requests were cut short by the stop");
    }
  }
}
